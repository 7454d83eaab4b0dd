"""Assigning homework: the choices, a preview of every student's task, and writing just those tasks."""

import os
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFrame,
    QLabel,
    QLineEdit,
    QListWidget,
    QProgressBar,
    QPushButton,
    QScrollArea,
    QWidget,
)

from solver.core.errors import InputError
from solver.core.words import counted, listed
from solver.drawings.drawing import Drawing
from solver.homework.composing import composed, level_text, size_text, transfers
from solver.homework.folder import earlier_parts
from solver.homework.key import Assignment
from solver.homework.plan import Plan
from solver.homework.recipe import Recipe, read_recipe, save_recipe
from solver.homework.roster import Roster
from wimp_gui.model.notices import as_sentence, for_the_window
from wimp_gui.picture.painting.theme import Theme
from wimp_gui.widgets.dialogs.assign_form import AssignForm
from wimp_gui.widgets.dialogs.standard import Button, ask, choose_folder, choose_to_open, choose_to_save
from wimp_gui.widgets.look import column, configured, label, row, set_mood
from wimp_gui.widgets.thumbnails import thumbnail
from wimp_gui.work import assigning
from wimp_gui.work.worker import Worker

_PICTURE = QSize(440, 300)
_FORM_WIDTH, _LIST_WIDTH, _HEIGHT = 345, 160, 540  # all of it fits a screen of 1024×600
_TYPING_MS = 300
_CAUTION = "A student who has Wimp has the solver too. For a mark that must be their own, set the tasks on paper."


def _scrolling(content: QWidget) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(content)
    return area


def _summary(assignment: Assignment) -> str:
    if len(assignment.problems) > 1:
        return f"{size_text(assignment)}."
    exercise = assignment.sheets[0].exercise
    table = f"a table of {counted(len(exercise.rows), 'row')}"
    level = table if exercise.question else level_text(assignment.problems[0])
    return f"{counted(len(assignment.sheets), 'task')} with {level}."


class AssignDialog(QDialog):
    """It is accepted once `assignment` has been written to `folder`, with `notes`."""

    def __init__(self, parent: QWidget, worker: Worker, theme: Theme, drawing: Drawing | None, home: Path) -> None:
        super().__init__(parent)
        self.setWindowTitle("Assign Homework")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._worker, self._theme, self._home = worker, theme, home
        self.assignment: Assignment | None = None
        self.notes: list[str] = []
        self.writing = False
        self._parts: list[assigning.Part] = []  # the latest last
        self._roster: Roster | None = None
        self.form = AssignForm(drawing, home)
        self.students = configured(QListWidget(), accessibleName="Whose task is shown")
        self.students.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._picture = configured(QLabel(), accessibleName="Preview")
        self.status, self.statement = label(wrap=True), label(mood="muted", wrap=True)
        self.warnings, self.copying = label(mood="plain", wrap=True), label(mood="bad", wrap=True)
        self._open = QPushButton("Open Rec&ipe…", autoDefault=False)
        self._save = QPushButton("Sa&ve Recipe…", autoDefault=False)
        self.target = configured(QLineEdit(), accessibleName="Folder")
        self._browse = QPushButton("&Choose…", autoDefault=False)
        self._bar = configured(QProgressBar(), accessibleName="Progress")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self._ok = buttons.addButton("&Write", QDialogButtonBox.ButtonRole.AcceptRole)
        self._lay_out(buttons)
        self._ok.setDefault(True)

        self._soon = QTimer(self, singleShot=True, interval=_TYPING_MS)
        self._soon.timeout.connect(self._make)
        self.form.changed.connect(self._outdate)
        self.form.title.textChanged.connect(self._suggest_folder)
        self.students.currentRowChanged.connect(self._show_task)
        self.form.questions.switched.connect(self._show_task)
        self._open.clicked.connect(self._open_recipe)
        self._save.clicked.connect(self._save_recipe)
        self._browse.clicked.connect(self._choose_folder)
        buttons.accepted.connect(self._write)
        buttons.rejected.connect(self.reject)
        self.finished.connect(self._soon.stop)
        self.finished.connect(worker.cancel)
        self._suggest_folder()
        self._outdate()
        self.form.title.setFocus()
        self.form.title.selectAll()

    def _lay_out(self, buttons: QDialogButtonBox) -> None:
        choices, words, preview, caption = _scrolling(self.form), QWidget(), QWidget(), label("&Folder")
        choices.setFixedWidth(_FORM_WIDTH)
        self.students.setFixedWidth(_LIST_WIDTH)
        self._picture.setFixedSize(_PICTURE)
        preview.setMinimumWidth(_PICTURE.width())
        column(words, self.warnings, self.status, self.statement, spacing=6).addStretch(1)
        column(preview, self._picture, said := _scrolling(words), grow=said, spacing=8)
        caption.setBuddy(self.target)
        last = row(self._open, self._save, self._bar, self.copying, buttons, margins=(0, 0))
        last.setStretchFactor(self.copying, 1)
        column(
            self,
            row(choices, self.students, preview, margins=(0, 0), spacing=8),
            label(_CAUTION, mood="muted", wrap=True),
            row(caption, self.target, self._browse, margins=(0, 0)),
            last,
            margin=14,
            spacing=8,
        )
        self.resize(self.minimumSizeHint().width(), _HEIGHT)

    @property
    def folder(self) -> Path:
        return self._home / os.path.expanduser(self.target.text().strip())  # noqa: PTH111, since Path's may raise

    def reject(self) -> None:
        """Stopping the writing keeps the tasks, which may have taken a while to choose."""
        if self.writing:
            self._worker.cancel()
            self._set_writing(False)
            self._say("The writing was stopped.")
        else:
            super().reject()

    def _outdate(self) -> None:
        self._worker.cancel()
        self.assignment, self._roster = None, None
        self.warnings.hide()
        self.copying.hide()
        self._ok.setEnabled(False)
        self._list([])
        self._say("Making the tasks…")
        self._soon.start()

    def _make(self) -> None:
        try:
            recipe, seed = self.form.recipe(), self.form.chosen_seed()
        except InputError as error:
            self._refuse(error)
            return
        self._bar.reset()
        self._bar.show()
        del self._parts[: -2 * len(recipe.questions)]
        arguments = recipe, seed, self.form.roster or self.form.count.value(), [part.plan for part in self._parts]
        take = partial(self._take, recipe)
        self._worker.submit(assigning.make, *arguments, on_done=take, on_error=self._refuse, on_news=self._hear)

    def _hear(self, news: assigning.Count | assigning.Part | Roster) -> None:
        if isinstance(news, Roster):
            self._roster = news
            self._list(news.students)
        elif isinstance(news, assigning.Part):
            self._parts.append(news)
        else:
            self._bar.setRange(0, news.total)
            self._bar.setValue(news.done)

    def _take(self, recipe: Recipe, plans: list[Plan]) -> None:
        self._parts = [next(part for part in self._parts if part.plan == plan) for plan in plans]
        self.assignment, notes = composed(recipe, [part.made for part in self._parts], self._roster)
        self._say(" ".join([_summary(self.assignment), *(self._roster.notes if self._roster else [])]))
        self.warnings.setText(for_the_window("\n".join(notes)))
        self.warnings.setVisible(bool(notes))
        if copied := [str(number) for number, part in enumerate(self._parts, 1) if transfers(part.made)]:
            place = f" in question {listed(copied)}" if len(plans) > 1 else ""
            self.copying.setText(f"Copying works{place}; see the note above.")
            self.copying.show()
        self._bar.hide()
        self._ok.setEnabled(True)
        self._list([sheet.student for sheet in self.assignment.sheets])

    def _open_recipe(self) -> None:
        if path := choose_to_open(self, "Open a Recipe", self._home, ["Recipes (*.json)", "All files (*)"]):
            try:
                self.form.show_recipe(read_recipe(path))
            except InputError as error:
                self._say(as_sentence(error), "bad")

    def _save_recipe(self) -> None:
        try:
            recipe = self.form.recipe()
            if path := choose_to_save(self, "Save the Recipe", self._home / f"{self._name}.json", {".json": "Recipe"}):
                save_recipe(path, recipe)
                self._say(f"Saved the recipe as {path.name}. It holds neither the students nor the seed.")
        except InputError as error:
            self._say(as_sentence(error), "bad")

    def _refuse(self, error: InputError) -> None:
        self._set_writing(False)
        self._picture.setVisible(self.assignment is not None)
        self._say(as_sentence(error), "bad")

    def _say(self, text: str, mood: str = "") -> None:
        self.status.setText(for_the_window(text))
        set_mood(self.status, mood)

    def _list(self, students: Sequence[str]) -> None:
        self.students.clear()
        self.students.addItems(students)
        self.students.setCurrentRow(0)
        self._show_task()

    def _show_task(self) -> None:
        self._picture.clear()
        self._picture.show()
        self.statement.clear()
        if self.assignment and (index := self.students.currentRow()) >= 0:
            handout = self.assignment.problems[self.form.questions.bar.currentIndex()].sheets[index].handout
            self._picture.setPixmap(thumbnail(handout, _PICTURE, self._theme))
            self.statement.setText(handout.about.note)

    @property
    def _name(self) -> str:
        """The title, fit for a file."""
        return "".join(c if c.isalnum() or c == " " else "-" for c in self.form.title.text()).strip(" -") or "Homework"

    def _suggest_folder(self) -> None:
        """Until the teacher names one."""
        if not self.target.isModified():
            self.target.setText(str(self._home / self._name))

    def _choose_folder(self) -> None:
        if folder := choose_folder(self, "Choose the Assignment’s Folder", self._home):
            self.target.setText(str(folder))
            self.target.setModified(True)

    def _write(self) -> None:
        if not self.target.text().strip():
            self._refuse(InputError("name a folder to write the assignment to"))
            return
        earlier = bool(earlier_parts(self.folder))
        question = f"{self.folder} already holds an assignment.", "If you replace it, it is moved into a subfolder."
        if earlier and ask(self, *question, [Button.Cancel, "Replace"]) != "Replace":
            return
        self._set_writing(True)
        self._say("Writing the handouts and the PDFs…")
        arguments = self.folder, self.assignment, earlier
        self._worker.submit(assigning.write, *arguments, on_done=self._end, on_error=self._refuse, on_news=self._hear)

    def _set_writing(self, writing: bool) -> None:
        self.writing = writing
        for widget in self.form, self.target, self._browse, self._open, self._save:
            widget.setEnabled(not writing)
        self._ok.setEnabled(not writing and self.assignment is not None)
        self._bar.reset()
        self._bar.setVisible(writing)

    def _end(self, notes: list[str]) -> None:
        self.writing, self.notes = False, notes
        self.accept()
