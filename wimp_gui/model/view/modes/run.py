"""A run being watched. It keeps its own decomposition in view, and lays each step over the document."""

from collections.abc import Mapping

from solver.decomposition.tree import Decomposition
from wimp_gui.model.document.loads import Loads
from wimp_gui.model.notices import Status
from wimp_gui.model.run.run import Run
from wimp_gui.model.view.overlay import Event, Framing, Level, Overlay
from wimp_gui.model.view.step_view import StepView
from wimp_gui.picture.painting.marks import Marks
from wimp_gui.picture.painting.tree_figure import TreeFigure


class Running(Overlay):
    level = Level.RUN
    ended_by = frozenset(Event) - {Event.ESCAPE}

    def __init__(self, run: Run, step: StepView | None) -> None:
        """There is no step before the first has come, nor once the result stands in the document."""
        self.run, self.step = run, step

    def colors(self) -> Mapping[int, int] | None:
        return self.step.colors if self.step and self.step.loads is None else None

    def loads(self, by_definition: Loads) -> Loads:
        return (self.step and self.step.loads) or by_definition

    def marks(self) -> Marks:
        return self.step.marks if self.step else Marks()

    def framing(self) -> Framing:
        return Framing(legend=self.run.on_tree)

    def tree(self) -> Decomposition:
        return self.run.tree

    def tree_figure(self, plain: TreeFigure) -> TreeFigure:
        return self.step.tree_figure(plain) if self.step else plain

    def current_bag(self) -> int | None:
        return self.step.bag if self.step else None

    def step_view(self) -> StepView | None:
        return self.step

    def panels(self) -> tuple[str, ...]:
        return ("tree", "steps", "table") if self.run.on_tree else ("tree", "code")

    def note(self, written: str) -> str:
        return ""

    def verdict(self, loads: Loads) -> Status:
        if self.step and loads is self.step.loads:
            return Status(self.step.verdict(), "bad" if loads.overloaded else "plain")
        return self.below.verdict(loads)
