"""The job that makes one page of a sheet of graphs."""

import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import zip_longest
from math import inf
from pathlib import Path
from typing import NamedTuple

import numpy as np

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
from solver.sweeps.counting import Codes, await_kernel
from wimp_gui.model.document.sketch import check_window_size
from wimp_gui.picture.routing.legible import first_part, placed
from wimp_gui.work.channel import Channel

ORDERS = {"given": "Order in the file", "vertices": "Vertices", "arcs": "Arcs", "chi": "χw"}
_SECONDS_FOR_ONE = 1
_SECONDS_BETWEEN_NEWS = 0.2
_MOST_DRAWN = 120  # arcs; more cannot be made out in a small picture
_WORTH_COMPILING = 5000  # graphs; fewer are measured in plain Python within seconds
_AT_A_TIME = 20_000  # graphs for the kernel, which take a few hundredths of a second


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

    def __init__(
        self, read: Callable[[int], Drawing], codes: Sequence[str] = (), weight: Fraction = Fraction(1)
    ) -> None:
        """The kernel can measure those that have `codes`, of graph6 or its kin, with one `weight` throughout."""
        self.read, self.codes, self.weight = read, codes, weight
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

    if options.scale or options.undirected or options.transpose:
        return _Graphs(read)
    return _Graphs(read, codes, Fraction(1, (options.defect or 0) + 1))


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
    if len(graphs.codes) > _WORTH_COMPILING:
        await_kernel(channel.limits())
    while (start := len(measures)) < count:
        places = range(start, min(start + _AT_A_TIME, count))
        for index, quick in zip_longest(places, _by_kernel(channel, graphs, places, order), fillvalue=-1):
            measures.append(quick if quick >= 0 else _measure(channel, graphs, index, order))
            if time.monotonic() - told > _SECONDS_BETWEEN_NEWS:
                told = time.monotonic()
                channel.tell(Sorted(index + 1))
    return measures


def _by_kernel(channel: Channel, graphs: _Graphs, places: range, order: str) -> list[int]:
    """Negative for a graph that it cannot take."""
    if not (some := graphs.codes[places.start : places.stop]):
        return []
    codes, every = Codes("\n".join([*some, ""]).encode(), channel.poll), np.ones(len(some), bool)
    if order == "chi":
        return list(codes.chi(graphs.weight, every).tolist())
    return list(codes.measured("n" if order == "vertices" else "arcs", every).tolist())


def _measure(channel: Channel, graphs: _Graphs, index: int, order: str) -> float:
    channel.poll()
    try:
        drawing = graphs.read(index)
    except InputError:
        return inf
    if order != "chi":
        return len(drawing.vertices if order == "vertices" else drawing.arcs)
    coloring = _optimal(channel, drawing)
    return inf if coloring is None else len(set(coloring.values()))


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
