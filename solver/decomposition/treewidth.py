"""A decomposition at once, and then narrower ones and higher lower bounds, until the two meet."""

import random
from collections.abc import Callable

from solver.core.graph import Graph, components
from solver.core.limits import Limits, Stoppable
from solver.core.race import Entrant, Race, Trial, finish, within
from solver.decomposition.exact import order_within
from solver.decomposition.heuristics import (
    Neighbors,
    contraction_bound,
    copied,
    eliminate,
    least_fill_order,
    quick_decomposition,
    reduce_safely,
)
from solver.decomposition.tree import Decomposition, Elimination, from_elimination

_MOST_SEARCHED = 3000  # vertices of one reduced component; beyond, the exact search's sets are too long to be quick
_MOST_EXACT_WORK = 200 * 10**6  # for one width; keeps its tables within about a gigabyte
_WORK_FOR_NARROWED = 300_000  # about a third of a second, which a person barely waits for


class Treewidth:
    """`tree` and `lower` hold at every moment, so that a limit may end `narrow` anywhere."""

    def __init__(self, graph: Graph, limits: Limits, on_progress: Callable[["Treewidth"], None] | None = None) -> None:
        self._graph, self._limits, self._on_progress = graph, limits, on_progress
        self.tree = Decomposition([range(len(graph))], [])
        self.lower = min(self.tree.width, 1 if graph.size else 0)
        self.stopped: str | None = None
        self._safe: Elimination = []
        self._parts: list[Neighbors] = []  # what the safe rules leave
        self._orders: list[Elimination] = []  # the best for each part

    @property
    def optimal(self) -> bool:
        return self.lower == self.tree.width

    def narrow(self) -> Trial[None]:
        limits = self._limits
        self.tree = quick_decomposition(self._graph, limits)
        self._report()
        yield
        near = copied(dict(enumerate(self._graph.neighbors)))
        if not self.optimal:
            self._prove_lower(contraction_bound(near, limits))
        if self.optimal:
            return
        yield
        self._safe, lower = reduce_safely(near, self.lower, limits)
        self._parts = [{v: near[v] for v in part} for part in components(near, near)]
        topmost = {v: i for i, bag in reversed(list(enumerate(self.tree.order))) for v in self.tree.bags[bag]}
        for part in self._parts:
            self._orders.append(self._eliminated(part, sorted(part, key=topmost.__getitem__, reverse=True)))
            yield
        self._prove_lower(max([lower, *(contraction_bound(part, limits) for part in self._parts)]))
        self._assemble()
        # Only the exact search can raise the lower bound, so it has the larger share, after a greedy order or so.
        race = Race(
            limits, [Entrant(self._by_random_orders()), Entrant(self._by_exact_search(), share=2, delay=10 * len(near))]
        )
        while not self.optimal:
            yield from race.next_to_finish()

    def _by_random_orders(self) -> Trial[None]:
        rng = random.Random(0)
        while not self.optimal:
            i = self._widest()
            order = yield from least_fill_order(self._parts[i], _width(self._orders[i]) - 1, rng, self._limits)
            self._offer(i, order)
            yield

    def _by_exact_search(self) -> Trial[None]:
        while not self.optimal:
            i, width = self._widest(), self.lower
            if len(self._parts[i]) > _MOST_SEARCHED:
                break
            fits = yield from within(_MOST_EXACT_WORK, self._limits, self._fits(i, width))
            if fits is None:
                break
            if not fits:
                self._prove_lower(width + 1)

    def _fits(self, i: int, width: int) -> Trial[bool]:
        order = yield from order_within(self._parts[i], width, self._limits)
        self._offer(i, order)
        return order is not None

    def _widest(self) -> int:
        widths = list(map(_width, self._orders))
        self._limits.spend(sum(map(len, self._orders)) // 10)
        return widths.index(max(widths))

    def _eliminated(self, part: Neighbors, order: list[int]) -> Elimination:
        near, elimination = copied(part), []
        for v in order:
            self._limits.spend(3 + len(near[v]) ** 2 // 30)
            elimination.append((v, eliminate(near, v)))
        return elimination

    def _offer(self, i: int, order: list[int] | None) -> None:
        if order and _width(elimination := self._eliminated(self._parts[i], order)) < _width(self._orders[i]):
            self._orders[i] = elimination
            self._assemble()

    def _assemble(self) -> None:
        if max(map(_width, [self._safe, *self._orders])) < self.tree.width:
            self.tree = from_elimination([*self._safe, *(step for order in self._orders for step in order)])
            self._report()

    def _prove_lower(self, lower: int) -> None:
        if lower > self.lower:
            self.lower = lower
            self._report()

    def _report(self) -> None:
        if self._on_progress:
            self._on_progress(self)


def _width(elimination: Elimination) -> int:
    return max([len(later) for _, later in elimination], default=0)


def narrowed(graph: Graph, limits: Limits) -> Decomposition:
    """The best decomposition that a fraction of a second finds."""
    search = Treewidth(graph, limits)
    finish(within(_WORK_FOR_NARROWED, limits, search.narrow()))
    return search.tree


def narrowest(graph: Graph, limits: Limits, on_progress: Callable[[Treewidth], None] | None = None) -> Treewidth:
    """Until the width is proved optimal, or a limit is reached."""
    search = Treewidth(graph, limits, on_progress)
    with Stoppable() as block:
        finish(search.narrow())
    search.stopped = block.stopped
    return search
