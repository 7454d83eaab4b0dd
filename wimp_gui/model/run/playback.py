"""A run being watched: where the viewer is in it, and how fast that moves. Only its result touches the document."""

import math
import time
from enum import Enum, auto

from PySide6.QtCore import QObject, QTimer, Signal

from solver.core.errors import InputError
from solver.solving.result import Result
from wimp_gui.model.run.run import Run
from wimp_gui.work import jobs
from wimp_gui.work.recorder import Batch, Frame, Request, is_landmark
from wimp_gui.work.worker import Worker

SPEEDS = (0.5, 1, 2, 3, 8, 20, 60, 250, math.inf)  # steps a second
DEFAULT_SPEED = 3

_STEPS_AHEAD = 200  # asked for at once, so that stepping never waits for the worker
_TICK_MS = 25
_SECONDS_GIVEN_WAY = 0.25  # between the frames shown during a drag


class State(Enum):
    IDLE = auto()  # there is no run
    PAUSED = auto()
    PLAYING = auto()  # at a number of steps a second
    FULL_SPEED = auto()  # the algorithm races to its end, and samples are shown
    JUMPING = auto()  # it races to a landmark, and pauses there
    ENDED = auto()  # the viewer is at the last step


_UNDER_WAY = {State.PAUSED, State.PLAYING, State.FULL_SPEED, State.JUMPING}
_MAY_FOLLOW = {
    State.IDLE: {State.PAUSED},
    State.ENDED: {State.IDLE, State.PAUSED},
    **{state: set(State) for state in _UNDER_WAY},
}


class Playback(QObject):
    changed = Signal()  # the frame, or the state
    finished = Signal(object)  # the Run, once the viewer has reached its end
    failed = Signal(object)  # an InputError

    def __init__(self, parent: QObject, worker: Worker) -> None:
        super().__init__(parent)
        self.worker = worker
        self.state = State.IDLE
        self.run: Run | None = None
        self.position = -1  # in the history's frames
        self.speed: float = DEFAULT_SPEED
        self._landmark: str | None = None  # that the algorithm is racing to
        self._steps_ordered = False  # and not yet received
        self._steps_due = 0.0
        self._ticked = self._shown_at = self._way_given_until = 0.0
        self._timer = QTimer(self, interval=_TICK_MS)
        self._timer.timeout.connect(self._tick)

    @property
    def frame(self) -> Frame | None:
        return self.run.history.frames[self.position] if self.run and self.position >= 0 else None

    @property
    def at_end(self) -> bool:
        return self.state is State.ENDED

    @property
    def moving(self) -> bool:
        return self.state in (State.PLAYING, State.FULL_SPEED, State.JUMPING)

    @property
    def _giving_way(self) -> bool:
        return time.perf_counter() < min(self._way_given_until, self._shown_at + _SECONDS_GIVEN_WAY)

    def give_way(self) -> None:
        """The user is dragging something, which matters more than showing every frame."""
        self._way_given_until = time.perf_counter() + _SECONDS_GIVEN_WAY

    def start(self, run: Run, colors: int | None, memory_mb: float, playing: bool) -> None:
        self.stop()
        self.run = run
        self._enter(State.PAUSED)
        self.worker.submit(
            jobs.play,
            *(run.snapshot.graph, run.tree, run.algorithm, colors, memory_mb),
            on_news=self._receive,
            on_done=self._conclude,
            on_error=self._fail,
        )
        self.step()
        if playing:
            self.play()

    def stop(self) -> None:
        if self.run:
            self._enter(State.IDLE)
            self.changed.emit()

    def play(self) -> None:
        if self.state not in _UNDER_WAY:
            return
        if self.speed == math.inf:
            self._race(State.FULL_SPEED, "end")
        else:
            self._enter(State.PLAYING)
            self.changed.emit()

    def pause(self) -> None:
        if self.state in _UNDER_WAY:
            self._enter(State.PAUSED)
            self._steps_due = min(self._steps_due, 1.0 if self.position < 0 else 0.0)
            self.changed.emit()

    def set_speed(self, speed: float) -> None:
        self.speed = speed
        if self.state in (State.PLAYING, State.FULL_SPEED):
            self.play()

    def step(self) -> None:
        if self.moving:
            self.pause()
        if self.state is State.PAUSED:
            self._steps_due = math.floor(self._steps_due) + 1
            self._advance()

    def seek(self, position: int) -> None:
        if self.run and self.run.history.frames:
            self._enter(State.PAUSED)
            self._steps_due = 0.0
            self._go(max(0, min(position, len(self.run.history.frames) - 1)))

    def jump(self, landmark: str) -> None:
        """To the next step that `is_landmark`, or to the end if there is none."""
        if not self.run or self.at_end:
            return
        self.pause()
        frames = self.run.history.frames
        for i in range(self.position + 1, len(frames)):
            if is_landmark(landmark, frames[i].step, frames[i - 1].step if i else None):
                self._go(i)
                return
        self._race(State.JUMPING, landmark)

    def _enter(self, state: State, landmark: str | None = None) -> None:
        """Every transition goes through here, which keeps the timer and the algorithm in step with the state."""
        assert state in _MAY_FOLLOW[self.state], f"{state} cannot follow {self.state}"
        self.state = state
        if state is State.IDLE:
            self.worker.cancel()
            self.run, self.position, self._steps_ordered = None, -1, False
        elif landmark != self._landmark:
            self.worker.say(Request(until=landmark))
            self._steps_ordered = False
        self._landmark = landmark
        if state is State.PLAYING:
            self._ticked = time.perf_counter()
            self._timer.start()
        else:
            self._timer.stop()
        if state not in _UNDER_WAY:
            self._steps_due = 0.0
        if state is State.ENDED and self.run and not self.run.finished:
            self.run.finished = True
            self.finished.emit(self.run)

    def _race(self, state: State, landmark: str) -> None:
        assert self.run
        self._enter(state, landmark)
        self._go(len(self.run.history.frames) - 1)

    def _tick(self) -> None:
        if self._giving_way:
            return
        now = time.perf_counter()
        # When drawing lags, frames are skipped; but time spent waiting is not made up for.
        self._steps_due = min(self._steps_due + (now - self._ticked) * self.speed, 1 + self.speed / 4)
        self._ticked = now
        self._advance()

    def _advance(self) -> None:
        assert self.run
        ahead = len(self.run.history.frames) - 1 - self.position
        steps = min(int(self._steps_due), ahead)
        self._steps_due -= steps
        if steps or (self.run.result and not ahead):
            self._go(self.position + steps)
        else:
            self._order_steps()

    def _order_steps(self) -> None:
        run = self.run
        near_end = run and not run.result and len(run.history.frames) - self.position < _STEPS_AHEAD // 2
        if near_end and not self._steps_ordered and not self._landmark:
            self._steps_ordered = True
            self.worker.say(Request(steps=_STEPS_AHEAD))

    def _go(self, position: int) -> None:
        assert self.run
        self.position, self._shown_at = position, time.perf_counter()
        self._order_steps()
        if self.run.result and position == len(self.run.history.frames) - 1:
            self._enter(State.ENDED)
        self.changed.emit()

    def _receive(self, batch: Batch) -> None:
        assert self.run
        frames, known = self.run.history.frames, len(self.run.history.frames)
        dropped = self.run.history.extend(batch)
        self.position = max(min(0, self.position), self.position - dropped)
        self._steps_ordered = False
        if self._landmark is None:
            self._advance()
            self.changed.emit()
            return
        # Steps that were ordered before the race began may hold the landmark already.
        for i in range(max(1, known - dropped), len(frames)):
            if frames[i].number == frames[i - 1].number + 1 or (batch.arrived and i == len(frames) - 1):
                if is_landmark(self._landmark, frames[i].step, frames[i - 1].step):
                    self._enter(State.PAUSED)
                    self._go(i)
                    return
        if batch.arrived:
            self.worker.say(Request(until=self._landmark))
        if not self._giving_way or self.position <= 0:
            self._go(len(frames) - 1)

    def _conclude(self, result: Result) -> None:
        assert self.run
        self.run.result = result
        if result.stopped == "memory":
            self.worker.recycle()
        if self._landmark:
            self._go(len(self.run.history.frames) - 1)
        else:
            self._advance()

    def _fail(self, error: InputError) -> None:
        self.stop()
        self.failed.emit(error)
