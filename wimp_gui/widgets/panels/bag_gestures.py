"""What the pointer does to the bags while a decomposition is being built, and how that is foreshown."""

from typing import NamedTuple

from PySide6.QtCore import QObject, QPoint
from PySide6.QtGui import QPainter

from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.geometry import Box, text_width
from wimp_gui.picture.painting.brushes import NO_BRUSH, brush, disc, pen, plate, point, write
from wimp_gui.widgets.viewport import Viewport

_CROSS = 8  # pixels: the radius of a bag's remove button
_TEXT = 13


class _Held(NamedTuple):
    bag: int
    vertex: int | None  # if the press was on one


class BagGestures(QObject):
    """Points are the view's pixels."""

    def __init__(self, view: Viewport, workspace: Workspace) -> None:
        super().__init__(view)
        self._view, self._stage, self._builder = view, workspace.stage, workspace.builder
        self.held: _Held | None = None
        self.dropped_at: complex | None = None  # in the drawing, while the bag for a drop is being made
        self._at: complex | None = None  # where something is being dragged
        self._builder.carried.connect(self._carried)
        self._builder.dropped.connect(self._dropped)
        self._stage.bags.relaid.connect(self.cancel)

    def bag_at(self, pixel: complex) -> int | None:
        """A bag that is pointed at reaches as far as its remove button."""
        layout, pointed = self._stage.bags.layout, self._stage.bags.pointed
        if pointed is not None and self._on_cross(pointed, pixel):
            return pointed
        return layout.bag_at(self._view.to_drawing(pixel)) if layout else None

    def press(self, pixel: complex) -> None:
        layout, bag = self._stage.bags.layout, self.bag_at(pixel)
        if self._builder.on and layout and bag is not None:
            at = self._view.to_drawing(pixel)
            self.held = _Held(bag, next((v for v, spot in layout.chips(bag) if spot.holds(at)), None))

    def drag(self, pixel: complex | None) -> None:
        self._at = pixel
        self._view.update()

    def release(self, pixel: complex) -> bool:
        """Says whether the gesture was one of these."""
        held, dragged, layout, target = self.held, self._at is not None, self._stage.bags.layout, self.bag_at(pixel)
        self.cancel()
        if held is None or layout is None:
            return False
        if not dragged:
            if not self._on_cross(held.bag, pixel):
                return False
            self._builder.remove(held.bag)
        elif target is None and held.vertex is not None:
            self._builder.take_out([layout.keys[held.vertex]], held.bag)
        elif target is not None and target != held.bag:
            self._builder.join_or_part(held.bag, target)
        return True

    def cancel(self) -> None:
        self.held = None
        self.drag(None)

    def paint(self, painter: QPainter) -> None:
        theme, at, pointed = self._stage.theme, self._at, self._stage.bags.pointed
        painter.resetTransform()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if at is None:
            if self._builder.on and pointed is not None:
                disc(painter, self._cross(pointed), _CROSS, brush(theme.muted))
                write(painter, self._cross(pointed), "×", _TEXT, theme.paper, bold=True)
            return
        if (target := self.bag_at(at)) is not None:
            plate(painter, self._box(target).grown(3), 10, NO_BRUSH, pen(theme.accent, 2.5))
        if self.held:
            painter.setPen(pen(theme.accent, 2, dashed=True))
            painter.drawLine(point(self._box(self.held.bag).center), point(at))
        if text := self._outcome(target):
            width = text_width(text, _TEXT) + 14
            spot = complex(min(max(at.real, width / 2), self._view.width() - width / 2), max(at.imag - 22, 12))
            plate(painter, Box.around(spot, width, _TEXT + 9), 6, brush(theme.accent))
            write(painter, spot, text, _TEXT, theme.paper)

    def _outcome(self, target: int | None) -> str:
        """What letting go would do."""
        held, layout = self.held, self._stage.bags.layout
        if held is None or layout is None:
            return "new bag" if target is None else f"into bag {target + 1}"
        if target is None:
            return "" if held.vertex is None else f"take {layout.names[held.vertex]} out"
        return "" if target == held.bag else "part" if self._builder.joined(held.bag, target) else "join"

    def _box(self, bag: int) -> Box:
        assert self._stage.bags.layout
        box = self._stage.bags.layout.boxes[bag]
        return Box.of_points([*map(self._view.to_pixel, (complex(box.left, box.top), complex(box.right, box.bottom)))])

    def _cross(self, bag: int) -> complex:
        box = self._box(bag)
        return complex(box.right, box.top)

    def _on_cross(self, bag: int, pixel: complex) -> bool:
        return self._builder.on and abs(pixel - self._cross(bag)) <= _CROSS

    def _inside(self, on_screen: QPoint | None) -> complex | None:
        if on_screen is None or not self._view.isVisible():
            return None
        pixel = self._view.mapFromGlobal(on_screen)
        return complex(pixel.x(), pixel.y()) if self._view.rect().contains(pixel) else None

    def _carried(self, on_screen: QPoint | None) -> None:
        self.drag(self._inside(on_screen))

    def _dropped(self, keys: frozenset[int], on_screen: QPoint) -> None:
        if (pixel := self._inside(on_screen)) is not None:
            self.dropped_at = self._view.to_drawing(pixel)
            self._builder.put(keys, self.bag_at(pixel))
            self.dropped_at = None
