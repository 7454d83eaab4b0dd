"""From a sweep, or a file of many graphs, to a sheet; and from there to one graph with its proof."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QDialog, QWidget

from solver.drawings.drawing import Drawing
from wimp_gui.model.answers import Answers
from wimp_gui.model.notices import Notice
from wimp_gui.model.view.overlay import Right
from wimp_gui.model.workspace import Workspace

if TYPE_CHECKING:
    from wimp_gui.widgets.dialogs.graph_sheet import Sheet
    from wimp_gui.work.jobs import Opened
    from wimp_gui.work.leafing import Card
    from wimp_gui.work.sweeping import Order


class ManyGraphs:
    def __init__(self, window: QWidget, workspace: Workspace, start_from: Callable[[Drawing, str], bool]) -> None:
        self._window, self._workspace, self._start_from = window, workspace, start_from
        self.worker = workspace.workers.new()
        self._order: Order | None = None  # of the latest sweep
        self._proof_is_due = False
        workspace.analysis.changed.connect(self._prove)
        workspace.edited.connect(self._forgo_proof)
        workspace.replaced.connect(self._forgo_proof)
        workspace.replaced.connect(lambda: workspace.notices.clear("sheet"))

    def allowed(self) -> bool:
        return self._workspace.allows(Right.SOLVER) and self._workspace.allows(Right.EDIT)

    def sweep(self) -> None:
        from wimp_gui.widgets.dialogs.sweep_dialog import SweepDialog  # late, for a quick start

        def remember() -> None:
            self._order = dialog.order

        dialog = SweepDialog(self._window, self.worker, self._order)
        dialog.sheet_wanted.connect(lambda sheet: self._show(sheet, dialog))
        dialog.finished.connect(remember)
        dialog.open()

    def show_file(self, path: Path, found: Opened) -> None:
        from solver.formats.options import ReadOptions
        from wimp_gui.widgets.dialogs.graph_sheet import Sheet
        from wimp_gui.work.leafing import GraphFile

        options = replace(found.options or ReadOptions(), format=found.imported.format)
        self._show(Sheet(path.name, GraphFile(path, options, found.digest), found.imported.graphs))

    def _show(self, sheet: Sheet, over: QDialog | None = None) -> None:
        from wimp_gui.widgets.dialogs.graph_sheet import GraphSheet

        if not self.allowed():
            self._workspace.notices.post("lock", Notice("The sheet tells χw, so it is off for now.", fleeting=True))
            return
        dialog = GraphSheet(over or self._window, self.worker, self._workspace.stage.theme, sheet)
        dialog.chosen.connect(lambda card: self._open(sheet, card, over))
        dialog.open()

    def _open(self, sheet: Sheet, card: Card, over: QDialog | None) -> None:
        assert card.drawing is not None
        name = card.drawing.about.title or f"{Path(sheet.title).stem}-{card.number}"
        if not self._start_from(card.drawing, name):
            return
        if over:
            over.accept()
        back = {"Back to the Sheet": partial(self._show, sheet)}
        self._workspace.notices.post("sheet", Notice(f"This is no. {card.number:,} of {sheet.count:,}.", back))
        self._proof_is_due = True
        self._prove()

    def _forgo_proof(self) -> None:
        self._proof_is_due = False

    def _prove(self) -> None:
        """As soon as the solver has said how many colors are needed."""
        analysis = self._workspace.analysis
        if self._proof_is_due and analysis.best and (analysis.settled or not analysis.working):
            self._proof_is_due = False
            if self.allowed() and self._workspace.sketch.vertices:
                Answers(self._workspace).why_not_fewer()
