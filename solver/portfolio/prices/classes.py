"""Asking the kernels about the valid classes of one graph at given prices."""

from collections.abc import Sequence
from typing import NamedTuple

from solver.core.limits import Limits
from solver.core.race import Trial
from solver.portfolio.compiled.kernel import Call, Ints, words, zeros
from solver.portfolio.prices.kernels import exact_classes, quick_classes
from solver.portfolio.prices.kernels.table import WORD, Pool, Table
from solver.portfolio.prices.matrix import no_loads

_POOL_PER_VERTEX = 8  # a basis has one class for each; more than a few times that only slows the simplex
_FIRST_LIST = 1024  # classes


class Ceiling(NamedTuple):
    """Proved: at these prices no valid class costs more than `limit`."""

    price: Sequence[int]
    limit: int
    tail_limit: Ints  # the same for the classes of each vertex and those after it in the search's order

    @property
    def colors(self) -> int:
        """The lower bound on the number of colors that the prices prove."""
        return -(-sum(self.price) // self.limit) if self.limit else 0


class Classes:
    """Exact searches among the valid classes of one graph, and a pool of the classes found so far."""

    def __init__(self, table: Table, limits: Limits) -> None:
        size = table.size
        self.table, self._limits = table, limits
        self.pool = Pool(_POOL_PER_VERTEX * size, zeros(1), zeros(_POOL_PER_VERTEX * size * (size + 1)))

    def pooled(self) -> list[tuple[int, ...]]:
        pool, stride = self.pool, self.table.size + 1
        rows = range(0, min(pool.added[0], pool.places) * stride, stride)
        return [tuple(sorted(pool.members[row + 1 : row + 1 + pool.members[row]])) for row in rows]

    def ceiling(self, price: Sequence[int], enough: int, tight: bool = True) -> Trial[Ceiling | None]:
        """Prove a limit on the price of every valid class. None if one costs more than `enough`; it joins the pool.

        A `tight` limit is the price of the costliest class. Otherwise it is `enough`, which is quicker if none is near.
        """
        search = self._search(price, [v for v, each in enumerate(price) if each], enough, zeros(self.table.size))
        search.scalars[exact_classes.BEST] = 0 if tight else enough
        yield from Call(exact_classes.exact_classes, search, self._limits).run()
        best = search.scalars[exact_classes.BEST]
        return Ceiling(price, best, search.tail_limit) if best <= enough else None

    def maximal(self, ceiling: Ceiling, least: int, most: int) -> Trial[Ints | None]:
        """The price and bit set of each maximal class that costs `least` or more; None if there are over `most`."""
        size = self.table.size
        stride = 2 + (size - 1) // WORD
        search = self._search(ceiling.price, list(range(size)), 0, ceiling.tail_limit)
        search.scalars[exact_classes.BEST] = least - 1
        while not search.scalars[exact_classes.COMPLETE]:
            if search.most_listed >= most:
                return None
            more = search.most_listed or _FIRST_LIST
            search.listed.extend(zeros(more * stride))
            search = search._replace(most_listed=search.most_listed + more)
            yield from Call(exact_classes.exact_classes, search, self._limits).run()
        del search.listed[search.scalars[exact_classes.LISTED] * stride :]
        return search.listed

    def _search(
        self, price: Sequence[int], vertices: list[int], enough: int, tail_limit: Ints
    ) -> exact_classes.ExactClasses:
        table, size = self.table, self.table.size
        self._limits.spend(30 + size)
        order = sorted(vertices, key=lambda v: (-price[v], table.first_twin[v]))
        depths, rows = size + 2, (size + 2) * size
        search = exact_classes.ExactClasses(
            table=table,
            pool=self.pool,
            price=words(list(price)),
            enough=enough,
            tail_limit=tail_limit,
            most_listed=0,
            listed=zeros(0),
            scalars=zeros(4),
            member=zeros(depths),
            total=zeros(depths),
            left=no_loads(table, rows),
            number=zeros(depths),
            candidate=zeros(rows),
            load=no_loads(table, rows),
            turn=zeros(depths),
            rest=zeros(depths),
            scarcity=zeros(size),
            bulk=zeros(size),
            ranked=zeros(size),
        )
        search.candidate[: len(order)] = words(order)
        search.number[0], search.turn[0] = len(order), len(order) - 1
        return search


class QuickSearch:
    """A local search for costly classes. It reads `price` anew each time, so the caller may change that in place."""

    def __init__(self, classes: Classes, price: Ints, limits: Limits) -> None:
        table, size = classes.table, classes.table.size
        load = no_loads(table, size)
        self._scalars = words([1, 0, 0, 0, 0])
        state = quick_classes.QuickClasses(
            table, classes.pool, price, self._scalars, zeros(size), zeros(1), load, zeros(size)
        )
        self._call = Call(quick_classes.quick_classes, state, limits)

    def costliest(self, enough: int, tries: int, wanted: int) -> Trial[int]:
        """The highest price seen. Up to `wanted` classes that cost more than `enough` go to the pool."""
        scalars = self._scalars
        (
            scalars[quick_classes.TRIES_LEFT],
            scalars[quick_classes.WANTED],
            scalars[quick_classes.ENOUGH],
            scalars[quick_classes.BEST],
        ) = tries, wanted, enough, 0
        yield from self._call.run()
        return scalars[quick_classes.BEST]
