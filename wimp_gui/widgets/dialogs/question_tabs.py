"""The questions of a sheet, of which one is shown."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QTabBar, QToolButton, QWidget

from solver.core.errors import InputError, fault
from solver.drawings.drawing import Drawing
from solver.homework.questions import MOST_QUESTIONS
from solver.homework.recipe import Question
from wimp_gui.widgets.dialogs.question_form import QuestionForm
from wimp_gui.widgets.look import column, configured, label, row


def _button(sign: str, name: str) -> QToolButton:
    return configured(QToolButton(), text=sign, accessibleName=name, toolTip=name, framed=True)


class QuestionTabs(QWidget):
    changed = Signal()
    switched = Signal()

    def __init__(self, drawing: Drawing | None) -> None:
        super().__init__()
        self._drawing = drawing
        self.forms: list[QuestionForm] = []
        self.bar = configured(QTabBar(), accessibleName="Question", expanding=False, drawBase=False)
        self.add, self.remove = _button("+", "Add a question"), _button("−", "Remove this question")
        caption = label("&Question", bold=True)
        caption.setBuddy(self.bar)
        head = row(caption, self.bar, self.add, self.remove, margins=(0, 0))
        head.setStretch(1, 1)
        self._column = column(self, head, spacing=6)
        self.bar.currentChanged.connect(self._switch)
        self.add.clicked.connect(self._add)
        self.remove.clicked.connect(self._remove)
        self._add()

    @property
    def current(self) -> QuestionForm:
        return self.forms[self.bar.currentIndex()]

    def questions(self) -> tuple[Question, ...]:
        """May raise InputError."""
        found = []
        for number, form in enumerate(self.forms, 1):
            try:
                found.append(form.question())
            except InputError as error:
                raise (fault(f"question {number}", error) if len(self.forms) > 1 else error) from None
        return tuple(found)

    def show_questions(self, questions: Sequence[Question]) -> None:
        self._set([QuestionForm(self._drawing, question) for question in questions], 0)

    def _add(self) -> None:
        self._set([*self.forms, QuestionForm(self._drawing)], len(self.forms))

    def _remove(self) -> None:
        self._set([form for form in self.forms if form is not self.current], max(0, self.bar.currentIndex() - 1))

    def _set(self, forms: list[QuestionForm], shown: int) -> None:
        for form in self.forms:
            if form not in forms:
                form.hide()
                form.deleteLater()
        for form in forms:
            if form not in self.forms:
                self._column.addWidget(form)
                form.changed.connect(self.changed)
                form.follow(self.remove)
        self.forms = forms
        self.changed.emit()  # first, so that nobody shows what was made of the earlier questions
        while self.bar.count() > len(forms):
            self.bar.removeTab(self.bar.count() - 1)
        while self.bar.count() < len(forms):
            self.bar.addTab(str(self.bar.count() + 1))
        self.bar.setCurrentIndex(shown)
        self.add.setEnabled(len(forms) < MOST_QUESTIONS)
        self.remove.setEnabled(len(forms) > 1)
        self._switch()

    def _switch(self) -> None:
        for index, form in enumerate(self.forms):
            form.setVisible(index == self.bar.currentIndex())
        self.switched.emit()
