"""The picture of the decomposition, with the pointer and the keys on it."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QPoint, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QToolTip

from wimp_gui.model.view.overlay import Right
from wimp_gui.model.view.separator import describe_separator
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.painting.marks import PROJECTED_TEXT
from wimp_gui.picture.painting.tree import paint_tree
from wimp_gui.picture.painting.tree_figure import CHIP_TEXT, TreeLayout
from wimp_gui.widgets.look import as_tip
from wimp_gui.widgets.panels.bag_gestures import BagGestures
from wimp_gui.widgets.viewport import Viewport, position

_LEAST_READABLE_ZOOM = 0.7
_COMFORTABLE_ZOOM = 0.85  # names of 10 pixels
_WORTH_TURNING = 1.15  # a tree reads best from the top, so a slight gain is no reason
_MOST_BAGS_TURNED = 200  # more fit in neither way, and laying them out would slow a resize
_ROOM_FOR_NEW_BAGS = 12  # pixels that stay empty round the tree, to drop on
_HOW_TO_BUILD = (
    "Click the vertices one by one to eliminate them: each makes a bag with its remaining neighbors.\n\n"
    "Or drag vertices here to make bags, drag bag to bag to join them, and drag a vertex out of a bag to remove it."
)
_EDGE_REACH = 12  # pixels: an edge is short and thin, so it is easy to miss


class TreeView(Viewport):
    menu_wanted = Signal(QPoint)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__("Tree decomposition")
        self.setMinimumSize(200, 110)
        self._workspace, self._stage = workspace, workspace.stage
        self._pressed_at: complex | None = None
        self._panned = self._overview = False
        self._gestures = BagGestures(self, workspace)
        self._stage.bags.relaid.connect(self._relaid)
        self._stage.recolored.connect(self._follow_step)
        self._stage.marked.connect(self.update)

    def fit(self) -> None:
        """All of the tree if that can be read, or the user asked for it; otherwise the part by its root."""
        if self._stage.bags.layout is None:
            return
        layout, projecting = self._best_way(self._stage.bags.layout), self._workspace.stage.top.large
        self._stage.bags.layout = layout
        self.frame(layout.extent, 2.6 if projecting else 1.25, self._margin)
        least = PROJECTED_TEXT / CHIP_TEXT if projecting else _LEAST_READABLE_ZOOM
        if self.zoom < least and not (self._overview or self._workspace.builder.on):
            root = layout.boxes[layout.tree.root].center
            inward = (self._middle - 16 - 16j) / least
            self.look(complex(inward.real, root.imag) if layout.sideways else complex(root.real, inward.imag), least)
            self.fitted = True
            self._reveal_call()

    @property
    def _margin(self) -> float:
        return _ROOM_FOR_NEW_BAGS if self._workspace.builder.on else 0

    def _best_way(self, layout: TreeLayout) -> TreeLayout:
        """Downward, unless that makes it small and sideways is clearly larger."""

        def zoom(each: TreeLayout) -> float:
            width, height = self.width() - 2 * self._margin, self.height() - 2 * self._margin
            return min(width / each.extent.width, height / each.extent.height)

        if len(layout.boxes) > _MOST_BAGS_TURNED:
            return layout
        down, sideways = (layout.turned(), layout) if layout.sideways else (layout, layout.turned())
        small = zoom(down) < (PROJECTED_TEXT / CHIP_TEXT if self._workspace.stage.top.large else _COMFORTABLE_ZOOM)
        return sideways if small and zoom(sideways) > _WORTH_TURNING * zoom(down) else down

    def show_all(self) -> None:
        self._overview = True
        self.fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        figure, theme = self._stage.tree_figure(), self._stage.theme
        with QPainter(self) as painter:
            if figure and self._workspace.sketch.vertices:
                self.begin(painter, theme.paper)
                paint_tree(
                    painter,
                    replace(figure, large=self._workspace.stage.top.large),
                    theme,
                    self.box_of(self.rect()),
                    self.zoom,
                )
            else:
                painter.fillRect(self.rect(), theme.paper)
                painter.setPen(theme.muted)
                centered = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.rect().adjusted(16, 0, -16, 0), centered, self._why_empty())
            self._gestures.paint(painter)

    def _why_empty(self) -> str:
        if self._workspace.builder.on:
            return _HOW_TO_BUILD
        if not self._stage.top.allows(Right.BUILD):
            return ""
        return (
            "The bags appear here as you draw." if self._stage.top.allows(Right.TREEWIDTH) else "Press Build to begin."
        )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.RightButton:
            self._pressed_at, self._panned = position(event.position()), False
            if event.button() == Qt.MouseButton.LeftButton:
                self._gestures.press(self._pressed_at)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        pixel = position(event.position())
        if self._pressed_at is None:
            self._stage.bags.point_at(self._bag_at(pixel))
            self._stage.bags.point_at_edge(self._edge_at(pixel))
        elif self._panned or abs(pixel - self._pressed_at) > 4:
            if self._gestures.held:
                self._gestures.drag(pixel)
            else:
                self.pan(pixel - self._pressed_at)
            self._pressed_at, self._panned = pixel, True

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        edited = self._gestures.release(position(event.position()))
        if self._pressed_at is not None and not (self._panned or edited):
            bag = self._bag_at(self._pressed_at)
            self._stage.bags.choose(None if bag == self._stage.bags.chosen else bag)
        self._pressed_at = None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self._bag_at(position(event.position())) is None:
            self.show_all()

    def leaveEvent(self, event: QEvent) -> None:
        self._stage.bags.point_at(None)
        self._stage.bags.point_at_edge(None)

    def event(self, event: QEvent) -> bool:
        if (
            event.type() == QEvent.Type.ToolTip
            and isinstance(event, QHelpEvent)
            and (layout := self._stage.bags.layout)
        ):
            if (edge := self._edge_at(complex(event.x(), event.y()))) is not None:
                QToolTip.showText(event.globalPos(), as_tip(describe_separator(layout, edge)), self)
                return True
        return super().event(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if event.reason() == QContextMenuEvent.Reason.Mouse:
            self._stage.bags.choose(self._bag_at(complex(event.x(), event.y())))
        self.menu_wanted.emit(event.globalPos())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """The arrows go through the bags in order."""
        steps = {Qt.Key.Key_Down: 1, Qt.Key.Key_Right: 1, Qt.Key.Key_Up: -1, Qt.Key.Key_Left: -1}
        layout, chosen = self._stage.bags.layout, self._stage.bags.chosen
        if layout and event.key() in steps:
            bag = 0 if chosen is None else (chosen + steps[Qt.Key(event.key())]) % len(layout.boxes)
            self._stage.bags.choose(bag)
            self.reveal(layout.boxes[bag])
        elif event.key() == Qt.Key.Key_Escape:
            self._gestures.cancel()
            self._pressed_at = None
            self._stage.bags.choose(None)
        else:
            super().keyPressEvent(event)

    def _bag_at(self, pixel: complex) -> int | None:
        return self._gestures.bag_at(pixel)

    def _edge_at(self, pixel: complex) -> int | None:
        layout = self._stage.bags.layout
        if layout is None or not self._stage.bags.separates or self._bag_at(pixel) is not None:
            return None
        return layout.edge_at(self.to_drawing(pixel), _EDGE_REACH / self.zoom)

    def _relaid(self) -> None:
        self._overview = False
        self.fit()
        self.update()

    def _follow_step(self) -> None:
        if self._pressed_at is None:
            self._reveal_call()
        self.update()

    def _reveal_call(self) -> None:
        """Following a run is not the user's moving, so the view still follows the panel's size."""
        bag, layout, fitted = self._stage.top.current_bag(), self._stage.bags.layout, self.fitted
        if layout and bag is not None and (fitted or self._workspace.runner.under_way):
            self.reveal(layout.boxes[bag].grown(12))
        self.fitted = fitted
