"""Calling the kernels on lines of graph6, sparse6 and digraph6."""

import math
import time
from array import array
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.core.limits import Limits
from solver.portfolio.compiled.kernel import Call, Ints, words, zeros
from solver.portfolio.compiled.library import LIBRARY
from solver.portfolio.prices.kernels import census, shape

Numbers = NDArray[np.int64]
Check = Callable[[], None]  # is called often, and may raise to stop

MEASURES = {  # of a graph without its weights, the cheapest first
    "n": shape.N,
    "arcs": shape.ARCS,
    "lines": shape.LINES,
    "max_degree": shape.MAX_DEGREE,
    "max_indegree": shape.MAX_INDEGREE,
    "girth": shape.GIRTH,
    "planar": shape.PLANAR,
    "treewidth": shape.TREEWIDTH,
}
MOST_ARCS = census.MOST_VERTICES**2

_ROOM = 30_000  # rows at a time, which stay in the processor's cache
_BUDGET = 30_000_000  # steps of a kernel between checks of the limits, about 30 ms
_PLAIN_BUDGET = _BUDGET // 100  # plain Python is that much slower
_MOST_STEPS = 200_000  # for one χw, about a millisecond; from there on the ordinary solver is better
_MOST_ELIMINATIONS = 20_000  # for one treewidth, about 10 ms; likewise
_CODE_BITS = 62  # that number a weighting within a machine word
_SECONDS_FOR_COMPILING = 120


class Caps(NamedTuple):
    """What the weightings of a graph must keep within. The totals are multiples of the weights' unit."""

    most_heavy: int = census.MOST_VERTICES
    least_total: int = 0
    most_total: int = 2**_CODE_BITS


SKIPPED = Caps(most_heavy=-1)


def await_kernel(limits: Limits) -> str:
    """Wait for machine code, which is worth it for all but the smallest sweep. Says why there is none, if so."""
    LIBRARY.warm(outlive=True)
    end = time.monotonic() + _SECONDS_FOR_COMPILING
    while not (LIBRARY.kernels or LIBRARY.why_unavailable) and time.monotonic() < end:
        LIBRARY.fetch()
        limits.check()
        time.sleep(0 if LIBRARY.kernels else 0.1)
    return "" if LIBRARY.kernels else LIBRARY.why_unavailable or "compiling takes too long"


class Codes:
    """`text` has a graph on each line, and ends with a newline. A kernel may answer TOO_HARD or UNREAD."""

    def __init__(self, text: bytes, check: Check) -> None:
        self.count, self._check = text.count(b"\n"), check
        self._characters = _words(np.frombuffer(text, np.uint8))

    def measured(self, name: str, wanted: NDArray[np.bool_]) -> Numbers:
        """One of MEASURES for each graph; 0 where it is not wanted."""
        size = census.MOST_VERTICES
        state = shape.Shape(
            reader=self._state([Fraction(1)], np.zeros((0, len(SKIPPED)), np.int64), room=0),
            measure=MEASURES[name],
            most_steps=_MOST_ELIMINATIONS,
            values=_words(wanted),
            near=zeros(size * size),
            dead_ends=zeros(shape.DEAD_ENDS),
            face=zeros(size * shape.MOST_FACES),
            **{name: zeros(shape.MOST_FACES) for name in ("face_length", "face_set")},
            **{name: zeros(size) for name in ("left", "untried", "border", "path", "parent")},
        )
        call = Call(shape.shape, state, Limits(memory_mb=None))
        while self._turn(call):
            pass
        return _view(state.values)

    def chi(self, weight: Fraction, wanted: NDArray[np.bool_]) -> Numbers:
        """χw for each graph, with this weight on all of its lines; where it is not wanted, it means nothing."""
        values = np.zeros(self.count, np.int64)
        for rows in self.rows([weight], np.where(wanted[:, None], Caps(), SKIPPED), chi=True):
            values[rows[:, census.GRAPH]] = rows[:, census.CHI]
        return values

    def rows(self, weights: Sequence[Fraction], caps: Numbers, chi: bool, extremes: bool = False) -> Iterator[Numbers]:
        """One for each weighting within its graph's row of `caps`. Each array is overwritten by the next."""
        state = self._state(weights, caps, _ROOM)._replace(wants_chi=int(chi), wants_extremes=int(extremes))
        call, rows = Call(census.census, state, Limits(memory_mb=None)), _view(state.rows).reshape(-1, census.WIDTH)
        more = True
        while more:
            more = self._turn(call)
            yield rows[: state.scalars[census.ROWS]]
            state.scalars[census.ROWS] = 0

    def _turn(self, call: Call) -> bool:
        """Whether another is needed."""
        self._check()
        return call.turn(_BUDGET if LIBRARY.kernels else _PLAIN_BUDGET) < 0

    def _state(self, offered: Sequence[Fraction], caps: Numbers, room: int) -> census.Census:
        size, base, unit = census.MOST_VERTICES, len(offered), math.lcm(*(each.denominator for each in offered))
        weights = [int(weight * unit) for weight in offered]
        most_lines = MOST_ARCS if base == 1 else int(_CODE_BITS / math.log2(base))
        scalars, bit_index = zeros(census.DEPTH + 1), zeros(size)
        scalars[census.GRAPH] = scalars[census.DEPTH] = -1
        for bit in range(size):
            bit_index[((1 << bit) * census.DE_BRUIJN & 0xFFFFFFFF) >> 27] = bit
        return census.Census(
            text=self._characters,
            length=len(self._characters),
            weights=words(weights),
            base=base,
            unit=unit,
            wants_chi=0,
            wants_extremes=0,
            most_lines=most_lines,
            most_steps=_MOST_STEPS,
            room=room,
            rows=zeros(room * census.WIDTH),
            scalars=scalars,
            bit_index=bit_index,
            weight=words(weights[:1] * MOST_ARCS),
            place=words([base**line for line in range(most_lines)] if base > 1 else []),
            **{name: _words(column) for name, column in zip(Caps._fields, caps.T)},
            **{name: zeros(MOST_ARCS + 1) for name in ("tail", "head", "digit")},
            **{name: zeros(size + 1) for name in ("into", "out", "heavy", "load", "color", "used", "members")},
        )


def _view(numbers: Ints) -> Numbers:
    assert isinstance(numbers, array)
    return np.frombuffer(numbers, np.int64)


def _words(values: NDArray[np.generic]) -> Ints:
    numbers = zeros(len(values))
    _view(numbers)[:] = values
    return numbers


class Kinds(NamedTuple):
    """Rows that are equal are of one kind. Kinds count from 0."""

    of_rows: Numbers
    counts: Numbers  # for each kind
    samples: Numbers  # a row of each


def kinds_of(columns: Sequence[Numbers], length: int) -> Kinds:
    kinds = np.zeros(length, np.int64)
    for column in columns:
        kinds = _numbered(kinds * (numbers := _numbered(column)).max() + kinds + numbers)
    counts = np.bincount(kinds)
    kinds, counts = (np.cumsum(counts > 0) - 1)[kinds], counts[counts > 0]
    samples = np.zeros(len(counts), np.int64)
    samples[kinds] = np.arange(length)
    return Kinds(kinds, counts, samples)


def _numbered(values: Numbers) -> Numbers:
    """Numbers below len(values), which are equal just where the values are."""
    least = values.min()
    return values - least if values.max() - least < len(values) else np.unique(values, return_inverse=True)[1]
