"""Turns an algorithm's steps into frames, as many as the viewer asks for. Until it asks, the algorithm waits."""

import time
from array import array
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from solver.core.steps import (
    Attempt,
    Bound,
    DeadEnd,
    Distribute,
    Enter,
    Move,
    Reject,
    Reuse,
    Start,
    Step,
    Store,
    Try,
)
from solver.decomposition.tree import Decomposition
from wimp_gui.picture.painting.tree_figure import BagState

MOST_ROWS_OF_A_BAG = 200
MOST_ROWS = 10_000
MOST_REUSES = 20  # reported for one row

_SECONDS_BETWEEN_SAMPLES = 1 / 25
_CELLS_KEPT_WHOLE = 100_000  # when rushing, every step is kept until steps × vertices reaches this
_MOST_STEPS_KEPT_WHOLE = 2000


class Frame(NamedTuple):
    """One step, with all that its picture needs."""

    number: int
    step: Step
    colors: bytes  # the algorithm's working colors, as an array of "H"
    bag_states: bytes  # true of the open bags and their children; below those it is out of date
    rows: bytes  # the size of each bag's table, as an array of "I"
    visits: bytes  # the states visited at each bag in the whole run, as an array of "Q"
    work: int  # the states visited with this number of colors
    saved: int  # the states that reused rows stand for
    attempt: int  # the number of colors being tried
    previous: Step | None  # the step before, even if that got no frame
    caller: Step | None  # of a reused row: the last step of the call that asks for it
    retry: bool  # the step's vertex has just given up another color, and all that followed from that one

    def coloring(self) -> list[int]:
        return array("H", self.colors).tolist()

    def states_visited(self) -> list[int]:
        return array("Q", self.visits).tolist()

    def table_sizes(self) -> list[int]:
        return array("I", self.rows).tolist()


class Request(NamedTuple):
    """Either a number of further steps, or a rush until a landmark (or to the end, with "end")."""

    steps: int = 0
    until: str | None = None


@dataclass
class Batch:
    frames: list[Frame] = field(default_factory=list)
    table_events: list[tuple[int, int, Store | Reuse]] = field(default_factory=list)  # number, attempt, step
    bounds: list[tuple[int, Bound]] = field(default_factory=list)  # number, step
    clashes: list[tuple[int, int]] = field(default_factory=list)  # number, same-colored edges
    arrived: bool = False  # the last frame is the landmark


def is_landmark(until: str, step: Step, previous: Step | None) -> bool:
    if until == "bag":
        return step.bag >= 0 and (previous is None or previous.bag != step.bag)
    if until == "rejection" and isinstance(step, Distribute):
        return not step.kept
    return isinstance(step, {"rejection": (Reject, DeadEnd), "colors": (Attempt,), "reuse": (Reuse,)}.get(until, ()))


class Recorder:
    def __init__(
        self, tree: Decomposition, send: Callable[[Batch], None], receive: Callable[[bool], Request | None]
    ) -> None:
        """`receive(wait)` gives the viewer's next request."""
        self._tree, self._send, self._receive = tree, send, receive
        self._batch = Batch()
        self._number = self._attempt = self._steps_owed = self._kept_whole = 0
        self._until: str | None = None
        self._previous: Step | None = None
        self._unsent: list[int] | None = None  # the colors of the last step, if it got no frame
        self._states = bytearray(len(tree.bags))
        self._rows = array("I", bytes(4 * len(tree.bags)))
        self._visits = array("Q", bytes(8 * len(tree.bags)))
        self._work = self._saved = 0
        self._before: Step | None = None  # the step before `_previous`
        self._latest: list[Step | None] = [None] * len(tree.bags)  # of each bag's call
        self._tried: list[list[int]] = [[] for _ in tree.bags]  # the vertices that each call has colored, in order
        self._retry = False
        self._reuses: dict[tuple[int, int, tuple[int, ...]], int] = {}
        self._sampled = time.perf_counter()

    def __call__(self, step: Step, color: list[int]) -> None:
        while not self._steps_owed and not self._until:
            self._wait()
        self._number += 1
        self._track(step)
        previous = self._before = self._previous
        self._previous, self._unsent = step, color
        if not self._until:
            self._steps_owed -= 1
            self._keep(step, color)
        elif self._until != "end" and is_landmark(self._until, step, previous):
            self._until, self._batch.arrived = None, True
            self._keep(step, color)
        else:
            due = time.perf_counter() - self._sampled >= _SECONDS_BETWEEN_SAMPLES
            if due or self._kept_whole > 0:
                self._kept_whole -= 1
                self._keep(step, color)
            if due:
                self._flush()
                self._take(self._receive(False), len(color))

    def finish(self) -> None:
        if self._previous and self._unsent is not None:
            self._keep(self._previous, self._unsent)
        self._flush()

    def _wait(self) -> None:
        self._flush()
        request = self._receive(True)
        self._sampled = time.perf_counter()
        self._take(request, len(self._states))

    def _take(self, request: Request | None, size: int) -> None:
        if request:
            self._steps_owed, self._until = request
            self._kept_whole = min(_MOST_STEPS_KEPT_WHOLE, _CELLS_KEPT_WHOLE // (size + 1))

    def _flush(self) -> None:
        if self._batch.frames:
            self._send(self._batch)
            self._batch = Batch()
        self._sampled = time.perf_counter()

    def _keep(self, step: Step, color: list[int]) -> None:
        self._unsent = None
        picture = array("H", color).tobytes(), bytes(self._states), self._rows.tobytes(), self._visits.tobytes()
        caller = self._latest[self._tree.parent[step.bag]] if isinstance(step, Reuse) else None
        counts, retry = (self._work, self._saved, self._attempt), self._retry and isinstance(step, Try | Reject)
        self._batch.frames.append(Frame(self._number, step, *picture, *counts, self._before, caller, retry))

    def _track(self, step: Step) -> None:
        bag = step.bag
        if isinstance(step, Try | Reject):
            self._work += 1
            if bag >= 0:
                self._visits[bag] += 1
                self._reopen_children(bag)
                self._track_try(step)
        elif isinstance(step, Distribute):
            self._latest[bag] = step
            self._work += step.visited
            self._visits[bag] += step.visited
        elif isinstance(step, Store | Reuse):
            self._states[bag] = BagState.SOLVED if step.solvable else BagState.FAILED
            self._saved += step.saved if isinstance(step, Reuse) else 0
            self._track_table(step)
        elif isinstance(step, Enter):
            self._states[bag], self._latest[bag], self._tried[bag] = BagState.OPEN, step, []
            self._reopen_children(bag)
        elif isinstance(step, Attempt):
            self._work = self._saved = 0
            self._attempt, self._states = step.colors, bytearray(len(self._states))
            self._rows = array("I", bytes(4 * len(self._states)))
        elif isinstance(step, DeadEnd):
            self._work += 1
        elif isinstance(step, Start | Move):
            self._batch.clashes.append((self._number, step.clashes))
        elif isinstance(step, Bound):
            self._batch.bounds.append((self._number, step))

    def _track_try(self, step: Try | Reject) -> None:
        tried = self._tried[step.bag]
        self._latest[step.bag], self._retry = step, step.vertex in tried
        if self._retry:
            del tried[tried.index(step.vertex) :]
        tried.append(step.vertex)

    def _reopen_children(self, bag: int) -> None:
        """What the children answered was about other colors."""
        for child in self._tree.children[bag]:
            self._states[child] = BagState.WAITING

    def _track_table(self, step: Store | Reuse) -> None:
        row = self._attempt, step.bag, step.key
        if isinstance(step, Store):
            self._rows[step.bag] += 1
            if self._rows[step.bag] > MOST_ROWS_OF_A_BAG or len(self._reuses) >= MOST_ROWS:
                return
            self._reuses[row] = 0
        elif self._reuses.get(row, MOST_REUSES) < MOST_REUSES:
            self._reuses[row] += 1
        else:
            return
        self._batch.table_events.append((self._number, self._attempt, step))
