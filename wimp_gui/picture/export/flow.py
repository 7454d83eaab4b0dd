"""Text, tables and pictures that follow each other down sheets of A4, and on to the next sheet."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import accumulate
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QTextLayout, QTextOption

from wimp_gui.picture.export.pages import Page
from wimp_gui.picture.geometry import Box
from wimp_gui.picture.painting.brushes import NO_BRUSH, font, pen, write

PAPER = Box(0, 0, 794, 1123)
BODY = Box(48, 48, 746, 1060)  # 13 mm from the edges, which any printer reaches
BLACK = "#000000"
TEXT_SIZE = 14

_CELL_PADDING = 6
_FOOT, _FOOT_SIZE = complex(PAPER.center.real, BODY.bottom + 20), 10


class Block(NamedTuple):
    """What is never split between pages. It paints from the origin, as wide as `BODY` at most."""

    height: float
    paint: Page | None = None


def text(
    words: str, size: int = TEXT_SIZE, bold: bool = False, left: float = 0, width: float | None = None
) -> list[Block]:
    """Plain text, with a block for each line."""
    layout = QTextLayout(words.replace("\n", "\N{LINE SEPARATOR}"), font(size, bold))
    option = QTextOption(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignAbsolute)
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    option.setTextDirection(Qt.LayoutDirection.LeftToRight)
    option.setUseDesignMetrics(True)
    layout.setTextOption(option)
    layout.setCacheEnabled(True)

    def paint(number: int, painter: QPainter) -> None:
        painter.setPen(pen(BLACK))
        layout.lineAt(number).draw(painter, QPointF(left, 0))

    blocks: list[Block] = []
    layout.beginLayout()
    while (line := layout.createLine()).isValid():
        line.setLineWidth(width or BODY.width - left)
        blocks.append(Block(line.height() + size / 6, partial(paint, len(blocks))))
    layout.endLayout()
    return blocks


def height_of(blocks: Iterable[Block]) -> float:
    return sum(block.height for block in blocks)


def _paint_all(blocks: Sequence[Block], painter: QPainter) -> None:
    painter.save()
    for block in blocks:
        if block.paint:
            block.paint(painter)
        painter.translate(0, block.height)
    painter.restore()


def together(blocks: Sequence[Block]) -> Block:
    return Block(height_of(blocks), partial(_paint_all, blocks))


def table_row(cells: Sequence[str], widths: Sequence[float], bold: bool = False, least_height: float = 0) -> Block:
    lefts = [0, *accumulate(widths)]
    texts = [
        together(text(cell, TEXT_SIZE - 1, bold, left + _CELL_PADDING, width - 2 * _CELL_PADDING))
        for cell, left, width in zip(cells, lefts, widths)
    ]
    height = max(least_height, max(each.height for each in texts) + 2 * _CELL_PADDING)

    def paint(painter: QPainter) -> None:
        painter.setPen(pen(BLACK, 0.8))
        painter.setBrush(NO_BRUSH)
        painter.drawRects([QRectF(left, 0, width, height) for left, width in zip(lefts, widths)])
        for each in texts:
            _paint_all([Block(_CELL_PADDING), each], painter)

    return Block(height, paint)


def pages_of(blocks: Iterable[Block], foot: str) -> Iterator[Page]:
    """Each page bears `foot`, so that loose sheets find their owner."""
    filled: list[list[Block]] = [[]]
    used = 0.0
    for block in blocks:
        if block.paint and used and used + block.height > BODY.height:
            filled.append([])
            used = 0
        filled[-1].append(block)
        used += block.height

    def paint(number: int, painter: QPainter) -> None:
        write(
            painter,
            _FOOT,
            foot + (f" · page {number + 1} of {len(filled)}" if len(filled) > 1 else ""),
            _FOOT_SIZE,
            BLACK,
        )
        painter.translate(BODY.left, BODY.top)
        _paint_all(filled[number], painter)

    return (partial(paint, number) for number in range(len(filled)))
