"""The best prices, by column generation (Mehrotra and Trick), and what they say about k colors."""

from collections import Counter

from solver.core.limits import Limits
from solver.core.race import Trial
from solver.portfolio.compiled.kernel import Call, floats, words, zeros
from solver.portfolio.prices.classes import Ceiling, Classes, QuickSearch
from solver.portfolio.prices.kernels.simplex import Simplex, simplex
from solver.portfolio.prices.kernels.table import PRICE_UNIT, Table
from solver.portfolio.prices.matrix import partitions

_PERTURBATION = 1e-5  # demands differ by this much, which keeps the simplex from going round among equal bases
_TOLERANCE = 0.02  # of a color; better prices than this are not worth another exact search
_CLASSES_A_ROUND = 4
_LEAST_TRIES = 48
_WIDE_MARGIN = 1.1  # if the limit to be proved is this much above every class in sight, the costliest need not be found


class Pricing:
    """The search for the best prices on one graph. It keeps its progress from one number of colors to the next."""

    def __init__(self, table: Table, limits: Limits) -> None:
        self.classes = Classes(table, limits)
        self.best: Ceiling | None = None  # the one that proves most
        self._limits = limits
        self._programs = [_Program(self.classes, cell, limits) for cell in partitions(table)]

    def refute(self, colors: int) -> Trial[bool]:
        """Whether prices show that the colors are too few. If not, `best` is about as near as prices come."""
        for program in self._programs:
            if self.best and self.best.colors > colors:
                break
            found = yield from program.improve(colors, to_the_end=program is self._programs[-1])
            if found and (not self.best or sum(found.price) * self.best.limit > sum(self.best.price) * found.limit):
                self.best = found
        return self.best is not None and self.best.colors > colors


class _Program:
    """The linear program in which all vertices of a cell have the same price."""

    def __init__(self, classes: Classes, cell: list[int], limits: Limits) -> None:
        self._classes, self._limits = classes, limits
        cells, sizes = max(cell) + 1, Counter(cell)
        inverse = floats([0.0] * (cells * cells))
        inverse[:: cells + 1] = floats([1.0] * cells)  # at first each vertex is a class of its own
        self._price = zeros(len(cell))
        state = Simplex(
            size=len(cell),
            pool=classes.pool,
            cells=cells,
            cell=words(cell),
            inverse=inverse,
            amount=floats([sizes[r] + _PERTURBATION * (1 + r * r % 97 / 97) for r in range(cells)]),
            dual=floats([1.0] * cells),
            direction=floats([0.0] * cells),
            price=self._price,
        )
        self._simplex = Call(simplex, state, limits)
        self._quick_search = QuickSearch(classes, self._price, limits)
        self._tries = _LEAST_TRIES

    def improve(self, colors: int, to_the_end: bool) -> Trial[Ceiling | None]:
        """Prices that refute the colors. If there are none: the best prices with `to_the_end`, and otherwise None."""
        limits = self._limits
        while True:
            yield from self._simplex.run()
            price = self._price[:]
            total = sum(price)
            if total > colors * PRICE_UNIT:
                enough = (total - 1) // max(
                    colors, int(total / (_WIDE_MARGIN * PRICE_UNIT))
                )  # more colors, if that is as easy
            elif to_the_end:
                enough = int(PRICE_UNIT * (1 + _TOLERANCE / colors))
            else:
                return None
            limits.spend(6)
            yield
            seen = yield from self._quick_search.costliest(PRICE_UNIT, self._tries, _CLASSES_A_ROUND)
            if seen <= enough:
                before = limits.work
                if found := (yield from self._classes.ceiling(price, enough, tight=enough < _WIDE_MARGIN * PRICE_UNIT)):
                    return found
                # The costlier the exact search, the harder it is worth trying to do without.
                self._tries = max(self._tries, (limits.work - before) // 12 * 12)
