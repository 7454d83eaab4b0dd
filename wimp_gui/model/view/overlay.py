"""A mode of the window, as one object: what it lays over the document, what it allows, and what ends it.

The modes that are on form a stack. Widgets ask its top, and an overlay passes down each question that it has no answer
of its own to. `modes/editing.py`, at the bottom, answers them all.
"""

from collections.abc import Callable, Mapping, Set
from enum import Enum, IntEnum, auto
from types import MappingProxyType
from typing import ClassVar, NamedTuple

from solver.decomposition.tree import Decomposition
from wimp_gui.model.document.loads import Loads
from wimp_gui.model.notices import Status
from wimp_gui.model.view.step_view import StepView
from wimp_gui.picture.painting.marks import Marks
from wimp_gui.picture.painting.tree_figure import TreeFigure


class Level(IntEnum):
    """An overlay's place in the stack, from the bottom. A new overlay replaces the one at its level."""

    DOCUMENT = auto()
    PRACTICE = auto()  # with or without a task
    TOUR = auto()
    BUILDING = auto()
    RUN = auto()
    GUESSING = auto()
    ANSWER = auto()  # a proof, or colors to look at
    PROJECTOR = auto()


class Right(Enum):
    """Something that a mode may grant or withhold."""

    EDIT = auto()  # to change the graph
    SOLVER = auto()  # to run the algorithms, and to ask about the graph
    OPTIMUM = auto()  # to see χw just now
    HINTS = auto()
    CHOOSE_TASK = auto()  # to start or leave practice and its tasks
    BUILD = auto()  # to make a decomposition
    FEEDBACK = auto()  # to see loads, and which rules a decomposition breaks
    TREEWIDTH = auto()  # to see it, and Wimp's decomposition, which gives it away
    PANELS = auto()  # to arrange them


class Event(Enum):
    """Something that may end a mode."""

    GRAPH_EDITED = auto()
    RECOLORED = auto()
    TREE_EDITED = auto()
    PRACTICE_CHANGED = auto()
    RUN_REQUESTED = auto()
    ESCAPE = auto()
    NEW_DOCUMENT = auto()


class Framing(NamedTuple):
    """What the canvas must make room for when it fits the graph."""

    legend: bool = False
    tags: bool = False  # round the drawing
    focus: Set[int] = frozenset()  # these vertices alone are fitted, if the whole graph needs less than `least_zoom`
    least_zoom: float = 0


class Overlay:
    level: ClassVar[Level]
    rights: Mapping[Right, bool] = MappingProxyType({})  # those that it grants or withholds
    ended_by: Set[Event] = frozenset({Event.NEW_DOCUMENT})
    # The stage sets these two. An overlay calls `changed` when it has other colors or marks to show.
    below: "Overlay"
    changed: Callable[[], None]

    def allows(self, right: Right) -> bool:
        return self.rights[right] if right in self.rights else self.below.allows(right)

    def hear(self, events: Set[Event]) -> None:
        """These have happened, and have not ended the mode."""

    # On the graph

    def colors(self) -> Mapping[int, int] | None:
        """The colors to show in place of the document's, by key."""
        return self.below.colors()

    def loads(self, by_definition: Loads) -> Loads:
        """The loads to show, given those that `colors` cause."""
        return self.below.loads(by_definition)

    def marks(self) -> Marks:
        return self.below.marks()

    def framing(self) -> Framing:
        return self.below.framing()

    # On the decomposition

    def tree(self) -> Decomposition | None:
        return self.below.tree()

    def awaits_tree(self) -> bool:
        """Whether a missing `tree` is being worked out, so that the one from before the edit may stay meanwhile."""
        return self.below.awaits_tree()

    def tree_figure(self, plain: TreeFigure) -> TreeFigure:
        """The picture of `tree`, given that of its bags and colors alone."""
        return self.below.tree_figure(plain)

    def current_bag(self) -> int | None:
        """The bag that must stay in view."""
        return self.below.current_bag()

    def separator(self) -> int | None:
        """The tree edge, known by its lower bag, to show as a separator while the pointer is on nothing."""
        return self.below.separator()

    # In the bars and panels

    def step_view(self) -> StepView | None:
        return self.below.step_view()

    def verdict(self, loads: Loads) -> Status:
        return self.below.verdict(loads)

    def hint(self) -> str:
        """What the user can do next."""
        return self.below.hint()

    def note(self, written: str) -> str:
        """The text above the canvas, given the document's note."""
        return self.below.note(written)

    def panels(self) -> tuple[str, ...] | None:
        """The pages of the side panels to show, each in front of those before it. None leaves that to the user."""
        return self.below.panels()

    @property
    def large(self) -> bool:
        """Whether all text must be readable from the back of a room."""
        return self.below.large

    # Input

    def takes_clicks(self) -> bool:
        """Whether clicks on vertices go to `click`, so that a double click edits nothing."""
        return self.below.takes_clicks()

    def click(self, key: int) -> bool:
        """Act on a plain click on a vertex. False leaves the click to select it."""
        return self.below.click(key)

    def walk(self, steps: int) -> bool:
        """Act on an arrow key or a presenter's clicker. False leaves the key its usual meaning."""
        return self.below.walk(steps)
