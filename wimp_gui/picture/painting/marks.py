"""What a picture points out, beside the colors and loads."""

import math
from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import NamedTuple

from wimp_gui.model.document.sketch import Pair
from wimp_gui.picture.geometry import Box

PROJECTED_TEXT = 18  # pixels at 1280×720: the least that is read from the back of a room
LEAST_WHOLE_ZOOM = 0.4  # a graph that needs less is not shown whole to a class, but where the algorithm is at work
READABLE_ZOOM = 0.75  # at which a vertex still holds a letter of the projected size
_TAG_PIXELS = 13
_LARGEST_TAG = 32  # in the drawing's units; a larger one would find no place near its vertex


class Sign(Enum):
    """The marks on a graph. Each has one meaning everywhere, and a shape of its own, so none depends on color alone."""

    BAG = auto()  # a violet outline round several vertices: the bag whose call is running
    GIVEN = auto()  # a grey field: a separator, or the colors that a parent gives
    POINTED = auto()  # a dashed blue outline: the bag that the user points at
    LIT = auto()  # a round glow: the vertices that a proof, a row or a task is about
    SAVED = auto()  # a yellow diamond: it need not be searched again
    GHOST = auto()  # faded: out of sight, or out of play
    INSIDE = auto()  # the two sides of a separator: a hexagon and a circle
    OUTSIDE = auto()
    LEFT_OUT = auto()  # a dashed ring: in no bag
    FAULT = auto()  # a red square: it breaks a rule
    FAINT_ARC = auto()  # the last three mark lines: a faded one, a dashed one, and one on a red band
    FILL = auto()
    UNCOVERED = auto()


class LegendEntry(NamedTuple):
    sign: Sign
    meaning: str


@dataclass(frozen=True)
class Marks:
    signs: Mapping[Sign, Set[int]] = field(default_factory=dict)  # the keys that bear each
    legend: Sequence[LegendEntry] = ()
    seen_lines: Set[Pair] | None = None  # if given, the other lines are ghosts
    ghost_colors: Mapping[int, int] = field(default_factory=dict)
    active: int | None = None  # the vertex that a step is about
    tags: Mapping[int, str] = field(default_factory=dict)  # such as budgets
    selected: Set[int] = frozenset()
    selected_lines: Set[Pair] = frozenset()
    pointed: int | None = None  # the other vertices' arcs recede
    fade_light: bool = False
    least_text: float = 0  # in the drawing's units; above 0, everything is bolder, for the back of a room
    least_tag: float = 0  # in the same units
    budgets: bool = False  # the tags give what is left of 1, so the vertices show no load beside that
    room: Box | None = None  # the part of the drawing that is in view, which the tags keep within
    fill: Set[Pair] = frozenset()  # the pairs that an elimination has joined
    uncovered: Set[Pair] = frozenset()  # arcs whose ends share no bag

    def bearing(self, sign: Sign) -> Set[int]:
        return self.signs.get(sign, frozenset())

    def sized(self, room: Box, zoom: float, large: bool) -> "Marks":
        """For a view of this part of the drawing. Text grows against the zoom only so far, lest it hide the graph."""
        text = math.ceil(PROJECTED_TEXT / min(1.2, max(READABLE_ZOOM, zoom))) if large else 0
        tag = min(_LARGEST_TAG, math.ceil((PROJECTED_TEXT if large else _TAG_PIXELS) / zoom))
        return replace(self, least_text=text, least_tag=tag, room=room)
