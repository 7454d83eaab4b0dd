"""The teacher's choices for an assignment."""

import secrets
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QFormLayout, QLineEdit, QPushButton, QSpinBox, QWidget

from solver.core.errors import InputError
from solver.core.weights import parse_whole
from solver.drawings.drawing import Drawing
from solver.homework.assigning import MOST_STUDENTS
from solver.homework.recipe import Recipe
from wimp_gui.picture.geometry import shortened
from wimp_gui.widgets.dialogs.question_tabs import QuestionTabs
from wimp_gui.widgets.dialogs.standard import choose_to_open
from wimp_gui.widgets.look import configured, label, row

_SEED_BITS = 64  # too many to guess
_USUAL_CLASS = 20
_ROSTERS = ["Lists and spreadsheets (*.csv *.tsv *.txt *.xlsx *.xlsm *.xlsb *.xls *.ods)", "All files (*)"]


class AssignForm(QWidget):
    changed = Signal()

    def __init__(self, drawing: Drawing | None, folder: Path) -> None:
        """`drawing` is the graph that may be varied, and `folder` is where to look for a roster."""
        super().__init__()
        self._folder = folder
        self.roster: Path | None = None
        self.title = configured(QLineEdit("Homework"), accessibleName="Title", maxLength=120)
        self.feedback = QCheckBox("Tell students at once whether they are &right")
        self.count = configured(QSpinBox(), accessibleName="Students", minimum=1, maximum=MOST_STUDENTS)
        self.count.setValue(_USUAL_CLASS)
        self._roster_name, self._roster_button = label(), QPushButton("R&oster…", autoDefault=False)
        self.seed = configured(QLineEdit(), accessibleName="Seed")
        again = QPushButton("&New", autoDefault=False)
        self.questions = QuestionTabs(drawing)

        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 8, 0)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        form.addRow("&Title", self.title)
        for text, *parts in (
            ("&Students", self.count, self._roster_name, self._roster_button),
            ("S&eed", self.seed, again),
        ):
            line = row(*parts, margins=(0, 0))
            line.setStretch(0, 1)
            form.addRow(caption := label(text), line)
            caption.setBuddy(parts[0])
        form.addRow(self.feedback)
        form.addRow(self.questions)

        self._new_seed()
        self._set_roster(None)
        again.clicked.connect(self._new_seed)
        self._roster_button.clicked.connect(self._toggle_roster)
        texts = self.title.textChanged, self.seed.textChanged
        for signal in *texts, self.questions.changed, self.feedback.toggled, self.count.valueChanged:
            signal.connect(self.changed)

    def recipe(self) -> Recipe:
        """May raise InputError."""
        title = self.title.text().strip() or Recipe.title
        return Recipe(questions=self.questions.questions(), title=title, feedback=self.feedback.isChecked())

    def show_recipe(self, recipe: Recipe) -> None:
        self.title.setText(recipe.title)
        self.feedback.setChecked(recipe.feedback)
        self.questions.show_questions(recipe.questions)

    def chosen_seed(self) -> int:
        """May raise InputError."""
        try:
            return parse_whole(self.seed.text().strip(), 0, 2**_SEED_BITS)
        except InputError as error:
            raise InputError(f"the seed: {error}") from None

    def _new_seed(self) -> None:
        self.seed.setText(str(secrets.randbits(_SEED_BITS)))
        self.seed.setCursorPosition(0)

    def _toggle_roster(self) -> None:
        if self.roster:
            self._set_roster(None)
        elif path := choose_to_open(self, "Choose a Roster", self._folder, _ROSTERS):
            self._set_roster(path)

    def _set_roster(self, path: Path | None) -> None:
        self.roster = path
        self.count.setVisible(path is None)
        self._roster_name.setVisible(path is not None)
        self._roster_name.setText(shortened(path.name, 16) if path else "")
        self._roster_button.setText("No R&oster" if path else "R&oster…")
        self.changed.emit()
