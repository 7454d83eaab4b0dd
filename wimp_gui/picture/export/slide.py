"""Paints one step of a run as a slide: graph, tree, table and sentence."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from PySide6.QtGui import QPainter

from wimp_gui.picture.export.pages import fitting_zoom, looking, paragraph
from wimp_gui.picture.geometry import Box
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.graph import paint_graph
from wimp_gui.picture.painting.legend import paint_legend
from wimp_gui.picture.painting.marks import LEAST_WHOLE_ZOOM, PROJECTED_TEXT, READABLE_ZOOM
from wimp_gui.picture.painting.table import TEXT_SIZE, paint_lines
from wimp_gui.picture.painting.table_figure import TableFigure
from wimp_gui.picture.painting.theme import LIGHT
from wimp_gui.picture.painting.tree import paint_tree
from wimp_gui.picture.painting.tree_figure import CHIP_TEXT, TreeFigure
from wimp_gui.picture.painting.tree_fitting import fitted, zoom_to_fit

PAPER = Box(0, 0, 1280, 720)

_MOST_ZOOM = 1.6
_LEAST_TREE_ZOOM = 0.75  # a slide is also read on one's own screen, where seeing more of the tree matters more
_LEGEND_HEIGHT = 34
_SENTENCE_TEXT = 26


@dataclass(frozen=True)
class Slide:
    heading: str
    sentence: str
    code: str
    tally: str
    figure: Figure
    focus: Box | None = None  # what must be in view, if the graph is too large to show whole
    tree: TreeFigure | None = None
    tables: Sequence[TableFigure] = ()


# As at the projector.
_GRAPH, _TREE, _TABLES = Box(16, 44, 716, 600), Box(730, 44, 1264, 290), Box(730, 294, 1264, 600)
_GRAPH_ALONE = _GRAPH._replace(right=1264)


def paint_slide(painter: QPainter, slide: Slide) -> None:
    paragraph(painter, Box(24, 12, 1256, 40), slide.heading, PROJECTED_TEXT, LIGHT.muted)
    _paint_graph(painter, slide, _GRAPH if slide.tree else _GRAPH_ALONE)
    if slide.tree:
        _paint_tree(painter, slide.tree, _TREE)
    top = _TABLES.top
    for table in slide.tables:
        share = 1 if table is slide.tables[-1] else 0.55
        top = 6 + _paint_table(painter, table, _TABLES._replace(top=top, bottom=top + share * (_TABLES.bottom - top)))
    paragraph(painter, Box(24, 608, 1256, 680), slide.sentence, _SENTENCE_TEXT)
    paragraph(painter, Box(24, 684, 640, 712), slide.code and f"▸ {slide.code}", PROJECTED_TEXT, LIGHT.muted)
    paragraph(painter, Box(650, 684, 1256, 712), slide.tally, PROJECTED_TEXT, LIGHT.muted)


def _center(extent: Box, focus: Box, room: Box, zoom: float) -> complex:
    """As near to the focus as leaves no empty margin."""

    def along(wanted: float, low: float, high: float, span: float) -> float:
        return (low + high) / 2 if high - low <= span else min(max(wanted, low + span / 2), high - span / 2)

    x = along(focus.center.real, extent.left, extent.right, room.width / zoom)
    return complex(x, along(focus.center.imag, extent.top, extent.bottom, room.height / zoom))


def _paint_graph(painter: QPainter, slide: Slide, room: Box) -> None:
    above, extent = room._replace(bottom=room.bottom - _LEGEND_HEIGHT), slide.figure.shapes.extent().grown(12)
    focus, zoom = slide.focus or extent, min(_MOST_ZOOM, fitting_zoom(extent, above))
    if zoom < LEAST_WHOLE_ZOOM:
        zoom = max(zoom, min(READABLE_ZOOM, fitting_zoom(focus, above)))
    with looking(painter, above, _center(extent, focus, above, zoom), zoom) as view:
        figure = replace(slide.figure, marks=slide.figure.marks.sized(view, zoom, large=True))
        paint_graph(painter, figure, LIGHT, view, zoom)
    paint_legend(painter, figure.marks.legend, LIGHT, room, PROJECTED_TEXT - 2)


def _paint_tree(painter: QPainter, tree: TreeFigure, room: Box) -> None:
    most, focus = PROJECTED_TEXT / CHIP_TEXT, tree.layout.tree.root if tree.current is None else tree.current
    layout = fitted(tree.layout, room, _LEAST_TREE_ZOOM, most, focus)
    zoom = min(most, zoom_to_fit(layout, room))
    with looking(painter, room, layout.extent.center, zoom) as view:
        paint_tree(painter, replace(tree, layout=layout, large=True), LIGHT, view, zoom)


def _paint_table(painter: QPainter, table: TableFigure, room: Box) -> float:
    """Returns where it ends."""
    top = paragraph(painter, room._replace(bottom=room.top + 24), table.title, PROJECTED_TEXT, bold=True)
    top = paragraph(painter, room._replace(top=top, bottom=top + 22), table.caption, PROJECTED_TEXT - 2, LIGHT.muted)
    return paint_lines(painter, table, LIGHT, room._replace(top=top), PROJECTED_TEXT / TEXT_SIZE)
