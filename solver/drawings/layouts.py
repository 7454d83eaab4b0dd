"""Places for vertices, as complex numbers with y downward, in units where a vertex is about 50 wide."""

import cmath
import math
from collections.abc import Callable, Sequence
from typing import Any

from solver.core.errors import InputError
from solver.core.graph import components
from solver.drawings.drawing import MAX_COORDINATE, Drawing

SPACING = 150.0
CLEARANCE = 85.0  # between the centers of any two vertices

Neighbors = Sequence[set[int]]


def neighbors_of(drawing: Drawing) -> list[set[int]]:
    index = {name: v for v, name in enumerate(drawing.vertices)}
    near: list[set[int]] = [set() for _ in index]
    for u, v in drawing.arcs:
        near[index[u]].add(index[v])
        near[index[v]].add(index[u])
    return near


def ring(size: int, radius: float) -> list[complex]:
    """Clockwise from the top."""
    return [cmath.rect(radius, 2 * math.pi * i / size - math.pi / 2) for i in range(size)]


def ring_radius(size: int, spacing: float = SPACING) -> float:
    return spacing / (2 * math.sin(math.pi / size)) if size > 1 else 0.0


def _stretch(drawing: Drawing) -> float:
    """Dense graphs need longer arcs, to have room for their weights."""
    lines = sum(0.5 if arc.undirected else 1 for arc in drawing.arcs.values())
    return min(3.0, max(1.0, math.sqrt(lines / max(1, len(drawing.vertices)) / 2)))


def force(drawing: Drawing) -> list[complex]:
    from solver.drawings.stress import stress_layout  # numpy takes a while to load

    near, stretch = neighbors_of(drawing), _stretch(drawing)
    return _by_parts(near, lambda part: [at * stretch for at in stress_layout(part, SPACING, CLEARANCE + 15)])


def circle(drawing: Drawing) -> list[complex]:
    size = len(drawing.vertices)
    return ring(size, ring_radius(size, max(CLEARANCE + 25, SPACING - 3 * size) * math.sqrt(_stretch(drawing))))


def layered(drawing: Drawing) -> list[complex]:
    """Rows by distance from the vertex with the fewest arcs into it, each ordered under its neighbors above."""
    near, stretch = neighbors_of(drawing), _stretch(drawing)
    indegree = dict.fromkeys(drawing.vertices, 0)
    for _, target in drawing.arcs:
        indegree[target] += 1
    incoming = list(indegree.values())
    places = [0j] * len(near)
    left = 0.0
    for part in components(near, sorted(range(len(near)), key=incoming.__getitem__)):
        rows, x = [[part[0]]], {part[0]: 0.0}
        while below := {u for v in rows[-1] for u in near[v] if u not in x}:
            above = {u: [x[v] for v in near[u] if v in x] for u in below}
            rows.append(sorted(below, key=lambda u, above=above: (sum(above[u]) / len(above[u]), u)))  # type: ignore[misc]
            x |= {u: i - (len(below) - 1) / 2 for i, u in enumerate(rows[-1])}
        width = max(map(len, rows))
        for depth, row in enumerate(rows):
            for v in row:
                # Rows sag, so that an arc within one does not run through the vertices between its ends.
                sag = 0.5 * (2 * x[v] / len(row)) ** 2 if any(near[u].intersection(row) for u in row[:20]) else 0
                places[v] = complex(left + width / 2 + x[v], depth - sag) * SPACING * stretch
        left += width
    return places


def planar(drawing: Drawing) -> list[complex]:
    import networkx

    near = neighbors_of(drawing)
    graph: Any = networkx.from_dict_of_lists({v: sorted(others) for v, others in enumerate(near)})
    embedding: Any
    is_planar, embedding = networkx.check_planarity(graph)
    if not is_planar:
        raise InputError("this graph is not planar: it cannot be drawn without crossings")
    grid = networkx.combinatorial_embedding_to_pos(embedding)
    return [complex(grid[v][0] * 0.6, -grid[v][1]) * SPACING for v in range(len(near))]


LAYOUTS: dict[str, Callable[[Drawing], list[complex]]] = {
    "force": force,
    "circle": circle,
    "layered": layered,
    "planar": planar,
}


def _by_parts(near: Neighbors, place: Callable[[Neighbors], list[complex]]) -> list[complex]:
    """Lay out each connected part, and put the parts on shelves."""
    places = [0j] * len(near)
    shelf = 1.3 * SPACING * math.sqrt(len(near))
    x = y = height = 0.0
    for part in sorted(components(near, range(len(near))), key=len, reverse=True):
        index = {v: i for i, v in enumerate(part)}
        local = place([{index[u] for u in near[v]} for v in part])
        corner = complex(min(at.real for at in local), min(at.imag for at in local))
        width = max(at.real for at in local) - corner.real
        if x and x + width > shelf:
            x, y, height = 0.0, y + height + 0.8 * SPACING, 0.0
        for v, at in zip(part, local):
            places[v] = at - corner + complex(x, y)
        x, height = x + width + 0.8 * SPACING, max(height, max(at.imag for at in local) - corner.imag)
    return places


def arranged(drawing: Drawing, places: Sequence[complex]) -> Drawing:
    return drawing.placed({name: complex(round(at.real), round(at.imag)) for name, at in zip(drawing.vertices, places)})


def complete(drawing: Drawing) -> Drawing:
    """Give a place to each vertex that has none, beside those that have one."""
    missing = {name: vertex for name, vertex in drawing.vertices.items() if vertex.at is None}
    if not missing:
        return drawing
    part = Drawing(missing, {(u, v): arc for (u, v), arc in drawing.arcs.items() if u in missing and v in missing})
    given = [vertex.at for vertex in drawing.vertices.values() if vertex.at is not None]
    corner = complex(max(at.real for at in given) + SPACING, min(at.imag for at in given)) if given else 0
    laid = arranged(part, [corner + at for at in force(part)])
    return Drawing(drawing.vertices | laid.vertices, drawing.arcs, drawing.about, drawing.decomposition)


def roomy(drawing: Drawing) -> Drawing:
    """Another tool's positions, enlarged if its vertices are smaller than ours; or none, if they mostly coincide."""
    places = [vertex.at for vertex in drawing.vertices.values() if vertex.at is not None]
    if len(places) < 2:
        return drawing
    sample = range(0, len(places), 1 + len(places) // 40)
    gaps = sorted(min(abs(places[i] - at) for j, at in enumerate(places) if j != i) for i in sample)
    gap = gaps[len(gaps) // 3]
    if gap >= CLEARANCE:
        return drawing
    factor = 0.8 * SPACING / gap if gap * MAX_COORDINATE > 2 * SPACING * max(map(abs, places)) else None
    vertices = {
        name: vertex._replace(at=None if vertex.at is None or factor is None else vertex.at * factor)
        for name, vertex in drawing.vertices.items()
    }
    return Drawing(vertices, drawing.arcs, drawing.about, drawing.decomposition)
