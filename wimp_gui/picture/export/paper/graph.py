"""A graph for a paper. The places of the vertices scale to the width, and nothing else does."""

from collections.abc import Mapping
from fractions import Fraction

from solver.core.formulas import Factors
from solver.drawings.drawing import Arc
from solver.drawings.typed import number_shown
from wimp_gui.model.document.sketch import Patch
from wimp_gui.picture.export.paper import parts
from wimp_gui.picture.export.paper.legend import Entry
from wimp_gui.picture.export.paper.parts import BLACK, TEXT, WHITE, Artwork, Disc, Kind, Pen, Stroke, Text
from wimp_gui.picture.export.paper.shading import Shading
from wimp_gui.picture.geometry import Box, text_width, unit
from wimp_gui.picture.names import name_width, short_name
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.theme import ink_on
from wimp_gui.picture.routing.course import Course, Strokes
from wimp_gui.picture.routing.labels import place_weight
from wimp_gui.picture.routing.shapes import Shapes

_LEAST_RADIUS, _MOST_RADIUS = 17.0, 30.0  # the router keeps lines only a little farther than that from a center
_PADDING = 6  # beside a name in its vertex, where stripes still show
_HEAD = 10  # an arrow's length
_NAME_ROOM, _NUMBER_ROOM = 40, 9  # characters, as on the canvas
_TALLEST = 1.5  # times the width, as a page is; a narrow drawing is centered rather than blown up beyond that
_TRIES, _NEAR_ENOUGH = 8, 0.99  # each try routes anew, so stop once this share of the width is filled
_SIDES = (-1j, 1j, 1, -1, 1 - 1j, -1 - 1j, 1 + 1j, -1 + 1j)

Pens = Mapping[tuple[Fraction, Factors], Entry]  # by a weight's terms, its pen with its text


def _weight(arc: Arc) -> Entry:
    """A formula stands without its value."""
    if arc.formula:
        return Entry(None, arc.formula.shown, Kind.FORMULA)
    return Entry(None, number_shown(arc, _NUMBER_ROOM))


def pens_of(figure: Figure) -> Pens:
    """Empty if there are too many weights. Thick lines are kept for when three thin ones do not suffice."""
    arcs = sorted({arc.terms: arc for arc in figure.sketch.arcs.values()}.values(), key=lambda arc: -arc.weight)
    pens = parts.WEIGHT_PENS[1:] if len(arcs) <= 3 else parts.WEIGHT_PENS
    if len(arcs) > len(pens):
        return {}
    return {arc.terms: _weight(arc)._replace(sample=pen) for arc, pen in zip(arcs, pens)}


def draw_graph(figure: Figure, shading: Shading, pens: Pens, room: float | None) -> Artwork:
    """The widest that fits; or else the last try. What juts out beyond the vertices is learnt from each try."""
    if room is None:
        return _Try(figure, shading, pens, 1).artwork
    span = Box.of_points([figure.sketch.at(key) for key in figure.sketch.vertices] or [0])
    most = _TALLEST * room / span.height if span.height else room
    across, least = max(span.width, 1), 0.001  # so that vertices never fall on one point
    scale, tries = max(least, min(most, (room - 2 * _LEAST_RADIUS) / across)), []
    for _ in range(_TRIES):
        artwork = _Try(figure, shading, pens, scale).artwork
        wide = artwork.extent().width
        tries.append((wide if wide <= room else -wide, artwork))
        if wide <= room and (wide >= _NEAR_ENOUGH * room or scale == most):
            break
        aim = room * (1 + _NEAR_ENOUGH) / 2
        scale = max(least, scale / 2, min(most, scale + (aim - wide) / max(across, (wide - 2 * _MOST_RADIUS) / scale)))
    return max(tries, key=lambda each: each[0])[1]


class _Try:
    """The graph at one scale. Each label avoids what was put down before it."""

    def __init__(self, figure: Figure, shading: Shading, pens: Pens, scale: float) -> None:
        sketch = figure.sketch.copy()
        sketch.apply(Patch({key: each._replace(at=scale * sketch.at(key)) for key, each in sketch.vertices.items()}))
        self._shapes, self._taken = Shapes(sketch), list[Box]()
        self.artwork = Artwork([], [], [], [])
        names = {key: short_name(sketch.name(key), _NAME_ROOM) for key in sketch.ordered()}
        self._radius = max([_LEAST_RADIUS, *(need for need in map(_need, names.values()) if need <= _MOST_RADIUS)])
        arcs = [sketch.arcs[pair] for pair in self._shapes.lines]
        courses = [self._add_line(line.route.course, arc, pens) for line, arc in zip(self._shapes.lines.values(), arcs)]
        # In a drawing too large to be routed, labels take their first place, since looking at all takes too long.
        self._lines = Strokes(courses if self._shapes.routed else [])
        self.artwork.discs.extend(shading.disc(key, sketch.at(key), self._radius) for key in names)
        self._taken += [disc.box for disc in self.artwork.discs]
        for (key, name), disc in zip(names.items(), self.artwork.discs):
            self._add_name(disc, name, shading.number(key))
        if not pens:
            self._add_weights(arcs, courses)

    def _add_line(self, whole: Course, arc: Arc, pens: Pens) -> Course:
        radius, pen = self._radius, parts.PLAIN if arc.weight or arc.formula else parts.DASHED
        if pens and isinstance(sample := pens[arc.terms].sample, Pen):
            pen = sample
        course = whole.trimmed(radius, radius if arc.undirected else radius + _HEAD)
        head = () if arc.undirected else _head(course.end, whole.end, radius, pen)
        self.artwork.strokes.append(Stroke(course.pieces, pen, head))
        if head:
            self._taken.append(Box.of_points(head))
        return course

    def _add_name(self, disc: Disc, name: str, number: str) -> None:
        if _need(name) <= self._radius:
            box, tint = Box.around(disc.at, max(TEXT, name_width(name, TEXT)), TEXT), disc.fill.tint
            ink = WHITE if ink_on(tint) == WHITE else BLACK
            self.artwork.texts.append(Text(box, name, ink, tint if disc.fill.stripes else "", Kind.NAME))
        else:
            self._add_beside(disc, name, Kind.NAME)
        if number:
            self._add_beside(disc, number, Kind.PLAIN)

    def _add_beside(self, disc: Disc, text: str, kind: Kind) -> None:
        boxes = [_beside(disc, text, side) for side in _SIDES]
        if self._shapes.routed:
            boxes.sort(key=lambda box: (any(map(box.meets, self._taken)), self._lines.cross(box)))
        self._add_label(boxes[0], text, kind)

    def _add_weights(self, arcs: list[Arc], courses: list[Course]) -> None:
        """The longest first, since they have the fewest places to go."""
        weights = list(map(_weight, arcs))
        for i, (_, text, kind) in sorted(enumerate(weights), key=lambda each: -len(each[1].text)):
            size = text_width(text, TEXT) + 2, float(TEXT)
            if self._shapes.routed:
                box = place_weight(courses[i], size, courses[:i] + courses[i + 1 :], self._taken)
            else:
                box = Box.around(courses[i].at(0.5), *size)
            self._add_label(box, text, kind)

    def _add_label(self, box: Box, text: str, kind: Kind) -> None:
        self._taken.append(box)
        self.artwork.texts.append(Text(box, text, BLACK, WHITE, kind))


def _need(name: str) -> float:
    """The radius of a vertex that holds it."""
    return name_width(name, TEXT) / 2 + _PADDING


def _head(base: complex, target: complex, radius: float, pen: Pen) -> tuple[complex, ...]:
    way = unit(target - base)
    tip, wing = target - (radius + 1) * way, way * (3 + pen.width / 2) * 1j
    back = tip - (_HEAD + 1) * way
    return tip, back + wing, back - wing


def _beside(disc: Disc, text: str, side: complex) -> Box:
    width, gap = name_width(text, TEXT), 4
    corner = side * (disc.radius + gap) if abs(side) == 1 else side * (disc.radius + 1)
    return Box.around(disc.at + corner + complex(side.real * width, side.imag * TEXT) / 2, width, TEXT)


def crowded(artwork: Artwork) -> bool:
    """A disc counts as the square within it, and a name inside it does not count."""
    centers = {(round(disc.at.real), round(disc.at.imag)) for disc in artwork.discs}
    labels = [t.box for t in artwork.texts if (round(t.box.center.real), round(t.box.center.imag)) not in centers]
    boxes = sorted([*(disc.box.grown(-0.2 * disc.radius) for disc in artwork.discs), *labels])
    open_boxes: list[Box] = []
    for box in boxes:
        open_boxes = [other for other in open_boxes if other.right > box.left]
        if any(map(box.meets, open_boxes)):
            return True
        open_boxes.append(box)
    return False
