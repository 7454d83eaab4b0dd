"""One student's answers, with the teacher's say on them: the file, the points and a comment."""

from collections.abc import Callable

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QComboBox, QLineEdit, QTabBar, QWidget

from solver.homework.cells import hundredths
from solver.homework.marking import Mark, Pile, table
from solver.homework.marking.credit import parse_points
from solver.homework.marking.decisions import Decisions
from wimp_gui.picture.painting.theme import Theme
from wimp_gui.widgets.dialogs.answer_view import AnswerView
from wimp_gui.widgets.look import column, configured, label, row

Change = Callable[[Decisions], object]


class MarkEditor(QWidget):
    def __init__(self, theme: Theme, decide: Callable[[Change, int | None], bool]) -> None:
        super().__init__()
        self._decide = decide
        self._shown: tuple[Pile, int, Mark, Decisions] | None = None
        self._ticket = ""  # of the question that is shown
        self.questions = configured(QTabBar(), accessibleName="Question", expanding=False, drawBase=False)
        self.answer = AnswerView(theme)
        self.files = configured(
            QComboBox(), accessibleName="File that counts", placeholderText="Pick the file that counts"
        )
        self.files.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.points = configured(QLineEdit(), maximumWidth=64, toolTip="Type to overrule; empty it to follow the rule")
        self.comment = QLineEdit(placeholderText="To the student, on the whole sheet")
        self._most, points, comment = label(), label("&Points"), label("Comme&nt")
        points.setBuddy(self.points)
        comment.setBuddy(self.comment)
        self._say = QWidget()
        self._say.setLayout(row(points, self.points, self._most, comment, self.comment, margins=(0, 0), spacing=8))
        column(self, self.questions, self.answer, self.files, self._say, grow=self.answer, spacing=6)
        self.questions.currentChanged.connect(self._turn)
        self.files.activated.connect(self._pick)
        self.points.editingFinished.connect(self.commit)
        self.comment.editingFinished.connect(self.commit)
        self.clear()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter ends an entry, and must not reach the dialog's Mark button."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)

    def clear(self) -> None:
        self._shown = None
        self.answer.show_mark(None)
        for part in self.questions, self.files, self._say:
            part.hide()

    def show_row(self, pile: Pile, student: int, mark: Mark, decisions: Decisions) -> None:
        if not mark.parts:
            self.clear()
            self.answer.show_mark(mark)
            return
        self._shown = pile, student, mark, decisions
        with QSignalBlocker(self.questions):
            while self.questions.count() > len(mark.parts):
                self.questions.removeTab(0)
            while self.questions.count() < len(mark.parts):
                self.questions.addTab("")
        for index, part in enumerate(mark.parts):
            said = "pick a file" if part.points is None else part.judgement.verdict
            self.questions.setTabText(index, f"{index + 1}: {said}")
        self.questions.setVisible(len(mark.parts) > 1)
        self.comment.setText(mark.comment)
        self._say.show()
        self._show_question()

    def _turn(self) -> None:
        self.commit()
        self._show_question()

    def _show_question(self) -> None:
        if not self._shown:
            return
        (pile, student, mark, decisions), index = self._shown, self.questions.currentIndex()
        part, problem = mark.parts[index], pile.assignment.problems[index]
        self._ticket = problem.sheets[student].exercise.ticket
        self.answer.show_mark(part)
        self.points.setText(hundredths(decisions.points.get(self._ticket)))
        self.points.setPlaceholderText(hundredths(part.points))
        self._most.setText(f"of {hundredths(problem.points)}")
        self.files.clear()
        for path in part.choices:
            self.files.addItem(table.printable(path), path)
        self.files.setCurrentIndex(self.files.findData(part.file) if part.file else -1)
        self.files.setVisible(bool(part.choices))

    def _pick(self) -> None:
        if self._shown:
            (pile, student, *_), path = self._shown, self.files.currentData()
            self._decide(lambda kept: kept.picks.update(dict.fromkeys(pile.contested_by(path), path)), student)

    def commit(self) -> None:
        """Save what has been typed."""
        edited = {field: field.text().strip() for field in (self.points, self.comment) if field.isModified()}
        if not (self._shown and edited):
            return
        pile, student, *_ = self._shown

        def change(decisions: Decisions) -> None:
            if self.comment in edited:
                decisions.comments[pile.assignment.sheets[student].exercise.ticket] = edited[self.comment]
            if edited.get(self.points):
                decisions.points[self._ticket] = parse_points(edited[self.points])
            elif self.points in edited:
                decisions.points.pop(self._ticket, None)

        for field in edited:
            field.setModified(False)
        self._decide(change, student)
