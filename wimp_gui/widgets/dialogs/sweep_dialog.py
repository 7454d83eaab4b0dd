"""Tests a claim, or tallies a value, on every small instance."""

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QFormLayout,
    QLineEdit,
    QPlainTextEdit,
    QProgressBar,
    QPushButton,
    QSpinBox,
    QWidget,
)

from solver.core.errors import InputError
from solver.sweeps.classes import CLASSES
from solver.sweeps.instances import NAMES
from solver.sweeps.running import MOST_VERTICES
from wimp_gui.model.notices import as_sentence
from wimp_gui.widgets.dialogs.graph_sheet import Sheet
from wimp_gui.widgets.dialogs.standard import size_within
from wimp_gui.widgets.look import column, configured, label, row
from wimp_gui.work import sweeping
from wimp_gui.work.sweeping import Findings, Order, Progress
from wimp_gui.work.worker import Worker

_CONJECTURE = "1/2, 1", "heavy_degree <= 1", "claim", "chi <= 2"
PRESETS = {
    "The paper's closing conjecture": Order("subcubic", 3, 8, *_CONJECTURE),
    "The closing conjecture on cubic graphs": Order("cubic", 4, 10, *_CONJECTURE),
    "A tight bound in W": Order("digraphs", 1, 4, "1/2, 1", "", "claim", "W >= chi * (chi - 1) / 2"),
    "How many colors do tournaments need?": Order("tournaments", 3, 7, "1/2", "", "tally", "chi"),
}
_STEPS = 1000  # of the progress bar


class SweepDialog(QDialog):
    sheet_wanted = Signal(object)

    def __init__(self, parent: QWidget, worker: Worker, order: Order | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Sweep Small Graphs")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._worker, self._findings, self._so_far = worker, Findings("", [], []), ""
        self.preset, self.source, self.kind = QComboBox(), QComboBox(), QComboBox()
        self.preset.addItems(list(PRESETS))
        self.preset.setPlaceholderText("Your own")
        for name, each in CLASSES.items():
            self.source.addItem(each.title.capitalize(), name)
        self.kind.addItem("Test the claim", "claim")
        self.kind.addItem("Tally the value", "tally")
        self.kind.setAccessibleName("Claim or tally")
        self.fewest, self.most = (
            configured(QSpinBox(), minimum=1, maximum=MOST_VERTICES, accessibleName=f"{word} vertices")
            for word in ("Fewest", "Most")
        )
        self.weights, self.where = QLineEdit(), QLineEdit(placeholderText="every instance")
        self.asked = configured(QLineEdit(), accessibleName="The claim, or the value to tally")
        self.report = configured(QPlainTextEdit(readOnly=True), accessibleName="Findings", tabChangesFocus=True)
        fixed = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
        fixed.setStyleHint(fixed.StyleHint.Monospace)
        self.report.setFont(fixed)
        self.bar = configured(QProgressBar(), maximum=_STEPS, textVisible=False, accessibleName="Progress")
        self.start, self.examples, self.undecided, close = (
            configured(QPushButton(text), autoDefault=False)
            for text in ("Start", "Show Counter&examples", "Show &Undecided", "Close")
        )
        self._fields = self._form()
        buttons = row(self.examples, self.undecided, None, self.start, close, margins=(0, 0))
        column(self, self._fields, self.report, self.bar, buttons, grow=self.report, margin=14, spacing=8)
        self.start.setDefault(True)
        self._fill(order or next(iter(PRESETS.values())))
        self._changed()
        self.preset.textActivated.connect(lambda title: self._fill(PRESETS[title]))
        for box in self.source, self.kind:
            box.currentIndexChanged.connect(self._changed)
        for number in self.fewest, self.most:
            number.valueChanged.connect(self._changed)
        for line in self.weights, self.where, self.asked:
            line.textChanged.connect(self._changed)
        self.start.clicked.connect(self._start_or_stop)
        self.examples.clicked.connect(self._show_examples)
        self.undecided.clicked.connect(self._show_undecided)
        close.clicked.connect(self.reject)
        self.finished.connect(worker.cancel)
        self.resize(size_within(parent, QSize(680, 540)))

    @property
    def order(self) -> Order:
        sizes, texts = (self.fewest.value(), self.most.value()), (self.weights.text(), self.where.text())
        return Order(self.source.currentData(), *sizes, *texts, self.kind.currentData(), self.asked.text())

    def _form(self) -> QWidget:
        fields = QWidget()
        form = QFormLayout(fields)
        form.setContentsMargins(0, 0, 0, 0)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        form.addRow("&Question", self.preset)
        form.addRow("&Class", self.source)
        form.addRow("Vertices", row(self.fewest, label("to"), self.most, None, margins=(0, 0)))
        form.addRow("&Weights", self.weights)
        form.addRow("W&here", self.where)
        form.addRow(self.kind, self.asked)
        names = ", ".join(NAMES)
        form.addRow(label(f"Each edge or arc gets each weight. An expression may name {names}.", "muted", wrap=True))
        return fields

    def _fill(self, order: Order) -> None:
        self.source.setCurrentIndex(self.source.findData(order.source))
        self.kind.setCurrentIndex(self.kind.findData(order.kind))
        self.fewest.setValue(order.fewest)
        self.most.setValue(order.most)
        for line, text in (self.weights, order.weights), (self.where, order.where), (self.asked, order.asked):
            line.setText(text)

    def _changed(self) -> None:
        """Findings do not stay under another question. A mistake stays while it is being mended."""
        presets = list(PRESETS.values())
        self.preset.setCurrentIndex(presets.index(self.order) if self.order in presets else -1)
        if self._findings.text:
            self.report.clear()
        self._findings = Findings("", [], [])
        self._show_state()

    def _start_or_stop(self) -> None:
        self._findings = Findings("", [], [])
        if self._worker.busy:
            self._worker.cancel()
            self._end(Findings(f"Stopped before the end, so nothing is settled.\n{self._so_far}", [], []))
            return
        self._so_far = ""
        self.report.setPlainText("Starting…")
        self._worker.submit(sweeping.run, self.order, on_news=self._advance, on_done=self._end, on_error=self._fail)
        self.start.setFocus()
        self._show_state()

    def _advance(self, progress: Progress) -> None:
        self._so_far = progress.text.partition(", about")[0].removesuffix(".") + "."
        self.bar.setValue(round(progress.share * _STEPS))
        self.report.setPlainText(progress.text)

    def _end(self, findings: Findings) -> None:
        self._findings = findings
        self.report.setPlainText(findings.text)
        self._show_state()
        if findings.examples:
            self.examples.setFocus()

    def _fail(self, error: InputError) -> None:
        self.report.setPlainText(as_sentence(error))
        self._show_state()

    def _show_state(self) -> None:
        busy = self._worker.busy
        self.start.setText("Stop" if busy else "Start")
        self._fields.setEnabled(not busy)
        self.bar.setValue(0)
        self.bar.setVisible(busy)
        self.examples.setVisible(bool(self._findings.examples))
        self.undecided.setVisible(bool(self._findings.undecided))
        (self.examples if self._findings.examples else self.start).setDefault(True)

    def _show_examples(self) -> None:
        examples = self._findings.examples
        self.sheet_wanted.emit(Sheet(f"Counterexamples to {self.asked.text()}", examples, len(examples)))

    def _show_undecided(self) -> None:
        undecided = self._findings.undecided
        self.sheet_wanted.emit(Sheet("Undecided Instances", undecided, len(undecided)))
