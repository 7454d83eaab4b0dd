"""OR-Tools' CP-SAT on a direct model, as a second opinion. It needs the extra `wimp[cpsat]`."""

import math
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any, NamedTuple

from solver.algorithms.task import Task
from solver.core.coloring import first_fit, heaviest_first
from solver.core.errors import InputError, quoted
from solver.core.graph import Graph
from solver.core.limits import LimitReached, Limits
from solver.portfolio.dense import hard_clique

_LARGEST_SUM = 2**60
_WORKERS = 2
_SECONDS_BETWEEN_CHECKS = 0.02  # too short for a person to notice after Ctrl+C


class _Outcome(NamedTuple):
    status: Any
    ended_by: BaseException | None  # what cut the search short


def run(task: Task) -> None:
    try:
        from ortools.sat.python import cp_model
    except ImportError:
        raise InputError("cpsat needs OR-Tools: install Wimp with its extra, as in pip install '.[cpsat]'") from None
    graph, limits = task.graph, task.limits
    if not len(graph):
        return
    task.offer(first_fit(graph, heaviest_first(graph)), "greedy")
    clique = hard_clique(graph, limits)
    task.prove_lower(len(clique), "clique", clique)
    if task.settled:
        return
    colors = task.colors or task.upper - 1
    model: Any = cp_model.CpModel()
    wears = _colorings(model, graph, colors, limits)
    for c, v in enumerate(clique):
        model.add_bool_and([wears[v][c]])
    if not task.colors:
        highest = model.new_int_var(task.lower, colors, "highest")
        for c in range(task.lower, colors):
            needed = model.new_bool_var("")
            model.add(highest > c).only_enforce_if(needed)
            model.add_bool_and([~row[c] for row in wears]).only_enforce_if(~needed)
        model.minimize(highest)

    limits.check()
    engine: Any = cp_model.CpSolver()
    engine.parameters.num_workers = _WORKERS
    engine.parameters.max_time_in_seconds = min(limits.seconds_left, 1e9)
    status, ended_by = _solve(engine, model, limits)
    if status == cp_model.INFEASIBLE:
        task.prove_lower(colors + 1, "cpsat")
    elif status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        task.offer([1 + list(map(engine.boolean_value, row)).index(True) for row in wears], "cpsat")
        if not task.colors:
            task.prove_lower(math.ceil(engine.best_objective_bound - 0.01), "cpsat")
    if not task.settled:
        raise ended_by or LimitReached("time" if limits.seconds_left < 1 else "memory")


def _solve(engine: Any, model: Any, limits: Limits) -> _Outcome:
    """CP-SAT runs in a thread, so that this one stays free to notice Ctrl+C, a limit or a caller who cancels."""
    # Its own handler of SIGINT would replace the caller's, and leave the default one behind.
    engine.parameters.catch_sigint_signal = False
    ended_by: BaseException | None = None
    with ThreadPoolExecutor(1) as thread:
        search = thread.submit(engine.solve, model)
        try:
            while not wait([search], _SECONDS_BETWEEN_CHECKS).done:
                limits.check()
        except (KeyboardInterrupt, LimitReached) as error:
            ended_by = error
        finally:
            while not search.done():  # a request that comes before the search has begun is lost
                engine.stop_search()
                wait([search], _SECONDS_BETWEEN_CHECKS)
    return _Outcome(search.result(), ended_by)


def _colorings(model: Any, graph: Graph, colors: int, limits: Limits) -> list[list[Any]]:
    """A variable for each vertex and color, held to the valid colorings."""
    wears = [[model.new_bool_var("") for _ in range(colors)] for _ in range(len(graph))]
    for v, (row, room) in enumerate(zip(graph.into, graph.capacity)):
        limits.spend(5 * colors * (len(row) + 1))
        model.add_exactly_one(wears[v])
        light = [(u, weight) for u, weight in row if weight < room]
        total = sum(weight for _, weight in light)
        if room <= total and total > _LARGEST_SUM:
            raise InputError(f"the weights into {quoted(graph.names[v])} are too precise for CP-SAT's 64-bit integers")
        for c in range(colors):
            for u, weight in row:
                if weight >= room:
                    model.add_bool_or([~wears[u][c], ~wears[v][c]])
            if total >= room:
                model.add(sum(weight * wears[u][c] for u, weight in light) < room).only_enforce_if(wears[v][c])
    return wears
