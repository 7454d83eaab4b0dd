"""Lays a graph or its decomposition out on a page of a given width, with a legend."""

from typing import NamedTuple

from solver.core.errors import InputError
from solver.formats.figure_style import FigureStyle
from wimp_gui.picture.export.paper.graph import crowded, draw_graph, pens_of
from wimp_gui.picture.export.paper.legend import Entry, add_legend
from wimp_gui.picture.export.paper.parts import TEXT, WEIGHT_PENS, Artwork, Kind, Plate
from wimp_gui.picture.export.paper.shading import Shading, set_off_rims
from wimp_gui.picture.export.paper.tree import draw_tree
from wimp_gui.picture.geometry import Box
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.tree_figure import TreeFigure

_USUAL_FONT = 9  # points, as in most captions
_MARGIN = 3  # for the thickness of lines
_LEAST_LEGEND = 20 * TEXT  # wide, under a narrow drawing that has no given width
_LONGEST_PAGE = 14_000  # points; PDF readers refuse more, and TeX little more
_LEFT_OUT = "Highlights and tags are left out of a figure for a paper."


class _Content(NamedTuple):
    artwork: Artwork
    legend: list[list[Entry]]
    notes: list[str]


def lay_out(figure: Figure | TreeFigure, style: FigureStyle) -> Plate | None:
    """None if the style leaves the figure as it is on the screen."""
    if isinstance(figure, TreeFigure):
        style = style._replace(line_styles=False)  # it has no weights
    if not style.for_paper:
        return None
    font_size = style.font_size or _USUAL_FONT
    width = style.width_points * TEXT / font_size
    room = width - 2 * _MARGIN if width else None
    artwork, legend, notes = _graph(figure, style, room) if isinstance(figure, Figure) else _tree(figure, style, room)
    set_off_rims(artwork)
    drawn = artwork.extent()
    add_legend(artwork, legend, drawn, room or max(drawn.width, _LEAST_LEGEND))
    page = artwork.extent().grown(_MARGIN)
    if width and page.width > width + _MARGIN:
        raise InputError(f"text of {font_size:g} pt does not fit in {style.width}; widen it or take a smaller font")
    page = Box.around(page.center, width or page.width, page.height)
    if max(page.width, page.height) * font_size / TEXT > _LONGEST_PAGE:
        advice = "take a smaller font" if width else "give it a width"
        raise InputError(f"the figure would be larger than a page can be; {advice}")
    return Plate(artwork, page, font_size, notes)


def _graph(figure: Figure, style: FigureStyle, room: float | None) -> _Content:
    shading = Shading(figure.loads.color, figure.loads.overloaded, style.gray)
    pens = pens_of(figure) if style.line_styles else {}
    artwork, notes = draw_graph(figure, shading, pens, room), []
    if style.line_styles and figure.shapes.lines and not pens:
        notes.append(f"Line styles tell at most {len(WEIGHT_PENS)} weights apart, so numbers are shown.")
    if any(figure.marks.signs.values()) or figure.marks.tags:
        notes.append(_LEFT_OUT)
    if crowded(artwork):
        notes.append("Some vertices or labels overlap: try a greater width or a smaller font.")
    weights = [Entry(None, "weight"), *pens.values()] if pens else []
    values = [Entry(None, value, Kind.FORMULA) for value in figure.colored_at()]
    return _Content(artwork, [weights, shading.legend(), [Entry(None, "at"), *values] if values else []], notes)


def _tree(figure: TreeFigure, style: FigureStyle, room: float | None) -> _Content:
    shading = Shading(figure.color, figure.overloaded, style.gray)
    marked = any(figure.states) or figure.faulty or figure.current is not None or figure.cut is not None
    return _Content(draw_tree(figure.layout, shading, room), [shading.legend()], [_LEFT_OUT] if marked else [])
