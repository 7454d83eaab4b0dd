"""Paints a figure: lines, then weights, then vertices."""

from collections.abc import Collection
from typing import NamedTuple

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QPainter, QPainterPath, QPolygonF

from wimp_gui.model.document.sketch import Pair
from wimp_gui.picture.geometry import Box
from wimp_gui.picture.painting.brushes import CENTERED, NO_PEN, brush, font, pen, point, rect
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.lettering import Fixed, fixed_text, tags_of
from wimp_gui.picture.painting.marks import Sign
from wimp_gui.picture.painting.regions import paint_region
from wimp_gui.picture.painting.theme import Theme
from wimp_gui.picture.painting.vertex import (
    REACH,
    REGIONS,
    paint_leader,
    paint_signs,
    paint_tag,
    paint_vertex,
    region_style,
)
from wimp_gui.picture.routing.course import Course
from wimp_gui.picture.routing.labels import WEIGHT_SIZE
from wimp_gui.picture.routing.lines import Line

_BOLDER = 1.6
_FADED = 0.26  # the opacity of an arc that is out of play
_LEAST_ZOOM_FOR_TEXT = 0.3
_LEAST_TAG_PIXELS = 6  # enlarged tags, and the names with them, outlast the weights down to this size
_MOST_LINES_IN_DETAIL = 1200
_MOST_VERTICES_IN_DETAIL = 500


class Part(NamedTuple):
    """Some of a figure's vertices and lines."""

    keys: frozenset[int]
    lines: frozenset[Pair]


def paint_graph(
    painter: QPainter,
    figure: Figure,
    theme: Theme,
    view: Box | None = None,
    zoom: float = 1,
    without: Part | None = None,
) -> None:
    """Detail that cannot be read in the `view` is dropped; with no view, none is."""
    lines, keys = _visible(figure, view) if view else (figure.shapes.lines, list(figure.shapes.boxes))
    if without:
        lines = {pair: line for pair, line in lines.items() if pair not in without.lines}
        keys = [key for key in keys if key not in without.keys]
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for sign in Sign.BAG, Sign.GIVEN:
        paint_region(painter, figure.sketch, figure.marks.bearing(sign), REGIONS[sign], *region_style(theme, sign))
    for sign in Sign.BAG, Sign.POINTED:  # on top, since what is given may reach beyond a bag
        paint_region(
            painter, figure.sketch, figure.marks.bearing(sign), REGIONS[sign], None, region_style(theme, sign)[1]
        )
    _paint_fill(painter, figure, theme)
    _paint(painter, figure, theme, lines, keys, zoom, view is None)


def _paint_fill(painter: QPainter, figure: Figure, theme: Theme) -> None:
    gone = figure.marks.bearing(Sign.GHOST)
    for pair, course in figure.shapes.fill(figure.marks.fill).items():
        painter.strokePath(_path(course), pen(theme.accent, 2.5, 1.0 if gone.isdisjoint(pair) else 0.25, dashed=True))


def _path(course: Course, straight: bool = False) -> QPainterPath:
    path = QPainterPath(point(course.start))
    if straight:
        path.lineTo(point(course.end))
    for piece in () if straight else course.pieces:
        path.quadTo(point(piece.control), point(piece.end))
    return path


def paint_part(painter: QPainter, figure: Figure, theme: Theme, part: Part, zoom: float) -> None:
    _paint(painter, figure, theme, {pair: figure.shapes.lines[pair] for pair in part.lines}, part.keys, zoom, False)


def _paint(
    painter: QPainter,
    figure: Figure,
    theme: Theme,
    lines: dict[Pair, Line],
    keys: Collection[int],
    zoom: float,
    whole: bool,
) -> None:
    lines_in_detail = whole or len(lines) <= _MOST_LINES_IN_DETAIL
    vertices_in_detail = whole or len(keys) <= _MOST_VERTICES_IN_DETAIL
    legible = zoom >= _LEAST_ZOOM_FOR_TEXT
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, lines_in_detail)
    if not lines_in_detail:
        lines = _paint_hairlines(painter, figure, theme, lines)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for key in keys:
        paint_signs(painter, figure, theme, key, max(1.0, 0.3 / zoom))
    for pair in figure.marks.uncovered & lines.keys():
        _paint_line(painter, lines[pair], theme.danger, 0.25, 12)
    styles = {pair: _style(figure, theme, pair) for pair in lines}
    for pair in sorted(lines, key=lambda pair: (styles[pair][2], pair)):
        if styles[pair][0] == theme.danger and pair in figure.marks.selected_lines:
            _paint_line(painter, lines[pair], theme.accent, 0.4, 7)
        color, opacity, thicker = styles[pair]
        _paint_line(painter, lines[pair], color, opacity, thicker + (_BOLDER if figure.marks.least_text else 0))
    fixed = fixed_text(figure)
    named = (
        legible or (zoom * figure.marks.least_tag >= _LEAST_TAG_PIXELS and bool(figure.marks.tags))
    ) and vertices_in_detail
    tags = {key: tag for key, tag in tags_of(figure).items() if key in keys} if named else {}
    for key, tag in tags.items():
        paint_leader(painter, theme, figure.sketch.at(key), tag)
    if legible:
        _paint_weights(painter, theme, lines, styles, fixed)
    for key in sorted(keys):
        paint_vertex(painter, figure, theme, key, fixed, named)
    for key, tag in tags.items():
        paint_tag(painter, theme, tag, key in figure.loads.overloaded)


def _visible(figure: Figure, view: Box) -> tuple[dict[Pair, Line], list[int]]:
    meets, nears = view.grown(2).meets, view.grown(REACH).meets
    lines = {pair: line for pair, line in figure.shapes.lines.items() if meets(line.box)}
    return lines, [key for key, box in figure.shapes.boxes.items() if nears(box)]


def _style(figure: Figure, theme: Theme, pair: Pair) -> tuple[str, float, float]:
    """A line's color, opacity and added width."""
    marks = figure.marks
    if figure.loads.overloaded and figure.loads.guilty(pair):
        return theme.danger, 1.0, 1.2
    if pair in marks.selected_lines:
        return theme.accent, 1.0, 1.5
    if marks.seen_lines is not None and pair not in marks.seen_lines:
        return theme.arc, _FADED, 0.0
    if marks.pointed is not None:
        return (theme.ink, 1.0, 0.3) if marks.pointed in pair else (theme.arc, 0.18, 0.0)
    if marks.fade_light:
        return theme.arc, round(0.08 + 0.92 * float(figure.sketch.arcs[pair].weight), 1), 0.0
    return theme.arc, 1.0, 0.0


def _hairline(line: Line) -> QLineF:
    made = line.hairline = QLineF(point(line.curve.start), point(line.curve.end))
    return made


def _paint_hairlines(painter: QPainter, figure: Figure, theme: Theme, lines: dict[Pair, Line]) -> dict[Pair, Line]:
    """All lines in one call. Returns the few that stand out, to be painted in full."""
    sketch, marks = figure.sketch, figure.marks
    painter.setPen(pen(theme.border, 0))
    painter.drawLines([_hairline(line) if line.hairline is None else line.hairline for line in lines.values()])
    special = {*marks.selected_lines, *sketch.incident.get(-1 if marks.pointed is None else marks.pointed, ())}
    for key in sorted(figure.loads.overloaded)[:100]:
        special.update(map(sketch.line_of, figure.loads.causes(key)))
    return {pair: lines[pair] for pair in sorted(special)[:400] if pair in lines}


def _paint_line(painter: QPainter, line: Line, color: str, opacity: float, thicker: float) -> None:
    if line.painted is None:
        path = _path(line.curve, straight=not line.bend and not line.route.detour)
        head = QPainterPath()
        head.addPolygon(QPolygonF([point(corner) for corner in line.head]))
        head.closeSubpath()
        line.painted = path, head, rect(line.label)
    path, head, _ = line.painted
    painter.strokePath(path, pen(color, round(line.width + thicker, 1), opacity, line.text == "0"))
    if line.head:
        painter.fillPath(head, brush(color, opacity))
        if thicker:
            painter.strokePath(head, pen(color, round(thicker, 1), opacity))


def _paint_weights(
    painter: QPainter,
    theme: Theme,
    lines: dict[Pair, Line],
    styles: dict[Pair, tuple[str, float, float]],
    fixed: Fixed | None,
) -> None:
    """The weight of a faded arc is faded too; but it is left out where the pointer has only pushed the arc back."""
    groups: dict[tuple[str, float, float], list[tuple[QRectF, str]]] = {}
    large = fixed is not None and fixed.size > WEIGHT_SIZE
    for pair, line in lines.items():
        if styles[pair][1] >= _FADED:
            box = rect(fixed.weights[pair]) if fixed and large else line.painted[2]
            groups.setdefault(styles[pair], []).append((box, line.text))
    for (color, opacity, thicker), group in sorted(groups.items(), key=lambda item: item[0][::-1]):
        painter.setPen(NO_PEN)
        painter.setBrush(brush(theme.paper))
        painter.drawRects([box for box, _ in group])
        painter.setFont(font(fixed.size if fixed else WEIGHT_SIZE, thicker > 1 and not large))
        painter.setPen(pen(theme.ink if color == theme.arc else color, 1, min(1.0, opacity + _FADED)))
        for box, text in group:
            painter.drawText(box, CENTERED, text)


def paint_grid(painter: QPainter, theme: Theme, view: Box, step: int) -> None:
    painter.setPen(pen(theme.border, 0, 0.4))
    xs = range(int(view.left // step) * step, int(view.right) + 1, step)
    ys = range(int(view.top // step) * step, int(view.bottom) + 1, step)
    painter.drawLines(
        [QLineF(x, view.top, x, view.bottom) for x in xs] + [QLineF(view.left, y, view.right, y) for y in ys]
    )
