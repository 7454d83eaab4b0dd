"""Each verb on graphs whose exact arithmetic is long, with its time and memory as ratios to the limits."""

import io
import random
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import redirect_stderr, redirect_stdout
from fractions import Fraction
from importlib import import_module
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

from benchmarks.tools import heading, isolated, peak_megabytes, row
from solver.drawings.drawing import Arc, Drawing, Vertex
from wimp_gui.cli import common, main

SECONDS, MEGABYTES = 2, 500
VERBS = (
    "solve",
    "solve --algorithm indegree",
    "solve --algorithm precision",
    "solve --algorithm search",
    "solve --algorithm max-degree",
    "solve --count",
    "solve --bits 8",
    "bounds",
    "decompose",
    "threshold --colors 2",
    "prove",
    "check --json",
)

Arcs = Iterator[tuple[str, str, Fraction]]


class Use(NamedTuple):
    seconds: float
    megabytes: float
    refused: bool


def _long_weight(rng: random.Random, at_most: Fraction) -> Fraction:
    bottom = rng.randrange(10**199, 10**200)
    return Fraction(rng.randrange(1, int(bottom * at_most)), bottom)


def hub() -> Arcs:
    return ((f"v{i}", "hub", Fraction(1, i + 2)) for i in range(99_999))


def long_hub() -> Arcs:
    rng = random.Random(0)
    return ((f"v{i}", "hub", _long_weight(rng, Fraction(1, 100))) for i in range(20_000))


def complete(n: int) -> Arcs:
    rng = random.Random(0)
    return ((f"v{u}", f"v{v}", _long_weight(rng, Fraction(1))) for u in range(n) for v in range(n) if u != v)


def path() -> Arcs:
    return ((f"v{i}", f"v{i + 1}", Fraction(1, i + 1)) for i in range(99_999))


def ties() -> Arcs:
    """Complete, and any three arcs into a vertex add up to a hair above or below 1."""
    rng = random.Random(0)
    for u, v, weight in complete(60):
        yield u, v, Fraction(weight.denominator // 3 + rng.randint(0, 1), weight.denominator)


def star() -> Arcs:
    for i in range(49_999):
        yield f"v{i}", "hub", Fraction(1, 2)
        yield "hub", f"v{i}", Fraction(1)


GRAPHS: dict[str, Callable[[], Arcs]] = {
    "hub": hub,
    "long hub": long_hub,
    "K60": lambda: complete(60),
    "K300": lambda: complete(300),
    "ties": ties,
    "path": path,
    "star": star,
}


def use(graph: str, verb: str) -> Use:
    """From when the graph has been read until the answer is printed. Every vertex has color 1, for `check`."""
    drawing = Drawing(arcs={(u, v): Arc(weight) for u, v, weight in GRAPHS[graph]()})
    drawing.vertices = {name: Vertex(name, color=1) for pair in drawing.arcs for name in pair}
    name, *options = verb.split()
    import_module(f"wimp_gui.cli.{name}")
    with (
        tempfile.TemporaryDirectory() as folder,
        patch.object(common, "read", return_value=drawing),
        redirect_stdout(io.StringIO()),
        redirect_stderr(io.StringIO()),
    ):
        file = Path(folder, "graph.wimp")
        file.touch()
        start, held = time.perf_counter(), peak_megabytes()
        status = main([name, str(file), *options, f"--time-limit={SECONDS}", f"--memory-limit={MEGABYTES}"])
        return Use(time.perf_counter() - start, peak_megabytes() - held, status == 2)


def _cell(used: Use) -> str:
    ratios = f"{used.seconds / SECONDS:.1f}, {used.megabytes / MEGABYTES:.1f}"
    return f"{ratios} (refused)" if used.refused else ratios


def run() -> None:
    print(f"Time as a ratio to {SECONDS} s, and peak memory as a ratio to {MEGABYTES} MB.\n")
    heading("verb", *GRAPHS)
    for verb in VERBS:
        row(f"`{verb}`", *(_cell(isolated(use, graph, verb)) for graph in GRAPHS))
