"""The teacher's choices for an assignment."""

import secrets
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLineEdit, QPushButton, QSpinBox, QWidget

from solver.core.errors import InputError
from solver.core.weights import parse_whole
from solver.drawings.drawing import Drawing
from solver.drawings.exercise import ALGORITHMS, KINDS
from solver.drawings.generators import FAMILIES
from solver.homework.assigning import MOST_STUDENTS, Plan, numbered_students
from wimp_gui.picture.geometry import shortened
from wimp_gui.widgets.dialogs.family_fields import FamilyFields
from wimp_gui.widgets.dialogs.standard import choose_to_open
from wimp_gui.widgets.look import configured, label, row

_SEED_BITS = 64  # too many to guess
_USUAL_CLASS = 20
_ROSTERS = ["Lists and spreadsheets (*.csv *.tsv *.txt *.xlsx *.xlsm *.xlsb *.xls *.ods)", "All files (*)"]


def _choice(name: str, options: dict[str, str]) -> QComboBox:
    made = configured(QComboBox(), accessibleName=name, maxVisibleItems=20, minimumContentsLength=12)
    made.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    for key, text in options.items():
        made.addItem(text, key)
    return made


class AssignForm(QWidget):
    changed = Signal()

    def __init__(self, drawing: Drawing | None, folder: Path) -> None:
        """`drawing` is the graph that may be varied, and `folder` is where to look for a roster."""
        super().__init__()
        self._drawing, self._folder = drawing, folder
        self.roster: Path | None = None
        self.title = configured(QLineEdit("Homework"), accessibleName="Title", maxLength=120)
        self.task = _choice("Task", {**KINDS})  # type: ignore[dict-item]
        self.algorithm = _choice("Algorithm", {**ALGORITHMS})  # type: ignore[dict-item]
        self.algorithm.setCurrentIndex(self.algorithm.findData("precision"))
        self.feedback = configured(QCheckBox("Tell students at once whether they are &right"), checked=True)
        self.count = configured(QSpinBox(), accessibleName="Students", minimum=1, maximum=MOST_STUDENTS)
        self.count.setValue(_USUAL_CLASS)
        self._roster_name, self._roster_button = label(), QPushButton("R&oster…", autoDefault=False)
        self.seed = configured(QLineEdit(), accessibleName="Seed")
        again = QPushButton("&New", autoDefault=False)
        own = {"": "This graph, varied"} if drawing else {}
        self.source = _choice("Graphs", own | {each.name: each.title for each in FAMILIES.values()})
        self.source.setCurrentIndex(self.source.findData("" if drawing else "random"))
        self._summary, self.parameters = label(mood="muted", wrap=True), FamilyFields()

        form = self._form = QFormLayout(self)
        form.setContentsMargins(0, 0, 8, 0)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        form.addRow("&Title", self.title)
        form.addRow("T&ask", self.task)
        form.addRow("A&lgorithm", self.algorithm)
        form.addRow(self.feedback)
        for text, *parts in (
            ("&Students", self.count, self._roster_name, self._roster_button),
            ("S&eed", self.seed, again),
        ):
            line = row(*parts, margins=(0, 0))
            line.setStretch(0, 1)
            form.addRow(caption := label(text), line)
            caption.setBuddy(parts[0])
        form.addRow("&Graphs", self.source)
        form.addRow(self._summary)
        form.addRow(self.parameters)

        self._new_seed()
        self._choose_source()
        self._choose_task()
        self._set_roster(None)
        again.clicked.connect(self._new_seed)
        self._roster_button.clicked.connect(self._toggle_roster)
        self.source.currentIndexChanged.connect(self._choose_source)
        self.task.currentIndexChanged.connect(self._choose_task)
        texts = self.title.textChanged, self.seed.textChanged, self.parameters.changed
        for signal in *texts, self.algorithm.currentIndexChanged, self.feedback.toggled, self.count.valueChanged:
            signal.connect(self.changed)

    def plan(self) -> Plan:
        """With a roster, the students are still to be read from it. May raise InputError."""
        try:
            seed = parse_whole(self.seed.text().strip(), 0, 2**_SEED_BITS)
        except InputError as error:
            raise InputError(f"the seed: {error}") from None
        family = self.source.currentData()
        return Plan(
            source=self._drawing if self._drawing and not family else family,
            parameters=self.parameters.texts,
            students=[] if self.roster else numbered_students(self.count.value()),
            seed=seed,
            kind=self.task.currentData(),
            algorithm=self.algorithm.currentData(),
            feedback=self.feedback.isChecked(),
            title=self.title.text().strip() or "Homework",
        )

    def _new_seed(self) -> None:
        self.seed.setText(str(secrets.randbits(_SEED_BITS)))
        self.seed.setCursorPosition(0)

    def _choose_task(self) -> None:
        self._form.setRowVisible(self.algorithm, self.task.currentData() == "table")
        self.changed.emit()

    def _choose_source(self) -> None:
        name = self.source.currentData()
        said = FAMILIES[name].summary if name else "its vertices stay, and some arcs get another weight, turn or move"
        self._summary.setText(f"{said[0].upper()}{said[1:]}.")
        self.parameters.show_family(name, after=self.source)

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
