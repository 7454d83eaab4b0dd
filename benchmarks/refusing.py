"""One refusal, in a process that has loaded nothing else."""

import threading
import time
from contextlib import suppress
from pathlib import Path

import psutil

from benchmarks.tools import peak_megabytes
from solver.core.errors import InputError
from solver.formats import read_file


def refusal(path: Path) -> tuple[float, float, str]:
    """Seconds, peak megabytes with those of a workbook's process, and the message."""
    children = [0.0]

    def watch() -> None:
        while True:
            with suppress(psutil.Error):
                children.extend(child.memory_info().rss / 2**20 for child in psutil.Process().children())
            time.sleep(0.02)

    threading.Thread(target=watch, daemon=True).start()
    start = time.perf_counter()
    try:
        read_file(path)
    except InputError as error:
        return time.perf_counter() - start, peak_megabytes() + max(children), str(error)
    return time.perf_counter() - start, peak_megabytes() + max(children), ""
