"""Colorings of a `Graph`: one color per vertex, numbered from 1, with 0 for none."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from fractions import Fraction

from solver.core.graph import Graph, LongGraph
from solver.core.limits import LimitReached, Limits
from solver.core.sums import Ratio, exact_sum, reaches_one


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


def load_terms(graph: Graph, color: Sequence[int], v: int) -> list[Ratio]:
    """The weights that add up to the load of `v`."""
    return [weight for u, weight in graph.weights_into(v).items() if color[u] == color[v]] if color[v] else []


def loads(graph: Graph, color: Sequence[int]) -> list[Fraction]:
    if isinstance(graph, LongGraph):
        return [exact_sum(load_terms(graph, color, v)) for v in range(len(graph))]
    return list(map(Fraction, scaled_loads(graph, color), graph.capacity))


def loads_within(graph: Graph, color: Sequence[int], vertices: Iterable[int], limits: Limits) -> dict[int, Fraction]:
    """The exact loads of these vertices. Long sums are done last, and left out once a limit is reached."""
    if not isinstance(graph, LongGraph):
        scaled = scaled_loads(graph, color)
        return {v: Fraction(scaled[v], graph.capacity[v]) for v in vertices}
    terms = {v: load_terms(graph, color, v) for v in vertices}
    load = {v: Fraction(0) for v in terms if not terms[v]}
    with suppress(LimitReached):
        for v in sorted(terms.keys() - load.keys(), key=lambda v: len(terms[v])):
            load[v] = exact_sum(terms[v], limits)
    return load


def overloaded(graph: Graph, color: Sequence[int], limits: Limits | None = None) -> list[int]:
    """Exactly. The limits matter only where a long sum comes very close to 1."""
    if isinstance(graph, LongGraph):
        return [v for v in overloaded(graph.heavier, color) if reaches_one(load_terms(graph, color, v), limits)]
    return [v for v, (load, room) in enumerate(zip(scaled_loads(graph, color), graph.capacity)) if load >= room]


def compact(color: Sequence[int]) -> list[int]:
    """The same classes, numbered 1..k without gaps and in the same order."""
    rank = {c: i for i, c in enumerate(sorted(set(color)), 1)}
    return [rank[c] for c in color]


def heaviest_first(graph: Graph) -> list[int]:
    return sorted(range(len(graph)), key=graph.burden.__getitem__, reverse=True)


def greedy(graph: Graph) -> list[int]:
    """A valid coloring in linear time, however long the weights are."""
    return first_fit(graph.heavier if isinstance(graph, LongGraph) else graph, heaviest_first(graph))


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
