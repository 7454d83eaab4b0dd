"""The canvas: it turns the pointer and the keys into gestures. Its `CanvasPainter` does the painting."""

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QCursor,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QToolTip

from wimp_gui.model.document import edits
from wimp_gui.model.document.sketch import Pair
from wimp_gui.model.view.describe import describe_line, describe_selection, describe_vertex
from wimp_gui.model.view.overlay import Right
from wimp_gui.model.workspace import Tool, Workspace
from wimp_gui.picture.geometry import RADIUS, RIM, Box
from wimp_gui.picture.painting.marks import LEAST_WHOLE_ZOOM, READABLE_ZOOM
from wimp_gui.widgets.canvas.edge_scroll import EdgeScroll
from wimp_gui.widgets.canvas.gestures import (
    BendLine,
    CarryVertices,
    DrawArc,
    Gesture,
    MoveVertices,
    PlaceVertex,
    RubberBand,
)
from wimp_gui.widgets.canvas.painter import CanvasPainter
from wimp_gui.widgets.canvas.prompts import Prompts
from wimp_gui.widgets.look import as_tip
from wimp_gui.widgets.viewport import Viewport, position

_DRAG_PIXELS = 4
_TAG_ROOM = 30  # round the drawing, for the tags of a proof
_SHIFT, _CONTROL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier
_NUDGES = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1, Qt.Key.Key_Up: -1j, Qt.Key.Key_Down: 1j}


class Canvas(Viewport):
    menu_wanted = Signal(QPoint)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__("Canvas")
        self.setMinimumSize(320, 160)
        self._workspace = workspace
        self.prompts = Prompts(self, workspace)
        self.menu_at: complex | None = None  # where the open context menu was asked for
        self._gesture: Gesture | None = None
        self._dragging = self._space_held = False
        self._panning_from: complex | None = None
        self._edge = EdgeScroll(self, self._drag_to)
        self._painter = CanvasPainter(self, workspace)
        workspace.stage.recolored.connect(QToolTip.hideText)
        workspace.stage.recolored.connect(self._follow_step)
        self._framing, self._posed = workspace.stage.top.framing(), workspace.attempt.posed
        workspace.stage.recolored.connect(self._follow_mode)
        workspace.selection.changed.connect(self._describe)
        workspace.edited.connect(self._edited)
        workspace.replaced.connect(self._replaced)

    def fit(self) -> None:
        stage = self._workspace.stage
        framing, large, shapes = stage.top.framing(), stage.top.large, stage.shapes
        if not shapes.boxes:
            self.look(0, 1)
            return
        if framing.tags:
            self.frame(shapes.extent().grown(_TAG_ROOM), 3.5 if large else 1.5, 4)
        elif large:
            self.frame(shapes.extent().grown(12), 3.5, 4, self._painter.legend_room)
        else:
            self.frame(shapes.extent(), 1.5, 16 if framing.legend else 24, self._painter.legend_room)
        if framing.focus and self.zoom < framing.least_zoom:
            self.frame(
                Box.union(shapes.boxes[key] for key in framing.focus).grown(_TAG_ROOM), 1, 4, self._painter.legend_room
            )
        self._follow_step()

    def _follow_mode(self) -> None:
        """A mode may need other room, and a new task starts with all of its graph in view."""
        framing, posed = self._workspace.stage.top.framing(), self._workspace.attempt.posed
        refit = posed is not self._posed or (framing != self._framing and self.fitted)
        self._framing, self._posed = framing, posed
        if refit:
            self.fit()

    def _follow_step(self) -> None:
        """At the projector, a graph too large to be read whole is shown where the algorithm is at work."""
        stage = self._workspace.stage
        step, extent = stage.top.step_view(), stage.shapes.extent
        if not (stage.top.large and self.fitted and step and step.seen):
            return
        if min(self.width() / extent().width, self.height() / extent().height) >= LEAST_WHOLE_ZOOM:
            return
        zoom, seen = max(self.zoom, READABLE_ZOOM), step.extent(stage.shapes)
        if seen.width * zoom > self.width() or seen.height * zoom > self.height() - self._painter.legend_room:
            seen = step.extent(stage.shapes, only_active=True)
        if zoom > self.zoom or not self.box_of(self.rect().adjusted(0, 0, 0, -int(self._painter.legend_room))).contains(
            seen
        ):
            self.look(seen.center + self._painter.legend_room / 2 / zoom * 1j, zoom)
            self.fitted = True

    def pointer(self) -> complex | None:
        """Where in the drawing the user is pointing, if that is on the canvas."""
        pixel = self.mapFromGlobal(QCursor.pos())
        inside = self.to_drawing(position(QPointF(pixel))) if self.rect().contains(pixel) else None
        return inside if self.menu_at is None else self.menu_at

    def add_vertex(self, at: complex) -> None:
        workspace, key = self._workspace, self._workspace.sketch.next_key
        at = edits.snapped(at) if workspace.preferences.snap else at
        workspace.document.edit("Add vertex", edits.add_vertex(workspace.sketch, at))
        workspace.selection.set([key])

    @property
    def busy(self) -> bool:
        return self._gesture is not None

    def settle(self) -> None:
        """End what is in progress, before a command acts on the document."""
        self._let_go()
        self._workspace.stage.routing.end_drag()
        self.prompts.editor.settle()

    def resizeEvent(self, event: QResizeEvent) -> None:
        """A graph that was all in view stays so when a bar takes some of the room."""
        old, shapes = event.oldSize(), self._workspace.stage.shapes
        before = Box.around(self.center, old.width() / self.zoom, old.height() / self.zoom)
        super().resizeEvent(event)
        if not self.fitted and not self._gesture and shapes.boxes and old.isValid():
            drawn = Box.union(shapes.boxes.values())
            if before.contains(drawn) and not self.box_of(self.rect()).contains(drawn):
                self.frame(drawn.grown(8), self.zoom, 8)
                self.fitted = False

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self._painter.paint(painter, self._gesture if self._dragging else None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.setFocus()
        left, pixel = event.button() == Qt.MouseButton.LeftButton, position(event.position())
        if event.button() == Qt.MouseButton.MiddleButton or (left and self._space_held):
            self._panning_from = pixel
            self.setCursor(Qt.CursorShape.ClosedHandCursor)
        elif left:
            self.settle()
            self._dragging = False
            self._gesture = self._gesture_at(self.to_drawing(pixel), event.modifiers())
            self._workspace.document.hold(self._gesture)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        pixel, gesture = position(event.position()), self._gesture
        if self._panning_from is not None:
            self.pan(pixel - self._panning_from)
            self._panning_from = pixel
        elif gesture:
            self._dragging |= abs(self.to_drawing(pixel) - gesture.start) * self.zoom >= _DRAG_PIXELS
            if self._dragging:
                if gesture.scrolls:
                    self._edge.follow(pixel)
                self._drag_to(pixel)
        else:
            key, on_rim = self._vertex_at(self.to_drawing(pixel))
            self._set_hover(key, self._draws_arc(key, on_rim, event.modifiers()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._panning_from is not None:
            self._panning_from = None
            self.unsetCursor()
        elif self._gesture and event.button() == Qt.MouseButton.LeftButton:
            self.mouseMoveEvent(event)
            gesture, self._gesture = self._gesture, None
            self._edge.stop()
            try:
                (gesture.drop if self._dragging else gesture.click)()
            finally:
                self._workspace.document.finish(gesture)
            self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        plain = event.button() == Qt.MouseButton.LeftButton and not event.modifiers() & (_SHIFT | _CONTROL)
        if not plain or self._workspace.tool is Tool.VERTEX or self._workspace.stage.top.takes_clicks():
            self.mousePressEvent(event)
            return
        self.setFocus()
        self.fitted = False
        at = self.to_drawing(position(event.position()))
        if (key := self._vertex_at(at)[0]) is not None:
            self.prompts.name(key)
        elif line := self._line_at(at):
            self.prompts.weight([line])
        else:
            self.add_vertex(at)

    def leaveEvent(self, event: QEvent) -> None:
        self._set_hover(None, False)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        selection, at = self._workspace.selection, self.to_drawing(position(QPointF(event.pos())))
        if event.reason() == QContextMenuEvent.Reason.Mouse:
            key, line = self._vertex_at(at)[0], self._line_at(at)
            if key is not None and key not in selection.vertices:
                selection.set([key])
            elif key is None and line not in selection.lines:
                selection.set((), [line] if line else [])
        self.menu_at = at
        self.menu_wanted.emit(event.globalPos())
        self.menu_at = None

    def keyPressEvent(self, event: QKeyEvent) -> None:
        workspace, key = self._workspace, event.key()
        if key == Qt.Key.Key_Escape:
            self.escape()
        elif key == Qt.Key.Key_Space:
            self._space_held = True
            self.setCursor(Qt.CursorShape.OpenHandCursor)
        elif key in _NUDGES and workspace.stage.top.walk(1 if key in (Qt.Key.Key_Right, Qt.Key.Key_Down) else -1):
            event.accept()
        elif key in _NUDGES and workspace.selection.vertices:
            self._let_go()
            far = event.modifiers() & _SHIFT or workspace.preferences.snap
            shift = _NUDGES[Qt.Key(key)] * (edits.GRID if far else 4)
            places = {each: workspace.sketch.at(each) + shift for each in workspace.selection.vertices}
            workspace.document.edit("Nudge", edits.move(workspace.sketch, places), workspace.selection.vertices)
        elif key in _NUDGES:
            self.pan(-60 * _NUDGES[Qt.Key(key)])
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if not workspace.allows(Right.EDIT) and workspace.builder.on and len(workspace.selection.vertices) == 1:
                workspace.builder.eliminate(min(workspace.selection.vertices))
            else:
                self.edit_selected()
        else:
            super().keyPressEvent(event)

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and not event.isAutoRepeat():
            self._space_held = False
            self.unsetCursor()

    def edit_selected(self) -> None:
        self._let_go()
        selection = self._workspace.selection
        if len(selection.vertices) == 1:
            self.prompts.name(min(selection.vertices))
        elif lines := selection.lines_meant():
            self.prompts.weight(lines)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            at, figure = self.to_drawing(position(QPointF(event.pos()))), self._workspace.stage.figure()
            key, line = self._vertex_at(at)[0], self._line_at(at)
            text = describe_vertex(figure, key) if key is not None else describe_line(figure, line) if line else ""
            QToolTip.showText(event.globalPos(), as_tip(text), self)
            return True
        if event.type() == QEvent.Type.FocusOut:
            self._space_held = False
        return super().event(event)

    def escape(self) -> None:
        gesture, self._gesture = self._gesture, None
        if gesture:
            self._edge.stop()
            gesture.cancel()
            self._workspace.document.abandon(gesture)
            self._workspace.selection.set(*gesture.selected_before)
            self.update()
        else:
            self._workspace.escape()
        self._workspace.stage.bags.choose(None)

    def _drag_to(self, pixel: complex) -> None:
        if gesture := self._gesture:
            gesture.at, self.fitted = self.to_drawing(pixel), False
            self._set_hover(None, False)
            self._workspace.playback.give_way()
            gesture.drag()
            self.update()

    def _let_go(self) -> None:
        """A drag that is interrupted keeps what it has done."""
        gesture, self._gesture = self._gesture, None
        self._edge.stop()
        if gesture:
            gesture.interrupt()
            self._workspace.document.finish(gesture)
            self.update()

    def _gesture_at(self, at: complex, modifiers: Qt.KeyboardModifier) -> Gesture:
        workspace, adding = self._workspace, bool(modifiers & (_SHIFT | _CONTROL))
        key, on_rim = self._vertex_at(at)
        if key is not None and self._draws_arc(key, on_rim, modifiers):
            return DrawArc(workspace, at, adding, key, self.prompts)
        if key is not None and workspace.builder.on:
            return CarryVertices(workspace, at, adding, key, self)
        if key is not None:
            return MoveVertices(workspace, at, adding, key)
        if line := self._line_at(at):
            return BendLine(workspace, at, adding, line)
        if workspace.tool is Tool.VERTEX and workspace.allows(Right.EDIT):
            return PlaceVertex(workspace, at, adding, self.add_vertex)
        return RubberBand(workspace, at, adding)

    def _draws_arc(self, key: int | None, on_rim: bool, modifiers: Qt.KeyboardModifier) -> bool:
        workspace = self._workspace
        meant = on_rim or bool(modifiers & _SHIFT) or (workspace.tool is Tool.ARC and not workspace.builder.on)
        return key is not None and meant and workspace.allows(Right.EDIT)

    def _vertex_at(self, at: complex) -> tuple[int | None, bool]:
        key = self._workspace.stage.shapes.vertex_at(at, min(RIM + 8 / self.zoom, 100))
        if self._workspace.builder.on:
            return key, False
        return key, key is not None and abs(at - self._workspace.sketch.at(key)) > RADIUS - 3 and self.zoom > 0.2

    def _line_at(self, at: complex) -> Pair | None:
        return self._workspace.stage.shapes.line_at(at, min(6 / self.zoom, 20))

    def _set_hover(self, key: int | None, on_rim: bool) -> None:
        if self._painter.hover(key, on_rim):
            QToolTip.hideText()
            self.setCursor(Qt.CursorShape.CrossCursor if on_rim else Qt.CursorShape.ArrowCursor)

    def _describe(self) -> None:
        self.setAccessibleDescription(describe_selection(self._workspace.stage.figure()))

    def _edited(self, change: object) -> None:
        if getattr(change, "structural", True):
            self._gesture = None
            self._edge.stop()
            self._set_hover(None, False)

    def _replaced(self) -> None:
        self._edited(None)
        self.fit()
