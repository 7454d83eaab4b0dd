"""A graph on a printed sheet, alone or with a decomposition beside or below it, as large as the room allows."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtGui import QPainter

from solver.core.graph import Graph
from solver.decomposition.own import OwnTree, check
from wimp_gui.picture.export.flow import BLACK, BODY, Block
from wimp_gui.picture.export.pages import fitting_zoom, looking
from wimp_gui.picture.geometry import Box
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.graph import paint_graph
from wimp_gui.picture.painting.theme import LIGHT
from wimp_gui.picture.painting.tree import paint_tree
from wimp_gui.picture.painting.tree_figure import EXPORTED_CHIP_ROOM, TreeFigure, TreeLayout

# Pale lines and tints would not survive a copier.
_PRINT = replace(
    LIGHT, ink=BLACK, arc=BLACK, muted=BLACK, card=LIGHT.paper, border="#909090", glow="#d8d8d8", given="#d0d0d0"
)
_MOST_ZOOM, _MOST_TREE_ZOOM = 1.4, 1.1
_READABLE_ZOOM = 0.65  # weights in 6 pt; below it, the pictures take more room if that helps
_LEGIBLE_ZOOM = 0.5  # weights in nearly 5 pt; only below it may they push a table to the next page
_WORTH_MORE_ROOM = 1.15  # times the zoom; less is not worth a second page
_SIGNS = 10  # how far a vertex's signs reach beyond its shape
_GAP = 12


class _Plan(NamedTuple):
    """`tree` is upright or on its side."""

    zoom: float
    room: Box
    tree: TreeFigure | None = None
    tree_zoom: float = _MOST_TREE_ZOOM
    tree_room: Box = Box(0, 0, 0, 0)

    @property
    def least_zoom(self) -> float:
        return min(self.zoom, self.tree_zoom)


def tree_picture(graph: Graph, own: OwnTree[str] | None) -> TreeFigure | None:
    """None if there are no bags."""
    checked = own and check(own, graph, graph.names)
    if not checked:
        return None
    return TreeFigure(TreeLayout(checked.tree, range(len(graph)), graph.names, EXPORTED_CHIP_ROOM), {}, large=True)


def pictures(
    figure: Figure, tree: TreeFigure | None, heights: Sequence[float], width: float = BODY.width, last_resort: float = 0
) -> Block:
    """They take the first of the rising `heights` in which they read well, and the `last_resort` only to be legible."""
    extent = figure.shapes.extent().grown(_SIGNS)
    trees = [tree, replace(tree, layout=tree.layout.turned())] if tree else []

    def best(height: float) -> _Plan:
        return max(_plans(extent, trees, Box(0, 0, width, height)), key=lambda plan: (plan.least_zoom, plan.zoom))

    plan = best(heights[0])
    for height, wanted in [*((each, _READABLE_ZOOM) for each in heights[1:]), (last_resort, _LEGIBLE_ZOOM)]:
        if height and plan.least_zoom < wanted and best(height).least_zoom > _WORTH_MORE_ROOM * plan.least_zoom:
            plan = best(height)

    def paint(painter: QPainter) -> None:
        with looking(painter, plan.room, extent.center, plan.zoom):
            paint_graph(painter, figure, _PRINT)
        if plan.tree:
            with looking(painter, plan.tree_room, plan.tree.layout.extent.center, plan.tree_zoom):
                paint_tree(painter, plan.tree, _PRINT)

    return Block(max(plan.room.bottom, plan.tree_room.bottom), paint)


def _plans(extent: Box, trees: list[TreeFigure], whole: Box) -> Iterator[_Plan]:
    def fitted(shown: Box, room: Box, most: float) -> tuple[float, Box]:
        zoom = min(most, fitting_zoom(shown, room))
        return zoom, room._replace(bottom=room.top + zoom * shown.height)

    if not trees:
        yield _Plan(*fitted(extent, whole, _MOST_ZOOM))
    for tree in trees:
        for share in (twentieths / 20 for twentieths in range(4, 19)):
            zoom, room = fitted(extent, whole._replace(right=share * whole.width), _MOST_ZOOM)
            beside = whole._replace(left=room.right + _GAP)
            yield _Plan(zoom, room, tree, *fitted(tree.layout.extent, beside, _MOST_TREE_ZOOM))
            zoom, room = fitted(extent, whole._replace(bottom=share * whole.height), _MOST_ZOOM)
            below = whole._replace(top=room.bottom + _GAP)
            yield _Plan(zoom, room, tree, *fitted(tree.layout.extent, below, _MOST_TREE_ZOOM))
