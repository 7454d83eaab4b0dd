"""Paints a decomposition: each bag with its vertices in their colors."""

from PySide6.QtGui import QPainter, QPainterPath, QPolygonF

from solver.core import subscripts
from wimp_gui.picture.geometry import Box, unit
from wimp_gui.picture.painting.brushes import NO_PEN, brush, disc, pen, plate, point, write, write_name
from wimp_gui.picture.painting.theme import Theme, fill_of, ink_on
from wimp_gui.picture.painting.tree_figure import CHIP_TEXT, MOST_CHIPS, BagState, TreeFigure

_LEAST_ZOOM_FOR_CHIPS = 0.3
_SPARE_BOW = 150  # the curve goes half as far, which clears a bag of three


def paint_tree(painter: QPainter, figure: TreeFigure, theme: Theme, view: Box | None = None, zoom: float = 1) -> None:
    layout = figure.layout
    view = (view or layout.extent).grown(14)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for bag in layout.drawn_edges():
        curve = layout.edge_curve(bag)
        if Box.of_points(curve).meets(view):
            stroke = pen(theme.accent, 3) if bag in figure.lit_edges else pen(theme.muted, 1.6)
            path = QPainterPath(point(curve.start))
            path.quadTo(point(curve.control), point(curve.end))
            painter.strokePath(path, pen(theme.ink, 5) if bag == figure.cut else stroke)
    for a, b in layout.tree.spare_edges():  # bowed, so as not to hide behind the bags between its ends
        start, end = layout.boxes[a].center, layout.boxes[b].center
        path = QPainterPath(point(start))
        path.quadTo(point((start + end) / 2 + unit(end - start) * _SPARE_BOW * 1j), point(end))
        painter.strokePath(path, pen(theme.danger, 2) if figure.judged else pen(theme.muted, 1.4))
    below = layout.tree.subtree(figure.cut) if figure.cut is not None else None
    for bag, box in enumerate(layout.boxes):
        if box.meets(view) and bag not in layout.hidden:
            side = None if below is None else theme.inside if bag in below else theme.outside
            _paint_bag(painter, figure, theme, bag, side, zoom >= _LEAST_ZOOM_FOR_CHIPS)
    for fold in layout.folds:
        lit = not figure.lit.isdisjoint(fold.bags)
        plate(painter, fold.box, 10, brush(theme.paper), pen(theme.accent, 2.6) if lit else pen(theme.border, 1.4))
        write(painter, fold.box.center - 7j, f"+{len(fold.bags)}", CHIP_TEXT, theme.muted, bold=True)
        write(painter, fold.box.center + 8j, "bag" if len(fold.bags) == 1 else "bags", CHIP_TEXT - 1, theme.muted)


def _paint_bag(
    painter: QPainter, figure: TreeFigure, theme: Theme, bag: int, tint: str | None, in_detail: bool
) -> None:
    box, state = figure.layout.boxes[bag], figure.states[bag] if figure.states else BagState.WAITING
    wash, edge = theme.card, pen(theme.ink, 1.6) if state == BagState.OPEN else pen(theme.border, 1.4)
    if bag == figure.current:
        edge, wash = pen(theme.bag_edge, 3), theme.glow
    if bag in figure.saved:
        wash = theme.saved
    if bag in figure.faulty:
        edge, wash = pen(theme.danger, 2, dashed=True), theme.danger_wash
    if bag in figure.lit or (bag == figure.chosen and bag != figure.current):
        edge = pen(theme.accent, 2.6, dashed=bag == figure.chosen)
    plate(painter, box, 10, brush(tint or wash), edge)
    if not in_detail:
        return
    for v, spot in figure.layout.chips(bag):
        if v is None:
            write(painter, spot.center, f"+{len(figure.layout.tree.bags[bag]) - MOST_CHIPS}", 11, theme.muted)
        else:
            key = figure.layout.keys[v]
            over = key in figure.overloaded and figure.current in (None, bag)
            paint_chip(painter, theme, spot, figure.layout.names[v], figure.color.get(key, 0), over, figure.large)
    size = 11 if figure.large else 10
    tab = Box.around(complex(box.left + 6, box.top - 2), 9 + 0.65 * size * len(str(bag + 1)), size + 3)
    plate(painter, tab, 6, brush(theme.paper), pen(theme.border))
    write(painter, tab.center, str(bag + 1), size, theme.muted)
    if state in (BagState.SOLVED, BagState.FAILED):
        _paint_outcome(painter, theme, complex(box.right - 2, box.top + 1), state == BagState.SOLVED)


def paint_chip(
    painter: QPainter, theme: Theme, box: Box, name: str, color: int, overloaded: bool = False, large: bool = False
) -> None:
    """A vertex's name, with the number of its color lowered; or raised, lest it read as part of a subscript."""
    fill = fill_of(color) if color else theme.paper
    edge = pen(theme.danger, 3) if overloaded else NO_PEN if color else pen(theme.muted)
    ink = ink_on(fill) if color else theme.ink
    plate(painter, box, box.height / 2, brush(fill), edge)
    write_name(painter, box.center - (4 if color else 0), name, CHIP_TEXT, ink, bold=True)
    if color:
        size = 7 if color >= 10 else 10 if large else 9
        drop = -3 if subscripts.split(name)[1] else 4
        write(painter, complex(box.right - 8.5, box.center.imag + drop), str(color), size, ink)


def _paint_outcome(painter: QPainter, theme: Theme, at: complex, solved: bool) -> None:
    disc(painter, at, 7.5, brush(theme.good if solved else theme.danger))
    painter.setPen(pen(theme.paper, 1.8))
    for stroke in [(-3.8, -1 + 3j, 3.8 - 3j)] if solved else [(-3 - 3j, 3 + 3j), (-3 + 3j, 3 - 3j)]:
        painter.drawPolyline(QPolygonF([point(at + corner) for corner in stroke]))
