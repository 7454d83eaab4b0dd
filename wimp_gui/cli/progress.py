"""The limits of a long computation, and its progress on standard error."""

import argparse
import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from solver.core.limits import Limits, collector_at_rest

_QUIET_SECONDS = 0.5


class Progress:
    """On a terminal, one line that is rewritten; with --progress, a line for each improvement."""

    def __init__(self, arguments: argparse.Namespace) -> None:
        self._logging, self._text, self._shown = arguments.progress, "working", 0
        live = sys.stderr.isatty() and not self._logging
        self.limits = Limits(arguments.time_limit, arguments.memory_limit, self._redraw if live else None)
        self.limits.count_memory_from_now()
        self._start, self._due = time.perf_counter(), _QUIET_SECONDS

    @classmethod
    @contextmanager
    def of(cls, arguments: argparse.Namespace) -> Iterator["Progress"]:
        progress = cls(arguments)
        try:
            with collector_at_rest():
                yield progress
        finally:
            progress.end()

    def end(self) -> None:
        if self._shown:
            self._overwrite("")

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._start

    def say(self, text: str) -> None:
        self._text = text
        if self._logging:
            print(f"{self.seconds:7.3f} s  {text}", file=sys.stderr)

    def counter(self, doing: str) -> Callable[[int, int], None]:
        return lambda done, total: self.say(f"{doing}, {100 * done // max(1, total)}%")

    def _redraw(self) -> None:
        if self.seconds >= self._due:
            self._due = self.seconds + 0.2
            self._overwrite(f"{self.seconds:.0f} s: {self._text}; Ctrl+C stops")

    def _overwrite(self, line: str) -> None:
        line = line[: shutil.get_terminal_size().columns - 1]
        print(f"\r{line:{self._shown or 1}}\r", end="", file=sys.stderr, flush=True)
        self._shown = len(line)
