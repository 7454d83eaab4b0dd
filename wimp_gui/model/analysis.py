"""What is known of the graph as drawn, found in the background after each edit."""

from __future__ import annotations

from PySide6.QtCore import QObject, QTimer, Signal

from solver.core.errors import InputError
from solver.decomposition.own import Checked, check
from solver.decomposition.tree import Decomposition
from solver.solving.result import Result
from wimp_gui.model.document.document import Document
from wimp_gui.work import questions
from wimp_gui.work.worker import Worker, WorkerError

_ARCS_PER_MILLISECOND_WAITED = 40  # a large graph is not copied for the solver until its edits pause
_MOST_ARCS_AT_ONCE = 400  # copying so few takes a millisecond, and the solver then works while the edit is painted
_SECONDS = 30


class Analysis(QObject):
    """Everything here is about the document's present revision; an edit forgets it at once."""

    changed = Signal()
    tree_changed = Signal()
    failed = Signal(object)

    def __init__(self, document: Document, worker: Worker) -> None:
        super().__init__(document)
        self._document = document
        self.worker = worker
        self.own: Checked | None = None  # the document's decomposition, if it has one
        self.narrowest: Decomposition | None = None
        self._chosen: Decomposition | None = None
        self.least_width = 0  # a proved lower bound on the treewidth
        self.lower, self.lower_by = 0, ""
        self.best: Result | None = None  # holds the best coloring
        self._retried = False
        self._soon = QTimer(self, singleShot=True)
        self._soon.timeout.connect(self._start)
        # A small graph's news comes in a burst. Shown one by one, it would take longer than finding it did.
        self._news: list[questions.Tree | Result] = []
        self._gathering = QTimer(self, singleShot=True, interval=0)
        self._gathering.timeout.connect(self._take_in_news)

    @property
    def tree(self) -> Decomposition | None:
        """The one that the algorithms run on: the user's if that is valid, and otherwise Wimp's."""
        return self.own.tree if self.own and not self.own.faults else self._chosen or self.narrowest

    @property
    def tree_chosen(self) -> bool:
        return self._chosen is not None

    @property
    def treewidth(self) -> int | None:
        """Once it is proved."""
        trees = filter(None, (self.tree, self.narrowest))
        return next((tree.width for tree in trees if tree.width <= self.least_width), None)

    @property
    def working(self) -> bool:
        return self._soon.isActive() or self.worker.busy or bool(self._news)

    @property
    def chi(self) -> int | None:
        return self.lower if self.best and self.best.upper == self.lower else None

    @property
    def settled(self) -> bool:
        return self.chi is not None and self.treewidth is not None

    def persist(self) -> None:
        self._start(None)
        self.changed.emit()

    def forget(self) -> None:
        """Drop, in silence, all that was known of the graph before an edit. `restart` follows."""
        self.own = self.narrowest = self._chosen = self.best = None
        self.least_width = self.lower = 0
        self._retried = False
        self._news.clear()
        self._gathering.stop()

    def restart(self) -> None:
        arcs = len(self._document.sketch.arcs)
        if arcs <= _MOST_ARCS_AT_ONCE:
            self._soon.stop()
            self._start()
        else:
            self._soon.start(arcs // _ARCS_PER_MILLISECOND_WAITED)
            self.worker.cancel()
        self.check_own()

    def check_own(self) -> None:
        self.own = None
        if self._document.sketch.vertices and not (own := self._document.sketch.own_tree).blank:
            snapshot = self._document.snapshot()
            self.own = check(own, snapshot.graph, snapshot.keys)
        self.choose_tree(None)

    def choose_tree(self, tree: Decomposition | None) -> None:
        """In place of the narrowest until the graph changes, such as the same with another root."""
        self._chosen = tree
        self.tree_changed.emit()
        self.changed.emit()

    def learn(self, result: Result) -> None:
        self._note(result)
        self.changed.emit()

    def _note(self, result: Result) -> None:
        if result.lower > self.lower:
            self.lower, self.lower_by = result.lower, result.lower_by
        if len(result.coloring) == len(self._document.sketch.vertices):
            if self.best is None or (result.upper, -result.lower) < (self.best.upper, -self.best.lower):
                self.best = result

    def close(self) -> None:
        self._gathering.stop()
        self._soon.stop()

    def _start(self, seconds: float | None = _SECONDS) -> None:
        graph = self._document.snapshot().graph
        self.worker.submit(
            questions.analyze,
            graph,
            seconds,
            on_news=self._receive,
            on_done=lambda _: self._take_in_news(),
            on_error=self._fail,
        )

    def _receive(self, news: questions.Tree | Result) -> None:
        self._news.append(news)
        self._gathering.start()

    def _take_in_news(self) -> None:
        self._gathering.stop()
        gathered, self._news, earlier = self._news, [], self.narrowest
        for news in gathered:
            if isinstance(news, Result):
                self._note(news)
                continue
            self.least_width = max(self.least_width, news.lower)
            found = news.decomposition
            if found and (self.narrowest is None or found.width < self.narrowest.width):
                self.narrowest = found
        if self.narrowest is not earlier:
            self.tree_changed.emit()
        self.changed.emit()

    def _fail(self, error: InputError) -> None:
        self.failed.emit(error)
        if isinstance(error, WorkerError) and not self._retried:
            self._retried = True
            self._soon.start(0)
        self.changed.emit()
