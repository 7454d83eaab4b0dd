"""Putting a question to a batch of graphs. The kernel counts; an expression is worked out once for each kind of row."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import partial
from itertools import product

import numpy as np

from solver.core.errors import InputError, fault, quoted
from solver.core.limits import LimitReached
from solver.portfolio.prices.kernels import census
from solver.sweeps.counting import Check, Numbers, kinds_of
from solver.sweeps.expressions import LookUp, Value
from solver.sweeps.instances import Facts, Instance
from solver.sweeps.question import MOST_EXAMPLES, MOST_UNDECIDED, Hit, Question, Totals
from solver.sweeps.table import GraphTable
from solver.sweeps.values import COLUMNS, counts_for, is_of_the_graph, value_of

_MOST_SLOW_WEIGHTINGS = 10**6  # of one graph that the kernel cannot take; about an hour
_PLACES = 6  # of an irrational value in a tally
_IRRATIONAL = 10**50  # as a denominator; only the approximation of a root has so large a one


def run_batch(text: bytes, question: Question, check: Check, numbers: Sequence[int] = ()) -> Totals:
    """The arguments are those of a `GraphTable`."""
    return _Batch(GraphTable(text, question, check, numbers), question, check).run()


class _Batch:
    def __init__(self, table: GraphTable, question: Question, check: Check) -> None:
        self._table, self._question, self._check = table, question, check
        self._totals, self._last_found = Totals(graphs=table.codes.count), -1
        self._counts = counts_for(question.names)

    def run(self) -> Totals:
        extremes = any(COLUMNS.get(count, 0) >= census.HEAVIEST for count in self._counts)
        for rows in self._table.codes.rows(self._question.weights, self._table.caps, "chi" in self._counts, extremes):
            start = 0
            for at in np.flatnonzero(rows[:, census.CHI] < 0).tolist():  # in order, so that a graph is found only once
                self._take(rows[start:at])
                self._take_slowly(rows[at].tolist())
                start = at + 1
            self._take(rows[start:])
        return self._totals

    def _take(self, rows: Numbers) -> None:
        if not len(rows):
            return
        columns = {
            count: rows[:, COLUMNS[count]] if count in COLUMNS else self._table.column(count)[rows[:, census.GRAPH]]
            for count in self._counts
        }
        kinds = kinds_of(list(columns.values()), len(rows))
        failing = np.zeros(len(kinds.counts), bool)
        for kind in np.argsort(kinds.samples).tolist():
            self._check()
            at = kinds.samples[kind]
            look_up = self._look_up({count: int(column[at]) for count, column in columns.items()})
            failing[kind] = self._fails(look_up, int(kinds.counts[kind]), partial(self._instance, rows[at].tolist()))
        if failing.any():
            self._found(rows[failing[kinds.of_rows]])

    def _found(self, hits: Numbers) -> None:
        hits = hits[np.diff(hits[:, census.GRAPH], prepend=self._last_found) != 0]
        if len(hits):
            self._totals.found += len(hits)
            self._last_found = int(hits[-1, census.GRAPH])
            n, arcs = (self._table.column(count)[hits[:, census.GRAPH]] for count in ("n", "arcs"))
            for at in np.lexsort((arcs, n))[:MOST_EXAMPLES].tolist():
                self._keep(int(n[at]), int(arcs[at]), partial(self._instance, hits[at].tolist()))

    def _take_slowly(self, row: list[int]) -> None:
        """An instance that is too hard for the kernel; or a graph that is too large for it, or a bad line."""
        graph, weights, table = row[census.GRAPH], self._question.weights, self._table
        if row[census.CHI] == census.TOO_HARD:
            self._solve(graph, self._instance(row))
            return
        lines = table.lines(graph)
        if table.left[graph]:
            if len(weights) ** lines > _MOST_SLOW_WEIGHTINGS:
                raise fault(table.numbers[graph], f"{len(weights)} weights on {lines:,} edges or arcs are hopeless")
            for each in product(weights, repeat=lines):
                self._solve(graph, Instance(table.code(graph), each))

    def _solve(self, graph: int, instance: Instance) -> None:
        self._check()
        facts = Facts(instance, self._question.seconds, self._check)

        def look_up(name: str) -> Value:
            if not is_of_the_graph(name):
                return facts(name)
            return self._look_up({count: int(self._table.column(count)[graph]) for count in counts_for([name])})(name)

        if self._fails(look_up, 1, lambda: instance) and graph != self._last_found:
            self._totals.found += 1
            self._last_found = graph
            self._keep(len(facts.graph), facts.graph.size, lambda: instance)

    def _fails(self, look_up: LookUp, count: int, instance: Callable[[], Instance]) -> bool:
        """Enter `count` instances that are alike in the totals, and say whether they break the claim."""
        question, totals = self._question, self._totals
        try:
            if not question.where(look_up):
                return False
            value = question.asked(look_up)
        except LimitReached:
            totals.undecided += count
            if len(totals.hard) < MOST_UNDECIDED:
                totals.hard.append(instance())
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

    def _look_up(self, counts: Mapping[str, int]) -> LookUp:
        return lambda name: value_of(name, counts, self._question.unit)

    def _instance(self, row: list[int]) -> Instance:
        weights, graph = self._question.weights, row[census.GRAPH]
        digits = (row[census.CODE] // len(weights) ** line % len(weights) for line in range(self._table.lines(graph)))
        return Instance(self._table.code(graph), tuple(weights[digit] for digit in digits))


def _text_of(value: Value) -> str:
    if isinstance(value, Fraction) and value.denominator > _IRRATIONAL:
        whole, places = divmod(round(abs(value) * 10**_PLACES), 10**_PLACES)
        return f"{'-' if value < 0 else ''}{whole}.{places:0{_PLACES}}"
    return str(value).lower()
