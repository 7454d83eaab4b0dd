"""The paper's bounds for one graph, with the width and the chromatic number that they need."""

from solver.algorithms.task import Task
from solver.core.bounds import Bound, all_bounds, underlying
from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.decomposition.treewidth import narrowest
from solver.solving.result import run_task


def survey(graph: Graph, limits: Limits, width: int | None = None) -> list[Bound]:
    """At the time limit, the narrowest decomposition and the best lower bound on χ so far stand in."""
    if width is None:
        search = narrowest(graph, limits.part(1 / 2))
        width, limits = search.tree.width, limits.part(0 if search.stopped == "interrupt" else 1)
    if not limits.seconds_left:
        return all_bounds(graph, width, 2 if graph.size else min(1, len(graph)), not graph.size, limits.for_finishing())
    chromatic = run_task(Task(underlying(graph), limits), "auto")
    return all_bounds(graph, width, chromatic.lower, chromatic.status == "optimal", limits.for_finishing())
