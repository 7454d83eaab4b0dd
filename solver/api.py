"""The library's functions. They take networkx graphs and answer in the caller's own vertices."""

import numbers
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeAlias

from solver.algorithms import DEFAULT
from solver.coloring import loads
from solver.errors import InputError, quoted
from solver.graph import Graph
from solver.limits import DEFAULT_MEMORY_MB, Limits
from solver.result import Result, run_task
from solver.task import Task
from solver.weights import as_weight

if TYPE_CHECKING:
    import networkx

NetworkxGraph: TypeAlias = "networkx.Graph[Any]"


@dataclass(frozen=True, kw_only=True)
class Verdict:
    """`valid` means that every vertex has a color and none is overloaded."""

    valid: bool
    violations: list[Any]
    uncolored: list[Any]
    loads: dict[Any, Fraction]


def solve(
    graph: NetworkxGraph,
    *,
    algorithm: str = DEFAULT,
    colors: int | None = None,
    count: bool = False,
    time_limit: float | None = None,
    memory_limit: float | None = DEFAULT_MEMORY_MB,
    weight: str = "weight",
) -> Result:
    """Find χw and an optimal coloring, or with `colors` decide whether that many suffice.

    At `time_limit` seconds or `memory_limit` megabytes the result holds the bounds proved so far.
    """
    limits = _limits(time_limit, memory_limit)
    wanted = None if colors is None else _positive_whole(colors, "colors")
    return run_task(Task(_graph(graph, weight), limits, wanted, count), algorithm)


def check(graph: NetworkxGraph, coloring: Mapping[Any, int | None], *, weight: str = "weight") -> Verdict:
    """Judge a coloring exactly. A vertex that is missing from it, or maps to None, is uncolored."""
    inner = _graph(graph, weight)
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


def _graph(graph: NetworkxGraph, weight: str) -> Graph:
    if not hasattr(graph, "is_directed"):
        raise InputError(f"expected a networkx graph, not {type(graph).__name__}")
    arcs: dict[tuple[Hashable, Hashable], Fraction] = {}
    for u, v, data in graph.edges(data=True):
        try:
            if u == v:
                raise InputError("it is a loop, and a vertex does not load itself; remove the loops")
            value = as_weight(data.get(weight, 1))
            for pair in ((u, v),) if graph.is_directed() else ((u, v), (v, u)):
                if arcs.setdefault(pair, value) != value:
                    raise InputError(f"it has two weights, {arcs[pair]} and {value}")
        except InputError as error:
            raise InputError(f"the arc from {quoted(u)} to {quoted(v)}: {error}") from None
    return Graph.from_arcs(graph, [(u, v, value) for (u, v), value in arcs.items()])


def _positive_whole(value: object, what: str) -> int:
    if not isinstance(value, numbers.Integral) or int(value) < 1:
        raise InputError(f"{what} must be a whole number from 1 up, not {quoted(value)}")
    return int(value)


def _limits(seconds: float | None, megabytes: float | None) -> Limits:
    for what, value in ("time_limit", seconds), ("memory_limit", megabytes):
        if value is not None and not (isinstance(value, numbers.Real) and float(value) >= 0):
            raise InputError(f"{what} must be a number from 0 up, or None, not {quoted(value)}")
    return Limits(seconds, megabytes)
