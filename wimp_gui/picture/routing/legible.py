"""Makes room in a small drawing until no label covers another label or a vertex, and more while that helps."""

import itertools
from collections.abc import Hashable

from solver.drawings import layouts
from solver.drawings.drawing import Drawing
from wimp_gui.model.document.sketch import Sketch
from wimp_gui.picture.geometry import Box
from wimp_gui.picture.routing.course import Strokes
from wimp_gui.picture.routing.shapes import Shapes

_MOST_VERTICES = 40
_GROWTH = (1, 1.15, 1.35, 1.6, 2, 2.6, 3.5, 5, 8, 13)
_WIDEST, _TALLEST = 930, 530  # between centers: a 1280×720 window shows so much with weights of 10 pixels
_LARGEST_ON_A_PAGE = 1500  # across a sheet of A4, weights are then printed in about 5 points
_MOST_REMEMBERED = 500  # the tasks of a large class

_remembered: dict[Hashable, Shapes] = {}


def is_legible(drawing: Drawing) -> bool:
    return _are_clear(Shapes(Sketch(drawing)))


def _are_clear(shapes: Shapes) -> bool:
    boxes = sorted([*shapes.boxes.values(), *(line.label for line in shapes.lines.values())])
    return not any(
        box.meets(other)
        for i, box in enumerate(boxes)
        for other in itertools.takewhile(lambda other: other.left < box.right, boxes[i + 1 :])  # noqa: B023
    )


def weights_on_other_lines(drawing: Drawing) -> int:
    lines = Shapes(Sketch(drawing)).lines.values()
    return sum(bool(Strokes([other.curve for other in lines if other is not line]).cross(line.label)) for line in lines)


def _fits_small_window(drawing: Drawing) -> bool:
    span = Box.of_points([vertex.at or 0 for vertex in drawing.vertices.values()] or [0])
    return span.width <= _WIDEST and span.height <= _TALLEST


def spread(drawing: Drawing) -> Drawing:
    if len(drawing.vertices) > _MOST_VERTICES:
        return drawing
    grown = (layouts.arranged(drawing, [(v.at or 0) * factor for v in drawing.vertices.values()]) for factor in _GROWTH)
    least = next(filter(is_legible, grown), drawing)
    roomier = filter(is_legible, itertools.takewhile(_fits_small_window, grown))
    choices = [least, *roomier]
    return min(choices, key=weights_on_other_lines) if len(choices) > 1 else least


def placed(drawing: Drawing, always_spread: bool = False) -> Drawing:
    """With a place for every vertex. Places that somebody chose are kept, unless `always_spread`."""
    fresh = always_spread or all(vertex.at is None for vertex in drawing.vertices.values())
    return spread(layouts.complete(drawing)) if fresh else layouts.complete(drawing)


def readable(drawing: Drawing) -> Drawing | None:
    """Placed so that no label covers another or a vertex; None if that takes more room than a page has."""
    drawing = layouts.complete(drawing)
    for factor in _GROWTH:
        grown = layouts.arranged(drawing, [(vertex.at or 0) * factor for vertex in drawing.vertices.values()])
        span = Box.of_points([vertex.at or 0 for vertex in grown.vertices.values()])
        if factor > 1 and max(span.width, span.height) > _LARGEST_ON_A_PAGE:
            break
        if _are_clear(shapes := Shapes(Sketch(grown))):
            _remember(shapes)
            return grown
    return None


def remembered_shapes(sketch: Sketch) -> Shapes:
    """The sketch's shapes, from a cache: routing is slow, and a task is laid out once and then printed twice."""
    if (shapes := _remembered.get(_outline(sketch))) is None:
        _remember(shapes := Shapes(sketch))
    return shapes.copy(sketch)


def _outline(sketch: Sketch) -> Hashable:
    """All that its shapes depend on."""
    vertices = tuple((vertex.name, vertex.at) for vertex in sketch.vertices.values())
    return vertices, tuple((pair, arc._replace(extra=None)) for pair, arc in sketch.arcs.items())


def _remember(shapes: Shapes) -> None:
    if len(_remembered) >= _MOST_REMEMBERED:
        _remembered.clear()
    _remembered[_outline(shapes.sketch)] = shapes


def first_part(drawing: Drawing, most: int) -> Drawing:
    """At most so many arcs with their ends, and lone vertices up to that number."""
    arcs = dict(itertools.islice(drawing.arcs.items(), most))
    kept = {end for pair in arcs for end in pair}
    if len(arcs) == len(drawing.arcs):  # or the others would seem to have no arcs
        kept.update(itertools.islice((name for name in drawing.vertices if name not in kept), max(0, most - len(kept))))
    for (u, v), arc in list(arcs.items()):
        if arc.undirected:
            arcs[v, u] = drawing.arcs[v, u]
    return Drawing({name: vertex for name, vertex in drawing.vertices.items() if name in kept}, arcs)
