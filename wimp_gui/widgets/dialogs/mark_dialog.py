"""Marking homework: the marks as a table, beside the answer of the chosen student."""

import os
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QLineEdit,
    QProgressBar,
    QPushButton,
    QSplitter,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from solver.core.errors import InputError
from solver.homework.marking import Mark, summary, table
from wimp_gui.model.notices import as_sentence
from wimp_gui.picture.painting.theme import Theme
from wimp_gui.widgets.dialogs.answer_view import MOODS, AnswerView
from wimp_gui.widgets.dialogs.standard import choose_folder, choose_to_open, choose_to_save, size_within
from wimp_gui.widgets.look import as_tip, column, configured, label, row, set_mood
from wimp_gui.work import marking
from wimp_gui.work.assigning import Count
from wimp_gui.work.worker import Worker

_SIZE = QSize(1150, 720)
_COLUMNS = {"Student": 170, "Verdict": 130, "File": 60}  # with their widths; the last takes what is left
_TABLE_WIDTH, _ROW_HEIGHT = 470, 26
_NUMBER = Qt.ItemDataRole.UserRole  # of a row's mark, since the rows can be sorted
_DELIVERIES = ["Answers (*.zip *.wimp)", "All files (*)"]


class MarkDialog(QDialog):
    """It marks as soon as it knows the assignment and the answers."""

    def __init__(self, parent: QWidget, worker: Worker, theme: Theme, home: Path, assigned: Path | None) -> None:
        super().__init__(parent, Qt.WindowType.Dialog | Qt.WindowType.WindowMinMaxButtonsHint)
        self.setWindowFlag(Qt.WindowType.WindowCloseButtonHint)
        self.setWindowTitle("Mark Homework")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._worker, self._theme, self._home = worker, theme, home
        self.marks: list[Mark] = []
        self.key = QLineEdit(str(assigned or ""), placeholderText="The folder that Assign Homework wrote")
        self.answers = QLineEdit(placeholderText="The zip file or folder, as it was delivered")
        self.table = configured(QTreeWidget(), accessibleName="Marks", rootIsDecorated=False, uniformRowHeights=True)
        self.table.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.table.setHeaderLabels([*_COLUMNS])
        for place, width in enumerate(_COLUMNS.values()):
            self.table.setColumnWidth(place, width)
        header = self.table.header()
        header.setSectionsClickable(True)
        header.setSortIndicatorShown(True)
        header.sortIndicatorChanged.connect(self.table.sortItems)
        self.answer, self.status = AnswerView(theme), label(wrap=True)
        self._bar = configured(QProgressBar(), accessibleName="Progress", visible=False)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self._start = buttons.addButton("&Mark", QDialogButtonBox.ButtonRole.ActionRole)
        self._save = buttons.addButton("&Save Marks…", QDialogButtonBox.ButtonRole.ActionRole)
        self._lay_out(buttons)
        self._start.setDefault(True)

        self.table.currentItemChanged.connect(self._show_answer)
        self._start.clicked.connect(lambda: self._stop() if worker.busy else self._mark())
        self._save.clicked.connect(self._save_marks)
        buttons.rejected.connect(self.reject)
        self.finished.connect(worker.cancel)
        self.resize(size_within(parent, _SIZE))
        self._mark()
        (self.answers if assigned else self.key).setFocus()

    def _lay_out(self, buttons: QDialogButtonBox) -> None:
        form = QGridLayout(paths := QWidget())
        form.setContentsMargins(0, 0, 0, 0)
        for line, (text, field) in enumerate({"Assi&gnment": self.key, "&Answers": self.answers}.items()):
            form.addWidget(caption := label(text), line, 0)
            form.addWidget(field, line, 1)
            caption.setBuddy(field)
            field.textEdited.connect(self._outdate)
        for text, act, *cell in (
            ("Ch&oose…", lambda: self._choose_folder(self.key, "Choose the Assignment’s Folder"), 0, 2, 1, 2),
            ("&Zip File…", self._choose_zip, 1, 2, 1, 1),
            ("&Folder…", lambda: self._choose_folder(self.answers, "Choose the Folder of Answers"), 1, 3, 1, 1),
        ):
            form.addWidget(chooser := QPushButton(text, autoDefault=False), *cell)
            chooser.clicked.connect(act)
        halves = QSplitter(childrenCollapsible=False)
        halves.addWidget(self.table)
        halves.addWidget(self.answer)
        halves.setSizes([_TABLE_WIDTH, _SIZE.width() - _TABLE_WIDTH])
        foot = row(self.status, self._bar, buttons, margins=(0, 0))
        foot.setStretch(0, 1)
        column(self, paths, halves, foot, grow=halves, margin=14, spacing=8)

    def reject(self) -> None:
        if self._worker.busy:
            self._stop()
        else:
            super().reject()

    def _path(self, field: QLineEdit) -> Path:
        return self._home / os.path.expanduser(field.text().strip())  # noqa: PTH111, since Path's may raise

    @property
    def _beside(self) -> Path:
        return self._path(self.key).parent if self.key.text().strip() else self._home

    def _choose_folder(self, field: QLineEdit, title: str) -> None:
        self._enter(field, choose_folder(self, title, self._beside))

    def _choose_zip(self) -> None:
        self._enter(self.answers, choose_to_open(self, "Choose the Answers", self._beside, _DELIVERIES))

    def _enter(self, field: QLineEdit, path: Path | None) -> None:
        if path:
            field.setText(str(path))
            self._mark()

    def _outdate(self) -> None:
        self._worker.cancel()
        self._list([])
        self._say("")

    def _mark(self) -> None:
        self._outdate()
        if not self.key.text().strip():
            self._say("Choose the assignment, and then the answers.")
        elif not self.answers.text().strip():
            self._say("Choose the answers.")
        else:
            paths = self._path(self.key), self._path(self.answers)
            self._worker.submit(marking.mark, *paths, on_done=self._take, on_error=self._refuse, on_news=self._hear)
            self._bar.setRange(0, 0)
            self._say("Marking…")

    def _stop(self) -> None:
        self._worker.cancel()
        self._say("The marking was stopped.")

    def _hear(self, count: Count) -> None:
        self._bar.setRange(0, count.total)
        self._bar.setValue(count.done)

    def _take(self, marks: list[Mark]) -> None:
        self._list(marks)
        if any(mark.student is not None and mark.file for mark in marks):
            self._say(f"{summary(marks)}.")
        else:
            self._say("No file holds a task of this assignment. Is it the right one?", "bad")
        self.table.setFocus()

    def _refuse(self, error: InputError) -> None:
        self._say(as_sentence(error), "bad")

    def _say(self, text: str, mood: str = "") -> None:
        self.status.setText(text)
        set_mood(self.status, mood)
        self._bar.setVisible(self._worker.busy)
        self._start.setText("S&top" if self._worker.busy else "&Mark")

    def _list(self, marks: list[Mark]) -> None:
        self.table.clear()
        self.table.header().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)  # they come in the roster's order
        self.marks = marks
        self.table.addTopLevelItems([self._row(number, mark) for number, mark in enumerate(marks)])
        if first := self.table.topLevelItem(0):
            self.table.setCurrentItem(first)
        self._save.setEnabled(bool(marks))

    def _row(self, number: int, mark: Mark) -> QTreeWidgetItem:
        student, file, verdict, _ = table.cells(mark)
        item = QTreeWidgetItem([student or table.NOBODY, verdict + (", see note" if mark.remarks else ""), file])
        item.setData(0, _NUMBER, number)
        item.setSizeHint(0, QSize(0, _ROW_HEIGHT))
        item.setToolTip(0, as_tip(student))
        item.setToolTip(2, as_tip(file))
        inks = {"good": self._theme.good, "plain": self._theme.ink, "bad": self._theme.danger}
        item.setForeground(1, QColor(inks[MOODS.get(verdict, "bad")]))
        return item

    def _show_answer(self, item: QTreeWidgetItem | None) -> None:
        self.answer.show_mark(self.marks[item.data(0, _NUMBER)] if item else None)

    def _save_marks(self) -> None:
        key = self._path(self.key)
        suggestion = (key if key.is_dir() else key.parent) / "marks.xlsx"
        if path := choose_to_save(self, "Save Marks", suggestion, table.KINDS):
            try:
                table.write_marks(path, self.marks)
            except InputError as error:
                self._refuse(error)
            else:
                self._say(f"{summary(self.marks)}. Saved as {path.name}.")
