"""Where each piece of text on a graph stands, at the size that a view needs, so that none covers another.

Weights, names and color numbers depend only on the drawing and the size, so they hold still during a run. The tags of
a step then take the free places beside their vertices.
"""

import cmath
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple
from weakref import WeakKeyDictionary

from PySide6.QtGui import QFontMetricsF

from solver.core.weights import brief_weight
from wimp_gui.deferred import np
from wimp_gui.model.document.sketch import Pair
from wimp_gui.picture.geometry import RADIUS, RIM, Box, unit
from wimp_gui.picture.painting.brushes import font, written_width
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.routing.course import Course, Strokes, gaps
from wimp_gui.picture.routing.labels import SPOTS, WEIGHT_SIZE, outside_name
from wimp_gui.picture.routing.lines import Line
from wimp_gui.picture.routing.shapes import Shapes

_SMALL_BADGE, _LARGEST_BADGE, _SMALL_TAG = 10, 18, 11
_MARGIN = 10  # round the drawing, which a view that fits it shows too
_BADGE_WAYS = [cmath.rect(1, math.radians(degrees)) for degrees in (-45, -135, 45, 135, -90, 0, 180, 90)]
_SIDES = [cmath.rect(1, math.radians(degrees)) for degrees in (90, -90, 0, 180, 60, 120, -60, -120, 30, 150, -30, -150)]
_TAG_DISTANCES = (0, 10, 22, 38, 58, 84, 120, 170, 240)  # from the rim; beyond the first, a line leads to the tag
# What a tag's place costs, in units of distance from its vertex.
_ON_A_LINE, _NEARER_ANOTHER = 15, 25


class Fixed(NamedTuple):
    size: float  # of the weights and the outside names
    weights: Mapping[Pair, Box]
    names: Mapping[int, Box]
    badge_size: float
    badges: Mapping[int, complex]


class Tag(NamedTuple):
    text: str
    size: float
    box: Box


class _Remembered(NamedTuple):
    lines: Mapping[Pair, Line]  # routing makes this anew whenever anything moves
    least: float
    fixed: Fixed
    tags: dict[object, dict[int, Tag]]


_remembered: WeakKeyDictionary[Shapes, _Remembered] = WeakKeyDictionary()


@lru_cache(maxsize=4096)
def width_of(text: str, size: float, bold: bool = False) -> float:
    return QFontMetricsF(font(size, bold)).horizontalAdvance(text)


def badge_box(at: complex, color: int, size: float) -> Box:
    padding = 6 if size <= _SMALL_BADGE else 3
    return Box.around(at, size * (0.7 * len(str(color)) + 0.3) + padding, size + padding)


def fixed_text(figure: Figure) -> Fixed | None:
    """None for a drawing too large to be routed, or one in motion: its text stays where `Shapes` has put it."""
    return _recall(figure).fixed if figure.shapes.routed and not figure.shapes.provisional else None


def tags_of(figure: Figure) -> dict[int, Tag]:
    """Large text leaves no room for a load inside its vertex, so then that is a tag too."""
    marks, texts = figure.marks, dict(figure.marks.tags)
    if marks.least_text and not marks.budgets:
        texts = {key: f"load {brief_weight(load, 7)}" for key, load in figure.loads.load.items() if load} | texts
    size = max(_SMALL_TAG, marks.least_tag)
    if not texts or fixed_text(figure) is None:
        below = (
            (key, text, _beside(figure.sketch.at(key), 1j, 0, *_tag_size(text, size))) for key, text in texts.items()
        )
        return {key: Tag(text, size, box) for key, text, box in below}
    known, asked = _recall(figure), (tuple(texts.items()), size, marks.room)
    if asked not in known.tags:
        known.tags.clear()
        known.tags[asked] = _place_tags(figure, known.fixed, texts, size)
    return known.tags[asked]


def _recall(figure: Figure) -> _Remembered:
    shapes, least = figure.shapes, figure.marks.least_text
    known = _remembered.get(shapes)
    if known is None or known.lines is not shapes.lines or known.least != least:
        attempts = (_enlarged(shapes, size, least) for size in range(int(least), math.ceil(WEIGHT_SIZE), -1))
        fixed = next(filter(None, attempts), None) or _plain(shapes, least)
        known = _remembered[shapes] = _Remembered(shapes.lines, least, fixed, {})
    return known


def _badge_size(least: float) -> float:
    return max(_SMALL_BADGE, min(_LARGEST_BADGE, least))


def _discs(shapes: Shapes) -> list[Box]:
    return [Box.around(shapes.sketch.at(key), 2 * RADIUS + 4, 2 * RADIUS + 4) for key in shapes.boxes]


def _plain(shapes: Shapes, least: float) -> Fixed:
    weights, size = {pair: line.label for pair, line in shapes.lines.items()}, _badge_size(least)
    badges = _place_badges(shapes, size, [*weights.values(), *shapes.names.values()])
    return Fixed(WEIGHT_SIZE, weights, shapes.names, size, badges)


def _place_badges(shapes: Shapes, size: float, taken: Sequence[Box]) -> dict[int, complex]:
    """On the rim, where `Shapes` finds no arc; or else wherever it covers least."""
    badges: dict[int, complex] = {}
    for key in shapes.sketch.ordered():
        at, reach = shapes.sketch.at(key), RIM + 1 + (size - _SMALL_BADGE) * 0.9
        near = list(filter(Box.around(at, 2 * reach + 2 * size, 2 * reach + 2 * size).meets, taken))
        spots = [at + reach * way for way in [unit(shapes.badge_at(key) - at), *_BADGE_WAYS]]
        badges[key] = spots[0]
        if any(map(badge_box(spots[0], 1, size).meets, near)):
            badges[key] = min(spots, key=lambda spot: sum(map(badge_box(spot, 1, size).overlap, near)))
        taken = [*taken, badge_box(badges[key], 1, size)]
    return badges


def _enlarged(shapes: Shapes, size: int, least: float) -> Fixed | None:
    """None if some name or weight of this size finds no free place."""
    sketch, badge_size, inside = shapes.sketch, _badge_size(least), shapes.extent().grown(_MARGIN).contains
    taken, names, weights = _discs(shapes), dict[int, Box](), dict[Pair, Box]()
    for key, plain in shapes.names.items():
        at, width = sketch.at(key), written_width(outside_name(sketch.name(key)), size) + 10
        boxes = (_beside(at, side, 0, width, size + 5) for side in [unit(plain.center - at), *_SIDES])
        if (box := next(filter(inside, _free(boxes, taken)), None)) is None:
            return None
        taken.append(names.setdefault(key, box))
    taken += [Box.of_points(line.head) for line in shapes.lines.values() if line.head]
    for pair, line in shapes.lines.items():
        near, width = list(filter(line.box.grown(4 * size).meets, taken)), width_of(line.text, size) + 5
        on_line = list(filter(inside, _free(_spots(line, width, size + 1, 0), near)))
        beside = filter(inside, (box for side in (1, -1) for box in _free(_spots(line, width, size + 1, side), near)))
        others = [other.curve for other in shapes.lines.values() if other is not line and other.box.meets(line.box)]
        if (box := _plainest(on_line, others) if on_line else next(beside, None)) is None:
            return None
        taken.append(weights.setdefault(pair, box))
    labels = [*names.values(), *weights.values()]
    badges = _place_badges(shapes, badge_size, labels)
    if any(any(map(badge_box(at, 1, badge_size).meets, labels)) for at in badges.values()):
        return None
    return Fixed(size, weights, names, badge_size, badges)


def _spots(line: Line, width: float, height: float, side: int) -> Iterator[Box]:
    """On the line; or touching it, on the side 1 or -1."""
    for t in SPOTS:
        normal = -1j * line.curve.heading(t)
        aside = (abs(normal.real) * width + abs(normal.imag) * height) / 2
        yield Box.around(line.curve.at(t) + side * aside * normal, width, height)


def _plainest(boxes: Sequence[Box], others: Sequence[Course]) -> Box:
    """The first that no other line crosses; or else the one whose middle is farthest from them."""
    strokes = Strokes(others)
    uncrossed = next((box for box in boxes if not strokes.cross(box)), None)
    return uncrossed or max(boxes, key=lambda box: gaps(np.array(box.center), strokes.starts, strokes.ends).min())


def _free(boxes: Iterable[Box], taken: Iterable[Box]) -> Iterator[Box]:
    taken = list(taken)
    return (box for box in boxes if not any(map(box.meets, taken)))


def _beside(at: complex, side: complex, distance: float, width: float, height: float) -> Box:
    """A box that lies just beyond a vertex's rim, or that much further, in the direction `side`."""
    outward = side / max(abs(side.real), abs(side.imag))
    touching = at + outward * (RIM + 4 + distance)
    return Box.around(touching + complex(outward.real * width, outward.imag * height) / 2, width, height)


def _tag_size(text: str, size: float) -> tuple[float, float]:
    return width_of(text, size) + 8, size + 5


def _place_tags(figure: Figure, fixed: Fixed, texts: Mapping[int, str], size: float) -> dict[int, Tag]:
    sketch, shapes, room = figure.sketch, figure.shapes, figure.marks.room
    badges = (badge_box(at, 1, fixed.badge_size) for at in fixed.badges.values())
    taken = [*_discs(shapes), *fixed.weights.values(), *fixed.names.values(), *badges]
    strokes, places = Strokes([line.curve for line in shapes.lines.values()]), list(map(sketch.at, shapes.boxes))
    tags = {}
    for key, text in sorted(texts.items()):
        at, (width, height) = sketch.at(key), _tag_size(text, size)
        best, least = _beside(at, 1j, 0, width, height), math.inf
        for distance in _TAG_DISTANCES:
            if least <= distance:
                break
            for box in _free((_beside(at, side, distance, width, height) for side in _SIDES), taken):
                if room and room.holds(at) and not room.contains(box):
                    continue
                cost = distance + (_ON_A_LINE if strokes.cross(box) else 0)
                if min(places, key=box.distance) != at:
                    cost += _NEARER_ANOTHER
                if cost < least:
                    best, least = box, cost
                if least <= distance:
                    break
        tags[key] = Tag(text, size, best)
        taken.append(best)
    return tags
