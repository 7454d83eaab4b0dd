"""A job and its line to the window, which is the same in a child process and in a thread."""

import queue
import traceback
from collections.abc import Callable
from enum import Enum, auto
from typing import Any, NamedTuple

from solver.core.errors import InputError
from solver.core.limits import DEFAULT_MEMORY_MB, Limits
from solver.portfolio.compiled.library import LIBRARY


class Cancelled(BaseException):
    """Not an Exception, so that no handler on the way out takes it for a failure."""


class Kind(Enum):
    READY = auto()  # a child has started
    NEWS = auto()
    SLOW = auto()  # with the reason why there is no compiled code
    DONE = auto()
    REFUSED = auto()  # with an InputError
    FAILED = auto()  # with a traceback
    CANCELLED = auto()
    DIED = auto()  # the child did, during this job


class Report(NamedTuple):
    """What a job sends to the window. Any kind but NEWS and SLOW is its last."""

    ticket: int
    kind: Kind
    payload: Any = None


class Job(NamedTuple):
    """The call `function(channel, *arguments)`. Nobody may change the arguments afterwards."""

    ticket: int
    function: Callable[..., Any]
    arguments: tuple[Any, ...]


class Word(NamedTuple):
    """What the window says to a running job."""

    content: Any


class Cancel(NamedTuple):
    """The window has no more use for the running job."""


class Channel:
    """One thread runs the job; another may `hear` and `cancel` at any time."""

    def __init__(self, job: Job, send: Callable[[Report], None], give_way: Callable[[], None] | None = None) -> None:
        self.job = job
        self.inbox: queue.SimpleQueue[Word | Cancel] = queue.SimpleQueue()
        self.cancelled = False
        self._send, self._give_way = send, give_way
        self._complained = False

    def hear(self, word: Word) -> None:
        self.inbox.put(word)

    def cancel(self) -> None:
        self.cancelled = True
        self.inbox.put(Cancel())

    def perform(self) -> None:
        ticket, function, arguments = self.job
        try:
            self.poll()
            self._send(Report(ticket, Kind.DONE, function(self, *arguments)))
        except Cancelled:
            self._send(Report(ticket, Kind.CANCELLED))
        except InputError as error:
            self._send(Report(ticket, Kind.REFUSED, error))
        except Exception:
            self._send(Report(ticket, Kind.FAILED, traceback.format_exc()))

    def tell(self, news: Any) -> None:
        self._send(Report(self.job.ticket, Kind.NEWS, news))

    def poll(self) -> None:
        if self._give_way:
            self._give_way()
        if self.cancelled:
            raise Cancelled
        if LIBRARY.complaint and not self._complained:
            self._complained = True
            self._send(Report(self.job.ticket, Kind.SLOW, LIBRARY.complaint))

    def listen(self) -> Any:
        """Wait for the window's next word."""
        word = self.inbox.get()
        if isinstance(word, Cancel):
            raise Cancelled
        return word.content

    def limits(self, seconds: float | None = None, memory_mb: float = DEFAULT_MEMORY_MB) -> Limits:
        return Limits(seconds, memory_mb, self.poll)
