"""What in a graph makes χw what it is: the vertices and lines without which fewer colors suffice.

A *line* is an arc, or an undirected edge with both of its arcs.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

from solver.algorithms.task import Task
from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.core.race import finish
from solver.drawings.drawing import Drawing
from solver.questions.obstacle import find_obstacle
from solver.solving.auto import close_gap

Line = tuple[str, str]


@dataclass(frozen=True, kw_only=True)
class Critical:
    """Removing any one of these lowers χw from `chi`. An undirected edge is removed whole, and listed once."""

    chi: int
    vertices: list[Any]
    arcs: list[tuple[Any, Any]]


def critical_of(drawing: Drawing, limits: Limits) -> Critical:
    """A critical vertex lies in every obstacle, and a critical line joins two of them. Raises LimitReached."""
    chi, names = _solved(drawing.graph(), limits).upper, list(drawing.vertices)
    vertices = [
        v for v in _obstacle(drawing, chi, limits) if not _needs(drawing, chi, [u for u in names if u != v], (), limits)
    ]
    lines = [line for line in _lines(drawing, vertices) if not _needs(drawing, chi, names, [line], limits)]
    return Critical(chi=chi, vertices=vertices, arcs=lines)


def shrunk(drawing: Drawing, limits: Limits) -> Critical:
    """The part that stays when vertices, and then lines, are removed for as long as χw holds. Raises LimitReached."""
    chi = _solved(drawing.graph(), limits).upper
    vertices, removed = _obstacle(drawing, chi, limits), list[Line]()
    lines = _lines(drawing, vertices)
    for line in sorted(lines, key=lambda line: drawing.arcs[line].weight):
        if _needs(drawing, chi, vertices, [*removed, line], limits):
            removed.append(line)
    return Critical(chi=chi, vertices=vertices, arcs=[line for line in lines if line not in removed])


def _obstacle(drawing: Drawing, chi: int, limits: Limits) -> list[str]:
    found = find_obstacle(graph := drawing.graph(), chi, limits)
    if not found.minimal:
        limits.check()
    return [graph.names[v] for v in found.vertices]


def _lines(drawing: Drawing, among: Collection[str]) -> list[Line]:
    inside = set(among)
    return [(u, v) for u, v, arc in drawing.lines() if u in inside and v in inside and arc.weight]


def _needs(drawing: Drawing, chi: int, vertices: Sequence[str], removed: Collection[Line], limits: Limits) -> bool:
    if chi <= 1:
        return len(vertices) >= chi
    inside, gone = set(vertices), {*removed, *((v, u) for u, v in removed if drawing.arcs[u, v].undirected)}
    limits.spend(20 + 2 * len(drawing.arcs))
    arcs = (
        (u, v, arc.weight) for (u, v), arc in drawing.arcs.items() if u in inside and v in inside and (u, v) not in gone
    )
    return _solved(Graph.from_arcs(vertices, arcs), limits, chi - 1).lower >= chi


def _solved(graph: Graph, limits: Limits, colors: int | None = None) -> Task:
    graph.scale(limits)
    finish(close_gap(task := Task(graph, limits, colors)))
    return task
