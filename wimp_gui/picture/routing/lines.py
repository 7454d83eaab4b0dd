"""The lines of a sketch: the route of each, and its shape with arrow and weight."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from solver.drawings.drawing import Arc
from wimp_gui.model.document import weights
from wimp_gui.model.document.sketch import Pair, Sketch
from wimp_gui.picture.geometry import RIM, Box, text_width, unit
from wimp_gui.picture.routing import router
from wimp_gui.picture.routing.course import Course, Strokes
from wimp_gui.picture.routing.effort import Exhausted, Work, spend
from wimp_gui.picture.routing.labels import WEIGHT_SIZE, Size, name_box, outside_name, place_name
from wimp_gui.picture.routing.router import CLEARANCE, Obstacle, Route

_NAME_CLEARANCE = 15.0  # round points along a name, which are closer together than this


class Stroke(NamedTuple):
    curve: Course  # from rim to rim
    head: tuple[complex, ...]  # the arrow's corners; none on an edge
    width: float
    text: str

    @property
    def label_size(self) -> Size:
        return text_width(self.text, WEIGHT_SIZE) + 7, 16.0


@dataclass(slots=True)
class Line:
    """An arc, or an undirected edge."""

    route: Route
    curve: Course
    head: tuple[complex, ...]
    width: float
    text: str
    label: Box
    box: Box
    hairline: Any = None  # the painter's caches
    painted: Any = None

    @classmethod
    def of(cls, route: Route, stroke: Stroke, label: Box) -> "Line":
        hull = Box.of_points(point for piece in stroke.curve.pieces for point in piece)
        return cls(route, *stroke, label, Box.union([hull.grown(12), label]))

    @property
    def bend(self) -> float:
        return self.route.bend


def stroke_of(arc: Arc, whole: Course, name: Box | None) -> Stroke:
    """`name` is the target's, if that stands outside it."""
    width = 1.1 + 1.9 * float(arc.weight)
    return Stroke(*_outline(whole, width, arc.undirected, name), width, weights.shown(arc, 9))


@lru_cache(maxsize=512)
def _outline(whole: Course, width: float, undirected: bool, name: Box | None) -> tuple[Course, tuple[complex, ...]]:
    if undirected:
        return whole.trimmed(RIM - 2, RIM - 2), ()
    for reach in range(int(RIM) + 9, 160, 5):  # until no name hides the head
        curve = whole.trimmed(RIM - 2, reach)
        way, base = unit(whole.end - curve.end), curve.end
        if name is None or not any(map(name.grown(3).holds, (base, base + 8 * way))):
            break
    wing = way * (3.4 + 0.7 * width) * 1j
    return curve, (base + 9.5 * way, base - 2.5 * way + wing, base - 2.5 * way - wing)


def plain_route(sketch: Sketch, pair: Pair) -> Route:
    """With no regard for what is in the way."""
    arc, start, end = sketch.arcs[pair], sketch.at(pair[0]), sketch.at(pair[1])
    bend = arc.bend
    if bend is None:
        opposed = not arc.undirected and (pair[1], pair[0]) in sketch.arcs
        length = max(abs(end - start), 2 * RIM)
        bend = min(28.0, max(17.0, 0.12 * length)) / length if opposed else 0.0
    return router.direct(start, end, bend)


def shortest_first(sketch: Sketch, pairs: Iterable[Pair]) -> list[Pair]:
    """Short lines have the fewest ways to go, and the fewest places for a weight, so they choose first."""
    return sorted(pairs, key=lambda pair: (abs(sketch.at(pair[0]) - sketch.at(pair[1])), pair))


def vertex_box(at: complex) -> Box:
    return Box.around(at, 2 * RIM + 4, 2 * RIM + 4)


def obstacles_of(sketch: Sketch, names: Mapping[int, Box]) -> list[Obstacle]:
    obstacles = [Obstacle(sketch.at(key), CLEARANCE) for key in sketch.ordered()]
    for _, box in sorted(names.items()):
        count, left = int(box.width / _NAME_CLEARANCE) + 1, complex(box.left + 6, box.center.imag)
        obstacles += [Obstacle(left + (box.width - 12) * i / count, _NAME_CLEARANCE) for i in range(count + 1)]
    return obstacles


def route_all(
    sketch: Sketch, kept: Mapping[Pair, Route], earlier: Mapping[Pair, Route], earlier_names: Mapping[int, Box]
) -> Work[tuple[dict[Pair, Route], dict[int, Box]]]:
    """The routes, and the boxes of the long names. A name gives way first; if it has no free side, the lines do.

    Once an allowance has run out, the remaining lines and names keep their earlier shapes and sides, if they had any.
    """
    pairs = shortest_first(sketch, {sketch.line_of(pair) for pair in sketch.arcs})
    routes = {pair: kept.get(pair) or plain_route(sketch, pair) for pair in pairs}
    unbent = [pair for pair in pairs if sketch.arcs[pair].bend is None and pair not in kept]
    courses = [routes[pair].course for pair in pairs if sketch.arcs[pair].bend is not None or pair in kept]
    obstacles = obstacles_of(sketch, {})
    for pair in unbent:
        try:
            routes[pair] = router.find(*_ends(routes[pair]), routes[pair].bend, obstacles, courses)
        except Exhausted:
            routes[pair] = _stretched(earlier.get(pair, routes[pair]), *_ends(routes[pair]))
        courses.append(routes[pair].course)
        yield
    names: dict[int, Box] = {}
    if not any(outside_name(vertex.name) for vertex in sketch.vertices.values()):
        return routes, names
    strokes = Strokes(courses)
    for key in sketch.ordered():
        if outside_name(sketch.name(key)):
            try:
                spend(8 * (50 + len(courses) + len(sketch.vertices) / 2))
                taken = [vertex_box(sketch.at(other)) for other in sketch.vertices if other != key]
                names[key] = place_name(sketch.name(key), sketch.at(key), strokes, [*taken, *names.values()])
            except Exhausted:
                names[key] = earlier_names.get(key) or name_box(sketch.name(key), sketch.at(key))
            yield
    with suppress(Exhausted):
        spend(len(names) * (50 + len(courses)))
        crossed = [box for box in names.values() if strokes.cross(box)]
        with_names = obstacles_of(sketch, names)
        for pair in unbent if crossed else ():
            spend(60 * len(crossed))
            if any(map(Strokes([routes[pair].course]).cross, crossed)):
                others, plain = [routes[other].course for other in pairs if other != pair], plain_route(sketch, pair)
                if (route := router.find(*_ends(plain), plain.bend, with_names, others)).detour:
                    routes[pair] = route
            yield
    return routes, names


def _stretched(route: Route, start: complex, end: complex) -> Route:
    if _ends(route) == (start, end):
        return route
    return router.direct(start, end, route.bend)._replace(detour=route.detour)


def _ends(route: Route) -> tuple[complex, complex]:
    return route.course.start, route.course.end
