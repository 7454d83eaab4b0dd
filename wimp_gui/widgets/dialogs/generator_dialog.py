"""Makes a graph of a family, with a preview."""

from collections.abc import Callable
from typing import Any

from PySide6.QtWidgets import QComboBox, QSpinBox, QWidget

from solver.drawings.drawing import Drawing
from solver.drawings.generators import FAMILIES
from wimp_gui.picture.painting.theme import Theme
from wimp_gui.widgets.dialogs.family_fields import FamilyFields
from wimp_gui.widgets.dialogs.preview_dialog import PreviewDialog
from wimp_gui.widgets.look import configured, label
from wimp_gui.work import jobs
from wimp_gui.work.worker import Worker


class GeneratorDialog(PreviewDialog):
    def __init__(self, parent: QWidget, worker: Worker, theme: Theme, family: str) -> None:
        super().__init__(parent, worker, theme, "Generate", "Create")
        self.drawing = Drawing()
        self.parameters = FamilyFields()
        self.family = configured(QComboBox(), accessibleName="Family", maxVisibleItems=20)
        for each in FAMILIES.values():
            self.family.addItem(each.title, each.name)
        self.family.setCurrentIndex(self.family.findData(family))
        self.seed = configured(QSpinBox(), accessibleName="Seed", maximum=2**31 - 1)
        self._summary = label(mood="muted", wrap=True)
        self.form.addRow("&Family", self.family)
        self.form.addRow(self._summary)
        self.form.addRow("&Seed", self.seed)
        self.form.addRow(self.parameters)
        self.parameters.changed.connect(self.outdate)
        self.family.currentIndexChanged.connect(self._choose)
        self.seed.valueChanged.connect(self.outdate)
        self._choose()
        first = next(iter(self.parameters.fields.values()))
        first.setFocus()
        first.selectAll()

    def request(self) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        return jobs.generate, (self.family.currentData(), self.parameters.texts, self.seed.value())

    def take(self, answer: Drawing) -> tuple[Drawing, list[str]]:
        self.drawing = answer
        return answer, []

    def _choose(self) -> None:
        family = FAMILIES[self.family.currentData()]
        self._summary.setText(f"{family.summary[0].upper()}{family.summary[1:]}.")
        self.parameters.show_family(family.name, after=self.seed)
