"""Why not fewer colors? A small set of vertices that alone needs as many as the whole graph."""

import sys
from typing import NamedTuple

from solver.algorithms.task import Task
from solver.core.graph import Graph
from solver.core.limits import Limits, Stoppable
from solver.core.race import finish
from solver.solving.auto import close_gap

_BATCH_SHRINKAGE = 4  # most vertices are not needed, so a few coarse rounds leave little to try one by one


class Obstacle(NamedTuple):
    vertices: list[int]
    minimal: bool  # proved: without any one of them, fewer colors suffice for the rest


def find_obstacle(graph: Graph, needed: int, limits: Limits, most_work: int = sys.maxsize) -> Obstacle:
    """`needed` is a proved lower bound on χw. Vertices are dropped in ever smaller batches, the lightest first."""
    if needed <= 1:
        return Obstacle([0][:needed], True)

    def still_needing(vertices: list[int]) -> list[int] | None:
        limits.spend(20 + 5 * len(vertices))
        task = Task(graph.induced(vertices), limits, needed - 1)
        finish(close_gap(task))
        return ([vertices[v] for v in task.culprits] or vertices) if task.lower >= needed else None

    kept, minimal = list(range(len(graph))), False
    with Stoppable(), limits.quota(most_work):
        kept = still_needing(kept) or kept
        batch = len(kept)
        while batch > 1:
            batch = max(1, min(batch, len(kept)) // _BATCH_SHRINKAGE)
            burden = dict(zip(kept, graph.induced(kept).burden))
            untried = sorted(kept, key=burden.__getitem__)
            while untried:
                dropped = set(untried[:batch])
                kept = still_needing([v for v in kept if v not in dropped]) or kept
                remaining = set(kept)
                untried = [v for v in untried[batch:] if v in remaining]
        minimal = True
    return Obstacle(sorted(kept), minimal)
