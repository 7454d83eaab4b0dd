"""A task: the graph is locked, and the user colors it, builds a decomposition, or fills in a bag's table."""

from collections.abc import Mapping
from dataclasses import replace

from solver.decomposition.tree import Decomposition, Fault, Rule
from wimp_gui.model.analysis import Analysis
from wimp_gui.model.attempt import Attempt
from wimp_gui.model.document.document import Document
from wimp_gui.model.document.loads import Loads
from wimp_gui.model.notices import Status
from wimp_gui.model.posed import Given, Posed
from wimp_gui.model.view.overlay import Framing, Level, Overlay, Right
from wimp_gui.model.view.own_view import fault_marks
from wimp_gui.picture.painting.marks import Marks, Sign
from wimp_gui.picture.painting.tree_figure import TreeFigure

_LEAST_TABLE_ZOOM = 0.7  # below it weights are hard to read


class Task(Overlay):
    """The task to color the graph, and what all tasks share."""

    level = Level.PRACTICE

    def __init__(self, posed: Posed, attempt: Attempt) -> None:
        self.posed, self._attempt = posed, attempt
        exercise = posed.exercise
        self._handed_out = bool(exercise.ticket)
        self.rights = {
            Right.EDIT: False,
            Right.SOLVER: False,
            Right.TREEWIDTH: False,
            Right.FEEDBACK: exercise.feedback,
            Right.BUILD: exercise.kind == "decompose",
            Right.CHOOSE_TASK: not self._handed_out,
            Right.HINTS: exercise.kind == "color"
            and exercise.feedback
            and not self._handed_out,  # they end in the answer
        }

    def marks(self) -> Marks:
        return Marks()

    def tree(self) -> Decomposition | None:
        return None

    def awaits_tree(self) -> bool:
        return False

    def verdict(self, loads: Loads) -> Status:
        return self._attempt.headline()

    def hint(self) -> str:
        return "Select vertices, then 1–9 colors, 0 clears. The graph is locked."

    def note(self, written: str) -> str:
        """A handout's note holds the statement already; a note of one's own may hold the answer."""
        statement = self.posed.statement
        return f"{statement} {written.replace(statement, '').strip()}".strip() if self._handed_out else statement

    def panels(self) -> tuple[str, ...]:
        return ()


class DecompositionTask(Task):
    def __init__(self, posed: Posed, attempt: Attempt, document: Document, analysis: Analysis) -> None:
        super().__init__(posed, attempt)
        self._document, self._analysis = document, analysis

    def marks(self) -> Marks:
        return fault_marks(self._faults(), self._document)

    def framing(self) -> Framing:
        return Framing(legend=True)

    def tree(self) -> Decomposition | None:
        return self._analysis.own.tree if self._analysis.own else None

    def tree_figure(self, plain: TreeFigure) -> TreeFigure:
        if faults := self._faults():
            return replace(plain, faulty=frozenset(faults[0].bags))
        return replace(plain, faulty=self._too_wide(), judged=self.allows(Right.FEEDBACK))

    def hint(self) -> str:
        return "Drag to move a vertex. Build goes on with the bags."

    def panels(self) -> tuple[str, ...]:
        return ("tree",)

    def _faults(self) -> list[Fault]:
        """While the student has only left something out, nothing is pointed out but the vertices that are in no bag."""
        own = self._analysis.own
        if own is None or own.order or not self.allows(Right.FEEDBACK):
            return []
        return sorted(fault for fault in own.faults if fault.rule is Rule.VERTICES or not own.unfinished)

    def _too_wide(self) -> set[int]:
        """The widest bags of a valid decomposition that is not a narrowest one."""
        own, treewidth = self._analysis.own, self._analysis.treewidth
        if not own or own.faults or treewidth in (None, own.tree.width) or not self.allows(Right.FEEDBACK):
            return set()
        return {i for i, bag in enumerate(own.tree.bags) if len(bag) > own.tree.width}


class TableTask(Task):
    def __init__(self, posed: Posed, attempt: Attempt, given: Given) -> None:
        super().__init__(posed, attempt)
        self._given = given

    def colors(self) -> Mapping[int, int] | None:
        return self._attempt.table_colors()

    def marks(self) -> Marks:
        return self._given.marks

    def framing(self) -> Framing:
        marks = self._given.marks
        seen = {*marks.bearing(Sign.GIVEN), *marks.bearing(Sign.LIT)}
        return Framing(legend=True, focus=seen, least_zoom=_LEAST_TABLE_ZOOM)

    def tree(self) -> Decomposition:
        return self._given.tree

    def tree_figure(self, plain: TreeFigure) -> TreeFigure:
        return replace(plain, current=self._given.bag)

    def current_bag(self) -> int:
        return self._given.bag

    def hint(self) -> str:
        return "Try colors here as scratch. The graph is locked."

    def panels(self) -> tuple[str, ...]:
        return "tree", "answer"


def task_for(posed: Posed, attempt: Attempt, document: Document, analysis: Analysis) -> Task:
    if posed.given:
        return TableTask(posed, attempt, posed.given)
    if posed.exercise.kind == "decompose":
        return DecompositionTask(posed, attempt, document, analysis)
    return Task(posed, attempt)
