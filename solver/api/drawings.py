"""Between networkx graphs and drawings."""

import numbers
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

from solver.api.arguments import colors_of
from solver.core.weights import format_weight
from solver.drawings.drawing import MAX_COLOR, MAX_COORDINATE, Arc, Drawing, Vertex
from solver.drawings.typed import typed_arc
from solver.from_networkx import NetworkxGraph, WeighedArc, Weight

_typed = lru_cache(maxsize=256)(typed_arc)  # a graph has few different weights


class _DecimalFraction(Fraction):
    """A weight that a file wrote like 0.35, so that it does not come back as 7/20."""

    __slots__ = ()

    def __repr__(self) -> str:
        return repr(Fraction(self.numerator, self.denominator))


def drawing_of(
    graph: NetworkxGraph,
    arcs: Iterable[WeighedArc],
    coloring: Mapping[Any, int | None] | None = None,
    name: Mapping[Any, str] | None = None,
    weight: Weight = None,
) -> Drawing:
    """Without `name` the vertices are named by their positions, and without `coloring` they keep their `color`.

    The attribute `weight` says how each weight is written.
    """
    name = name or {vertex: str(v) for v, vertex in enumerate(graph)}
    nodes = graph.nodes(data=True)
    colors = [_color(data) for _, data in nodes] if coloring is None else colors_of(list(graph), coloring)
    drawing = Drawing({name[v]: Vertex(name[v], _place(data), color) for (v, data), color in zip(nodes, colors)})
    given = {(name[arc.source], name[arc.target]): _as_given(graph, arc, weight) for arc in arcs}
    undirected = not graph.is_directed()
    for (u, v), arc in given.items():
        drawing.arcs[u, v] = arc._replace(undirected=undirected and given.get((v, u)) == arc)
    return drawing


def networkx_of(drawing: Drawing) -> NetworkxGraph:
    """It is undirected if it has edges, and nothing else."""
    import networkx

    undirected = bool(drawing.arcs) and all(arc.undirected for arc in drawing.arcs.values())
    graph: NetworkxGraph = networkx.Graph() if undirected else networkx.DiGraph()
    about = {"name": drawing.about.title, "note": drawing.about.note, "parameters": drawing.about.parameters}
    graph.graph.update({key: value for key, value in about.items() if value})
    for name, vertex in drawing.vertices.items():
        graph.add_node(name)
        if vertex.at is not None:
            graph.nodes[name].update(x=vertex.at.real, y=vertex.at.imag)
        if vertex.color:
            graph.nodes[name]["color"] = vertex.color
    for (u, v), arc in drawing.arcs.items():
        graph.add_edge(u, v, weight=_given_back(arc))
    return graph


def _as_given(graph: NetworkxGraph, arc: WeighedArc, key: Weight) -> Arc:
    """The sum of parallel arcs, and what a function gives, is a plain number."""
    given = None
    if key is not None and not callable(key) and not graph.is_multigraph():
        data: Mapping[Any, object] = graph[arc.source][arc.target]
        given = data.get(key)
    if isinstance(given, str):
        return _typed(given)._replace(weight=arc.weight)
    weight = min(arc.weight, Fraction(1))
    return Arc(weight, as_fraction=type(given) is Fraction and "." in format_weight(weight))


def _given_back(arc: Arc) -> Fraction | str:
    if arc.formula:
        return arc.formula.text
    return arc.weight if arc.as_fraction else _DecimalFraction(arc.weight)


def _color(data: Mapping[str, Any]) -> int:
    color = data.get("color")
    return int(color) if isinstance(color, numbers.Integral) and 1 <= int(color) <= MAX_COLOR else 0


def _place(data: Mapping[str, Any]) -> complex | None:
    place: list[Any] = [data.get("x"), data.get("y")]
    if all(isinstance(part, numbers.Real) for part in place) and all(abs(part) <= MAX_COORDINATE for part in place):
        return complex(*map(float, place))
    return None
