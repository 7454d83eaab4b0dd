"""The bottom of the stack: the document as it is, with everything allowed."""

from collections.abc import Mapping
from dataclasses import replace

from solver.core.words import counted, vertices
from solver.decomposition.tree import Decomposition, Fault
from wimp_gui.model.analysis import Analysis
from wimp_gui.model.document.document import Document
from wimp_gui.model.document.loads import Loads
from wimp_gui.model.document.selection import Selection
from wimp_gui.model.notices import Status
from wimp_gui.model.view.overlay import Framing, Level, Overlay, Right
from wimp_gui.model.view.own_view import fault_marks
from wimp_gui.model.view.step_view import StepView
from wimp_gui.picture.painting.marks import Marks
from wimp_gui.picture.painting.tree_figure import TreeFigure


class Editing(Overlay):
    level = Level.DOCUMENT
    rights = {right: right is not Right.HINTS for right in Right}  # noqa: RUF012
    ended_by = frozenset()

    def __init__(self, document: Document, selection: Selection, analysis: Analysis) -> None:
        self._document, self._selection, self._analysis = document, selection, analysis

    def colors(self) -> Mapping[int, int] | None:
        return None

    def loads(self, by_definition: Loads) -> Loads:
        return by_definition

    def marks(self) -> Marks:
        return fault_marks(self._faults(), self._document)

    def framing(self) -> Framing:
        return Framing()

    def tree(self) -> Decomposition | None:
        return self._analysis.own.tree if self._analysis.own else self._analysis.tree

    def awaits_tree(self) -> bool:
        return True

    def tree_figure(self, plain: TreeFigure) -> TreeFigure:
        faults = self._faults()
        return replace(plain, faulty=frozenset(faults[0].bags)) if faults else plain

    def current_bag(self) -> int | None:
        return None

    def separator(self) -> int | None:
        return None

    def step_view(self) -> StepView | None:
        return None

    def verdict(self, loads: Loads) -> Status:
        if not loads.color:
            return Status("Empty graph")
        if loads.overloaded:
            rest = f", {loads.uncolored:,} uncolored" if loads.uncolored else ""
            return Status(f"{vertices(len(loads.overloaded))} overloaded{rest}", "bad")
        if loads.uncolored:
            return Status(f"{vertices(loads.uncolored)} uncolored")
        used, best = loads.colors_used, self._analysis.best
        valid = f"Valid, {counted(used, 'color')}"
        if used <= max(1, self._analysis.lower):
            return Status(f"{valid}, optimal", "good")
        return Status(f"{valid}, not optimal" if best and best.upper < used else valid, "good")

    def hint(self) -> str:
        sketch = self._document.sketch
        if len(sketch.vertices) < 2:
            return "Double-click to add a vertex."
        if not sketch.arcs:
            return "Drag from the rim of a vertex to another: an arc."
        if self._selection.vertices:
            return "1–9 colors, 0 clears. Drag from the rim: an arc."
        if self._selection.lines:
            return "Double-click: the weight. Drag: bend. R: reverse."
        return "Select vertices to color them. Space+drag pans."

    def note(self, written: str) -> str:
        return written

    def panels(self) -> tuple[str, ...] | None:
        return None

    @property
    def large(self) -> bool:
        return False

    def takes_clicks(self) -> bool:
        return False

    def click(self, key: int) -> bool:
        return False

    def walk(self, steps: int) -> bool:
        return False

    def _faults(self) -> list[Fault]:
        """The rules that the user's decomposition breaks. An elimination order breaks none: it is only unfinished."""
        own = self._analysis.own
        return sorted(own.faults) if own and not own.order else []
