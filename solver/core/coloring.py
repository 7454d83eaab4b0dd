"""Colorings of a `Graph`: one color per vertex, numbered from 1, with 0 for none."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from solver.core.graph import Graph


def scaled_loads(graph: Graph, color: Sequence[int]) -> list[int]:
    """Each vertex's load in units of its capacity."""
    load = [0] * len(graph)
    for v, row in enumerate(graph.into):
        if own := color[v]:
            total = 0
            for u, weight in row:
                if color[u] == own:
                    total += weight
            load[v] = total
    return load


def loads(graph: Graph, color: Sequence[int]) -> list[Fraction]:
    return list(map(Fraction, scaled_loads(graph, color), graph.capacity))


def overloaded(graph: Graph, color: Sequence[int]) -> list[int]:
    return [v for v, (load, room) in enumerate(zip(scaled_loads(graph, color), graph.capacity)) if load >= room]


def compact(color: Sequence[int]) -> list[int]:
    """The same classes, numbered 1..k without gaps and in the same order."""
    rank = {c: i for i, c in enumerate(sorted(set(color)), 1)}
    return [rank[c] for c in color]


def heaviest_first(graph: Graph) -> list[int]:
    return sorted(range(len(graph)), key=graph.burden.__getitem__, reverse=True)


def first_fit(graph: Graph, order: Iterable[int], start: Sequence[int] | None = None) -> list[int]:
    """Give each vertex of `order` the lowest color that overloads nobody, beside the valid partial coloring `start`."""
    into, out, capacity = graph.into, graph.out, graph.capacity
    color = list(start) if start else [0] * len(graph)
    load = scaled_loads(graph, color) if start else [0] * len(graph)
    top = max(color, default=0) + 1
    for v in order:
        room = capacity[v]
        taken = [0] * (top + 1)
        for u, weight in into[v]:
            taken[color[u]] += weight
        for x, weight in out[v]:
            if load[x] + weight >= capacity[x]:
                taken[color[x]] = room
        c = 1
        while taken[c] >= room:
            c += 1
        color[v], load[v] = c, taken[c]
        if c == top:
            top += 1
        for x, weight in out[v]:
            if color[x] == c:
                load[x] += weight
    return color
