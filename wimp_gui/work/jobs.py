"""Jobs that play an algorithm or make a drawing. Each takes its channel first."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from solver.algorithms.task import Task
from solver.core.errors import InputError
from solver.core.graph import Graph
from solver.decomposition.tree import Decomposition
from solver.drawings import generators, layouts
from solver.drawings.drawing import Drawing
from solver.formats import Imported, read_data
from solver.formats.detect import is_workbook
from solver.formats.disk import read_bytes
from solver.formats.options import Ambiguous, Reading, ReadOptions
from solver.formats.rules import NeedsScale
from solver.formats.tree_files import read_tree
from solver.solving.result import Result, run_task
from wimp_gui.model.document.sketch import check_window_size
from wimp_gui.picture.routing.legible import first_part, placed, spread
from wimp_gui.work.channel import Channel
from wimp_gui.work.recorder import Recorder, Request

_GLIMPSED = 40  # vertices, and arcs: more cannot be made out in a small picture
_MOST_QUESTIONS = 6  # that are answered on trial, to find a picture for a reading


def play(
    channel: Channel, graph: Graph, tree: Decomposition, algorithm: str, colors: int | None, memory_mb: float
) -> Result:
    def receive(wait: bool) -> Request | None:
        return channel.listen() if wait or not channel.inbox.empty() else None

    recorder = Recorder(tree, channel.tell, receive)
    task = Task(graph, channel.limits(None, memory_mb), colors, decomposition=tree, observer=recorder)
    result = run_task(task, algorithm)
    recorder.finish()
    return result


class Opened(NamedTuple):
    imported: Imported
    digest: bytes
    options: ReadOptions | None = None


def read(channel: Channel, source: Path | str, options: ReadOptions | None) -> Opened:
    """A file, or pasted text."""
    try:
        data, imported = _imported(source, options)
    except InputError as error:
        error.args = (f"{source}: {error}",) if isinstance(source, Path) else error.args
        raise
    imported.drawing = placed(imported.drawing if imported.format == "wimp" else layouts.roomy(imported.drawing))
    return Opened(imported, hashlib.sha256(data).digest(), options)


def needs_a_choice(error: InputError) -> bool:
    return isinstance(error, NeedsScale | Ambiguous)


def digest_of(path: Path) -> bytes:
    """As in `Opened`: it tells whether a file has changed since."""
    return hashlib.sha256(read_bytes(path)).digest()


def _imported(source: Path | str, options: ReadOptions | None) -> tuple[bytes, Imported]:
    data = read_bytes(source) if isinstance(source, Path) else source.encode("utf-8", "replace")
    imported = read_data(data, source.suffix if isinstance(source, Path) else "", options)
    check_window_size(len(imported.drawing.vertices), len(imported.drawing.arcs))
    return data, imported


def sheet_names(channel: Channel, path: Path) -> list[str]:
    from solver.formats.workbooks import read_sheets  # slow to load

    data = read_bytes(path)
    return [sheet.name for sheet in read_sheets(data)] if is_workbook(data) else []


class Glimpse(NamedTuple):
    """What one reading of a file gives."""

    part: Drawing  # the start of the graph, laid out
    vertices: int
    arcs: int
    divisor: Fraction | None  # the largest weight, if that is above 1
    provisional: bool  # further questions were answered on trial


def glimpses(channel: Channel, source: Path | str, options: ReadOptions, readings: Sequence[Reading]) -> None:
    """Tells the index of each reading, with its glimpse or with the error that it ends in."""
    for index, reading in enumerate(readings):
        try:
            channel.tell((index, _glimpse(channel, source, options.following(reading), _MOST_QUESTIONS)))
        except InputError as error:
            channel.tell((index, error))


def _glimpse(channel: Channel, source: Path | str, options: ReadOptions, questions: int) -> Glimpse:
    channel.poll()
    try:
        drawing = _imported(source, options)[1].drawing
    except NeedsScale as error:
        return _glimpse(channel, source, replace(options, scale="max"), questions)._replace(divisor=error.largest)
    except Ambiguous as error:
        failure: InputError = error
        for reading in error.readings if questions else ():
            try:
                return _glimpse(channel, source, options.following(reading), questions - 1)._replace(provisional=True)
            except Ambiguous:
                break
            except InputError as later:
                failure = later
        raise failure from None
    part = placed(layouts.roomy(first_part(drawing, _GLIMPSED)))
    return Glimpse(part, len(drawing.vertices), len(drawing.arcs), None, False)


def decomposition(channel: Channel, path: Path, graph: Graph) -> Decomposition:
    return read_tree(path, graph)


def generate(channel: Channel, family: str, texts: Mapping[str, str], seed: int) -> Drawing:
    drawing = generators.generate_as_typed(family, texts, seed)
    check_window_size(len(drawing.vertices), len(drawing.arcs))
    return placed(drawing, always_spread=True)


def lay_out(channel: Channel, drawing: Drawing, name: str) -> list[complex]:
    straight = Drawing(drawing.vertices, {pair: arc._replace(bend=None) for pair, arc in drawing.arcs.items()})
    return [
        vertex.at or 0
        for vertex in spread(layouts.arranged(straight, layouts.LAYOUTS[name](drawing))).vertices.values()
    ]
