"""For which weights χw holds, and what in the graph makes it so."""

from collections.abc import Mapping
from dataclasses import dataclass

from solver.api.arguments import limits_of, whole_answer
from solver.api.drawings import drawing_of
from solver.core.errors import InputError, quoted
from solver.core.words import listed
from solver.drawings import svg
from solver.from_networkx import NetworkxGraph, Parameters, Weight, arcs_of
from solver.questions.critical import Critical, critical_of
from solver.questions.phases import ONE, ZERO, Family, Linear, Phase, phases_of


@dataclass(frozen=True, kw_only=True)
class Phases:
    """The `intervals` of `parameter` on which χw is constant, in order from 0 to 1."""

    parameter: str
    intervals: list[Phase]

    def _repr_svg_(self) -> str:
        return svg.of_strip(
            self.parameter, [svg.Span(each.start, each.end, each.chi, each.interval) for each in self.intervals]
        )


def phases(
    graph: NetworkxGraph,
    vary: str | None = None,
    *,
    parameters: Mapping[str, object] | None = None,
    time_limit: float | None = None,
    weight: Weight = "weight",
) -> Phases:
    """The exact phases of a graph with weights such as "1 - t". `parameters` fixes those that do not vary."""
    limits, fixed, met = limits_of(time_limit), dict(parameters or {}), Parameters(graph, default=ZERO)
    arcs_of(graph, weight, met)
    vary = _varied(met, vary, fixed)
    low, high = (arcs_of(graph, weight, Parameters(graph, fixed | {vary: end})) for end in (ZERO, ONE))
    number = {name: v for v, name in enumerate(graph)}
    into: list[list[tuple[int, Linear]]] = [[] for _ in number]
    for start, end in zip(low, high):
        into[number[start.target]].append((number[start.source], Linear(start.weight, (end.weight - start.weight,))))
    with whole_answer():
        return Phases(parameter=vary, intervals=phases_of(Family(list(graph), into), limits))


def critical(graph: NetworkxGraph, *, time_limit: float | None = None, weight: Weight = "weight") -> Critical:
    """The vertices, and the arcs or undirected edges, whose removal lowers χw."""
    drawing = drawing_of(graph, arcs_of(graph, weight))
    with whole_answer():
        found = critical_of(drawing, limits_of(time_limit))
    own = dict(zip(drawing.vertices, graph))
    return Critical(
        chi=found.chi, vertices=[own[v] for v in found.vertices], arcs=[(own[u], own[v]) for u, v in found.arcs]
    )


def _varied(met: Parameters, vary: str | None, fixed: Mapping[str, object]) -> str:
    known = sorted(met.values)
    for name in fixed if vary is None else [*fixed, vary]:
        if name not in known:
            raise InputError(f"the graph has no parameter {quoted(name)}; it has {', '.join(known) or 'none'}")
    free = [name for name in known if name not in fixed] if vary is None else [vary]
    if not free:
        raise InputError("no parameter is left to vary; a weight may be 't' or '1 - t'")
    if len(free) > 1:
        raise InputError(f"choose one of {listed([*map(quoted, free)])} with vary, and fix the others with parameters")
    for name in known:
        if name not in (*free, *fixed, *met.given):
            raise InputError(f"the parameter {quoted(name)} has no value; give it one with parameters")
    return free[0]
