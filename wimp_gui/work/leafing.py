"""The job that makes one page of a sheet of graphs."""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from math import inf
from pathlib import Path
from typing import NamedTuple

from solver.algorithms.task import Task
from solver.core.errors import InputError
from solver.core.words import counted, vertices
from solver.drawings import layouts
from solver.drawings.drawing import Drawing
from solver.formats import read_data
from solver.formats.detect import split_title
from solver.formats.disk import read_bytes
from solver.formats.listings import graph6
from solver.formats.options import ReadOptions
from solver.formats.text import decode
from solver.solving.result import run_task
from wimp_gui.model.document.sketch import check_window_size
from wimp_gui.picture.routing.legible import first_part, placed
from wimp_gui.work.channel import Channel

ORDERS = {"given": "Order in the file", "vertices": "Vertices", "arcs": "Arcs", "chi": "χw"}
_SECONDS_FOR_ONE = 1
_SECONDS_BETWEEN_NEWS = 0.2
_MOST_DRAWN = 120  # arcs; more cannot be made out in a small picture


class GraphFile(NamedTuple):
    path: Path
    options: ReadOptions  # with its format
    digest: bytes  # so that what is known of an earlier file of this name is not used


Pile = GraphFile | list[Drawing]


class Card(NamedTuple):
    number: int  # in the file, from 1
    caption: str
    drawing: Drawing | None  # unless it cannot be read
    picture: Drawing | None


class Sorted(NamedTuple):
    done: int  # graphs that have been measured


class _Graphs:
    """Each is read when it is wanted. What has been measured is kept, so that a stopped sorting goes on."""

    def __init__(self, read: Callable[[int], Drawing]) -> None:
        self.read = read
        self.measures: dict[str, list[float]] = {}
        self.ranks: dict[tuple[str, bool], list[int]] = {}


@lru_cache(maxsize=1)
def _graphs_in(file: GraphFile) -> _Graphs:
    data, options = read_bytes(file.path), replace(file.options, sheet=None)
    if options.format != "graph6":
        return _Graphs(lambda i: read_data(data, "", replace(options, sheet=str(i + 1))).drawing)
    codes = graph6.codes(split_title(decode(data, [], options.encoding))[1])

    def read(index: int) -> Drawing:
        if index >= len(codes):
            raise InputError("the file has changed")
        return read_data(codes[index].encode(), "", replace(options, encoding=None)).drawing

    return _Graphs(read)


def page(channel: Channel, pile: Pile, count: int, order: str, falling: bool, places: range) -> None:
    """Tells how far the sorting has come, and then the card for each of these places."""
    graphs = _graphs_in(pile) if isinstance(pile, GraphFile) else _Graphs(pile.__getitem__)
    if order != "given" and (order, falling) not in graphs.ranks:
        measures, sign = _measures(channel, graphs, count, order), -1 if falling else 1
        graphs.ranks[order, falling] = sorted(range(count), key=lambda i: (measures[i] == inf, sign * measures[i]))
    ranks = graphs.ranks.get((order, falling)) or (range(count)[::-1] if falling else range(count))
    for place in places:
        channel.poll()
        channel.tell(_card(channel, graphs, ranks[place]))


def _measures(channel: Channel, graphs: _Graphs, count: int, order: str) -> list[float]:
    """One that is not known is infinite."""
    measures, told = graphs.measures.setdefault(order, []), time.monotonic()
    for index in range(len(measures), count):
        channel.poll()
        try:
            drawing = graphs.read(index)
        except InputError:
            measures.append(inf)
            continue
        if order == "chi":
            coloring = _optimal(channel, drawing)
            measures.append(inf if coloring is None else len(set(coloring.values())))
        else:
            measures.append(len(drawing.vertices if order == "vertices" else drawing.arcs))
        if time.monotonic() - told > _SECONDS_BETWEEN_NEWS:
            told = time.monotonic()
            channel.tell(Sorted(index + 1))
    return measures


def _optimal(channel: Channel, drawing: Drawing) -> dict[str, int] | None:
    result = run_task(Task(drawing.graph(), channel.limits(_SECONDS_FOR_ONE)), "auto")
    channel.poll()
    return dict(result.coloring or {}) if result.status == "optimal" else None


def _card(channel: Channel, graphs: _Graphs, index: int) -> Card:
    try:
        drawing = graphs.read(index)
        check_window_size(len(drawing.vertices), len(drawing.arcs))
    except InputError as error:
        return Card(index + 1, f"No. {index + 1:,} cannot be opened: {error}", None, None)
    coloring, drawing = _optimal(channel, drawing), placed(layouts.roomy(drawing))
    chi = "χw undecided" if coloring is None else f"χw = {len(set(coloring.values()))}"
    picture = drawing.colored(coloring or {})
    if max(len(drawing.arcs), len(drawing.vertices)) > _MOST_DRAWN:
        picture, chi = first_part(picture, _MOST_DRAWN // 2), f"{chi} (a part)"
    size = f"{vertices(len(drawing.vertices))}, {counted(len(drawing.arcs), 'arc')}"
    return Card(index + 1, f"No. {index + 1:,}: {chi}\n{size}", drawing, picture)
