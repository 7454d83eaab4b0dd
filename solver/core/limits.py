"""What ends a computation early: the clock, memory, a caller who cancels, or a quota of work."""

import gc
import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

DEFAULT_MEMORY_MB = 2048

_WORK_BETWEEN_CHECKS = 1000
_SECONDS_BEFORE_MEMORY_CHECKS = 0.05  # most computations end sooner, and never load the means to measure it
_SECONDS_BETWEEN_MEMORY_CHECKS = 0.01  # long integers can fill 40 MB in this time
_SECONDS_TO_FINISH = 0.5  # half of the second to within which a limit is kept


class LimitReached(Exception):
    """The time or the memory is used up; what was found so far still holds."""

    def __init__(self, limit: str) -> None:
        super().__init__(limit)
        self.limit = limit


class _QuotaSpent(Exception):
    pass


class Limits:
    """Long loops report their work with `spend`, in units of roughly a microsecond, and are ended from there.

    Quotas count work and not time, so a computation that shares its effort by quota is deterministic.
    `poll` is called every few milliseconds, and may raise to cancel.
    """

    def __init__(
        self,
        seconds: float | None = None,
        memory_mb: float | None = DEFAULT_MEMORY_MB,
        poll: Callable[[], None] | None = None,
    ) -> None:
        now = time.perf_counter()
        self.memory_mb = memory_mb
        self.work = 0
        self._deadline = math.inf if seconds is None else now + seconds
        self._poll = poll
        self._next_check = _WORK_BETWEEN_CHECKS
        self._quota_end: float = math.inf
        self._next_memory_check = now + _SECONDS_BEFORE_MEMORY_CHECKS
        self._memory_at_start: float | None = None

    @property
    def seconds_left(self) -> float:
        return max(0.0, self._deadline - time.perf_counter())

    def part(self, share: float) -> "Limits":
        """Limits for one stage of the work, with a share of the time that is left."""
        return self._for(self.seconds_left * share if share else 0)

    def for_finishing(self) -> "Limits":
        """Limits for putting an answer into exact numbers, which has a moment even when the time is up."""
        return self._for(max(self.seconds_left, _SECONDS_TO_FINISH))

    def _for(self, seconds: float) -> "Limits":
        stage = Limits(seconds, self.memory_mb, self._poll)
        stage._memory_at_start = self._memory_at_start  # what earlier stages still hold counts too
        return stage

    def count_memory_from_now(self) -> None:
        """Otherwise it counts from the first check, and leaves out what a long set-up has taken before that."""
        self._memory_taken()

    def spend(self, work: int) -> None:
        self.work += work
        if self.work >= self._next_check:
            self._next_check = self.work + _WORK_BETWEEN_CHECKS
            self.check()
            if self.work >= self._quota_end:
                raise _QuotaSpent

    def check(self) -> None:
        if self._poll:
            self._poll()
        now = time.perf_counter()
        if now >= self._deadline:
            raise LimitReached("time")
        if self.memory_mb is not None and now >= self._next_memory_check:
            self._next_memory_check = now + _SECONDS_BETWEEN_MEMORY_CHECKS
            if self._memory_taken() > self.memory_mb:
                raise LimitReached("memory")

    def _memory_taken(self) -> float:
        """Megabytes gained since the first look, so that the caller's own data does not count."""
        from solver.core.memory import megabytes_held  # here, because most computations end before they need psutil

        megabytes = megabytes_held()
        if self._memory_at_start is None:
            self._memory_at_start = megabytes
        return megabytes - self._memory_at_start

    @contextmanager
    def quota(self, work: int) -> Iterator[None]:
        """Leave the block quietly once it has spent this much work."""
        outer = self._quota_end
        self._quota_end = min(outer, self.work + work)
        try:
            yield
        except _QuotaSpent:
            if self.work >= outer:
                raise
        finally:
            self._quota_end = outer


class _Collector:
    """The process has one garbage collector, so the first block to begin stops it and the last to end restores it."""

    lock = threading.RLock()  # a finalizer or a signal handler may enter a block while its thread holds this
    resting_blocks = 0
    was_enabled = False


@contextmanager
def collector_at_rest() -> Iterator[None]:
    """Tables and drafts hold no cycles, and scanning them for some takes a third of the time. Threads may overlap."""
    with _Collector.lock:
        if not _Collector.resting_blocks:
            _Collector.was_enabled = gc.isenabled()
        _Collector.resting_blocks += 1
    try:
        gc.disable()
        yield
    finally:
        with _Collector.lock:
            _Collector.resting_blocks -= 1
            if not _Collector.resting_blocks and _Collector.was_enabled:
                gc.enable()


class Stoppable:
    """A block that a limit, a failed allocation or Ctrl+C ends quietly; `stopped` then says which."""

    def __init__(self) -> None:
        self.stopped: str | None = None

    def __enter__(self) -> "Stoppable":
        self._rest = collector_at_rest()
        self._rest.__enter__()
        return self

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> bool:
        self._rest.__exit__(None, None, None)
        if isinstance(error, LimitReached):
            self.stopped = error.limit
        elif isinstance(error, MemoryError):
            self.stopped = "memory"
        elif isinstance(error, KeyboardInterrupt):
            self.stopped = "interrupt"
        return self.stopped is not None
