"""Holding back the answers, so that a class can guess first: overloads, χw, and how each step of a run ends."""

from collections.abc import Mapping, Set

from solver.core.words import counted, vertices
from wimp_gui.model.document.loads import Loads
from wimp_gui.model.notices import Status
from wimp_gui.model.run.narration import question
from wimp_gui.model.run.playback import Playback
from wimp_gui.model.view.modes.run import Running
from wimp_gui.model.view.overlay import Event, Level, Overlay, Right
from wimp_gui.model.view.step_view import StepView
from wimp_gui.picture.painting.marks import Marks
from wimp_gui.picture.painting.tree_figure import TreeFigure


class Guessing(Overlay):
    level = Level.GUESSING
    ended_by = frozenset()

    def __init__(self, playback: Playback) -> None:
        self._playback = playback
        self._overloads_told = self._optimum_told = False
        self._told_until = playback.frame.number if playback.frame else 0  # the last step whose outcome was seen
        self._asking: Running | None = None

    def allows(self, right: Right) -> bool:
        if right is Right.OPTIMUM and not (self._optimum_told or self._playback.at_end):
            return False
        if right is Right.FEEDBACK and not (self._overloads_told or self._playback.run):
            return False
        return self.below.allows(right)

    def hear(self, events: Set[Event]) -> None:
        if events & {Event.GRAPH_EDITED, Event.NEW_DOCUMENT}:
            self._overloads_told = self._optimum_told = False
        if Event.RECOLORED in events:
            self._overloads_told = False
        if Event.RUN_REQUESTED in events:
            self._told_until = 0

    def next_answer(self, loads: Loads) -> str:
        """What `reveal` would show; nothing if all is shown."""
        if self._shown() is not self.below:
            return "the outcome"
        if loads.withheld and loads.colors_used and self.below.allows(Right.FEEDBACK):
            return "the loads"
        return "χw" if self.below.allows(Right.SOLVER) and not self.allows(Right.OPTIMUM) else ""

    def reveal(self, loads: Loads) -> None:
        if not self.reveal_step():
            self._optimum_told |= self.next_answer(loads) == "χw"
            self._overloads_told = True
            self.changed()

    def reveal_step(self) -> bool:
        """Says whether the step in view was still a question."""
        step = self.step_view()
        if step and step.undecided:
            self._told_until = step.frame.number
            self.changed()
        return bool(step and step.undecided)

    def colors(self) -> Mapping[int, int] | None:
        return self._shown().colors()

    def loads(self, by_definition: Loads) -> Loads:
        return self._shown().loads(by_definition)

    def marks(self) -> Marks:
        return self._shown().marks()

    def tree_figure(self, plain: TreeFigure) -> TreeFigure:
        return self._shown().tree_figure(plain)

    def step_view(self) -> StepView | None:
        return self._shown().step_view()

    def verdict(self, loads: Loads) -> Status:
        if not loads.withheld or not loads.color:
            status = self._shown().verdict(loads)
            return status if self.allows(Right.OPTIMUM) else status._replace(text=_without_optimality(status.text))
        if loads.uncolored:
            return Status(f"{vertices(loads.uncolored)} uncolored")
        return Status(f"{counted(loads.colors_used, 'color')}: is that valid?")

    def note(self, written: str) -> str:
        """A note may well give the answers."""
        return self.below.note(written) if self._optimum_told or not self.below.allows(Right.SOLVER) else ""

    def _shown(self) -> Overlay:
        """The overlay below; or, while a run rests at a new step, that run with the step as a question."""
        step = self.below.step_view()
        if step and self._playback.moving:
            self._told_until = max(self._told_until, step.frame.number)
        if step is None or step.frame.number <= self._told_until or not question(step.run, step.frame):
            return self.below
        if not (self._asking and self._asking.step and self._asking.step.frame is step.frame):
            self._asking = Running(step.run, StepView(step.run, step.frame, step.sketch, undecided=True))
        self._asking.below = self.below
        return self._asking


def _without_optimality(verdict: str) -> str:
    return verdict.removesuffix(", optimal").removesuffix(", not optimal")
