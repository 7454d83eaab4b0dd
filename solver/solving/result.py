"""Running an algorithm on a task, and what comes of it."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from solver.algorithms.hardness import why_hard
from solver.algorithms.task import Task
from solver.core.coloring import greedy
from solver.core.errors import InputError
from solver.core.graph import LongGraph
from solver.core.limits import Stoppable
from solver.solving.long_weights import run_on_long_weights
from solver.solving.table import algorithm_named


class _Pictured:
    """A picture for Jupyter. It is kept in a slot, so that it is no field, and is not compared, copied or pickled."""

    __slots__ = ("_draw",)

    def _repr_svg_(self) -> str | None:
        draw = getattr(self, "_draw", None)
        return draw() if draw else None

    def __getstate__(self) -> dict[str, Any]:
        return vars(self)


@dataclass(frozen=True, kw_only=True)
class Result(_Pictured):
    """Proved bounds `lower` ≤ χw ≤ `upper`, and a valid `coloring` with the colors 1..`upper`."""

    status: str  # "optimal", "feasible"; and when a number of colors was given, "infeasible" or "unknown"
    lower: int
    upper: int
    coloring: dict[Any, int] = field(repr=False)
    lower_by: str  # the method that proved each bound
    upper_by: str
    count: int | None = None
    states: int = 0  # that a dynamic program or the search visited
    rows: int = 0  # that a dynamic program stored in its tables
    seconds: float = 0.0
    stopped: str | None = None  # "time", "memory" or "interrupt", if the work ended early
    message: str = ""  # why it did


def show_with(result: Result, draw: Callable[[], str]) -> None:
    object.__setattr__(result, "_draw", draw)


def run_task(task: Task, algorithm: str) -> Result:
    """Run to the end or to a limit; either way the result holds a valid coloring."""
    start = time.perf_counter()
    chosen = algorithm_named(algorithm)
    if task.counting and not chosen.on_tree and algorithm != "auto":
        raise InputError(f"{algorithm} cannot count colorings; use indegree or precision")
    with Stoppable() as block:
        if isinstance(task.graph, LongGraph) and chosen.exact:  # the others look only at the heaviest weight
            if chosen.on_tree:
                task.tree()  # one for the rounded graphs and the true one
            run_on_long_weights(task, chosen.run)
        else:
            chosen.run(task)
    if not task.coloring and len(task.graph):
        task.observer = None
        task.offer(greedy(task.graph), "greedy")
    message = _why_stopped(task, algorithm, block.stopped) if block.stopped else ""
    return result_of(task, time.perf_counter() - start, block.stopped, message)


def result_of(task: Task, seconds: float = 0.0, stopped: str | None = None, message: str = "") -> Result:
    if task.colors is not None and task.upper > task.colors:
        status = "infeasible" if task.lower > task.colors else "unknown"
    else:
        status = "optimal" if task.lower == task.upper else "feasible"
    return Result(
        status=status,
        lower=task.lower,
        upper=task.upper,
        coloring=dict(zip(task.graph.names, task.coloring)),
        lower_by=task.lower_by,
        upper_by=task.upper_by,
        count=task.count,
        states=task.states,
        rows=task.rows,
        seconds=seconds,
        stopped=stopped,
        message=message,
    )


def _why_stopped(task: Task, algorithm: str, stopped: str) -> str:
    if stopped == "interrupt":
        return "Interrupted."
    megabytes = task.limits.memory_mb
    limit = f"memory limit of {megabytes:,.0f} MB" if stopped == "memory" and megabytes else f"{stopped} limit"
    if not algorithm_named(algorithm).on_tree or task.decomposition is None:
        return f"Stopped at the {limit}."
    return f"Stopped at the {limit}. {why_hard(algorithm, task.graph, task.decomposition, task.colors or task.lower)}"
