"""One watched run: what it runs on, and what has been heard of it."""

from collections.abc import Container, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from solver.algorithms.dynamic import Scope
from solver.algorithms.indegree import tracked
from solver.core.graph import Graph
from solver.core.steps import Spend
from solver.decomposition.tree import Decomposition
from solver.solving.result import Result
from solver.solving.table import ALGORITHMS
from wimp_gui.model.document.document import Snapshot
from wimp_gui.model.run.history import History


@dataclass
class Run:
    algorithm: str
    snapshot: Snapshot
    tree: Decomposition
    history: History = field(default_factory=History)
    result: Result | None = None  # the algorithm is ahead of the viewer, so this comes before `finished`
    finished: bool = False

    @property
    def graph(self) -> Graph:
        return self.snapshot.graph

    @property
    def on_tree(self) -> bool:
        return ALGORITHMS[self.algorithm].on_tree

    @property
    def budgeted(self) -> bool:
        """Whether this is Algorithm 2, whose calls keep budgets and see no in-neighbors beyond their bag."""
        return self.algorithm == "precision"

    def scope(self, bag: int) -> Scope:
        """The vertices that a call on this bag sees."""
        members, home = self.tree.bags[bag], self.home
        seen = members if self.budgeted else tracked(self.graph, members)
        return Scope(tuple(v for v in seen if home[v] != bag), tuple(v for v in seen if home[v] == bag))

    @cached_property
    def home(self) -> list[int]:
        """For each vertex, the bag whose call chooses its color: the highest one that sees it."""
        top = [0] * len(self.graph)
        for bag in reversed(self.tree.order):
            for v in self.tree.bags[bag]:
                top[v] = bag
        if self.budgeted:
            return top
        depth = self.tree.depths()
        home = list(top)
        for v, bag in enumerate(top):
            for u in self.graph.sources(v):
                if depth[bag] < depth[home[u]]:
                    home[u] = bag
        return home

    def weights_into(self, v: int, among: Container[int] | None = None) -> dict[int, Fraction]:
        return {u: Fraction(*weight) for u, weight in self.graph.weights_into(v, among).items()}

    def amounts(self, vertices: Sequence[int], spend: Spend) -> dict[int, Fraction]:
        """A spend as it is reported, in the weights' own terms."""
        return {v: Fraction(amount, self.graph.capacity[v]) for v, amount in zip(vertices, spend)}
