"""Projector mode: the window fills the screen, and loses its menus and tools."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QMainWindow

from wimp_gui.model.view.modes.projector import Projecting
from wimp_gui.model.view.overlay import Level
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.canvas.canvas import Canvas
from wimp_gui.widgets.panels.docks import Docks

_OF_A_RUN = "steps", "code", "plots"
_OF_THE_GRAPH = "bounds", "precision", "compare", "growth"


class Projector:
    def __init__(self, window: QMainWindow, workspace: Workspace, canvas: Canvas, docks: Docks) -> None:
        self._window, self._workspace, self._canvas, self._docks = window, workspace, canvas, docks
        self._state = window.windowState()
        # The panels get their sizes only once the window has its own, which takes the window manager a moment.
        self._settling = QTimer(window, singleShot=True, interval=400)
        self._settling.timeout.connect(docks.arrange)

    def toggle(self) -> None:
        window, stage = self._window, self._workspace.stage
        if stage.find(Projecting):
            window.setWindowState(self._state)
            stage.remove(Level.PROJECTOR)
        else:
            if not self._settling.isActive():
                self._state = window.windowState()
            stage.push(Projecting())
            window.showFullScreen()
        window.menuBar().setVisible(not stage.top.large)
        self._settling.start()
        self._workspace.selection.set()
        self._canvas.fit()
        self._docks.tree.view.fit()
        self._canvas.setFocus()

    def next_panel(self) -> None:
        """Go round the pages that there is something to show on, and then back to the mode's own."""
        shown = self._workspace.stage.find(Projecting)
        pages = [None, *(_OF_A_RUN if self._workspace.playback.run else _OF_THE_GRAPH)]
        at = pages.index(shown.page) if shown and shown.page in pages else 0
        self._workspace.stage.push(Projecting(pages[(at + 1) % len(pages)]))
        self._canvas.setFocus()

    def leave(self) -> None:
        if self._workspace.stage.find(Projecting):
            self.toggle()
