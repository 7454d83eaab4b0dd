import itertools
import random
from fractions import Fraction

import networkx as nx
import oracle
import paper
import pytest

import solver
from solver.algorithms.spends import Packing
from solver.algorithms.task import Task
from solver.core.limits import Limits
from solver.core.steps import Reject, Try
from solver.decomposition.heuristics import quick_decomposition
from solver.solving.result import run_task

both = pytest.mark.parametrize("algorithm", ["indegree", "precision"])


@both
def test_agrees_with_enumeration(algorithm):
    for seed in range(250):
        graph = oracle.random_digraph(seed)
        result, chi = solver.solve(graph, algorithm=algorithm), oracle.chi(graph)
        assert (result.status, result.lower, result.upper) == ("optimal", chi, chi), seed
        assert oracle.is_valid(graph, result.coloring) and set(result.coloring.values()) == set(range(1, chi + 1))


@both
def test_decides_and_counts_any_number_of_colors_from_any_root(algorithm):
    for seed in range(120):
        graph, colors = oracle.random_digraph(seed, most=6), seed % 4 + 1
        tree = quick_decomposition(oracle.inner(graph))
        task = Task(
            oracle.inner(graph), colors=colors, counting=True, decomposition=tree.rooted_at(seed % len(tree.bags))
        )
        result = run_task(task, algorithm)
        assert result.count == oracle.count(graph, colors), seed
        assert (result.status == "infeasible") == (result.count == 0) == (result.upper > colors)


@both
def test_agrees_with_the_papers_pseudocode(algorithm):
    compared = 0
    for seed in range(90):
        graph = oracle.random_digraph(seed, most=6, denominators=(1, 2, 4), least=3)
        tree = quick_decomposition(oracle.inner(graph))
        if tree.width <= 2:
            literal = paper.algorithm_1(graph, tree) if algorithm == "indegree" else paper.algorithm_2(graph, tree, 2)
            assert solver.solve(graph, algorithm=algorithm).upper == literal, seed
            compared += len(tree.bags) > 1
    assert compared >= 25


def test_both_count_alike_on_long_thin_graphs():
    for seed in range(30):
        rng = random.Random(seed)
        near = [(u, v) for u, v in itertools.permutations(range(30), 2) if abs(u - v) <= 3 and rng.random() < 0.5]
        graph = oracle.digraph([(u, v, Fraction(rng.randint(1, 8), 8)) for u, v in near], range(30))
        first, second = (solver.solve(graph, algorithm=a, count=True) for a in ("indegree", "precision"))
        assert (first.upper, first.count) == (second.upper, second.count)


@both
def test_known_answers(algorithm):
    def answer(graph):
        result = solver.solve(graph, algorithm=algorithm, count=True)
        return result.upper, result.count

    assert answer(oracle.digraph(oracle.FIGURE_1)) == (2, 14)
    assert answer(oracle.digraph([(i, "hub", "0.1") for i in range(10)])) == (2, 2046)
    assert answer(oracle.digraph([(i, "hub", 1 - Fraction(1, 10**40)) for i in range(1)])) == (1, 1)
    assert answer(nx.empty_graph(0)) == (0, 1)
    assert answer(nx.empty_graph(3)) == (1, 1)


@both
def test_a_decomposition_deeper_than_pythons_stack(algorithm):
    assert solver.solve(nx.cycle_graph(4001), algorithm=algorithm).upper == 3


@both
def test_the_observer_sees_true_verdicts_and_changes_nothing(algorithm):
    rejections = 0
    for seed in range(60):
        graph = oracle.random_digraph(seed)

        def watch(step, color, graph=graph):
            nonlocal rejections
            load = oracle.loads(graph, dict(enumerate(color)))
            if isinstance(step, Reject):
                rejections += 1
                assert load[step.victim] >= 1 and color[step.victim] == color[step.vertex]
            elif isinstance(step, Try):
                assert color[step.vertex]

        watched = run_task(Task(oracle.inner(graph), observer=watch), algorithm)
        alone = run_task(Task(oracle.inner(graph)), algorithm)
        assert (watched.coloring, watched.states) == (alone.coloring, alone.states)
    assert rejections > 100


@both
def test_a_limit_leaves_a_valid_coloring_and_says_why(algorithm):
    graph = nx.gnp_random_graph(60, 0.5, seed=1, directed=True)
    nx.set_edge_attributes(graph, Fraction(1, 5), "weight")
    result = solver.solve(graph, algorithm=algorithm, time_limit=0.1)
    assert (result.status, result.stopped) == ("feasible", "time") and oracle.is_valid(graph, result.coloring)
    assert "width" in result.message
    assert solver.solve(graph, algorithm=algorithm, time_limit=0.1, colors=4).status == "unknown"


def test_minimal_vectors_are_exactly_the_undominated():
    graph = oracle.inner(oracle.digraph([(9, v, "1/8") for v in range(3)], range(3)))
    packing = Packing(graph, 3)
    packing.assign([], range(3))
    for seed in range(200):
        rng = random.Random(seed)
        vectors = {tuple(rng.randrange(8) for _ in range(3)) for _ in range(rng.randint(1, 25))}
        packed = {sum(x << packing.offset[v] for v, x in enumerate(vector)): vector for vector in vectors}
        beaten = {a for a in vectors for b in vectors if a != b and all(x >= y for x, y in zip(a, b))}
        assert set(packing.minimal(packed, Limits()).values()) == vectors - beaten
