"""The linear program that covers the vertices with the fewest classes of the pool, by the revised simplex method.

It has a row for each *cell* of vertices that are to get one price. Its floats only propose the prices.
"""

from typing import NamedTuple

from solver.portfolio.compiled.kernel import Floats, Ints
from solver.portfolio.prices.kernels.table import PRICE_UNIT, Pool

_NEGLIGIBLE = 1e-7  # far above the rounding errors of some thousand pivots, and below one unit of price


class Simplex(NamedTuple):
    size: int
    pool: Pool
    cells: int
    cell: Ints  # of each vertex
    inverse: Floats  # of the basis, by rows
    amount: Floats  # of each column of the basis
    dual: Floats  # the price of a vertex in each cell
    direction: Floats
    price: Ints  # of each vertex, rounded down to whole units


def simplex(s: Simplex, budget: int) -> int:
    size, cells, cell, members = s.size, s.cells, s.cell, s.pool.members
    inverse, amount, dual, direction = s.inverse, s.amount, s.dual, s.direction
    steps = 0
    while steps < budget:
        # What enters is a class that costs more than 1, or else the surplus of a cell whose price is negative.
        gain, entering, surplus = _NEGLIGIBLE, -1, -1
        for r in range(cells):
            if -dual[r] > gain:
                gain, surplus = -dual[r], r
        if surplus < 0:
            for place in range(min(s.pool.added[0], s.pool.places)):
                row, total = place * (size + 1), -1.0
                for j in range(row + 1, row + 1 + members[row]):
                    total += dual[cell[members[j]]]
                steps += 2 + members[row]
                if total > gain:
                    gain, entering = total, row

        leaving, least = -1, 0.0
        if surplus >= 0 or entering >= 0:
            for r in range(cells):
                total = -inverse[r * cells + surplus] if surplus >= 0 else 0.0
                for j in range(entering + 1, entering + 1 + (members[entering] if surplus < 0 else 0)):
                    total += inverse[r * cells + cell[members[j]]]
                direction[r] = total
                if total > _NEGLIGIBLE and (leaving < 0 or amount[r] < least * total):
                    leaving, least = r, amount[r] / total
        if leaving < 0:
            for v in range(size):
                s.price[v] = int(min(dual[cell[v]], 1.0) * PRICE_UNIT) if dual[cell[v]] > 0 else 0
            return steps + size

        pivot, scale = leaving * cells, 1 / direction[leaving]
        for j in range(cells):
            inverse[pivot + j] *= scale
            dual[j] -= gain * inverse[pivot + j]
        for r in range(cells):
            factor = direction[r]
            if r != leaving and abs(factor) > _NEGLIGIBLE**2:
                amount[r] = max(0.0, amount[r] - factor * least)
                for j in range(cells):
                    inverse[r * cells + j] -= factor * inverse[pivot + j]
        amount[leaving] = least
        steps += cells * (12 + cells // 2)
    return -steps
