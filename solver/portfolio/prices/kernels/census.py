"""For sweeps: every weighting of every graph in some lines of graph6 and its kin, each with its χw and a few counts.

A *line* of a graph is an edge, or an arc of a digraph. The lines get their weights in turn, as the digits of a number,
and a weighting is given up as soon as it cannot keep within `most_heavy`, `least_total` and `most_total`.
"""

from typing import NamedTuple

from solver.portfolio.compiled.kernel import Ints

MOST_VERTICES = 32
# The columns of a row. CODE has the index of each line's weight as a digit, the first line's lowest.
# IN_WEIGHT is the most weight into a vertex; SYMMETRIC is 1 if every arc has one of its weight the other way.
GRAPH, CODE, CHI, HEAVY_DEGREE, TOTAL, HEAVIEST, LIGHTEST, IN_WEIGHT, SYMMETRIC = range(9)
WIDTH = 9
TOO_HARD, UNREAD = -1, -2  # in place of χw
# `scalars` begins with the row that is being made, and goes on with these.
POSITION, ROWS, N, ARCS, LINES, DIRECTED, STEPS, DEPTH = range(WIDTH, WIDTH + 8)
DE_BRUIJN = 0x077CB531  # times a single bit, its top five bits of 32 tell which bit that is
_NEWLINE, _AMPERSAND, _COLON = 10, 38, 58


class Census(NamedTuple):
    text: Ints  # a character in each word; every line ends with a newline
    length: int
    weights: Ints  # on offer, the lightest first, as multiples of 1/unit
    base: int  # how many there are
    unit: int
    wants_chi: int
    wants_extremes: int  # the columns from HEAVIEST on
    most_heavy: Ints  # for each graph, the lines of weight 1 at a vertex; if it is negative, the graph is skipped
    least_total: Ints  # for each graph, the weight of all arcs
    most_total: Ints
    most_lines: int  # beyond which CODE would overflow
    most_steps: int  # for one χw
    room: int  # for rows
    rows: Ints
    scalars: Ints
    bit_index: Ints
    into: Ints  # for each vertex, as sets of bits
    out: Ints
    weight: Ints  # of the arc from u to v, at 32 * v + u
    tail: Ints  # for each line
    head: Ints
    digit: Ints
    place: Ints  # the worth of that digit
    heavy: Ints  # for each vertex
    load: Ints
    color: Ints
    used: Ints  # the colors in use before it
    members: Ints  # for each color


def census(state: Census, budget: int) -> int:
    """It also returns when the rows are full; they are then taken out, and ROWS is set to 0."""
    scalars, steps = state.scalars, 1
    while steps < budget and scalars[ROWS] < state.room:
        if scalars[DEPTH] < 0:
            if scalars[POSITION] >= state.length:
                return steps
            steps += 100
            sound = read_graph(state)
            scalars[CODE] = scalars[TOTAL] = 0
            if sound and state.most_heavy[scalars[GRAPH]] < 0:
                continue
            if not sound or scalars[LINES] > state.most_lines:
                scalars[CHI] = UNREAD
                _emit(state)
                continue
            if state.base == 1 or not scalars[LINES]:
                steps += _only_weighting(state)
                continue
            scalars[DEPTH] = 0
            state.digit[0] = -1
        steps += _next_weighting(state)
    return -steps


def read_graph(state: Census) -> bool:
    """The next one; False if its line is bad, or it is too large."""
    text, scalars, into, out = state.text, state.scalars, state.into, state.out
    at = end = scalars[POSITION]
    sound = True
    directed, sparse = text[at] == _AMPERSAND, text[at] == _COLON
    if directed or sparse:
        at += 1
        end += 1
    while text[end] != _NEWLINE:
        sound &= 63 <= text[end] <= 126
        end += 1
    scalars[POSITION], scalars[GRAPH] = end + 1, scalars[GRAPH] + 1
    n = text[at] - 63
    if not sound or not 0 <= n <= MOST_VERTICES:
        return False
    lines = _read_sparse(state, n, at, end) if sparse else _read_dense(state, n, at, end, directed)
    for v in range(n):
        into[v] = out[v] = state.heavy[v] = 0
    for line in range(lines):
        u, v = state.tail[line], state.head[line]
        out[u] |= 1 << v
        into[v] |= 1 << u
    if not directed:
        for v in range(n):
            into[v] = out[v] = into[v] | out[v]
    scalars[N], scalars[ARCS], scalars[LINES] = n, lines if directed else 2 * lines, lines
    scalars[DIRECTED] = 1 if directed else 0
    return lines >= 0


def _read_dense(state: Census, n: int, at: int, end: int, directed: bool) -> int:
    """How many lines it has put in `tail` and `head`; -1 if the code has the wrong length, or bits to spare."""
    if end - at - 1 != ((n * n if directed else n * (n - 1) >> 1) + 5) // 6:
        return -1
    lines = left = bits = 0
    for a in range(n):
        for b in range(n if directed else a):
            if not left:
                at += 1
                bits, left = state.text[at] - 63, 6
            left -= 1
            # Kept only if the count goes up, which spares a branch. The vertices are numbered backwards, since nauty
            # puts those of high degree last, and the search ends sooner if it meets them first.
            state.tail[lines], state.head[lines] = n - 1 - a, n - 1 - b
            lines += (bits >> left & 1) & (a != b)
    return -1 if bits & (1 << left) - 1 else lines


def _read_sparse(state: Census, n: int, at: int, end: int) -> int:
    """The lines come in the order of graph6, without loops and repeats."""
    earlier, size = state.out, 1
    while 1 << size < n:
        size += 1
    for a in range(n):
        earlier[a] = 0
    a = left = bits = lines = 0
    while a < n and (left > size or at + 1 < end):
        if left <= size:
            at += 1
            bits, left = (bits & (1 << left) - 1) << 6 | state.text[at] - 63, left + 6
            continue
        left -= size + 1
        a += bits >> left + size & 1
        b = bits >> left & (1 << size) - 1
        if b < a < n:
            earlier[a] |= 1 << b
        a = max(a, b)
    for a in range(n):
        for b in range(a):
            state.tail[lines], state.head[lines] = n - 1 - a, n - 1 - b
            lines += earlier[a] >> b & 1
    return lines


def lowest_bit(state: Census, bits: int) -> int:
    return state.bit_index[((bits & -bits) * DE_BRUIJN & 0xFFFFFFFF) >> 27]


def count_bits(bits: int) -> int:
    bits -= bits >> 1 & 0x55555555
    bits = (bits & 0x33333333) + (bits >> 2 & 0x33333333)
    return ((bits + (bits >> 4) & 0x0F0F0F0F) * 0x01010101 & 0xFFFFFFFF) >> 24


def _only_weighting(state: Census) -> int:
    """With one weight on offer, `weight` holds it everywhere from the start."""
    scalars = state.scalars
    scalars[TOTAL] = scalars[ARCS] * state.weights[0]
    scalars[HEAVY_DEGREE], graph = 0, scalars[GRAPH]
    if state.weights[0] == state.unit:
        for v in range(scalars[N]):
            scalars[HEAVY_DEGREE] = max(scalars[HEAVY_DEGREE], count_bits(state.into[v] | state.out[v]))
    if scalars[HEAVY_DEGREE] > state.most_heavy[graph]:
        return 1
    if not state.least_total[graph] <= scalars[TOTAL] <= state.most_total[graph]:
        return 1
    return _judge(state)


def _next_weighting(state: Census) -> int:
    """One step of the search through the weightings, which may complete one."""
    scalars, heavy = state.scalars, state.heavy
    line = scalars[DEPTH]
    u, v, digit, arcs = state.tail[line], state.head[line], state.digit[line], 2 - scalars[DIRECTED]
    if digit >= 0:
        scalars[TOTAL] -= arcs * state.weights[digit]
        scalars[CODE] -= digit * state.place[line]
        opposed = arcs == 1 and v > u and state.out[v] >> u & 1 != 0 and state.weight[32 * u + v] == state.unit
        if not opposed:  # or else the earlier line, from v to u, has set these bits
            heavy[u] &= ~(1 << v)
            heavy[v] &= ~(1 << u)
    digit = state.digit[line] = digit + 1
    if digit == state.base:
        scalars[DEPTH] -= 1
        return 5
    weight = state.weight[32 * v + u] = state.weights[digit]
    if arcs == 2:
        state.weight[32 * u + v] = weight
    if weight == state.unit:
        heavy[u] |= 1 << v
        heavy[v] |= 1 << u
    scalars[TOTAL] += arcs * weight
    scalars[CODE] += digit * state.place[line]
    graph, later = scalars[GRAPH], arcs * (scalars[LINES] - 1 - line)
    if (
        max(count_bits(heavy[u]), count_bits(heavy[v])) > state.most_heavy[graph]
        or scalars[TOTAL] + later * state.weights[0] > state.most_total[graph]
        or scalars[TOTAL] + later * state.weights[state.base - 1] < state.least_total[graph]
    ):
        return 10
    if line + 1 < scalars[LINES]:
        scalars[DEPTH] += 1
        state.digit[line + 1] = -1
        return 10
    scalars[HEAVY_DEGREE] = 0
    for x in range(scalars[N]):
        scalars[HEAVY_DEGREE] = max(scalars[HEAVY_DEGREE], count_bits(heavy[x]))
    return _judge(state)


def _judge(state: Census) -> int:
    colors = steps = 0
    while state.wants_chi and state.scalars[N]:
        colors += 1
        taken = _search(state, colors)
        steps += abs(taken)
        if abs(taken) >= state.most_steps:
            colors = TOO_HARD
        if taken > 0 or colors == TOO_HARD:
            break
    state.scalars[CHI] = colors
    if state.wants_extremes:
        _find_extremes(state)
    _emit(state)
    return 20 + 5 * steps


def _find_extremes(state: Census) -> None:
    heaviest, lightest, most, symmetric = 0, state.unit, 0, 1
    for v in range(state.scalars[N]):
        total, rest = 0, state.into[v]
        while rest:
            u = lowest_bit(state, rest)
            weight = state.weight[32 * v + u]
            heaviest, lightest, total = max(heaviest, weight), min(lightest, weight), total + weight
            if not state.out[v] >> u & 1 or state.weight[32 * u + v] != weight:
                symmetric = 0
            rest &= rest - 1
        most = max(most, total)
    scalars = state.scalars
    scalars[HEAVIEST], scalars[LIGHTEST], scalars[IN_WEIGHT], scalars[SYMMETRIC] = heaviest, lightest, most, symmetric


def _search(state: Census, colors: int) -> int:
    """The steps that it takes, negated if there is no coloring."""
    members, load, color, used, weight, index = (
        state.members,
        state.load,
        state.color,
        state.used,
        state.weight,
        state.bit_index,
    )
    n, unit = state.scalars[N], state.unit
    for c in range(colors):
        members[c] = 0
    v = c = steps = used[0] = 0
    while steps < state.most_steps:
        steps += 1
        if c > used[v] or c == colors:  # take the last choice back
            v -= 1
            if v < 0:
                return -steps
            c = color[v]
            members[c] ^= 1 << v
            rest = state.out[v] & members[c]
            while rest:
                x = index[((rest & -rest) * DE_BRUIJN & 0xFFFFFFFF) >> 27]
                load[x] -= weight[32 * x + v]
                rest &= rest - 1
            c += 1
            continue
        own, rest = 0, state.into[v] & members[c]
        while rest and own < unit:
            own += weight[32 * v + index[((rest & -rest) * DE_BRUIJN & 0xFFFFFFFF) >> 27]]
            rest &= rest - 1
        if own >= unit:
            c += 1
            continue
        targets = rest = state.out[v] & members[c]
        while rest:
            x = index[((rest & -rest) * DE_BRUIJN & 0xFFFFFFFF) >> 27]
            if load[x] + weight[32 * x + v] >= unit:
                break
            rest &= rest - 1
        if rest:
            c += 1
            continue
        if v + 1 == n:
            break
        while targets:
            x = index[((targets & -targets) * DE_BRUIJN & 0xFFFFFFFF) >> 27]
            load[x] += weight[32 * x + v]
            targets &= targets - 1
        members[c] |= 1 << v
        load[v], color[v], used[v + 1] = own, c, max(used[v], c + 1)
        v, c = v + 1, 0
    return steps


def _emit(state: Census) -> None:
    start = WIDTH * state.scalars[ROWS]
    for column in range(WIDTH):
        state.rows[start + column] = state.scalars[column]
    state.scalars[ROWS] += 1
