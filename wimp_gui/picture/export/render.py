"""A figure as SVG, PDF or PNG, through the painters that the window uses. No display is needed."""

import math
import sys
from functools import cache

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSize, QSizeF
from PySide6.QtGui import (
    QFont,
    QFontMetrics,
    QGuiApplication,
    QImage,
    QPagedPaintDevice,
    QPageSize,
    QPaintDevice,
    QPainter,
    QPdfWriter,
)
from PySide6.QtSvg import QSvgGenerator

from solver.core.errors import InputError
from wimp_gui.picture.geometry import Box
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.graph import paint_graph
from wimp_gui.picture.painting.lettering import tags_of
from wimp_gui.picture.painting.theme import LIGHT
from wimp_gui.picture.painting.tree import paint_tree
from wimp_gui.picture.painting.tree_figure import TreeFigure
from wimp_gui.picture.painting.vertex import REGIONS

_SHARPNESS = 3  # pixels to a unit
_MOST_PIXELS, _LONGEST_SIDE = 40e6, 30_000
_POINTS = 0.6  # to a unit, which sets weights in 7.5 pt
_MOST_PRINTED_POINTS = 1.2  # to a unit: weights in 15 pt, so that a graph of two vertices does not fill a sheet
_PRINT_MARGIN = 24  # points, within the printer's own margins, which may be none
_LONGEST_PAGE = 14_000  # points; readers refuse more


@cache
def start_qt() -> object:
    # Offscreen Qt finds no fonts on Windows, where the native platform needs no display either.
    platform = "windows" if sys.platform == "win32" else "offscreen"
    return QGuiApplication.instance() or QGuiApplication(["wimp", "-platform", platform])


def require_fonts() -> None:
    """Without any, Qt draws a box for each letter and says nothing."""
    start_qt()
    if not QFontMetrics(QFont()).inFontUcs4(ord("a")):
        raise InputError("no font is installed to draw the names and weights with; install one, or export SVG or TikZ")


def _extent(figure: Figure | TreeFigure) -> Box:
    start_qt()
    if isinstance(figure, TreeFigure):
        return figure.layout.extent
    tags = (tag.box for tag in tags_of(figure).values())
    outlined = (figure.shapes.boxes[key].grown(22) for sign in REGIONS for key in figure.marks.bearing(sign))
    return Box.union([figure.shapes.extent(), *tags, *outlined]).grown(2)


def _paint(device: QPaintDevice, figure: Figure | TreeFigure, box: Box, scale: float) -> None:
    with QPainter(device) as painter:
        painter.scale(scale, scale)
        painter.fillRect(QRectF(0, 0, box.width + 2, box.height + 2), LIGHT.paper)
        painter.translate(-box.left, -box.top)
        if isinstance(figure, TreeFigure):
            paint_tree(painter, figure, LIGHT)
        else:
            paint_graph(painter, figure, LIGHT)


def new_buffer() -> QBuffer:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    return buffer


def svg(figure: Figure | TreeFigure) -> bytes:
    box, buffer, generator = _extent(figure), new_buffer(), QSvgGenerator()
    generator.setOutputDevice(buffer)
    generator.setResolution(120)
    generator.setSize(QSize(math.ceil(box.width), math.ceil(box.height)))
    generator.setViewBox(QRectF(0, 0, math.ceil(box.width), math.ceil(box.height)))
    generator.setTitle("Tree decomposition" if isinstance(figure, TreeFigure) else "Weighted digraph")
    generator.setDescription("Drawn with Wimp")
    _paint(generator, figure, box, 1)
    return bytes(buffer.data().data())


def pdf(figure: Figure | TreeFigure) -> bytes:
    require_fonts()
    box, buffer = _extent(figure), new_buffer()
    points, writer = min(_POINTS, _LONGEST_PAGE / max(box.width, box.height)), QPdfWriter(buffer)
    writer.setCreator("Wimp")
    size = QSizeF(math.ceil(box.width * points), math.ceil(box.height * points))
    writer.setPageSize(QPageSize(size, QPageSize.Unit.Point, "", QPageSize.SizeMatchPolicy.ExactMatch))
    writer.setPageMargins(QMarginsF())
    _paint(writer, figure, box, points * writer.resolution() / 72)
    return bytes(buffer.data().data())


def on_page(page: QPagedPaintDevice, figure: Figure) -> None:
    """In the middle, and as large as fits within the margins."""
    require_fonts()
    box, dots = _extent(figure), page.logicalDpiX() / 72
    room = complex(page.width(), page.height()) - 2 * _PRINT_MARGIN * dots * (1 + 1j)
    scale = min(_MOST_PRINTED_POINTS * dots, room.real / box.width, room.imag / box.height)
    painter = QPainter()
    if not painter.begin(page):
        raise InputError("the printer does not answer, or its file cannot be written")
    with painter:
        painter.translate(page.width() / 2, page.height() / 2)
        painter.scale(scale, scale)
        painter.translate(-box.center.real, -box.center.imag)
        paint_graph(painter, figure, LIGHT)


def is_wide(figure: Figure) -> bool:
    box = _extent(figure)
    return box.width > box.height


def image(figure: Figure | TreeFigure, most_pixels: float = _MOST_PIXELS) -> QImage:
    require_fonts()
    box = _extent(figure)
    scale = min(_SHARPNESS, math.sqrt(most_pixels / box.width / box.height), _LONGEST_SIDE / max(box.width, box.height))
    made = QImage(math.ceil(box.width * scale), math.ceil(box.height * scale), QImage.Format.Format_RGB32)
    made.fill(LIGHT.paper)
    _paint(made, figure, box, scale)
    return made


def png(figure: Figure | TreeFigure, most_pixels: float = _MOST_PIXELS) -> bytes:
    return png_of(image(figure, most_pixels))


def blank_image(box: Box, scale: float, dpi: float) -> QImage:
    """White, and with its resolution noted in it."""
    width, height = (max(1, round(side * scale)) for side in (box.width, box.height))
    if width * height > _MOST_PIXELS or max(width, height) > _LONGEST_SIDE:
        raise InputError(f"{width:,} × {height:,} pixels are too many; take a lower resolution or a smaller width")
    made = QImage(width, height, QImage.Format.Format_RGB32)
    made.fill(LIGHT.paper)
    made.setDotsPerMeterX(round(dpi / 0.0254))
    made.setDotsPerMeterY(round(dpi / 0.0254))
    return made


def png_at(figure: Figure | TreeFigure, dpi: int) -> bytes:
    """As large on paper as the PDF."""
    require_fonts()
    box, scale = _extent(figure), _POINTS * dpi / 72
    made = blank_image(box, scale, dpi)
    _paint(made, figure, box, scale)
    return png_of(made)


def png_of(made: QImage) -> bytes:
    buffer = new_buffer()
    made.save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())
