"""For sweeps: one number, which does not depend on the weights, for each graph in some lines of graph6 and its kin."""

from typing import NamedTuple

from solver.portfolio.compiled.kernel import Ints
from solver.portfolio.prices.kernels import census
from solver.portfolio.prices.kernels.census import Census, count_bits, lowest_bit, read_graph

N, ARCS, LINES, MAX_DEGREE, MAX_INDEGREE, GIRTH, PLANAR, TREEWIDTH = range(8)  # the measures
NO_CYCLE = 0  # in place of the girth
MOST_FACES = 2 * census.MOST_VERTICES - 4  # by Euler's formula
DEAD_ENDS = 4093  # remembered; a prime, and so few stay in the processor's cache


class Shape(NamedTuple):
    reader: Census
    measure: int
    most_steps: int  # for one treewidth
    values: Ints  # for each graph; one that is 0 at the start is not wanted
    near: Ints  # the neighbors of v, as a set of bits, at 32 * (the number of eliminated vertices) + v
    left: Ints  # for each such number, the vertices that are left
    untried: Ints  # and which of them may be eliminated next
    dead_ends: Ints
    face: Ints  # the vertices around face f, from 32 * f on
    face_length: Ints
    face_set: Ints
    border: Ints  # of the face that is being split
    path: Ints  # the inner vertices of the path that splits it
    parent: Ints


def shape(state: Shape, budget: int) -> int:
    scalars, steps = state.reader.scalars, 1
    while steps < budget:
        if scalars[census.POSITION] >= state.reader.length:
            return steps
        sound, graph = read_graph(state.reader), scalars[census.GRAPH]
        scalars[census.STEPS] = 0
        if state.values[graph]:
            state.values[graph] = _measured(state) if sound else census.UNREAD
        steps += 100 * (1 + scalars[census.STEPS])
    return -steps


def _measured(state: Shape) -> int:
    reader, measure = state.reader, state.measure
    n, degree, indegree = reader.scalars[census.N], 0, 0
    for v in range(n):
        state.near[v] = reader.into[v] | reader.out[v]
        degree, indegree = max(degree, count_bits(state.near[v])), max(indegree, count_bits(reader.into[v]))
    if measure == TREEWIDTH:
        return _treewidth(state, n)
    if measure == PLANAR:
        return 1 if _is_planar(state, n) else 0
    if measure == GIRTH:
        return _girth(state, n)
    if measure == MAX_DEGREE:
        return degree
    if measure == MAX_INDEGREE:
        return indegree
    return reader.scalars[census.N if measure == N else census.ARCS if measure == ARCS else census.LINES]


def _girth(state: Shape, n: int) -> int:
    """A breadth-first search from each vertex, until a layer holds an edge or reaches a vertex twice."""
    best = n + 1
    for root in range(n):
        layer = seen = 1 << root
        odd = 1  # the length of a cycle that is closed within this layer
        while layer and odd < best:
            rest, following = layer, 0
            while rest:
                near = state.near[lowest_bit(state.reader, rest)]
                if near & layer:
                    best = odd
                elif near & following:
                    best = min(best, odd + 1)
                following |= near & ~seen
                rest &= rest - 1
            layer, seen, odd = following, seen | following, odd + 2
    return best if best <= n else NO_CYCLE


def _treewidth(state: Shape, n: int) -> int:
    """For each width in turn, a search for an order of elimination that keeps within it."""
    scalars, near, left, untried = state.reader.scalars, state.near, state.left, state.untried
    left[0], width, depth, is_new = (1 << n) - 1, 0, 0, True
    while n - depth > width + 1:
        mark = (32 * scalars[census.GRAPH] + width + 1) << 32  # so that no earlier search's dead end counts
        if is_new:
            untried[depth], is_new = _eliminable(state, depth, width), False
            scalars[census.STEPS] += 1
            if scalars[census.STEPS] > state.most_steps:
                return census.TOO_HARD
        if not untried[depth]:
            state.dead_ends[left[depth] % DEAD_ENDS] = mark | left[depth]
            if depth:
                depth -= 1
            else:
                width, is_new = width + 1, True
            continue
        v = lowest_bit(state.reader, untried[depth])
        untried[depth] ^= 1 << v
        rest, around = left[depth] ^ 1 << v, near[32 * depth + v]
        if state.dead_ends[rest % DEAD_ENDS] != mark | rest:
            for u in range(n):
                joined = around if around >> u & 1 else 0
                near[32 * depth + 32 + u] = (near[32 * depth + u] | joined) & rest & ~(1 << u)
            depth += 1
            left[depth], is_new = rest, True
    return width


def _eliminable(state: Shape, depth: int, width: int) -> int:
    """One whose neighbors, but for one, are a clique leaves a minor, so no other need be tried."""
    found, rest = 0, state.left[depth]
    while rest:
        v = lowest_bit(state.reader, rest)
        rest &= rest - 1
        others = around = state.near[32 * depth + v]
        if count_bits(around) > width:
            continue
        exceptions = -1  # the neighbors that are at an end of every missing edge
        while others and exceptions:
            u = lowest_bit(state.reader, others)
            others &= others - 1
            missing = around & ~state.near[32 * depth + u] & ~(1 << u)
            if missing:
                exceptions &= 1 << u | (0 if missing & missing - 1 else missing)
        if exceptions:
            return 1 << v
        found |= 1 << v
    return found


def _is_planar(state: Shape, n: int) -> bool:
    """By the method of Demoucron, Malgrange and Pertuiset, a block at a time. What is drawn leaves `near`."""
    for v in range(n):
        while state.near[v]:
            if not _draw_block(state, n, v, lowest_bit(state.reader, state.near[v])):
                return False
    return True


def _draw_block(state: Shape, n: int, first: int, second: int) -> bool:
    """A *piece* is an edge between drawn vertices, or a component of the others; its *ends* are the drawn ones."""
    near, drawn, faces = state.near, 1 << first | 1 << second, 1
    state.face[0], state.face[1], state.face_length[0], state.face_set[0] = first, second, 2, drawn
    _take_edge(state, first, second)
    while True:
        state.reader.scalars[census.STEPS] += 1
        chosen_ends = chosen_inner = chosen_face = seen = 0
        for v in range(n):
            chords = near[v] & drawn & (1 << v) - 1
            while chords if drawn >> v & 1 else not seen >> v & 1:
                if drawn >> v & 1:
                    inner, ends = 0, 1 << v | chords & -chords
                    chords &= chords - 1
                else:
                    reached = _reached(state, v, drawn)
                    inner, ends = reached & ~drawn, reached & drawn
                    seen |= inner
                if not ends & ends - 1:  # it belongs to other blocks
                    continue
                fitting = face = 0
                for each in range(faces):
                    if not ends & ~state.face_set[each]:
                        fitting, face = fitting + 1, each
                if not fitting:
                    return False
                if fitting == 1 or not chosen_ends:
                    chosen_ends, chosen_inner, chosen_face = ends, inner, face
        if not chosen_ends:
            return True
        start, end = lowest_bit(state.reader, chosen_ends), lowest_bit(state.reader, chosen_ends & chosen_ends - 1)
        _split(state, chosen_face, faces, start, end, _take_path(state, start, end, chosen_inner))
        drawn |= state.face_set[faces]
        faces += 1


def _reached(state: Shape, v: int, drawn: int) -> int:
    """The vertices that paths from v reach, if they stop at a drawn one."""
    reached = waiting = 1 << v
    while waiting:
        new = state.near[lowest_bit(state.reader, waiting)] & ~reached
        reached, waiting = reached | new, waiting & waiting - 1 | new & ~drawn
    return reached


def _take_edge(state: Shape, u: int, v: int) -> None:
    state.near[u] &= ~(1 << v)
    state.near[v] &= ~(1 << u)


def _take_path(state: Shape, start: int, end: int, inner: int) -> int:
    """One through `inner`, or else the edge. Returns how many vertices it has put in `path`."""
    v, waiting = end, 0
    while inner or waiting:
        new = state.near[v] & inner
        inner, waiting = inner ^ new, waiting | new
        while new:
            state.parent[lowest_bit(state.reader, new)] = v
            new &= new - 1
        v = lowest_bit(state.reader, waiting)
        waiting &= waiting - 1
        if state.near[v] >> start & 1:
            break
    _take_edge(state, start, v)
    length = 0
    while v != end:
        _take_edge(state, v, state.parent[v])
        state.path[length], length, v = v, length + 1, state.parent[v]
    return length


def _split(state: Shape, old: int, new: int, start: int, end: int, length: int) -> None:
    """Each half goes along the border from one end of the path to the other, and back along the path."""
    around, at = state.face_length[old], 0
    for i in range(around):
        state.border[i] = state.face[32 * old + i]
        if state.border[i] == start:
            at = i
    for half in range(2):
        face, last, size = new if half else old, start if half else end, 1
        while state.border[at] != last:
            state.face[32 * face + size - 1] = state.border[at]
            at, size = (at + 1) % around, size + 1
        state.face[32 * face + size - 1] = last
        for i in range(length):
            state.face[32 * face + size + i] = state.path[i if half else length - 1 - i]
        state.face_length[face], state.face_set[face] = size + length, 0
        for i in range(size + length):
            state.face_set[face] |= 1 << state.face[32 * face + i]
