"""The decomposition beside the canvas, with its width and what holds of the user's own."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QSizePolicy, QWidget

from solver.core.words import counted, width_text
from wimp_gui.model.notices import Status
from wimp_gui.model.view.modes.tour import Touring
from wimp_gui.model.view.overlay import Right
from wimp_gui.model.view.own_view import own_status, own_width
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.look import button, column, label, row, set_mood, set_projected
from wimp_gui.widgets.panels.tree_view import TreeView
from wimp_gui.widgets.terms import explain_terms


class TreePanel(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.view = TreeView(workspace)
        self.width_label, self._size_label = label(bold=True), label(mood="muted")
        explain_terms(self.width_label, self._size_label)
        self._size_label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._build = QAction("Build", self)
        self._build.triggered.connect(workspace.builder.toggle)
        self._build_button = button(self._build, text=True)
        self.header = row(self.width_label, self._size_label, self._build_button, margins=(8, 2))
        self.header.setStretch(1, 1)
        self.status = label(wrap=True)
        self.status.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        self.status.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        column(self, self.header, self.view, self.status, grow=self.view)
        workspace.changed.connect(self._refresh)
        self.view.moved.connect(self._refresh)
        self._large = False

    def _refresh(self) -> None:
        workspace, building = self._workspace, self._workspace.builder.on
        if self._large != workspace.stage.top.large:
            self._large = workspace.stage.top.large
            set_projected(self.width_label, self._large, bold=True)
            for part in self._size_label, self.status, self._build_button:
                set_projected(part, self._large)
        done, doing = ("Done", "editing") if workspace.allows(Right.EDIT) else ("Move Vertices", "arranging")
        self._build.setText(done if building else "Build")
        self._build.setToolTip(f"Go back to {doing} the graph" if building else "Build a decomposition of your own")
        at_ease = workspace.playback.run is None and workspace.stage.find(Touring) is None
        drawn = bool(workspace.sketch.vertices)
        self._build_button.setVisible(building or (drawn and at_ease and workspace.allows(Right.BUILD)))
        width, size = self._headings()
        self.width_label.setText(width)
        self._size_label.setText(size)
        status = self._status()
        self.status.setText(status.text)
        set_mood(self.status, status.mood)
        self.status.setVisible(bool(status.text))

    def _headings(self) -> tuple[str, str]:
        stage, analysis, layout = self._workspace.stage, self._workspace.analysis, self._workspace.stage.bags.layout
        if not self._workspace.sketch.vertices or not layout:
            return "", ""
        size = f"· {counted(len(layout.boxes), 'bag')}" + (f", {len(layout.hidden):,} folded" if layout.hidden else "")
        if (run := self._workspace.playback.run) and run.on_tree:
            size += " · ✓ answered yes, ✗ no"
        if self._workspace.attempt.given:
            return f"width {layout.tree.width}", size
        if stage.bags.own:
            return own_width(stage.bags.own, analysis, stage.top.allows(Right.TREEWIDTH)), size
        return width_text(layout.tree.width, analysis.least_width) if analysis.tree else "width …", size

    def _status(self) -> Status:
        stage, own = self._workspace.stage, self._workspace.analysis.own
        if own is None or self._workspace.attempt.posed:  # a task has a bar for that
            return Status("")
        return own_status(own, len(self._workspace.sketch.vertices), self._workspace.builder.on, stage.bags.own is own)
