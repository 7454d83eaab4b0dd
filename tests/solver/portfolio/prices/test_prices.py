import itertools
import random
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import oracle
import pytest

import solver
from solver.core.coloring import overloaded
from solver.core.graph import Graph
from solver.core.limits import LimitReached, Limits
from solver.core.race import finish
from solver.portfolio.prices.classes import Classes
from solver.portfolio.prices.decide import DenseSolver
from solver.portfolio.prices.matrix import table_of
from solver.proofs.small_prices import small_prices
from solver.questions.completion import complete

PRIMES = (2**61 - 1, 2**89 - 1, 10**9 + 7)


def complete_graph(size, weight):
    return oracle.digraph((u, v, weight) for u, v in itertools.permutations(range(size), 2))


def dense(size, density, heaviest, seed):
    rng, pairs = random.Random(seed), itertools.permutations(range(size), 2)
    arcs = [(u, v, Fraction(rng.randint(1, heaviest), 100)) for u, v in pairs if rng.random() < density]
    return oracle.digraph(arcs, range(size))


def with_twins(seed):
    rng = random.Random(seed)
    kind = [rng.randrange(3) for _ in range(8)]
    weight = {pair: Fraction(rng.randint(0, 4), 6) for pair in itertools.product(range(3), repeat=2)}
    return oracle.digraph((u, v, weight[kind[u], kind[v]]) for u, v in itertools.permutations(range(8), 2))


def on_the_edge(seed):
    """Loads that miss 1, or pass it, by less than a machine word can tell."""
    rng = random.Random(seed)
    pairs = itertools.permutations(range(7), 2)
    hair = [Fraction(sign, prime) for sign in (-1, 0, 1) for prime in PRIMES]
    return oracle.digraph((u, v, Fraction(1, rng.choice((2, 2, 3))) + rng.choice(hair)) for u, v in pairs)


def valid_classes(graph):
    subsets = (s for size in range(len(graph) + 1) for s in itertools.combinations(range(len(graph)), size))
    return [s for s in subsets if not overloaded(graph, [v in s for v in range(len(graph))])]


KINDS = {"random": lambda seed: oracle.random_digraph(seed, 8, least=3), "twins": with_twins, "edge": on_the_edge}


@pytest.mark.parametrize("kind", KINDS)
def test_each_method_agrees_with_enumeration(either_path, kind):
    for seed in range(10):
        drawn = KINDS[kind](seed)
        graph, chi = oracle.inner(drawn), oracle.chi(drawn)
        methods = DenseSolver(graph, Limits())
        for colors in range(1, chi + 2):
            refuted = finish(methods.by_prices(colors))
            assert not refuted or colors < refuted.needed <= chi
            assert not refuted or oracle.chi(drawn.subgraph(graph.names[v] for v in refuted.culprits)) >= refuted.needed
            coloring = finish(methods.by_cover(colors)).coloring
            assert (coloring is None) == (colors < chi)
            searched = finish(methods.by_search(colors)).coloring
            assert (searched is None) == (colors < chi)
            if coloring:
                for each in coloring, searched, finish(methods.by_tabu(colors, [0] * len(graph))).coloring:
                    assert max(each) <= colors and oracle.is_valid(drawn, dict(zip(graph.names, each)))


def test_the_costliest_class_is_exact_where_classes_are_large(either_path):
    for seed in range(6):
        graph, rng = oracle.inner(dense(11, 1, 25 + 5 * seed, seed)), random.Random(seed)
        price = [rng.randint(0, 1000) for _ in range(len(graph))]
        costliest = max(sum(price[v] for v in members) for members in valid_classes(graph))
        classes = Classes(table_of(graph), Limits())
        assert finish(classes.ceiling(price, sum(price))).limit == costliest
        assert finish(classes.ceiling(price, costliest, tight=False))
        assert finish(classes.ceiling(price, costliest - 1, tight=False)) is None


@pytest.mark.parametrize(("size", "share", "chi"), [(16, 3, 6), (21, 2, 11), (70, 4, 18), (125, 12, 11)])
def test_complete_graphs_are_proved_by_prices(machine_code, size, share, chi):
    result = solver.solve(complete_graph(size, Fraction(1, share)))
    assert (result.lower, result.upper, result.lower_by) == (chi, chi, "prices")


def test_a_cover_spans_several_machine_words(machine_code):
    graph = oracle.inner(complete_graph(66, Fraction(1, 3)))
    coloring = finish(DenseSolver(graph, Limits()).by_cover(22)).coloring
    assert max(coloring) == 22 and not overloaded(graph, coloring)


def test_the_cover_closes_the_gap_that_prices_leave(either_path):
    methods = DenseSolver(oracle.inner(nx.mycielski_graph(4)), Limits())
    assert finish(methods.by_prices(3)) is None  # the fractional chromatic number is 2.9
    assert finish(methods.by_cover(3)).coloring is None


def test_the_search_stays_exact_across_restarts(machine_code):
    for seed in range(30):
        graph = oracle.inner(dense(20, 0.8, 70, seed))
        methods, colors = DenseSolver(graph, Limits()), 1
        while (coloring := finish(methods.by_search(colors)).coloring) is None:
            colors += 1
        assert max(coloring) == colors and not overloaded(graph, coloring)
        assert finish(methods.by_cover(colors - 1)).coloring is None


def test_the_result_does_not_depend_on_whether_the_code_has_come(machine_code, run_plain):
    graphs = [dense(24, 0.8, 100, seed) for seed in range(3)]
    compiled = [replace(solver.solve(graph), seconds=0) for graph in graphs]
    run_plain()
    assert [replace(solver.solve(graph), seconds=0) for graph in graphs] == compiled
    assert "prices" in {result.lower_by for result in compiled}


def test_limits_are_heard_between_short_turns(either_path):
    polls = itertools.count()

    def poll():
        if next(polls) == 20:
            raise LimitReached("time")

    limits = Limits(poll=poll)
    with pytest.raises(LimitReached):
        finish(DenseSolver(oracle.inner(dense(90, 1, 10, 1)), limits).by_cover(4))
    assert limits.work < 50_000


def test_completion_and_threshold_are_proved_on_a_complete_graph(machine_code):
    graph = complete_graph(19, Fraction(1, 3))
    finished = complete(oracle.inner(graph), [1, 1, 2] + [0] * 16, Limits(30))
    assert finished.fewest and finished.colors == 7
    best = solver.threshold(graph, 4, time_limit=30)
    assert (best.status, best.load) == ("optimal", Fraction(4, 3))


def test_small_prices_refute_and_are_small(machine_code):
    found = small_prices(oracle.inner(complete_graph(16, Fraction(1, 3))), 5, Limits())
    assert (set(found.prices.values()), len(found.prices), found.limit) == ({1}, 16, 3)
    for seed in range(8):
        drawn = dense(9, 0.9, 100, seed)
        graph, chi = oracle.inner(drawn), solver.solve(drawn).upper
        assert small_prices(graph, chi, Limits()) is None
        found = small_prices(graph, chi - 1, Limits())
        assert max(sum(found.prices.get(v, 0) for v in members) for members in valid_classes(graph)) <= found.limit
        assert sum(found.prices.values()) > (chi - 1) * found.limit and max(found.prices.values()) <= 4


def test_a_graph_past_the_kernels_size_has_no_prices():
    assert small_prices(Graph.from_arcs(range(200), [(0, 1, Fraction(1))]), 1, Limits()) is None
