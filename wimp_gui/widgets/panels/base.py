"""What the panels share: they work only while they can be seen."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QScrollArea, QWidget

from solver.core.errors import InputError
from solver.core.graph import Graph
from solver.decomposition.tree import Decomposition
from wimp_gui.model.notices import as_sentence
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.look import column, label


class Panel(QWidget):
    """`refresh` is called soon after any change, at most every `interval` milliseconds."""

    def __init__(self, workspace: Workspace, name: str, interval: int = 0) -> None:
        super().__init__(accessibleName=name)
        self.workspace = workspace
        self._due = QTimer(self, singleShot=True, interval=interval)
        self._due.timeout.connect(self.refresh)
        workspace.changed.connect(self.outdate)

    def refresh(self) -> None:
        raise NotImplementedError

    def outdate(self) -> None:
        if self.isVisible() and not self._due.isActive():
            self._due.start()

    def showEvent(self, event: QShowEvent) -> None:
        self.outdate()

    def scrolling(self, *parts: Any) -> None:
        """Lay these out in a column, which scrolls if the panel is too small."""
        inner, area = QWidget(), QScrollArea(widgetResizable=True)
        column(inner, *parts, margin=10, spacing=8).addStretch(1)
        area.setWidget(inner)
        area.setFrameShape(QScrollArea.Shape.NoFrame)
        area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        area.setAccessibleName(self.accessibleName())
        self.setFocusProxy(area)
        column(self, area)


class AskingPanel(Panel):
    """Puts its question to a worker of its own, whenever the graph, its decomposition or the question changes."""

    def __init__(self, workspace: Workspace, name: str) -> None:
        super().__init__(workspace, name)
        self.worker, self.status = workspace.workers.new(), label(mood="muted", wrap=True)
        self.answer: Any = None
        self._asked: object = None

    def question(self, graph: Graph, tree: Decomposition) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        raise NotImplementedError

    def present(self, graph: Graph, tree: Decomposition) -> None:
        """Show `answer`, which is None while there is none."""
        raise NotImplementedError

    def refresh(self) -> None:
        tree = self.workspace.analysis.tree
        drawn = bool(self.workspace.sketch.vertices)
        for part in self.findChildren(Grid):
            part.setEnabled(tree is not None)
            part.setVisible(drawn)
        if tree is None or not drawn:
            self.worker.cancel()
            self.answer = self._asked = None
            self.status.setText("Working…" if drawn else "There is no graph yet.")
            return
        graph = self.workspace.document.snapshot().graph
        job, arguments = self.question(graph, tree)
        if arguments != self._asked:
            self._asked, self.answer = arguments, None
            self.status.setText("Working…")
            self.worker.submit(job, *arguments, on_done=self._answered, on_error=self._failed)
        self.present(graph, tree)

    def _answered(self, answer: Any) -> None:
        self.answer = answer
        self.refresh()

    def _failed(self, error: InputError) -> None:
        self.status.setText(as_sentence(error))


class Grid(QWidget):
    """A small table of text. With `headed`, the first row holds headings."""

    def __init__(self, headed: bool = True, wrapped: int = -1) -> None:
        super().__init__()
        self._headed, self._wrapped = headed, wrapped
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(12)
        if wrapped >= 0:
            self._grid.setColumnStretch(wrapped, 1)
        self._cells: dict[tuple[int, int], QLabel] = {}
        self.rows: Sequence[Sequence[str]] = ()

    def fill(self, rows: Sequence[Sequence[str]]) -> None:
        self.rows = rows
        texts = {(r, c): text for r, cells in enumerate(rows) for c, text in enumerate(cells)}
        for r, c in texts.keys() - self._cells.keys():
            cell = self._cells[r, c] = label("", "" if c else "muted", c == self._wrapped, bold=self._headed and not r)
            cell.setAlignment(Qt.AlignmentFlag.AlignTop)
            self._grid.addWidget(cell, r, c)
        for place, cell in self._cells.items():
            cell.setText(texts.get(place, ""))
