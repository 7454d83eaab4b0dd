"""Small pictures of drawings."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap

from solver.drawings.drawing import Drawing
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.graph import paint_graph
from wimp_gui.picture.painting.theme import Theme

_SHARPNESS = 2


def thumbnail(drawing: Drawing, size: QSize, theme: Theme) -> QPixmap:
    figure, pixmap = Figure.of(drawing), QPixmap(size * _SHARPNESS)
    pixmap.setDevicePixelRatio(_SHARPNESS)
    pixmap.fill(QColor(theme.paper))
    box = figure.shapes.extent().grown(10)
    zoom = min(1.0, size.width() / box.width, size.height() / box.height)
    with QPainter(pixmap) as painter:
        painter.translate(size.width() / 2, size.height() / 2)
        painter.scale(zoom, zoom)
        painter.translate(-box.center.real, -box.center.imag)
        paint_graph(painter, figure, theme, box, zoom)
    return pixmap


def thumbnail_icon(drawing: Drawing, size: QSize, theme: Theme) -> QIcon:
    pixmap = thumbnail(drawing, size, theme)
    made = QIcon(pixmap)
    made.addPixmap(pixmap, QIcon.Mode.Selected)
    return made
