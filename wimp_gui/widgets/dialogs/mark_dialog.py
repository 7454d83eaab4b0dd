"""Marking homework: the marks as a table, beside the answer of the chosen student."""

import os
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QLineEdit,
    QMenu,
    QProgressBar,
    QPushButton,
    QSplitter,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from solver.core.errors import InputError
from solver.core.words import counted
from solver.formats.disk import write_atomically
from solver.homework.cells import hundredths
from solver.homework.marking import Mark, Pile, summary, table
from solver.homework.marking.decisions import Decisions, amend, beside
from solver.homework.marking.returning import gradebook
from wimp_gui.model.notices import as_sentence
from wimp_gui.picture.painting.theme import Theme
from wimp_gui.widgets.dialogs.answer_view import MOODS
from wimp_gui.widgets.dialogs.mark_editor import Change, MarkEditor
from wimp_gui.widgets.dialogs.mark_forms import CreditDialog, TypingDialog
from wimp_gui.widgets.dialogs.standard import choose_folder, choose_to_open, choose_to_save, size_within
from wimp_gui.widgets.look import as_tip, column, configured, label, row, set_mood
from wimp_gui.work import marking
from wimp_gui.work.assigning import Count
from wimp_gui.work.worker import Worker

_SIZE = QSize(1150, 680)
_COLUMNS = {"Student": 150, "Verdict": 120, "Points": 64, "File": 60}  # with their widths; the last takes what is left
_TABLE_WIDTH, _ROW_HEIGHT = 500, 26
_NUMBER = Qt.ItemDataRole.UserRole  # of a row's mark, since the rows can be sorted
_POINTS = list(_COLUMNS).index("Points")
_DELIVERIES = ["Answers (*.zip *.wimp)", "All files (*)"]


class _Row(QTreeWidgetItem):
    def __lt__(self, other: QTreeWidgetItem) -> bool:
        tree = self.treeWidget()
        place = tree.sortColumn() if tree else 0
        if place == _POINTS:
            return float(self.text(place) or -1) < float(other.text(place) or -1)
        return self.text(place).casefold() < other.text(place).casefold()


class MarkDialog(QDialog):
    """It marks as soon as it knows the assignment. What the teacher decides is saved at once."""

    def __init__(self, parent: QWidget, worker: Worker, theme: Theme, home: Path, assigned: Path | None) -> None:
        super().__init__(parent, Qt.WindowType.Dialog | Qt.WindowType.WindowMinMaxButtonsHint)
        self.setWindowFlag(Qt.WindowType.WindowCloseButtonHint)
        self.setWindowTitle("Mark Homework")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._worker, self._theme, self._home = worker, theme, home
        self.marks: list[Mark] = []
        self._marked = home  # the key of the pile
        self._pile: Pile | None = None
        self._decisions = Decisions()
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
        self.editor = MarkEditor(theme, self._decide)
        self.answer, self.status = self.editor.answer, label(wrap=True)
        self._bar = configured(QProgressBar(), accessibleName="Progress", visible=False)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self._start = buttons.addButton("&Mark", QDialogButtonBox.ButtonRole.ActionRole)
        self._type = buttons.addButton("T&ype Answers…", QDialogButtonBox.ButtonRole.ActionRole)
        self._credit = buttons.addButton("Partial C&redit…", QDialogButtonBox.ButtonRole.ActionRole)
        self._save = buttons.addButton("&Save", QDialogButtonBox.ButtonRole.ActionRole)
        self.saving = QMenu(self)
        self.saving.addAction("&Marks…", lambda: self._try(self._save_marks))
        self.saving.addAction("&Gradebook for the Course System…", lambda: self._try(self._save_gradebook))
        self.saving.addAction("&Feedback for Each Student…", self._save_feedback)
        self._save.setMenu(self.saving)
        self._lay_out(buttons)
        self._start.setDefault(True)

        self.table.currentItemChanged.connect(self._show_answer)
        self._start.clicked.connect(lambda: self._stop() if worker.busy else self._mark())
        self._type.clicked.connect(self._type_answers)
        self._credit.clicked.connect(lambda: CreditDialog(self, self._decisions.rule, self._decide).open())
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
        halves.addWidget(self.editor)
        halves.setSizes([_TABLE_WIDTH, _SIZE.width() - _TABLE_WIDTH])
        foot = row(self.status, self._bar, buttons, margins=(0, 0))
        foot.setStretch(0, 1)
        column(self, paths, halves, foot, grow=halves, margin=14, spacing=8)

    def reject(self) -> None:
        if self._worker.busy:
            self._stop()
        else:
            self.editor.commit()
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
        self.editor.commit()
        self._pile = None
        self._list([])
        self._say("")

    def _mark(self) -> None:
        self._outdate()
        if not self.key.text().strip():
            self._say("Choose the assignment, and then the answers.")
        else:
            self._marked = self._path(self.key)
            paths = self._marked, self._path(self.answers) if self.answers.text().strip() else None
            self._worker.submit(marking.mark, *paths, on_done=self._take, on_error=self._refuse, on_news=self._hear)
            self._bar.setRange(0, 0)
            self._say("Marking…")

    def _stop(self) -> None:
        self._worker.cancel()
        self._say("The writing was stopped." if self._pile else "The marking was stopped.")

    def _hear(self, count: Count) -> None:
        self._bar.setRange(0, count.total)
        self._bar.setValue(count.done)

    def _take(self, marked: tuple[Pile, Decisions, list[Mark]]) -> None:
        self._pile, self._decisions, marks = marked
        self._list(marks)
        given = bool(self.answers.text().strip())
        if given and not self._pile.holds_a_task:
            self._say("No file holds a task of this assignment. Is it the right one?", "bad")
        elif given or self._decisions.typed:
            self._say(f"{summary(marks)}.")
        else:
            self._say("Choose the answers, or type those on paper.")
        if given:
            self.table.setFocus()

    def _decide(self, change: Change, student: int | None = None) -> bool:
        """Whether it was saved. With a `student`, only that row changes."""
        if not self._pile:
            return False
        try:
            self._decisions = amend(self._marked, change)
        except InputError as error:
            self._refuse(error)
            return False
        for index in range(len(self._pile.assignment.sheets)) if student is None else [student]:
            self.marks[index] = self._pile.row(index, self._decisions)
        for place in range(self.table.topLevelItemCount()):
            if (item := self.table.topLevelItem(place)) and student in (None, item.data(0, _NUMBER)):
                self._fill(item)
        self._show_answer(self.table.currentItem())
        self._say(f"{summary(self.marks)}.")
        return True

    def _type_answers(self) -> None:
        if self._pile:
            TypingDialog(self, self._pile.assignment, self._decide).open()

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
        self.table.addTopLevelItems([self._row(number) for number in range(len(marks))])
        if first := self.table.topLevelItem(0):
            self.table.setCurrentItem(first)
        for button in self._save, self._type, self._credit:
            button.setEnabled(bool(marks))

    def _row(self, number: int) -> QTreeWidgetItem:
        item = _Row()
        item.setData(0, _NUMBER, number)
        item.setSizeHint(0, QSize(0, _ROW_HEIGHT))
        self._fill(item)
        return item

    def _fill(self, item: QTreeWidgetItem) -> None:
        mark = self.marks[item.data(0, _NUMBER)]
        student, file, verdict, _ = table.cells(mark)
        said = "pick a file" if mark.choices and mark.points is None else verdict
        texts = student or table.NOBODY, f"{said}, see note" if mark.remarks else said, hundredths(mark.points), file
        for place, text in enumerate(texts):
            item.setText(place, text)
        item.setToolTip(0, as_tip(student))
        item.setToolTip(3, as_tip(file))
        inks = {"good": self._theme.good, "plain": self._theme.ink, "bad": self._theme.danger}
        item.setForeground(1, QColor(inks[MOODS.get(verdict, "bad")]))

    def _show_answer(self, item: QTreeWidgetItem | None) -> None:
        self.editor.commit()
        if item and self._pile:
            number = item.data(0, _NUMBER)
            self.editor.show_row(self._pile, number, self.marks[number], self._decisions)
        else:
            self.editor.clear()

    def _try(self, save: Callable[[], None]) -> None:
        self.editor.commit()
        try:
            save()
        except InputError as error:
            self._refuse(error)

    def _save_marks(self) -> None:
        if path := choose_to_save(self, "Save Marks", beside(self._marked).with_name("marks.xlsx"), table.KINDS):
            table.write_marks(path, self.marks)
            self._say(f"{summary(self.marks)}. Saved as {path.name}.")

    def _save_gradebook(self) -> None:
        assert self._pile
        book = gradebook(self._pile.assignment, self.marks)
        suggestion = beside(self._marked).with_name(f"gradebook{book.suffix}")
        if path := choose_to_save(self, "Save Gradebook", suggestion, {book.suffix: "Gradebook"}):
            write_atomically(path, book.data)
            self._say(" ".join([f"Saved as {path.name}.", *book.notes]))

    def _save_feedback(self) -> None:
        assert self._pile
        self.editor.commit()
        if folder := choose_folder(self, "Choose a Folder for the Feedback", beside(self._marked).parent):
            self._worker.submit(
                marking.feedback,
                folder,
                self._pile.assignment,
                list(self.marks),
                on_done=lambda count: self._say(f"Wrote {counted(count, 'PDF')} to {folder.name}."),
                on_error=self._refuse,
                on_news=self._hear,
            )
            self._bar.setRange(0, 0)
            self._say("Writing the feedback…")
