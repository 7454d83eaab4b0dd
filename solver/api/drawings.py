"""Between networkx graphs and drawings."""

import numbers
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from solver.api.arguments import colors_of
from solver.drawings.drawing import MAX_COLOR, MAX_COORDINATE, Arc, Drawing, Vertex
from solver.from_networkx import NetworkxGraph, WeighedArc


def drawing_of(
    graph: NetworkxGraph,
    arcs: Iterable[WeighedArc],
    coloring: Mapping[Any, int | None] | None = None,
    name: Mapping[Any, str] | None = None,
) -> Drawing:
    """Without `name` the vertices are named by their positions, and without `coloring` they keep their `color`."""
    name = name or {vertex: str(v) for v, vertex in enumerate(graph)}
    nodes = graph.nodes(data=True)
    colors = [_color(data) for _, data in nodes] if coloring is None else colors_of(list(graph), coloring)
    drawing = Drawing({name[v]: Vertex(name[v], _place(data), color) for (v, data), color in zip(nodes, colors)})
    weights = {(name[u], name[v]): min(weight, Fraction(1)) for u, v, weight in arcs}
    undirected = not graph.is_directed()
    for (u, v), weight in weights.items():
        drawing.arcs[u, v] = Arc(weight, undirected=undirected and weights.get((v, u)) == weight)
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
        graph.add_edge(u, v, weight=arc.formula.text if arc.formula else arc.weight)
    return graph


def _color(data: Mapping[str, Any]) -> int:
    color = data.get("color")
    return int(color) if isinstance(color, numbers.Integral) and 1 <= int(color) <= MAX_COLOR else 0


def _place(data: Mapping[str, Any]) -> complex | None:
    place: list[Any] = [data.get("x"), data.get("y")]
    if all(isinstance(part, numbers.Real) for part in place) and all(abs(part) <= MAX_COORDINATE for part in place):
        return complex(*map(float, place))
    return None
