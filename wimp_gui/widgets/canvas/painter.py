"""What the canvas shows: the stage, the vertex under the pointer, and the gesture in progress."""

from dataclasses import replace

from PySide6.QtCore import QObject
from PySide6.QtGui import QPainter

from wimp_gui.model.document.edits import GRID
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.geometry import RIM, Box
from wimp_gui.picture.painting.brushes import NO_BRUSH, disc, pen
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.graph import Part, paint_graph, paint_grid, paint_part
from wimp_gui.picture.painting.legend import LEGEND_TEXT, line_height, paint_legend
from wimp_gui.picture.painting.marks import PROJECTED_TEXT
from wimp_gui.widgets.canvas.gestures import Gesture
from wimp_gui.widgets.canvas.pixel_cache import PixelCache
from wimp_gui.widgets.viewport import Viewport

_DENSE = 24  # lines, from which on pointing at a vertex brings out its own
_LARGE = 150  # vertices and lines, from which on painting them all is too slow for each frame


class CanvasPainter(QObject):
    def __init__(self, view: Viewport, workspace: Workspace) -> None:
        super().__init__(view)
        self._view, self._workspace = view, workspace
        self._hovered: int | None = None
        self._on_rim = False
        self._pixels = PixelCache(view, self._paint_graph)
        view.moved.connect(self._pixels.view_moved)
        workspace.replaced.connect(self._pixels.forget)
        workspace.stage.dirtied.connect(self._outdate)
        workspace.preferences.changed.connect(self._outdate)

    def hover(self, key: int | None, on_rim: bool) -> bool:
        """Says whether that is news."""
        if (key, on_rim) == (self._hovered, self._on_rim):
            return False
        if key != self._hovered:
            self._pixels.outdate()
        self._hovered, self._on_rim = key, on_rim
        self._view.update()
        return True

    def paint(self, painter: QPainter, gesture: Gesture | None) -> None:
        theme, figure, zoom = self._workspace.stage.theme, self._figure(), self._view.zoom
        if len(figure.shapes.lines) + len(figure.shapes.boxes) < _LARGE:
            self._paint_graph(painter, None)
        else:
            self._view.begin(painter, theme.paper)
            self._pixels.draw(painter, dragged := gesture.moves() if gesture else None)
            if dragged:
                paint_part(painter, figure, theme, dragged, zoom)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if self._hovered is not None:
            ring = pen(theme.accent, 10, 0.5 if self._on_rim else 0.16)
            disc(painter, figure.sketch.at(self._hovered), RIM + 2, NO_BRUSH, ring)
        if gesture:
            gesture.paint(painter, zoom)
        if figure.marks.legend:
            painter.resetTransform()
            room = Box(0, 0, self._view.width(), self._view.height())
            paint_legend(painter, figure.marks.legend, theme, room, self.legend_text)

    @property
    def legend_text(self) -> float:
        return PROJECTED_TEXT if self._workspace.stage.top.large else LEGEND_TEXT

    @property
    def legend_room(self) -> float:
        return line_height(self.legend_text) + 4 if self._workspace.stage.top.framing().legend else 0

    def _outdate(self) -> None:
        self._pixels.outdate()
        self._view.update()

    def _figure(self) -> Figure:
        workspace, top, figure = self._workspace, self._workspace.stage.top, self._workspace.stage.figure()
        pointed = self._hovered if len(figure.shapes.lines) >= _DENSE else None
        room = self._view.box_of(self._view.rect().adjusted(0, 0, 0, -int(self.legend_room)))
        marks = figure.marks.sized(room, self._view.zoom, top.large)
        return replace(figure, marks=replace(marks, pointed=pointed, fade_light=workspace.preferences.fade_light))

    def _paint_graph(self, painter: QPainter, without: Part | None) -> None:
        view, theme = self._view, self._workspace.stage.theme
        box = view.box_of(view.rect())
        view.begin(painter, theme.paper)
        if self._workspace.preferences.snap and view.zoom > 0.5:
            paint_grid(painter, theme, box, GRID)
        paint_graph(painter, self._figure(), theme, box, view.zoom, without)
