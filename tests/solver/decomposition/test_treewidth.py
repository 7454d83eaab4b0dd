"""Exact treewidth, against enumeration and known values."""

import functools

import networkx as nx
import oracle
import pytest

import solver
from solver.core.limits import Limits
from solver.decomposition.treewidth import narrowest


def treewidth(graph):
    """By trying every order of elimination, one set of vertices at a time."""

    @functools.cache
    def best(gone):
        def later(v):
            return len(nx.node_boundary(graph, nx.node_connected_component(graph.subgraph(gone), v)))

        return min((max(best(gone - {v}), later(v)) for v in gone), default=0)

    return best(frozenset(graph))


@pytest.mark.parametrize("seed", range(25))
def test_exact_widths_match_enumeration(seed):
    graph = nx.gnp_random_graph(5 + seed % 5, 0.3 + seed % 4 / 8, seed=seed)
    found = solver.decompose(graph)
    oracle.assert_decomposes(graph, found.bags, found.edges)
    assert found.optimal and found.width == found.lower == treewidth(graph)


@pytest.mark.parametrize(
    ("graph", "width"),
    [
        (nx.petersen_graph(), 4),
        (nx.grid_2d_graph(5, 6), 5),
        (nx.hypercube_graph(4), 6),
        (nx.dodecahedral_graph(), 6),
        (nx.complete_bipartite_graph(2, 9), 2),
        (nx.disjoint_union(nx.heawood_graph(), nx.empty_graph(5)), 5),
    ],
)
def test_known_treewidths_are_proved_and_survive_tidying(graph, width):
    search = narrowest(inner := oracle.inner(graph), Limits())
    search.tree.centered().validate(inner)
    assert search.optimal and search.tree.centered().width == width
