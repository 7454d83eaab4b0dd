"""The side panels: as the user has arranged them, or as the mode that is on needs them. A page is built when shown."""

from collections.abc import Callable
from functools import partial
from importlib import import_module

from PySide6.QtCore import QByteArray, Qt, QTimer
from PySide6.QtWidgets import QDockWidget, QHBoxLayout, QMainWindow, QTabBar, QTabWidget, QWidget

from wimp_gui.model.view.modes.projector import Projecting
from wimp_gui.model.view.modes.task import Task
from wimp_gui.model.view.overlay import Right
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.painting.marks import PROJECTED_TEXT
from wimp_gui.widgets.look import column, configured
from wimp_gui.widgets.panels.catalog import PAGES, PANEL_OF, PANELS
from wimp_gui.widgets.panels.tree_panel import TreePanel

_LAYOUT_VERSION = 2
_FIRST_BUILD_MS = 60  # the window is painted first
_SHARE, _MODES_SHARE, _PROJECTED_SHARE = 0.33, 0.38, 0.44  # of the window's width; ledgers need more than lists do
_SCALED = "history", "analysis"  # the other panels that are projected enlarge their own text
_TREE_SHARE, _TREE_SHARE_BESIDE_ROWS = 0.46, 0.58  # of the height; Algorithm 1 has no ledger to make room for


class Docks:
    def __init__(self, area: QMainWindow, workspace: Workspace) -> None:
        self._area, self._workspace = area, workspace
        self._docks: dict[str, QDockWidget] = {}
        self._tabs: dict[str, QTabWidget] = {}  # of the panels with several pages
        self._widgets: dict[str, QWidget] = {}  # by page
        self._in_front: set[str] = set()
        self._building = QTimer(area, singleShot=True, interval=_FIRST_BUILD_MS)
        self._building.timeout.connect(self._build_those_in_front)
        self._needed: tuple[str, ...] | None = None  # the pages that the panels are arranged for
        self._large = False
        self._users_own = QByteArray()  # which a mode only sets aside
        self.on_built: Callable[[str, QWidget], None] = lambda name, widget: None
        area.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.North)
        for panel in PANELS:
            dock = self._docks[panel.name] = configured(QDockWidget(panel.title, area), objectName=panel.name)
            dock.visibilityChanged.connect(partial(self._shown, panel.name))
            if panel.name != "tree":  # its tab names it
                dock.setTitleBarWidget(_no_title())
        self._no_title = _no_title()
        self.tree = self._widgets["tree"] = TreePanel(workspace)
        self._docks["tree"].setWidget(self.tree)
        workspace.changed.connect(self._follow)

    def widget(self, page: str) -> QWidget:
        if page not in self._widgets:
            module, _, kind = PAGES[page].widget.rpartition(".")
            made = getattr(import_module(f"wimp_gui.widgets.panels.{module}"), kind)(self._workspace)
            self._widgets[page], panel = made, PANEL_OF[page]
            if len(panel.pages) == 1:
                self._docks[panel.name].setWidget(made)
            elif holder := self._tabs_of(panel.name).widget(panel.pages.index(PAGES[page])):
                column(holder, made)
            self.on_built(page, made)
        return self._widgets[page]

    def allowed(self, page: str) -> bool:
        task = self._workspace.stage.find(Task)
        if PANEL_OF[page].gives_away and not self._workspace.allows(Right.SOLVER):
            return False
        if self._large:
            return PANEL_OF[page].gives_away
        return page not in ("tree", "answer") or page in (task.panels() if task else ("tree",))

    def show(self, page: str) -> None:
        if self._large:
            self._workspace.stage.push(Projecting(page))
        else:
            self._raise(page)

    def is_open(self, page: str) -> bool:
        return not self._docks[PANEL_OF[page].name].isHidden()

    def toggle(self, page: str) -> None:
        """Bring a page to the front with the focus in it; or close its panel, if that is how it is already."""
        focused, widget = self._area.focusWidget(), self._widgets.get(page)
        if self._large:
            self._workspace.stage.push(Projecting(None if widget and widget.isVisible() else page))
        elif (
            widget
            and PANEL_OF[page].name in self._in_front
            and widget.isVisible()
            and widget.isAncestorOf(focused or self._area)
        ):
            self._docks[PANEL_OF[page].name].hide()
        else:
            self._raise(page)
            self.widget(page).setFocus()

    def close_extras(self) -> None:
        for panel in PANELS:
            if not panel.at_start and panel.name != "answer":
                self._docks[panel.name].hide()

    def reset(self) -> None:
        self._dock_all()
        for panel in PANELS:
            self._docks[panel.name].setVisible(panel.at_start)
        self._docks["vertices"].raise_()
        self._share_room(int(self._area.window().width() * _SHARE))
        if self._needed is not None:
            self._users_own = self._area.saveState(_LAYOUT_VERSION)
            self.arrange()

    def lasting_state(self) -> QByteArray:
        """The user's own arrangement."""
        return self._area.saveState(_LAYOUT_VERSION) if self._needed is None else self._users_own

    def restore(self, state: object) -> None:
        if isinstance(state, QByteArray):
            self._area.restoreState(state, _LAYOUT_VERSION)

    def arrange(self) -> None:
        """For the mode that is on; with none, as the user had them."""
        needed = self._needed
        self._docks["tree"].setTitleBarWidget(None if needed is None else self._no_title)  # type: ignore[arg-type]
        if needed is None:
            self.restore(self._users_own)
            return
        width, wanted = self._side_width(), {PANEL_OF[page].name for page in needed}
        for page in needed:
            self._raise(page)
        for name in self._docks.keys() - wanted:
            self._docks[name].hide()
        least = int(self._area.window().width() * (_PROJECTED_SHARE if self._large else _MODES_SHARE))
        width = least if self._large else max(least, width)
        self._share_room(width)
        # Once more, since the bars that come and go with the mode have yet to take their room.
        QTimer.singleShot(0, self._area, lambda: self._share_room(width) if self._needed is needed else None)
        if "answer" in needed:
            self.widget("answer").setFocus()

    def _raise(self, page: str) -> None:
        panel = PANEL_OF[page]
        self.widget(page)
        if len(panel.pages) > 1:
            self._tabs_of(panel.name).setCurrentIndex(panel.pages.index(PAGES[page]))
        self._docks[panel.name].show()
        self._docks[panel.name].raise_()

    def _tabs_of(self, name: str) -> QTabWidget:
        if name not in self._tabs:
            panel = next(panel for panel in PANELS if panel.name == name)
            tabs = self._tabs[name] = configured(QTabWidget(documentMode=True), accessibleName=panel.title)
            for page in panel.pages:
                tabs.addTab(QWidget(), page.title)
            tabs.currentChanged.connect(lambda index: self.widget(panel.pages[index].name))
            self._docks[name].setWidget(tabs)
        return self._tabs[name]

    def _dock_all(self) -> None:
        tree, first, *others = self._docks.values()
        for dock in self._docks.values():
            dock.setFloating(False)
            self._area.removeDockWidget(dock)
        for dock in tree, first:
            self._area.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, dock, Qt.Orientation.Vertical)
        for dock in others:
            self._area.tabifyDockWidget(first, dock)

    def _side_width(self) -> int:
        tree = self._docks["tree"]
        return tree.width() if tree.isVisible() and not tree.isFloating() else 0

    def _share_room(self, width: int) -> None:
        shown = [dock for dock in self._docks.values() if not dock.isHidden()]
        run = self._workspace.playback.run
        tree = int(self._area.height() * (_TREE_SHARE_BESIDE_ROWS if run and not run.budgeted else _TREE_SHARE))
        heights = [tree if dock.objectName() == "tree" else self._area.height() - tree for dock in shown]
        self._area.resizeDocks(shown, [width] * len(shown), Qt.Orientation.Horizontal)
        self._area.resizeDocks(shown, heights, Qt.Orientation.Vertical)

    def _shown(self, name: str, visible: bool) -> None:
        if visible:
            self._in_front.add(name)
            self._building.start()
        else:
            self._in_front.discard(name)

    def _build_those_in_front(self) -> None:
        """Later, since a new tab is shown for a moment before it falls behind the others."""
        self._building.setInterval(0)
        for tabs in self._area.findChildren(QTabBar):  # Qt makes and remakes these itself
            configured(tabs, elideMode=Qt.TextElideMode.ElideNone, usesScrollButtons=True)
        for panel in PANELS:
            if panel.name in self._in_front:
                self.widget(panel.pages[self._tabs_of(panel.name).currentIndex() if panel.pages[1:] else 0].name)

    def _follow(self) -> None:
        top = self._workspace.stage.top
        needed, resized = top.panels(), top.large != self._large
        if needed != self._needed or resized:
            self._users_own, self._needed, self._large = self.lasting_state(), needed, top.large
            if resized:
                for name, dock in self._docks.items():
                    dock.setStyleSheet(f"font-size: {PROJECTED_TEXT}px" if top.large and name in _SCALED else "")
                self._dock_all()
            self.arrange()
        if not top.allows(Right.SOLVER):
            for panel in PANELS:
                if panel.gives_away:
                    self._docks[panel.name].hide()


def _no_title() -> QWidget:
    """Without a layout its height would be -1, of which Qt 6.9 complains."""
    QHBoxLayout(bar := QWidget()).setContentsMargins(0, 0, 0, 0)
    return bar
