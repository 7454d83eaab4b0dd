"""The models of one window, and the order in which a change passes through them."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from enum import Enum, auto
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal, Slot

from wimp_gui.model.analysis import Analysis
from wimp_gui.model.attempt import Attempt
from wimp_gui.model.builder import Builder
from wimp_gui.model.document import edits
from wimp_gui.model.document.document import Change, Document
from wimp_gui.model.document.lock import LOCKED
from wimp_gui.model.document.selection import Selection
from wimp_gui.model.document.sketch import Sketch
from wimp_gui.model.notices import Notice, Notices
from wimp_gui.model.practice import Practice
from wimp_gui.model.preferences import Preferences
from wimp_gui.model.questionnaire import Questionnaire
from wimp_gui.model.run.playback import Playback
from wimp_gui.model.run.runner import Runner
from wimp_gui.model.view.modes.guessing import Guessing
from wimp_gui.model.view.modes.practice import Practicing
from wimp_gui.model.view.modes.preview import Preview
from wimp_gui.model.view.modes.proof import Argument
from wimp_gui.model.view.modes.run import Running
from wimp_gui.model.view.modes.task import Task, task_for
from wimp_gui.model.view.overlay import Event, Level, Right
from wimp_gui.model.view.stage import Stage
from wimp_gui.model.view.step_view import StepView
from wimp_gui.work.worker import Workers

_PATIENCE_MS = 400  # after which a question that is still open gets a notice


class Tool(Enum):
    """What a plain click or drag on the canvas does. Double clicks and drags from a rim work with any."""

    MOVE = auto()
    VERTEX = auto()
    ARC = auto()


class Workspace(QObject):
    changed = Signal()  # anything at all, for those who only need to look again
    edited = Signal(object)  # a Change that every model has caught up with
    replaced = Signal()

    def __init__(self, preferences: Preferences, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.preferences = preferences
        self.document = Document(self)
        self.notices = Notices(self)
        self.workers = Workers(self)
        self.selection = Selection(self.document)
        self.analysis = Analysis(self.document, self.workers.new(resident=True))
        self.playback = Playback(self, self.workers.new())
        self.stage = Stage(self.document, self.selection, self.analysis)
        self.runner = Runner(self.document, self.analysis, self.playback, self.notices, preferences, self.ask)
        self.builder = Builder(self.document, self.analysis, self.stage, self.runner)
        self.practice = Practice(self.document)
        self.attempt = Attempt(self.document, self.analysis)
        self.questionnaire = Questionnaire(self.document, self.notices)
        self.question_worker = self.workers.new()  # for questions about the graph; an edit withdraws them
        self.last_weight = "0.5"  # as it was typed
        self.tool = Tool.MOVE
        self.draws_edges = False
        # Ends what the user has in progress, before something acts on the document. False if typed text was refused.
        self.settle: Callable[[], bool] = lambda: True
        self._doing = ""
        self._patience = QTimer(self, singleShot=True, interval=_PATIENCE_MS)
        self._patience.timeout.connect(self._say_what_is_going_on)

        self.document.changed.connect(self._follow)
        self.document.replaced.connect(self._start_over)
        self.document.refused.connect(self._say_why_not)
        self.attempt.row_shown.connect(self.stage.refresh)
        self.stage.recolored.connect(partial(self.notices.clear, "preview"))
        self.runner.starting.connect(self._make_way_for_run)
        self.runner.wants_default.connect(self.paint_best)
        self.analysis.changed.connect(self._prepare_for_run)
        self.playback.changed.connect(self._follow_playback)
        self.analysis.failed.connect(partial(self.notices.complain, "worker"))
        self.playback.failed.connect(partial(self.notices.complain, "run"))
        self._catching_up = False
        self._sources = (
            self.document.status_changed,
            self.document.undo_stack.indexChanged,
            self.analysis.changed,
            self.playback.changed,
            self.runner.changed,
            self.notices.changed,
            self.stage.recolored,
            self.stage.marked,
            preferences.changed,
        )
        for signal in self._sources:
            signal.connect(self._relay)

    @property
    def sketch(self) -> Sketch:
        return self.document.sketch

    def allows(self, right: Right) -> bool:
        return self.stage.top.allows(right)

    def may_alter(self) -> bool:
        """Ask before starting on an edit of the graph that the document would refuse. It says why not."""
        if not self.allows(Right.EDIT):
            self._say_why_not(LOCKED)
        return self.allows(Right.EDIT)

    def _say_why_not(self, why: str) -> None:
        self.notices.post("lock", Notice(why, fleeting=True))

    def paint(self, text: str, coloring: Mapping[str, int]) -> None:
        """Give the document a coloring that the solver found."""
        self.runner.stop()
        self.withdraw()
        patch = edits.paint(self.sketch, {self.sketch.key_of[v]: c for v, c in coloring.items()})
        self.document.edit(text, patch, by_solver=True)

    def paint_best(self) -> None:
        if self.analysis.best:
            self.paint("Color by the default solver", self.analysis.best.coloring)

    def ask(self, doing: str, job: Callable[..., Any], *arguments: Any, on_done: Callable[[Any], None]) -> None:
        """Have a question about the graph answered in the background. If that takes a while, say what is going on."""

        def done(answer: Any) -> None:
            self._patience.stop()  # `on_done` may give the worker another job, which this notice is not about
            self.notices.clear("tool")
            on_done(answer)

        self.withdraw()
        self.question_worker.submit(job, *arguments, on_done=done, on_error=partial(self.notices.complain, "tool"))
        self._doing = doing
        self._patience.start()

    def _say_what_is_going_on(self) -> None:
        if self.question_worker.busy:
            self.notices.post("tool", Notice(self._doing, {"Stop": self.withdraw}, on_close=self.withdraw))

    def warm_up(self) -> None:
        self.analysis.worker.warm()

    def withdraw(self) -> None:
        """End whatever a tool is finding out or showing."""
        self.question_worker.cancel()
        self.notices.clear("tool")
        self.stage.remove(Level.ANSWER)

    def use(self, tool: Tool) -> None:
        self.tool = tool
        self.changed.emit()

    def step(self) -> None:
        """Go on with a run by one step. While answers are held back, a step's outcome comes first."""
        guessing = self.stage.find(Guessing)
        if not (guessing and guessing.reveal_step()):
            self.runner.step()

    def escape(self) -> None:
        """Take back the selection and whatever is pointed out; with nothing selected, leave a mode too."""
        if not self.selection:
            if self.playback.at_end and not self.stage.find(Preview):
                self.runner.stop()
            self.stage.end(Event.ESCAPE)
            self.use(Tool.MOVE)
        self.attempt.show_row(None)
        self.selection.set()
        self.withdraw()

    def close(self) -> None:
        """Nothing is heard from here afterwards, not even the undo stack emptying itself as it is deleted."""
        for signal in self._sources:
            signal.disconnect(self._relay)
        self.document.close()
        self.playback.stop()
        self.analysis.close()
        self.workers.close()

    @Slot()
    def _relay(self) -> None:
        if not self._catching_up:
            self.changed.emit()

    @contextmanager
    def _as_one_change(self) -> Iterator[None]:
        """`changed` is held back until all the models match the sketch again."""
        outer, self._catching_up = self._catching_up, True
        try:
            yield
        finally:
            self._catching_up = outer

    def _follow(self, change: Change) -> None:
        stale_proof = change.structural and self.stage.find(Argument)
        with self._as_one_change():
            self.stage.follow(change)
            if change.structural:
                self.analysis.forget()
            self._end(*self._events_of(change))
            if change.structural:
                self.analysis.restart()
            elif change.after.own_tree:
                self.analysis.check_own()
            self.selection.follow(change)
            self.attempt.follow(change)
            if change.after.about:
                self._follow_practice()
            if stale_proof:
                self.notices.post("tool", Notice("The graph has changed, so the proof is put away.", fleeting=True))
        self.edited.emit(change)
        if change.structural or change.recolors or change.after.about or change.after.own_tree:
            self.stage.refresh()
        else:
            self.stage.dirtied.emit()

    def _events_of(self, change: Change) -> list[Event]:
        happened = {
            Event.GRAPH_EDITED: change.structural,
            Event.TREE_EDITED: change.after.own_tree is not None,
            Event.RECOLORED: change.recolors and not self.runner.applying,
            Event.PRACTICE_CHANGED: change.after.about is not None and self.practice.on,
        }
        return [event for event, has_happened in happened.items() if has_happened]

    def _end(self, *events: Event) -> None:
        """End the modes that these events end, and with them the work that was under way for a run or an answer."""
        if events:
            self.stage.end(*events)
            self.runner.stop()
            self.withdraw()

    def _start_over(self) -> None:
        self.practice.forget()
        self.questionnaire.reset()
        with self._as_one_change():
            self.stage.follow(None)
            self.analysis.forget()
            self._end(Event.NEW_DOCUMENT)
            self.analysis.restart()
            self.selection.set()
            self.attempt.reset()
            self._follow_practice()
            self.notices.clear("file", "lock")
        self.replaced.emit()
        self.stage.refresh()

    def _follow_practice(self) -> None:
        """Practice and tasks are saved with the document, so their overlays follow from it."""
        stage, posed, before = self.stage, self.attempt.posed, self.stage.find(Task)
        if posed is not (before and before.posed):
            self.builder.finish()
        if not self.practice.on:
            stage.remove(Level.PRACTICE)
        elif posed is None:
            stage.push(Practicing())
        elif before is None or before.posed is not posed:
            stage.push(task_for(posed, self.attempt, self.document, self.analysis))
            if stage.top.allows(Right.BUILD):
                self.builder.start()

    def _make_way_for_run(self) -> None:
        self.stage.end(Event.RUN_REQUESTED)
        self.withdraw()

    def _prepare_for_run(self) -> None:
        """Someone who edits may soon press Run. Its worker starts only now, lest it delay the answer to the edit."""
        if not self.analysis.working and self.sketch.vertices:
            self.playback.worker.warm()

    def _follow_playback(self) -> None:
        run, frame = self.playback.run, None if self.playback.at_end else self.playback.frame
        shown = self.stage.find(Running)
        if shown and (run is None or frame is not (shown.step and shown.step.frame)):
            self.stage.remove(Level.ANSWER)  # such as a row of the table, which was about another step
        if run is None:
            self.stage.remove(Level.RUN)
        elif shown is None or shown.run is not run or frame is not (shown.step and shown.step.frame):
            self.stage.push(Running(run, StepView(run, frame, self.sketch) if frame else None))
