"""A decomposition for a paper. To fit the width its bags get narrower, or it is turned on its side."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from solver.decomposition.tree import Decomposition
from wimp_gui.picture.export.paper.legend import SWATCH
from wimp_gui.picture.export.paper.parts import PLAIN, TEXT, Artwork, Kind, Stroke, Text
from wimp_gui.picture.export.paper.shading import Shading
from wimp_gui.picture.geometry import Box, Curve, text_width
from wimp_gui.picture.names import name_width
from wimp_gui.picture.painting.tree_figure import TreeLayout, tidy

_ROW = 2 * SWATCH + 4  # two swatches do not touch, even with thick rims
_SPACE = 0.55 * TEXT  # between the vertices of a bag, which would read as one word with less
_AFTER_SWATCH = 0.2 * TEXT  # less than that, so that a swatch plainly belongs to the name after it
_LEVEL_GAP = 1.3 * TEXT  # enough to follow an edge that slants to a far child
_MOST_COLUMNS = 6  # a longer row is hard to compare with the next bag's
_SPARE_BEND = 0.3  # an edge that closes a cycle must not hide behind the bags between its ends


class _Member(NamedTuple):
    key: int
    name: str
    number: str  # of its color, where fills do not tell
    swatch: float  # the room before the name

    @property
    def width(self) -> float:
        number = text_width(f" {self.number}", TEXT) if self.number else 0
        return self.swatch + name_width(self.name, TEXT) + number


class _Arrangement(NamedTuple):
    columns: int  # at most, in a bag
    sideways: bool  # the root is at the left, and not at the top
    boxes: list[Box]
    edges: list[list[complex]]  # the corners of each
    extent: Box


def draw_tree(layout: TreeLayout, shading: Shading, room: float | None) -> Artwork:
    """The lowest arrangement that fits, upright if one does; or else the narrowest."""
    swatch = 2 * SWATCH + _AFTER_SWATCH if shading.used else 0
    members = [_Member(key, name, shading.number(key), swatch) for key, name in zip(layout.keys, layout.names)]
    bags = [[members[v] for v in bag] for bag in layout.tree.bags]
    ways = [
        _arranged(layout.tree, bags, columns, sideways)
        for sideways in (False, True)
        for columns in range(1, _MOST_COLUMNS + 1)
    ]
    if fitting := [way for way in ways if room is None or way.extent.width <= room]:
        best = min(fitting, key=lambda way: (way.sideways, way.extent.height))
    else:
        best = min(ways, key=lambda way: way.extent.width)
    artwork = Artwork(_strokes(layout.tree, best), best.boxes, [], [])
    for bag, box in zip(bags, best.boxes):
        for i, row in enumerate(_rows(bag, best.columns)):
            left = box.center.real - _width(row) / 2 if best.columns > 1 else box.left + _SPACE
            _add_row(artwork, row, complex(left, box.top + _SPACE / 2 + (i + 0.5) * _ROW), shading)
    return artwork


def _rows(bag: Sequence[_Member], most: int) -> list[Sequence[_Member]]:
    """As few as can be, and of about one length. An empty bag has one."""
    if not bag:
        return [[]]
    columns = math.ceil(len(bag) / math.ceil(len(bag) / most))
    return [bag[i : i + columns] for i in range(0, len(bag), columns)]


def _width(row: Sequence[_Member]) -> float:
    return sum(member.width for member in row) + _SPACE * max(0, len(row) - 1)


def _arranged(tree: Decomposition, bags: Sequence[Sequence[_Member]], columns: int, sideways: bool) -> _Arrangement:
    grids = [_rows(bag, columns) for bag in bags]
    widths = [max(map(_width, rows)) + 2 * _SPACE for rows in grids]
    heights = [len(rows) * _ROW + _SPACE for rows in grids]
    across, along = (heights, widths) if sideways else (widths, heights)
    depths = tree.depths()
    levels = [0.0] * (max(depths) + 1)
    for depth, size in zip(depths, along):
        levels[depth] = max(levels[depth], size)
    starts = [0.0, *accumulate(size + _LEVEL_GAP for size in levels)]
    turn = _turned if sideways else complex
    boxes, edges, asides = [], [], tidy(tree, across)
    for bag, depth in enumerate(depths):
        boxes.append(Box.around(turn(asides[bag], starts[depth] + along[bag] / 2), widths[bag], heights[bag]))
        if (above := tree.parent[bag]) >= 0:  # it slants only between the levels, so it passes behind no bag
            start, corner = starts[depth - 1] + along[above], starts[depth - 1] + levels[depth - 1]
            edges.append([turn(asides[above], start), turn(asides[above], corner), turn(asides[bag], starts[depth])])
    return _Arrangement(columns, sideways, boxes, edges, Box.union(boxes))


def _turned(aside: float, onward: float) -> complex:
    return complex(onward, aside)


def _strokes(tree: Decomposition, arrangement: _Arrangement) -> list[Stroke]:
    boxes = arrangement.boxes
    ways = [[Curve.bent(a, b, 0) for a, b in pairwise(corners) if a != b] for corners in arrangement.edges]
    ways += [[Curve.bent(boxes[a].center, boxes[b].center, _SPARE_BEND)] for a, b in tree.spare_edges()]
    return [Stroke(way, PLAIN) for way in ways]


def _add_row(artwork: Artwork, row: Sequence[_Member], at: complex, shading: Shading) -> None:
    for member in row:
        if member.swatch:
            artwork.discs.append(shading.disc(member.key, at + SWATCH, SWATCH - 1))
        wide = name_width(member.name, TEXT)
        box = Box.around(at + member.swatch + wide / 2, wide, TEXT)
        artwork.texts.append(Text(box, member.name, kind=Kind.NAME, flush_left=bool(member.swatch)))
        at += member.width
        if member.number:
            wide = text_width(member.number, TEXT)
            artwork.texts.append(Text(Box.around(at - wide / 2, wide, TEXT), member.number))
        at += _SPACE
