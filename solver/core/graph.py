"""The weighted digraph that the algorithms work on, in integers.

The arcs into a vertex are scaled by the least common multiple of their denominators, its *capacity*. A vertex is
overloaded when the scaled weights from its own color reach its capacity, so no fraction enters an inner loop.
Where those integers would be very long, the graph is a `LongGraph`, which puts the scaling off.
"""

from collections.abc import Container, Hashable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from math import lcm
from typing import Any, NamedTuple

from solver.core.limits import LimitReached, Limits, collector_at_rest
from solver.core.sums import Ratio, work_of_product

Arcs = list[tuple[int, int]]  # (the other end, the weight in units of the target's capacity)

_SHORT_BITS = 256  # of a capacity; up to here an integer costs little more than a machine word does
_MOST_BITS_AT_ONCE = 2**22  # of all longer scaled weights together; any pass over these takes a fraction of a second
_FEW_ARCS = 16  # the common multiple of so few denominators is quickly found, however long it is
_DENOMINATORS_AT_ONCE = 8  # few enough that limits are heard between the steps towards a long common multiple
# About 2^81. Simple fractions and short decimals divide it, so rounding keeps their sums of exactly 1.
_ROUNDED_CAPACITY = lcm(*range(1, 31)) * 10**12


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
        capacity = _modest_capacities(ratios)
        if capacity is None:
            return LongGraph(list(index), [list(map(_Arc, row[::3], row[1::3], row[2::3])) for row in ratios])
        into = []
        for row, unit in zip(ratios, capacity):
            numbers = iter(row)
            into.append([(u, top * (unit // bottom)) for u, top, bottom in zip(numbers, numbers, numbers)])
            row.clear()
        return cls(list(index), into, capacity)

    def __len__(self) -> int:
        return len(self.names)

    @property
    def is_scaled(self) -> bool:
        """Whether `into` and `capacity` are ready."""
        return "into" in vars(self)

    def scale(self, limits: Limits) -> None:
        """Make `into` and `capacity` ready within the limits. Only a `LongGraph` has work to do for that."""

    def sources(self, v: int) -> list[int]:
        """The vertices with an arc into `v`."""
        return [u for u, _ in self.into[v]]

    def weights_into(self, v: int, among: Container[int] | None = None) -> dict[int, Ratio]:
        """The weight from each source, or from each that is `among` some vertices. It may not be in lowest terms."""
        unit = self.capacity[v]
        return {u: (weight, unit) for u, weight in self.into[v] if among is None or u in among}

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

    def below(self, threshold: Fraction, limits: Limits | None = None) -> "Graph":
        """The graph whose valid colorings are those that keep every load here below a positive threshold."""
        top, bottom = threshold.as_integer_ratio()
        capacity = []
        for unit in self.capacity:
            if limits and bottom.bit_length() > _SHORT_BITS:
                limits.spend(work_of_product(bottom.bit_length(), unit.bit_length()))
            capacity.append((top * unit + bottom - 1) // bottom)
        into = [[(u, min(weight, room)) for u, weight in row] for row, room in zip(self.into, capacity)]
        return Graph(self.names, into, capacity)

    def rounded(self, bits: int, up: bool) -> "Graph":
        """Every weight rounded to a multiple of 2^-bits."""
        into = [_in_units(self.weights_into(v), 1 << bits, up) for v in range(len(self))]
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


class _Arc(NamedTuple):
    source: int
    top: int
    bottom: int


class LongGraph(Graph):
    """A graph whose scaled weights would take long to compute, and perhaps more memory than there is.

    It keeps the fractions. Most questions are settled by `lighter` and `heavier`, two ordinary graphs with nearly its
    weights. Reading `into` or `capacity` scales it with no time limit, so call `scale` before that.
    """

    def __init__(self, names: Sequence[Any], rows: list[list[_Arc]]) -> None:
        self.names = names
        self._rows = rows

    @cached_property
    def into(self) -> list[Arcs]:  # type: ignore[override]
        self.scale(Limits())
        return self.into

    @cached_property
    def capacity(self) -> list[int]:  # type: ignore[override]
        self.scale(Limits())
        return self.capacity

    def scale(self, limits: Limits) -> None:
        """If the integers cannot fit the memory limit, that is raised before any of them is made."""
        if self.is_scaled:
            return
        capacity, into = self._capacities(limits), []
        for row, unit in zip(self._rows, capacity):
            scaled = []
            for u, top, bottom in row:
                limits.spend(work_of_product(unit.bit_length(), bottom.bit_length()))
                scaled.append((u, top * (unit // bottom)))
            into.append(scaled)
        self.into, self.capacity = into, capacity

    def _capacities(self, limits: Limits) -> list[int]:
        """What `capacity` will be, provided that weights of such lengths fit the memory limit."""
        capacity, bits = [], 0
        for row in self._rows:
            unit, bottoms = 1, list({arc.bottom for arc in row})
            for start in range(0, len(bottoms), _DENOMINATORS_AT_ONCE):
                step = lcm(*bottoms[start : start + _DENOMINATORS_AT_ONCE])
                unit = lcm(unit, step)
                limits.spend(work_of_product(unit.bit_length(), step.bit_length()))
                megabytes = (bits + len(row) * unit.bit_length()) / 7.5 / 2**20  # Python keeps 30 bits in 4 bytes
                if limits.memory_mb is not None and megabytes > limits.memory_mb:
                    raise LimitReached("memory")
            capacity.append(unit)
            bits += len(row) * unit.bit_length()
        return capacity

    @cached_property
    def lighter(self) -> Graph:
        """Long weights are rounded down. Whatever overloads a vertex there does so here, so its lower bounds hold."""
        return self._nearby(up=False)

    @cached_property
    def heavier(self) -> Graph:
        """Long weights are rounded up. It has the same arcs, and its valid colorings are valid here."""
        return self._nearby(up=True)

    @cached_property
    def _short_capacity(self) -> list[int]:
        return [_multiple_within([arc.bottom for arc in row], _SHORT_BITS) or _ROUNDED_CAPACITY for row in self._rows]

    @collector_at_rest()
    def _nearby(self, up: bool) -> Graph:
        into = [_in_units(self.weights_into(v), unit, up) for v, unit in enumerate(self._short_capacity)]
        return Graph(self.names, into, self._short_capacity)

    def sources(self, v: int) -> list[int]:
        return [arc.source for arc in self._rows[v]]

    def weights_into(self, v: int, among: Container[int] | None = None) -> dict[int, Ratio]:
        return {u: (top, bottom) for u, top, bottom in self._rows[v] if among is None or u in among}

    @cached_property
    def neighbors(self) -> list[set[int]]:
        return self.heavier.neighbors

    @cached_property
    def burden(self) -> list[float]:
        return self.heavier.burden

    @cached_property
    def size(self) -> int:
        return sum(map(len, self._rows))

    @property
    def max_indegree(self) -> int:
        return max(map(len, self._rows))

    @cached_property
    def bits(self) -> int:
        """It takes the common denominators, with no time limit, but not the scaled weights."""
        return (max(self._capacities(Limits(memory_mb=None))) - 1).bit_length()

    def arcs(self) -> Iterator[tuple[int, int, Fraction]]:
        return ((u, v, Fraction(top, bottom)) for v, row in enumerate(self._rows) for u, top, bottom in row)

    def induced(self, vertices: Sequence[int]) -> Graph:
        if self.is_scaled:
            return super().induced(vertices)
        inside = set(vertices)
        arcs = ((u, v, Fraction(*weight)) for v in vertices for u, weight in self.weights_into(v, inside).items())
        part = Graph.from_arcs(vertices, arcs)
        part.names = [self.names[v] for v in vertices]
        return part


def _in_units(weights: dict[int, Ratio], unit: int, up: bool) -> Arcs:
    """Each weight as a whole number of 1/unit, rounded up or down. Those that become 0 are left out."""
    if up:
        return [(u, (top * unit + bottom - 1) // bottom) for u, (top, bottom) in weights.items()]
    return [(u, steps) for u, (top, bottom) in weights.items() if (steps := top * unit // bottom)]


def _modest_capacities(ratios: list[list[int]]) -> list[int] | None:
    """Each vertex's capacity, or None if the weights scaled to them would be too long in all."""
    capacity, bits_left = [], _MOST_BITS_AT_ONCE
    for row in ratios:
        bottoms = row[2::3]
        if len(bottoms) <= _FEW_ARCS:
            unit = lcm(*bottoms)
        elif not (unit := _multiple_within(bottoms, max(_SHORT_BITS, bits_left // len(bottoms)))):
            return None
        if unit.bit_length() > _SHORT_BITS:
            bits_left -= len(bottoms) * unit.bit_length()
            if bits_left < 0:
                return None
        capacity.append(unit)
    return capacity


def _multiple_within(numbers: list[int], bits: int) -> int:
    """The least common multiple, or 0 as soon as it is seen to have more bits than these."""
    multiple = 1
    for number in set(numbers):
        multiple = lcm(multiple, number)
        if multiple.bit_length() > bits:
            return 0
    return multiple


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
