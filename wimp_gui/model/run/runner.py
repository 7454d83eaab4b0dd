"""Starts runs with the user's choices, and puts their results into the document."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Signal

from solver.algorithms.hardness import is_surely_quick
from solver.solving.table import ALGORITHMS
from wimp_gui.model.analysis import Analysis
from wimp_gui.model.document import edits
from wimp_gui.model.document.document import Document
from wimp_gui.model.notices import Buttons, Notice, Notices
from wimp_gui.model.preferences import Preferences
from wimp_gui.model.run.playback import Playback
from wimp_gui.model.run.run import Run
from wimp_gui.work import questions


class Runner(QObject):
    changed = Signal()
    starting = Signal()
    wants_default = Signal()  # the user would rather have the default solver's coloring

    def __init__(
        self,
        document: Document,
        analysis: Analysis,
        playback: Playback,
        notices: Notices,
        preferences: Preferences,
        ask: Callable[..., None],
    ) -> None:
        """`ask` has a job done in the background, as `Workspace.ask` does."""
        super().__init__(document)
        self._document, self._analysis, self._playback = document, analysis, playback
        self._notices, self._preferences, self._ask = notices, preferences, ask
        self.algorithm = "indegree"
        self.colors: int | None = None  # the number to decide, or None to find the fewest
        self.applying = False
        self._waiting: bool | None = None  # whether to play, once the decomposition is there
        self._sizing_up: Run | None = None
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
        self._waiting = self._sizing_up = None
        self._playback.stop()
        self._notices.clear("run")

    def _request(self, playing: bool) -> None:
        self.stop()
        self.starting.emit()
        self._waiting = playing
        self._start_if_ready()

    def _start_if_ready(self) -> None:
        if self._waiting is None or self._analysis.tree is None:
            return
        playing, self._waiting = self._waiting, None
        run = Run(self.algorithm, self._document.snapshot(), self._analysis.tree)
        graph, best = run.snapshot.graph, self._analysis.best
        colors = self.colors or (best.upper if best else run.tree.width + 1)
        if not ALGORITHMS[run.algorithm].on_tree or is_surely_quick(run.algorithm, graph, run.tree, colors):
            self._start(run, playing)
        else:
            self._sizing_up, answered = run, partial(self._sized_up, run, playing)
            self._ask(
                "Sizing up the run…", questions.size_up, graph, run.tree, run.algorithm, self.colors, on_done=answered
            )

    def _sized_up(self, run: Run, playing: bool, warning: str) -> None:
        if run is self._sizing_up and warning:
            buttons: Buttons = {
                "Use the Default Solver": self.wants_default.emit,
                "Run Anyway": partial(self._start, run, playing),
            }
            self._notices.post("run", Notice(warning, buttons))
        elif run is self._sizing_up:
            self._start(run, playing)

    def _start(self, run: Run, playing: bool) -> None:
        self._notices.clear("run")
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
            self._document.edit(
                f"Color by {ALGORITHMS[run.algorithm].title}", edits.paint(sketch, colors), by_solver=True
            )
            self.applying = False
