"""Tabu search for a coloring: relieve an overload by a move or a swap, and count lasting overloads for more."""

from typing import NamedTuple

from solver.portfolio.compiled.kernel import Ints, next_random
from solver.portfolio.prices.kernels.table import COARSE_BITS, Table

# Indices into `scalars`, which holds the single numbers that change.
SEED = 0
PLACED = 1  # vertices that have their first color
ROUND = 2

_ANY_OVERLOAD = 1 << COARSE_BITS - 3  # counts as much as an excess of 1/8
_TENURE = 4  # rounds, and up to as many again, in which a vertex may not return
_ROUNDS_TO_FADE = 200  # rounds after which penalty fades
_HUGE = 1 << 60


class Tabu(NamedTuple):
    table: Table
    colors: int
    color: Ints  # from 0; at the start, one that is out of range is chosen anew
    scalars: Ints
    load: Ints  # a row for each color: what it puts on each vertex
    member: Ints  # a row for each color
    number: Ints  # of members
    barred: Ints  # a row for each color: the round until which a vertex may not take it
    penalty: Ints  # how much each vertex's overload counts by now


def tabu(s: Tabu, budget: int) -> int:
    size, room, color, load, scalars = s.table.size, s.table.room, s.color, s.load, s.scalars
    steps = 0
    while steps < budget:
        if scalars[PLACED] < size:
            steps += _place(s, scalars[PLACED])
            scalars[PLACED] += 1
            continue
        scalars[ROUND] += 1
        victim, victims = -1, 0
        for v in range(size):
            if scalars[ROUND] % _ROUNDS_TO_FADE == 0:
                s.penalty[v] -= s.penalty[v] // 2
            if load[color[v] * size + v] > room[v]:
                victims += 1
                if _random_below(s, victims) == 0:
                    victim = v
        if victim < 0:
            return steps
        steps += 4 * size + _relieve(s, victim)
    return -steps


def _random_below(s: Tabu, below: int) -> int:
    s.scalars[SEED] = next_random(s.scalars[SEED])
    return s.scalars[SEED] * below >> 31


def _cost(s: Tabu, v: int, load: int) -> int:
    excess = load - s.table.room[v]
    return s.penalty[v] * (_ANY_OVERLOAD + (excess >> s.table.shift)) if excess > 0 else 0


def _cost_of_class(s: Tabu, c: int, leaving: int, joining: int) -> int:
    """The cost of a color's overloads if one vertex left and one joined; either may be `size`, which means none."""
    size, weight, load = s.table.size, s.table.weight, s.load
    total = 0
    for j in range(c * size, c * size + s.number[c]):
        v = s.member[j]
        if v != leaving:
            total += _cost(s, v, load[c * size + v] - weight[leaving * size + v] + weight[joining * size + v])
    if joining < size:
        total += _cost(s, joining, load[c * size + joining] - weight[leaving * size + joining])
    return total


def _join(s: Tabu, v: int, c: int) -> None:
    size, weight, load = s.table.size, s.table.weight, s.load
    s.color[v] = c
    s.member[c * size + s.number[c]] = v
    s.number[c] += 1
    for u in range(size):
        load[c * size + u] += weight[v * size + u]


def _move(s: Tabu, v: int, c: int) -> None:
    size, weight, load, own = s.table.size, s.table.weight, s.load, s.color[v]
    j = own * size
    while s.member[j] != v:
        j += 1
    s.number[own] -= 1
    s.member[j] = s.member[own * size + s.number[own]]
    for u in range(size):
        load[own * size + u] -= weight[v * size + u]
    s.barred[own * size + v] = s.scalars[ROUND] + _TENURE + _random_below(s, _TENURE)
    _join(s, v, c)


def _place(s: Tabu, v: int) -> int:
    nobody, chosen = s.table.size, s.color[v]
    if chosen >= s.colors:
        least = _HUGE
        for c in range(s.colors):
            change = _cost_of_class(s, c, nobody, v) - _cost_of_class(s, c, nobody, nobody)
            if change < least:
                least, chosen = change, c
    _join(s, v, chosen)
    return 4 * nobody


def _relieve(s: Tabu, victim: int) -> int:
    size, own, now = s.table.size, s.color[victim], s.scalars[ROUND]
    nobody, steps = size, 0
    least, mover, target, partner = _HUGE, nobody, 0, nobody
    own_cost = _cost_of_class(s, own, nobody, nobody)
    for c in range(s.colors):
        if c == own:
            continue
        before = own_cost + _cost_of_class(s, c, nobody, nobody)
        for i in range(own * size, own * size + s.number[own]):
            v = s.member[i]
            if s.barred[c * size + v] > now or (v != victim and not s.table.weight[v * size + victim]):
                continue
            for j in range(-1, s.number[c]):
                u = s.member[c * size + j] if j >= 0 else nobody
                if u != nobody and (s.barred[own * size + u] > now or s.table.first_twin[u] == s.table.first_twin[v]):
                    continue
                steps += 2 * (2 + s.number[c])
                change = _cost_of_class(s, c, u, v) - before
                if change <= least:
                    steps += 2 * (2 + s.number[own])
                    change += _cost_of_class(s, own, v, u)
                    if change < least or (change == least and _random_below(s, 2)):
                        least, mover, target, partner = change, v, c, u
    if least >= 0:
        s.penalty[victim] += 1
    if mover != nobody:
        _move(s, mover, target)
        if partner != nobody:
            _move(s, partner, own)
    return steps + 6 * size
