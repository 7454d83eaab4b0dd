"""Exact search that learns a clause from each dead end and jumps back to its cause (Marques-Silva and Sakallah, 1999).

Around hubs, a dead end depends on few of the choices made, and plain backtracking repeats it under all the others.
A *fact* is an even number, 2 (v k + c), for "v has color c", or the odd number after it for "v has not".
"""

from collections.abc import Sequence
from heapq import heapify, heappop, heappush
from operator import itemgetter

from solver.core.coloring import heaviest_first
from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.core.race import Trial

_WORK_BETWEEN_PAUSES = 300  # about as long as a turn of the methods that it races
_MOST_DEAD_ENDS = 20_000  # each leaves a clause, and beyond this they slow every step too much
_FADING = 1.05  # each dead end counts this much more than the last, so the search stays where the trouble is
_MOST_ENTRIES = 8  # in the heap for each vertex; outdated ones pile up until it is made anew
_LARGEST_BLAME = 1e100  # far from overflow

# Why a fact holds: a clause whose other facts are all false, or the vertex that the opposite would overload.
_Reason = Sequence[int] | int


class Learning:
    """Clause learning for one graph and one number of colors. Floats only choose the next vertex."""

    def __init__(self, graph: Graph, colors: int, limits: Limits) -> None:
        self._graph, self._colors, self._limits = graph, colors, limits
        size, facts = len(graph), 2 * colors * len(graph)
        self._into = [sorted(row, key=itemgetter(1), reverse=True) for row in graph.into]
        self._holds = [False] * facts
        self._level, self._time = [0] * facts, [0] * facts
        self._reason: list[_Reason] = [()] * facts
        self._watching: dict[int, list[list[int]]] = {}  # the clauses to look at once a fact is false
        self._trail: list[int] = []
        self._starts: list[int] = []  # where in the trail each choice is
        self._done = 0  # facts of the trail whose consequences are drawn
        self._color, self._last = [-1] * size, [0] * size
        self._room = [list(graph.capacity) for _ in range(colors)]
        heaviest = max(graph.burden) or 1
        self._blame, self._bump = [burden / heaviest for burden in graph.burden], 1.0
        self._heap: list[tuple[float, int]] = []
        self._work = size + graph.size // 5
        self._rank()

    def _rank(self) -> None:
        self._heap = [(-blame, v) for v, blame in enumerate(self._blame)]
        heapify(self._heap)

    def decide(self) -> Trial[list[int] | None]:
        """A coloring, an empty list if there is none, or None if it gives up."""
        colors, holds, color, trail = self._colors, self._holds, self._color, self._trail
        self._break_symmetry()
        dead_ends = 0
        while dead_ends < _MOST_DEAD_ENDS:
            if self._work >= _WORK_BETWEEN_PAUSES:
                self._limits.spend(self._work)
                self._work = 0
                yield
            if (broken := self._propagate()) is not None:
                if not self._starts:
                    return []
                self._learn(broken)
                dead_ends += 1
                continue
            if len(self._heap) > _MOST_ENTRIES * len(color):
                self._rank()
            heap = self._heap
            while heap and color[heap[0][1]] >= 0:
                heappop(heap)
            if not heap:
                return [c + 1 for c in color]
            v = heap[0][1]
            fact = 2 * (v * colors + self._last[v])
            if holds[fact + 1]:
                fact = 2 * v * colors
                while holds[fact + 1]:
                    fact += 2
            self._starts.append(len(trail))
            self._record(fact, ())
        return None

    def _break_symmetry(self) -> None:
        """Among the heaviest vertices, a color comes only after the one before it."""
        colors, first = self._colors, heaviest_first(self._graph)[: 3 * self._colors]
        for i, v in enumerate(first):
            for c in range(1, colors):
                fact = 2 * (v * colors + c) + 1
                if c > i:
                    self._record(fact, ())
                elif c > 1:
                    self._watch([fact, *[2 * (u * colors + c - 1) for u in reversed(first[:i])]])

    def _record(self, fact: int, reason: _Reason) -> None:
        self._holds[fact] = True
        self._level[fact], self._time[fact], self._reason[fact] = len(self._starts), len(self._trail), reason
        self._trail.append(fact)

    def _watch(self, clause: list[int]) -> None:
        for fact in clause[:2]:
            self._watching.setdefault(fact, []).append(clause)

    def _propagate(self) -> Sequence[int] | None:
        """Draw all consequences. Returns a clause whose facts are all false, if it meets one."""
        trail, holds, record, stride = self._trail, self._holds, self._record, 2 * self._colors
        while self._done < len(trail):
            fact = trail[self._done]
            self._done += 1
            self._work += 2
            v, own = divmod(fact, stride)
            if not fact & 1:
                if (broken := self._give(v, own >> 1)) is not None:
                    return broken
            elif self._color[v] < 0:
                first = fact - own
                excluded = holds[first + 1 : first + stride : 2]
                left = excluded.count(False)
                if not left:
                    return range(first, first + stride, 2)
                if left == 1 and not holds[only := first + 2 * excluded.index(False)]:
                    record(only, range(first, first + stride, 2))
            if fact ^ 1 in self._watching and (broken := self._revisit(fact ^ 1)) is not None:
                return broken
        return None

    def _give(self, v: int, c: int) -> Sequence[int] | None:
        holds, record, color, into = self._holds, self._record, self._color, self._into
        stride, room, own = 2 * self._colors, self._room[c], 2 * c
        fact, out = v * stride + own, self._graph.out[v]
        color[v] = self._last[v] = c
        self._work += 3 + len(out) // 5
        members = [v]
        for x, weight in out:
            room[x] -= weight
            if color[x] == c:
                members.append(x)
            elif room[x] <= 0 and not holds[other := x * stride + own + 1]:
                if holds[other - 1]:
                    members.append(x)
                else:
                    record(other, x)
        for other in range(fact - own, fact - own + stride, 2):
            if other != fact and not holds[other + 1]:
                if holds[other]:
                    return fact + 1, other + 1
                record(other + 1, (fact + 1,))
        for x in members:
            left = room[x]
            if left <= 0:
                return self._overload(x, x * stride + own, len(self._trail))
            for u, weight in into[x]:
                if weight < left:
                    break
                other = u * stride + own
                if not holds[other] and not holds[other + 1]:
                    record(other + 1, x)
        return None

    def _overload(self, x: int, fact: int, before: int) -> list[int]:
        """The clause that forbids x, the vertex of `fact` and in-neighbors colored `before` to share that color."""
        stride, holds, time = 2 * self._colors, self._holds, self._time
        v, own = divmod(fact, stride)
        room, clause = self._graph.capacity[x], [x * stride + own + 1]
        if v != x:
            room -= next(weight for u, weight in self._into[x] if u == v)
        for u, weight in self._into[x]:
            if room <= 0:
                break
            other = u * stride + own
            if holds[other] and time[other] < before:
                clause.append(other + 1)
                room -= weight
        self._work += 2 + len(self._into[x]) // 16
        return clause

    def _revisit(self, false: int) -> Sequence[int] | None:
        holds, watching = self._holds, self._watching
        clauses, kept = watching[false], []
        self._work += 1 + len(clauses) // 2
        for i, clause in enumerate(clauses):
            other = clause[0]
            if other == false:
                other = clause[0] = clause[1]
                clause[1] = false
            if holds[other]:
                kept.append(clause)
                continue
            for j in range(2, len(clause)):
                fact = clause[j]
                if not holds[fact ^ 1]:
                    clause[1], clause[j] = fact, false
                    watching.setdefault(fact, []).append(clause)
                    break
            else:
                if holds[other ^ 1]:
                    watching[false] = kept + clauses[i:]
                    return clause
                kept.append(clause)
                self._record(other, clause)
        watching[false] = kept
        return None

    def _learn(self, broken: Sequence[int]) -> None:
        """Trace the dead end back to one fact of the last choice, and go back to where its opposite follows."""
        trail, level, blame, stride = self._trail, self._level, self._blame, 2 * self._colors
        depth, seen, earlier, open_facts, at = len(self._starts), set(), [], 0, len(trail)
        fact = -1
        while True:
            for false in broken:
                cause = false ^ 1
                if false != fact and cause not in seen and level[cause]:
                    seen.add(cause)
                    if level[cause] == depth:
                        open_facts += 1
                    else:
                        earlier.append(cause)
            at -= 1
            while trail[at] not in seen:
                at -= 1
            fact, open_facts = trail[at], open_facts - 1
            if not open_facts:
                break
            reason = self._reason[fact]
            broken = self._overload(reason, fact - 1, at) if isinstance(reason, int) else reason
        self._work += 10 + len(seen)
        for v in {cause // stride for cause in seen}:
            blame[v] += self._bump
            if self._color[v] < 0:
                heappush(self._heap, (-blame[v], v))
        self._bump *= _FADING
        earlier.sort(key=level.__getitem__, reverse=True)
        self._undo(level[earlier[0]] if earlier else 0)
        clause = [fact ^ 1, *[cause ^ 1 for cause in earlier]]
        if earlier:
            self._watch(clause)
        self._record(clause[0], clause)
        if self._bump > _LARGEST_BLAME:
            self._blame, self._bump = [each / self._bump for each in blame], 1.0
            self._rank()

    def _undo(self, depth: int) -> None:
        trail, holds, start, out = self._trail, self._holds, self._starts[depth], self._graph.out
        for fact in trail[start : self._done]:
            if not fact & 1:
                v, c = divmod(fact >> 1, self._colors)
                room, self._color[v] = self._room[c], -1
                for x, weight in out[v]:
                    room[x] += weight
                heappush(self._heap, (-self._blame[v], v))
                self._work += 1 + len(out[v]) // 12
        for fact in trail[start:]:
            holds[fact] = False
        del trail[start:], self._starts[depth:]
        self._done = start
