"""Exact search along a long thin graph, which never enters the same dead end twice.

The vertices are colored in a fixed order. Of those colored, only the *front* matters: the ones that still have an
uncolored neighbor. A color is one integer with a field for each vertex of the front: 0 if the vertex has another color,
and otherwise a *member* bit and its load, biased so that the *guard* bit rises exactly at its capacity. A narrow front
has few states, so the time is linear in the length of the graph.
"""

from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.core.race import Trial

_WIDEST_FRONT = 24  # a wider one has so many states that they hardly ever repeat
_MOST_DEAD_ENDS = 400_000  # remembered; about 100 MB
_WORK_BETWEEN_PAUSES = 300  # about as long as a turn of the methods that it races
_STEPS_KEPT = 400  # for going back; it seldom goes further, and so few stay in the processor's cache
_HARM_SCALE = 64  # weights rank the colors in these steps; finer ones choose no better

_State = list[int]  # one integer for each color
_DeadEnds = dict[int, set[tuple[int, ...]]]  # the keys of failed states, for each number of colored vertices


class TooWide(Exception):
    """The front has too many vertices or states for this method."""


class _Step(NamedTuple):
    """What coloring one vertex does."""

    entry: int  # its own field, with no load yet
    charges: list[tuple[int, int]]  # an earlier neighbor's member bit, and what sharing its color adds
    staying: int  # the fields of the front afterwards
    pending: int  # the load that later vertices can still put on each of them


class Sweep:
    """The sweep along one connected graph, for any numbers of colors."""

    def __init__(self, graph: Graph, limits: Limits) -> None:
        self._graph, self._limits = graph, limits
        self.order = graph.reached_from(_far_end(graph))
        limits.spend(len(graph) + graph.size // 6)
        self._top = max(max(graph.total_into), max(graph.capacity)).bit_length()
        self._offsets = range(0, _WIDEST_FRONT * (self._top + 2), self._top + 2)
        self._guards = sum([1 << offset + self._top for offset in self._offsets])
        self.reached: dict[int, int] = {}  # for each number of colors, how many vertices of the order it has colored

    def _plan(self) -> Iterator[_Step]:
        """The step for each vertex of the order, until the front grows too wide.

        A charge also holds its weight above all the fields, so that sorting states ranks them by the load added.
        """
        graph, top, rank = self._graph, self._top, self._offsets.stop
        into, out, capacity, total = graph.into, graph.out, graph.capacity, graph.total_into
        free, member, field = list(reversed(self._offsets)), 2 << top, (4 << top) - 1
        offset, arcs_left = [-1] * len(graph), [0] * len(graph)
        staying = pending = 0
        for v in self.order:
            if not free:
                return
            own, room = free.pop(), capacity[v]
            charges: dict[int, int] = {}
            left = len(into[v]) + len(out[v])
            for u, weight in into[v]:
                if offset[u] >= 0:
                    charges[u] = weight << own | weight * _HARM_SCALE // room << rank
                    arcs_left[u] -= 1
                    left -= 1
            for u, weight in out[v]:
                if offset[u] >= 0:
                    charges[u] = charges.get(u, 0) + (weight << offset[u] | weight * _HARM_SCALE // capacity[u] << rank)
                    arcs_left[u] -= 1
                    left -= 1
            offset[v], arcs_left[v] = own, left
            staying |= field << own
            for u in (*charges, v):
                if not arcs_left[u]:
                    staying ^= field << offset[u]
                    free.append(offset[u])
            pending = pending + (total[v] << own) - sum(charges.values()) & staying
            listed = [(member << offset[u], charge) for u, charge in charges.items()]
            yield _Step(member + (1 << top) - room << own, listed, staying, pending)

    def decide(self, colors: int) -> Trial[list[int]]:
        """A coloring; empty if the `reached` vertices and the next one have none. May raise `TooWide`."""
        dead: _DeadEnds = {}
        kept = _STEPS_KEPT
        while (found := (yield from self._run(colors, kept, dead))) is None:
            kept = len(self.order)
        return found

    def _run(self, colors: int, kept: int, dead: _DeadEnds) -> Trial[list[int] | None]:
        """One try at `decide`. None if it would have to go back further than the last `kept` steps."""
        planner, guards, size = self._plan(), self._guards, len(self.order)
        stack: deque[tuple[_State, _Step, list[tuple[int, int]]]] = deque(maxlen=kept)  # with the untried choices
        undone: list[_Step] = []
        state, chosen = [0] * colors, [0] * size
        reached, dead_ends = self.reached.get(colors, 0), sum(map(len, dead.values()))
        depth = work = 0
        while depth < size:
            if work >= _WORK_BETWEEN_PAUSES:
                self._limits.spend(work)
                self.reached[colors], work = reached, 0
                if dead_ends > _MOST_DEAD_ENDS:
                    raise TooWide
                yield
            if depth > reached:
                reached = depth
            if undone:
                step = undone.pop()
            elif planned := next(planner, None):
                step = planned
                work += 2 + len(step.charges)
            else:
                raise TooWide
            entry, charges, _, _ = step
            work += 2 + colors * len(charges) // 8
            choices = []
            for c, before in enumerate(state):
                after = before + entry
                if before:
                    for member, charge in charges:
                        if before & member:
                            after += charge
                if not after & guards:
                    choices.append((after, c))
            choices.sort(reverse=True)
            while True:
                while not choices:
                    if not stack:
                        self._limits.spend(work)
                        self.reached[colors] = reached
                        return None if depth else []
                    undone.append(step)
                    failed = state
                    state, step, choices = stack.pop()
                    dead.setdefault(depth, set()).add(self._key(failed, step.pending))
                    depth, dead_ends, work = depth - 1, dead_ends + 1, work + 2
                _, _, staying, pending = step
                after, c = choices.pop()
                following = [before & staying for before in state]
                following[c] = after & staying
                if depth + 1 not in dead or self._key(following, pending) not in dead[depth + 1]:
                    break
                work += 2
            stack.append((state, step, choices))
            state, chosen[depth] = following, c + 1
            depth += 1
        self._limits.spend(work)
        color = [0] * size
        for v, c in zip(self.order, chosen):
            color[v] = c
        return color

    def _key(self, state: _State, pending: int) -> tuple[int, ...]:
        """The state up to renaming the colors, without the loads that can no longer reach their capacity."""
        guards, top, key = self._guards, self._top, []
        for color in state:
            at_risk = color + pending & color >> 1 & guards
            key.append(color & (at_risk - (at_risk >> top) | guards << 1))
        key.sort()
        return tuple(key)


def _far_end(graph: Graph) -> int:
    """Where to start: of the last vertices that a breadth-first search reaches, the one with the fewest arcs."""
    return min(reversed(graph.reached_from(0)[-_WIDEST_FRONT:]), key=lambda v: len(graph.into[v]) + len(graph.out[v]))
