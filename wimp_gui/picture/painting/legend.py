"""Paints the legend: each sign in view, with what it means. It is in pixels, whatever the zoom."""

from collections.abc import Sequence

from PySide6.QtGui import QPainter

from wimp_gui.picture.geometry import Box
from wimp_gui.picture.painting.brushes import brush, plate, write
from wimp_gui.picture.painting.lettering import width_of
from wimp_gui.picture.painting.marks import LegendEntry
from wimp_gui.picture.painting.theme import Theme
from wimp_gui.picture.painting.vertex import paint_sign

LEGEND_TEXT = 13
_PADDING = 2.9  # for an entry's sign and the gap after it, in heights of the text
_SMALLEST = 0.75


def line_height(size: float) -> float:
    return 1.6 * size


def paint_legend(painter: QPainter, legend: Sequence[LegendEntry], theme: Theme, room: Box, size: float) -> None:
    """Along the bottom of the room. It shrinks a little to keep to one line, and beyond that takes more lines."""
    natural = sum(width_of(entry.meaning, size) + _PADDING * size for entry in legend)
    size = max(_SMALLEST * size, min(size, int(size * room.width / max(natural, 1))))
    places, x, line = [], 0.0, 0
    for entry in legend:
        width = width_of(entry.meaning, size)
        if x and x + width + 2.5 * size > room.width:
            x, line = 0.0, line + 1
        places.append((x, line, width))
        x += width + _PADDING * size
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for (sign, meaning), (x, own_line, width) in zip(legend, places):
        start = complex(room.left + x + 1.3 * size, room.bottom - (line - own_line + 0.6) * line_height(size))
        behind = Box.around(start + width / 2 + size / 4, width + _PADDING * size, line_height(size))
        plate(painter, behind, 4, brush(theme.paper, 0.9))
        paint_sign(painter, theme, sign, start, 0.62 * size)
        write(painter, start + size + width / 2, meaning, size, theme.muted)
