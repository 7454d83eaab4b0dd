"""Small helpers for QPainter. Pens and fonts are cached, since making them costs more than using them."""

from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QPainter, QPen

from wimp_gui.picture.geometry import Box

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


def disc(painter: QPainter, at: complex, radius: float, fill: QBrush, edge: QPen = NO_PEN) -> None:
    painter.setPen(edge)
    painter.setBrush(fill)
    painter.drawEllipse(point(at), radius, radius)


def plate(painter: QPainter, box: Box, radius: float, fill: QBrush, edge: QPen = NO_PEN) -> None:
    painter.setPen(edge)
    painter.setBrush(fill)
    painter.drawRoundedRect(rect(box), radius, radius)
