"""The problem by its definition, in fractions and by enumeration, and the graphs that tests share."""

import itertools
import random
from fractions import Fraction

import networkx as nx

from solver.core.graph import Graph

FIGURE_1 = [
    ("b", "a", "0.7"),
    ("a", "c", "0.7"),
    ("c", "a", "0.2"),
    ("b", "c", "0.3"),
    ("c", "d", "0.9"),
    ("d", "b", "0.6"),
    ("d", "e", "0.5"),
    ("e", "d", "0.2"),
    ("e", "b", "0.7"),
]


def digraph(arcs, vertices=()):
    graph = nx.DiGraph()
    graph.add_nodes_from(vertices)
    graph.add_weighted_edges_from((u, v, Fraction(w)) for u, v, w in arcs)
    return graph


def of_drawing(drawing):
    return digraph([(u, v, arc.weight) for (u, v), arc in drawing.arcs.items()], drawing.vertices)


def inner(graph):
    return Graph.from_arcs(
        graph, [(u, v, Fraction(w)) for u, v, w in graph.to_directed().edges(data="weight", default=1)]
    )


def random_digraph(seed, most=7, denominators=(1, 2, 3, 4, 7, 10), least=1):
    rng = random.Random(seed)
    n, density = rng.randint(least, most), rng.uniform(0.15, 0.9)
    arcs = []
    for u, v in itertools.permutations(range(n), 2):
        if rng.random() < density:
            bottom = rng.choice(denominators)
            arcs.append((u, v, Fraction(rng.randint(0, bottom), bottom)))
    return digraph(arcs, range(n))


def loads(graph, coloring):
    total = dict.fromkeys(graph, Fraction(0))
    for u, v, weight in graph.edges(data="weight"):
        if coloring.get(v) and coloring.get(u) == coloring[v]:
            total[v] += weight
    return total


def is_valid(graph, coloring):
    return all(coloring.get(v) for v in graph) and all(load < 1 for load in loads(graph, coloring).values())


def partitions(graph, most=None):
    """Every coloring up to renaming."""
    found = [()]
    for _ in graph:
        found = [(*c, k) for c in found for k in range(1, min(max(c, default=0) + 1, most or len(graph)) + 1)]
    return [dict(zip(graph, colors)) for colors in found]


def chi(graph):
    return next(
        k
        for k in range(len(graph) + 1)
        if not len(graph) or (k and any(is_valid(graph, c) for c in partitions(graph, k)))
    )


def count(graph, colors):
    everything = itertools.product(range(1, colors + 1), repeat=len(graph))
    return sum(is_valid(graph, dict(zip(graph, c))) for c in everything)


def assert_decomposes(graph, bags, edges):
    tree = nx.Graph(edges)
    tree.add_nodes_from(range(len(bags)))
    assert len(edges) == len(bags) - 1 and nx.is_tree(tree)
    for v in graph:
        homes = [i for i, bag in enumerate(bags) if v in bag]
        assert homes and nx.is_connected(tree.subgraph(homes))
    for u, v, weight in graph.edges(data="weight", default=1):
        assert not weight or any(u in bag and v in bag for bag in bags)
