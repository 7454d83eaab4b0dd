"""The strip above the canvas: the verdict on the colors in view, and χw."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QMenu, QToolButton

from wimp_gui.model.view.overlay import Right
from wimp_gui.model.view.verdict import chi_reason, chi_text
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.geometry import shortened
from wimp_gui.widgets.bars.step_bar import takes_the_stage
from wimp_gui.widgets.look import NamedActions, as_tip, button, configured, label, row, set_mood
from wimp_gui.widgets.terms import explain_terms

_TASKS = "color", "decompose", "indegree", "precision", "another", "none"


class VerdictBar(QFrame):
    def __init__(self, workspace: Workspace, actions: NamedActions) -> None:
        super().__init__()
        self._workspace = workspace
        self.setProperty("edge", "bottom")
        self.verdict, self.chi = label(mood="plain", scale=1.15, bold=True), label(scale=1.15, bold=True)
        self.chi.setContentsMargins(0, 0, 6, 0)
        explain_terms(self.verdict)
        self._buttons = {}
        for name, text in (
            ("search-longer", "Search On"),
            ("apply", "Color It"),
            ("why", "Why Not Fewer?"),
            ("hint", "Hint"),
            ("reveal", ""),
        ):
            if text:  # otherwise the command's own, which changes
                actions[name].setIconText(text)
            self._buttons[name] = button(actions[name], text=True)
        self._tasks = configured(
            QToolButton(), text="Task ▾", accessibleName="Task", toolTip="Choose a task on this graph"
        )
        configured(self._tasks, framed=True, focusPolicy=Qt.FocusPolicy.TabFocus)
        self._tasks.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self._tasks.setMenu(menu := QMenu(self))
        menu.addActions([actions[f"task-{name}"] for name in _TASKS])
        self.setLayout(row(self.verdict, None, self.chi, self._tasks, *self._buttons.values()))
        workspace.changed.connect(self._refresh)

    def _refresh(self) -> None:
        workspace, analysis = self._workspace, self._workspace.analysis
        text, mood = workspace.stage.top.verdict(workspace.stage.loads)
        self.verdict.setText(text)
        set_mood(self.verdict, mood)
        drawn, practicing = bool(workspace.sketch.vertices), workspace.practice.on
        exercise = workspace.sketch.about.exercise
        mode = shortened(exercise.student, 32) if exercise and exercise.ticket else "Practice"
        self._tasks.setVisible(drawn and practicing and workspace.allows(Right.CHOOSE_TASK))
        told = workspace.allows(Right.OPTIMUM)
        self.chi.setText(mode if practicing else chi_text(analysis, told) if drawn else "")
        self.chi.setToolTip(as_tip(chi_reason(analysis)) if told and not practicing else "")
        solving = told and not practicing
        wanted = {
            "search-longer": solving and analysis.chi is None and not analysis.working,
            "hint": workspace.allows(Right.HINTS),
            "reveal": self._buttons["reveal"].defaultAction().isEnabled(),
        }
        for name, made in self._buttons.items():
            made.setVisible(drawn and wanted.get(name, solving))
        self.setVisible(not takes_the_stage(workspace))
