"""Branch and bound: find a coloring, then ask for one color fewer, until the search proves that there is none."""

from solver.algorithms.task import Task
from solver.core.graph import components
from solver.core.race import finish
from solver.core.steps import Attempt, DeadEnd, Try
from solver.portfolio.backtracking import Search
from solver.portfolio.dense import hard_clique


def run(task: Task) -> None:
    graph = task.graph
    parts = components(graph.neighbors, range(len(graph)))
    searches = [Search(graph.induced(part), task.limits) for part in parts]
    while not task.settled:
        colors = task.colors or (task.upper - 1 if task.upper else len(graph))
        color = [0] * len(graph)
        if task.observer:
            task.observer(Attempt(-1, colors), color)
        try:
            stuck = next((p for p, search in zip(parts, searches) if not _color(task, search, p, colors, color)), None)
        finally:
            task.states = sum(search.nodes for search in searches)
        if stuck:
            task.prove_lower(colors + 1, "search", stuck)
            continue
        task.offer(color, "search")
        clique = hard_clique(graph, task.limits)
        task.prove_lower(len(clique), "clique", clique)


def _color(task: Task, search: Search, part: list[int], colors: int, color: list[int]) -> bool:
    """Write a coloring of one component into `color`, if there is one."""

    def write(found: list[int]) -> None:
        for v, c in zip(part, found):
            color[v] = c

    def watch(v: int, victim: int | None, found: list[int]) -> None:
        assert task.observer
        write(found)
        task.observer(Try(-1, part[v]) if victim is None else DeadEnd(-1, part[v], part[victim]), color)

    found = finish(search.decide(colors, watch if task.observer else None))
    write(found or [])
    return found is not None
