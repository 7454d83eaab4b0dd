"""Reading takes linear time: each written format, at two sizes."""

import time

from benchmarks.solvers import drawing_of
from benchmarks.tools import duration, heading, row
from solver.formats import WRITTEN, read_data


def run() -> None:
    heading("format", "20,000 arcs", "200,000 arcs", "ratio")
    drawings = [drawing_of(f"random n={arcs // 5} arcs={arcs}") for arcs in (20_000, 200_000)]
    for suffix, each in WRITTEN.items():
        times = []
        for drawing in drawings:
            data, start = each.write(drawing).encode(), time.perf_counter()
            read_data(data, suffix)
            times.append(time.perf_counter() - start)
        row(suffix, *map(duration, times), f"{times[1] / times[0]:.1f}")
