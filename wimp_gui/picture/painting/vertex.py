"""Paints one vertex: the signs under it, the vertex with its color and load, and the tags beside it."""

import cmath
import math

from PySide6.QtGui import QPainter, QPolygonF

from solver.core.weights import brief_weight
from wimp_gui.picture.geometry import RADIUS, RIM, Box, shortened, text_width
from wimp_gui.picture.painting.brushes import NO_BRUSH, NO_PEN, brush, disc, pen, plate, point, rect, write
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.marks import Sign
from wimp_gui.picture.painting.theme import Theme, fill_of, ink_on
from wimp_gui.picture.routing.labels import NAME_SIZE, WEIGHT_SIZE, name_box, outside_name

REACH = 60.0  # how far beyond its box a vertex may paint

_TAG_WIDTH = 96.0  # a little less than neighbors usually stand apart; a wider tag is condensed
_NARROWEST_TAG = 0.72  # of its natural width: any less is hard to read
_GHOST_OPACITY = 0.33  # faint, yet its name can still be read


def paint_signs(painter: QPainter, figure: Figure, theme: Theme, key: int, boost: float) -> None:
    """`boost` widens them, so that they show when zoomed far out."""
    radius = RIM + min(REACH, 12 * boost)
    for sign, keys in figure.marks.signs.items():
        if key in keys and sign not in (Sign.GHOST, Sign.FORGOTTEN):
            paint_sign(painter, theme, sign, figure.sketch.at(key), radius)
    if key in figure.loads.overloaded:
        paint_sign(painter, theme, Sign.OVERLOADED, figure.sketch.at(key), radius - 3)


def paint_sign(painter: QPainter, theme: Theme, sign: Sign, at: complex, radius: float) -> None:
    match sign:
        case Sign.LIT | Sign.OUTSIDE:
            disc(painter, at, radius, brush(theme.glow if sign is Sign.LIT else theme.outside))
        case Sign.GIVEN:
            plate(painter, Box.around(at, 1.85 * radius, 1.85 * radius), radius / 5, brush(theme.given))
        case Sign.BEYOND:
            disc(painter, at, radius * 0.9, NO_BRUSH, pen(theme.ink, 1.5, dashed=True))
        case Sign.OVERLOADED:
            disc(painter, at, radius, brush(theme.danger, 0.3), pen(theme.danger, 1.5))
        case Sign.SAVED | Sign.INSIDE:
            corners, reach, fill = (4, 1.2, theme.saved) if sign is Sign.SAVED else (6, 1.05, theme.inside)
            painter.setPen(NO_PEN)
            painter.setBrush(brush(fill))
            turns = (cmath.rect(radius * reach, 2 * math.pi * i / corners) for i in range(corners))
            painter.drawPolygon(QPolygonF([point(at + turn) for turn in turns]))
        case Sign.FILL | Sign.UNCOVERED:
            painter.setPen(pen(theme.accent, 1.5, dashed=True) if sign is Sign.FILL else pen(theme.saved, radius))
            painter.drawLine(point(at - radius), point(at + radius))
        case Sign.GHOST:
            disc(painter, at, radius * 0.9, NO_BRUSH, pen(theme.arc, 1.5, _GHOST_OPACITY))
        case Sign.FORGOTTEN:
            disc(painter, at, radius, brush(theme.muted))
            painter.setPen(pen(theme.paper, radius / 4))
            painter.drawPolyline(
                QPolygonF([point(at + radius * corner) for corner in (-0.5, -0.13 + 0.4j, 0.5 - 0.4j)])
            )


def paint_vertex(painter: QPainter, figure: Figure, theme: Theme, key: int, in_detail: bool) -> None:
    at, color, marks = figure.sketch.at(key), figure.loads.color[key], figure.marks
    if key in marks.selected or key == marks.active:
        disc(painter, at, RIM + 4, NO_BRUSH, pen(theme.accent if key in marks.selected else theme.ink, 3))
    if marks.signs and key in marks.bearing(Sign.GHOST):
        _paint_ghost(painter, figure, theme, key, in_detail)
    elif not in_detail:
        edge = pen(theme.danger, 8) if key in figure.loads.overloaded else NO_PEN
        disc(painter, at, RADIUS + 2, brush(fill_of(color) if color else theme.muted), edge)
    elif color:
        _paint_colored(painter, figure, theme, key)
    else:
        disc(painter, at, RADIUS + 2, brush(theme.card), pen(theme.arc, 1.8))
        _paint_name(painter, figure, theme, key, theme.ink)


def paint_tags(painter: QPainter, figure: Figure, theme: Theme, key: int) -> None:
    """Large text leaves no room for the load inside the vertex, so then it is a tag too."""
    marks = figure.marks
    tag = marks.tags.get(key)
    if not tag and marks.least_text and (load := figure.loads.load.get(key)):
        tag = f"load {brief_weight(load, 7)}"
    if tag:
        size, over = max(11, marks.least_text, marks.least_tag), key in figure.loads.overloaded
        box, below = (
            Box.around(0, text_width(tag, size) + 6, size + 6),
            figure.sketch.at(key) + (RIM + 7 + size / 2) * 1j,
        )
        painter.save()
        painter.translate(point(below))
        painter.scale(max(_NARROWEST_TAG, min(1.0, _TAG_WIDTH / box.width)), 1)
        plate(painter, box, 5, brush(theme.danger_wash if over else theme.notice_wash), pen(theme.muted, 0.8))
        write(painter, box.center, tag, size, theme.ink)
        painter.restore()


def _paint_ghost(painter: QPainter, figure: Figure, theme: Theme, key: int, in_detail: bool) -> None:
    at, color = figure.sketch.at(key), figure.marks.ghost_colors.get(key)
    disc(painter, at, RADIUS + 2, brush(theme.paper))
    painter.setOpacity(_GHOST_OPACITY)
    disc(painter, at, RADIUS + 2, brush(fill_of(color) if color else theme.card), pen(theme.arc, 1.8))
    if in_detail:
        _paint_name(painter, figure, theme, key, theme.ink)
    painter.setOpacity(1)
    if key in figure.marks.bearing(Sign.FORGOTTEN):
        paint_sign(painter, theme, Sign.FORGOTTEN, figure.shapes.badge_at(key), max(8, figure.marks.least_text / 2))


def _paint_name(painter: QPainter, figure: Figure, theme: Theme, key: int, ink: str, raised: bool = False) -> None:
    at, name, least = figure.sketch.at(key), figure.sketch.name(key), figure.marks.least_text
    long = outside_name(name)
    if least and text_width(name, least) > 2 * RADIUS:
        long = shortened(name, 40)
    if long:
        size = max(WEIGHT_SIZE, least)
        plain, width = figure.shapes.names.get(key) or name_box(name, at), text_width(long, size) + 10
        side = plain.center - at  # larger text grows away from the vertex
        across, down = ((part > 1) - (part < -1) for part in (side.real, side.imag))
        shift = complex(across * (width - plain.width) / 2, down * (size - WEIGHT_SIZE) * 0.6)
        box = Box.around(plain.center + shift, width, size + 5)
        plate(painter, box, 5, brush(theme.paper, 0.85))
        write(painter, box.center, long, size, theme.ink)
    if least and long:
        return
    inside = shortened(name, 4 if long else 6)
    size = max(least, min(NAME_SIZE + (5 if least else 0), (29 if raised else 33) / max(text_width(inside, 1), 1)))
    write(painter, at - 7j * raised, inside, size, ink, bold=True)


def _paint_colored(painter: QPainter, figure: Figure, theme: Theme, key: int) -> None:
    """The rim fills clockwise with the load, and closes in red at 1. A run may know no load for it."""
    at, color, least = figure.sketch.at(key), figure.loads.color[key], figure.marks.least_text
    load, over, fill = figure.loads.load.get(key), key in figure.loads.overloaded, fill_of(color)
    disc(painter, at, RADIUS + 2, brush(fill), pen(theme.danger, 5.5) if over else pen(theme.border, 4))
    if load and not over:
        painter.setPen(pen(theme.ink, 4))
        ring = rect(Box.around(at, 2 * RADIUS + 4, 2 * RADIUS + 4))
        painter.drawArc(ring, 90 * 16, -min(350 * 16, max(4 * 16, int(360 * 16 * load))))
    _paint_name(painter, figure, theme, key, ink_on(fill), raised=load is not None and not least)
    if load is not None and not least:
        text = brief_weight(load, 7)
        size, spot = (11 if len(text) <= 4 else 9), at + 9j
        if over:
            plate(painter, Box.around(spot, max(20, text_width(text, size) + 9), 14), 7, brush("#c81428"))
        write(painter, spot, text, size, "#ffffff" if over else ink_on(fill), bold=over)
    badge, number, digit = figure.shapes.badge_at(key), str(color), max(10, least)
    if least:  # clear of the name, and of the tag below
        badge = at + complex(math.copysign(RIM, (badge - at).real), -0.8 * RIM)
    box = Box.around(
        badge, digit * (0.7 * len(number) + 0.3) + 6 - (3 if least else 0), digit + 6 - (3 if least else 0)
    )
    plate(painter, box, box.height / 2, brush(theme.ink), pen(theme.paper, 1.2))
    write(painter, badge, number, digit, theme.paper, bold=True)
