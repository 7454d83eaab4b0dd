"""How the work of deciding ℓ colors grows with n, along a family of graphs: measured, for three methods."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from solver.algorithms.backtracking import Backtracking
from solver.algorithms.indegree import Indegree
from solver.algorithms.precision import Precision
from solver.core.graph import Graph
from solver.core.limits import Limits, Stoppable
from solver.decomposition.heuristics import quick_decomposition
from solver.drawings.generators import generate

METHODS = {"backtracking": "Backtracking", "indegree": "Algorithm 1", "precision": "Algorithm 2"}
WORK_PER_POINT = 10**6  # about a second; a quota and not a time, so that every machine draws the same plot


@dataclass(frozen=True)
class Series:
    """A family of the generators, with n as its only parameter."""

    title: str
    remark: str  # on the question of 2 colors
    sizes: Sequence[int]
    texts: Callable[[int], Mapping[str, str]] = lambda n: {"n": str(n)}


SERIES = {
    "knotted-ladder": Series(
        "Knotted ladder",
        "The far end needs 3. Backtracking finds that out for every coloring of the ladder; a table remembers it.",
        range(4, 61, 4),
    ),
    "partition": Series(
        "Partition",
        "An odd number of 2s cannot be split evenly. Algorithm 1 sees every vertex, so it is backtracking.",
        range(5, 42, 4),
        lambda n: {"numbers": "2 " * (n - 2)},
    ),
    "cycle": Series(
        "Squared cycle",
        "With weights 1/2 nearly every choice is forced, so backtracking needs no table.",
        range(7, 60, 4),
        lambda n: {"n": str(n), "power": "2"},
    ),
    "cubic": Series(
        "Cubic graph",
        "Random, with weights 1. The width grows with n, so the algorithms are not linear either.",
        range(6, 63, 4),
        lambda n: {"n": str(n), "weight": "1"},
    ),
}


class Point(NamedTuple):
    method: str
    n: int
    states: int  # visited, as a run counts its tries
    suffice: bool | None  # None if a limit came first, and `states` is only a lower bound


def member(family: str, n: int) -> Graph:
    return generate(family, SERIES[family].texts(n)).graph()


def measure(family: str, colors: int, limits: Limits, work: int = WORK_PER_POINT) -> Iterator[Point]:
    """By rising n. A method is left out after the first graph on which it reaches a limit."""
    methods = list(METHODS)
    for n in SERIES[family].sizes:
        graph = member(family, n)
        tree = quick_decomposition(graph).centered()
        for method in list(methods):
            own = limits.part(1)  # with a fresh count of work and of memory
            program = (
                Backtracking(graph, colors, own)
                if method == "backtracking"
                else (Indegree if method == "indegree" else Precision)(graph, tree, colors, own)
            )
            suffice = None
            with Stoppable(), own.quota(work):
                suffice = bool(program.solve())
            if suffice is None:
                methods.remove(method)
            yield Point(method, n, program.visited, suffice)
