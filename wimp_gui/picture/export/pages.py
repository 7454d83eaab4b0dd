"""A PDF of several pages, as vectors and real text, and the two things that fill a page: text and a picture."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

from PySide6.QtCore import QMarginsF, QSizeF, Qt
from PySide6.QtGui import QFontMetricsF, QPageSize, QPainter, QPdfWriter

from wimp_gui.picture.export.render import new_buffer, require_fonts
from wimp_gui.picture.geometry import Box
from wimp_gui.picture.painting.brushes import font, pen, rect
from wimp_gui.picture.painting.theme import LIGHT

Page = Callable[[QPainter], None]

_POINTS = 0.75  # to a unit, as to a pixel of a screen
_WRAPPED = int(Qt.AlignmentFlag.AlignTop) | int(Qt.TextFlag.TextWordWrap)
_SMALLEST_TEXT = 8


def document(title: str, paper: Box, pages: Iterable[Page]) -> bytes:
    """Each page paints within `paper`."""
    require_fonts()
    buffer = new_buffer()
    writer = QPdfWriter(buffer)
    writer.setCreator("Wimp")
    writer.setTitle(title)
    size = QSizeF(paper.width * _POINTS, paper.height * _POINTS)
    writer.setPageSize(QPageSize(size, QPageSize.Unit.Point, "", QPageSize.SizeMatchPolicy.ExactMatch))
    writer.setPageMargins(QMarginsF())
    scale = _POINTS * writer.resolution() / 72
    with QPainter(writer) as painter:
        for number, page in enumerate(pages):
            if number:
                writer.newPage()
            painter.save()
            painter.scale(scale, scale)
            page(painter)
            painter.restore()
    return bytes(buffer.data().data())


def paragraph(painter: QPainter, room: Box, text: str, size: int, ink: str = LIGHT.ink, bold: bool = False) -> float:
    """Plain text, wrapped, and made smaller if it would not fit. Returns where it ends."""
    while True:
        height = QFontMetricsF(font(size, bold)).boundingRect(rect(room), _WRAPPED, text).height()
        if height <= room.height or size <= _SMALLEST_TEXT:
            break
        size -= 1
    painter.setFont(font(size, bold))
    painter.setPen(pen(ink))
    painter.drawText(rect(room), _WRAPPED, text)
    return room.top + height if text else room.top


def fitting_zoom(extent: Box, room: Box) -> float:
    return min(room.width / max(extent.width, 1), room.height / max(extent.height, 1))


@contextmanager
def looking(painter: QPainter, room: Box, center: complex, zoom: float) -> Iterator[Box]:
    """Meanwhile the painter shows a picture's `center` in the middle of the room. Gives the part that is in view."""
    painter.save()
    painter.setClipRect(rect(room))
    painter.translate(room.center.real, room.center.imag)
    painter.scale(zoom, zoom)
    painter.translate(-center.real, -center.imag)
    try:
        yield Box.around(center, room.width / zoom, room.height / zoom)
    finally:
        painter.restore()
