"""The window's handle on a worker thread. Jobs go in, and their reports come back as signals."""

import atexit
import logging
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QObject, QThread, Signal, Slot

from solver.core.errors import InputError
from wimp_gui.work import sharing
from wimp_gui.work.channel import Channel, Job, Kind, Report, Word
from wimp_gui.work.dispatcher import Dispatcher

_LONGEST_CLOSE_MS = 1500  # that a window waits for a thread; one that is still reading a file ends by itself later


class WorkerError(InputError):
    """A job failed through no fault of its input."""


@dataclass
class _Pending:
    channel: Channel
    on_done: Callable[[Any], None]
    on_news: Callable[[Any], None] | None
    on_error: Callable[[InputError], None]


class _WorkerThread(QThread):
    """It has no parent, because Qt aborts when a running thread is deleted with its window."""

    reported = Signal(object)  # a Report
    fell_back = Signal()  # on running the jobs in the thread

    def __init__(self, resident: bool) -> None:
        super().__init__()
        self.setObjectName("worker")
        self.setStackSize(16 * 2**20)  # macOS gives a thread 512 kB, too little for Python's deepest recursion
        self.dispatcher = Dispatcher(self.reported.emit, self.fell_back.emit, resident)
        self.channel: Channel | None = None  # of the latest job
        for thread in [thread for thread in _threads if thread.isFinished()]:
            _threads.remove(thread)
            thread.deleteLater()  # in this thread, and not in whichever next collects the garbage
        _threads.add(self)

    def run(self) -> None:
        self.dispatcher.serve()

    def end(self) -> None:
        if self.channel:
            self.channel.cancel()
        self.dispatcher.end()


_threads: set[_WorkerThread] = set()


@atexit.register
def _join_threads() -> None:
    for thread in _threads:
        thread.end()
        thread.wait()


class Worker(QObject):
    """Runs one job at a time; a new job cancels the old, and a cancelled job is never heard from again."""

    busy_changed = Signal()
    fell_back = Signal()  # no child process can be started
    slowed = Signal(str)  # why hard graphs are solved without compiled code

    def __init__(self, parent: QObject, resident: bool = False) -> None:
        """Only a `resident` worker keeps its child process while it is idle."""
        super().__init__(parent)
        self._resident = resident
        self._thread: _WorkerThread | None = None
        self._pending: _Pending | None = None
        self._tickets = 0
        self._closed = False

    @property
    def busy(self) -> bool:
        return self._pending is not None

    @property
    def pid(self) -> int:
        """Of the child process, or 0 while there is none."""
        return self._thread.dispatcher.pid if self._thread else 0

    def warm(self) -> None:
        """Start the thread and its child now, so that the first job need not wait for them."""
        if self._thread:
            self._thread.dispatcher.prompt()
        elif not self._closed:
            self._thread = _WorkerThread(self._resident)
            self._thread.reported.connect(self._receive)
            self._thread.fell_back.connect(self._fall_back)
            self._thread.start()

    def submit(
        self,
        function: Callable[..., Any],
        *arguments: Any,
        on_done: Callable[[Any], None],
        on_error: Callable[[InputError], None],
        on_news: Callable[[Any], None] | None = None,
    ) -> None:
        """Have `function(channel, *arguments)` called. The arguments must not change afterwards."""
        self.cancel()
        self.warm()
        if self._thread is None:
            return
        self._tickets += 1
        job = Job(self._tickets, function, arguments)
        channel = self._thread.channel = Channel(job, self._thread.reported.emit, sharing.give_way)
        self._pending = _Pending(channel, on_done, on_news, on_error)
        self._thread.dispatcher.take(channel)
        self.busy_changed.emit()

    def say(self, word: Any) -> None:
        if self._pending and self._thread:
            self._pending.channel.hear(Word(word))
            self._thread.dispatcher.prompt()

    def cancel(self) -> None:
        if self._thread and (pending := self._pending):
            self._pending = None
            pending.channel.cancel()
            self._thread.dispatcher.prompt()
            self.busy_changed.emit()

    def recycle(self) -> None:
        """Between jobs, replace the child, which gives its memory back."""
        if self._thread:
            self._thread.dispatcher.recycle()

    def close(self) -> None:
        thread, self._thread, self._pending, self._closed = self._thread, None, None, True
        if thread:
            thread.end()
            thread.wait(_LONGEST_CLOSE_MS)

    @Slot()
    def _fall_back(self) -> None:
        sharing.start_sharing()
        self.fell_back.emit()

    @Slot(object)
    def _receive(self, report: Report) -> None:
        if report.kind is Kind.SLOW:
            self.slowed.emit(report.payload)
            return
        pending = self._pending
        if pending is None or report.ticket != pending.channel.job.ticket:
            return
        if report.kind is Kind.NEWS:
            if pending.on_news:
                pending.on_news(report.payload)
            return
        self._pending = None
        self.busy_changed.emit()
        if report.kind is Kind.DONE:
            pending.on_done(report.payload)
        elif report.kind is Kind.REFUSED:
            pending.on_error(report.payload)
        elif report.kind is Kind.DIED:
            pending.on_error(
                WorkerError("the worker process died, perhaps for lack of memory; a new one takes its place")
            )
        else:
            logging.error("A job failed:\n%s", report.payload)
            pending.on_error(WorkerError(f"the computation failed unexpectedly ({report.payload.splitlines()[-1]})"))


class Workers(QObject):
    """The workers of one window, which end with it."""

    fell_back = Signal()
    slowed = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._all: list[Worker] = []

    def new(self, resident: bool = False) -> Worker:
        """Its thread starts with its first job."""
        worker = Worker(self, resident)
        worker.fell_back.connect(self.fell_back)
        worker.slowed.connect(self.slowed)
        self._all.append(worker)
        return worker

    def close(self) -> None:
        for worker in self._all:
            worker.close()
