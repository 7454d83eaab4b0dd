"""Asking the kernels about the valid classes of one graph at given prices."""

from collections.abc import Sequence
from typing import NamedTuple

from solver.core.limits import Limits
from solver.core.race import Trial
from solver.portfolio.compiled.kernel import Call, Ints, words, zeros
from solver.portfolio.prices.kernels import dolls, hunt
from solver.portfolio.prices.kernels.table import WORD, Pool, Table
from solver.portfolio.prices.matrix import no_loads

_POOL_PER_VERTEX = 8  # a basis has one class for each; more than a few times that only slows the simplex
_FIRST_LIST = 1024  # classes


class Ceiling(NamedTuple):
    """Proved: at these prices no valid class costs more than `limit`."""

    price: Sequence[int]
    limit: int
    doll: Ints

    @property
    def colors(self) -> int:
        """That many are needed."""
        return -(-sum(self.price) // self.limit) if self.limit else 0


class Classes:
    def __init__(self, table: Table, limits: Limits) -> None:
        size = table.size
        self.table, self._limits = table, limits
        self.pool = Pool(_POOL_PER_VERTEX * size, zeros(1), zeros(_POOL_PER_VERTEX * size * (size + 1)))

    def pooled(self) -> list[tuple[int, ...]]:
        pool, stride = self.pool, self.table.size + 1
        rows = range(0, min(pool.added[0], pool.places) * stride, stride)
        return [tuple(sorted(pool.members[row + 1 : row + 1 + pool.members[row]])) for row in rows]

    def ceiling(self, price: Sequence[int], enough: int, tight: bool = True) -> Trial[Ceiling | None]:
        """None if a class costs more than `enough`; that one is then in the pool.

        A `tight` limit is the price of the dearest class. Otherwise it is `enough`, which is quicker if none is near.
        """
        search = self._search(price, [v for v, each in enumerate(price) if each], enough, zeros(self.table.size))
        search.at[dolls.BEST] = 0 if tight else enough
        yield from Call(dolls.dolls, search, self._limits).run()
        best = search.at[dolls.BEST]
        return Ceiling(price, best, search.doll) if best <= enough else None

    def maximal(self, ceiling: Ceiling, least: int, most: int) -> Trial[Ints | None]:
        """The price and bit set of each maximal class that costs `least` or more; None if there are over `most`."""
        size = self.table.size
        stride = 2 + (size - 1) // WORD
        search = self._search(ceiling.price, list(range(size)), 0, ceiling.doll)
        search.at[dolls.BEST] = least - 1
        while not search.at[dolls.COMPLETE]:
            if search.most_listed >= most:
                return None
            more = search.most_listed or _FIRST_LIST
            search.listed.extend(zeros(more * stride))
            search = search._replace(most_listed=search.most_listed + more)
            yield from Call(dolls.dolls, search, self._limits).run()
        del search.listed[search.at[dolls.LISTED] * stride :]
        return search.listed

    def _search(self, price: Sequence[int], vertices: list[int], enough: int, doll: Ints) -> dolls.Dolls:
        table, size = self.table, self.table.size
        self._limits.spend(30 + size)
        order = sorted(vertices, key=lambda v: (-price[v], table.leader[v]))
        depths, rows = size + 2, (size + 2) * size
        search = dolls.Dolls(
            table=table,
            pool=self.pool,
            price=words(list(price)),
            enough=enough,
            doll=doll,
            most_listed=0,
            listed=zeros(0),
            at=zeros(4),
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


class Hunter:
    """Looks for dear classes at whatever `price` holds at the time."""

    def __init__(self, classes: Classes, price: Ints, limits: Limits) -> None:
        table, size = classes.table, classes.table.size
        load = no_loads(table, size)
        self._at = words([1, 0, 0, 0, 0])
        state = hunt.Hunt(table, classes.pool, price, self._at, zeros(size), zeros(1), load, zeros(size))
        self._call = Call(hunt.hunt, state, limits)

    def dearest(self, enough: int, tries: int, wanted: int) -> Trial[int]:
        """The highest price seen. Up to `wanted` classes that cost more than `enough` go to the pool."""
        at = self._at
        at[hunt.TRIES_LEFT], at[hunt.WANTED], at[hunt.ENOUGH], at[hunt.BEST] = tries, wanted, enough, 0
        yield from self._call.run()
        return at[hunt.BEST]
