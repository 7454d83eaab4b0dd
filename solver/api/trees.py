"""Tree decompositions, to and from the caller."""

from dataclasses import dataclass
from typing import Any

from solver.api.arguments import limits_of
from solver.core.errors import InputError, quoted
from solver.core.graph import Graph
from solver.core.limits import DEFAULT_MEMORY_MB
from solver.decomposition.tree import Decomposition
from solver.decomposition.treewidth import Treewidth, narrowest
from solver.from_networkx import NetworkxGraph, Weight, for_coloring


@dataclass(frozen=True, kw_only=True)
class TreeDecomposition:
    """`edges` join positions in `bags`. `lower` is a proved lower bound on the treewidth."""

    width: int
    lower: int
    optimal: bool
    bags: list[list[Any]]
    edges: list[tuple[int, int]]

    def tree(self) -> NetworkxGraph:
        """Its nodes are the positions in `bags`, and each has its vertices as the attribute `bag`."""
        import networkx

        tree: NetworkxGraph = networkx.Graph()
        tree.add_nodes_from((i, {"bag": frozenset(bag)}) for i, bag in enumerate(self.bags))
        tree.add_edges_from(self.edges)
        return tree


def decompose(graph: NetworkxGraph, *, time_limit: float | None = 10, weight: Weight = "weight") -> TreeDecomposition:
    """The narrowest tree decomposition found within `time_limit` seconds. Arcs of weight 0 are left out."""
    inner = for_coloring(graph, weight)
    return named_decomposition(inner, narrowest(inner, limits_of(time_limit, DEFAULT_MEMORY_MB)))


def named_decomposition(graph: Graph, search: Treewidth) -> TreeDecomposition:
    tree = search.tree
    bags = [[graph.names[v] for v in bag] for bag in tree.bags]
    return TreeDecomposition(width=tree.width, lower=search.lower, optimal=search.optimal, bags=bags, edges=tree.edges)


def numbered_decomposition(graph: Graph, given: "TreeDecomposition | NetworkxGraph") -> Decomposition:
    """A node of a networkx tree has the attribute `bag`, or is a bag itself."""
    tree = given.tree() if isinstance(given, TreeDecomposition) else given
    if not hasattr(tree, "is_directed"):
        raise InputError(f"decomposition must be a TreeDecomposition or a networkx tree, not {type(tree).__name__}")
    number = {name: v for v, name in enumerate(graph.names)}
    bags = []
    for node, data in tree.nodes(data=True):
        bag = data.get("bag", node)
        if not isinstance(bag, set | frozenset | tuple | list):
            raise InputError(f"the decomposition's node {quoted(node)} is no set of vertices, and has none as 'bag'")
        for vertex in bag:
            if vertex not in number:
                raise InputError(f"the decomposition names {quoted(vertex)}, which is not a vertex of the graph")
        bags.append({number[vertex] for vertex in bag})
    position = {node: i for i, node in enumerate(tree)}
    numbered = Decomposition(bags or [set()], [(position[a], position[b]) for a, b in tree.edges()])
    numbered.validate(graph)
    return numbered
