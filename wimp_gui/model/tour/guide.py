"""A tour being taken: which stop, what the student has answered, and whose graph is in the window."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from solver.drawings.drawing import Drawing
from wimp_gui.model.document.sketch import Sketch
from wimp_gui.model.notices import Notice
from wimp_gui.model.tour.director import Director
from wimp_gui.model.tour.judging import mistake
from wimp_gui.model.tour.tour import Choose, Color, Scene, Stop, Tour
from wimp_gui.model.view.overlay import Level
from wimp_gui.model.workspace import Workspace


class _Opened(NamedTuple):
    """The tour's graph, as it came into the window."""

    source: Drawing
    sketch: Sketch
    revision: int
    drawing: Drawing


class Guide(QObject):
    changed = Signal()
    moved = Signal()  # to a stop, or to the start of the same one
    panel_wanted = Signal(str)

    def __init__(self, workspace: Workspace, start_from: Callable[[Drawing, str], bool]) -> None:
        """`start_from` opens a graph, unless the user would rather keep unsaved work."""
        super().__init__(workspace)
        self._workspace, self._start_from = workspace, start_from
        self.director = Director(workspace)
        self.tour: Tour | None = None
        self.index = 0
        self.solved = False
        self.mistake = ""
        self._opened: _Opened | None = None
        self.director.arrived.connect(self._arrived)
        self.director.failed.connect(self._failed)
        workspace.changed.connect(self._give_way)

    @property
    def stop(self) -> Stop | None:
        return self.tour.stops[self.index] if self.tour else None

    @property
    def strayed(self) -> bool:
        """Whether the window shows another graph or step than the stop speaks of."""
        stop, playback = self.stop, self._workspace.playback
        if stop is None or self.director.wanted:
            return False
        scene = stop.then if self.solved else stop.scene
        step = playback.frame.number if playback.frame else 0
        other_run = playback.run is not None and playback.run.algorithm != scene.algorithm
        return not self._intact or step != scene.step or other_run

    @property
    def _same_graph(self) -> bool:
        opened, document = self._opened, self._workspace.document
        return opened is not None and document.sketch is opened.sketch and document.revision == opened.revision

    @property
    def _intact(self) -> bool:
        return self._same_graph and self.director.tree in (None, self._workspace.analysis.tree)

    def start(self, tour: Tour) -> None:
        self._go(tour, 0)

    def move(self, by: int) -> None:
        """By 0 to set the stop up again. Past the last stop the tour ends."""
        if self.tour and 0 <= self.index + by < len(self.tour.stops):
            self._go(self.tour, self.index + by)
        elif by > 0:
            self.leave()

    def leave(self) -> None:
        """The graph and the run stay, to be played with."""
        self.tour = self._opened = None
        self.director.clear()
        self._workspace.stage.remove(Level.TOUR)
        self.changed.emit()

    def choose(self, choice: int) -> None:
        if self.stop and isinstance(task := self.stop.task, Choose):
            self._judged("" if choice == task.right else task.choices[choice].reason)

    def check(self) -> None:
        task, workspace = self.stop.task if self.stop else None, self._workspace
        if task is None or isinstance(task, Choose):
            return
        if self._same_graph:
            self._judged(mistake(task, workspace.sketch, workspace.selection.vertices))
        else:
            self._judged("This is no longer the graph of the question. Show Again brings that back.")

    def _judged(self, reason: str) -> None:
        self.mistake, self.solved = reason, not reason
        if self.solved and self.stop and self._intact and self.stop.then != self.stop.scene:
            self._workspace.selection.set()
            self.director.show(self.stop.then)
        self.changed.emit()

    def _go(self, tour: Tour, index: int) -> None:
        stop = tour.stops[index]
        if not self._open(stop.drawing):
            return
        self.tour, self.index, self.solved, self.mistake = tour, index, False, ""
        self._workspace.notices.clear("tour")
        self._workspace.selection.set()
        self.director.show(stop.scene)
        self.changed.emit()
        self.moved.emit()

    def _open(self, source: Drawing) -> bool:
        document, opened = self._workspace.document, self._opened
        if opened and opened.source is source and self._intact:
            if document.sketch.drawing().colors() == opened.drawing.colors():
                return True
        if self._holds_no_work():
            document.undo_stack.setClean()
        if not self._start_from(source, source.about.title):
            return False
        self._opened = _Opened(source, document.sketch, document.revision, document.sketch.drawing())
        self.director.tree = None
        return True

    def _holds_no_work(self) -> bool:
        """The tour's own graph is not worth a question if only the solver, or the task of this stop, has colored it."""
        document, opened = self._workspace.document, self._opened
        if opened is None or document.sketch is not opened.sketch or document.path:
            return False
        asked_to_color = self.stop is not None and isinstance(self.stop.task, Color)
        only_colored = document.sketch.drawing().colored({}) == opened.drawing.colored({})
        return not document.edited_by_hand or (asked_to_color and only_colored)

    def _give_way(self) -> None:
        """A scene that is still on its way is not laid over a graph that it was not meant for."""
        if not self._same_graph:
            self.director.wanted = None

    def _arrived(self, scene: Scene) -> None:
        if scene.panel:
            self.panel_wanted.emit(scene.panel)
        self.changed.emit()

    def _failed(self, reason: str) -> None:
        self._workspace.notices.post("tour", Notice(f"Stop {self.index + 1} of the tour: {reason}.", error=True))
