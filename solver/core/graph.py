"""The weighted digraph that the algorithms work on, in integers.

The arcs into a vertex are scaled by the least common multiple of their denominators, its *capacity*. A vertex is
overloaded when the scaled weights from its own color reach its capacity, so no fraction enters an inner loop.
"""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from math import ceil, lcm
from typing import Any

from solver.core.limits import collector_at_rest

Arcs = list[tuple[int, int]]  # (the other end, the weight in units of the target's capacity)


class Graph:
    """Vertices are 0..n-1. Arcs of weight 0 restrict nothing and are left out. Never changed once made."""

    def __init__(self, names: Sequence[Any], into: list[Arcs], capacity: list[int]) -> None:
        self.names = names
        self.into = into
        self.capacity = capacity

    @classmethod
    @collector_at_rest()
    def from_arcs(cls, names: Iterable[Hashable], arcs: Iterable[tuple[Hashable, Hashable, Fraction]]) -> "Graph":
        """Build from named arcs with no loops and at most one arc per ordered pair.

        The algorithms need weights in [0, 1]. A heavier arc serves only to compute loads, and for `below`.
        """
        index = {name: v for v, name in enumerate(names)}
        # Source, numerator and denominator follow each other: a tuple for each arc would double the memory touched.
        ratios: list[list[int]] = [[] for _ in index]
        for source, target, weight in arcs:
            top, bottom = weight.as_integer_ratio()
            if top:
                ratios[index[target]] += index[source], top, bottom
        into, capacity = [], []
        for row in ratios:
            unit, numbers = lcm(*row[2::3]), iter(row)
            into.append([(u, top * (unit // bottom)) for u, top, bottom in zip(numbers, numbers, numbers)])
            capacity.append(unit)
            row.clear()
        return cls(list(index), into, capacity)

    def __len__(self) -> int:
        return len(self.into)

    @cached_property
    def out(self) -> list[Arcs]:
        out: list[Arcs] = [[] for _ in self.into]
        for v, row in enumerate(self.into):
            for u, weight in row:
                out[u].append((v, weight))
        return out

    @cached_property
    def neighbors(self) -> list[set[int]]:
        """The underlying undirected graph."""
        near = [{u for u, _ in row} for row in self.into]
        for v, row in enumerate(self.into):
            for u, _ in row:
                near[u].add(v)
        return near

    @cached_property
    def total_into(self) -> list[int]:
        """Each vertex's weighted indegree, in units of its capacity."""
        return [sum([weight for _, weight in row]) for row in self.into]

    @cached_property
    def burden(self) -> list[float]:
        """The weight of all arcs at each vertex. These floats only ever set an order."""
        burden = [total / unit for total, unit in zip(self.total_into, self.capacity)]
        for row, unit in zip(self.into, self.capacity):
            for u, weight in row:
                burden[u] += weight / unit
        return burden

    @cached_property
    def size(self) -> int:
        """The number of arcs."""
        return sum(map(len, self.into))

    @property
    def max_indegree(self) -> int:
        """The most arcs into one vertex: the parameter of Algorithm 1."""
        return max(map(len, self.into), default=0)

    @property
    def bits(self) -> int:
        """The bits that tell one vertex's budgets apart: the parameter of Algorithm 2."""
        return (max(self.capacity, default=1) - 1).bit_length()

    def arcs(self) -> Iterator[tuple[int, int, Fraction]]:
        for v, row in enumerate(self.into):
            for u, weight in row:
                yield u, v, Fraction(weight, self.capacity[v])

    def below(self, threshold: Fraction) -> "Graph":
        """The graph whose valid colorings are those that keep every load here below a positive threshold."""
        capacity = [ceil(threshold * unit) for unit in self.capacity]
        into = [[(u, min(weight, room)) for u, weight in row] for row, room in zip(self.into, capacity)]
        return Graph(self.names, into, capacity)

    def rounded(self, bits: int, up: bool) -> "Graph":
        """Every weight rounded to a multiple of 2^-bits."""
        into = [
            [(u, steps) for u, weight in row if (steps := ((weight << bits) + (unit - 1) * up) // unit)]
            for row, unit in zip(self.into, self.capacity)
        ]
        return Graph(self.names, into, [1 << bits] * len(into))

    def reached_from(self, start: int, seen: list[bool] | None = None) -> list[int]:
        """The component of `start` in breadth-first order. It avoids the `seen` vertices, and marks its own."""
        into, out, seen = self.into, self.out, seen or [False] * len(self)
        seen[start] = True
        order = [start]
        for v in order:
            for u, _ in into[v]:
                if not seen[u]:
                    seen[u] = True
                    order.append(u)
            for u, _ in out[v]:
                if not seen[u]:
                    seen[u] = True
                    order.append(u)
        return order

    def induced(self, vertices: Sequence[int]) -> "Graph":
        """The subgraph on `vertices`, numbered in that order."""
        index = {v: i for i, v in enumerate(vertices)}
        into = [[(index[u], w) for u, w in self.into[v] if u in index] for v in vertices]
        return Graph([self.names[v] for v in vertices], into, [self.capacity[v] for v in vertices])


def components(
    neighbors: Sequence[Iterable[int]] | Mapping[int, Iterable[int]], vertices: Iterable[int]
) -> list[list[int]]:
    """The connected parts of the subgraph on `vertices`, each in breadth-first order."""
    order = list(vertices)
    unseen = set(order)
    parts = []
    for start in order:
        if start in unseen:
            unseen.remove(start)
            part = [start]
            for v in part:
                fresh = unseen.intersection(neighbors[v])
                unseen -= fresh
                part += fresh
            parts.append(part)
    return parts
