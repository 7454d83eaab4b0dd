"""What lives in a worker's thread: its jobs, and the pipe to the child process that computes them.

A child can be killed and held to a memory limit, and does not hold up the painting. Where none can be started, as on
a locked-down machine, the thread computes.

Nothing here may be a QObject, not even a QProcess. Connecting one takes a lock of Qt's while this thread holds
Python's, and deleting a widget takes the two in the other order: now and then, both threads would freeze.
"""

import logging
import queue
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from enum import Enum, auto
from functools import partial

from wimp_gui.work.channel import Channel, Kind, Report
from wimp_gui.work.process import Process
from wimp_gui.work.wire import pack, unpack

_GRACE = 0.5  # seconds for a cancelled job to end by itself
_LONGEST_START = 30  # seconds; a virus scanner can make a first start take many
IDLE_SECONDS = 20.0  # a longer pause than those between the clicks of one piece of work; a new child takes 0.2 s
_MOST_IDLE_BYTES = 120 * 2**20  # a resident child that a large graph has left larger than this is replaced
_MOST_FAILED_STARTS = 2  # one may be an accident


class _Child(Enum):
    NONE = auto()
    STARTING = auto()
    READY = auto()
    IMPOSSIBLE = auto()


class Dispatcher:
    """One thread calls `serve`. The other public methods may be called from any, and only leave it a message."""

    def __init__(self, report: Callable[[Report], None], fall_back: Callable[[], None], resident: bool) -> None:
        """A `resident` worker always has a child ready; any other lets its child end when it has been idle a while."""
        self._resident = resident
        self.pid = 0
        self._report, self._fall_back = report, fall_back
        self._calls: queue.SimpleQueue[Callable[[], None]] = queue.SimpleQueue()
        self._ended = False
        self._child = _Child.NONE
        self._process: Process | None = None
        self._buffer = bytearray()
        self._failed_starts = 0
        self._waiting: Channel | None = None
        self._running: Channel | None = None  # in the child
        self._deadline: float | None = None  # by which the child must have started, or have given up its job

    def take(self, channel: Channel) -> None:
        """The job before it has been cancelled."""
        self._calls.put(partial(self._take, channel))

    def prompt(self) -> None:
        """The window has said something to the job, has cancelled it, or wants a child to be ready."""
        self._calls.put(self._proceed)

    def recycle(self) -> None:
        """Replace the child, which also gives its memory back."""
        self._calls.put(self._end_child)
        self.prompt()

    def end(self) -> None:
        self._ended = True
        self.prompt()

    def serve(self) -> None:
        call: Callable[[], None] = self._proceed
        while not self._ended:
            try:
                call()
            except Exception:  # such as a report that cannot be unpickled
                logging.exception("A worker failed.")
                self._calls.put(self._died)
            call = self._next_call()
        self._end_child()

    def _next_call(self) -> Callable[[], None]:
        idle = self._child is _Child.READY and not self._running
        left = IDLE_SECONDS if idle else None if self._deadline is None else self._deadline - time.monotonic()
        with suppress(queue.Empty):
            if left is None or left > 0:
                return self._calls.get(timeout=left)
        return self._rest if idle else self._give_up_on_child

    def _rest(self) -> None:
        """Give back the memory of a child that has nothing to do."""
        if not self._resident:
            self._end_child()
        elif self._process and self._process.memory() > _MOST_IDLE_BYTES:
            self._end_child()
            self._proceed()

    def _take(self, channel: Channel) -> None:
        self._waiting = channel
        self._proceed()

    def _proceed(self) -> None:
        """Do whatever is due: start a child, hand it the waiting job, or pass on what the window has said."""
        if self._child is _Child.NONE:
            self._start_child()
        if self._child is _Child.STARTING:
            return
        if self._waiting and not self._running:
            channel, self._waiting = self._waiting, None
            if self._child is _Child.IMPOSSIBLE:
                channel.perform()
            elif not channel.cancelled:
                self._hand_over(channel)
        while self._process and self._running and not self._running.inbox.empty():
            self._process.send(pack(self._running.inbox.get()))
            if self._running.cancelled and self._deadline is None:
                self._deadline = time.monotonic() + _GRACE

    def _start_child(self) -> None:
        self._child, self._deadline = _Child.STARTING, time.monotonic() + _LONGEST_START
        try:
            self._process = Process(lambda process, data: self._calls.put(partial(self._read, process, data)))
            self.pid = self._process.pid
        except (OSError, RuntimeError):  # the latter if no thread is to be had
            self._deadline = time.monotonic()

    def _end_child(self) -> None:
        process, self._process, self._running, self._deadline = self._process, None, None, None
        self._buffer, self.pid = bytearray(), 0
        if self._child is not _Child.IMPOSSIBLE:
            self._child = _Child.NONE
        if process:
            process.kill()

    def _hand_over(self, channel: Channel) -> None:
        assert self._process
        try:
            self._process.send(pack(channel.job))
            self._running = channel
        except Exception:
            self._report(Report(channel.job.ticket, Kind.FAILED, traceback.format_exc()))

    def _read(self, process: Process, data: bytes) -> None:
        if process is not self._process:
            return
        if not data:
            self._died()
            return
        self._buffer += data
        for report in unpack(self._buffer):
            if report.kind is Kind.READY:
                self._child, self._failed_starts = _Child.READY, 0
            elif self._running and not self._running.cancelled:
                self._report(report)
            if report.kind not in (Kind.NEWS, Kind.SLOW):
                self._running = self._deadline = None
        self._proceed()

    def _died(self) -> None:
        if self._running:
            self._report(Report(self._running.job.ticket, Kind.DIED))
        logging.warning("A worker process ended unexpectedly.")
        self._give_up_on_child()

    def _give_up_on_child(self) -> None:
        self._failed_starts += self._child is _Child.STARTING
        self._end_child()
        if self._failed_starts >= _MOST_FAILED_STARTS:
            self._child = _Child.IMPOSSIBLE
            self._fall_back()
        if self._waiting or self._failed_starts:
            self._proceed()
