"""The picture of the decomposition, with the pointer and the keys on it."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QPoint, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QToolTip

from wimp_gui.model.view.overlay import Right
from wimp_gui.model.view.separator import describe_separator
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.geometry import Box
from wimp_gui.picture.painting.marks import PROJECTED_TEXT
from wimp_gui.picture.painting.tree import paint_tree
from wimp_gui.picture.painting.tree_figure import CHIP_TEXT, TreeLayout
from wimp_gui.picture.painting.tree_fitting import best_way, fitted
from wimp_gui.picture.painting.tree_pinning import PinnedLayout
from wimp_gui.widgets.look import as_tip
from wimp_gui.widgets.panels.bag_gestures import BagGestures
from wimp_gui.widgets.viewport import Viewport, position

_LEAST_ZOOM, _LEAST_PROJECTED_ZOOM = 0.7, 0.9  # below these, far bags are folded
_COMFORTABLE_ZOOM = 0.85  # names of 10 pixels
_MOST_BAGS_PINNED = 150  # nobody builds more by hand, and finding their places would take seconds
_ROOM_FOR_NEW_BAGS = 12  # pixels that stay empty round the tree, to drop on
_HOW_TO_BUILD = (
    "Click the vertices one by one to peel them off: each makes a bag with the neighbors that it still has.\n\n"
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
        self._panned = self._overview = self._building = False
        self._earlier: TreeLayout | None = None  # whose places the bags keep while they are being built
        self._gestures = BagGestures(self, workspace)
        self._stage.bags.relaid.connect(self._relaid)
        self._stage.recolored.connect(self._follow_mode)
        self._stage.marked.connect(self._follow_mode)

    def fit(self) -> None:
        """The whole tree, folded if it would be too small to read. While it is being built, its bags stay put."""
        bags, large = self._stage.bags, self._stage.top.large
        if self._workspace.builder.on:
            self._pin()
        elif bags.whole:
            least = 0 if self._overview else _LEAST_PROJECTED_ZOOM if large else _LEAST_ZOOM
            enough = PROJECTED_TEXT / CHIP_TEXT if large else _COMFORTABLE_ZOOM
            focus = next(bag for bag in (*self._in_question(), bags.whole.tree.root) if bag is not None)
            room = Box(0, 0, self.width(), self.height())
            bags.layout = (
                fitted(bags.whole, room, least, enough, focus) if least else best_way(bags.whole, room, enough)
            )
            self.frame(bags.layout.extent, 1.8 if large else 1.25, 0)
        self._earlier = bags.layout

    def _in_question(self) -> tuple[int | None, ...]:
        """The bags that must not be folded away, the most pressing first."""
        return self._stage.bags.chosen, self._stage.top.current_bag(), self._stage.top.separator()

    def _pin(self) -> None:
        bags, sketch = self._stage.bags, self._workspace.sketch
        if bags.whole is None:
            bags.layout = None
            self.look(0, PROJECTED_TEXT / CHIP_TEXT if self._stage.top.large else 1)
            return
        room, tree, own = self.box_of(self.rect()).grown(-14 - _ROOM_FOR_NEW_BAGS), bags.whole.tree, bags.own
        drawn = Box.of_points(map(sketch.at, sketch.vertices)).grown(40)

        def wish(bag: int) -> complex:
            """Where it was dropped; or else where its vertices are in the graph, so that the tree's edges are short."""
            if self._gestures.dropped_at is not None:
                return self._gestures.dropped_at
            assert bags.whole
            members = [own.order[bag]] if own and own.order else tree.bags[bag]
            at = sum(sketch.at(bags.whole.keys[v]) for v in members) / max(1, len(members)) - drawn.center
            across, down = at.real / drawn.width, at.imag / drawn.height
            if (drawn.width > drawn.height) != (room.width > room.height):  # long side along long side
                across, down = down, across
            return room.center + complex(across * room.width, down * room.height)

        earlier = self._earlier
        if earlier is None and len(tree.bags) > 1:  # such as a finished tree that is taken up again
            earlier = best_way(bags.whole, Box(0, 0, self.width(), self.height()), _COMFORTABLE_ZOOM)
        if len(tree.bags) > _MOST_BAGS_PINNED:
            bags.layout = bags.whole
        else:
            bags.layout = PinnedLayout(bags.whole, earlier, [wish(bag) for bag in range(len(tree.bags))], room)
        self._keep_in_view()

    def _keep_in_view(self) -> None:
        """While bags are built, the view moves only if one of them would be out of it."""
        if (layout := self._stage.bags.layout) and not self.box_of(self.rect()).contains(layout.extent):
            self.frame(layout.extent, self.zoom, _ROOM_FOR_NEW_BAGS)
        self.fitted = False

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._workspace.builder.on:
            self._keep_in_view()

    def show_all(self) -> None:
        self._overview, self._earlier = True, None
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
            self._pressed_at = None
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
            self.reveal((self._stage.bags.layout or layout).boxes[bag])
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
        if self._stage.bags.own is None:
            self._earlier = None
        self.fit()
        self.update()

    def _follow_mode(self) -> None:
        """The view stays as it is until the bag in question would be out of sight."""
        layout, building = self._stage.bags.layout, self._workspace.builder.on
        bag = next((bag for bag in self._in_question() if bag is not None), None)
        if building != self._building:
            self._building = building
            self._earlier = layout if layout and not layout.hidden else None
            self.fit()
        elif layout and bag is not None and self._pressed_at is None:
            if bag in layout.hidden:
                self.fit()
            elif not self.fitted and self._workspace.runner.under_way:
                self.reveal(layout.boxes[bag].grown(12))
        self.update()
