"""A sweep in pieces of about a second, which are always cut alike, so that it can go on where it stopped."""

import math
import re
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from solver.core.errors import InputError
from solver.core.limits import Limits
from solver.formats.listings import graph6
from solver.sweeps import classes
from solver.sweeps.batches import await_kernel, run_batch
from solver.sweeps.instances import BOUNDS, OF_THE_GRAPH, lines_of
from solver.sweeps.question import Question, Totals

# Rough costs in seconds, for cutting and for telling what is hopeless.
_INSTANCE, _GRAPH_IN_PYTHON, _INSTANCE_IN_PYTHON = 1.5e-6, 5e-4, 2e-3
_MOST_PARTS = 100_000  # each repeats the first levels of nauty's search
_LINES_IN_A_SHARD, _SLOW_LINES_IN_A_SHARD = 100_000, 100
_UNUSUAL = re.compile(rb"[^?-~&\n]|^\n|\n\n")


class Shard(NamedTuple):
    """A part of a class, which the worker makes for itself; or lines of a file."""

    name: str = ""
    n: int = 0
    part: int = 0
    parts: int = 1
    text: bytes = b""
    first_line: int = 1

    def checksum(self, before: int) -> int:
        return zlib.crc32(self.text or repr(self).encode(), before)


def seconds_for(name: str, n: int, question: Question) -> float:
    """A rough guess, for one core. A bound on the heavy lines leaves about as many choices as there are vertices."""
    kind, choices = classes.CLASSES[name], float(len(question.weights))
    lines = min(kind.density * n * (n - 1) / 2 or 1.5 * n, 300)
    weightings: float = choices**lines
    if (heavy := question.where.most("heavy_degree")) is not None and question.weights[-1] == 1:
        weightings = min(weightings, max(1, choices - 1) ** lines * 1.8 ** (n * max(0, min(int(heavy), n))))
    if (total := question.where.most("W")) is not None and total < lines * question.weights[-1] / 2:
        weightings = math.sqrt(weightings)
    each = _INSTANCE if question.names.isdisjoint(BOUNDS) else _INSTANCE_IN_PYTHON
    return kind.count(n) * (weightings * each + (0 if question.names.isdisjoint(OF_THE_GRAPH) else _GRAPH_IN_PYTHON))


def parts_for(name: str, n: int, question: Question) -> int:
    return math.ceil(min(seconds_for(name, n, question), classes.CLASSES[name].count(n), _MOST_PARTS))


def of_class(name: str, sizes: Iterable[int], question: Question) -> Iterator[Shard]:
    for n in sizes:
        parts = 0 if classes.is_empty(name, n) else parts_for(name, n, question)
        yield from (Shard(name, n, part, parts) for part in range(parts))


def of_lines(lines: Iterable[bytes], question: Question) -> Iterator[Shard]:
    quick = len(question.weights) == 1 and question.names.isdisjoint(OF_THE_GRAPH + BOUNDS)
    rest, line = iter(lines), 1
    while some := list(islice(rest, _LINES_IN_A_SHARD if quick else _SLOW_LINES_IN_A_SHARD)):
        yield Shard(text=b"".join(some).removesuffix(b"\n") + b"\n", first_line=line)
        line += len(some)


def run_shard(shard: Shard, question: Question, check: Callable[[], None] = lambda: None) -> Totals:
    totals = Totals()
    for line, text in _plain(shard) if shard.text else ((1, each) for each in classes.part_of(*shard[:4])):
        totals.add(run_batch(text, question, check, line))
    return totals


def run_shard_elsewhere(shard: Shard, question: Question) -> Totals:
    """In a process that may not have the kernels yet."""
    await_kernel(Limits(memory_mb=None))
    return run_shard(shard, question)


def _plain(shard: Shard) -> Iterator[tuple[int, bytes]]:
    """Runs of lines as the kernel takes them, each with its first line's number. Blank lines and comments end a run."""
    text = shard.text.replace(b"\r\n", b"\n").removeprefix(b"\xef\xbb\xbf")
    if not _UNUSUAL.search(text):
        yield shard.first_line, text
        return
    run: list[bytes] = []
    for number, line in enumerate(text.split(b"\n"), shard.first_line):
        line = re.sub(rb"^>>(graph|sparse|digraph)6<<", b"", line.strip())
        if line and not line.startswith((b"#", b">A ", b">Z ")):
            run.append(_dense(line) + b"\n")
        elif run:
            yield number - len(run), b"".join(run)
            run = []


def _dense(line: bytes) -> bytes:
    """sparse6 as graph6, if the kernel can take it then. A bad line is left for the batch to name."""
    if re.fullmatch(rb":[?-_][?-~]*", line):
        with suppress(InputError):
            return graph6.encoded(*lines_of(line.decode()), directed=False).encode()
    return line
