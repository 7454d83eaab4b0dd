"""The document's title and note above the canvas, and the dialog that edits them."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QFrame,
    QLineEdit,
    QPlainTextEdit,
    QWidget,
)

from solver.drawings.reductions import read_split
from wimp_gui.model.document.document import Change
from wimp_gui.model.view.overlay import Right
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.look import NamedActions, button, column, configured, label, row
from wimp_gui.widgets.terms import explain_terms

_MOST_SHOWN = 700  # characters; the dialog has the rest


class NoteBar(QFrame):
    def __init__(self, workspace: Workspace, actions: NamedActions) -> None:
        super().__init__()
        self._workspace = workspace
        self.setProperty("edge", "bottom")
        self.note, self.split = label(wrap=True), label(wrap=True, bold=True)
        explain_terms(self.note)
        texts = QWidget()
        column(texts, self.note, self.split, spacing=3)
        layout = row(texts, button(actions["about-graph"]), margins=(12, 4))
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self._spoiler = False  # the note was written before practice began, and may give the answer away
        workspace.edited.connect(self._edited)
        workspace.replaced.connect(self._edited)
        workspace.changed.connect(self._refresh)

    def _edited(self, change: Change | None = None) -> None:
        if change is None:
            self._spoiler = False
        elif (before := change.before.about) and (after := change.after.about):
            self._spoiler = after.practice and after.note == before.note and (self._spoiler or not before.practice)

    def _refresh(self) -> None:
        workspace, note = self._workspace, "" if self._spoiler else self._workspace.sketch.about.note
        split, top = self._split(), workspace.stage.top
        note = top.note(note)
        if len(note) > _MOST_SHOWN or note.count("\n") > 5:
            note = "\n".join(note[:_MOST_SHOWN].split("\n")[:5]) + "…"
        self.note.setText(note)
        self.note.setVisible(bool(note))
        self.split.setText(split)
        self.split.setVisible(bool(split))
        self.setVisible(bool(note or split) and (workspace.preferences.show_note or not top.allows(Right.EDIT)))

    def _split(self) -> str:
        sketch, loads = self._workspace.sketch, self._workspace.stage.loads
        if (
            "A" not in sketch.key_of
            or loads.colors_used != 2
            or loads.uncolored
            or self._workspace.runner.under_way
            or loads.withheld
        ):
            return ""
        if not self._workspace.allows(Right.EDIT) or self._workspace.stage.top.large:
            return ""
        sides = read_split({name: loads.color[key] for name, key in sketch.key_of.items()})
        if sides is None:
            return ""
        sums = [f"{' + '.join(map(str, side[:12])) or 0}{' + …' if side[12:] else ''} = {sum(side)}" for side in sides]
        return f"The split: {sums[0]} with A, and {sums[1]} with B."


class NoteDialog(QDialog):
    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        super().__init__(parent)
        self.setWindowTitle("Title and Note")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._workspace, about = workspace, workspace.sketch.about
        self.title, self.note = QLineEdit(about.title), configured(QPlainTextEdit(), tabChangesFocus=True)
        self.note.setPlainText(about.note)
        self.practice = configured(
            QCheckBox("Open in &practice: hide χw and the solver"), checked=workspace.practice.on
        )
        self.title.setReadOnly(not workspace.allows(Right.CHOOSE_TASK))
        self.note.setReadOnly(not workspace.allows(Right.CHOOSE_TASK))
        self.practice.setEnabled(workspace.allows(Right.CHOOSE_TASK))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow("&Title", self.title)
        form.addRow("&Note", self.note)
        form.addRow("", self.practice)
        form.addRow(buttons)
        self.resize(560, 300)
        self.addActions([action for action in parent.actions() if action.objectName() == "save"])
        self.accepted.connect(self._apply)

    def settle(self) -> None:
        self.accept()

    def _apply(self) -> None:
        self.rehearse()
        self._workspace.preferences.show_note = True

    def rehearse(self) -> None:
        workspace = self._workspace
        if not workspace.allows(Right.CHOOSE_TASK):
            return
        patch = workspace.practice.patch(self.practice.isChecked())
        assert patch.about
        patch.about = patch.about._replace(title=self.title.text().strip(), note=self.note.toPlainText().strip())
        workspace.document.edit("Edit title and note", patch)
