"""The paper's two constructive proofs. Each moves vertices until none has too many neighbors of its own color.

Every move lowers the number of same-colored edges, so the moves end. They prove an upper bound only.
"""

from collections import deque

from solver.algorithms.task import Task
from solver.core.bounds import colors_by_degree, extreme_weight, tolerated, why_not_subcubic
from solver.core.errors import InputError
from solver.core.steps import Move, Start


def by_max_degree(task: Task) -> None:
    heaviest = extreme_weight(task.graph, largest=True)
    _recolor(task, "max-degree", colors_by_degree(task.graph), tolerated(heaviest) if heaviest else 0)


def by_flips(task: Task) -> None:
    if reason := why_not_subcubic(task.graph):
        raise InputError(f"the subcubic proof does not apply: {reason}")
    _recolor(task, "subcubic", 2, 1)


def _recolor(task: Task, name: str, colors: int, allowed: int) -> None:
    near, observer = task.graph.neighbors, task.observer
    color = [1] * len(near)
    alike = list(map(len, near))
    clashes = sum(alike) // 2
    if observer:
        observer(Start(-1, colors, allowed, clashes), color)
    queue = deque(range(len(near)))
    while queue:
        v = queue.popleft()
        if alike[v] <= allowed:
            continue
        task.limits.spend(3 + len(near[v]))
        census = [0] * (min(colors, len(near[v]) + 1) + 1)
        for u in near[v]:
            if color[u] < len(census):
                census[color[u]] += 1
        old, had = color[v], alike[v]
        new = color[v] = min(range(1, len(census)), key=census.__getitem__)
        alike[v] = census[new]
        for u in near[v]:
            alike[u] += (color[u] == new) - (color[u] == old)
            if color[u] == new:
                queue.append(u)
        clashes -= had - alike[v]
        task.states += 1
        if observer:
            observer(Move(-1, v, had, alike[v], clashes), color)
    task.offer(color, name)
