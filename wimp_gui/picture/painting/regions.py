"""Paints an outline round a set of vertices, such as a bag, that takes in no other vertex."""

import itertools
from collections.abc import Set
from functools import lru_cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPainterPath, QPainterPathStroker, QPen, QPolygonF

from wimp_gui.model.document.sketch import Sketch
from wimp_gui.picture.geometry import RIM, Box, to_segment
from wimp_gui.picture.painting.brushes import brush, point

_MOST_JOINED = 14  # vertices; a larger set gets an outline round each
_NECK = 9.0  # half the width of a link that would touch another vertex at full width


def paint_region(
    painter: QPainter, sketch: Sketch, keys: Set[int], radius: float, fill: str | None, edge: QPen
) -> None:
    painter.setPen(edge)
    painter.setBrush(brush(fill) if fill else Qt.BrushStyle.NoBrush)
    places = [sketch.at(key) for key in sorted(keys)]
    if len(places) > _MOST_JOINED:
        for at in places:
            painter.drawEllipse(point(at), radius, radius)
    elif places:
        near = Box.of_points(places).grown(radius + RIM)
        others = [at for key in sketch.vertices if key not in keys and near.holds(at := sketch.at(key))]
        painter.drawPath(_outline(tuple(places), tuple(others), radius))


@lru_cache(maxsize=64)
def _outline(places: tuple[complex, ...], others: tuple[complex, ...], radius: float) -> QPainterPath:
    """Discs, linked wherever no other vertex is in the way. Where three are all linked, the space between is filled."""

    def clear(a: complex, b: complex, reach: float) -> bool:
        return all(to_segment(other, a, b) > reach + RIM for other in others)

    pairs = sorted(itertools.combinations(places, 2), key=lambda pair: abs(pair[0] - pair[1]))
    whole, piece, wide = QPainterPath(), {at: {at} for at in places}, set()
    for at in places:
        whole = whole.united(_band(at, at + 0.01, radius))
    for reach in radius, _NECK:
        for a, b in pairs:
            if (reach == radius or piece[a] is not piece[b]) and clear(a, b, reach):
                whole = whole.united(_band(a, b, reach))
                piece |= dict.fromkeys(joined := piece[a] | piece[b], joined)
                if reach == radius:
                    wide.add((a, b))
    for corners in itertools.combinations(places, 3):
        if wide.issuperset(itertools.combinations(corners, 2)):
            inside = QPainterPath()
            inside.addPolygon(QPolygonF(list(map(point, corners))))
            if not any(inside.contains(point(other)) for other in others):
                whole = whole.united(inside)
    return whole


def _band(a: complex, b: complex, reach: float) -> QPainterPath:
    line, stroker = QPainterPath(point(a)), QPainterPathStroker()
    line.lineTo(point(b))
    stroker.setWidth(2 * reach)
    stroker.setCapStyle(Qt.PenCapStyle.RoundCap)
    return stroker.createStroke(line)
