"""Paints a table of a run."""

from PySide6.QtGui import QPainter

from wimp_gui.picture.geometry import Box
from wimp_gui.picture.painting.brushes import brush, pen, plate, write
from wimp_gui.picture.painting.lettering import width_of
from wimp_gui.picture.painting.table_figure import Cell, TableFigure, Tone
from wimp_gui.picture.painting.theme import Theme
from wimp_gui.picture.painting.tree import paint_chip
from wimp_gui.picture.painting.tree_figure import chip_width

LINE_HEIGHT = 22.0
TEXT_SIZE = 13
_PADDING, _COLUMN_GAP = 5, 8


def wash_of(theme: Theme, tone: Tone) -> str:
    washes = {Tone.CURRENT: theme.glow, Tone.REUSED: theme.saved, Tone.KEPT: theme.good_wash}
    return (washes | {Tone.REJECTED: theme.danger_wash}).get(tone, theme.paper)


def cell_width(cell: Cell) -> float:
    if isinstance(cell, str):
        return width_of(cell, TEXT_SIZE) + 2 * _PADDING + _COLUMN_GAP
    return sum(chip_width(chip.name) + 2 for chip in cell) + _PADDING


def paint_cell(painter: QPainter, theme: Theme, corner: complex, cell: Cell, tone: Tone, large: bool = False) -> None:
    x, middle = corner.real, corner.imag + LINE_HEIGHT / 2
    if isinstance(cell, str):
        ink = theme.muted if tone is Tone.FADED else theme.ink
        write(painter, complex(x + (cell_width(cell) - _COLUMN_GAP) / 2, middle), cell, TEXT_SIZE, ink)
        return
    for name, color in cell:
        box = Box(x + 3, middle - 10, x + 3 + chip_width(name), middle + 10)
        paint_chip(painter, theme, box, name, color, large=large)
        x = box.right - 1


def column_widths(table: TableFigure) -> list[float]:
    return [max(map(cell_width, column)) for column in zip(table.headings, *(line.cells for line in table.lines))]


def paint_lines(painter: QPainter, table: TableFigure, theme: Theme, room: Box, scale: float) -> float:
    """As many lines as fit, around the one in focus; smaller if it is too wide. Returns where it ends."""
    if not table.lines:
        return room.top
    widths = column_widths(table)
    scale = min(scale, room.width / sum(widths), room.height / LINE_HEIGHT / min(4, 1 + len(table.lines)))
    fitting = int(room.height / scale / LINE_HEIGHT + 0.01) - 1
    shown = len(table.lines) if len(table.lines) <= fitting else fitting - 1
    first = max(0, table.in_focus - shown + 1)
    rows = [(table.headings, Tone.FADED), *((line.cells, line.tone) for line in table.lines[first : first + shown])]
    if shown < len(table.lines):
        rows.append(([f"and {len(table.lines) - shown:,} more"], Tone.FADED))
    painter.save()
    painter.translate(room.left, room.top)
    painter.scale(scale, scale)
    for i, (cells, tone) in enumerate(rows):
        top = i * LINE_HEIGHT
        edge = pen(theme.paper, 1)
        plate(painter, Box(0, top, room.width / scale, top + LINE_HEIGHT), 3, brush(wash_of(theme, tone)), edge)
        for j, cell in enumerate(cells):
            paint_cell(painter, theme, complex(sum(widths[:j]), top), cell, tone, large=True)
    painter.restore()
    return room.top + len(rows) * LINE_HEIGHT * scale
