"""A worker's child process, seen from the application. Neither end of its pipe ever makes the caller wait."""

import os
import queue
import subprocess
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import IO

from solver.core.children import start_python

_SECONDS_TO_DIE = 1  # after being killed


class Process:
    def __init__(self, hear: Callable[["Process", bytes], None]) -> None:
        """`hear` is called from another thread, at last with no bytes. Raises OSError if no process may be started."""
        self._child = child = start_python(
            "wimp_gui.work.child", stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=None
        )
        self.pid = child.pid
        self._outbox: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        threading.Thread(target=self._read, args=(child.stdout, hear), name="pipe", daemon=True).start()
        threading.Thread(target=self._write, args=(child.stdin,), name="pipe", daemon=True).start()

    def send(self, message: bytes) -> None:
        self._outbox.put(message)

    def memory(self) -> int:
        """Resident bytes; on Windows, those of a launcher and of the child behind it."""
        import psutil  # not during the window's start

        try:
            process = psutil.Process(self.pid)
            return sum(each.memory_info().rss for each in [process, *process.children()])
        except psutil.Error:
            return 0

    def kill(self) -> None:
        """On Windows this may hit only a launcher; the child itself then ends because its pipe closes."""
        self._outbox.put(b"")
        with suppress(OSError, subprocess.TimeoutExpired):
            self._child.kill()
            self._child.wait(_SECONDS_TO_DIE)

    def _read(self, pipe: IO[bytes], hear: Callable[["Process", bytes], None]) -> None:
        with suppress(OSError), pipe:
            while data := os.read(pipe.fileno(), 1 << 20):
                hear(self, data)
        hear(self, b"")

    def _write(self, pipe: IO[bytes]) -> None:
        with suppress(OSError), pipe:
            while message := self._outbox.get():
                pipe.write(message)
                pipe.flush()
