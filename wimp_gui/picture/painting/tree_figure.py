"""A tidy layout of a rooted decomposition (Reingold and Tilford), and all that its picture is made from."""

import math
from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, field
from enum import IntEnum
from typing import NamedTuple

from solver.decomposition.tree import Decomposition
from wimp_gui.picture.geometry import Box, Curve
from wimp_gui.picture.names import name_width, short_name

CHIP_HEIGHT = 24.0
CHIP_TEXT = 12
MOST_CHIPS = 40
CHIP_ROOM, EXPORTED_CHIP_ROOM = 10, 60  # characters of a name
_PADDING, _GAP, _LEVEL_GAP = 7.0, 16.0, 30.0
_SLIM_PADDING, _SLIM_LEVEL_GAP = 3.0, 12.0  # the least at which an edge can still be seen and pointed at

_Contour = tuple[list[float], float]  # a subtree's edge, level by level from the deepest, and a shift for all of it


class BagState(IntEnum):
    WAITING = 0
    OPEN = 1
    SOLVED = 2
    FAILED = 3


def chip_width(name: str) -> float:
    return max(30.0, name_width(name, 12) + 21)


class Fold(NamedTuple):
    """Far bags, which are shown as one box."""

    box: Box
    bags: list[int]  # the nearest first


class TreeLayout:
    """`keys` and `names` say what each vertex number of the decomposition stands for.

    The root is at the top; or, `sideways`, at the left, with slim bags, which suits a deep tree in a low panel.
    """

    def __init__(
        self,
        tree: Decomposition,
        keys: Sequence[int],
        names: Sequence[str],
        room: int = CHIP_ROOM,
        sideways: bool = False,
    ) -> None:
        self.tree, self.keys, self.names = tree, keys, [short_name(name, room) for name in names]
        self.sideways = sideways
        widths = {v: chip_width(self.names[v]) + 3 for v in {v for bag in tree.bags for v in bag[:MOST_CHIPS]}}
        self.grids = [self._grid(bag, widths) for bag in tree.bags]
        padding, gap = (_SLIM_PADDING, _SLIM_LEVEL_GAP) if sideways else (_PADDING, _LEVEL_GAP)
        sizes = [(c * w + 2 * padding, r * (CHIP_HEIGHT + 3) + 2 * _PADDING) for c, r, w in self.grids]
        if sideways:  # lay out its mirror image in the diagonal
            sizes = [(height, width) for width, height in sizes]
        depths = tree.depths()
        heights = [0.0] * (max(depths) + 1)
        for depth, (_, height) in zip(depths, sizes):
            heights[depth] = max(heights[depth], height)
        tops = [0.0]
        for height in heights:
            tops.append(tops[-1] + height + gap)
        xs = tidy(tree, [width for width, _ in sizes])
        self.boxes = [
            Box(x - width / 2, tops[depth], x + width / 2, tops[depth] + height)
            for x, depth, (width, height) in zip(xs, depths, sizes)
        ]
        if sideways:
            self.boxes = [Box(box.top, box.left, box.bottom, box.right) for box in self.boxes]
        self.extent = Box.union(self.boxes).grown(14)
        self.folds: list[Fold] = []
        self.hidden: set[int] = set()  # the bags in the folds; each has its fold's box

    def turned(self) -> "TreeLayout":
        return TreeLayout(self.tree, self.keys, self.names, EXPORTED_CHIP_ROOM, not self.sideways)

    def _grid(self, bag: tuple[int, ...], widths: Mapping[int, float]) -> tuple[int, int, float]:
        chips = max(1, min(len(bag), MOST_CHIPS + 1))
        columns = chips if chips <= 3 else math.ceil(math.sqrt(chips))
        if self.sideways:
            columns = math.ceil(chips / columns)
        return columns, math.ceil(chips / columns), max((widths[v] for v in bag[:MOST_CHIPS]), default=33.0)

    def columns(self, bag: int) -> int:
        return self.grids[bag][0]

    def chips(self, bag: int) -> list[tuple[int | None, Box]]:
        """Each vertex with its place; None stands for all that do not fit."""
        (columns, _, width), box, members = self.grids[bag], self.boxes[bag], self.tree.bags[bag]
        shown: list[int | None] = [*members[:MOST_CHIPS], *([None] if len(members) > MOST_CHIPS else [])]
        corner = complex(box.center.real - (columns - 1) * width / 2, box.top + _PADDING + (CHIP_HEIGHT + 3) / 2)
        spots = (corner + complex(i % columns * width, i // columns * (CHIP_HEIGHT + 3)) for i in range(len(shown)))
        return [(v, Box.around(spot, width - 3, CHIP_HEIGHT)) for v, spot in zip(shown, spots)]

    def bag_at(self, point: complex) -> int | None:
        """In a fold, that is its nearest bag."""
        folded = (fold.bags[0] for fold in self.folds if fold.box.holds(point))
        return next(folded, next((bag for bag, box in enumerate(self.boxes) if box.holds(point)), None))

    def drawn_edges(self) -> list[int]:
        """Each is known by its lower bag."""
        return [bag for bag in self.tree.hanging() if not self.hidden.issuperset((bag, self.tree.parent[bag]))]

    def edge_curve(self, child: int) -> Curve:
        return Curve.bent(*self.edge_ends(child), 0)

    def edge_ends(self, child: int) -> tuple[complex, complex]:
        below, above = self.boxes[child], self.boxes[self.tree.parent[child]]
        if self.sideways:
            return complex(below.left, below.center.imag), complex(above.right, above.center.imag)
        return complex(below.center.real, below.top), complex(above.center.real, above.bottom)

    def edge_at(self, point: complex, reach: float) -> int | None:
        """The lower bag of the nearest edge within reach."""
        distances = ((self.edge_curve(child).distance(point), child) for child in self.drawn_edges())
        distance, child = min(distances, default=(math.inf, 0))
        return child if distance <= reach else None

    def subtrees_of(self, keys: Set[int]) -> tuple[frozenset[int], frozenset[int]]:
        """The bags that hold any of these vertices, and the edges (by their lower bags) that one of them runs along."""
        bags, parent = self.bags_with(keys) if keys else frozenset(), self.tree.parent
        below = (bag for bag in bags if parent[bag] in bags)
        return bags, frozenset(bag for bag in below if self.keys_in(bag) & self.keys_in(parent[bag]) & keys)

    def keys_in(self, bag: int) -> frozenset[int]:
        return frozenset(self.keys[v] for v in self.tree.bags[bag])

    def bags_with(self, keys: Set[int]) -> frozenset[int]:
        wanted = {v for v, key in enumerate(self.keys) if key in keys}
        return frozenset(bag for bag, members in enumerate(self.tree.bags) if not wanted.isdisjoint(members))


@dataclass(frozen=True)
class TreeFigure:
    layout: TreeLayout
    color: Mapping[int, int]
    overloaded: Set[int] = field(default_factory=frozenset)
    states: bytes = b""  # a BagState for each bag, during a run
    current: int | None = None
    lit: Set[int] = frozenset()
    chosen: int | None = None
    saved: Set[int] = frozenset()  # the subtree of a reused row
    large: bool = False  # no text is smaller than a vertex's name, for the back of a room
    lit_edges: Set[int] = frozenset()  # an edge is known by its lower bag
    cut: int | None = None  # the edge that is shown as a separator
    faulty: Set[int] = frozenset()  # the bags at which a rule is broken
    judged: bool = True  # otherwise an edge that closes a cycle looks like any other


def tidy(tree: Decomposition, widths: list[float]) -> list[float]:
    """Push each subtree as close to its left siblings as their contours allow, and center the parent above them."""
    above_all, widths = len(widths), [*widths, 0.0]  # an unseen bag, from which the pieces of a forest hang
    offsets, families = [0.0] * len(widths), [*tree.children, sorted(tree.tops)]
    contours: dict[int, tuple[_Contour, _Contour]] = {}
    for bag in [*reversed(tree.order), above_all]:
        children = families[bag]
        left, right = contours.pop(children[0]) if children else (([], 0.0), ([], 0.0))
        for child in children[1:]:
            its_left, its_right = contours.pop(child)
            closest = max(a - b for a, b in zip(reversed(right[0]), reversed(its_left[0])))
            shift = offsets[child] = closest + right[1] - its_left[1] + _GAP
            left = _covering(left, (its_left[0], its_left[1] + shift))
            right = _covering((its_right[0], its_right[1] + shift), right)
        middle = offsets[children[-1]] / 2 if children else 0.0
        for child in children:
            offsets[child] -= middle
        left[0].append(middle - left[1] - widths[bag] / 2)
        right[0].append(middle - right[1] + widths[bag] / 2)
        contours[bag] = (left[0], left[1] - middle), (right[0], right[1] - middle)
    for bag in tree.hanging():
        offsets[bag] += offsets[tree.parent[bag]]
    return offsets[:above_all]


def _covering(outer: _Contour, inner: _Contour) -> _Contour:
    """The outer contour, continued by the inner one where that goes deeper."""
    if len(outer[0]) >= len(inner[0]):
        return outer
    inner[0][-len(outer[0]) :] = [x + outer[1] - inner[1] for x in outer[0]]
    return inner
