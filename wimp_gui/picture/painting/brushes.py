"""Small helpers for QPainter. Pens and fonts are cached, since making them costs more than using them."""

from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QFontMetricsF, QPainter, QPen

from solver.core import subscripts
from wimp_gui.picture.geometry import Box
from wimp_gui.picture.names import SUBSCRIPT_SIZE

NO_PEN = QPen(Qt.PenStyle.NoPen)
NO_BRUSH = QBrush()
CENTERED = int(Qt.AlignmentFlag.AlignCenter) | int(Qt.TextFlag.TextDontClip) | int(Qt.TextFlag.TextSingleLine)


def point(at: complex) -> QPointF:
    return QPointF(at.real, at.imag)


def rect(box: Box) -> QRectF:
    return QRectF(box.left, box.top, box.width, box.height)


@lru_cache(maxsize=2048)
def brush(color: str, opacity: float = 1.0) -> QBrush:
    tint = QColor(color)
    tint.setAlphaF(opacity)
    return QBrush(tint)


@lru_cache(maxsize=2048)
def pen(color: str, width: float = 1.0, opacity: float = 1.0, dashed: bool = False) -> QPen:
    style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
    return QPen(brush(color, opacity), width, style, Qt.PenCapStyle.FlatCap)


@lru_cache(maxsize=128)
def font(size: float, bold: bool = False) -> QFont:
    face = QFont()
    face.setPixelSize(max(1, round(size)))
    face.setBold(bold)
    face.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return face


def write(painter: QPainter, at: complex, text: str, size: float, color: str, bold: bool = False) -> None:
    """Plain text, centered on a point."""
    painter.setFont(font(size, bold))
    painter.setPen(pen(color))
    painter.drawText(QRectF(at.real - 200, at.imag - 20, 400, 40), CENTERED, text)


@lru_cache(maxsize=4096)
def _widths(stem: str, subscript: str, size: float, bold: bool) -> tuple[float, float]:
    large, small = QFontMetricsF(font(size, bold)), QFontMetricsF(font(SUBSCRIPT_SIZE * size, bold))
    return large.horizontalAdvance(stem), small.horizontalAdvance(subscript)


def written_width(name: str, size: float, bold: bool = False) -> float:
    """Of what `write_name` writes."""
    return sum(_widths(*subscripts.split(name), size, bold))


def write_name(painter: QPainter, at: complex, name: str, size: float, color: str, bold: bool = False) -> None:
    """A vertex's name with its subscript, centered on a point."""
    stem, subscript = subscripts.split(name)
    if not subscript:
        write(painter, at, name, size, color, bold)
        return
    stem_width, subscript_width = _widths(stem, subscript, size, bold)
    write(painter, at + complex(-subscript_width / 2, -0.12 * size), stem, size, color, bold)
    write(painter, at + complex(stem_width / 2, 0.17 * size), subscript, SUBSCRIPT_SIZE * size, color, bold)


def disc(painter: QPainter, at: complex, radius: float, fill: QBrush, edge: QPen = NO_PEN) -> None:
    painter.setPen(edge)
    painter.setBrush(fill)
    painter.drawEllipse(point(at), radius, radius)


def plate(painter: QPainter, box: Box, radius: float, fill: QBrush, edge: QPen = NO_PEN) -> None:
    painter.setPen(edge)
    painter.setBrush(fill)
    painter.drawRoundedRect(rect(box), radius, radius)
