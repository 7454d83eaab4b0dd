"""A sweep in pieces of about a second, which are always cut alike, so that it can go on where it stopped."""

import math
import re
import zlib
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from solver.sweeps import classes, costs
from solver.sweeps.batches import run_batch
from solver.sweeps.counting import Check
from solver.sweeps.question import Question, Totals

_MOST_PARTS = 100_000  # each repeats the first levels of nauty's search
_LINES_AT_A_TIME = 100  # and no more in a shard if they have many weightings, or are long
_LONGEST_SHORT_LINE = 85  # bytes, as graph6 takes for the kernel's 32 vertices
_BYTES_IN_A_SHARD = 1_000_000  # of short lines; about 100,000 of them
_UNUSUAL = re.compile(rb"[^?-~&:\n]|^\n|\n\n")
_HEADER = re.compile(rb"^>>(graph|sparse|digraph)6<<")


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


class Lines(NamedTuple):
    text: bytes  # with a graph on each
    numbers: Sequence[int]  # in the file


def parts_for(name: str, n: int, question: Question) -> int:
    return math.ceil(min(costs.seconds_for(name, n, question), classes.CLASSES[name].count(n), _MOST_PARTS))


def of_class(name: str, sizes: Iterable[int], question: Question) -> Iterator[Shard]:
    for n in sizes:
        parts = 0 if classes.is_empty(name, n) else parts_for(name, n, question)
        yield from (Shard(name, n, part, parts) for part in range(parts))


def of_lines(lines: Iterable[bytes], question: Question) -> Iterator[Shard]:
    rest, text, first, following = iter(lines), bytearray(), 1, 1
    while some := list(islice(rest, _LINES_AT_A_TIME)):
        text += (more := b"".join(some))
        following += len(some)
        slow = len(question.weights) > 1 or len(more) > _LINES_AT_A_TIME * _LONGEST_SHORT_LINE
        if slow or len(text) >= _BYTES_IN_A_SHARD:
            yield Shard(text=bytes(text).removesuffix(b"\n") + b"\n", first_line=first)
            text, first = bytearray(), following
    if text:
        yield Shard(text=bytes(text).removesuffix(b"\n") + b"\n", first_line=first)


def run_shard(shard: Shard, question: Question, check: Check = lambda: None) -> Totals:
    if shard.text:
        lines = lines_in(shard)
        return run_batch(lines.text, question, check, lines.numbers)
    totals = Totals()
    for text in classes.part_of(shard.name, shard.n, shard.part, shard.parts):
        totals.add(run_batch(text, question, check))
    return totals


def lines_in(shard: Shard) -> Lines:
    """Without headers, blank lines and comments."""
    text = shard.text.replace(b"\r\n", b"\n").removeprefix(b"\xef\xbb\xbf")
    if not _UNUSUAL.search(text):
        return Lines(text, range(shard.first_line, shard.first_line + text.count(b"\n")))
    lines = enumerate((_HEADER.sub(b"", line.strip()) for line in text.split(b"\n")), shard.first_line)
    kept = {number: line for number, line in lines if line and not line.startswith((b"#", b">A ", b">Z "))}
    return Lines(b"".join(line + b"\n" for line in kept.values()), list(kept))
