"""Putting a question to a batch of graphs. The kernel counts; an expression is worked out once for each kind of row."""

import math
import re
import time
from array import array
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import product

import numpy as np
from numpy.typing import NDArray

from solver.core.errors import InputError, fault, quoted
from solver.core.limits import LimitReached, Limits
from solver.portfolio.compiled.kernel import Call, words, zeros
from solver.portfolio.compiled.library import LIBRARY
from solver.portfolio.prices.kernels import census as kernel
from solver.sweeps.expressions import LookUp, Value
from solver.sweeps.instances import BOUNDS, OF_THE_GRAPH, Facts, Instance, lines_of
from solver.sweeps.question import MOST_EXAMPLES, MOST_UNDECIDED, Hit, Question, Totals

Rows = NDArray[np.int64]

_ROOM = 30_000  # rows at a time, which stay in the processor's cache
_BUDGET = 30_000_000  # steps of the kernel between checks of the limits, about 30 ms
_MOST_STEPS = 200_000  # for one χw, about a millisecond; from there on the ordinary solver is better
_MOST_SLOW_WEIGHTINGS = 10**6  # of one graph that the kernel cannot take
_SECONDS_FOR_COMPILING = 120
_COLUMNS = {
    "chi": kernel.CHI,
    "n": kernel.N,
    "arcs": kernel.ARCS,
    "W": kernel.TOTAL,
    "max_degree": kernel.MAX_DEGREE,
    "max_indegree": kernel.MAX_INDEGREE,
    "heavy_degree": kernel.HEAVY_DEGREE,
}


def await_kernel(limits: Limits) -> str:
    """Wait for machine code, which is worth it for all but the smallest sweep. Says why there is none, if so."""
    LIBRARY.warm(outlive=True)
    end = time.monotonic() + _SECONDS_FOR_COMPILING
    while not (LIBRARY.kernels or LIBRARY.why_unavailable) and time.monotonic() < end:
        LIBRARY.fetch()
        limits.check()
        time.sleep(0 if LIBRARY.kernels else 0.1)
    return "" if LIBRARY.kernels else LIBRARY.why_unavailable or "compiling takes too long"


def run_batch(text: bytes, question: Question, check: Callable[[], None] = lambda: None, first_line: int = 1) -> Totals:
    """`text` has a graph on each line, and ends with a newline. `check` is called often, and may raise to stop."""
    return _Batch(text, question, check, first_line).run()


class _Batch:
    def __init__(self, text: bytes, question: Question, check: Callable[[], None], first_line: int) -> None:
        self._text, self._question, self._check, self._first_line = text, question, check, first_line
        self._totals, self._last_found = Totals(graphs=text.count(b"\n")), -1
        self._columns = [column for name, column in _COLUMNS.items() if name in question.names]
        if not question.names.isdisjoint(OF_THE_GRAPH + BOUNDS):
            self._columns.append(kernel.GRAPH)
        if not question.names.isdisjoint(BOUNDS):
            self._columns.append(kernel.CODE)
        self._graph_facts = lru_cache(4)(lambda graph: Facts(self._instance(graph, 0), question.seconds))

    def run(self) -> Totals:
        for rows in self._rows():
            odd = rows[:, kernel.CHI] < 0
            if not odd.any():
                self._take(rows)
                continue
            start = 0
            for at in np.flatnonzero(odd).tolist():  # in order, so that a graph is found only once
                self._take(rows[start:at])
                self._take_slowly(rows[at].tolist())
                start = at + 1
            self._take(rows[start:])
        return self._totals

    def _rows(self) -> Iterator[Rows]:
        state = _state(self._text, self._question)
        call, rows = Call(kernel.census, state, Limits(memory_mb=None)), np.frombuffer(state.rows, np.int64)  # type: ignore[call-overload]
        more = True
        while more:
            self._check()
            more = call.turn(_BUDGET if LIBRARY.kernels else _BUDGET // 100) < 0
            yield rows[: kernel.WIDTH * state.scalars[kernel.ROWS]].reshape(-1, kernel.WIDTH)
            state.scalars[kernel.ROWS] = 0

    def _take(self, rows: Rows) -> None:
        if not len(rows):
            return
        kinds = np.zeros(len(rows), np.int64)
        for column in self._columns:
            kinds = _numbered(kinds * len(rows) + _numbered(rows[:, column]))
        counts, samples = np.bincount(kinds), np.zeros(kinds.max() + 1, np.int64)
        samples[kinds] = np.arange(len(rows))
        failing = np.zeros(len(counts), bool)
        for kind in sorted(np.flatnonzero(counts).tolist(), key=samples.item):
            row = rows[samples[kind]].tolist()
            self._check()
            failing[kind] = self._fails(self._look_up(row), int(counts[kind]), lambda row=row: self._instance(*row[:2]))  # type: ignore[misc]
        hits = rows[failing[kinds]]
        hits = hits[np.diff(hits[:, kernel.GRAPH], prepend=self._last_found) != 0]
        if len(hits):
            self._totals.found += len(hits)
            self._last_found = int(hits[-1, kernel.GRAPH])
            for row in hits[np.lexsort((hits[:, kernel.ARCS], hits[:, kernel.N]))[:MOST_EXAMPLES]].tolist():
                self._keep(row[kernel.N], row[kernel.ARCS], lambda row=row: self._instance(*row[:2]))  # type: ignore[misc]

    def _take_slowly(self, row: list[int]) -> None:
        """An instance that is too hard for the kernel; or a graph that is too large for it, or a bad line."""
        graph, weights = row[kernel.GRAPH], self._question.weights
        instances: Iterator[Instance] = iter(
            [self._instance(graph, row[kernel.CODE])] if row[kernel.CHI] == kernel.TOO_HARD else []
        )
        if row[kernel.CHI] == kernel.UNREAD:
            code, lines = self._codes[graph].decode("latin-1"), self._lines(graph)
            if len(weights) ** lines > _MOST_SLOW_WEIGHTINGS:
                raise fault(self._first_line + graph, f"{len(weights)} weights on {lines:,} edges or arcs are hopeless")
            instances = (Instance(code, each) for each in product(weights, repeat=lines))
        for instance in instances:
            self._check()
            facts = Facts(instance, self._question.seconds)
            if self._fails(facts, 1, lambda instance=instance: instance) and graph != self._last_found:  # type: ignore[misc]
                self._totals.found += 1
                self._last_found = graph
                self._keep(len(facts.graph), facts.graph.size, lambda instance=instance: instance)  # type: ignore[misc]

    def _fails(self, look_up: LookUp, count: int, instance: Callable[[], Instance]) -> bool:
        """Enter `count` instances that are alike in the totals, and say whether they break the claim."""
        question, totals = self._question, self._totals
        try:
            if not question.where(look_up):
                return False
            value = question.asked(look_up)
        except LimitReached:
            totals.undecided += count
            totals.hard = [*totals.hard, instance()][:MOST_UNDECIDED]
            return False
        except (ArithmeticError, ValueError) as error:
            cause = "it divides by zero" if isinstance(error, ZeroDivisionError) else error
            raise InputError(f"an expression has no value for the graph {quoted(instance().code)}: {cause}") from None
        totals.instances += count
        if not question.is_claim:
            totals.tally[_text_of(value)] += count
        return question.is_claim and not value

    def _keep(self, n: int, arcs: int, instance: Callable[[], Instance]) -> None:
        hits = self._totals.hits
        if len(hits) < MOST_EXAMPLES or (n, arcs) < hits[-1][:2]:
            hits[:] = sorted([*hits, Hit(n, arcs, instance())])[:MOST_EXAMPLES]

    def _look_up(self, row: list[int]) -> LookUp:
        own = lru_cache(1)(lambda: Facts(self._instance(*row[:2]), self._question.seconds))

        def look_up(name: str) -> Value:
            if name in _COLUMNS:
                return Fraction(row[kernel.TOTAL], self._question.unit) if name == "W" else row[_COLUMNS[name]]
            return (own() if name in BOUNDS else self._graph_facts(row[kernel.GRAPH]))(name)

        return look_up

    @cached_property
    def _codes(self) -> list[bytes]:
        return self._text.split(b"\n")

    def _lines(self, graph: int) -> int:
        code = self._codes[graph].decode("latin-1")
        try:
            if not re.fullmatch(r"[&:]?[?-~]+", code):
                raise InputError(f"{quoted(code)} is not graph6, sparse6 or digraph6")
            return len(lines_of(code)[1])
        except InputError as error:
            raise fault(self._first_line + graph, str(error).removeprefix("line 1: ")) from None

    def _instance(self, graph: int, code: int) -> Instance:
        weights = self._question.weights
        digits = (code // len(weights) ** line % len(weights) for line in range(self._lines(graph)))
        return Instance(self._codes[graph].decode(), tuple(weights[digit] for digit in digits))


def _state(text: bytes, question: Question) -> kernel.Census:
    size, base, unit = kernel.MOST_VERTICES, len(question.weights), question.unit
    weights = [int(weight * unit) for weight in question.weights]
    most_lines = size * size if base == 1 else int(62 / math.log2(base))
    heavy, total = question.where.most("heavy_degree"), question.where.most("W")
    characters = array("q")
    characters.frombytes(np.frombuffer(text, np.uint8).astype(np.int64).data.cast("B"))
    scalars, bit_index = zeros(kernel.DEPTH + 1), zeros(size)
    scalars[kernel.GRAPH] = scalars[kernel.DEPTH] = -1
    for bit in range(size):
        bit_index[((1 << bit) * kernel.DE_BRUIJN & 0xFFFFFFFF) >> 27] = bit
    return kernel.Census(
        text=characters,
        length=len(text),
        weights=words(weights),
        base=base,
        unit=unit,
        wants_chi=int("chi" in question.names),
        most_heavy=size if heavy is None else max(-1, min(size, math.floor(heavy))),
        most_total=size * size * unit if total is None else max(-1, min(size * size * unit, math.floor(total * unit))),
        most_lines=most_lines,
        most_steps=_MOST_STEPS,
        room=_ROOM,
        rows=zeros(_ROOM * kernel.WIDTH),
        scalars=scalars,
        bit_index=bit_index,
        weight=words(weights[:1] * size * size),
        place=words([base**line for line in range(most_lines)]),
        **{name: zeros(size * size + 1) for name in ("tail", "head", "digit")},
        **{name: zeros(size + 1) for name in ("into", "out", "heavy", "load", "color", "used", "members")},
    )


def _numbered(values: Rows) -> Rows:
    """Numbers below len(values), which are equal just where the values are."""
    least = values.min()
    return values - least if values.max() - least < len(values) else np.unique(values, return_inverse=True)[1]


def _text_of(value: Value) -> str:
    """An irrational root is given to six places."""
    long = isinstance(value, Fraction) and value.denominator > 10**50
    return f"{float(value):.6f}" if long else str(value).lower()
