"""A decomposition that a person builds, which may be unfinished or wrong: its edits, and its check."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Generic, NamedTuple, TypeVar

from solver.core.graph import Graph
from solver.decomposition.tree import Decomposition, Fault, Rule

V = TypeVar("V", bound=Hashable)
W = TypeVar("W", bound=Hashable)


@dataclass(frozen=True)
class OwnTree(Generic[V]):
    """Either an elimination `order`, from which the bags follow, or the bags themselves.

    A file knows the vertices by name, the editor by key and the check by number; `renamed` goes between them.
    """

    bags: tuple[frozenset[V], ...] = ()
    edges: frozenset[tuple[int, int]] = frozenset()  # each with its lower bag first
    root: int = 0
    order: tuple[V, ...] = ()

    @property
    def blank(self) -> bool:
        return not (self.bags or self.order)

    def renamed(self, new: Mapping[V, W]) -> "OwnTree[W]":
        """A vertex that has no new name is left out."""
        bags = tuple(frozenset(new[v] for v in bag if v in new) for bag in self.bags)
        return OwnTree(bags, self.edges, self.root, tuple(new[v] for v in self.order if v in new))

    def with_vertices(self, vertices: Iterable[V], bag: int | None) -> "OwnTree[V]":
        """In that bag, or with None in a new one."""
        if bag is None:
            return replace(self, bags=(*self.bags, frozenset(vertices)))
        return self._with_bag(bag, self.bags[bag].union(vertices))

    def without_vertices(self, vertices: Iterable[V], bag: int) -> "OwnTree[V]":
        """A bag goes with its last vertex."""
        rest = self.bags[bag].difference(vertices)
        return self._with_bag(bag, rest) if rest else self.without_bag(bag)

    def without_bag(self, bag: int) -> "OwnTree[V]":
        """The first of its neighbors takes over the others, so that a tree stays one."""
        near = sorted(a + b - bag for a, b in self.edges if bag in (a, b))
        edges = {edge for edge in self.edges if bag not in edge} | {(near[0], other) for other in near[1:]}
        root = self.root if self.root != bag else min(near, default=0)
        renumbered = frozenset((a - (a > bag), b - (b > bag)) for a, b in edges)
        return OwnTree(self.bags[:bag] + self.bags[bag + 1 :], renumbered, root - (root > bag))

    def toggled(self, a: int, b: int) -> "OwnTree[V]":
        """Join two bags, or part them if they are joined."""
        return replace(self, edges=self.edges ^ {(min(a, b), max(a, b))})

    def _with_bag(self, bag: int, members: frozenset[V]) -> "OwnTree[V]":
        return replace(self, bags=(*self.bags[:bag], members, *self.bags[bag + 1 :]))


class Checked(NamedTuple):
    """In the graph's vertex numbers."""

    tree: Decomposition  # which is one only if there are no faults
    faults: list[Fault]
    order: tuple[int, ...]  # if the bags came from one: bag i is that of its vertex i

    @property
    def unfinished(self) -> bool:
        """Whether a vertex is still in no bag, or all that lacks is to join the pieces of the tree."""
        first = min(self.faults, default=None)
        return first is not None and (
            first.rule is Rule.VERTICES or (first.rule is Rule.TREE and not list(self.tree.spare_edges()))
        )


def check(own: OwnTree[V], graph: Graph, vertices: Sequence[V]) -> Checked | None:
    """`vertices` are the graph's in order, as `own` knows them: for a drawing, `graph.names`. None if it is blank."""
    numbered = own.renamed({vertex: v for v, vertex in enumerate(vertices)})
    if numbered.blank:
        return None
    if numbered.order:
        tree = eliminate(graph, numbered.order)
    else:
        tree = Decomposition(numbered.bags, sorted(numbered.edges), numbered.root)
    return Checked(tree, tree.faults(graph), numbered.order)


def as_own(tree: Decomposition, vertices: Sequence[V]) -> OwnTree[V]:
    bags = tuple(frozenset(vertices[v] for v in bag) for bag in tree.bags)
    return OwnTree(bags, frozenset((min(edge), max(edge)) for edge in tree.edges), tree.root)


def eliminate(graph: Graph, order: Sequence[int]) -> Decomposition:
    """A bag for each vertex with its neighbors at the time, under the bag of the first of those neighbors to go."""
    near = _neighbors(graph)
    turn = {v: i for i, v in enumerate(order)}
    bags, edges = [], []
    for i, v in enumerate(order):
        later = {u for u in near[v] if turn.get(u, len(order)) > i}
        bags.append(later | {v})
        # The last vertex of a component has no neighbor left, and may hang anywhere.
        parent = min((turn.get(u, len(order)) for u in later), default=i + 1)
        if parent < len(order):
            near[order[parent]] |= later
            edges.append((i, parent))
    return Decomposition(bags, edges, len(bags) - 1)


def fill_edges(graph: Graph, tree: Decomposition) -> set[tuple[int, int]]:
    """The pairs that share a bag without being neighbors: those that an elimination has joined."""
    near = _neighbors(graph)
    return {(u, v) for bag in tree.bags for u, v in combinations(bag, 2) if v not in near[u]}


def _neighbors(graph: Graph) -> list[set[int]]:
    near = [set(graph.sources(v)) for v in range(len(graph))]
    for v in range(len(graph)):
        for u in graph.sources(v):
            near[u].add(v)
    return near
