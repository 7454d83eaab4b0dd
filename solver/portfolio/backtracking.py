"""Exact search with forward checking, on integers that hold one field for each vertex.

For each color, one integer, its *pressure*, holds what that color's vertices put on every vertex, so coloring a vertex
is a single addition. A field starts at a bias that makes its top bit, the *guard*, rise exactly at the vertex's
capacity. A set of vertices is an integer of guard bits, and a vertex is known by its *place*: its guard's bit length.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from itertools import accumulate
from operator import itemgetter, or_
from typing import TypeVar

from solver.core.coloring import heaviest_first
from solver.core.graph import Arcs, Graph
from solver.core.limits import Limits
from solver.core.race import Trial

T = TypeVar("T")

# Called for each color given, with the vertex, a vertex that is left with no color (or None), and the colors so far.
Watcher = Callable[[int, int | None, list[int]], None]

# One vertex colored, with what undoes it: (place, color, guard, pressure_before, allowed_before, colors_listed).
# A plain tuple, because one is made at every node, and a named one slowed the search by a sixth.
_Choice = tuple[int, int, int, int, int, int]

_NODES_BETWEEN_PAUSES = 64  # a few hundred microseconds: rivals get their turn, and pausing costs little
_SLOW_NODE = 100  # work; from here a look at the clock costs little beside a pass over all fields
_MOST_BITS_CACHED = 10**9  # 125 MB, well within the default memory limit
# Each tier is about half as large again as the last, so a few tests find a vertex near the top of the ranking.
_TIER_SIZES = (1, 2, 3, 5, 8, 12, 18, 27, 41, 64, 128, 256)
_FIRST_CUTOFF = 30  # dead ends; a bad first choice is given up early, once there is some blame to go by
_CUTOFF_GROWTH = 3  # so all abandoned runs together have at most half the cutoff of the last
# Dead ends between rankings: few while the blame is new, and more once it has settled and sorting would be wasted.
_SOONEST_RANKING, _LATEST_RANKING = 8, 500


class Signal(Enum):
    """What the search yields when it has no coloring to give."""

    PAUSE = auto()  # others may have a turn
    CUT_OFF = auto()  # it has met as many dead ends as it was allowed


@dataclass(slots=True)
class _Outgoing:
    """What coloring a vertex does to its color."""

    guard: int
    pressure: int  # that it adds
    touched: int  # the vertices whose load that changes, and itself


@dataclass(slots=True)
class _Incoming:
    """How to read a vertex's field, and which in-neighbors may no longer join it."""

    guard: int
    shift: int
    mask: int
    readings: list[int]  # rising; at each, one more in-neighbor is shut out
    shut_out: list[int]  # for each number of readings that are reached


class _Cache(dict[int, T]):
    def __init__(self, make: Callable[[int], T], room: int) -> None:
        self._make, self._room = make, room

    def __missing__(self, place: int) -> T:
        if len(self) >= self._room:
            self.clear()
        made = self[place] = self._make(place)
        return made


class Search:
    """Backtracking on one graph, for any numbers of colors. It remembers which vertices cause dead ends."""

    def __init__(self, graph: Graph, limits: Limits) -> None:
        self.graph, self.limits = graph, limits
        self.nodes = 0
        self._forecasts: dict[int, float] = {}  # for each number of colors that is still in question
        self._shift, self._place = [0] * len(graph), [0] * len(graph)
        self._vertex: dict[int, int] = {}
        self._bias = self._everyone = end = 0
        for v in reversed(heaviest_first(graph)):
            top = max(graph.total_into[v], graph.capacity[v]).bit_length()
            self._bias |= (1 << top) - graph.capacity[v] << end
            self._shift[v] = end
            end = self._place[v] = end + top + 1
            self._everyone |= 1 << end - 1
            self._vertex[end] = v
            limits.spend(2 + end // 4000)
        self._node_cost = 4 + end // 300
        room = 1 + _MOST_BITS_CACHED * len(graph) // ((end + 1) * (graph.size + 3 * len(graph) + 1))
        self._outgoing, self._incoming = _Cache(self._arcs_out, room), _Cache(self._arcs_in, room)
        heaviest = max(graph.burden, default=0) or 1
        self._blame = {place: graph.burden[v] / heaviest for place, v in self._vertex.items()}

    @property
    def forecast(self) -> float:
        """An estimate of the dead ends in the whole search tree, for the fewest colors that are still undecided."""
        return self._forecasts[min(self._forecasts)] if self._forecasts else 0

    def _arcs_out(self, place: int) -> _Outgoing:
        shift, places, guard = self._shift, self._place, 1 << place - 1
        row = self.graph.out[self._vertex[place]]
        self.limits.work += 2 + len(row) * self._node_cost // 16
        touched = guard + sum(1 << places[x] - 1 for x, _ in self._within_limits(row))
        return _Outgoing(guard, sum(w << shift[x] for x, w in self._within_limits(row)), touched)

    def _arcs_in(self, place: int) -> _Incoming:
        v, places = self._vertex[place], self._place
        row = sorted(self.graph.into[v], key=itemgetter(1), reverse=True)
        self.limits.work += 3 + len(row) * self._node_cost // 12
        full = 1 << place - 1 - self._shift[v]
        shut = list(accumulate((1 << places[u] - 1 for u, _ in self._within_limits(row)), or_, initial=0))
        return _Incoming(1 << place - 1, self._shift[v], full - 1, [full - weight for _, weight in row], shut)

    def _within_limits(self, row: Arcs) -> Iterator[tuple[int, int]]:
        """Each arc costs a pass over all fields, so at a hub or with long weights one row can outlast a limit."""
        for arc in row:
            if self._node_cost > _SLOW_NODE:
                self.limits.check()
            yield arc

    def _tiers(self) -> list[int]:
        """The vertices most often to blame, in sets of growing size."""
        ranked = sorted(self._blame, key=self._blame.__getitem__, reverse=True)[: _TIER_SIZES[-1]]
        self.limits.work += len(self._blame) // 5 + len(ranked) * self._node_cost // 30
        sets = list(accumulate([1 << place - 1 for place in ranked], or_))
        return [sets[size - 1] for size in _TIER_SIZES if size <= len(sets)]

    def decide(self, colors: int, watcher: Watcher | None = None) -> Trial[list[int] | None]:
        """A coloring, or None if there is none. Restarts ever less often, with the most blamed vertices first."""
        cutoff = _FIRST_CUTOFF
        while True:
            for found in self.colorings(colors, watcher, cutoff):
                if found is Signal.PAUSE:
                    yield
                elif found is Signal.CUT_OFF:
                    break
                else:
                    self._forecasts.pop(colors, None)
                    return found
            else:
                self._forecasts.pop(colors, None)
                return None
            cutoff *= _CUTOFF_GROWTH

    def colorings(self, colors: int, watcher: Watcher | None = None, cutoff: int = 0) -> Iterator[list[int] | Signal]:
        """Each valid coloring, up to renaming, mixed with signals. CUT_OFF comes after `cutoff` dead ends, unless 0."""
        outgoing, incoming, blame, vertex = self._outgoing, self._incoming, self._blame, self._vertex
        free = self._everyone
        # Only the colors in use are listed, and then one unused color that stands for all the others.
        pressure, allowed, members = [self._bias], [free], [0]
        stack: list[_Choice] = []
        place = 0  # of the vertex that was colored last
        tiers = self._tiers()
        dead_ends, next_ranking, countdown = 0, _SOONEST_RANKING, _NODES_BETWEEN_PAUSES
        while True:
            countdown -= 1
            if not countdown:
                countdown = _NODES_BETWEEN_PAUSES
                self.nodes += countdown
                self.limits.spend(countdown * self._node_cost)
                yield Signal.PAUSE
            one = two = three = 0  # the vertices with at least so many colors left
            for open_to in allowed:
                three |= two & open_to
                two |= one & open_to
                one |= open_to
            stuck = free & ~one
            if watcher and stack:
                watcher(vertex[place], vertex.get(stuck.bit_length()), self._coloring(stack))
            if free and not stuck:
                tightest = free & ~two or free & ~three or _with_fewest(free, allowed)
                for tier in tiers:
                    if tier & tightest:
                        tightest &= tier
                        break
                place, c = tightest.bit_length(), 0
                arcs_out = outgoing[place]
                guard = arcs_out.guard
                while not allowed[c] & guard:
                    c += 1
                free ^= guard
            else:
                if stuck:
                    blame[stuck.bit_length()] += 1
                    blame[place] += 1
                    dead_ends += 1
                    if dead_ends == cutoff:
                        self._forecasts[colors] = cutoff / _share_explored(stack, allowed)
                        yield Signal.CUT_OFF
                    if dead_ends >= next_ranking:
                        interval = min(_LATEST_RANKING, _SOONEST_RANKING + dead_ends // 4) + len(blame) // 8
                        tiers, next_ranking = self._tiers(), dead_ends + interval
                else:
                    yield self._coloring(stack)
                while True:
                    if not stack:
                        self.nodes += _NODES_BETWEEN_PAUSES - countdown
                        return
                    place, c, guard, pressure_before, allowed_before, colors_listed = stack.pop()
                    pressure[c], allowed[c] = pressure_before, allowed_before
                    members[c] ^= guard
                    if len(allowed) > colors_listed:
                        del pressure[colors_listed:], allowed[colors_listed:], members[colors_listed:]
                    c += 1
                    while c < colors_listed and not allowed[c] & guard:
                        c += 1
                    if c < colors_listed:
                        break
                    free |= guard
                arcs_out = outgoing[place]
            stack.append((place, c, guard, pressure[c], allowed[c], len(allowed)))
            if not members[c] and c + 1 < colors:
                pressure.append(self._bias)
                allowed.append(self._everyone)
                members.append(0)
            members[c] |= guard
            shut = now = pressure[c] = pressure[c] + arcs_out.pressure
            touched = arcs_out.touched & members[c]
            while touched:
                arcs_in = incoming[touched.bit_length()]
                touched ^= arcs_in.guard
                shut |= arcs_in.shut_out[bisect_right(arcs_in.readings, now >> arcs_in.shift & arcs_in.mask)]
            allowed[c] &= ~shut

    def _coloring(self, stack: list[_Choice]) -> list[int]:
        color = [0] * len(self.graph)
        for place, c, _, _, _, _ in stack:
            color[self._vertex[place]] = c + 1
        return color


def _share_explored(stack: list[_Choice], allowed: list[int]) -> float:
    """The share of the search tree that is done, if the branches at each node are equally large (Knuth's estimate)."""
    allowed, share = allowed.copy(), 1.0
    for _, c, guard, _, allowed_before, colors_listed in reversed(stack):
        allowed[c] = allowed_before
        branches = [other for other in range(colors_listed) if allowed[other] & guard]
        share = (branches.index(c) + share) / len(branches)
    return max(share, 1e-100)  # so that it can be divided by


def _with_fewest(vertices: int, allowed: list[int]) -> int:
    """Those of `vertices` that have the fewest colors left. The counts are added for all at once, in binary."""
    digits = [0] * len(allowed).bit_length()
    for carry in allowed:
        i = 0
        while carry:
            digits[i], carry = digits[i] ^ carry, digits[i] & carry
            i += 1
    for digit in reversed(digits):
        vertices = vertices & ~digit or vertices
    return vertices
