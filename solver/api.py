"""The library's functions. They take networkx graphs and answer in the caller's own vertices."""

import numbers
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from solver.algorithms.task import Task
from solver.core.bounds import Bound
from solver.core.coloring import loads
from solver.core.errors import InputError, quoted
from solver.core.graph import Graph
from solver.core.limits import DEFAULT_MEMORY_MB, Limits, collector_at_rest
from solver.decomposition.treewidth import Treewidth, narrowest
from solver.from_networkx import NetworkxGraph, Weight, for_coloring, for_loads
from solver.questions.rounding import MOST_BITS, run_rounded
from solver.questions.survey import survey
from solver.questions.threshold import Threshold, least_worst_load
from solver.solving.result import Result, result_of, run_task
from solver.solving.table import DEFAULT


@dataclass(frozen=True, kw_only=True)
class Verdict:
    """`valid` means that every vertex has a color and none is overloaded."""

    valid: bool
    violations: list[Any]
    uncolored: list[Any]
    loads: dict[Any, Fraction]


@dataclass(frozen=True, kw_only=True)
class TreeDecomposition:
    """`edges` join positions in `bags`. `lower` is a proved lower bound on the treewidth."""

    width: int
    lower: int
    optimal: bool
    bags: list[list[Any]]
    edges: list[tuple[int, int]]


@collector_at_rest()
def solve(
    graph: NetworkxGraph,
    *,
    algorithm: str = DEFAULT,
    colors: int | None = None,
    count: bool = False,
    bits: int | None = None,
    on_progress: Callable[[Result], None] | None = None,
    time_limit: float | None = None,
    memory_limit: float | None = DEFAULT_MEMORY_MB,
    weight: Weight = "weight",
) -> Result:
    """Find χw and an optimal coloring, or with `colors` decide whether that many suffice.

    At `time_limit` seconds or `memory_limit` megabytes the result holds the bounds proved so far. With `bits`
    the weights are rounded, down for the lower bound and up for the coloring. `on_progress` hears of each improvement.
    """
    limits = _limits(time_limit, memory_limit)
    wanted = None if colors is None else _positive_whole(colors, "colors")
    task = Task(for_coloring(graph, weight), limits, wanted, count)
    if on_progress:
        task.on_progress = lambda task: on_progress(result_of(task)) if task.upper else None
    if bits is None:
        return run_task(task, algorithm)
    if not isinstance(bits, numbers.Integral) or not 0 <= bits <= MOST_BITS:
        raise InputError(f"bits must be a whole number from 0 to {MOST_BITS}, not {quoted(bits)}")
    return run_rounded(task, algorithm, int(bits)).result


def decompose(graph: NetworkxGraph, *, time_limit: float | None = 10, weight: Weight = "weight") -> TreeDecomposition:
    """The narrowest tree decomposition found within `time_limit` seconds. Arcs of weight 0 are left out."""
    inner = for_coloring(graph, weight)
    return named_decomposition(inner, narrowest(inner, _limits(time_limit, DEFAULT_MEMORY_MB)))


def known_bounds(graph: NetworkxGraph, *, time_limit: float | None = 4, weight: Weight = "weight") -> list[Bound]:
    """The paper's bounds on χw. `time_limit` holds the searches for the treewidth and the chromatic number."""
    return survey(for_coloring(graph, weight), _limits(time_limit, DEFAULT_MEMORY_MB))


def threshold(
    graph: NetworkxGraph, colors: int, *, time_limit: float | None = None, weight: Weight = "weight"
) -> Threshold:
    """The coloring with at most `colors` colors whose worst load is least. That load may be 1 or more."""
    limits = _limits(time_limit, DEFAULT_MEMORY_MB)
    return least_worst_load(for_loads(graph, weight), _positive_whole(colors, "colors"), limits)


def named_decomposition(graph: Graph, search: Treewidth) -> TreeDecomposition:
    tree = search.tree
    bags = [[graph.names[v] for v in bag] for bag in tree.bags]
    return TreeDecomposition(width=tree.width, lower=search.lower, optimal=search.optimal, bags=bags, edges=tree.edges)


def check(graph: NetworkxGraph, coloring: Mapping[Any, int | None], *, weight: Weight = "weight") -> Verdict:
    """Judge a coloring exactly. A vertex that is missing from it, or maps to None, is uncolored."""
    inner = for_loads(graph, weight)
    for vertex in coloring:
        if vertex not in graph:
            raise InputError(f"the coloring names {quoted(vertex)}, which is not a vertex of the graph")
    given = [(name, coloring.get(name)) for name in inner.names]
    return judge(inner, [0 if c is None else _positive_whole(c, f"the color of {quoted(name)}") for name, c in given])


def judge(graph: Graph, color: list[int]) -> Verdict:
    load = dict(zip(graph.names, loads(graph, color)))
    violations = [name for name, value in load.items() if value >= 1]
    uncolored = [name for name, c in zip(graph.names, color) if not c]
    return Verdict(valid=not violations and not uncolored, violations=violations, uncolored=uncolored, loads=load)


def _positive_whole(value: object, what: str) -> int:
    if not isinstance(value, numbers.Integral) or int(value) < 1:
        raise InputError(f"{what} must be a whole number from 1 up, not {quoted(value)}")
    return int(value)


def _limits(seconds: float | None, megabytes: float | None) -> Limits:
    for what, value in ("time_limit", seconds), ("memory_limit", megabytes):
        if value is not None and not (isinstance(value, numbers.Real) and float(value) >= 0):
            raise InputError(f"{what} must be a number from 0 up, or None, not {quoted(value)}")
    return Limits(seconds, megabytes)
