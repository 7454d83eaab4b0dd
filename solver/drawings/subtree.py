"""What one bag's table is about, and its rows, straight from their definition."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import product
from typing import NamedTuple

from solver.algorithms.indegree import tracked
from solver.core.coloring import overloaded
from solver.core.graph import Graph
from solver.decomposition.own import check
from solver.decomposition.tree import Decomposition
from solver.drawings.exercise import Algorithm, Question, Spend

_MOST_COLORINGS = 4096  # of a subtree that a file may ask about; a task made here has at most a tenth of that


class Way(NamedTuple):
    """A valid coloring of the subtree, with 0 for the vertices beyond it."""

    coloring: list[int]
    spend: Spend  # what the inner vertices put on the shared ones


@dataclass(frozen=True)
class Subtree:
    """Row by row, the `shared` vertices are given colors, and the `inner` ones must follow.

    For Algorithm 1 a bag stands for its vertices with their in-neighbors.
    """

    graph: Graph
    colors: int
    shared: tuple[int, ...]  # with the parent
    inner: tuple[int, ...]  # the others, in the bag or below it

    @classmethod
    def of(cls, graph: Graph, question: Question) -> "Subtree":
        checked = check(question.tree, graph, graph.names)
        assert checked
        return cls.at(graph, checked.tree, question.bag, question.algorithm, question.colors)

    @classmethod
    def at(cls, graph: Graph, tree: Decomposition, bag: int, algorithm: Algorithm, colors: int) -> "Subtree":
        def seen_by(bag: int) -> set[int]:
            return set(tracked(graph, tree.bags[bag]) if algorithm == "indegree" else tree.bags[bag])

        shared = seen_by(bag) & seen_by(tree.parent[bag])
        below = set().union(*map(seen_by, tree.subtree(bag)))
        return cls(graph, colors, tuple(sorted(shared)), tuple(sorted(below - shared)))

    @property
    def within_reach(self) -> bool:
        size = len(self.shared) + len(self.inner)
        return size < _MOST_COLORINGS.bit_length() and self.colors**size <= _MOST_COLORINGS

    @cached_property
    def keys(self) -> list[tuple[int, ...]]:
        """Each coloring of the shared vertices, up to renaming, that overloads none of them by itself."""
        keys = (key for key in product(range(1, self.colors + 1), repeat=len(self.shared)) if key == renamed(key))
        return [key for key in keys if not overloaded(self.graph, self.painted(key))]

    @cached_property
    def rows(self) -> dict[tuple[int, ...], list[Way]]:
        return {key: self.ways(key) for key in self.keys}

    def painted(self, shared: Sequence[int], inner: Sequence[int] = ()) -> list[int]:
        color = [0] * len(self.graph)
        for v, c in (*zip(self.shared, shared), *zip(self.inner, inner)):
            color[v] = c
        return color

    def attempts(self, shared: Sequence[int]) -> Iterator[list[int]]:
        """Every coloring of the inner vertices beside these, valid or not."""
        return (self.painted(shared, inner) for inner in product(range(1, self.colors + 1), repeat=len(self.inner)))

    def ways(self, shared: Sequence[int]) -> list[Way]:
        valid = (color for color in self.attempts(shared) if not overloaded(self.graph, color))
        return [Way(color, self.spend(color, self.inner)) for color in valid]

    def spend(self, color: Sequence[int], sources: Sequence[int]) -> Spend:
        graph = self.graph
        return tuple(
            Fraction(sum(w for u, w in graph.into[v] if u in sources and color[u] == color[v]), graph.capacity[v])
            for v in self.shared
        )


def renamed(colors: Sequence[int]) -> tuple[int, ...]:
    """1, 2, … in order of first use."""
    names = {c: i for i, c in enumerate(dict.fromkeys(colors), 1)}
    return tuple(names[c] for c in colors)


def within(spend: Spend, other: Spend) -> bool:
    return all(mine <= theirs for mine, theirs in zip(spend, other))


def least(spends: Sequence[Spend]) -> list[Spend]:
    """Those that no other one beats."""
    distinct = sorted(set(spends))
    return [spend for spend in distinct if not any(other != spend and within(other, spend) for other in distinct)]
