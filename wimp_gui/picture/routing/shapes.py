"""Where each line and label of a sketch goes, kept in step with its edits.

A drawing that is small enough to be read is routed whole, so its picture depends on the drawing alone. In a larger one
lines go straight, and an edit remakes only those that it touches.
"""

import cmath
import math
import time
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from solver.core.race import finish
from solver.drawings.drawing import Arc
from wimp_gui.model.document.sketch import Pair, Patch, Sketch
from wimp_gui.picture.geometry import RIM, Box, unit
from wimp_gui.picture.routing import effort, router
from wimp_gui.picture.routing.course import Course
from wimp_gui.picture.routing.labels import SPOTS, name_box, outside_name, place_weight, reach_of, uncovered_spot
from wimp_gui.picture.routing.lines import (
    Line,
    obstacles_of,
    plain_route,
    route_all,
    shortest_first,
    stroke_of,
    vertex_box,
)

HALO = 14.0  # the room beyond the rim that highlights and the color's number take
MOST_ROUTED = 120  # lines, and vertices: beyond this a drag would lag, and there is seldom a way round

_MOST_REROUTED = 40  # lines, that are all looked at again in each frame of a drag
_ROUTING_EFFORT, _LABEL_EFFORT = 7000, 3000  # in a frame of a drag: with the painting, that gives 40 a second
_SWAY = router.CLEARANCE + 12  # a line this near a dragged vertex may be bent because of it
_NO_LINES: Mapping[Pair, Line] = {}
_CELL = 80
_SIXTHS = [i / 6 for i in range(7)]
_MOST_ARCS_AVOIDED = 2000  # beyond this, labels stay in the middle of their arcs
_MOST_ARCS_ASIDE = 500  # beyond this, they stay on their arcs


class Shapes:
    def __init__(self, sketch: Sketch) -> None:
        self.sketch = sketch
        self.lines: dict[Pair, Line] = {}
        self.boxes: dict[int, Box] = {}  # what each vertex and its name cover
        self.names: dict[int, Box] = {}  # of the names that stand outside their vertices
        self.routed = False
        self._unfinished: effort.Work[None] | None = None
        self._fill: dict[Pair, Course] = {}
        self._cells: defaultdict[Pair, dict[int | Pair, Box]] = defaultdict(dict)
        self._remake(sketch.vertices, sketch.arcs)
        self.refine()

    def copy(self, sketch: Sketch) -> "Shapes":
        """The same shapes, of a copy of the sketch: to be painted, and not to be edited."""
        twin = Shapes(Sketch())
        twin.sketch, twin.boxes = sketch, dict(self.boxes)
        twin.names, twin.routed = dict(self.names), self.routed
        twin.lines = {pair: replace(line, hairline=None, painted=None) for pair, line in self.lines.items()}
        return twin

    @property
    def provisional(self) -> bool:
        """Whether some lines and labels only stand in for their final shapes, which `refine` works out."""
        return self._unfinished is not None

    def follow(self, patch: Patch, before: Patch, seconds: float = math.inf) -> None:
        """Catch up with a patch that the sketch has taken. If routing takes longer, the shapes are provisional."""
        moved, pairs = _moved(patch, before), {*patch.arcs, *((v, u) for u, v in patch.arcs)}
        if not (moved or pairs):
            return
        if self._only_weights(patch, before):
            self._unfinished = self._relabel(pairs)
        else:
            self._remake(moved, pairs.union(*(self.sketch.incident.get(key, ()) for key in moved)))
        if not self.refine(seconds):
            self._route_in_haste(moved, pairs, before)

    def follow_drag(self, patch: Patch, before: Patch) -> None:
        """As `follow`, for one frame of a drag: near lines give way as far as there is time, and stay provisional."""
        if not self.routed or patch.arcs:
            self.follow(patch, before)
        elif moved := _moved(patch, before):
            self._unfinished = self._route()
            self._route_in_haste(moved, set(), before, dragging=True)

    def refine(self, seconds: float = math.inf) -> bool:
        """Work towards the final shapes for about this long. Says whether they are there."""
        deadline = time.perf_counter() + seconds
        for _ in self._unfinished or ():
            if time.perf_counter() > deadline:
                return False
        self._unfinished = None
        return True

    def _only_weights(self, patch: Patch, before: Patch) -> bool:
        """Whether the routes that are there still hold after this patch."""
        same_ways = all(_same_way(new, before.arcs[pair]) for pair, new in patch.arcs.items())
        return self.routed and not self.provisional and same_ways and not _moved(patch, before)

    def _untouched(self, moved: list[int]) -> dict[Pair, Line]:
        places = [self.sketch.at(key) for key in moved if key in self.sketch.vertices]

        def touched(line: Line) -> bool:
            holds = line.box.grown(_SWAY).holds
            return any(holds(at) and line.curve.distance(at) < _SWAY for at in places)

        return {pair: line for pair, line in self.lines.items() if set(pair).isdisjoint(moved) and not touched(line)}

    def fill(self, pairs: Iterable[Pair]) -> dict[Pair, Course]:
        """The courses of an elimination's fill edges, which give way to all else."""
        sketch, wanted = self.sketch, set(pairs)
        if wanted != self._fill.keys():
            self._fill = {pair: Course.bent(sketch.at(pair[0]), sketch.at(pair[1]), 0) for pair in sorted(wanted)}
            if self.routed:
                obstacles = obstacles_of(sketch, self.names)
                others = [line.route.course for line in self.lines.values()]
                for pair in shortest_first(sketch, wanted)[:MOST_ROUTED]:
                    others.append(router.find(sketch.at(pair[0]), sketch.at(pair[1]), 0, obstacles, others).course)
                    self._fill[pair] = others[-1]
        return self._fill

    def extent(self) -> Box:
        lines = (
            Box.union([line.curve.box if self.routed else Box.of_points(map(line.curve.at, _SIXTHS)), line.label])
            for line in self.lines.values()
            if line.bend or len(self.lines) <= _MOST_ARCS_AVOIDED
        )
        return Box.union([*(box.grown(HALO) for box in self.boxes.values()), *lines])

    def vertex_at(self, point: complex, reach: float) -> int | None:
        near = [key for key in self._within(Box.around(point, 2 * reach, 2 * reach)) if isinstance(key, int)]
        key = min(near, key=lambda key: (abs(self.sketch.at(key) - point), -key), default=None)
        return key if key is not None and abs(self.sketch.at(key) - point) <= reach else None

    def line_at(self, point: complex, reach: float) -> Pair | None:
        spot = Box.around(point, 2 * reach, 2 * reach)
        near = {pair: line for pair, line in self.lines.items() if line.box.meets(spot)}
        distances = (
            (0 if line.label.holds(point) else line.curve.distance(point), pair) for pair, line in near.items()
        )
        distance, pair = min(distances, default=(math.inf, None))
        return pair if distance <= reach else None

    def badge_at(self, key: int) -> complex:
        """Where the color's number goes: on the rim, at the upper right unless an arc is there."""
        at, pairs = self.sketch.at(key), self.sketch.incident[key]
        lines = [(pair, self.lines[pair]) for pair in pairs if pair in self.lines] if len(pairs) <= 24 else []
        taken = [unit((line.curve.start if pair[0] == key else line.curve.end) - at) for pair, line in lines]
        if name := self.names.get(key):
            side = unit(name.nearest(at) - at)
            taken += [side, side * unit(1 + 0.5j), side * unit(1 - 0.5j)]
        ways = [cmath.rect(1, math.radians(degrees)) for degrees in (-45, -135, 45, 135, -90, 0, 180, 90)]
        return at + (RIM + 1) * max(ways, key=lambda way: min([0.7, *(abs(way - other) for other in taken)]))

    def _remake(self, keys: Iterable[int], arcs: Iterable[Pair]) -> None:
        sketch, was_routed = self.sketch, self.routed
        small = len(sketch.vertices) <= MOST_ROUTED and len(sketch.arcs) <= 2 * MOST_ROUTED
        self.routed, self._fill = small and len(set(map(sketch.line_of, sketch.arcs))) <= MOST_ROUTED, {}
        self._unfinished = self._route() if self.routed else None
        if self.routed:
            return
        if was_routed:
            self._clear()
            self._mend(sketch.vertices, set(sketch.arcs))
        else:
            self._mend(keys, set(arcs))

    def _clear(self) -> None:
        self.lines, self.boxes, self.names, self._fill = {}, {}, {}, {}
        self._cells.clear()

    def _route(self) -> effort.Work[None]:
        routes, names = yield from route_all(self.sketch, {}, {}, {})
        yield from self._label(routes, names)

    def _route_in_haste(self, moved: list[int], changed: set[Pair], before: Patch, dragging: bool = False) -> None:
        """Provisional shapes. In a drag the lines near the moved vertices give way; otherwise none is looked at."""
        sketch, names = self.sketch, dict(self.names)
        earlier = {p: line for p, line in self.lines.items() if p in sketch.arcs and sketch.line_of(p) == p}
        if not dragging:
            kept = {pair: line for pair, line in earlier.items() if pair not in changed and set(pair).isdisjoint(moved)}
        else:
            kept = self._untouched(moved) if len(earlier) > _MOST_REROUTED else {}
        for key in names.keys() & moved:
            box, old, new = names.pop(key), before.vertices[key], sketch.vertices.get(key)
            if old and new and old.name == new.name and old.at is not None:
                names[key] = Box.around(box.center + sketch.at(key) - old.at, box.width, box.height)
        with effort.allowance(_ROUTING_EFFORT if dragging else 0):
            routes, names = finish(route_all(sketch, _routes_of(kept), _routes_of(earlier), names))
        with effort.allowance(_LABEL_EFFORT if dragging else 0):
            finish(self._label(routes, names, kept, earlier))

    def _label(
        self,
        routes: dict[Pair, router.Route],
        names: dict[int, Box],
        kept: Mapping[Pair, Line] = _NO_LINES,
        earlier: Mapping[Pair, Line] = _NO_LINES,
    ) -> effort.Work[None]:
        """Place the weights, and at the end take on all the new shapes at once.

        When an allowance has run out, a weight stays where it was on its `earlier` line.
        """
        sketch, lines = self.sketch, dict(kept)
        taken = [*(vertex_box(sketch.at(key)) for key in sketch.ordered()), *names.values()]
        taken += [line.label for line in kept.values()]
        courses = [route.course for route in routes.values()]
        for i, (pair, route) in enumerate(routes.items()):
            if pair not in kept:
                stroke = stroke_of(sketch.arcs[pair], route.course, names.get(pair[1]))
                try:
                    taken.append(place_weight(stroke.curve, stroke.label_size, courses[:i] + courses[i + 1 :], taken))
                except effort.Exhausted:
                    taken.append(Box.around(_carried(earlier.get(pair), stroke.curve), *stroke.label_size))
                lines[pair] = Line.of(route, stroke, taken[-1])
                yield
        self._clear()
        self.lines, self.names = lines, names
        for key in sketch.ordered():
            self._enter(key)

    def _relabel(self, changed: set[Pair]) -> effort.Work[None]:
        """What `_label` gives after these weights have changed, found without looking at the lines far from them."""
        sketch, earlier, lines = self.sketch, self.lines, {}
        taken = [*(vertex_box(sketch.at(key)) for key in sketch.ordered()), *self.names.values()]
        courses, disturbed = [line.route.course for line in earlier.values()], list[Box]()
        for i, (pair, line) in enumerate(earlier.items()):
            reach = reach_of(line.curve, (line.label.width, line.label.height))
            if pair in changed or any(map(reach.meets, disturbed)):
                stroke = stroke_of(sketch.arcs[pair], line.route.course, self.names.get(pair[1]))
                label = place_weight(stroke.curve, stroke.label_size, courses[:i] + courses[i + 1 :], taken)
                if label != line.label:
                    disturbed += [label, line.label]
                line = Line.of(line.route, stroke, label)
                yield
            lines[pair] = line
            taken.append(line.label)
        self.lines = lines

    def _mend(self, keys: Iterable[int], pairs: set[Pair]) -> None:
        sketch = self.sketch
        avoiding, may_leave = len(sketch.arcs) <= _MOST_ARCS_AVOIDED, len(sketch.arcs) <= _MOST_ARCS_ASIDE
        for key in keys:
            self.names.pop(key, None)
            if old := self.boxes.pop(key, None):
                self._release(key, old)
            if key in sketch.vertices:
                if outside_name(sketch.name(key)):
                    self.names[key] = name_box(sketch.name(key), sketch.at(key))
                self._enter(key)
                if avoiding:
                    pairs.update(other for other in self._within(self.boxes[key]) if isinstance(other, tuple))
        for pair in pairs:
            if line := self.lines.pop(pair, None):
                self._release(pair, line.label)
        for pair in shortest_first(sketch, (p for p in pairs if p in sketch.arcs and sketch.line_of(p) == p)):
            route = plain_route(sketch, pair)
            stroke = stroke_of(sketch.arcs[pair], route.course, self.names.get(pair[1]))
            if avoiding:
                label = uncovered_spot(stroke.curve, stroke.label_size, lambda b: self._within(b).values(), may_leave)
                self._occupy(pair, label)
            else:
                label = Box.around(stroke.curve.at(0.5), *stroke.label_size)
            self.lines[pair] = Line.of(route, stroke, label)

    def _enter(self, key: int) -> None:
        box = vertex_box(self.sketch.at(key))
        self.boxes[key] = Box.union([box, self.names[key]]) if key in self.names else box
        self._occupy(key, self.boxes[key])

    def _within(self, box: Box) -> dict[int | Pair, Box]:
        cells = filter(None, map(self._cells.get, _cells_of(box)))
        return {owner: other for cell in cells for owner, other in cell.items() if other.meets(box)}

    def _occupy(self, owner: int | Pair, box: Box) -> None:
        for cell in _cells_of(box):
            self._cells[cell][owner] = box

    def _release(self, owner: int | Pair, box: Box) -> None:
        for cell in _cells_of(box):
            self._cells.get(cell, {}).pop(owner, None)


def _moved(patch: Patch, before: Patch) -> list[int]:
    """The vertices that came, went, moved or were renamed."""
    pairs = ((key, before.vertices[key], new) for key, new in patch.vertices.items())
    return [key for key, old, new in pairs if not (old and new and (old.name, old.at) == (new.name, new.at))]


def _routes_of(lines: dict[Pair, Line]) -> dict[Pair, router.Route]:
    return {pair: line.route for pair, line in lines.items()}


def _carried(old: Line | None, curve: Course) -> complex:
    """The point of `curve` that is as far along it as the weight was on the old line."""
    if old is None:
        return curve.at(0.5)
    if curve == old.curve:
        return old.label.center
    return curve.at(min(SPOTS, key=lambda t: abs(old.curve.at(t) - old.label.center)))


def _same_way(new: Arc | None, old: Arc | None) -> bool:
    return bool(new and old and (new.bend, new.undirected) == (old.bend, old.undirected))


def _cells_of(box: Box) -> Iterator[Pair]:
    for x in range(int(box.left // _CELL), int(box.right // _CELL) + 1):
        for y in range(int(box.top // _CELL), int(box.bottom // _CELL) + 1):
            yield x, y
