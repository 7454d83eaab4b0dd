"""What a picture points out, beside the colors and loads."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from wimp_gui.model.document.sketch import Pair

PROJECTED_TEXT = 18  # pixels at 1280×720: the least that is read from the back of a room
LEAST_PROJECTED_ZOOM = 0.75  # at which a vertex still holds a letter of that size


class Sign(Enum):
    """How a vertex is marked. Each has a shape of its own, so that none depends on color alone."""

    LIT = auto()  # a round glow: a bag, or a set that the solver found
    GIVEN = auto()  # a square plate: shared with the parent bag
    BEYOND = auto()  # a dashed ring: an in-neighbor beyond the bag
    SAVED = auto()  # a diamond: it need not be searched again
    FORGOTTEN = auto()  # a tick on a ghost
    GHOST = auto()
    OVERLOADED = auto()
    INSIDE = auto()  # the two sides of a separator: a hexagon and a circle
    OUTSIDE = auto()
    FILL = auto()  # these two mark lines: a dashed one, and one on a broad band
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
    least_tag: float = 0  # in the same units, where the tags are what matters
    fill: Set[Pair] = frozenset()  # the pairs that an elimination has joined
    uncovered: Set[Pair] = frozenset()  # arcs whose ends share no bag

    def bearing(self, sign: Sign) -> Set[int]:
        return self.signs.get(sign, frozenset())
