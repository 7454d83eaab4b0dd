"""What rounding the weights to b bits proves, and what it saves."""

from collections.abc import Callable
from typing import Any

from PySide6.QtWidgets import QPushButton, QSpinBox

from solver.core.graph import Graph
from solver.core.words import counted
from solver.decomposition.tree import Decomposition
from solver.questions.rounding import MOST_BITS, Rounded
from solver.solving.result import Result
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.look import configured, label, row
from wimp_gui.widgets.panels.base import AskingPanel, Grid
from wimp_gui.work import questions

_ABOUT = "Algorithm 2 on rounded weights. Rounding down can only allow more colorings, and rounding up only fewer."


class PrecisionPanel(AskingPanel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Precision")
        self.bits = configured(QSpinBox(), accessibleName="Bits", maximum=MOST_BITS, value=2, prefix="b = ")
        self.table, self._apply = Grid(), QPushButton("Use the Upper Bound's Coloring")
        top = row(label("Round to multiples of 1/2ᵇ, with"), self.bits, None, margins=(0, 0))
        self.scrolling(
            top, self.table, self.status, row(self._apply, None, margins=(0, 0)), label(_ABOUT, "muted", True)
        )
        self.setFocusProxy(self.bits)
        self.bits.valueChanged.connect(self.outdate)
        self._apply.clicked.connect(self._paint)

    def question(self, graph: Graph, tree: Decomposition) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        return questions.rounding, (graph, tree, self.bits.value(), self.workspace.preferences.memory_mb)

    def present(self, graph: Graph, tree: Decomposition) -> None:
        found: Rounded | None = self.answer
        self._apply.setEnabled(found is not None)
        cells = (
            [_cells(f"χw ≥ {found.down.lower}", found.down), _cells(f"χw ≤ {found.up.upper}", found.up)]
            if found
            else [["…"] * 3] * 2
        )
        self.table.fill(
            [["", "proves", "table rows", "states"], ["rounded down", *cells[0]], ["rounded up", *cells[1]]]
        )
        if found:
            met = "The bounds meet, so that is χw." if found.result.status == "optimal" else "The bounds do not meet."
            self.status.setText(f"{found.result.message or met} The true weights take {counted(graph.bits, 'bit')}.")

    def _paint(self) -> None:
        if self.answer:
            self.workspace.paint("Color by rounded weights", self.answer.result.coloring)


def _cells(claim: str, result: Result) -> list[str]:
    return [claim, *(f"{size:,}{'+' if result.stopped else ''}" for size in (result.rows, result.states))]
