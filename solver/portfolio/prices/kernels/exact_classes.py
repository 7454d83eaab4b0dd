"""The exact search among valid classes: for the costliest, or for all maximal ones above some price.

It is a Russian-doll search (Östergård): the costliest class among the last vertices of an order bounds every later
search. Of twins, a class takes the first ones. Where classes are large, a knapsack bound does most of the pruning.
"""

from typing import NamedTuple

from solver.portfolio.compiled.kernel import Ints
from solver.portfolio.prices.kernels.table import COARSE_BITS, WORD, Pool, Table, new_row

# Indices into `scalars`, which holds the single numbers that change.
DEPTH = 0
BEST = 1  # only costlier classes are looked for
LISTED = 2
COMPLETE = 3  # 1 once nothing is left to search

_LEAST_FOR_KNAPSACK = 6  # candidates; fewer are searched sooner than they are bounded


class ExactClasses(NamedTuple):
    table: Table
    pool: Pool  # takes the classes that beat `enough`
    price: Ints
    enough: int  # the search ends at a class that is costlier
    tail_limit: Ints  # no class of this vertex and later ones is costlier
    most_listed: int  # 0 when looking for the costliest
    listed: Ints  # for each class its price and its bit set
    scalars: Ints
    # For each depth, which is the number of members:
    member: Ints
    total: Ints  # their price
    left: Ints  # a row of each member's unused room
    number: Ints  # of candidates; those of depth 0 are the whole order, with twins next to each other
    candidate: Ints  # a row
    load: Ints  # a row of what the members put on each candidate
    turn: Ints  # the next candidate
    rest: Ints  # the price of that one and all after it
    # Scratch for the knapsack bound:
    scarcity: Ints
    bulk: Ints
    ranked: Ints


def exact_classes(s: ExactClasses, budget: int) -> int:
    size, first_twin, price, scalars = s.table.size, s.table.first_twin, s.price, s.scalars
    candidate, turn, total, rest, tail_limit = s.candidate, s.turn, s.total, s.rest, s.tail_limit
    steps = 0
    while steps < budget:
        steps += 8
        depth = scalars[DEPTH]
        i = turn[depth]
        if depth == 0:
            if not s.most_listed and i + 1 < s.number[0]:
                tail_limit[candidate[i + 1]] = scalars[BEST]
            if i < 0:
                scalars[COMPLETE] = 1
                return steps
            if s.most_listed and scalars[LISTED] == s.most_listed:
                return steps
            v = candidate[i]
            turn[0] = i - 1
            if s.most_listed and first_twin[v] != v:
                continue
        else:
            v = candidate[depth * size + i] if i < s.number[depth] else -1
            if v < 0 or total[depth] + min(rest[depth], tail_limit[v]) <= scalars[BEST]:
                scalars[DEPTH] = depth - 1
                continue
            if s.most_listed and scalars[LISTED] == s.most_listed:
                return steps
            turn[depth] = i + 1
            rest[depth] -= price[v]
            if i and first_twin[candidate[depth * size + i - 1]] == first_twin[v]:
                continue

        steps += _descend(s, depth, i)
        depth += 1
        scalars[DEPTH] = depth
        if total[depth] > scalars[BEST]:
            if not s.most_listed:
                scalars[BEST] = total[depth]
                if total[depth] > s.enough and not s.number[depth]:
                    row = new_row(s.pool, size)
                    s.pool.members[row] = depth
                    for j in range(depth):
                        s.pool.members[row + 1 + j] = s.member[j]
                    return steps
            elif not s.number[depth]:
                steps += _list_if_maximal(s, depth)
        elif s.number[depth] >= _LEAST_FOR_KNAPSACK and total[depth] + rest[depth] > scalars[BEST]:
            if total[depth] + tail_limit[candidate[depth * size]] > scalars[BEST]:
                steps += _knapsack(s, depth)
    return -steps


def _descend(s: ExactClasses, depth: int, i: int) -> int:
    """Take the i-th candidate, and keep those after it that still fit."""
    size, weight, room = s.table.size, s.table.weight, s.table.room
    member, left, candidate, load, price = s.member, s.left, s.candidate, s.load, s.price
    here, below = depth * size, (depth + 1) * size
    v = candidate[here + i]
    for j in range(depth):
        left[below + j] = left[here + j] - weight[v * size + member[j]]
    member[depth] = v
    left[below + depth] = room[v] - load[here + i]
    kept = rest = 0
    for place in range(here + i + 1, here + s.number[depth]):
        u = candidate[place]
        new_load = load[place] + weight[v * size + u]
        if new_load <= room[u]:
            j = depth
            while j >= 0 and weight[u * size + member[j]] <= left[below + j]:
                j -= 1
            if j < 0:
                candidate[below + kept] = u
                load[below + kept] = new_load
                kept += 1
                rest += price[u]
    s.number[depth + 1] = kept
    s.rest[depth + 1] = rest
    s.turn[depth + 1] = 0
    s.total[depth + 1] = s.total[depth] + price[v]
    return depth + (s.number[depth] - i) * (3 + depth)


def _knapsack(s: ExactClasses, depth: int) -> int:
    """Drop the candidates that cannot be part of a costlier class.

    The members' rooms add up to one knapsack, in which scarce room counts for more. At any price for space, what can be
    gained is at most the worth of the space and what each candidate is worth beyond its bulk.
    """
    size, weight, shift = s.table.size, s.table.weight, s.table.shift
    member, candidate, price, bulk, ranked, scarcity = s.member, s.candidate, s.price, s.bulk, s.ranked, s.scarcity
    here, number = depth * size, s.number[depth]
    space = 0
    for j in range(depth):
        left = s.left[here + j] >> shift
        scarcity[j] = int((1 << COARSE_BITS) * 64.0 / (left + (1 << COARSE_BITS - 5)))
        space += scarcity[j] * left
    for i in range(number):
        u = candidate[here + i]
        taken = 0
        for j in range(depth):
            taken += scarcity[j] * (weight[u * size + member[j]] >> shift)
        bulk[u] = taken
        ranked[i] = u
    steps = (number + 3) * (depth + 2)

    # The best price for space is that of the first candidate that does not fit when the best price per bulk goes first.
    free, gain, wanted, critical = space, 0, s.scalars[BEST] - s.total[depth], -1
    for i in range(number):
        best = i
        for j in range(i + 1, number):
            if price[ranked[j]] * bulk[ranked[best]] > price[ranked[best]] * bulk[ranked[j]]:
                best = j
        steps += 2 * (number - i)
        u = ranked[best]
        ranked[best] = ranked[i]
        if bulk[u] > free:
            critical = u
            break
        free -= bulk[u]
        gain += price[u]
        if gain > 2 * wanted:
            break
    if critical < 0:
        return steps

    top, bottom = price[critical], bulk[critical]
    margin = top * space - bottom * (wanted + 1)
    for i in range(number):
        u = candidate[here + i]
        margin += max(0, price[u] * bottom - top * bulk[u])
    kept = rest = 0
    for i in range(number):
        u = candidate[here + i]
        if margin + min(0, price[u] * bottom - top * bulk[u]) >= 0:
            candidate[here + kept] = u
            s.load[here + kept] = s.load[here + i]
            kept += 1
            rest += price[u]
    s.number[depth] = kept
    s.rest[depth] = rest
    return steps + 4 * number


def _list_if_maximal(s: ExactClasses, depth: int) -> int:
    size, weight, member = s.table.size, s.table.weight, s.member
    stride = 2 + (size - 1) // WORD
    record = s.scalars[LISTED] * stride
    for word in range(1, stride):
        s.listed[record + word] = 0
    for j in range(depth):
        s.listed[record + 1 + member[j] // WORD] |= 1 << member[j] % WORD
    for u in range(size):
        if not s.listed[record + 1 + u // WORD] >> u % WORD & 1:
            j = load = 0
            while j < depth and weight[u * size + member[j]] <= s.left[depth * size + j]:
                load += weight[member[j] * size + u]
                j += 1
            if j == depth and load <= s.table.room[u]:
                return (u + 2) * (depth + 2)
    s.listed[record] = s.total[depth]
    s.scalars[LISTED] += 1
    return size * (depth + 2)
