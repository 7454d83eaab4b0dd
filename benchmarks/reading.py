"""Reading takes linear time, in every syntax; and a file past a limit is refused soon and in little memory."""

import tempfile
import time
from pathlib import Path

from benchmarks.refusing import refusal
from benchmarks.samples import PAST_LIMITS, SYNTAXES, random_arcs
from benchmarks.tools import duration, heading, isolated, row
from solver.core.errors import InputError
from solver.formats import read_data

_ARCS = 6000  # ten times as many still fit the 65,536 rows of an .xls


def run() -> None:
    growth()
    print()
    limits()


def growth(arcs: int = _ARCS) -> None:
    heading("syntax", f"{arcs:,} arcs", f"{10 * arcs:,} arcs", "ratio")
    graphs = [random_arcs(count) for count in (100, arcs, 10 * arcs)]  # the first loads the reader
    for name, write in SYNTAXES.items():
        try:
            _, usual, large = (_seconds(_as_bytes(write(graph)), len(graph)) for graph in graphs)
        except InputError as error:
            row(name, f"refused: {str(error)[:80]}", "", "")
        else:
            row(name, duration(usual), duration(large), f"{large / usual:.1f}")


def _seconds(data: bytes, arcs: int) -> float:
    start = time.perf_counter()
    found = read_data(data).drawing
    assert len(found.arcs) >= 0.9 * arcs  # a matrix has none on its diagonal
    return time.perf_counter() - start


def limits() -> None:
    heading("limit", "file", "refused in", "peak memory")
    with tempfile.TemporaryDirectory() as scratch:
        for name, make in PAST_LIMITS.items():
            size = (path := Path(scratch, "graph")).write_bytes(_as_bytes(make()))
            seconds, megabytes, message = isolated(refusal, path)
            name += "" if "limit" in message else f" (but: {message.removeprefix(f'{path}: ')[:80] or 'it was read'})"
            row(name, f"{size / 2**20:.1f} MB", duration(seconds), f"{megabytes:.0f} MB")


def _as_bytes(content: str | bytes) -> bytes:
    return content.encode() if isinstance(content, str) else content
