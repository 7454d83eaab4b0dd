"""The teacher's choices for one question of a sheet."""

from itertools import pairwise

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QWidget

from solver.core.weights import format_weight
from solver.drawings.drawing import Drawing
from solver.drawings.exercise import ALGORITHMS, KINDS
from solver.drawings.generators import FAMILIES
from solver.homework.recipe import Question, parse_points
from wimp_gui.widgets.dialogs.family_fields import FamilyFields
from wimp_gui.widgets.look import configured, label

_OPEN, _KEPT = "open graph", "recipe's graph"  # no family has such a name


def _choice(name: str, options: dict[str, str]) -> QComboBox:
    made = configured(QComboBox(), accessibleName=name, maxVisibleItems=20, minimumContentsLength=12)
    made.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    for key, text in options.items():
        made.addItem(text, key)
    return made


class QuestionForm(QWidget):
    changed = Signal()

    def __init__(self, drawing: Drawing | None, question: Question | None = None) -> None:
        """`drawing` is the open graph, which may be varied. `question` is from a recipe."""
        super().__init__()
        self._drawings: dict[str, Drawing] = {}
        own = {}
        if question and isinstance(question.source, Drawing):
            self._drawings[_KEPT], own[_KEPT] = question.source, "The recipe’s graph, varied"
        if drawing:
            self._drawings[_OPEN], own[_OPEN] = drawing, "This graph, varied"
        self.task = _choice("Task", {**KINDS})  # type: ignore[dict-item]
        self.algorithm = _choice("Algorithm", {**ALGORITHMS})  # type: ignore[dict-item]
        self.points = configured(QLineEdit(), accessibleName="Points")
        self.note = configured(QLineEdit(), accessibleName="Note", placeholderText="follows the statement")
        self.source = _choice("Graphs", own | {each.name: each.title for each in FAMILIES.values()})
        self._summary, self.parameters = label(mood="muted", wrap=True), FamilyFields()

        form = self._form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        form.addRow("T&ask", self.task)
        form.addRow("A&lgorithm", self.algorithm)
        form.addRow("&Points", self.points)
        form.addRow("Note", self.note)
        form.addRow("&Graphs", self.source)
        form.addRow(self._summary)
        form.addRow(self.parameters)

        self._show(question or Question(source=drawing or "random"), next(iter(own), ""))
        if question and isinstance(question.source, str):
            for parameter in FAMILIES[question.source].parameters:
                text = question.parameters.get(parameter.name, parameter.default)
                self.parameters.fields[parameter.name].setText(text)
        self.source.currentIndexChanged.connect(self._choose_source)
        self.task.currentIndexChanged.connect(self._choose_task)
        texts = self.points.textChanged, self.note.textChanged, self.parameters.changed
        for signal in *texts, self.algorithm.currentIndexChanged:
            signal.connect(self.changed)

    def question(self) -> Question:
        """May raise InputError."""
        name = self.source.currentData()
        return Question(
            source=self._drawings.get(name, name),
            parameters=self.parameters.texts,
            kind=self.task.currentData(),
            algorithm=self.algorithm.currentData(),
            points=parse_points(self.points.text()),
            note=self.note.text().strip(),
        )

    def follow(self, widget: QWidget) -> None:
        """Tab leads from `widget` through these fields."""
        own = self.task, self.algorithm, self.points, self.note, self.source, *self.parameters.fields.values()
        for first, second in pairwise([widget, *own]):
            self.setTabOrder(first, second)

    def _show(self, question: Question, own: str) -> None:
        source = question.source if isinstance(question.source, str) else own
        for choice, key in (self.task, question.kind), (self.algorithm, question.algorithm), (self.source, source):
            choice.setCurrentIndex(choice.findData(key))
        self.points.setText(format_weight(question.points))
        self.note.setText(question.note)
        self.note.setCursorPosition(0)
        self._choose_source()
        self._choose_task()

    def _choose_task(self) -> None:
        self._form.setRowVisible(self.algorithm, self.task.currentData() == "table")
        self.changed.emit()

    def _choose_source(self) -> None:
        family = FAMILIES.get(self.source.currentData())
        said = family.summary if family else "its vertices stay, and some arcs get another weight, turn or move"
        self._summary.setText(f"{said[0].upper()}{said[1:]}.")
        self.parameters.show_family(family.name if family else None, after=self.source)
