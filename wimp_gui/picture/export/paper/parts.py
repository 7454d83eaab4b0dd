"""What a figure for a paper is made of, and how colors and weights look in it. Lengths are in the drawing's units."""

import cmath
import math
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from wimp_gui.picture.geometry import Box, Curve
from wimp_gui.picture.painting.theme import fill_of

TEXT = 17  # the size of all text; the router's clearance then suits a vertex that holds three letters
BAG_CORNER = 8  # a radius, which stays clear of a swatch in the corner
BLACK, WHITE = "#000000", "#ffffff"


class Pen(NamedTuple):
    name: str
    width: float
    dashes: tuple[float, ...] = ()  # on, off, and so on


class Fill(NamedTuple):
    name: str
    tint: str
    stripes: tuple[int, ...] = ()  # their angles, in degrees


# At 9 pt a unit is about half a point, so the thinnest is above the 0.3 pt that journals ask for.
PLAIN, STRIPE, OVERLOADED = Pen("plain", 1.1), Pen("stripe", 0.8), Pen("overloaded", 4.5)
DASHED = Pen("dashed line", 1.1, (7, 4))
# From the heaviest weight to the lightest.
WEIGHT_PENS = (
    Pen("thick line", 2.8),
    PLAIN,
    DASHED,
    Pen("dotted line", 1.5, (1.5, 3)),
    Pen("dash-dotted line", 1.1, (9, 3, 1.5, 3)),
    Pen("thick dashed line", 2.8, (7, 4)),
)
# Three grays are as many as a copier keeps apart from each other and from the white of an uncolored vertex.
_GRAYS = (
    ("#d9d9d9", ()),
    ("#969696", ()),
    ("#303030", ()),
    (WHITE, (45,)),
    (WHITE, (0, 90)),
    ("#c4c4c4", (135,)),
    (WHITE, (0,)),
    ("#c4c4c4", (45, 135)),
)
MOST_GRAYS = len(_GRAYS)
_STRIPE_GAP = 5  # leaves several stripes in view round a name


class Stroke(NamedTuple):
    pieces: Sequence[Curve]
    pen: Pen
    head: Sequence[complex] = ()  # the arrow's corners


class Disc(NamedTuple):
    at: complex
    radius: float
    fill: Fill
    pen: Pen = PLAIN

    @property
    def box(self) -> Box:
        return Box.around(self.at, 2 * self.radius, 2 * self.radius).grown(self.pen.width / 2)

    def stripes(self) -> list[tuple[complex, complex]]:
        """As lines, which every format and printer draws alike."""
        count, chords = math.ceil(self.radius / _STRIPE_GAP), []
        for degrees in self.fill.stripes:
            way = cmath.rect(1, -math.radians(degrees))
            for aside in (i * _STRIPE_GAP for i in range(1 - count, count)):
                half = math.sqrt(self.radius**2 - aside**2)
                chords.append((self.at + way * complex(-half, aside), self.at + way * complex(half, aside)))
        return chords


class Kind(Enum):
    PLAIN = auto()
    NAME = auto()  # it may have a subscript
    FORMULA = auto()  # TeX sets it as mathematics


class Text(NamedTuple):
    box: Box
    text: str
    ink: str = BLACK
    ground: str = ""  # the color that hides what is behind it, if any
    kind: Kind = Kind.PLAIN
    flush_left: bool = False  # its box is an estimate, and it must stay by what stands before it


class Artwork(NamedTuple):
    """Its parts are drawn in the order of the fields."""

    strokes: list[Stroke]
    bags: list[Box]
    discs: list[Disc]
    texts: list[Text]

    def extent(self) -> Box:
        # Lines are sampled, since a control point lies far outside its curve.
        points = [piece.at(i / 16) for stroke in self.strokes for piece in stroke.pieces for i in range(17)]
        lines = [Box.of_points(points)] if points else []
        return Box.union([*lines, *self.bags, *(disc.box for disc in self.discs), *(text.box for text in self.texts)])


class Plate(NamedTuple):
    """A finished figure."""

    artwork: Artwork
    page: Box
    font_size: float  # points
    notes: list[str]

    @property
    def points(self) -> float:
        """To a unit."""
        return self.font_size / TEXT


def fill_for(color: int, gray: bool) -> Fill:
    if not color:
        return Fill("uncolored", WHITE)
    return Fill(f"color {color}", *(_GRAYS[(color - 1) % MOST_GRAYS] if gray else (fill_of(color), ())))
