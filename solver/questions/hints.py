"""A hint for a student: can this partial coloring still become an optimal one, and what is a good next move?"""

from collections.abc import Sequence
from typing import NamedTuple

from solver.algorithms.task import Task
from solver.core.coloring import overloaded
from solver.core.errors import InputError
from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.questions.completion import complete
from solver.solving.result import run_task

_TOO_HARD = "this graph is too hard to give a hint on in time"


class Hint(NamedTuple):
    on_track: bool
    vertex: int | None  # None when the coloring is optimal already
    color: int = 0


def give_hint(graph: Graph, painted: Sequence[int], limits: Limits) -> Hint:
    """Following hints, one after another, always ends in an optimal coloring."""
    best = run_task(Task(graph, limits), "auto")
    if best.status != "optimal":
        raise InputError(_TOO_HARD)
    colored = [v for v, c in enumerate(painted) if c]

    def finished(kept: int) -> list[int] | None:
        """An optimal coloring that agrees with the first `kept` colored vertices."""
        start = [c if kept and v <= colored[kept - 1] else 0 for v, c in enumerate(painted)]
        if overloaded(graph, start) or len(set(start) - {0}) > best.upper:
            return None
        found = complete(graph, start, limits, best.upper)
        if not found.fewest:
            raise InputError(_TOO_HARD)
        return found.coloring if found.colors == best.upper else None

    if (goal := finished(len(colored))) is not None:
        blank = [v for v, c in enumerate(painted) if not c]
        v = max(blank, key=lambda v: sum(bool(painted[u]) for u in graph.neighbors[v]), default=None)
        return Hint(on_track=True, vertex=v, color=0 if v is None else goal[v])
    good, bad = 0, len(colored)
    while bad - good > 1:
        if found := finished((good + bad) // 2):
            good, goal = (good + bad) // 2, found
        else:
            bad = (good + bad) // 2
    assert goal, "one colored vertex can always be kept"
    return Hint(on_track=False, vertex=colored[good], color=goal[colored[good]])
