"""Each of the paper's bounds with this graph's numbers put in, on a number line with χw."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QLineF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from solver.core.bounds import Bound
from solver.core.graph import Graph
from solver.core.words import counted, width_text
from solver.decomposition.tree import Decomposition
from wimp_gui.model.view.overlay import Right
from wimp_gui.model.view.verdict import chi_text
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.geometry import Box, text_width
from wimp_gui.picture.painting.brushes import brush, disc, pen, plate, write
from wimp_gui.picture.painting.marks import PROJECTED_TEXT
from wimp_gui.widgets.panels.base import AskingPanel, Grid
from wimp_gui.work import questions

_ROW, _MARGIN, _NAMES = 16, 22, 92


class NumberLine(QWidget):
    """One row for each bound: a bar over the values that it allows."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(accessibleName="The bounds on a number line")
        self._workspace = workspace
        self._bounds: list[tuple[str, str, int]] = []
        self._scale = 1.0

    def show_bounds(self, bounds: list[Bound]) -> None:
        self._bounds = [(bound.name, bound.kind, bound.value) for bound in bounds if bound.value is not None]
        self._scale = PROJECTED_TEXT / 12 if self._workspace.stage.top.large else 1
        self.setFixedHeight(int(self._scale * (_ROW * len(self._bounds) + 2 * _MARGIN)) if bounds else 0)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, analysis = self._workspace.stage.theme, self._workspace.analysis
        if not self._bounds or not analysis.best:
            return
        most = max(analysis.best.upper, *(value for _, _, value in self._bounds)) + 1
        left, right, bottom = _NAMES + 6, self.width() / self._scale - 12, self.height() / self._scale - _MARGIN + 2

        def x(value: float) -> float:
            return left + (right - left) * value / most

        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.scale(self._scale, self._scale)
            if self._workspace.allows(Right.OPTIMUM):
                band = Box(x(analysis.lower) - 6, _MARGIN - 5, x(analysis.best.upper) + 6, bottom)
                plate(painter, band, 4, brush(theme.lit))
                write(painter, complex(band.center.real, 8), chi_text(analysis), 12, theme.ink, True)
            for i, (name, kind, value) in enumerate(self._bounds):
                y, ink = _MARGIN + _ROW * (i + 0.4), theme.good if kind == "lower" else theme.accent
                write(painter, complex(_NAMES - text_width(name, 11) / 2, y), name, 11, theme.muted)
                painter.setPen(pen(ink, 2))
                painter.drawLine(QLineF(x(value), y, right if kind == "lower" else left, y))
                disc(painter, complex(x(value), y), 4, brush(ink))
                write(painter, complex(x(value) + (-15 if kind == "lower" else 16), y), str(value), 11, theme.ink)
            painter.setPen(pen(theme.muted))
            painter.drawLine(QLineF(left, bottom, right, bottom))
            for value in range(0, most + 1, 1 + most // 12):
                write(painter, complex(x(value), bottom + 10), str(value), 10, theme.muted)


class BoundsPanel(AskingPanel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Bounds")
        self._line, self.table = NumberLine(workspace), Grid(headed=False, wrapped=1)
        self.scrolling(self.status, self._line, self.table)

    def question(self, graph: Graph, tree: Decomposition) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        return questions.bounds, (graph, tree.width)

    def present(self, graph: Graph, tree: Decomposition) -> None:
        if self.answer is not None:
            width = width_text(tree.width, self.workspace.analysis.least_width).capitalize()
            self.status.setText(
                f"{width}; maximum indegree {graph.max_indegree}; {counted(graph.bits, 'bit')} of precision."
            )
            self._line.show_bounds(self.answer)
            self.table.fill([(bound.name, f"{_claim(bound)}{bound.why}") for bound in self.answer])


def _claim(bound: Bound) -> str:
    return "" if bound.value is None else f"χw {'≥' if bound.kind == 'lower' else '≤'} {bound.value}:  "
