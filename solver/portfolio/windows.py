"""Searching *windows*: sets of vertices small enough to search quickly. If one needs more colors, so does the graph."""

from collections.abc import Sequence
from itertools import islice

from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.core.race import Trial, within
from solver.portfolio.backtracking import Search
from solver.portfolio.dense import grown_from

_WINDOWS_OF_A_SIZE = 6  # the worst trouble spot may be colorable, so a few others are tried before a larger window
_LARGEST_WINDOW = 0.7  # of the graph; a larger one would only repeat the search of the whole


def first_size(colors: int) -> int:
    """The size of the first window. Light arcs need several vertices for each color to force one more."""
    return 6 * colors + 6


def heaviest_window(graph: Graph, colors: int) -> list[int]:
    return list(islice(grown_from(graph, graph.burden.index(max(graph.burden))), first_size(colors)))


def refutes(graph: Graph, window: list[int], colors: int, limits: Limits) -> Trial[bool]:
    """Whether a short search proves that the window has no coloring."""

    def search() -> Trial[bool]:
        return (yield from Search(part, limits).decide(colors)) is None

    part = graph.induced(window)
    limits.spend(2 * part.size)
    return bool((yield from within(10 * len(window) ** 2, limits, search())))


def around_overloads(graph: Graph, colors: int, penalty: Sequence[float], limits: Limits) -> Trial[list[int] | None]:
    """A window with no coloring, or None. It looks where `penalty` shows that the local search keeps failing."""
    size = first_size(colors)
    while size < len(graph) * _LARGEST_WINDOW:
        seen: set[int] = set()
        for _ in range(_WINDOWS_OF_A_SIZE):
            trouble = [0.0 if v in seen else a * b for v, (a, b) in enumerate(zip(penalty, graph.burden))]
            window = list(islice(grown_from(graph, trouble.index(max(trouble))), size))
            seen.update(window[: size // 2])
            limits.spend(len(graph) // 8)
            if (yield from refutes(graph, window, colors, limits)):
                return window
            yield
        size += size // 3
    return None
