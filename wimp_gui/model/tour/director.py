"""Brings the window to a tour's scene, waiting for the decomposition and for the run where it must."""

from PySide6.QtCore import QObject, QTimer, Signal

from solver.decomposition.tree import Decomposition
from wimp_gui.model.tour.tour import Scene
from wimp_gui.model.view.modes.preview import Preview
from wimp_gui.model.view.modes.tour import Touring
from wimp_gui.model.workspace import Workspace


class Director(QObject):
    arrived = Signal(object)  # the Scene
    failed = Signal(str)  # the scene names what is not there

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self.wanted: Scene | None = None  # and not yet in view
        self.tree: Decomposition | None = None  # that the last scene was shown on
        self._run_asked = self._run_seen = False
        # Not at once, since a model that says `changed` may be in the middle of something.
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self._advance)
        workspace.changed.connect(self._wake)
        workspace.runner.starting.connect(self._release_separator)

    def show(self, scene: Scene) -> None:
        workspace, run = self._workspace, self._workspace.playback.run
        self.clear()
        self.wanted, self._run_asked, self._run_seen = scene, False, False
        if scene.step:
            workspace.runner.choose(scene.algorithm, None)
        if not scene.step or (run and (run.history.has_gaps or run.history.dropped)):
            workspace.runner.stop()
        self._advance()

    def clear(self) -> None:
        """Give up the scene, and take off what it pointed out."""
        self.wanted = None
        self._workspace.withdraw()
        self._workspace.stage.bags.choose(None)
        self._workspace.stage.bags.point_at_edge(None)
        self._workspace.stage.push(Touring())

    def _wake(self) -> None:
        if self.wanted:
            self._soon.start()

    def _advance(self) -> None:
        scene, analysis = self.wanted, self._workspace.analysis
        if scene is None:
            return
        if scene.step or scene.bag or scene.separator:
            if analysis.tree is None or (analysis.working and not analysis.settled):  # a narrower one may yet come
                return
            self.tree, bags = analysis.tree, len(analysis.tree.bags)
            if max(scene.bag, scene.separator) > bags:
                self._fail(f"there is no bag {max(scene.bag, scene.separator)}; the last is {bags}")
                return
            if scene.separator - 1 == analysis.tree.root:
                self._fail(f"bag {scene.separator} is the root, so there is no separator above it")
                return
        if not scene.step or self._reach(scene.step):
            self._point_out(scene)

    def _reach(self, step: int) -> bool:
        playback = self._workspace.playback
        run = playback.run
        if run is None:
            if self._run_seen:  # the user has stopped it
                self.wanted = None
            elif not self._run_asked:
                self._run_asked = True
                self._workspace.runner.step()
            return False
        self._run_seen, frames = True, run.history.frames
        if frames and frames[-1].number >= step:
            playback.seek(next(i for i, frame in enumerate(frames) if frame.number >= step))
            return True
        if run.result:
            self._fail(f"there is no step {step:,}; the run ends at {frames[-1].number if frames else 0:,}")
        elif playback.position < len(frames) - 1:
            playback.seek(len(frames) - 1)  # which orders more steps
        return False

    def _point_out(self, scene: Scene) -> None:
        stage, sketch = self._workspace.stage, self._workspace.sketch
        self.wanted = None
        if scene.paint:
            stage.push(Preview({key: scene.paint.get(v.name, v.color) for key, v in sketch.vertices.items()}))
        stage.bags.choose(scene.bag - 1 if scene.bag else None)
        if scene.separator:
            stage.push(Touring(self.tree, scene.separator - 1))
        self.arrived.emit(scene)

    def _release_separator(self) -> None:
        """A run that the user starts needs the canvas for its own marks."""
        if self._workspace.stage.find(Touring):
            self._workspace.stage.push(Touring())

    def _fail(self, reason: str) -> None:
        self.wanted = None
        self.failed.emit(reason)
