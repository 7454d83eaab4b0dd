"""The running algorithm's pseudocode, with the current line marked."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QListWidget

from wimp_gui.model.run.pseudocode import line_of, listing
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.look import column, configured, set_projected
from wimp_gui.widgets.panels.base import Panel


class CodePanel(Panel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Pseudocode")
        self.lines = configured(QListWidget(), accessibleName="Pseudocode", wordWrap=True, spacing=1)
        self.lines.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self.lines.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.marked: int | None = None
        self._shown: object = None
        self.setFocusProxy(self.lines)
        column(self, self.lines)

    def refresh(self) -> None:
        frame, algorithm, theme = (
            self.workspace.playback.frame,
            self.workspace.runner.algorithm,
            self.workspace.stage.theme,
        )
        set_projected(self.lines, self.workspace.stage.top.large)
        step = self.workspace.stage.top.step_view()
        self.marked = step.line if step else line_of(algorithm, frame.step) if frame else None
        if (algorithm, self.marked, theme) == self._shown:
            return
        self._shown, texts = (algorithm, self.marked, theme), listing(algorithm)
        if len(texts) != self.lines.count():
            self.lines.clear()
            self.lines.addItems(texts)
        for i, text in enumerate(texts):
            item, indent = self.lines.item(i), "\u2003" * ((len(text) - len(text.lstrip())) // 2)
            item.setText(("▸ " if i == self.marked else "\u2002 ") + indent + text.lstrip())
            item.setBackground(QColor(theme.glow if i == self.marked else theme.paper))
            if i == self.marked:
                self.lines.scrollToItem(item)
