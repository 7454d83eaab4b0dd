"""The child process: it does one job after another, and ends the moment that its parent is gone."""

import os
import queue
import signal
import sys
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from typing import BinaryIO

import psutil

from solver.portfolio.compiled.library import LIBRARY
from wimp_gui.work.channel import Channel, Job, Kind, Report, Word
from wimp_gui.work.wire import pack, unpack

_SECONDS_BEFORE_COMPILING = 2  # the window's start and its first answer get the processor first


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(OSError, psutil.Error):  # the window comes first
        psutil.Process().nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 5))
    source, output = _take_pipes()

    def send(report: Report) -> None:
        message = pack(report)
        try:
            output.write(message)
            output.flush()
        except OSError:
            os._exit(0)

    for module in "jobs", "questions":  # so that the first job need not wait for them
        import_module(f"wimp_gui.work.{module}")
    waiting: queue.SimpleQueue[Channel] = queue.SimpleQueue()
    threading.Thread(target=_receive, args=(source, waiting, send), daemon=True).start()
    send(Report(0, Kind.READY))
    warming = threading.Timer(_SECONDS_BEFORE_COMPILING, LIBRARY.warm)
    warming.daemon = True
    warming.start()
    while True:
        waiting.get().perform()


def _take_pipes() -> tuple[BinaryIO, BinaryIO]:
    """Move the pipes off the standard descriptors.

    On Windows, loading a DLL such as numpy's asks about standard input, and that waits behind any read of it.
    And whatever a library prints must not get in among the reports.
    """
    pipes = os.fdopen(os.dup(0), "rb", buffering=0), os.fdopen(os.dup(1), "wb")
    nothing = os.open(os.devnull, os.O_RDWR)
    for descriptor in 0, 1:
        os.dup2(nothing, descriptor)
    os.close(nothing)
    sys.stdout = sys.stderr
    return pipes


def _receive(source: BinaryIO, waiting: "queue.SimpleQueue[Channel]", send: Callable[[Report], None]) -> None:
    buffer, channel = bytearray(), None
    try:
        while data := source.read(1 << 16):
            buffer += data
            for message in unpack(buffer):
                if isinstance(message, Job):
                    waiting.put(channel := Channel(message, send))
                elif channel and isinstance(message, Word):
                    channel.hear(message)
                elif channel:
                    channel.cancel()
    except Exception:
        traceback.print_exc()
    finally:
        os._exit(0)


if __name__ == "__main__":
    main()
