"""The strip above a task that leads to the other questions of its handout."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QSizePolicy, QToolButton

from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.look import configured, label, row

_MOST_IN_WORDS = 5  # more buttons bear only their numbers


class QuestionBar(QFrame):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.hide()
        self._workspace = workspace
        self.setProperty("edge", "bottom")
        self.buttons: list[QToolButton] = []
        self.summary = label(mood="muted")
        self.summary.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._row: QHBoxLayout = row(self.summary)
        self._row.setStretch(0, 1)
        self.setLayout(self._row)
        workspace.changed.connect(self._refresh)

    def _refresh(self) -> None:
        questionnaire = self._workspace.questionnaire
        count = questionnaire.count
        self.setVisible(count > 1)
        if count == 1:
            return
        while len(self.buttons) < count:
            self._add_button()
        answered = [questionnaire.is_answered(index) for index in range(count)]
        for index, button in enumerate(self.buttons):
            button.setVisible(index < count)
            if index < count:
                name, state = f"Question {index + 1}", "answered" if answered[index] else "not answered"
                text = name if count <= _MOST_IN_WORDS else str(index + 1)
                button.setText(f"{'●' if answered[index] else '○'} {text}")
                button.setAccessibleName(f"{name}, {state}")
                button.setToolTip(f"{name}, {state}. Ctrl+PgDown and Ctrl+PgUp turn to the next and the previous.")
                button.setChecked(index == questionnaire.current)
        self.summary.setText(f"{sum(answered)} of {count} answered. One Save keeps them all.")

    def _add_button(self) -> None:
        button = configured(QToolButton(), checkable=True, focusPolicy=Qt.FocusPolicy.TabFocus)
        button.clicked.connect(partial(self._choose, len(self.buttons)))
        self._row.insertWidget(len(self.buttons), button)
        self.buttons.append(button)

    def _choose(self, index: int, _checked: bool = False) -> None:
        if self._workspace.settle():
            self._workspace.questionnaire.turn_to(index)
        self._refresh()
