"""The graphs of a batch without their weights: what is measured once for each, and which the condition leaves."""

import math
import re
from bisect import bisect_left
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property, lru_cache

import numpy as np

from solver.core.errors import InputError, fault, quoted
from solver.core.limits import LimitReached
from solver.portfolio.prices.kernels import census, shape
from solver.sweeps.counting import MEASURES, MOST_ARCS, SKIPPED, Caps, Check, Codes, Numbers, kinds_of
from solver.sweeps.expressions import Value
from solver.sweeps.instances import Facts, Instance, lines_of
from solver.sweeps.question import Question
from solver.sweeps.spans import Span, may_hold
from solver.sweeps.values import UNDECIDED, counts_for, is_of_the_graph, value_of

_CAPS_KEPT = 4096  # kinds of graphs, which recur from batch to batch


class GraphTable:
    """`text` has a graph on each line, and ends with a newline. `numbers` are those of its lines in their file."""

    def __init__(self, text: bytes, question: Question, check: Check, numbers: Sequence[int] = ()) -> None:
        self._text, self._question, self._check = text, question, check
        self.codes = Codes(text, check)
        self.numbers = numbers or range(1, self.codes.count + 1)
        self.left = np.ones(self.codes.count, bool)  # by the condition
        self.caps = np.tile(caps_for(question), (self.codes.count, 1))
        self._columns: dict[str, Numbers] = {}
        needed = counts_for(filter(is_of_the_graph, question.where.names))
        for count in filter(needed.__contains__, MEASURES):  # so a dear one is measured only where the cheap ones pass
            self.left = self.caps[:, 0] >= 0
            if self.left.any():
                self.column(count)
                self._sift()
        self.left = self.caps[:, 0] >= 0

    def column(self, count: str) -> Numbers:
        """One of MEASURES, or "chromatic", for each graph that is left. It may be UNDECIDED."""
        if count not in self._columns:
            left, codes = self.left, self.codes
            values = codes.chi(Fraction(1), left) if count == "chromatic" else codes.measured(count, left)
            for graph in np.flatnonzero(left & (values < 0)).tolist():
                values[graph] = self._measured_slowly(graph, count)
            self._columns[count] = values
        return self._columns[count]

    def code(self, graph: int) -> str:
        return self._codes[graph].decode("latin-1")

    def lines(self, graph: int) -> int:
        """How many edges or arcs it has. A bad line is named here."""
        try:
            if not re.fullmatch(r"[&:]?[?-~]+", self.code(graph)):
                shown = self._codes[graph].decode(errors="replace")
                raise InputError(f"{quoted(shown)} is not graph6, sparse6 or digraph6")
            return len(lines_of(self.code(graph))[1])
        except InputError as error:
            raise fault(self.numbers[graph], str(error).removeprefix("line 1: ")) from None

    @cached_property
    def _codes(self) -> list[bytes]:
        return self._text.split(b"\n")

    def _sift(self) -> None:
        question, graphs = self._question, np.flatnonzero(self.left)
        kinds = kinds_of([column[graphs] for column in self._columns.values()], len(graphs))
        names = sorted(name for name in question.where.names if self._columns.keys() >= set(counts_for([name])))
        caps = []
        for graph in graphs[kinds.samples].tolist():
            counts, known = {count: int(column[graph]) for count, column in self._columns.items()}, []
            for name in names:
                with suppress(LimitReached):
                    known.append((name, value_of(name, counts, question.unit)))
            caps.append(caps_for(question, *known))
        self.caps[graphs] = np.array(caps)[kinds.of_rows]

    def _measured_slowly(self, graph: int, count: str) -> int:
        self._check()
        lines = self.lines(graph)
        facts = Facts(Instance(self.code(graph), (Fraction(1),) * lines), self._question.seconds, self._check)
        try:
            value = lines if count == "lines" else facts("chi" if count == "chromatic" else count)
        except LimitReached:
            return UNDECIDED
        return shape.NO_CYCLE if value == math.inf else int(value)


@lru_cache(_CAPS_KEPT)
def caps_for(question: Question, *known: tuple[str, Value]) -> Caps:
    """The tightest that the condition gives for graphs with these values."""
    spans, names, caps = {name: Span(value, value) for name, value in known}, question.where.names, Caps()

    def is_ruled_out(name: str, low: Value, high: Value) -> bool:
        return not may_hold(question.where, spans | {name: Span(low, high)})

    if not may_hold(question.where, spans):
        return SKIPPED
    if "heavy_degree" in names:
        degrees = range(1, census.MOST_VERTICES)
        most = bisect_left(degrees, True, key=lambda degree: is_ruled_out("heavy_degree", degree, math.inf))
        caps = caps._replace(most_heavy=most)
    if "W" in names:
        totals, unit = range(MOST_ARCS * question.unit), question.unit
        least = bisect_left(totals, True, key=lambda total: not is_ruled_out("W", 0, Fraction(total, unit)))
        beyond = bisect_left(totals, True, key=lambda total: is_ruled_out("W", Fraction(total, unit), math.inf))
        caps = caps._replace(least_total=least, most_total=beyond - 1)
    return caps
