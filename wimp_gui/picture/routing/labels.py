"""Where weights and long names go: clear of the vertices, of each other, and of lines that are not their own."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache

from wimp_gui.deferred import np
from wimp_gui.picture.geometry import RIM, Box
from wimp_gui.picture.names import name_length, name_width, short_name
from wimp_gui.picture.routing.course import Course, Strokes, gaps
from wimp_gui.picture.routing.effort import spend

WEIGHT_SIZE = 12.5
NAME_SIZE = 15.0

Size = tuple[float, float]

SPOTS = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82, 0.1, 0.9)
_ASIDE = (0, 10, -10, 20, -20, 32, -32, 46, -46, 64, -64)
_NAME_SIDES = (-1j, 1, -1, 1 - 1j, -1 - 1j, 1j, 1 + 1j, -1 + 1j)  # below comes late, since tags go there


def outside_name(name: str) -> str:
    """The text beside a vertex whose name does not fit into it, or nothing."""
    return short_name(name, 40) if name_length(name) > 6 or name_width(name, 11) > 36 else ""


def name_box(name: str, at: complex, side: complex = -1j) -> Box:
    width, height = name_width(outside_name(name), WEIGHT_SIZE) + 10, 18
    touching = at + side / abs(side) * (RIM + 2)
    return Box.around(touching + complex(side.real * width, side.imag * height) / 2, width, height)


def place_name(name: str, at: complex, lines: Strokes, taken: Sequence[Box]) -> Box:
    boxes = (name_box(name, at, side) for side in _NAME_SIDES)
    return min(boxes, key=lambda box: (any(map(box.meets, taken)), lines.cross(box.grown(3))))


def uncovered_spot(curve: Course, size: Size, taken: Callable[[Box], Iterable[Box]], may_leave: bool) -> Box:
    """The spot that covers least. It leaves the line only if it may, and must."""
    best, least = Box(0, 0, 0, 0), math.inf
    for aside in _ASIDE if may_leave else _ASIDE[:1]:
        for t in SPOTS:
            box = Box.around(curve.at(t) - aside * 1j * curve.heading(t), *size)
            covered = sum(map(box.overlap, taken(box)))
            if not covered:
                return box
            if covered < least:
                best, least = box, covered
    return best


def reach_of(curve: Course, size: Size) -> Box:
    """Nothing beyond this box bears on where the line's weight goes."""
    return curve.box.grown(size[0] / 2 + max(_ASIDE))


def place_weight(curve: Course, size: Size, others: Sequence[Course], taken: Sequence[Box]) -> Box:
    """Off the other lines if it can be, since a weight on a crossing seems to belong to both."""
    spend(10 + (len(others) + len(taken)) / 2)
    meets = curve.box.grown(size[0] / 2 + 14).meets
    near = tuple(other for other in others if meets(other.box))
    return _plain_spot(curve, size, near, tuple(filter(meets, taken))) or _far_spot(
        curve, size, tuple(filter(reach_of(curve, size).meets, taken))
    )


@lru_cache(maxsize=256)
def _far_spot(curve: Course, size: Size, taken: tuple[Box, ...]) -> Box:
    spend(200 + 15 * len(taken))
    return uncovered_spot(curve, size, lambda _: taken, may_leave=True)


@lru_cache(maxsize=1024)
def _plain_spot(curve: Course, size: Size, others: tuple[Course, ...], taken: tuple[Box, ...]) -> Box | None:
    """On the line or touching it. Where other lines cross every such spot, the one that is most plainly this line's."""
    spend(60 + 3 * len(others))
    strokes, (width, height) = Strokes(others), size
    middle = Box.around(curve.at(0.5), *size)
    if not any(map(middle.meets, taken)) and not strokes.cross(middle.grown(3)):
        return middle
    spend(200 + 6 * len(others))
    on_line, normals = np.array([(curve.at(t), -1j * curve.heading(t)) for t in SPOTS]).T
    asides = np.array(_ASIDE[:3])
    centers, asides = (on_line + asides[:, None] * normals).ravel(), np.repeat(abs(asides), len(SPOTS))
    left, top, right, bottom = np.array(taken).reshape(-1, 4).T
    x, y = centers.real[:, None], centers.imag[:, None]
    covering = (left < x + width / 2) & (x - width / 2 < right) & (top < y + height / 2) & (y - height / 2 < bottom)
    free = ~covering.any(axis=1)
    if not free.any():
        return None
    centers, asides = centers[free], asides[free]
    merit = 1.0 - strokes.cross_each(centers, width + 6, height + 6)
    if not merit.any():
        near = strokes.near(Box.of_points(centers).grown(width / 2 + 3))
        merit = gaps(centers[:, None], *near).min(axis=1, initial=width) - asides
    return Box.around(complex(centers[merit.argmax()]), *size)
