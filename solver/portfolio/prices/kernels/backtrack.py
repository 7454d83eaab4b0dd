"""Exact search with forward checking, for graphs whose color classes are too large for prices to be quick.

It branches on the vertex with the most blame for each color that it has left (after dom/wdeg, by Boussemart et al.),
and restarts ever less often. A dead end blames the vertex that has no color left, the one colored last, and the
vertices whose room closed each color. So the search soon starts among the few vertices that decide the question.

Each choice writes a new *row* for the color that it gives: the uncolored vertices that may still take that color, their
loads, and the members' unused room. Row 0 is that of an unused color, and the choice at depth d writes row d + 1.
"""

from typing import NamedTuple

from solver.portfolio.compiled.kernel import Ints
from solver.portfolio.prices.kernels.table import Table

# Indices into `scalars`, which holds the single numbers that change.
DEPTH = 0  # the vertices that are colored; when it ends, -1 if there is no coloring
ADVANCING = 1  # 1 if the next step colors a new vertex, and 0 if it takes the last choice back
DEAD_ENDS = 2  # since the last restart
CUTOFF = 3  # the dead ends at which it restarts

FIRST_CUTOFF = 30  # a bad first choice is given up early, once there is some blame to go by
BLAME_UNIT = 64  # for a dead end; before the first, blame up to this much ranks the vertices by their weights
_BLAME_FOR_CLOSING = 32  # anything from a third of a unit to three saves about a third of the nodes
_CUTOFF_GROWTH = 3  # so all abandoned runs together meet at most half the dead ends of the last
_FORCED_FIRST = 1024  # a vertex with one color left goes before any other that has not this many times its blame
_NOBODY = -1


class Backtrack(NamedTuple):
    table: Table
    colors: int
    scalars: Ints
    order: Ints  # the colored vertices by depth, and then the others
    # For each vertex:
    color: Ints  # from 0, or -1 for none
    blame: Ints
    closed: Ints  # how many colors it can no longer take
    # For each color:
    row: Ints
    members: Ints  # how many
    member: Ints  # `size` places
    closer: Ints  # for each vertex, the vertex whose room keeps it out; -1 if the color is open to it
    # For each row:
    number: Ints  # of candidates
    candidate: Ints  # `size` places
    load: Ints  # the same: what the members put on each candidate
    left: Ints  # the same: each member's unused room
    # For each depth:
    used: Ints  # the colors in use before its choice
    earlier_row: Ints  # of the color that it gave
    drops: Ints  # how many vertices lost that color
    dropped: Ints  # `size` places


def backtrack(s: Backtrack, budget: int) -> int:
    size, scalars = s.table.size, s.scalars
    steps = 0
    while steps < budget:
        depth = scalars[DEPTH]
        if scalars[ADVANCING]:
            if depth == size:
                return steps
            _choose_vertex(s, depth)
            steps += 10 + 3 * (size - depth)
            c = 0
        else:
            depth -= 1
            scalars[DEPTH] = depth
            if depth < 0:
                return steps
            c = s.color[s.order[depth]] + 1
            steps += _take_back(s, depth)
            if scalars[DEAD_ENDS] >= scalars[CUTOFF]:
                if depth == 0:
                    scalars[ADVANCING], scalars[DEAD_ENDS] = 1, 0
                    scalars[CUTOFF] *= _CUTOFF_GROWTH
                continue
        v, tried = s.order[depth], min(s.colors, s.used[depth] + 1)  # one unused color stands for all
        while c < tried and s.closer[c * size + v] != _NOBODY:
            c += 1
        if c == tried:
            scalars[ADVANCING] = 0
        else:
            steps += _give(s, depth, c)
    return -steps


def _choose_vertex(s: Backtrack, depth: int) -> None:
    """Move the next vertex to `order[depth]`: one with a single color left, or else the most blamed for its colors."""
    order, blame, choices = s.order, s.blame, min(s.colors, s.used[depth] + 1)
    best, best_blame, best_divisor = depth, -1.0, 1  # floats, which only set the order, so that no product overflows
    for i in range(depth, s.table.size):
        left = choices - s.closed[order[i]]
        divisor = 1 if left == 1 else _FORCED_FIRST * left * left
        if float(blame[order[i]]) * best_divisor > best_blame * divisor:
            best, best_blame, best_divisor = i, float(blame[order[i]]), divisor
    order[depth], order[best] = order[best], order[depth]


def _give(s: Backtrack, depth: int, c: int) -> int:
    """Give color c to the vertex of this depth, and close it to the vertices that no longer fit."""
    size, weight, room = s.table.size, s.table.weight, s.table.room
    member, left, candidate, load = s.member, s.left, s.candidate, s.load
    v, earlier, count = s.order[depth], s.row[c], s.members[c]
    old, new, first = earlier * size, (depth + 1) * size, c * size
    own_room = room[v]
    for j in range(count):
        left[new + j] = left[old + j] - weight[v * size + member[first + j]]
        own_room -= weight[member[first + j] * size + v]
    member[first + count], left[new + count] = v, own_room
    s.color[v], s.members[c], s.row[c] = c, count + 1, depth + 1
    s.earlier_row[depth], s.used[depth + 1] = earlier, max(s.used[depth], c + 1)
    s.scalars[DEPTH], s.scalars[ADVANCING] = depth + 1, 1

    kept = drops = 0
    for place in range(old, old + s.number[earlier]):
        u = candidate[place]
        if s.color[u] >= 0:
            continue
        new_load, closer = load[place] + weight[v * size + u], v
        if new_load <= room[u]:
            j = count
            while j >= 0 and weight[u * size + member[first + j]] <= left[new + j]:
                j -= 1
            if j < 0:
                candidate[new + kept], load[new + kept] = u, new_load
                kept += 1
                continue
            closer = member[first + j]
        s.closer[first + u] = closer
        s.closed[u] += 1
        s.dropped[depth * size + drops] = u
        drops += 1
        if s.closed[u] == s.colors:
            _note_dead_end(s, v, u)
            break
    s.number[depth + 1], s.drops[depth] = kept, drops
    return 30 + s.number[earlier] + (kept + drops) * (4 + count)


def _note_dead_end(s: Backtrack, last: int, stuck: int) -> None:
    s.blame[stuck] += BLAME_UNIT
    s.blame[last] += BLAME_UNIT
    for c in range(s.colors):
        s.blame[s.closer[c * s.table.size + stuck]] += _BLAME_FOR_CLOSING
    s.scalars[ADVANCING] = 0
    s.scalars[DEAD_ENDS] += 1


def _take_back(s: Backtrack, depth: int) -> int:
    size, v = s.table.size, s.order[depth]
    c = s.color[v]
    s.color[v], s.row[c] = -1, s.earlier_row[depth]
    s.members[c] -= 1
    for i in range(depth * size, depth * size + s.drops[depth]):
        s.closer[c * size + s.dropped[i]] = _NOBODY
        s.closed[s.dropped[i]] -= 1
    return 10 + 2 * s.drops[depth]
