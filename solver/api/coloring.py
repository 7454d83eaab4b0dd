"""Finding, bounding and checking colorings."""

import numbers
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any

from solver.algorithms.task import Task
from solver.api.arguments import colors_of, limits_of, warn, whole_number
from solver.api.drawings import drawing_of
from solver.api.trees import TreeDecomposition, numbered_decomposition
from solver.core.bounds import Bound
from solver.core.coloring import loads
from solver.core.errors import InputError, quoted
from solver.core.graph import Graph
from solver.core.limits import DEFAULT_MEMORY_MB, Stoppable, collector_at_rest
from solver.drawings import svg
from solver.from_networkx import NetworkxGraph, Weight, arcs_of, capped, for_coloring, for_loads
from solver.questions.completion import complete
from solver.questions.rounding import MOST_BITS, run_rounded
from solver.questions.survey import survey
from solver.questions.threshold import Threshold, least_worst_load
from solver.solving.result import Result, result_of, run_task, show_with
from solver.solving.table import DEFAULT, unused_decomposition


@dataclass(frozen=True, kw_only=True)
class Verdict:
    """`valid` means that every vertex has a color and none is overloaded."""

    valid: bool
    violations: list[Any]
    uncolored: list[Any]
    loads: dict[Any, Fraction]

    def __bool__(self) -> bool:
        return self.valid


@collector_at_rest()
def solve(
    graph: NetworkxGraph,
    *,
    algorithm: str = DEFAULT,
    colors: int | None = None,
    count: bool = False,
    bits: int | None = None,
    precoloring: Mapping[Any, int | None] | None = None,
    decomposition: "TreeDecomposition | NetworkxGraph | None" = None,
    on_progress: Callable[[Result], None] | None = None,
    time_limit: float | None = None,
    memory_limit: float | None = DEFAULT_MEMORY_MB,
    weight: Weight = "weight",
) -> Result:
    """Find χw and an optimal coloring, or with `colors` decide whether that many suffice.

    At `time_limit` seconds or `memory_limit` megabytes the result holds the bounds proved so far. With `bits`
    the weights are rounded, down for the lower bound and up for the coloring. `on_progress` hears of each improvement.
    """
    limits = limits_of(time_limit, memory_limit)
    wanted = None if colors is None else whole_number(colors, "colors")
    if bits is not None and not (isinstance(bits, numbers.Integral) and 0 <= bits <= MOST_BITS):
        raise InputError(f"bits must be a whole number from 0 to {MOST_BITS}, not {quoted(bits)}")
    arcs = arcs_of(graph, weight)
    task = Task(capped(graph, arcs), limits, wanted, count)
    if decomposition is not None:
        task.decomposition = numbered_decomposition(task.graph, decomposition)
        warn([unused_decomposition(algorithm, count)], depth=4)
    if on_progress:
        task.on_progress = lambda task: on_progress(result_of(task)) if task.upper else None
    if precoloring is not None:
        if algorithm != DEFAULT or count or bits is not None:
            raise InputError("a precoloring is finished by the default algorithm, without count or bits")
        result = _completed(task, colors_of(task.graph.names, precoloring))
        if on_progress:
            on_progress(result)
    elif bits is None:
        result = run_task(task, algorithm)
    else:
        result = run_rounded(task, algorithm, int(bits)).result
    if svg.fits(len(graph), len(arcs) if graph.is_directed() else len(arcs) // 2):
        drawing = drawing_of(graph, arcs, result.coloring, weight=weight)
        show_with(result, partial(svg.of_drawing, drawing, list(map(str, graph))))
    return result


def _completed(task: Task, painted: list[int]) -> Result:
    """Its bounds are on the number of colors in a coloring that keeps the painted ones."""
    start, enough = time.perf_counter(), task.colors or 1
    found = complete(task.graph, painted, task.limits, enough)
    task.coloring, task.upper, task.upper_by = found.coloring, found.colors, "completion"
    task.prove_lower(len(set(painted) - {0}), "precoloring")
    if found.fewest and found.colors > enough:
        task.prove_lower(found.colors, "completion")
    if found.fewest:
        return result_of(task, time.perf_counter() - start)
    with Stoppable() as block:
        task.limits.check()
    message = f"Stopped at the {block.stopped} limit." if block.stopped else "Interrupted."
    return result_of(task, time.perf_counter() - start, block.stopped or "interrupt", message)


def known_bounds(graph: NetworkxGraph, *, time_limit: float | None = 4, weight: Weight = "weight") -> list[Bound]:
    """The paper's bounds on χw. `time_limit` holds the searches for the treewidth and the chromatic number."""
    return survey(for_coloring(graph, weight), limits_of(time_limit, DEFAULT_MEMORY_MB))


def threshold(
    graph: NetworkxGraph, colors: int, *, time_limit: float | None = None, weight: Weight = "weight"
) -> Threshold:
    """The coloring with at most `colors` colors whose worst load is least. That load may be 1 or more."""
    limits = limits_of(time_limit, DEFAULT_MEMORY_MB)
    return least_worst_load(for_loads(graph, weight), whole_number(colors, "colors"), limits)


def check(graph: NetworkxGraph, coloring: Mapping[Any, int | None], *, weight: Weight = "weight") -> Verdict:
    """Judge a coloring exactly. A vertex that is missing from it, or maps to None, is uncolored."""
    inner = for_loads(graph, weight)
    return judge(inner, colors_of(inner.names, coloring))


def judge(graph: Graph, color: list[int]) -> Verdict:
    load = dict(zip(graph.names, loads(graph, color)))
    violations = [name for name, value in load.items() if value >= 1]
    uncolored = [name for name, c in zip(graph.names, color) if not c]
    return Verdict(valid=not violations and not uncolored, violations=violations, uncolored=uncolored, loads=load)
