"""Projector mode: full screen, with the canvas, the decomposition, the sentence, and the table or the code."""

from collections.abc import Sequence

from PySide6.QtCore import QByteArray, QPoint, QTimer
from PySide6.QtWidgets import QMainWindow, QToolTip, QWidget

from wimp_gui.model.view.modes.projector import Projecting
from wimp_gui.model.view.modes.proof import Argument
from wimp_gui.model.view.overlay import Level, Right
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.canvas.canvas import Canvas
from wimp_gui.widgets.panels.docks import Docks

_BESIDE = None, "table", "code"
_KEYS, _KEYS_MILLISECONDS = "Tab shows the table or the code. Esc leaves.", 4000


class Projector:
    def __init__(self, window: QMainWindow, workspace: Workspace, canvas: Canvas, docks: Docks) -> None:
        self._window, self._workspace, self._canvas, self._docks = window, workspace, canvas, docks
        self.bars: Sequence[QWidget] = ()  # hidden meanwhile
        self._panels, self._state = QByteArray(), window.windowState()
        # The panels get their sizes back only once the window has its own, which takes the window manager a moment.
        self._settling = QTimer(window, singleShot=True, interval=400)
        self._settling.timeout.connect(lambda: docks.restore(self._panels))
        self._arriving = QTimer(window, singleShot=True, interval=400)
        self._arriving.timeout.connect(self._arrive)
        self._beside: str | None = None
        self._arguing = False
        workspace.changed.connect(self._follow_argument)

    def toggle(self) -> None:
        window, workspace, docks = self._window, self._workspace, self._docks
        on = workspace.stage.find(Projecting) is None
        if on:
            workspace.stage.push(Projecting())
        else:
            workspace.stage.remove(Level.PROJECTOR)
        if on and not self._settling.isActive():
            self._panels, self._state = docks.state(), window.windowState()
        docks.show_title_of_tree(not on)
        for bar in self.bars:
            bar.setVisible(not on)
        if on:
            self._settling.stop()
            window.showFullScreen()
            self._place_panels()
            self._arriving.start()
        else:
            self._arriving.stop()
            window.setWindowState(self._state)
            docks.restore(self._panels)
            self._settling.start()
        workspace.selection.set()
        workspace.stage.repaint()
        self._canvas.fit()
        docks.tree.view.fit()
        self._canvas.setFocus()

    def _follow_argument(self) -> None:
        before, self._arguing = self._arguing, self._workspace.stage.find(Argument) is not None
        if self._arguing != before and self._workspace.stage.top.large:
            self._place_panels()

    def _place_panels(self) -> None:
        """A proof has the whole screen, and so has a task that needs no panel."""
        needed = self._workspace.stage.top.panels()
        self._docks.project(self._beside if needed is None else "answer" if "answer" in needed else None)
        if self._arguing or needed == ():
            self._docks.hide_all()

    def _arrive(self) -> None:
        self._place_panels()
        if self._workspace.allows(Right.EDIT):
            QToolTip.showText(self._canvas.mapToGlobal(QPoint(8, 0)), _KEYS, msecShowTime=_KEYS_MILLISECONDS)

    def next_panel(self) -> None:
        self._beside = _BESIDE[(_BESIDE.index(self._beside) + 1) % len(_BESIDE)]
        self._place_panels()
        self._canvas.setFocus()

    def leave(self) -> None:
        if self._workspace.stage.top.large:
            self.toggle()
