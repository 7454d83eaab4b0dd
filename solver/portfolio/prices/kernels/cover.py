"""Cover the vertices with k of the listed classes, or show that none do.

A vertex is *open* until it is covered. With j colors left, each class must take so much of the open vertices' price
that j − 1 of the costliest could take the rest. Twins are counted, not named: a class holds the first of them, and
covering closes the last ones that are open.
"""

from typing import NamedTuple

from solver.portfolio.compiled.kernel import Ints
from solver.portfolio.prices.kernels.table import PRICE_UNIT, WORD

# Indices into `scalars`, which holds the single numbers that change.
DEPTH = 0  # the colors in use; when it ends, -1 if there is no cover
FRESH = 1  # 1 if this depth has just been entered

BIT_MODULUS = 67  # the powers of two in a word all leave different remainders


class Cover(NamedTuple):
    size: int
    words: int
    colors: int
    price: Ints
    first_twin: Ints
    listed: Ints  # for each class its price and its bit set; those that a depth may use come first
    bit_number: Ints  # of each power of two, looked up by its remainder
    scalars: Ints
    # For each depth:
    open: Ints  # the words of a bit set
    chosen: Ints  # the class being tried, likewise
    owed: Ints  # the price of the open vertices
    usable: Ints  # how many classes it may use
    costliest: Ints  # the highest price that any of those classes has in open vertices
    vertex: Ints  # the one to be covered next
    # Scratch for each vertex:
    tally: Ints
    best: Ints


def cover(s: Cover, budget: int) -> int:
    scalars, steps = s.scalars, 0
    while steps < budget:
        depth = scalars[DEPTH]
        if depth < 0:
            return steps
        steps += 3 * s.size + 4 * s.usable[depth]
        if scalars[FRESH]:
            scalars[FRESH] = remaining = 0
            for word in range(s.words):
                remaining |= s.open[depth * s.words + word]
            if not remaining:
                return steps
            if depth < s.colors:
                steps += _narrow(s, depth)
            if depth == s.colors or not _choose_vertex(s, depth):
                scalars[DEPTH] = depth - 1
                continue
        else:
            _discard_chosen(s, depth)
        if _choose_class(s, depth):
            _close_chosen(s, depth)
            scalars[DEPTH], scalars[FRESH] = depth + 1, 1
        else:
            scalars[DEPTH] = depth - 1
    return -steps


def _open_price(s: Cover, record: int, depth: int, least: int) -> int:
    """What a class takes of the open price, or any number below `least` if it is less."""
    total = s.listed[record]
    for word in range(s.words):
        closed = s.listed[record + 1 + word] & ~s.open[depth * s.words + word]
        while closed and total >= least:
            bit = closed & -closed
            closed ^= bit
            total -= s.price[word * WORD + s.bit_number[bit % BIT_MODULUS]]
    return total


def _swap(s: Cover, first: int, second: int) -> None:
    listed = s.listed
    for i in range(s.words + 1):
        listed[first + i], listed[second + i] = listed[second + i], listed[first + i]


def _narrow(s: Cover, depth: int) -> int:
    """Keep the classes that are costly enough, and count them at each vertex."""
    stride, tally, best = s.words + 1, s.tally, s.best
    for v in range(s.size):
        tally[v] = best[v] = 0
    least = s.owed[depth] - (s.colors - depth - 1) * s.costliest[depth]
    kept = costliest = steps = 0
    for i in range(s.usable[depth]):
        total = _open_price(s, i * stride, depth, least)
        if total >= least:
            costliest = max(costliest, total)
            for word in range(s.words):
                members = s.listed[i * stride + 1 + word] & s.open[depth * s.words + word]
                while members:
                    bit = members & -members
                    members ^= bit
                    v = word * WORD + s.bit_number[bit % BIT_MODULUS]
                    tally[v] += 1
                    best[v] = max(best[v], total)
                    steps += 3
            _swap(s, i * stride, kept * stride)
            kept += 1
    steps += 6 * s.usable[depth]
    s.usable[depth], s.costliest[depth] = kept, costliest
    return steps


def _choose_vertex(s: Cover, depth: int) -> bool:
    """Pick the open vertex that is in the fewest classes. False if the colors that are left cannot suffice.

    Each vertex uses up a share of a color: at least its price over that of its costliest class.
    """
    chosen, shares = -1, 0
    for v in range(s.size):
        if s.open[depth * s.words + v // WORD] >> v % WORD & 1:
            first = s.first_twin[v]
            if not s.tally[first]:
                return False
            if s.price[v]:
                shares += s.price[v] * PRICE_UNIT // s.best[first]
            if chosen < 0 or s.tally[first] < s.tally[chosen]:
                chosen = first
    s.vertex[depth] = chosen
    return shares <= (s.colors - depth) * PRICE_UNIT


def _choose_class(s: Cover, depth: int) -> bool:
    """Pick the costliest class that holds the chosen vertex. False if none is costly enough."""
    stride, v = s.words + 1, s.vertex[depth]
    least, chosen = max(0, s.owed[depth] - (s.colors - depth - 1) * s.costliest[depth]), -1
    word, bit = 1 + v // WORD, 1 << v % WORD
    for i in range(s.usable[depth]):
        if s.listed[i * stride + word] & bit:
            total = _open_price(s, i * stride, depth, least)
            if total >= least:
                least, chosen = total + 1, i
    if chosen >= 0:
        for word in range(s.words):
            s.chosen[depth * s.words + word] = s.listed[chosen * stride + 1 + word] & s.open[depth * s.words + word]
    return chosen >= 0


def _close_chosen(s: Cover, depth: int) -> None:
    here, below, due = depth * s.words, (depth + 1) * s.words, s.tally
    for v in range(s.size):
        due[v] = 0
        due[s.first_twin[v]] += s.chosen[here + v // WORD] >> v % WORD & 1
    for word in range(s.words):
        s.open[below + word] = s.open[here + word]
    s.owed[depth + 1], s.usable[depth + 1], s.costliest[depth + 1] = s.owed[depth], s.usable[depth], s.costliest[depth]
    for v in range(s.size - 1, -1, -1):
        if due[s.first_twin[v]] and s.open[here + v // WORD] >> v % WORD & 1:
            due[s.first_twin[v]] -= 1
            s.open[below + v // WORD] ^= 1 << v % WORD
            s.owed[depth + 1] -= s.price[v]


def _discard_chosen(s: Cover, depth: int) -> None:
    """Drop the chosen class, which led to no cover, and each class whose open vertices are among its own."""
    stride, here = s.words + 1, depth * s.words
    for i in range(s.usable[depth] - 1, -1, -1):
        more = 0
        for word in range(s.words):
            more |= s.listed[i * stride + 1 + word] & s.open[here + word] & ~s.chosen[here + word]
        if not more:
            s.usable[depth] -= 1
            _swap(s, i * stride, s.usable[depth] * stride)
