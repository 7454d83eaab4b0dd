"""Every exact method, against enumeration and against each other."""

import itertools
import random
from fractions import Fraction

import networkx as nx
import oracle
import pytest
from small_cases import SEEDS, case

import solver
from solver.solving.table import ALGORITHMS

EXACT = [name for name, algorithm in ALGORITHMS.items() if algorithm.exact]


@pytest.mark.parametrize("algorithm", EXACT)
def test_each_exact_algorithm_finds_chi_and_decides_around_it(algorithm):
    for graph, chi in map(case, SEEDS):
        result = solver.solve(graph, algorithm=algorithm)
        assert (result.status, result.lower, result.upper) == ("optimal", chi, chi)
        assert oracle.is_valid(graph, result.coloring) and len(set(result.coloring.values())) == chi
        assert solver.solve(graph, algorithm=algorithm, colors=chi).upper == chi
        assert chi == 1 or solver.solve(graph, algorithm=algorithm, colors=chi - 1).status == "infeasible"
    assert solver.solve(nx.DiGraph(), algorithm=algorithm).upper == 0


def larger(seed):
    """Large enough for peeling, windows, local search and the tables to take part."""
    rng = random.Random(seed)
    n, reach = rng.choice([(16, 16), (24, 8), (130, 3), (160, 4)])
    pairs = [(u, v) for u, v in itertools.permutations(range(n), 2) if abs(u - v) <= reach and rng.random() < 0.7]
    return oracle.digraph([(u, v, Fraction(rng.randint(1, 8), 10)) for u, v in pairs])


@pytest.mark.parametrize("seed", range(16))
def test_auto_agrees_with_cp_sat_beyond_enumeration_and_repeats_itself(seed):
    graph, seen = larger(seed), []
    ours, theirs = solver.solve(graph, on_progress=seen.append), solver.solve(graph, algorithm="cpsat")
    assert ours.status == theirs.status == "optimal" and ours.upper == theirs.upper
    assert oracle.is_valid(graph, ours.coloring) and solver.solve(graph).coloring == ours.coloring
    gaps = [each.upper - each.lower for each in seen]
    assert gaps == sorted(set(gaps), reverse=True) and gaps[-1] == 0


def test_with_no_time_every_answer_is_still_sound():
    graph = nx.gnp_random_graph(150, 0.5, seed=1)
    result, tree = solver.solve(graph, time_limit=0), solver.decompose(graph, time_limit=0)
    assert (result.status, result.stopped) == ("feasible", "time") and solver.check(graph, result.coloring).valid
    oracle.assert_decomposes(graph, tree.bags, tree.edges)
    assert not tree.optimal and solver.threshold(graph, 3, time_limit=0).status == "feasible"
