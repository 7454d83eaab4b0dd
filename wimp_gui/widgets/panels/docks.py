"""The table of side panels. Each is built when it is first shown."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from importlib import import_module

from PySide6.QtCore import QByteArray, Qt, QTimer
from PySide6.QtWidgets import QDockWidget, QMainWindow, QTabBar, QTabWidget, QWidget

from solver.solving.table import ALGORITHMS
from wimp_gui.model.view.modes.task import Task
from wimp_gui.model.view.overlay import Right
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.look import configured
from wimp_gui.widgets.panels.tree_panel import TreePanel

_LAYOUT_VERSION = 1
_FIRST_BUILD_MS = 60  # the window is painted first
_TASK_SHARE = 0.38  # of the window's width: bags and spends need more than the lists do


@dataclass(frozen=True)
class Panel:
    name: str
    title: str
    widget: str  # "module.Class" in this package; it takes the workspace
    relevant: Callable[[Workspace], bool] | None = None  # it opens and closes by itself, as this says
    at_start: bool = False
    gives_away: bool = False  # the answer, so that practice hides it


def _running(workspace: Workspace) -> bool:
    return workspace.playback.run is not None


def _running_on_tree(workspace: Workspace) -> bool:
    return _running(workspace) and ALGORITHMS[workspace.runner.algorithm].on_tree


PANELS = (
    Panel("tree", "Tree Decomposition", "tree_panel.TreePanel", at_start=True),
    Panel("vertices", "Vertices", "tables.VertexTable", at_start=True),
    Panel("arcs", "Arcs", "arcs_panel.ArcsPanel", at_start=True),
    Panel("code", "Code", "code.CodePanel", _running, gives_away=True),
    Panel("table", "Table", "bag_table.BagTable", _running_on_tree, gives_away=True),
    Panel("plots", "Plots", "plots.Plots", _running, gives_away=True),
    Panel("bounds", "Bounds", "bounds.BoundsPanel", gives_away=True),
    Panel("precision", "Precision", "precision.PrecisionPanel", gives_away=True),
    Panel("compare", "Compare", "compare.ComparePanel", gives_away=True),
    Panel("answer", "Your Table", "answer_panel.AnswerPanel"),
)


class Docks:
    def __init__(self, window: QMainWindow, workspace: Workspace) -> None:
        self._window, self._workspace = window, workspace
        self._docks: dict[str, QDockWidget] = {}
        self._relevant: set[str] = set()
        self._in_front: set[str] = set()
        self._building = QTimer(window, singleShot=True, interval=_FIRST_BUILD_MS)
        self._building.timeout.connect(self._build_those_in_front)
        self._during_runs = "table"  # the panel that comes to the front: the one last looked at
        self._task: Task | None = None  # that the panels are arranged for
        self._before_task = QByteArray()
        self.on_built: Callable[[str, QWidget], None] = lambda name, widget: None
        window.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.North)
        for panel in PANELS:
            dock = self._docks[panel.name] = configured(QDockWidget(panel.title, window), objectName=panel.name)
            dock.visibilityChanged.connect(partial(self._shown, panel.name))
            if panel.name != "tree":  # its tab names it
                dock.setTitleBarWidget(QWidget())
        self._no_title = QWidget()
        self.tree = TreePanel(workspace)
        self._docks["tree"].setWidget(self.tree)
        workspace.changed.connect(self._follow)

    def widget(self, name: str) -> QWidget:
        dock = self._docks[name]
        if dock.widget() is None:
            module, _, kind = next(panel.widget for panel in PANELS if panel.name == name).rpartition(".")
            dock.setWidget(getattr(import_module(f"wimp_gui.widgets.panels.{module}"), kind)(self._workspace))
            self.on_built(name, dock.widget())
        return dock.widget()

    def allowed(self, panel: Panel) -> bool:
        top = self._workspace.stage.top
        if not top.allows(Right.PANELS) or (panel.gives_away and not top.allows(Right.SOLVER)):
            return False
        needed = top.panels()
        return panel.name not in ("tree", "answer") or panel.name in (("tree",) if needed is None else needed)

    def show(self, name: str) -> None:
        self.widget(name)
        self._docks[name].show()
        self._docks[name].raise_()

    def is_open(self, name: str) -> bool:
        return not self._docks[name].isHidden()

    def toggle(self, name: str) -> None:
        """Bring a panel to the front with the focus in it; or close it, if that is how it is already."""
        focused = self._window.focusWidget()
        if name in self._in_front and self.is_open(name) and focused and self._docks[name].isAncestorOf(focused):
            self._docks[name].hide()
        else:
            self.show(name)
            self.widget(name).setFocus()

    def close_extras(self) -> None:
        for panel in PANELS:
            if not panel.at_start and panel.name != "answer":
                self._docks[panel.name].hide()

    def hide_all(self) -> None:
        for dock in self._docks.values():
            dock.hide()

    def project(self, beside: str | None) -> None:
        """Show only the tree, with at most one panel below it, wherever the user had put them."""
        tree, area = self._docks["tree"], Qt.DockWidgetArea.RightDockWidgetArea
        for dock in self._docks.values():
            dock.setFloating(False)
            self._window.removeDockWidget(dock)
        shown = [tree, *([self._docks[beside]] if beside else [])]
        for dock in shown:
            self._window.addDockWidget(area, dock, Qt.Orientation.Vertical)
            self.show(dock.objectName())
        self.resize_side(0.44 if beside else 0.38)
        self._window.resizeDocks(shown, [300, 420][: len(shown)], Qt.Orientation.Vertical)

    def show_title_of_tree(self, shown: bool) -> None:
        self._docks["tree"].setTitleBarWidget(None if shown else self._no_title)  # type: ignore[arg-type]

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
        if self._task:
            self._arrange_for(self._task)

    def state(self) -> QByteArray:
        return self._window.saveState(_LAYOUT_VERSION)

    def lasting_state(self) -> QByteArray:
        """The user's own arrangement, which a task only sets aside."""
        return self._before_task if self._task else self.state()

    def restore(self, state: object) -> None:
        if isinstance(state, QByteArray) and self._window.restoreState(state, _LAYOUT_VERSION):
            for panel in PANELS:
                if panel.relevant:
                    self._docks[panel.name].setVisible(panel.name in self._relevant)

    def _shown(self, name: str, visible: bool) -> None:
        if visible:
            self._in_front.add(name)
            self._building.start()
        else:
            self._in_front.discard(name)

    def _build_those_in_front(self) -> None:
        """Later, since a new tab is shown for a moment before it falls behind the others."""
        self._building.setInterval(0)
        for tabs in self._window.findChildren(QTabBar):  # Qt makes and remakes these itself
            configured(tabs, elideMode=Qt.TextElideMode.ElideNone, usesScrollButtons=True)
        for name in sorted(self._in_front):
            self.widget(name)

    def _follow_task(self) -> None:
        task = self._workspace.stage.find(Task)
        if task is not self._task:
            self._before_task, self._task = self.lasting_state(), task
            if task:
                self._arrange_for(task)
            else:
                self.restore(self._before_task)

    def _arrange_for(self, task: Task) -> None:
        """Just the panels that it needs."""
        needed = task.panels()
        self.hide_all()
        for name in needed:
            self.show(name)
        self.resize_side(_TASK_SHARE)
        if len(needed) > 1:
            self._window.resizeDocks([self._docks[name] for name in needed], [260, 370], Qt.Orientation.Vertical)
            self.widget("answer").setFocus()

    def _follow(self) -> None:
        if not self._workspace.allows(Right.PANELS):
            return
        self._follow_task()
        before, self._relevant = self._relevant, {p.name for p in PANELS if p.relevant and p.relevant(self._workspace)}
        self._during_runs = min(before & self._in_front, default=self._during_runs)
        for panel in PANELS:
            if panel.name in before ^ self._relevant or not self.allowed(panel):
                self._docks[panel.name].setVisible(panel.name in self._relevant and self.allowed(panel))
        if self._relevant and not before:
            self.show(self._during_runs if self._during_runs in self._relevant else "code")
        elif before & {self._during_runs} and not self._relevant:
            self._docks["vertices"].raise_()
