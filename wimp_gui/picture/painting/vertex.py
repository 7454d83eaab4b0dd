"""Paints one vertex: the sign under it, the vertex with its color and load, and the tag beside it."""

import cmath
import math

from PySide6.QtGui import QPainter, QPen, QPolygonF

from solver.core.weights import brief_weight
from wimp_gui.picture.geometry import RADIUS, RIM, Box, text_width, unit
from wimp_gui.picture.names import name_width, short_name
from wimp_gui.picture.painting.brushes import (
    NO_BRUSH,
    NO_PEN,
    brush,
    disc,
    pen,
    plate,
    point,
    rect,
    write,
    write_name,
    written_width,
)
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.lettering import Fixed, Tag, badge_box
from wimp_gui.picture.painting.marks import Sign
from wimp_gui.picture.painting.theme import Theme, fill_of, ink_on
from wimp_gui.picture.routing.labels import NAME_SIZE, WEIGHT_SIZE, name_box, outside_name

REACH = 60.0  # how far beyond its box a vertex may paint
REGIONS = {Sign.POINTED: RIM + 20, Sign.BAG: RIM + 14, Sign.GIVEN: RIM + 7}  # signs that join vertices, by their radii
GHOST_OPACITY = 0.38  # faint, yet its name can still be read


def region_style(theme: Theme, sign: Sign, width: float = 2.5) -> tuple[str | None, QPen]:
    """The fill and the edge."""
    if sign is Sign.POINTED:
        return None, pen(theme.accent, width, dashed=True)
    return (theme.glow, pen(theme.bag_edge, width)) if sign is Sign.BAG else (theme.given, pen(theme.muted, width / 2))


def paint_signs(painter: QPainter, figure: Figure, theme: Theme, key: int, boost: float) -> None:
    """`boost` widens them, so that they show when zoomed far out. There an overload gets a halo too."""
    radius = RIM + min(REACH, 12 * boost)
    for sign, keys in figure.marks.signs.items():
        if key in keys and sign is not Sign.GHOST and sign not in REGIONS:
            paint_sign(painter, theme, sign, figure.sketch.at(key), radius)
    if key in figure.loads.overloaded and boost > 1:
        disc(painter, figure.sketch.at(key), radius, brush(theme.danger, 0.3), pen(theme.danger, 1.5))


def paint_sign(painter: QPainter, theme: Theme, sign: Sign, at: complex, radius: float) -> None:
    match sign:
        case Sign.BAG | Sign.GIVEN | Sign.POINTED:
            fill, edge = region_style(theme, sign, 1.6)
            plate(
                painter,
                Box.around(at, 2.2 * radius, 1.7 * radius),
                0.8 * radius,
                brush(fill) if fill else NO_BRUSH,
                edge,
            )
        case Sign.LIT | Sign.OUTSIDE:
            disc(painter, at, radius, brush(theme.lit if sign is Sign.LIT else theme.outside))
        case Sign.FAULT:
            plate(painter, Box.around(at, 1.8 * radius, 1.8 * radius), 2, brush(theme.danger_wash), pen(theme.danger))
        case Sign.LEFT_OUT:
            disc(painter, at, radius * 0.9, NO_BRUSH, pen(theme.ink, 1.5, dashed=True))
        case Sign.SAVED | Sign.INSIDE:
            corners, reach, fill = (4, 1.2, theme.saved) if sign is Sign.SAVED else (6, 1.05, theme.inside)
            painter.setPen(NO_PEN)
            painter.setBrush(brush(fill))
            turns = (cmath.rect(radius * reach, 2 * math.pi * i / corners) for i in range(corners))
            painter.drawPolygon(QPolygonF([point(at + turn) for turn in turns]))
        case Sign.FILL | Sign.UNCOVERED | Sign.FAINT_ARC:
            pens = {Sign.FILL: pen(theme.accent, 1.5, dashed=True), Sign.UNCOVERED: pen(theme.danger, radius, 0.25)}
            painter.setPen(pens.get(sign, pen(theme.arc, 3, GHOST_OPACITY)))
            painter.drawLine(point(at - radius), point(at + radius))
        case Sign.GHOST:
            disc(painter, at, radius * 0.9, NO_BRUSH, pen(theme.arc, 1.5, GHOST_OPACITY))


def paint_vertex(
    painter: QPainter, figure: Figure, theme: Theme, key: int, fixed: Fixed | None, in_detail: bool
) -> None:
    """It has its rim, which gauges the load, and at most one ring round that."""
    at, color, marks = figure.sketch.at(key), figure.loads.color[key], figure.marks
    if key in marks.selected or key == marks.active:
        disc(painter, at, RIM + 4, NO_BRUSH, pen(theme.accent if key in marks.selected else theme.ink, 3))
    if marks.signs and key in marks.bearing(Sign.GHOST):
        held = marks.ghost_colors.get(key)
        disc(painter, at, RADIUS + 2, brush(theme.paper))
        painter.setOpacity(GHOST_OPACITY)
        disc(painter, at, RADIUS + 2, brush(fill_of(held) if held else theme.card), pen(theme.arc, 1.8))
        painter.setOpacity(1.5 * GHOST_OPACITY)
        if in_detail:
            _paint_name(painter, figure, theme, key, fixed, theme.ink)
        painter.setOpacity(1)
    elif not in_detail:
        edge = pen(theme.danger, 8) if key in figure.loads.overloaded else NO_PEN
        disc(painter, at, RADIUS + 2, brush(fill_of(color) if color else theme.muted), edge)
    elif color:
        _paint_colored(painter, figure, theme, key, fixed)
    else:
        disc(painter, at, RADIUS + 2, brush(theme.card), pen(theme.arc, 1.8))
        _paint_name(painter, figure, theme, key, fixed, theme.ink)


def paint_leader(painter: QPainter, theme: Theme, at: complex, tag: Tag) -> None:
    """The line from a vertex to its tag."""
    end = tag.box.nearest(at)
    painter.setPen(pen(theme.ink, 1.2))
    painter.drawLine(point(at + RIM * unit(end - at)), point(end + 3 * unit(end - at)))


def paint_tag(painter: QPainter, theme: Theme, tag: Tag, overloaded: bool) -> None:
    edge = pen(theme.danger, 1.6) if overloaded else pen(theme.ink, 1.2)
    plate(painter, tag.box, 5, brush(theme.danger_wash if overloaded else theme.paper), edge)
    write(painter, tag.box.center, tag.text, tag.size, theme.danger if overloaded else theme.ink)


def _paint_name(
    painter: QPainter, figure: Figure, theme: Theme, key: int, fixed: Fixed | None, ink: str, raised: bool = False
) -> None:
    at, name, least = figure.sketch.at(key), figure.sketch.name(key), figure.marks.least_text
    if long := outside_name(name):
        box = fixed.names[key] if fixed else figure.shapes.names.get(key) or name_box(name, at)
        plate(painter, box, 5, brush(theme.paper, 0.85))
        write_name(painter, box.center, long, fixed.size if fixed else WEIGHT_SIZE, theme.ink)
    if least and long:
        return
    inside = short_name(name, 4 if long else 6)
    if least:
        size = min(max(least, NAME_SIZE + 5), (2 * RADIUS - 2) * 100 / max(written_width(inside, 100, True), 1))
    else:
        size = min(NAME_SIZE, (29 if raised else 33) / max(name_width(inside, 1), 1))
    write_name(painter, at - 7j if raised else at, inside, size, ink, bold=True)


def _paint_colored(painter: QPainter, figure: Figure, theme: Theme, key: int, fixed: Fixed | None) -> None:
    """The rim fills clockwise with the load, and closes in red at 1. A run may know no load for it."""
    at, color, marks = figure.sketch.at(key), figure.loads.color[key], figure.marks
    load, over, fill = figure.loads.load.get(key), key in figure.loads.overloaded, fill_of(color)
    disc(painter, at, RADIUS + 2, brush(fill), pen(theme.danger, 7) if over else pen(theme.border, 4))
    if load and not over:
        painter.setPen(pen(theme.ink, 4))
        ring = rect(Box.around(at, 2 * RADIUS + 4, 2 * RADIUS + 4))
        painter.drawArc(ring, 90 * 16, -min(350 * 16, max(4 * 16, int(360 * 16 * load))))
    tagged = marks.least_text or marks.budgets
    _paint_name(painter, figure, theme, key, fixed, ink_on(fill), raised=load is not None and not tagged)
    if load is not None and not tagged:
        text = brief_weight(load, 7)
        size, spot = (11 if len(text) <= 4 else 9), at + 9j
        if over:
            plate(painter, Box.around(spot, max(20, text_width(text, size) + 9), 14), 7, brush("#c81428"))
        write(painter, spot, text, size, "#ffffff" if over else ink_on(fill), bold=over)
    badge, digit = (fixed.badges[key], fixed.badge_size) if fixed else (figure.shapes.badge_at(key), 10)
    box = badge_box(badge, color, digit)
    plate(painter, box, box.height / 2, brush(theme.ink), pen(theme.paper, 1.2))
    write(painter, badge, str(color), digit, theme.paper, bold=True)
