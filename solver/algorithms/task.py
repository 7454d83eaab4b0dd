"""One question put to an algorithm, and the bounds that it has proved so far."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from solver.core.coloring import compact, overloaded
from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.core.steps import Bound, Observer
from solver.decomposition.heuristics import quick_decomposition
from solver.decomposition.tree import Decomposition


@dataclass
class Task:
    """Find χw, or with `colors` decide whether that many suffice. Every algorithm is a function of one task."""

    graph: Graph
    limits: Limits = field(default_factory=Limits)
    colors: int | None = None
    counting: bool = False
    decomposition: Decomposition | None = None
    observer: Observer | None = None
    on_progress: Callable[["Task"], None] | None = None

    lower: int = 0
    upper: int = 0
    coloring: list[int] = field(default_factory=list)  # valid, with exactly `upper` colors; empty until one is known
    lower_by: str = "definition"
    upper_by: str = "definition"
    culprits: Sequence[int] = ()
    count: int | None = None
    states: int = 0  # visited: partial colorings, and for Algorithm 2 sums of spends too
    rows: int = 0  # stored in the tables

    def __post_init__(self) -> None:
        self.lower = min(1, len(self.graph))

    def tree(self) -> Decomposition:
        if self.decomposition is None:
            self.decomposition = quick_decomposition(self.graph, self.limits)
        return self.decomposition

    @property
    def settled(self) -> bool:
        if self.colors is not None and (0 < self.upper <= self.colors or self.lower > self.colors):
            return True
        return self.lower == self.upper

    def prove_lower(self, colors: int, method: str, culprits: Sequence[int] = ()) -> None:
        """Record that at least this many colors are needed, by `culprits` alone if there are any."""
        if colors > self.lower:
            if 0 < self.upper < colors:
                raise AssertionError(f"{method} claims {colors} colors are needed, yet {self.upper} suffice")
            self.lower, self.lower_by, self.culprits = colors, method, culprits
            self._report("lower", method, [0] * len(self.graph))

    def offer(self, coloring: Sequence[int], method: str) -> None:
        """Keep a coloring if it is the best so far. It is checked against the definition first."""
        used = len(set(coloring))
        if self.upper and used >= self.upper:
            return
        if len(coloring) != len(self.graph) or 0 in coloring or used < self.lower or overloaded(self.graph, coloring):
            raise AssertionError(f"{method} returned a coloring that is invalid or beats a proved bound")
        self.coloring, self.upper, self.upper_by = compact(coloring), used, method
        self._report("upper", method, self.coloring)

    def _report(self, side: str, method: str, shown: list[int]) -> None:
        if self.observer:
            self.observer(Bound(-1, side, self.lower, self.upper, method), shown)
        if self.on_progress:
            self.on_progress(self)
