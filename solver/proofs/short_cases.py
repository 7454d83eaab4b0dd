"""The search for a short case tree: grow one greedily, then regrow each subtree from other first vertices.

Sets of vertices are the bits of an integer. A node is kept only if some overload below it involves its vertex.
"""

import random
from collections.abc import Iterator
from typing import NamedTuple

from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.proofs.forms import Cases

MOST_NODES = 2000  # nobody reads more
MOST_DEPTH = 150  # Python's own json and pickle, which carry a tree, give up at a few hundred levels

_WASTE = 4  # a try may visit this many nodes for each that it may keep, since the needless ones are dropped afterwards
_FIRST_VERTICES = 12  # tried for each subtree in one round
_IDLE_ROUNDS = 4  # without a gain; on small graphs, later rounds hardly ever bring one

Classes = tuple[int, ...]


class _Tree(NamedTuple):
    vertex: int
    cases: "tuple[_Tree | None, ...]"  # for the classes that it was grown under, some of which may since be empty
    size: int
    needs: int  # the vertices that its overloads involve


class _TooLong(Exception):
    pass


def shorter_cases(graph: Graph, colors: int, most: int, limits: Limits) -> Iterator[Cases]:
    """Ever shorter trees of at most `most` nodes. The caller ends it by a quota; the order is always the same."""
    search = _Search(graph, colors, limits)
    best: Cases | None = None
    idle = 0
    while idle < _IDLE_ROUNDS:
        idle += 1
        for tree in search.improvements(best, most):
            best, most, idle = tree, tree.size - 1, 0
            yield tree


def _bits(mask: int) -> list[int]:
    found = []
    while mask:
        found.append((mask & -mask).bit_length() - 1)
        mask &= mask - 1
    return found


def _with(classes: Classes, c: int, v: int) -> Classes:
    return (*classes[:c], (classes[c] if c < len(classes) else 0) | 1 << v, *classes[c + 1 :])


class _Search:
    def __init__(self, graph: Graph, colors: int, limits: Limits) -> None:
        self._graph, self._colors, self._limits = graph, colors, limits
        self._heaviest_first = [sorted(row, key=lambda arc: -arc[1]) for row in graph.into]
        self._random = random.Random(0)
        self._known: dict[int, tuple[int, dict[int, float]]] = {}
        self._reasons: dict[tuple[int, int], int] = {}
        self._visits_left = 0
        self._noise = [1.0] * len(graph)

    def improvements(self, best: Cases | None, most: int) -> Iterator[Cases]:
        """One round over the subtrees, from the root down. A gain is put in place at once."""
        waiting: list[tuple[int, ...]] = [()]
        while waiting:
            path = waiting.pop()
            node, classes = _follow(best, path)
            if path and node is None:
                continue
            room = node.size - 1 if node else most
            for first in self._first_vertices(classes) if room else ():
                if grown := self._try(classes, first, room):
                    room = grown.size - 1
                    best = self._settled(self._grafted(best, (), path, grown), (), ())
                    yield best
                    if (now := _follow(best, path))[1] != classes or now[0] is None:
                        break  # a node above has become needless
            if node := _follow(best, path)[0]:
                waiting += [(*path, c) for c, case in enumerate(node.cases) if case]

    def _first_vertices(self, classes: Classes) -> list[int]:
        barred, pull = self._pressure(classes)
        burden, colored = self._graph.burden, sum(classes)
        free = [v for v in range(len(burden)) if not colored >> v & 1]
        self._limits.spend(len(free) * (1 + len(classes)))
        urge = {v: sum(mask >> v & 1 for mask in barred) + sum(each.get(v, 0) for each in pull) for v in free}
        free.sort(key=lambda v: -(urge[v] + burden[v] / 10) * self._random.random())
        return free[:_FIRST_VERTICES]

    def _try(self, classes: Classes, first: int, most: int) -> _Tree | None:
        self._visits_left = _WASTE * most + len(self._graph)
        self._noise = [1 + self._random.random() / 2 for _ in self._noise]
        try:
            tree = self._grown(classes, first)
        except _TooLong:
            return None
        return tree if tree.size <= most else None

    def _grown(self, classes: Classes, v: int) -> _Tree:
        self._visits_left -= 1
        if self._visits_left < 0 or sum(classes).bit_count() >= MOST_DEPTH:
            raise _TooLong
        cases: list[_Tree | None] = []
        for c in range(min(self._colors, len(classes) + 1)):
            if c < len(classes) and self._about(classes[c])[0] >> v & 1:
                cases.append(None)
                continue
            after = _with(classes, c, v)
            case = self._grown(after, self._most_urgent(after))
            if not case.needs >> v & 1:
                return case
            cases.append(case)
        return self._node(classes, v, cases)

    def _node(self, classes: Classes, v: int, cases: list[_Tree | None]) -> _Tree:
        size, needs = 1, 0
        for c, case in enumerate(cases):
            size += case.size if case else 0
            needs |= case.needs if case else self._reason(classes[c], v)
        return _Tree(v, tuple(cases), size, needs)

    def _grafted(self, node: Cases | None, classes: Classes, path: tuple[int, ...] | None, new: _Tree) -> _Tree:
        """The tree with `new` at the end of the path, less the nodes that are then needless."""
        if path == () or node is None:
            return new
        self._limits.spend(10)
        cases: list[_Tree | None] = []
        for c, old in enumerate(node.cases):
            onward = path[1:] if path and path[0] == c else None
            case = self._grafted(old, _with(classes, c, node.vertex), onward, new) if old else None
            if case and not case.needs >> node.vertex & 1:
                return case
            cases.append(case)
        return self._node(classes, node.vertex, cases)

    def _settled(self, tree: _Tree, order: tuple[int, ...], classes: Classes) -> Cases:
        """With colors in order of first use. `order` has the tree's own number for each color used so far."""
        unused = [c for c in range(len(tree.cases)) if c not in order][:1]
        cases: list[Cases | None] = []
        for c, own in enumerate([*order, *unused]):
            case = tree.cases[own]
            if case is None or (c < len(classes) and self._about(classes[c])[0] >> tree.vertex & 1):
                cases.append(None)
            else:
                cases.append(
                    self._settled(case, order if own in order else (*order, own), _with(classes, c, tree.vertex))
                )
        return Cases(tree.vertex, tuple(cases))

    def _most_urgent(self, classes: Classes) -> int:
        """Of the vertices with the fewest colors left, the one that is most heavily tied to the colored ones."""
        barred, pull = self._pressure(classes)
        at_least = [(1 << len(self._graph)) - 1 & ~sum(classes)]  # at i, the free vertices that are barred i times
        if not at_least[0]:
            raise _TooLong  # the colors suffice
        for mask in barred:
            at_least = [at_least[0], *(more | fewer & mask for fewer, more in zip(at_least, [*at_least[1:], 0]))]
        tied = _bits(next(mask for mask in reversed(at_least) if mask))
        self._limits.spend(15 + len(classes) ** 2 // 4 + len(tied) * (2 + len(classes) // 4))
        burden, noise = self._graph.burden, self._noise
        return max(tied, key=lambda v: (sum([each.get(v, 0) for each in pull]) + burden[v] / 10) * noise[v])

    def _pressure(self, classes: Classes) -> tuple[list[int], list[dict[int, float]]]:
        about = [self._about(members) for members in classes]
        return [barred for barred, _ in about], [pull for _, pull in about]

    def _about(self, members: int) -> tuple[int, dict[int, float]]:
        """The vertices that cannot join a valid class, and the weight between it and each vertex, as a guide."""
        if members not in self._known:
            graph, capacity, inside = self._graph, self._graph.capacity, _bits(members)
            load: dict[int, int] = {}
            for u in inside:
                for x, weight in graph.out[u]:
                    load[x] = load.get(x, 0) + weight
            barred = sum(1 << x for x, total in load.items() if total >= capacity[x])
            pull = {x: total / capacity[x] for x, total in load.items()}
            for x in inside:
                room = capacity[x] - load.get(x, 0)
                self._limits.spend(2 + len(graph.into[x]) // 2)
                for u, weight in graph.into[x]:
                    barred |= (weight >= room) << u
                    pull[u] = pull.get(u, 0) + min(weight, room) / room
            self._known[members] = barred, pull
        return self._known[members]

    def _reason(self, members: int, v: int) -> int:
        """Few members of a class that are enough to keep v out."""
        if (members, v) not in self._reasons:
            joined, found = members | 1 << v, []
            for x in _bits(joined):
                involved, room = 1 << x, self._graph.capacity[x]
                self._limits.spend(1 + len(self._heaviest_first[x]) // 8)
                for u, weight in self._heaviest_first[x]:
                    if joined >> u & 1:
                        involved, room = involved | 1 << u, room - weight
                        if room <= 0:
                            found.append(involved)
                            break
            self._reasons[members, v] = min(found, key=int.bit_count)
        return self._reasons[members, v]


def _follow(node: Cases | None, path: tuple[int, ...]) -> tuple[Cases | None, Classes]:
    classes: Classes = ()
    for c in path:
        if node is None or c >= len(node.cases):
            return None, ()
        classes = _with(classes, c, node.vertex)
        node = node.cases[c]
    return node, classes
