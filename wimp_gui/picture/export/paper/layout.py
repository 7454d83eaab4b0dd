"""Lays a figure out for a paper. The places of the vertices scale to the width, and nothing else does."""

from collections.abc import Mapping
from fractions import Fraction

from solver.core.errors import InputError
from solver.formats.figure_style import FigureStyle
from wimp_gui.model.document.sketch import Pair, Patch
from wimp_gui.picture.export.paper import parts
from wimp_gui.picture.export.paper.legend import SWATCH, Entry, add_legend
from wimp_gui.picture.export.paper.parts import BLACK, TEXT, WHITE, Artwork, Disc, Pen, Plate, Stroke, Text, fill_for
from wimp_gui.picture.geometry import Box, text_width, unit
from wimp_gui.picture.names import name_width, short_name
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.theme import ink_on
from wimp_gui.picture.routing.course import Strokes
from wimp_gui.picture.routing.labels import place_weight
from wimp_gui.picture.routing.shapes import Shapes

_USUAL_FONT = 9  # points, as in most captions
_LEAST_RADIUS, _MOST_RADIUS = 17.0, 30.0  # the router keeps lines only a little farther than that from a center
_PADDING = 6  # beside a name in its vertex, where stripes still show
_MARGIN = 3  # for the thickness of lines
_HEAD = 10  # an arrow's length
_TALLEST = 1.5  # times the width, as a page is; a narrow drawing is centered rather than blown up beyond that
_TRIES, _NEAR_ENOUGH = 8, 0.99  # each try routes anew, so stop once this share of the width is filled
_SIDES = (-1j, 1j, 1, -1, 1 - 1j, -1 - 1j, 1 + 1j, -1 + 1j)
_MOST_NUMBERLESS = 12  # colors in the palette; beyond it the hues are too alike for a legend
_LONGEST_PAGE = 14_000  # points; PDF readers refuse more, and TeX little more

Weight = tuple[Fraction, str]  # with its text


def lay_out(figure: Figure, style: FigureStyle) -> Plate:
    font_size, notes = style.font_size or _USUAL_FONT, []
    width = style.width_points * TEXT / font_size
    pens = _pens(figure) if style.line_styles else {}
    if style.line_styles and figure.shapes.lines and not pens:
        notes.append(f"Line styles tell at most {len(parts.WEIGHT_PENS)} weights apart, so numbers are shown.")
    if any(figure.marks.signs.values()) or figure.marks.tags:
        notes.append("Highlights and tags are left out of a figure for a paper.")
    artwork = _fitted(figure, style, pens, width - 2 * _MARGIN) if width else _draw(figure, style, pens, 1)
    if _crowded(artwork):
        notes.append("Some vertices or labels overlap: try a greater width or a smaller font.")
    _set_off_rims(artwork)
    drawn = artwork.extent()
    add_legend(artwork, _legend(figure, style, pens), drawn, (width or max(drawn.width, 20 * TEXT)) - 2 * _MARGIN)
    page = artwork.extent().grown(_MARGIN)
    if width and page.width > width + _MARGIN:
        raise InputError(f"text of {font_size:g} pt does not fit in {style.width}; widen it or take a smaller font")
    page = Box.around(page.center, width or page.width, page.height)
    if max(page.width, page.height) * font_size / TEXT > _LONGEST_PAGE:
        raise InputError("the figure would be larger than a page can be; give it a width")
    return Plate(artwork, page, font_size, notes)


def _set_off_rims(artwork: Artwork) -> None:
    """A white ring within an overloaded vertex's rim, which would otherwise merge with a dark fill."""
    for i, disc in enumerate(list(artwork.discs)):
        if disc.pen == parts.OVERLOADED and ink_on(disc.fill.tint) == WHITE:
            artwork.discs[i] = disc._replace(fill=fill_for(0, True))
            artwork.discs.append(Disc(disc.at, disc.radius - disc.pen.width, disc.fill))


def _weight(figure: Figure, pair: Pair) -> Weight:
    return figure.sketch.arcs[pair].weight, figure.shapes.lines[pair].text


def _pens(figure: Figure) -> dict[Weight, Pen]:
    """Empty if there are too many weights. Thick lines are kept for when three thin ones do not suffice."""
    weights = sorted({_weight(figure, pair) for pair in figure.shapes.lines}, reverse=True)
    pens = parts.WEIGHT_PENS[1:] if len(weights) <= 3 else parts.WEIGHT_PENS
    return dict(zip(weights, pens)) if len(weights) <= len(pens) else {}


def _numbered(figure: Figure, style: FigureStyle) -> bool:
    """Whether the fills run out, so that each vertex bears its color's number."""
    return max(figure.loads.color.values(), default=0) > (parts.MOST_GRAYS if style.gray else _MOST_NUMBERLESS)


def _legend(figure: Figure, style: FigureStyle, pens: Mapping[Weight, Pen]) -> list[list[Entry]]:
    colors = [] if _numbered(figure, style) else sorted(set(figure.loads.color.values()) - {0})
    fills: list[Entry] = [(Disc(0, SWATCH, fill_for(color, style.gray)), str(color)) for color in colors]
    lines: list[Entry] = [(pen, text) for (_, text), pen in pens.items()]
    for heading, entries in ("weight", lines), ("color", fills):
        if entries:
            entries.insert(0, (None, heading))
    if figure.loads.overloaded:
        fills.append((Disc(0, SWATCH - 1, fill_for(0, True), parts.OVERLOADED), "overloaded"))
    return [lines, fills]


def _fitted(figure: Figure, style: FigureStyle, pens: Mapping[Weight, Pen], room: float) -> Artwork:
    """The widest that fits; or else the last try. What juts out beyond the vertices is learnt from each try."""
    span = Box.of_points([figure.sketch.at(key) for key in figure.sketch.vertices] or [0])
    most = _TALLEST * room / span.height if span.height else room
    across, least = max(span.width, 1), 0.001  # so that vertices never fall on one point
    scale, tries = max(least, min(most, (room - 2 * _LEAST_RADIUS) / across)), []
    for _ in range(_TRIES):
        artwork = _draw(figure, style, pens, scale)
        wide = artwork.extent().width
        tries.append((wide if wide <= room else -wide, artwork))
        if wide <= room and (wide >= _NEAR_ENOUGH * room or scale == most):
            break
        aim = room * (1 + _NEAR_ENOUGH) / 2
        scale = max(least, scale / 2, min(most, scale + (aim - wide) / max(across, (wide - 2 * _MOST_RADIUS) / scale)))
    return max(tries, key=lambda each: each[0])[1]


def _draw(figure: Figure, style: FigureStyle, pens: Mapping[Weight, Pen], scale: float) -> Artwork:
    sketch = figure.sketch.copy()
    sketch.apply(Patch({key: vertex._replace(at=scale * sketch.at(key)) for key, vertex in sketch.vertices.items()}))
    shapes, names = Shapes(sketch), {key: short_name(sketch.name(key), 40) for key in sketch.ordered()}
    needs = {key: name_width(name, TEXT) / 2 + _PADDING for key, name in names.items()}
    radius = max([_LEAST_RADIUS, *(need for need in needs.values() if need <= _MOST_RADIUS)])
    artwork, courses = Artwork([], [], []), []
    for pair, line in shapes.lines.items():
        arc = sketch.arcs[pair]
        pen = pens.get(_weight(figure, pair), parts.PLAIN if arc.weight else parts.DASHED)
        courses.append(line.route.course.trimmed(radius, radius if arc.undirected else radius + _HEAD))
        head = () if arc.undirected else _head(courses[-1].end, line.route.course.end, radius, pen)
        artwork.strokes.append(Stroke(courses[-1].pieces, pen, head))
    for key in names:
        edge = parts.OVERLOADED if key in figure.loads.overloaded else parts.PLAIN
        artwork.discs.append(Disc(sketch.at(key), radius, fill_for(figure.loads.color[key], style.gray), edge))
    # In a drawing too large to be routed, labels take their first place, since looking at all others takes too long.
    lines = Strokes(courses if shapes.routed else [])
    taken = [disc.box for disc in artwork.discs] + [Box.of_points(each.head) for each in artwork.strokes if each.head]
    numbered = _numbered(figure, style)

    def beside(disc: Disc, text: str, is_name: bool) -> None:
        boxes = [_beside(disc, text, side) for side in _SIDES]
        if shapes.routed:
            boxes.sort(key=lambda box: (any(map(box.meets, taken)), lines.cross(box)))
        taken.append(boxes[0])
        artwork.texts.append(Text(boxes[0], text, BLACK, WHITE, is_name))

    for (key, name), disc in zip(names.items(), artwork.discs):
        if needs[key] <= radius:
            box, tint = Box.around(disc.at, max(TEXT, name_width(name, TEXT)), TEXT), disc.fill.tint
            ink = WHITE if ink_on(tint) == WHITE else BLACK
            artwork.texts.append(Text(box, name, ink, tint if disc.fill.stripes else "", is_name=True))
        else:
            beside(disc, name, is_name=True)
        if numbered and figure.loads.color[key]:
            beside(disc, f"({figure.loads.color[key]})", is_name=False)
    for i, line in enumerate(() if pens else shapes.lines.values()):
        size = text_width(line.text, TEXT) + 2, float(TEXT)
        if shapes.routed:
            taken.append(place_weight(courses[i], size, courses[:i] + courses[i + 1 :], taken))
        else:
            taken.append(Box.around(courses[i].at(0.5), *size))
        artwork.texts.append(Text(taken[-1], line.text, BLACK, WHITE))
    return artwork


def _head(base: complex, target: complex, radius: float, pen: Pen) -> tuple[complex, ...]:
    way = unit(target - base)
    tip, wing = target - (radius + 1) * way, way * (3 + pen.width / 2) * 1j
    back = tip - (_HEAD + 1) * way
    return tip, back + wing, back - wing


def _beside(disc: Disc, text: str, side: complex) -> Box:
    width, gap = name_width(text, TEXT), 4
    corner = side * (disc.radius + gap) if abs(side) == 1 else side * (disc.radius + 1)
    return Box.around(disc.at + corner + complex(side.real * width, side.imag * TEXT) / 2, width, TEXT)


def _crowded(artwork: Artwork) -> bool:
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
