"""The two small dialogs of Mark Homework: the rule for partial credit, and answers from paper."""

from collections.abc import Callable
from fractions import Fraction

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QPlainTextEdit, QSpinBox, QWidget

from solver.homework.key import Assignment
from solver.homework.marking.credit import Rule
from solver.homework.marking.decisions import Decisions
from solver.homework.marking.typed import HELP, BadLine, take_lines
from wimp_gui.widgets.dialogs.mark_editor import Change
from wimp_gui.widgets.dialogs.standard import ask
from wimp_gui.widgets.look import column, configured, label

_MOST_FAULTS = 5  # that are spelled out at a time


def _buttons(dialog: QDialog, title: str) -> QDialogButtonBox:
    dialog.setWindowTitle(title)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    return buttons


class CreditDialog(QDialog):
    def __init__(self, parent: QWidget, rule: Rule, decide: Callable[[Change], bool]) -> None:
        super().__init__(parent)
        self._rule, self._decide = rule, decide
        self.near, self.rows = (QSpinBox(suffix="%", maximum=100, value=round(100 * share)) for share in rule)
        form = QFormLayout(self)
        form.addRow(label("A right answer earns all the points. These earn a part, and any other earns none."))
        form.addRow("&Valid, with one color or one width too many", self.near)
        form.addRow("A &table with mistakes, times its share of right rows", self.rows)
        form.addRow(_buttons(self, "Partial Credit"))

    def accept(self) -> None:
        pairs = zip(self._rule, (self.near.value(), self.rows.value()))
        rule = Rule(*(old if round(100 * old) == new else Fraction(new, 100) for old, new in pairs))  # 1/3 stays exact

        def change(decisions: Decisions) -> None:
            decisions.rule = rule

        self._decide(change)
        super().accept()


class TypingDialog(QDialog):
    """The good lines are taken, and the bad ones stay to be mended."""

    def __init__(self, parent: QWidget, assignment: Assignment, decide: Callable[[Change], bool]) -> None:
        super().__init__(parent)
        self._assignment, self._decide = assignment, decide
        self.lines = configured(QPlainTextEdit(), accessibleName="Answers", tabChangesFocus=True)
        self.faults = label(mood="bad", wrap=True)
        self.faults.hide()
        column(
            self,
            label(HELP),
            self.lines,
            self.faults,
            _buttons(self, "Type Answers"),
            grow=self.lines,
            margin=14,
            spacing=8,
        )

    def accept(self) -> None:
        bad: list[BadLine] = []
        text = self.lines.toPlainText()
        if not self._decide(lambda decisions: bad.extend(take_lines(text, self._assignment, decisions.typed))):
            self.faults.setText("The answers cannot be saved; Mark Homework says why.")
        elif bad:
            self.lines.setPlainText("\n".join(line.text for line in bad))
            causes = [f"Line {number}: {line.cause}." for number, line in enumerate(bad[:_MOST_FAULTS], 1)]
            self.faults.setText("\n".join(["These lines are left; any others were taken.", *causes]))
        else:
            super().accept()
        self.faults.show()

    def reject(self) -> None:
        question = "These lines have not been taken.", "Do you want to discard them?"
        if not self.lines.toPlainText().strip() or ask(self, *question, ["Keep Typing", "Discard"]) == "Discard":
            super().reject()
