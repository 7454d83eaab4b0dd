"""The phases of a parameter: the intervals of [0, 1] on which χw is constant.

A coloring can turn valid or invalid only where some arcs into one vertex sum to exactly 1. Those points cut [0, 1]
into *cells*, which are the points and the gaps between them, and χw is constant on each. A coloring bounds it from
above on all the cells where it is valid. The graph with each weight at its least over a run of cells bounds it from
below on that run.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import groupby, pairwise
from math import lcm
from typing import Any, NamedTuple

from solver.algorithms.task import Task
from solver.core.errors import InputError, quoted
from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.core.race import finish
from solver.core.words import listed
from solver.drawings.drawing import Drawing
from solver.solving.auto import close_gap

Point = tuple[Fraction, ...]  # a value for each parameter that varies
ZERO, ONE = Fraction(0), Fraction(1)


@dataclass(frozen=True, kw_only=True)
class Phase:
    """χw is `chi` from `start` to `end`. `ends` is like "[)". `coloring` is optimal at the value `at`."""

    start: Fraction
    end: Fraction
    ends: str
    chi: int
    at: Fraction
    coloring: dict[Any, int] = field(repr=False)

    def __contains__(self, value: Fraction) -> bool:
        closed = (value == self.start and self.ends[0] == "[") or (value == self.end and self.ends[1] == "]")
        return closed or self.start < value < self.end

    @property
    def interval(self) -> str:
        return (
            f"{{{self.start}}}" if self.start == self.end else f"{self.ends[0]}{self.start}, {self.end}{self.ends[1]}"
        )


class Linear(NamedTuple):
    constant: Fraction
    factors: Point

    def at(self, point: Point) -> Fraction:
        return self.constant + sum(factor * value for factor, value in zip(self.factors, point) if factor)


class Family(NamedTuple):
    """Graphs whose weights are linear in some parameters."""

    names: Sequence[Any]
    into: list[list[tuple[int, Linear]]]

    @classmethod
    def of(cls, drawing: Drawing, varied: Sequence[str]) -> "Family":
        """The other parameters keep their values."""
        check_parameters(drawing, varied)
        index = {name: v for v, name in enumerate(drawing.vertices)}
        into: list[list[tuple[int, Linear]]] = [[] for _ in index]
        for (u, v), arc in drawing.with_parameters(dict.fromkeys(varied, ZERO)).arcs.items():
            factors = dict(arc.formula.factors if arc.formula else ())
            into[index[v]].append((index[u], Linear(arc.weight, tuple(factors.get(name, ZERO) for name in varied))))
        return cls(list(index), into)

    def along(self, start: Point, end: Point) -> "Family":
        """With one parameter, which runs from one point to the other."""
        into = [[(u, Linear(w.at(start), (w.at(end) - w.at(start),))) for u, w in row] for row in self.into]
        return Family(self.names, into)

    def solved(self, points: Sequence[Point], limits: Limits, colors: int | None = None) -> Task:
        """The graph in which each weight is the least that it is at any of the points."""
        least: dict[tuple[tuple[int, int], ...], Fraction] = {}  # by whole numbers, since a Fraction is slow to hash
        arcs = []
        for v, row in enumerate(self.into):
            for u, w in row:
                key = w.constant.as_integer_ratio(), *map(Fraction.as_integer_ratio, w.factors)
                if key not in least:
                    least[key] = min(ONE, *map(w.at, points))
                arcs.append((u, v, least[key]))
        limits.spend(50 + 5 * sum(map(len, self.into)))
        task = Task(Graph.from_arcs(range(len(self.names)), arcs), limits, colors)
        task.graph.scale(limits)
        finish(close_gap(task))
        return task

    def loads(self, coloring: Sequence[int]) -> Iterator[Linear]:
        for v, row in enumerate(self.into):
            if own := [w for u, w in row if coloring[u] == coloring[v]]:
                constant, *factors = (sum(parts, ZERO) for parts in zip(*((w.constant, *w.factors) for w in own)))
                yield Linear(constant, tuple(factors))

    def sums(self, limits: Limits) -> set[Linear]:
        """Of every set of arcs into one vertex, if it varies and is not always above 1."""
        found = set()
        for row in {tuple(sorted(w for _, w in row)) for row in self.into if any(any(w.factors) for _, w in row)}:
            unit = lcm(*(part.denominator for w in row for part in (w.constant, *w.factors)))
            sums = {(0,) * (1 + len(row[0].factors))}
            for w in row:
                limits.spend(3 * len(sums))
                step = [int(part * unit) for part in (w.constant, *w.factors)]
                longer = (tuple(a + b for a, b in zip(each, step)) for each in sums)
                sums |= {each for each in longer if each[0] + sum(min(0, part) for part in each[1:]) <= unit}
            limits.spend(5 * len(sums))
            found |= {
                Linear(Fraction(constant, unit), tuple(Fraction(part, unit) for part in factors))
                for constant, *factors in sums
                if any(factors) and constant + sum(max(0, part) for part in factors) >= unit
            }
        return found


def parameters_of(drawing: Drawing) -> list[str]:
    """Those that some weight depends on."""
    return sorted({name for arc in drawing.arcs.values() if arc.formula for name in arc.formula.names})


def check_parameters(drawing: Drawing, names: Iterable[str]) -> None:
    known = sorted({*parameters_of(drawing), *(drawing.about.parameters or {})})
    for name in names:
        if name not in known:
            there = f"it has {listed([*map(quoted, known)])}" if known else "give some arc a weight such as t or 1 - t"
            raise InputError(f"the graph has no parameter {quoted(name)}; {there}")


def phases_of(
    family: Family, limits: Limits, on_progress: Callable[[Fraction], None] = lambda done: None
) -> list[Phase]:
    """Of a family with one parameter, in order. At a limit, LimitReached is raised."""
    cuts = sorted({ZERO, ONE, *((1 - each.constant) / each.factors[0] for each in family.sums(limits))})
    cells = [ZERO, *(value for a, b in pairwise(cuts) for value in ((a + b) / 2, b))]  # the even ones are points
    best: list[list[int]] = [[] for _ in cells]  # the coloring with the fewest colors that is known to be valid there
    chi = [len(family.names) + 1] * len(cells)

    def offer(first: int, task: Task) -> None:
        """A coloring that is valid on a cell stays so up to some cell, and is invalid from there on."""
        loads = set(family.loads(task.coloring))
        end = bisect_left(cells, True, first, key=lambda cell: any(load.at((cell,)) >= 1 for load in loads))
        limits.spend(50 * len(loads) + end - first)
        for cell in range(first, end):
            if task.upper < chi[cell]:
                chi[cell], best[cell] = task.upper, task.coloring

    # The cells before `first` are settled, and from there on `chi` never falls. The stride of a proof doubles when
    # it holds and halves when it fails, since runs that lie side by side are about equally long.
    first, stride = 0, len(cells)
    while first < len(cells):
        on_progress(cells[first])
        if chi[first] > len(family.names):
            offer(first, family.solved([(cells[first],)], limits))
        run = min(stride, bisect_right(chi, chi[first], first) - first)
        span = [(cells[first],), (cells[first + run - 1],)]
        if chi[first] <= 1 or (fewer := family.solved(span, limits, chi[first] - 1)).lower >= chi[first]:
            first, stride = first + run, max(stride, 2 * run)
        elif run > 1:
            stride = run // 2
        else:
            offer(first, fewer)
    phases = []
    for colors, group in groupby(range(len(cells)), chi.__getitem__):
        inside = list(group)
        low, high, shown = inside[0], inside[-1], inside[len(inside) // 2]
        ends, coloring = "[("[low % 2] + "])"[high % 2], dict(zip(family.names, best[shown]))
        start, end = cuts[low // 2], cuts[(high + 1) // 2]
        phases.append(Phase(start=start, end=end, ends=ends, chi=colors, at=cells[shown], coloring=coloring))
    return phases
