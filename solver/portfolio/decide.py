"""Do k colors suffice? Peel the graph, split what is left, and race the methods on each part."""

from collections.abc import Callable, Sequence
from functools import cached_property
from math import factorial
from typing import TYPE_CHECKING, NamedTuple

from solver.algorithms.precision import Precision
from solver.core.coloring import compact, first_fit, overloaded
from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.core.race import Entrant, Race, Trial, as_long_as, first_answer, within
from solver.decomposition.heuristics import quick_decomposition
from solver.decomposition.tree import Decomposition
from solver.portfolio import windows
from solver.portfolio.answer import Answer
from solver.portfolio.backtracking import Search
from solver.portfolio.learning import Learning
from solver.portfolio.peeling import peel
from solver.portfolio.prices import MOST_VERTICES
from solver.portfolio.repair import Repair
from solver.portfolio.sweep import Sweep, TooWide

if TYPE_CHECKING:
    from solver.portfolio.prices.decide import DenseSolver

_SMALL = 100  # vertices; up to here the search leads, and beyond it the methods that take linear time
# Loading the kernels takes as long as 60,000 of work. They are left out for a quarter of that, unless the search
# forecasts so many dead ends, at 50 each, that it has no hope.
_WORK_WITHOUT_KERNELS, _LONG_SEARCH = 16_000, 3000
_MOST_SEARCHED = 4000  # vertices; the search needs memory in their square
_MOST_PAIRS_LEARNED = 500_000  # of a vertex and a color; clause learning takes about 100 bytes for each
_MOST_BAG_COLORINGS = 3 * 10**6  # up to renaming; listing more for a single bag takes many seconds
_MOST_TABLE_WORK = 40 * 10**6  # keeps the tables within a few hundred megabytes
_TABLES_WAIT = 30_000  # work; on a large part the other methods mostly finish within this
_MOST_PARTS_KEPT = 100  # each holds a search with its caches; a graph with more parts has mostly small ones
_LEAST_PROBED = 300  # vertices; from here one window costs less than peeling, which it often spares
_STALL = 1000  # work; a sweep that gets no further in this long has usually met a spot with no coloring
_SWEEP_PACE = 4  # work for each vertex and arc passed; about twice that of a sweep that meets no dead end
_SWEEP_ALLOWANCE = 3000  # work; enough to get past a hard spot near the start, or to refute a window there
_PAST_THE_STALL = 3  # vertices that a window takes in beyond that spot; most of the cause lies before it


class _PartAnswer(NamedTuple):
    vertices: list[int]
    answer: Answer  # in the part's own numbering


class Decider:
    def __init__(self, graph: Graph, limits: Limits) -> None:
        self.graph, self.limits = graph, limits
        self._parts: dict[tuple[int, ...], _Part] = {}

    def decide(self, colors: int, hint: Sequence[int]) -> Trial[Answer]:
        """Whether the colors suffice. `hint` is any coloring to start from: it may use more colors, or be invalid."""
        graph = self.graph
        if len(graph) >= _LEAST_PROBED:
            window = windows.heaviest_window(graph, colors)
            if (yield from windows.refutes(graph, window, colors, self.limits)):
                return Answer("search", None, window)
        last = peel(graph, colors, self.limits)
        parts = self._parts_without(last) if last else self._components
        color, method, largest = [0] * len(graph), "greedy", 0
        race = Race(self.limits, [Entrant(self._decide_part(part, colors, hint)) for part in parts])
        while race:
            part, answer = yield from race.next_to_finish()
            if answer.coloring is None:
                return Answer(answer.method, None, [part[v] for v in answer.culprits] or part, answer.needed)
            for v, c in zip(part, answer.coloring):
                color[v] = c
            if len(part) > largest:
                method, largest = answer.method, len(part)
        return Answer(method, first_fit(graph, last, color) if last else color)

    @cached_property
    def _components(self) -> list[list[int]]:
        size = len(self.graph)
        if size and 2 * min(map(len, self.graph.into)) >= size:
            return [list(range(size))]  # too dense to fall apart
        return self._parts_without([])

    def _parts_without(self, peeled: list[int]) -> list[list[int]]:
        graph, seen = self.graph, [False] * len(self.graph)
        for v in peeled:
            seen[v] = True
        self.limits.spend(len(graph) + graph.size // 10)
        return [sorted(graph.reached_from(v, seen)) for v in range(len(graph)) if not seen[v]]

    def _decide_part(self, vertices: list[int], colors: int, hint: Sequence[int]) -> Trial[_PartAnswer]:
        key = tuple(vertices)
        part = self._parts.get(key)
        if part is None:
            graph = self.graph if len(vertices) == len(self.graph) else self.graph.induced(vertices)
            self.limits.spend(len(graph) + graph.size // 5)
            part = _Part(graph, self.limits)
            if len(self._parts) < _MOST_PARTS_KEPT:
                self._parts[key] = part
        return _PartAnswer(vertices, (yield from part.decide(colors, compact([hint[v] for v in vertices]))))


class _Part:
    """A connected graph, with what can be kept from one number of colors to the next."""

    def __init__(self, graph: Graph, limits: Limits) -> None:
        self._graph, self._limits = graph, limits

    @cached_property
    def _search(self) -> Search:
        return Search(self._graph, self._limits)

    @cached_property
    def _sweep(self) -> Sweep:
        return Sweep(self._graph, self._limits)

    @cached_property
    def _tree(self) -> Decomposition:
        return quick_decomposition(self._graph, self._limits)

    @cached_property
    def _dense(self) -> "DenseSolver":
        from solver.portfolio.prices.decide import DenseSolver  # here, so that an easy graph does not wait for it

        return DenseSolver(self._graph, self._limits)

    def decide(self, colors: int, hint: list[int]) -> Trial[Answer]:
        size = len(self._graph)
        if max(hint) <= colors and not overloaded(self._graph, hint):
            return Answer("greedy", hint)
        repair = Repair(self._graph, colors, hint, self._limits)
        search, local, tables = self._by_search(colors), self._by_repair(repair), self._by_tables(colors)
        entrants: list[Entrant[Answer | None]]
        # The likeliest method starts alone. The others wait about as long as they take to set up, which spares easy
        # parts that cost; and every share is large enough that a wrong guess loses only a small factor.
        if size <= _SMALL:
            entrants = [Entrant(search, share=3), Entrant(local, delay=200), Entrant(tables, share=1.5, delay=3000)]
        else:
            sweep = self._by_sweep(colors)
            if answer := (yield from self._while_advancing(sweep, colors)):
                return answer
            entrants = [
                Entrant(sweep),
                Entrant(local, share=1.5),
                Entrant(self._by_learning(colors), share=4, delay=500 + size),
                Entrant(self._by_windows(colors, repair), share=0.5, delay=3 * size),
                Entrant(tables, delay=10 * size + _TABLES_WAIT),
                Entrant(search, delay=30 * size if size <= _MOST_SEARCHED else _MOST_TABLE_WORK),
            ]
        race = Race(self._limits, entrants)
        outcome = first_answer(race)
        if size <= MOST_VERTICES:
            if answer := (yield from as_long_as(self._may_be_easy(), outcome)):
                return answer
            for entrant in self._dense.entrants(colors, hint):
                race.enter(entrant)
        return (yield from outcome)

    def _may_be_easy(self) -> Callable[[], bool]:
        limits = self._limits
        least = limits.work + len(self._graph) ** 2  # about what setting the kernels up takes

        def spared() -> bool:
            unused = "_dense" not in vars(self)
            return unused and limits.work < _WORK_WITHOUT_KERNELS and self._search.forecast < _LONG_SEARCH

        return lambda: limits.work < least or spared()

    def _by_search(self, colors: int) -> Trial[Answer | None]:
        return Answer("search", (yield from self._search.decide(colors)))

    def _by_repair(self, repair: Repair) -> Trial[Answer | None]:
        return Answer("local search", (yield from repair.run()))

    def _by_tables(self, colors: int) -> Trial[Answer | None]:
        """Algorithm 2, in ever longer stretches; each goes on from the rows that the last one finished."""
        size, limits = self._tree.width + 1, self._limits
        if colors**size // factorial(min(colors, size)) > _MOST_BAG_COLORINGS:
            return None
        program = Precision(self._graph, self._tree, colors, limits)
        # The first stretch fits an easy tree; growing by half bounds the work that is lost at the end of each.
        stretch, left = 2000 + 20 * len(self._graph), _MOST_TABLE_WORK + 500 * len(self._graph)
        while left > 0:
            yield
            row = None
            with limits.quota(stretch):
                row = program.solve()
            if row is not None:
                return Answer("precision", program.read_back() if row else None)
            left, stretch = left - stretch, stretch * 3 // 2
        return None

    def _by_sweep(self, colors: int) -> Trial[Answer | None]:
        """Sweep along the graph. Where that stalls, try to refute the last few vertices by search, which is quicker."""
        sweep, limits = self._sweep, self._limits
        trial, spot, size, quota = sweep.decide(colors), -1, 0, _STALL
        try:
            while (found := (yield from within(quota, limits, trial))) is None:
                if spot != sweep.reached[colors]:
                    spot, size, quota = sweep.reached[colors], windows.first_size(colors), _STALL
                elif size < 2 * spot:
                    window = sweep.order[max(0, spot - size) : spot + _PAST_THE_STALL]
                    if (yield from windows.refutes(self._graph, window, colors, limits)):
                        return Answer("search", None, window)
                    size, quota = size + size // 2, 2 * quota
        except TooWide:
            return None
        if not found:
            return Answer("sweep", None, sweep.order[: sweep.reached[colors] + 1])
        return Answer("sweep", found)

    def _while_advancing(self, sweep: Trial[Answer | None], colors: int) -> Trial[Answer | None]:
        """The sweep runs alone as long as it keeps pace, which spares a long thin graph all other methods."""
        pace = _SWEEP_PACE * (1 + self._graph.size / len(self._graph))
        spent = 0
        while spent <= _SWEEP_ALLOWANCE + pace * self._sweep.reached.get(colors, 0):
            if answer := (yield from within(_STALL, self._limits, sweep)):
                return answer
            spent += _STALL
        return None

    def _by_learning(self, colors: int) -> Trial[Answer | None]:
        if len(self._graph) * colors > _MOST_PAIRS_LEARNED:
            return None
        found = yield from Learning(self._graph, colors, self._limits).decide()
        return None if found is None else Answer("clause learning", found or None)

    def _by_windows(self, colors: int, repair: Repair) -> Trial[Answer | None]:
        window = yield from windows.around_overloads(self._graph, colors, repair.penalty, self._limits)
        return Answer("search", None, window) if window else None
