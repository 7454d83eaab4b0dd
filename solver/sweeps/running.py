"""Running a sweep's shards side by side, and adding up their results in order."""

import math
import os
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor, wait
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from solver.core.errors import InputError, fault, quoted
from solver.core.limits import Limits
from solver.drawings.drawing import Drawing
from solver.sweeps import classes, folder, shards
from solver.sweeps.costs import seconds_for, seconds_for_each
from solver.sweeps.counting import await_kernel
from solver.sweeps.question import Question, Totals
from solver.sweeps.shards import Shard
from solver.sweeps.table import GraphTable

MOST_VERTICES = 32  # of a class; geng makes no larger graphs
ANYWAY = "; --anyway, or anyway=True in the library, starts it"  # ends a refusal
_HOPELESS = 30 * 86400  # seconds, on all of the cores at hand
_WORTH_COMPILING = 0.05  # seconds in machine code; plain Python takes about as long for that as compiling does
_SECONDS_BETWEEN_SAVES = 1
_AHEAD = 4  # shards under way for each worker, so that one slow shard does not leave the others idle


class Source(NamedTuple):
    name: str  # of a class, or else of the file
    sizes: range = range(0)  # of a class
    lines: Iterable[bytes] | None = None
    length: int = 0  # of the file in bytes, if that is known


@contextmanager
def file_source(path: Path) -> Iterator[Source]:
    """A name that is no file may be a misspelled class, so the error lists those."""
    try:
        file = path.open("rb")
    except OSError as error:
        cause = (error.strerror or str(error)).lower()
        raise InputError(f"{quoted(path, 200)}: {cause}; the classes are {', '.join(classes.CLASSES)}") from None
    with file:
        yield Source(path.name, lines=file, length=path.stat().st_size)


class Workers(NamedTuple):
    size: int
    submit: Callable[[Shard, Question], "Future[Totals]"]
    local: bool = True  # they use the kernel of this process


class News(NamedTuple):
    totals: Totals
    share: float | None  # that is done, if that is known
    seconds_left: float | None


@dataclass(frozen=True)
class Outcome:
    totals: Totals
    examples: list[Drawing]  # the smallest first
    paths: list[Path]  # of those, if they were saved
    undecided_paths: list[Path]
    notes: list[str]

    @property
    def complete(self) -> bool:
        return not self.totals.undecided


@contextmanager
def threads(count: int | None = None) -> Iterator[Workers]:
    """The kernel and nauty run outside Python's lock, so threads use all of the cores."""
    stopped = threading.Event()

    def check() -> None:
        if stopped.is_set():
            raise CancelledError

    count = count or (len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()) or 1
    pool = ThreadPoolExecutor(count)
    try:
        yield Workers(count, lambda shard, question: pool.submit(shards.run_shard, shard, question, check))
    finally:
        stopped.set()
        pool.shutdown(cancel_futures=True)


def sweep(
    source: Source,
    question: Question,
    limits: Limits,
    output: Path | None = None,
    workers: AbstractContextManager[Workers] | None = None,
    on_news: Callable[[News], None] = lambda news: None,
    anyway: bool = False,
) -> Outcome:
    """With a folder, it goes on from where an earlier run stopped. Whatever stops it leaves the folder ready."""
    with workers or threads() as working:
        costs = _costs(source, question, working.size, anyway)
        asked = {"source": source.name, "vertices": list(source.sizes), **question.described()}
        state, notes = _taken_up(output, asked, question)
        worth_compiling = working.local and (not costs or sum(costs.values()) > _WORTH_COMPILING)
        if worth_compiling and (why := await_kernel(limits)):
            notes.append(f"The sweep ran in plain Python, far more slowly, because {why}.")
        waiting = (
            shards.of_class(source.name, source.sizes, question)
            if source.lines is None
            else shards.of_lines(source.lines, question)
        )
        meter, checksum = _Meter(source, costs), 0
        for shard in islice(waiting, state.shards):
            checksum = shard.checksum(checksum)
            meter.skip(shard)
        if checksum != state.checksum:
            raise InputError(f"{output} holds a sweep of other graphs; choose another folder, or delete that one")
        if source.lines is not None and len(question.weights) > 1 and not anyway:
            waiting = (_if_hopeful(shard, question, limits) for shard in waiting)
        saved = time.monotonic()
        try:
            for shard, totals in _in_order(waiting, question, working, limits):
                whole = Totals()
                whole.add(state.totals)
                whole.add(totals)
                state = replace(state, shards=state.shards + 1, checksum=shard.checksum(state.checksum), totals=whole)
                on_news(meter.news(shard, whole))
                if output and time.monotonic() - saved > _SECONDS_BETWEEN_SAVES:
                    folder.write_state(output, state)
                    saved = time.monotonic()
        finally:
            if output and state.shards:
                folder.write_state(output, state)
    _check_count(source, state.totals)
    examples = [folder.confirmed(hit.instance, question) for hit in state.totals.hits]
    groups = {"example": examples, "undecided": list(map(folder.undecided, state.totals.hard))}
    paths = folder.write_drawings(output, state, groups) if output else {}
    return Outcome(state.totals, examples, paths.get("example", []), paths.get("undecided", []), notes)


def _taken_up(output: Path | None, asked: dict[str, object], question: Question) -> tuple[folder.State, list[str]]:
    """Where to start, with a note if the folder has a say in that."""
    state = folder.read_state(output, asked) if output else folder.State(asked)
    if state.totals.undecided and (question.seconds or math.inf) > (state.seconds or math.inf):
        note = f"Started again, to give more time to what {output} had as undecided."
        return folder.State(asked, files=state.files, seconds=question.seconds), [note]
    notes = [f"Went on after the {state.totals.graphs:,} graphs that {output} had on record."] if state.shards else []
    return replace(state, seconds=question.seconds), notes


def _if_hopeful(shard: Shard, question: Question, limits: Limits) -> Shard:
    """Lines are judged as they come, since a pipe cannot be read beforehand. One graph takes one core."""
    if (lines := shards.lines_in(shard)).text:
        table = GraphTable(lines.text, question, limits.check, lines.numbers)
        for number, seconds in zip(lines.numbers, seconds_for_each(table, question)):
            if seconds > _HOPELESS:
                cause = f"this graph is hopeless: its weightings would take roughly {duration(seconds)}"
                raise fault(number, f"{cause}. Take fewer weights{ANYWAY}")
    return shard


def _check_count(source: Source, totals: Totals) -> None:
    """Two releases of nauty may cut a class differently, so that their parts overlap."""
    if source.lines is None and source.sizes[-1] <= len((kind := classes.CLASSES[source.name]).counts):
        if totals.graphs != (known := sum(map(kind.count, source.sizes))):
            raise InputError(
                f"the sweep met {totals.graphs:,} graphs, and the class has {known:,}, so its totals are void; "
                "all of it must run on one release of nauty"
            )


def _costs(source: Source, question: Question, workers: int, anyway: bool) -> dict[int, float]:
    """The seconds that each size of a class may take. Refuses what cannot be done."""
    if source.lines is not None:
        return {}
    if not source.sizes or source.sizes[0] < 1 or source.sizes[-1] > MOST_VERTICES:
        raise InputError(f"a class needs numbers of vertices that rise within 1..{MOST_VERTICES}, such as 3..8")
    costs = {n: seconds_for(source.name, n, question) for n in source.sizes}
    if not anyway and sum(costs.values()) > _HOPELESS * workers:
        first = next(n for n in costs if sum(cost for m, cost in costs.items() if m <= n) > _HOPELESS * workers)
        raise InputError(
            f"this sweep is hopeless: it would take roughly {duration(sum(costs.values()) / workers)}. "
            f"Stay below {first} vertices, or take fewer weights{ANYWAY}"
        )
    if (largest := max((n for n in costs if costs[n]), default=0)) > classes.CLASSES[source.name].shipped:
        classes.commands(source.name, largest)
    return costs


def duration(seconds: float) -> str:
    for unit, length in ("years", 365 * 86400), ("days", 86400), ("hours", 3600), ("minutes", 60):
        if seconds >= 2 * length:
            return f"{seconds / length:.0e} {unit}" if seconds > 10**6 * length else f"{seconds / length:,.0f} {unit}"
    return f"{seconds:.0f} s"


def _in_order(
    waiting: Iterator[Shard], question: Question, workers: Workers, limits: Limits
) -> Iterator[tuple[Shard, Totals]]:
    running: deque[tuple[Shard, Future[Totals]]] = deque()
    while True:
        more = islice(waiting, _AHEAD * workers.size - len(running))
        running += [(shard, workers.submit(shard, question)) for shard in more]
        if not running:
            return
        shard, future = running.popleft()
        limits.check()
        while not wait([future], 0.05).done:
            limits.check()
        yield shard, future.result()


class _Meter:
    """How far the sweep has come: by the guessed cost of a class's shards, or by a file's bytes."""

    def __init__(self, source: Source, costs: dict[int, float]) -> None:
        self._costs, self._whole = costs, sum(costs.values()) or source.length
        self._skipped = self._done = 0.0
        self._start = time.monotonic()

    def skip(self, shard: Shard) -> None:
        self._skipped += self._cost(shard)

    def news(self, shard: Shard, totals: Totals) -> News:
        self._done += self._cost(shard)
        if not self._whole:
            return News(totals, None, None)
        left = max(0, self._whole - self._skipped - self._done)
        return News(totals, 1 - left / self._whole, left * (time.monotonic() - self._start) / self._done)

    def _cost(self, shard: Shard) -> float:
        return len(shard.text) or self._costs[shard.n] / shard.parts
