"""Do k colors suffice for a small graph? Four ways to answer, for the default solver's race."""

from collections.abc import Sequence
from functools import cached_property

from solver.core.coloring import overloaded
from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.core.race import Entrant, Trial, within
from solver.portfolio.answer import Answer
from solver.portfolio.compiled.kernel import Call, words, zeros
from solver.portfolio.prices.classes import Ceiling
from solver.portfolio.prices.kernels import backtrack, cover, tabu
from solver.portfolio.prices.kernels.table import WORD, Table
from solver.portfolio.prices.matrix import no_loads, table_of
from solver.portfolio.prices.pricing import Pricing

_MOST_CLASSES = 1 << 19  # 12 MB at most; one pass over them takes milliseconds, or a good part of a second uncompiled
# Work. On dense graphs both mostly end within a fifth of this; on others, such as Mycielski's, the search does better.
_COVER_LEADS, _TABU_LEADS = 300_000, 150_000
# Work. Of random wireless graphs, whose classes are too large for quick prices, the search ends nearly all within this.
_SEARCH_LEADS = 300_000
_HEAD_START = 20  # of the prices; a symmetric graph is refuted within it, and so spared loading the kernels


class DenseSolver:
    def __init__(self, graph: Graph, limits: Limits) -> None:
        self._graph, self._limits = graph, limits
        self._exact = False

    @cached_property
    def _table(self) -> Table:
        self._limits.spend(50 + self._graph.size // 4 + len(self._graph) ** 2 // 10)
        return table_of(self._graph, self._exact)

    @cached_property
    def _pricing(self) -> Pricing:
        self._limits.spend(100 + len(self._graph) ** 2 // 10)
        return Pricing(self._table, self._limits)

    def entrants(self, colors: int, hint: Sequence[int]) -> list[Entrant[Answer | None]]:
        """The methods for a race. Each has a large share while it is likely to win soon, and then a small one."""
        limits, cover, tabu = self._limits, self.by_cover(colors), self.by_tabu(colors, hint)
        covering = Entrant(within(_COVER_LEADS, limits, cover), share=8, then=Entrant(cover, share=1))
        search = self.by_search(colors)
        return [
            Entrant(self.by_prices(colors), share=12, then=covering),
            Entrant(within(_SEARCH_LEADS, limits, search), share=12, delay=_HEAD_START, then=Entrant(search, share=3)),
            Entrant(within(_TABU_LEADS, limits, tabu), share=5, delay=_HEAD_START, then=Entrant(tabu, share=1)),
        ]

    def by_prices(self, colors: int) -> Trial[Answer | None]:
        """Refute the colors by prices on the vertices. None if even the best prices do not."""
        pricing = self._pricing
        if (yield from pricing.refute(colors)) and (best := pricing.best):
            return Answer("prices", None, [v for v, price in enumerate(best.price) if price], best.colors)
        return None

    def by_cover(self, colors: int) -> Trial[Answer | None]:
        """Decide by covering the vertices with the classes that the prices allow. None if those are too many."""
        while True:
            pricing = self._pricing
            if not pricing.best and (refuted := (yield from self.by_prices(colors))):
                return refuted
            assert pricing.best
            found = yield from self._cover(pricing, pricing.best, colors)
            if not found or not found.coloring or self._accept(found.coloring):
                return found

    def by_search(self, colors: int) -> Trial[Answer | None]:
        """Decide by backtracking. It always answers in the end."""
        size, burden = len(self._graph), self._graph.burden
        heaviest, rows = max(burden) or 1, size + 1
        while True:
            table = self._table
            state = backtrack.Backtrack(
                table=table,
                colors=colors,
                scalars=words([0, 1, 0, backtrack.FIRST_CUTOFF]),
                order=words(list(range(size))),
                color=words([-1] * size),
                blame=words([1 + int(backtrack.BLAME_UNIT * each / heaviest) for each in burden]),
                closed=zeros(size),
                row=zeros(colors),
                members=zeros(colors),
                member=zeros(colors * size),
                closer=words([-1] * (colors * size)),
                number=zeros(rows),
                candidate=zeros(rows * size),
                load=no_loads(table, rows * size),
                left=no_loads(table, rows * size),
                used=zeros(rows),
                earlier_row=zeros(size),
                drops=zeros(size),
                dropped=zeros(size * size),
            )
            state.number[0], state.candidate[:size] = size, state.order  # an unused color is open to every vertex
            self._limits.spend(30 + size)
            yield from Call(backtrack.backtrack, state, self._limits).run()
            if state.scalars[backtrack.DEPTH] < 0:
                return Answer("search", None)
            if self._accept(coloring := [c + 1 for c in state.color]):
                return Answer("search", coloring)

    def by_tabu(self, colors: int, hint: Sequence[int]) -> Trial[Answer | None]:
        """Find a coloring by tabu search from `hint`. It never ends if the colors do not suffice."""
        while True:
            table, size = self._table, len(self._graph)
            state = tabu.Tabu(
                table=table,
                colors=colors,
                color=words([c - 1 if c else colors for c in hint]),
                scalars=words([1, 0, 0]),
                load=no_loads(table, colors * size),
                member=zeros(colors * size),
                number=zeros(colors),
                barred=zeros(colors * size),
                penalty=words([1] * size),
            )
            self._limits.spend(30 + size)
            yield from Call(tabu.tabu, state, self._limits).run()
            if self._accept(coloring := [c + 1 for c in state.color]):
                return Answer("tabu search", coloring)

    def _accept(self, coloring: list[int]) -> bool:
        """Whether a kernel's coloring is valid. If not, rounding hid an overload, and exact weights take over."""
        if not overloaded(self._graph, coloring):
            return True
        if not self._exact:
            self._exact = True
            del self._table
            vars(self).pop("_pricing", None)
        return False

    def _cover(self, pricing: Pricing, ceiling: Ceiling, colors: int) -> Trial[Answer | None]:
        table, owed = pricing.classes.table, sum(ceiling.price)
        listed = yield from pricing.classes.maximal(ceiling, owed - (colors - 1) * ceiling.limit, _MOST_CLASSES)
        if listed is None:
            return None
        size, length, depths = table.size, 1 + (table.size - 1) // WORD, colors + 1
        bit_number = zeros(cover.BIT_MODULUS)
        for bit in range(WORD):
            bit_number[(1 << bit) % cover.BIT_MODULUS] = bit
        state = cover.Cover(
            size=size,
            words=length,
            colors=colors,
            price=words(list(ceiling.price)),
            first_twin=table.first_twin,
            listed=listed,
            bit_number=bit_number,
            scalars=words([0, 1]),
            open=words([(1 << min(WORD, size - WORD * word)) - 1 for word in range(length)] * depths),
            chosen=zeros(length * depths),
            owed=words([owed] * depths),
            usable=words([len(listed) // (length + 1)] * depths),
            costliest=words([ceiling.limit] * depths),
            vertex=zeros(depths),
            tally=zeros(size),
            best=zeros(size),
        )
        yield from Call(cover.cover, state, self._limits).run()
        used = state.scalars[cover.DEPTH]
        if used < 0:
            return Answer("exact cover", None, (), colors + 1)
        # A vertex's color is the number of depths at which it was open.
        coloring = [sum(state.open[d * length + v // WORD] >> v % WORD & 1 for d in range(used)) for v in range(size)]
        return Answer("exact cover", coloring)
