"""The table of side panels. Each is built when it is first shown."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from importlib import import_module

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtWidgets import QDockWidget, QMainWindow, QTabWidget, QWidget

from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.look import having
from wimp_gui.widgets.tree_panel import TreePanel

_LAYOUT_VERSION = 1


@dataclass(frozen=True)
class Panel:
    name: str
    title: str
    widget: str  # "module.Class" in this package; it takes the workspace
    relevant: Callable[[Workspace], bool] | None = None  # it opens and closes by itself, as this says
    at_start: bool = False
    gives_away: bool = False  # the answer, so that practice hides it


PANELS = (
    Panel("tree", "Tree Decomposition", "tree_panel.TreePanel", at_start=True),
    Panel("vertices", "Vertices", "tables.VertexTable", at_start=True),
    Panel("arcs", "Arcs", "tables.ArcTable", at_start=True),
)


class Docks:
    def __init__(self, window: QMainWindow, workspace: Workspace) -> None:
        self._window, self._workspace = window, workspace
        self._docks: dict[str, QDockWidget] = {}
        self._relevant: set[str] = set()
        self.on_built: Callable[[str, QWidget], None] = lambda name, widget: None
        window.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.North)
        for panel in PANELS:
            dock = self._docks[panel.name] = having(QDockWidget(panel.title, window), objectName=panel.name)
            dock.visibilityChanged.connect(partial(self._shown, panel.name))
            if panel.name != "tree":  # its tab names it
                dock.setTitleBarWidget(QWidget())
        self.tree = TreePanel(workspace)
        self._docks["tree"].setWidget(self.tree)
        workspace.changed.connect(self._follow)

    def widget(self, name: str) -> QWidget:
        dock = self._docks[name]
        if dock.widget() is None:
            module, _, kind = next(panel.widget for panel in PANELS if panel.name == name).partition(".")
            dock.setWidget(getattr(import_module(f"wimp_gui.widgets.{module}"), kind)(self._workspace))
            self.on_built(name, dock.widget())
        return dock.widget()

    def allowed(self, panel: Panel) -> bool:
        return not (panel.gives_away and self._workspace.practicing) and not self._workspace.projecting

    def show(self, name: str) -> None:
        self.widget(name)
        self._docks[name].show()
        self._docks[name].raise_()

    def focus(self, name: str) -> None:
        self.show(name)
        self.widget(name).setFocus()

    def show_only_tree(self) -> None:
        for name, dock in self._docks.items():
            dock.setVisible(name == "tree")
        self._docks["tree"].setFloating(False)

    def resize_side(self, share: float) -> None:
        self._window.resizeDocks([self._docks["tree"]], [int(self._window.width() * share)], Qt.Orientation.Horizontal)

    def reset(self) -> None:
        tree, first, *others = self._docks.values()
        for dock in self._docks.values():
            dock.setFloating(False)
            self._window.removeDockWidget(dock)
        for dock in tree, first:
            self._window.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, dock, Qt.Orientation.Vertical)
        for dock in others:
            self._window.tabifyDockWidget(first, dock)
        for panel in PANELS:
            self._docks[panel.name].setVisible(panel.at_start or panel.name in self._relevant)
        first.raise_()
        self.resize_side(0.33)
        self._window.resizeDocks([tree, first], [290, 340], Qt.Orientation.Vertical)

    def state(self) -> QByteArray:
        return self._window.saveState(_LAYOUT_VERSION)

    def restore(self, state: object) -> None:
        if isinstance(state, QByteArray) and self._window.restoreState(state, _LAYOUT_VERSION):
            for panel in PANELS:
                if panel.relevant:
                    self._docks[panel.name].setVisible(panel.name in self._relevant)

    def _shown(self, name: str, visible: bool) -> None:
        if visible:
            self.widget(name)

    def _follow(self) -> None:
        if self._workspace.projecting:
            return
        for panel in reversed(PANELS):
            dock = self._docks[panel.name]
            if panel.relevant and panel.relevant(self._workspace) != (panel.name in self._relevant):
                self._relevant ^= {panel.name}
                dock.setVisible(panel.name in self._relevant)
                if panel.name in self._relevant and panel is next(other for other in PANELS if other.relevant):
                    self.show(panel.name)
            if not self.allowed(panel):
                dock.hide()
