"""Paints one step of a run as a slide: graph, tree, table and sentence."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from PySide6.QtGui import QPainter

from wimp_gui.picture.export.pages import fitting_zoom, looking, paragraph
from wimp_gui.picture.geometry import RIM, Box
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.graph import paint_graph
from wimp_gui.picture.painting.legend import paint_legend
from wimp_gui.picture.painting.marks import LEAST_PROJECTED_ZOOM, PROJECTED_TEXT
from wimp_gui.picture.painting.table import TEXT_SIZE, paint_lines
from wimp_gui.picture.painting.table_figure import TableFigure
from wimp_gui.picture.painting.theme import LIGHT
from wimp_gui.picture.painting.tree import paint_tree
from wimp_gui.picture.painting.tree_figure import CHIP_TEXT, TreeFigure

PAPER = Box(0, 0, 1280, 720)

_MOST_ZOOM = 1.6
_LEAST_TREE_ZOOM = 1.1  # a slide is also read on one's own screen, where seeing more of the tree matters more
_LEGEND_HEIGHT = 34


@dataclass(frozen=True)
class Slide:
    heading: str
    sentence: str
    tally: str
    figure: Figure
    focus: Box | None = None  # what must be in view, if the graph is too large to show whole
    tree: TreeFigure | None = None
    table: TableFigure | None = None


class _Plan(NamedTuple):
    graph: Box
    tree: Box
    table: Box


_FOR_A_LONG_GRAPH = _Plan(Box(24, 46, 870, 370), Box(890, 46, 1256, 610), Box(24, 376, 870, 610))
_FOR_A_ROUND_GRAPH = _Plan(Box(24, 46, 650, 610), Box(670, 46, 1256, 340), Box(670, 350, 1256, 610))
_GRAPH_ALONE = Box(24, 46, 1256, 610)


def paint_slide(painter: QPainter, slide: Slide) -> None:
    extent = slide.figure.shapes.extent().grown(RIM)
    plan = max(_FOR_A_LONG_GRAPH, _FOR_A_ROUND_GRAPH, key=lambda plan: fitting_zoom(extent, plan.graph))
    paragraph(painter, Box(24, 14, 1256, 42), slide.heading, PROJECTED_TEXT, LIGHT.muted)
    _paint_graph(painter, slide, extent, plan.graph if slide.tree else _GRAPH_ALONE)
    if slide.tree:
        _paint_tree(painter, slide.tree, plan.tree)
    if slide.table:
        _paint_table(painter, slide.table, plan.table)
    paragraph(painter, Box(24, 618, 1256, 682), slide.sentence, 24)
    paragraph(painter, Box(24, 684, 1256, 712), slide.tally, PROJECTED_TEXT, LIGHT.muted)


def _center(extent: Box, focus: Box, room: Box, zoom: float) -> complex:
    """As near to the focus as leaves no empty margin."""

    def along(wanted: float, low: float, high: float, span: float) -> float:
        return (low + high) / 2 if high - low <= span else min(max(wanted, low + span / 2), high - span / 2)

    x = along(focus.center.real, extent.left, extent.right, room.width / zoom)
    return complex(x, along(focus.center.imag, extent.top, extent.bottom, room.height / zoom))


def _paint_graph(painter: QPainter, slide: Slide, extent: Box, room: Box) -> None:
    above = room._replace(bottom=room.bottom - _LEGEND_HEIGHT)
    focus, zoom = slide.focus or extent, min(_MOST_ZOOM, fitting_zoom(extent, above))
    zoom = max(zoom, min(LEAST_PROJECTED_ZOOM, fitting_zoom(focus, above)))
    least = math.ceil(PROJECTED_TEXT / min(1.2, max(LEAST_PROJECTED_ZOOM, zoom)))
    figure = replace(slide.figure, marks=replace(slide.figure.marks, least_text=least))
    with looking(painter, above, _center(extent, focus, above, zoom), zoom) as view:
        paint_graph(painter, figure, LIGHT, view, zoom)
    paint_legend(painter, figure.marks.legend, LIGHT, room, PROJECTED_TEXT - 2)


def _paint_tree(painter: QPainter, tree: TreeFigure, room: Box) -> None:
    layout = tree.layout
    zoom = min(PROJECTED_TEXT / CHIP_TEXT, max(_LEAST_TREE_ZOOM, fitting_zoom(layout.extent, room)))
    focus = layout.boxes[layout.tree.root if tree.current is None else tree.current]
    with looking(painter, room, _center(layout.extent, focus, room, zoom), zoom) as view:
        paint_tree(painter, replace(tree, large=True), LIGHT, view, zoom)


def _paint_table(painter: QPainter, table: TableFigure, room: Box) -> None:
    top = paragraph(painter, room._replace(bottom=room.top + 48), table.title, PROJECTED_TEXT, bold=True)
    top = paragraph(painter, room._replace(top=top, bottom=top + 48), table.caption, PROJECTED_TEXT - 2, LIGHT.muted)
    paint_lines(painter, table, LIGHT, room._replace(top=top), PROJECTED_TEXT / TEXT_SIZE)
