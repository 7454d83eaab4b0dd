"""Starts runs with the user's choices, and puts their results into the document."""

from PySide6.QtCore import QObject, Signal

from solver.algorithms import ALGORITHMS
from wimp_gui.model import edits
from wimp_gui.model.analysis import Analysis
from wimp_gui.model.document import Document
from wimp_gui.model.notices import Notice, Notices
from wimp_gui.model.playback import Playback, Run
from wimp_gui.model.preferences import Preferences


class Runner(QObject):
    changed = Signal()

    def __init__(
        self, document: Document, analysis: Analysis, playback: Playback, notices: Notices, preferences: Preferences
    ) -> None:
        super().__init__(document)
        self._document, self._analysis, self._playback = document, analysis, playback
        self._notices, self._preferences = notices, preferences
        self.algorithm = "indegree"
        self.colors: int | None = None  # the number to decide, or None to find the fewest
        self.applying = False
        self._waiting: bool | None = None  # whether to play, once the decomposition is there
        analysis.tree_changed.connect(self._start_if_ready)
        playback.finished.connect(self._apply)

    @property
    def under_way(self) -> bool:
        return self._playback.run is not None and not self._playback.at_end

    def choose(self, algorithm: str, colors: int | None) -> None:
        if (algorithm, colors) != (self.algorithm, self.colors):
            self.stop()
            self.algorithm, self.colors = algorithm, colors
            self.changed.emit()

    def run(self) -> None:
        if self.under_way:
            self._playback.play()
        else:
            self._request(playing=True)

    def step(self) -> None:
        if self.under_way:
            self._playback.step()
        elif self._playback.run is None:
            self._request(playing=False)

    def stop(self) -> None:
        self._waiting = None
        self._playback.stop()
        self._notices.clear("run")

    def _request(self, playing: bool) -> None:
        self.stop()
        self._waiting = playing
        self._start_if_ready()

    def _start_if_ready(self) -> None:
        if self._waiting is None or self._analysis.tree is None:
            return
        playing, self._waiting = self._waiting, None
        self._start(Run(self.algorithm, self._document.snapshot(), self._analysis.tree), playing)

    def _start(self, run: Run, playing: bool) -> None:
        self._playback.start(run, self.colors, self._preferences.memory_mb, playing)

    def _apply(self, run: Run) -> None:
        result = run.result
        assert result
        self._analysis.learn(result)
        if result.stopped:
            self._notices.post("run", Notice(result.message, error=True))
        elif result.status in ("optimal", "feasible"):
            sketch = self._document.sketch
            colors = {sketch.key_of[name]: color for name, color in result.coloring.items()}
            self.applying = True
            self._document.edit(f"Color by {ALGORITHMS[run.algorithm].title}", edits.paint(sketch, colors))
            self.applying = False
