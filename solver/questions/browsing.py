"""The valid colorings with a number of colors, one for each way to split the vertices."""

from solver.core.graph import Graph
from solver.core.limits import Limits, Stoppable
from solver.portfolio.backtracking import Search, Signal


def some_colorings(graph: Graph, colors: int, most: int, limits: Limits) -> list[list[int]]:
    """Up to `most` of them, or those found within the limits. Colors are numbered in order of first use."""
    found = []
    with Stoppable():
        graph.scale(limits)
        for coloring in Search(graph, limits).colorings(colors):
            if coloring and not isinstance(coloring, Signal):
                number = {c: i for i, c in enumerate(dict.fromkeys(coloring), 1)}
                found.append([number[c] for c in coloring])
                limits.spend(len(graph) // 4)
                if len(found) == most:
                    break
    return sorted(found)
