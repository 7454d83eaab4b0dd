"""A quick look for costly classes, which spares most exact searches: push a vertex in, push others out, and fill up."""

from typing import NamedTuple

from solver.portfolio.compiled.kernel import Ints, next_random
from solver.portfolio.prices.kernels.table import COARSE_BITS, Pool, Table, new_row

# Indices into `scalars`, which holds the single numbers that change.
SEED = 0
TRIES_LEFT = 1
WANTED = 2  # classes that are still to be found
ENOUGH = 3  # the price that they must beat
BEST = 4  # the costliest that was seen

_TRIES_PER_START = 12  # tries from one class of the pool
_STARTS_COMPARED = 4


class QuickClasses(NamedTuple):
    table: Table
    pool: Pool
    price: Ints
    scalars: Ints
    member: Ints  # the first `number[0]` of these are the class
    number: Ints
    load: Ints  # on every vertex, from the class
    barred: Ints  # 1 for members, and for what was just pushed out


def quick_classes(s: QuickClasses, budget: int) -> int:
    size, price, scalars, member = s.table.size, s.price, s.scalars, s.member
    steps = 0
    while scalars[TRIES_LEFT] > 0 and scalars[WANTED] > 0:
        if steps >= budget:
            return -steps
        if scalars[TRIES_LEFT] % _TRIES_PER_START == 0:
            steps += _restart(s)
        scalars[TRIES_LEFT] -= 1
        for v in range(size):
            s.barred[v] = 0
        for j in range(s.number[0]):
            s.barred[member[j]] = 1
        steps += 2 * size + _push_in(s) + _fill(s)
        total = 0
        for j in range(s.number[0]):
            total += price[member[j]]
        scalars[BEST] = max(scalars[BEST], total)
        if total > scalars[ENOUGH]:
            row = new_row(s.pool, size)
            s.pool.members[row] = s.number[0]
            for j in range(s.number[0]):
                s.pool.members[row + 1 + j] = member[j]
            scalars[WANTED] -= 1
            scalars[TRIES_LEFT] -= scalars[TRIES_LEFT] % _TRIES_PER_START
    return steps


def _random_below(s: QuickClasses, below: int) -> int:
    s.scalars[SEED] = next_random(s.scalars[SEED])
    return s.scalars[SEED] * below >> 31


def _take(s: QuickClasses, v: int) -> None:
    size, weight, load = s.table.size, s.table.weight, s.load
    s.member[s.number[0]] = v
    s.number[0] += 1
    s.barred[v] = 1
    for u in range(size):
        load[u] += weight[v * size + u]


def _restart(s: QuickClasses) -> int:
    """Start again from the costliest of a few random classes of the pool."""
    size, members = s.table.size, s.pool.members
    s.number[0] = 0
    for v in range(size):
        s.load[v] = 0
    best, start = -1, 0
    for _ in range(_STARTS_COMPARED):
        row, total = _random_below(s, min(s.pool.added[0], s.pool.places)) * (size + 1), 0
        for j in range(members[row]):
            total += s.price[members[row + 1 + j]]
        if total > best:
            best, start = total, row
    for j in range(members[start]):
        _take(s, members[start + 1 + j])
    return (2 + s.number[0]) * (size + _STARTS_COMPARED)


def _push_in(s: QuickClasses) -> int:
    """Add a vertex of high price for its weights, and drop the members that give most relief for their price."""
    size, weight, room, shift = s.table.size, s.table.weight, s.table.room, s.table.shift
    member, load, price = s.member, s.load, s.price
    best, chosen = 0.0, -1
    for _ in range(4):
        v = _random_below(s, size)
        if not s.barred[v]:
            bulk = (load[v] >> shift) + (1 << COARSE_BITS - 2)
            for j in range(s.number[0]):
                bulk += weight[v * size + member[j]] >> shift
            if price[v] / bulk > best:
                best, chosen = price[v] / bulk, v
    steps = 4 * (6 + s.number[0])
    if chosen < 0:
        return steps
    _take(s, chosen)
    while True:
        count = s.number[0]
        steps += size + count * count
        best, worst = 0.0, -1
        for i in range(count):
            v = member[i]
            if v != chosen:
                relief = 1 + (load[v] - room[v] >> shift) if load[v] > room[v] else 0
                for j in range(count):
                    u = member[j]
                    if load[u] > room[u] and weight[v * size + u]:
                        relief += 1 + (min(load[u] - room[u], weight[v * size + u]) >> shift)
                if relief / (price[v] + 1) > best:
                    best, worst = relief / (price[v] + 1), i
        if worst < 0:
            return steps
        v = member[worst]
        member[worst] = member[count - 1]
        s.number[0] = count - 1
        for u in range(size):
            load[u] -= weight[v * size + u]


def _fill(s: QuickClasses) -> int:
    size, weight, room, member, load = s.table.size, s.table.weight, s.table.room, s.member, s.load
    steps = 0
    while True:
        best, chosen, count = -1, -1, s.number[0]
        for v in range(size):
            if not s.barred[v] and s.price[v] > best and load[v] <= room[v]:
                j = 0
                while j < count and load[member[j]] + weight[v * size + member[j]] <= room[member[j]]:
                    j += 1
                steps += 2 + j
                if j == count:
                    best, chosen = s.price[v], v
        steps += 2 * size
        if chosen < 0:
            return steps
        _take(s, chosen)
