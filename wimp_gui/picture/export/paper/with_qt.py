"""A figure for a paper as SVG, PDF or PNG, at its true size."""

import math
import re

from PySide6.QtCore import QMarginsF, QRectF, QSize, QSizeF
from PySide6.QtGui import QPageSize, QPaintDevice, QPainter, QPainterPath, QPdfWriter, QPen, QPolygonF
from PySide6.QtSvg import QSvgGenerator

from wimp_gui.picture.export.paper.parts import BAG_CORNER, BLACK, PLAIN, STRIPE, TEXT, WHITE, Kind, Pen, Plate, Text
from wimp_gui.picture.export.render import blank_image, new_buffer, png_of, require_fonts, start_qt
from wimp_gui.picture.painting import brushes
from wimp_gui.picture.painting.brushes import NO_PEN, brush, point

USUAL_DPI = 300  # what journals ask for


def _pen(pen: Pen) -> QPen:
    made = QPen(brushes.pen(BLACK, pen.width))
    if pen.dashes:
        made.setDashPattern([dash / pen.width for dash in pen.dashes])
    return made


def _letter(painter: QPainter, text: Text) -> None:
    write = brushes.write_name if text.kind is Kind.NAME else brushes.write
    at = text.box.center
    if text.flush_left:
        at = complex(text.box.left + brushes.written_width(text.text, TEXT) / 2, at.imag)
    write(painter, at, text.text, TEXT, text.ink)


def _paint(device: QPaintDevice, plate: Plate, scale: float) -> None:
    with QPainter(device) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(scale, scale)
        painter.translate(-plate.page.left, -plate.page.top)
        painter.fillRect(brushes.rect(plate.page.grown(2)), WHITE)
        for stroke in plate.artwork.strokes:
            path = QPainterPath(point(stroke.pieces[0].start))
            for piece in stroke.pieces:
                path.quadTo(point(piece.control), point(piece.end))
            painter.strokePath(path, _pen(stroke.pen))
            if stroke.head:
                painter.setPen(NO_PEN)
                painter.setBrush(brush(BLACK))
                painter.drawPolygon(QPolygonF([point(corner) for corner in stroke.head]))
        for bag in plate.artwork.bags:
            brushes.plate(painter, bag, BAG_CORNER, brush(WHITE), _pen(PLAIN))
        for disc in plate.artwork.discs:
            brushes.disc(painter, disc.at, disc.radius, brush(disc.fill.tint), _pen(disc.pen))
            painter.setPen(_pen(STRIPE))
            for start, end in disc.stripes():
                painter.drawLine(point(start), point(end))
        for text in plate.artwork.texts:
            if text.ground:
                brushes.plate(painter, text.box, TEXT / 4, brush(text.ground))
            _letter(painter, text)


def svg(plate: Plate) -> bytes:
    start_qt()
    page, buffer, generator = plate.page, new_buffer(), QSvgGenerator()
    generator.setOutputDevice(buffer)
    generator.setSize(QSize(math.ceil(page.width), math.ceil(page.height)))
    generator.setViewBox(QRectF(0, 0, page.width, page.height))
    generator.setTitle("Tree decomposition" if plate.artwork.bags else "Weighted digraph")
    generator.setDescription("Drawn with Wimp")
    _paint(generator, plate, 1)
    # Qt can give only a whole number of dots.
    width, height = (side * plate.points * 25.4 / 72 for side in (page.width, page.height))
    size = f'<svg width="{width:.5g}mm" height="{height:.5g}mm"'.encode()
    return re.sub(rb'<svg width="[^"]*" height="[^"]*"', size, bytes(buffer.data().data()), count=1)


def pdf(plate: Plate) -> bytes:
    """Qt rounds a page to whole points."""
    require_fonts()
    buffer = new_buffer()
    writer = QPdfWriter(buffer)
    writer.setCreator("Wimp")
    size = QSizeF(round(plate.page.width * plate.points), math.ceil(plate.page.height * plate.points))
    writer.setPageSize(QPageSize(size, QPageSize.Unit.Point, "", QPageSize.SizeMatchPolicy.ExactMatch))
    writer.setPageMargins(QMarginsF())
    _paint(writer, plate, plate.points * writer.resolution() / 72)
    return bytes(buffer.data().data())


def png(plate: Plate, dpi: float) -> bytes:
    require_fonts()
    scale = plate.points * dpi / 72
    made = blank_image(plate.page, scale, dpi)
    _paint(made, plate, scale)
    return png_of(made)
