"""A rooted tree decomposition: bags of vertices on a tree, such that

1. every vertex is in a bag,
2. the two ends of every arc share a bag, and
3. the bags that hold any one vertex are connected.
"""

from collections.abc import Iterable, Sequence
from enum import IntEnum
from typing import NamedTuple

from solver.core.errors import InputError, quoted
from solver.core.graph import Graph

Elimination = list[tuple[int, set[int]]]  # each vertex in turn, with its neighbors at the time that it goes


class Rule(IntEnum):
    """In the order in which somebody who builds a decomposition comes to them."""

    VERTICES = 1
    ARCS = 2
    TREE = 3
    CONNECTED = 4


class Fault(NamedTuple):
    """A broken rule: `text` names one place where it is, and the rest lists them all."""

    rule: Rule
    text: str
    vertices: Sequence[int] = ()
    arcs: Sequence[tuple[int, int]] = ()
    bags: Sequence[int] = ()  # those that `text` is about


class Separation(NamedTuple):
    """What a tree edge does to the graph: no arc joins a vertex `below` to one `above`."""

    shared: frozenset[int]
    below: frozenset[int]
    above: frozenset[int]


class Decomposition:
    """Bags are known by their position, so two equal bags stay two bags. Until `validate`, it may be no tree."""

    def __init__(self, bags: Iterable[Iterable[int]], edges: Iterable[tuple[int, int]], root: int = 0) -> None:
        self.bags = [tuple(sorted(bag)) for bag in bags]
        self.edges = list(edges)
        self.root = root
        self.width = max(map(len, self.bags)) - 1
        self.children: list[list[int]] = [[] for _ in self.bags]
        self.parent = [-1] * len(self.bags)
        self.order: list[int] = []  # parents before children
        near = _adjacency(len(self.bags), self.edges)
        self.tops: list[int] = []  # the root; and if the bags are in several pieces, one bag of each other piece
        seen: set[int] = set()
        for top in (root, *reversed(range(len(self.bags)))):
            if top not in seen:
                self._hang(top, near, seen)

    def _hang(self, top: int, near: list[list[int]], seen: set[int]) -> None:
        self.tops.append(top)
        seen.add(top)
        stack = [top]
        while stack:
            bag = stack.pop()
            self.order.append(bag)
            for other in near[bag]:
                if other not in seen:
                    seen.add(other)
                    self.parent[other] = bag
                    self.children[bag].append(other)
            stack += reversed(self.children[bag])

    def rooted_at(self, root: int) -> "Decomposition":
        return Decomposition(self.bags, self.edges, root)

    def centered(self) -> "Decomposition":
        """The same bags in a shape that is good to look at: narrow, hung from its middle, numbered from the top."""
        tree = self._chained()
        path = tree.rooted_at(tree._longest_descent()[0])._longest_descent()
        order = tree.rooted_at(path[len(path) // 2]).order
        number = {bag: i for i, bag in enumerate(order)}
        edges = sorted((min(number[a], number[b]), max(number[a], number[b])) for a, b in tree.edges)
        return Decomposition([self.bags[bag] for bag in order], edges)

    def _chained(self) -> "Decomposition":
        """Three or more siblings that share the same vertices with their parent hang in a row instead of a fan."""
        edges: list[tuple[int, int]] = []
        for bag, children in enumerate(self.children):
            members, fans = set(self.bags[bag]), dict[frozenset[int], list[int]]()
            for child in children:
                fans.setdefault(frozenset(members.intersection(self.bags[child])), []).append(child)
            for fan in fans.values():
                edges += zip([bag, *fan] if len(fan) > 2 else [bag] * len(fan), fan)
        return Decomposition(self.bags, edges, self.root)

    def hanging(self) -> list[int]:
        """The bags that have a parent, parents first."""
        return [bag for bag in self.order if self.parent[bag] >= 0]

    def spare_edges(self) -> list[tuple[int, int]]:
        """Those that close a cycle."""
        return [(a, b) for a, b in self.edges if self.parent[a] != b and self.parent[b] != a]

    def subtree(self, top: int) -> set[int]:
        bags = {top}
        for bag in self.order:
            if self.parent[bag] in bags:
                bags.add(bag)
        return bags

    def separation(self, child: int) -> Separation:
        """At the edge between a bag and its parent."""
        subtree = self.subtree(child)
        below = frozenset(v for bag in subtree for v in self.bags[bag])
        above = frozenset(v for bag in self.order if bag not in subtree for v in self.bags[bag])
        return Separation(below & above, below - above, above - below)

    def depths(self) -> list[int]:
        depth = [0] * len(self.bags)
        for bag in self.hanging():
            depth[bag] = depth[self.parent[bag]] + 1
        return depth

    def _longest_descent(self) -> list[int]:
        depth = self.depths()
        path = [depth.index(max(depth))]
        while path[-1] != self.root:
            path.append(self.parent[path[-1]])
        return path

    def validate(self, graph: Graph) -> None:
        """Refuse, naming the property that is broken, unless this is a tree decomposition of `graph`."""
        if faults := self.faults(graph):
            raise InputError(faults[0].text)

    def faults(self, graph: Graph) -> list[Fault]:
        """One for each broken rule, that of the tree first. What merely follows from another fault is left out."""
        homes: list[set[int]] = [set() for _ in range(len(graph))]
        for bag, members in enumerate(self.bags):
            for v in members:
                homes[v].add(bag)
        shape = self._shape_fault()
        found = shape, _missing(graph, homes), _uncovered(graph, homes), None if shape else self._split(graph, homes)
        return [fault for fault in found if fault]

    def _shape_fault(self) -> Fault | None:
        if len(self.tops) > 1:
            lost = min(set(range(len(self.bags))) - self.subtree(self.root))
            text = f"the bags do not form a tree: bag {lost + 1} is not connected to bag {self.root + 1}"
            return Fault(Rule.TREE, text, bags=(lost, self.root))
        if len(self.edges) != len(self.bags) - 1:
            return Fault(Rule.TREE, "the bags do not form a tree: its edges close a cycle")
        return None

    def _split(self, graph: Graph, homes: list[set[int]]) -> Fault | None:
        tops = [sorted(bag for bag in home if self.parent[bag] not in home) for home in homes]
        split = [v for v, its in enumerate(tops) if len(its) > 1]
        if not split:
            return None
        first, second, *_ = tops[split[0]]
        text = (
            f"the bags of a vertex must be connected, and {quoted(graph.names[split[0]])} is in bags "
            f"{first + 1} and {second + 1} but not in every bag between them"
        )
        return Fault(Rule.CONNECTED, text, split, bags=(first, second))


def _missing(graph: Graph, homes: list[set[int]]) -> Fault | None:
    missing = [v for v, home in enumerate(homes) if not home]
    if not missing:
        return None
    text = f"every vertex must be in a bag, and {quoted(graph.names[missing[0]])} is in none"
    return Fault(Rule.VERTICES, text, missing)


def _uncovered(graph: Graph, homes: list[set[int]]) -> Fault | None:
    placed = ((u, v) for v in range(len(graph)) for u in graph.sources(v) if homes[u] and homes[v])
    arcs = [(u, v) for u, v in placed if homes[u].isdisjoint(homes[v])]
    if not arcs:
        return None
    ends = " and ".join(quoted(graph.names[end]) for end in arcs[0])
    return Fault(Rule.ARCS, f"the ends of every arc (edge) must share a bag, and no bag holds both {ends}", arcs=arcs)


def _adjacency(size: int, edges: Sequence[tuple[int, int]]) -> list[list[int]]:
    near: list[list[int]] = [[] for _ in range(size)]
    for a, b in edges:
        near[a].append(b)
        near[b].append(a)
    return near


def from_elimination(elimination: Elimination, rest: Iterable[int] = ()) -> Decomposition:
    """One bag per eliminated vertex, less those that another bag contains; the vertices in `rest` share the root."""
    bags = [set(rest)]
    edges = []
    home = dict.fromkeys(bags[0], 0)
    for v, later in reversed(elimination):
        # Bags are numbered down the tree, so the last-made home among the neighbors holds them all.
        bag = max(map(home.__getitem__, later), default=0)
        if len(later) == len(bags[bag]):
            bags[bag].add(v)
            home[v] = bag
        else:
            home[v] = len(bags)
            edges.append((bag, len(bags)))
            bags.append(later | {v})
    return Decomposition(bags, edges)
