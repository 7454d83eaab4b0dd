"""Graphs and numbers are read as networkx and numpy mean them."""

import random
from fractions import Fraction
from importlib.resources import files

import networkx as nx
import numpy as np
import oracle
import pytest

import solver
from solver.core.weights import as_weight


def loads(graph, **options):
    return solver.check(graph, dict.fromkeys(graph, 1), **options).loads


@pytest.mark.parametrize("kind", [nx.MultiDiGraph, nx.MultiGraph])
def test_parallel_arcs_add_up_as_in_networkx(kind):
    for seed in range(25):
        rng, graph = random.Random(seed), nx.empty_graph(5, kind)
        graph.add_weighted_edges_from((*rng.sample(range(5), 2), Fraction(rng.randint(0, 4), 4)) for _ in range(12))
        directed = graph.to_directed()
        assert loads(graph) == dict(directed.in_degree(weight="weight"))
        assert loads(graph, weight=None) == dict(directed.in_degree(weight=None))
        assert loads(graph, weight=lambda u, v, edges: sum(e["weight"] for e in edges.values())) == loads(graph)
        sums = [(u, v, sum(e["weight"] for e in directed[u][v].values())) for u, v in set(directed.edges())]
        merged = oracle.digraph(sums, graph)
        for algorithm in "auto", "search", "indegree", "precision":
            assert solver.solve(graph, algorithm=algorithm).upper == oracle.chi(merged)
        least = min(max(oracle.loads(merged, coloring).values()) for coloring in oracle.partitions(merged, 2))
        assert solver.threshold(graph, 2).load == least


def test_parallel_edges_without_weights_keep_their_ends_apart():
    assert solver.solve(nx.MultiGraph([(0, 1), (0, 1)])).upper == 2


def test_a_function_is_asked_for_each_direction_and_none_hides_an_arc():
    graph = nx.Graph([(0, 1, {"km": 4}), (1, 1, {"km": 0})])
    assert loads(graph, weight=lambda u, v, data: 1 / data["km"] if u < v else None) == {0: 0, 1: Fraction(1, 4)}


@pytest.mark.parametrize("kind", [np.float16, np.float32, np.float64, np.longdouble])
def test_a_float_of_any_width_is_the_fraction_that_was_meant(kind):
    meant = [Fraction(top, bottom) for bottom in (*range(1, 21), 100) for top in range(bottom + 1)]
    for value in *meant, *(Fraction(1, n) for n in range(1, 100)), Fraction("0.123"), Fraction("0.0001"):
        assert as_weight(kind(float(value))) == value
        assert as_weight(kind(value.numerator) / kind(value.denominator)) == value
    star = nx.DiGraph([(i, "hub", {"weight": kind(1 / 9)}) for i in range(9)])
    assert solver.solve(star).upper == 2


@pytest.mark.parametrize("kind", [np.float16, np.float32])
def test_the_neighbors_of_0_and_1_stay_apart_from_them(kind):
    assert 0 < as_weight(np.nextafter(kind(0), kind(1))) < as_weight(np.nextafter(kind(1), kind(0))) < 1


def test_numpy_integers_truth_values_and_bare_arrays_are_numbers():
    given = np.int8(1), np.uint64(0), np.True_, np.False_, np.array(1 / 3, np.float32)
    assert list(map(as_weight, given)) == [1, 0, 1, 0, Fraction(1, 3)]


@pytest.mark.parametrize(
    "value", [np.float32("nan"), np.float16("inf"), np.float32(-0.3), np.float16(2), np.complex64(1), np.ones(2)]
)
def test_other_numpy_values_are_refused(value):
    with pytest.raises(solver.InputError):
        as_weight(value)


def test_the_package_is_marked_as_typed():
    assert (files("solver") / "py.typed").is_file()
