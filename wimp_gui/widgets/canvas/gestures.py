"""What a drag on the canvas does. It depends on where the press lands, and on whether bags are being built."""

from collections.abc import Callable

from PySide6.QtCore import QPoint
from PySide6.QtGui import QPainter

from wimp_gui.model.document import edits
from wimp_gui.model.document.sketch import Pair, Patch
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.geometry import RADIUS, RIM, Box, bend_through, unit
from wimp_gui.picture.painting.brushes import NO_BRUSH, brush, disc, pen, plate, point
from wimp_gui.picture.painting.graph import Part
from wimp_gui.widgets.canvas.prompts import Prompts
from wimp_gui.widgets.viewport import Viewport


class Gesture:
    """Points are the drawing's. `drag` is called only once the pointer has really moved; otherwise it is a `click`."""

    scrolls = True  # the canvas, at its edge

    def __init__(self, workspace: Workspace, start: complex, adding: bool) -> None:
        self.workspace, self.start, self.adding, self.at = workspace, start, adding, start
        self.selected_before = workspace.selection.vertices, workspace.selection.lines

    def drag(self) -> None: ...

    def drop(self) -> None: ...

    def click(self) -> None: ...

    def cancel(self) -> None: ...

    def interrupt(self) -> None:
        """A command comes before the button is released."""

    def paint(self, painter: QPainter, zoom: float) -> None: ...

    def moves(self) -> Part:
        return Part(frozenset(), frozenset())


class _OnVertex(Gesture):
    def __init__(self, workspace: Workspace, start: complex, adding: bool, key: int) -> None:
        super().__init__(workspace, start, adding)
        self.key = key

    def click(self) -> None:
        if self.adding or not self.workspace.stage.top.click(self.key):
            self._select(self.adding)

    def _select(self, adding: bool) -> None:
        (self.workspace.selection.toggle if adding else self.workspace.selection.set)([self.key])


class MoveVertices(_OnVertex):
    _origins: dict[int, complex] | None = None

    def drag(self) -> None:
        workspace = self.workspace
        if self._origins is None:
            if self.key not in workspace.selection.vertices:
                self._select(self.adding)
            self._origins = {key: workspace.sketch.at(key) for key in workspace.selection.vertices}
        shift = self.at - self.start
        if workspace.preferences.snap:
            shift = edits.snapped(self._origins[self.key] + shift) - self._origins[self.key]
        workspace.stage.routing.begin_drag()
        self._move(shift)

    def drop(self) -> None:
        self.workspace.stage.routing.end_drag()

    def cancel(self) -> None:
        self._move(0)
        self.drop()

    def moves(self) -> Part:
        sketch, keys = self.workspace.sketch, frozenset(self._origins or ())
        return Part(keys, frozenset(sketch.line_of(pair) for key in keys for pair in sketch.incident[key]))

    def _move(self, shift: complex) -> None:
        places = {key: origin + shift for key, origin in (self._origins or {}).items()}
        self.workspace.document.edit("Move", edits.move(self.workspace.sketch, places), self)


class CarryVertices(_OnVertex):
    """While a decomposition is being built: a drag leads to the bags."""

    scrolls = False

    def __init__(self, workspace: Workspace, start: complex, adding: bool, key: int, view: Viewport) -> None:
        super().__init__(workspace, start, adding, key)
        self._view, selected = view, workspace.selection.vertices
        self._keys = selected if key in selected else frozenset([key])

    def drag(self) -> None:
        self.workspace.builder.carried.emit(self._on_screen())

    def drop(self) -> None:
        self.cancel()
        self.workspace.builder.dropped.emit(self._keys, self._on_screen())

    def cancel(self) -> None:
        self.workspace.builder.carried.emit(None)

    def interrupt(self) -> None:
        self.cancel()

    def paint(self, painter: QPainter, zoom: float) -> None:
        accent = self.workspace.stage.theme.accent
        painter.setPen(pen(accent, 2, 0.6))
        for key in self._keys:
            painter.drawLine(point(self.workspace.sketch.at(key)), point(self.at))
        disc(painter, self.at, RADIUS / 2, brush(accent, 0.6))

    def _on_screen(self) -> QPoint:
        return self._view.mapToGlobal(point(self._view.to_pixel(self.at)).toPoint())


class DrawArc(_OnVertex):
    def __init__(self, workspace: Workspace, start: complex, adding: bool, key: int, prompts: Prompts) -> None:
        super().__init__(workspace, start, adding, key)
        self._prompts = prompts

    def _target(self) -> int | None:
        return self.workspace.stage.shapes.vertex_at(self.at, RIM + 12)

    def _makes_vertex(self) -> bool:
        return self.workspace.stage.shapes.vertex_at(self.at, 2.4 * RIM) is None

    def drop(self) -> None:
        sketch, target = self.workspace.sketch, self._target()
        if self._makes_vertex():
            at = edits.snapped(self.at) if self.workspace.preferences.snap else self.at
            self._prompts.connect(self.key, sketch.next_key, edits.add_vertex(sketch, at), select=True)
        elif target is not None and target != self.key:
            self._prompts.connect(self.key, target, select=True)

    def paint(self, painter: QPainter, zoom: float) -> None:
        sketch, accent, target = self.workspace.sketch, self.workspace.stage.theme.accent, self._target()
        if target == self.key:
            return
        origin, end = sketch.at(self.key), self.at if target is None else sketch.at(target)
        way = unit(end - origin)
        if target is not None or self._makes_vertex():
            radius = RADIUS if target is None else RIM + 4
            disc(painter, end, radius, NO_BRUSH, pen(accent, 2.5, dashed=target is None))
            end -= way * radius
        painter.setPen(pen(accent, 2.5))
        painter.drawLine(point(origin + way * RIM), point(end))
        for wing in () if self.workspace.draws_edges else (11 + 6j, 11 - 6j):
            painter.drawLine(point(end), point(end - way * wing))


class BendLine(Gesture):
    def __init__(self, workspace: Workspace, start: complex, adding: bool, line: Pair) -> None:
        super().__init__(workspace, start, adding)
        self._line = line
        self._original = Patch(arcs={pair: workspace.sketch.arcs[pair] for pair in workspace.sketch.arcs_of(line)})

    def click(self) -> None:
        (self.workspace.selection.toggle if self.adding else self.workspace.selection.set)((), [self._line])

    def drag(self) -> None:
        sketch = self.workspace.sketch
        start, end = map(sketch.at, self._line)
        amount = max(-3.0, min(3.0, bend_through(start, end, self.at)))
        straight = abs(amount * (end - start)) < 5
        self.workspace.selection.set((), [self._line])
        self.workspace.document.edit("Bend", edits.bend(sketch, [self._line], 0.0 if straight else amount), self)

    def cancel(self) -> None:
        self.workspace.document.edit("Bend", self._original, self)

    def moves(self) -> Part:
        return Part(frozenset(), frozenset([self._line]))


class RubberBand(Gesture):
    def click(self) -> None:
        if not self.adding:
            self.workspace.selection.set()
            self.workspace.stage.bags.choose(None)

    def drag(self) -> None:
        sketch, band = self.workspace.sketch, Box.of_points([self.start, self.at])
        keys = {key for key in sketch.vertices if band.holds(sketch.at(key))}
        lines = {pair for pair in sketch.arcs if keys.issuperset(pair)}
        if not keys:
            lines = {pair for pair, line in self.workspace.stage.shapes.lines.items() if band.holds(line.label.center)}
        kept = self.selected_before if self.adding else (frozenset(), frozenset())
        self.workspace.selection.set(keys | kept[0], lines | kept[1])

    def paint(self, painter: QPainter, zoom: float) -> None:
        accent = self.workspace.stage.theme.accent
        plate(painter, Box.of_points([self.start, self.at]), 2 / zoom, brush(accent, 0.1), pen(accent, 0))


class PlaceVertex(RubberBand):
    """With the vertex tool, a click on the empty canvas adds one."""

    def __init__(self, workspace: Workspace, start: complex, adding: bool, add: Callable[[complex], None]) -> None:
        super().__init__(workspace, start, adding)
        self._add = add

    def click(self) -> None:
        self._add(self.start)
