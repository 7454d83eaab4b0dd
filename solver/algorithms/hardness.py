"""Why a graph is hard for one of the dynamic programs, in this graph's numbers."""

from math import log2, log10

from solver.algorithms.indegree import tracked
from solver.core.graph import Graph, LongGraph
from solver.core.words import counted, magnitude, vertices
from solver.decomposition.tree import Decomposition

_QUICK_BITS = 13
_BAGS_COMPARED = 200  # the largest state is nearly always at one of the bags with the most arcs
_MOST_ARCS_COMPARED = 500_000  # some 50 ms; a hub's arcs would otherwise be gone through once for each bag


def largest_state(graph: Graph, tree: Decomposition) -> int:
    """The most vertices that one state of Algorithm 1 colors."""
    reach = [len(graph.sources(v)) + 1 for v in range(len(graph))]
    heaviest = sorted(tree.bags, key=lambda bag: -sum([reach[v] for v in bag]))
    best = arcs = 0
    for bag in heaviest[:_BAGS_COMPARED]:
        best = max(best, len(tracked(graph, bag)))
        arcs += sum([reach[v] for v in bag])
        if arcs > _MOST_ARCS_COMPARED:
            break
    return best


def why_hard(algorithm: str, graph: Graph, tree: Decomposition, colors: int) -> str:
    colors = max(colors, 2)
    if algorithm == "indegree":
        size = largest_state(graph, tree)
        return (
            f"Algorithm 1 colors a bag together with its in-neighbors. At width {tree.width} and indegree up to "
            f"{graph.max_indegree} that is {vertices(size)} at once, which {colors} colors can color in "
            f"{magnitude(colors**size)} ways."
        )
    size = tree.width + 1
    if isinstance(graph, LongGraph):
        return (
            f"Algorithm 2 keeps a color and a budget for each vertex of a bag. At width {tree.width}, {colors} colors "
            f"give {magnitude(colors**size)} colorings of a bag, and these weights have too many digits to bound the "
            "budgets."
        )
    return (
        f"Algorithm 2 keeps a color and a budget for each vertex of a bag. At width {tree.width}, {colors} colors give "
        f"{magnitude(colors**size)} colorings of a bag, and with {counted(graph.bits, 'bit')} of precision each of its "
        f"{vertices(size)} can have up to {magnitude(max(graph.capacity, default=1))} different budgets."
    )


def is_surely_quick(algorithm: str, graph: Graph, tree: Decomposition, colors: int) -> bool:
    """By the worst case for one bag. Most graphs that fail this test are quick all the same."""
    if isinstance(graph, LongGraph):
        return False
    size = largest_state(graph, tree) if algorithm == "indegree" else tree.width + 1
    return size * (log2(max(colors, 2)) + (graph.bits if algorithm == "precision" else 0)) <= _QUICK_BITS


def worst_case(algorithm: str, graph: Graph, width: int) -> tuple[float, float]:
    """The paper's bounds on the states and on the time, without their constants, as powers of ten."""
    n, size = log10(max(1, len(graph))), width + 1
    colorings = size * log10(max(1, size))
    if algorithm == "indegree":
        return n + colorings * graph.max_indegree, n + 2 * colorings * graph.max_indegree
    budgets = graph.bits * size * log10(2)
    small, large = sorted([2 * n + colorings + 2 * budgets, 3 * n + 2 * colorings + budgets])
    return n + colorings + budgets, large + log10(1 + 10 ** (small - large))
