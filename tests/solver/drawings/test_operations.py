"""The operations on drawings agree with networkx."""

from fractions import Fraction

import networkx as nx
import pytest

from solver.drawings import operations
from solver.drawings.drawing import Arc
from solver.drawings.families.named import NAMES
from solver.drawings.generators import generate

NEW = Arc(Fraction(1, 3))


def digraph(drawing):
    assert all(drawing.arcs[v, u] == arc for (u, v), arc in drawing.arcs.items() if arc.undirected)
    graph = nx.DiGraph(list(drawing.arcs))
    graph.add_nodes_from(drawing.vertices)
    return graph


@pytest.mark.parametrize("seed", range(5))
def test_whole_graphs(seed):
    a, b = generate("random", {"n": "5", "arcs": "9"}, seed), generate("k-tree", {"n": "4"}, seed)
    g, h = digraph(a), digraph(b)
    for made, expected in (
        (operations.complement(a, NEW), nx.complement(g)),
        (operations.line_graph(a, NEW), nx.line_graph(g)),
        (operations.line_graph(b, NEW), nx.line_graph(h.to_undirected()).to_directed()),
        (operations.union(a, b), nx.disjoint_union(g, h)),
        (operations.join(a, b, NEW), nx.full_join(g, h, rename=("g", "h"))),
        (operations.product(a, b), nx.cartesian_product(g, h)),
        *((operations.contracted(a, [e]), nx.contracted_nodes(g, *e, self_loops=False)) for e in a.arcs),
    ):
        assert nx.is_isomorphic(digraph(made), expected)


@pytest.mark.parametrize(("weight", "total"), [("1/3", Fraction(2, 3)), ("0.7", 1)])
def test_parallel_weights_add_up_to_one_and_halves_keep_theirs(weight, total):
    triangle = generate("complete", {"n": "3", "weight": weight})
    assert [arc.weight for arc in operations.contracted(triangle, [("1", "2")]).arcs.values()] == [total, total]
    square = operations.subdivided(triangle, [("1", "2")])
    assert nx.is_isomorphic(digraph(square), nx.cycle_graph(4).to_directed())
    assert {arc.weight for arc in square.arcs.values()} == {Fraction(weight)}


@pytest.mark.parametrize("name", NAMES)
def test_named_graphs(name):
    expected = getattr(nx, f"{name.replace('-', '_')}_graph")()
    assert nx.faster_could_be_isomorphic(digraph(generate("named", {"graph": name})).to_undirected(), expected)
