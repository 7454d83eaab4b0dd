"""The strip above the canvas: the verdict on the colors in view, and χw."""

from PySide6.QtWidgets import QFrame

from wimp_gui.commands.table import Actions
from wimp_gui.model.verdict import verdict
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.look import label, row, set_mood


class VerdictBar(QFrame):
    def __init__(self, workspace: Workspace, actions: Actions) -> None:
        super().__init__()
        self._workspace = workspace
        self.setProperty("edge", "bottom")
        self.verdict = label(mood="plain", scale=1.15, bold=True)
        self.setLayout(row(self.verdict, None))
        workspace.changed.connect(self._refresh)

    def _refresh(self) -> None:
        text, mood = verdict(self._workspace.stage.loads, self._workspace.analysis)
        self.verdict.setText(text)
        set_mood(self.verdict, mood)
