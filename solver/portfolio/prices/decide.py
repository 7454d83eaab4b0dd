"""Do k colors suffice for a small graph? Three ways to answer, for the default solver's race."""

from collections.abc import Sequence
from functools import cached_property

from solver.core.coloring import overloaded
from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.core.race import Entrant, Trial, within
from solver.portfolio.answer import Answer
from solver.portfolio.compiled.kernel import Call, words, zeros
from solver.portfolio.prices.classes import Ceiling
from solver.portfolio.prices.kernels import cover, tabu
from solver.portfolio.prices.kernels.table import WORD, Table
from solver.portfolio.prices.matrix import no_loads, table_of
from solver.portfolio.prices.pricing import Pricing

_MOST_CLASSES = 1 << 19  # 12 MB at most; one pass over them takes milliseconds, or a good part of a second uncompiled
# Work. On dense graphs both mostly end within a fifth of this; on others, such as Mycielski's, the search does better.
_COVER_LEADS, _TABU_LEADS = 300_000, 150_000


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
        """They lead the race while they are likely to win it soon, and then stay in it with a small share."""
        limits, cover, tabu = self._limits, self.by_cover(colors), self.by_tabu(colors, hint)
        covering = Entrant(within(_COVER_LEADS, limits, cover), share=8, then=Entrant(cover, share=1))
        return [
            Entrant(self.by_prices(colors), share=12, then=covering),
            Entrant(within(_TABU_LEADS, limits, tabu), share=5, delay=20, then=Entrant(tabu, share=1)),
        ]

    def by_prices(self, colors: int) -> Trial[Answer | None]:
        """None if the best prices leave a gap."""
        pricing = self._pricing
        if (yield from pricing.refute(colors)) and (best := pricing.best):
            return Answer("prices", None, [v for v, price in enumerate(best.price) if price], best.colors)
        return None

    def by_cover(self, colors: int) -> Trial[Answer | None]:
        """None if too many classes could close the gap that the prices leave."""
        while True:
            pricing = self._pricing
            if not pricing.best and (refuted := (yield from self.by_prices(colors))):
                return refuted
            assert pricing.best
            found = yield from self._cover(pricing, pricing.best, colors)
            if not found or not found.coloring or self._holds(found.coloring):
                return found

    def by_tabu(self, colors: int, hint: Sequence[int]) -> Trial[Answer | None]:
        """It never ends if the colors do not suffice."""
        while True:
            table, size = self._table, len(self._graph)
            state = tabu.Tabu(
                table=table,
                colors=colors,
                color=words([c - 1 if c else colors for c in hint]),
                at=words([1, 0, 0]),
                load=no_loads(table, colors * size),
                member=zeros(colors * size),
                number=zeros(colors),
                barred=zeros(colors * size),
                stubbornness=words([1] * size),
            )
            self._limits.spend(30 + size)
            yield from Call(tabu.tabu, state, self._limits).run()
            if self._holds(coloring := [c + 1 for c in state.color]):
                return Answer("tabu search", coloring)

    def _holds(self, coloring: list[int]) -> bool:
        """If it does not, rounding has hidden an overload, and from now on the weights are kept whole."""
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
            leader=table.leader,
            listed=listed,
            bit_number=bit_number,
            at=words([0, 1]),
            open=words([(1 << min(WORD, size - WORD * word)) - 1 for word in range(length)] * depths),
            chosen=zeros(length * depths),
            owed=words([owed] * depths),
            usable=words([len(listed) // (length + 1)] * depths),
            dearest=words([ceiling.limit] * depths),
            vertex=zeros(depths),
            tally=zeros(size),
            best=zeros(size),
        )
        yield from Call(cover.cover, state, self._limits).run()
        used = state.at[cover.DEPTH]
        if used < 0:
            return Answer("exact cover", None, (), colors + 1)
        # A vertex's color is the number of depths at which it was open.
        coloring = [sum(state.open[d * length + v // WORD] >> v % WORD & 1 for d in range(used)) for v in range(size)]
        return Answer("exact cover", coloring)
