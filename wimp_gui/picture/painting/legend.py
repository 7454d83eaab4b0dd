"""Paints the legend: each sign in view, with what it means. It is in pixels, whatever the zoom."""

from collections.abc import Sequence

from PySide6.QtGui import QFontMetricsF, QPainter

from wimp_gui.picture.geometry import Box
from wimp_gui.picture.painting.brushes import brush, font, plate, write
from wimp_gui.picture.painting.marks import LegendEntry
from wimp_gui.picture.painting.theme import Theme
from wimp_gui.picture.painting.vertex import paint_sign

LEGEND_TEXT = 12


def line_height(size: float) -> float:
    return 1.6 * size


def paint_legend(painter: QPainter, legend: Sequence[LegendEntry], theme: Theme, room: Box, size: float) -> None:
    """Along the bottom of the room, in as many lines as it takes."""
    metrics, places, x, line = QFontMetricsF(font(size)), [], 0.0, 0
    for entry in legend:
        width = metrics.horizontalAdvance(entry.meaning)
        if x and x + width + 2.5 * size > room.width:
            x, line = 0.0, line + 1
        places.append((x, line, width))
        x += width + 2.8 * size
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for (sign, meaning), (x, own_line, width) in zip(legend, places):
        start = complex(room.left + x + 1.3 * size, room.bottom - (line - own_line + 0.6) * line_height(size))
        behind = Box.around(start + width / 2 + size / 4, width + 2.8 * size, line_height(size))
        plate(painter, behind, 4, brush(theme.paper, 0.9))
        paint_sign(painter, theme, sign, start, 0.62 * size)
        write(painter, start + size + width / 2, meaning, size, theme.muted)
