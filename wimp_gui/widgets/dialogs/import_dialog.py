"""The choices for reading a file, with the likely ones made; and the reader's questions, with none answered."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSize
from PySide6.QtWidgets import (
    QButtonGroup,
    QCheckBox,
    QComboBox,
    QDialogButtonBox,
    QLineEdit,
    QRadioButton,
    QSizePolicy,
    QSpinBox,
    QWidget,
)

from solver.core.errors import InputError
from solver.core.weights import format_weight, parse_number
from solver.drawings.drawing import Drawing
from solver.formats import FORMATS
from solver.formats.options import Ambiguous, ReadOptions
from solver.formats.rules import NeedsScale
from wimp_gui.model.notices import as_sentence, for_the_window
from wimp_gui.picture.painting.theme import Theme
from wimp_gui.widgets.dialogs.preview_dialog import PreviewDialog
from wimp_gui.widgets.dialogs.readings import Readings
from wimp_gui.widgets.look import column, configured, label, row, set_mood
from wimp_gui.work import jobs
from wimp_gui.work.worker import Worker

_ASKING = QSize(940, 500)  # room for five readings, within 1024×600
_COLUMN_TIP = "A heading of the table, or the number of a column, counted from 1"
_CODE_PAGES = {
    "Western": "cp1252",
    "Central European": "cp1250",
    "Cyrillic": "cp1251",
    "Greek": "cp1253",
    "Turkish": "cp1254",
    "Hebrew": "cp1255",
    "Arabic": "cp1256",
    "Baltic": "cp1257",
    "Japanese": "cp932",
    "Chinese, simplified": "gb18030",
    "Chinese, traditional": "cp950",
    "Korean": "cp949",
    "Mac Roman": "mac-roman",
    "DOS": "cp850",
}


def _choice(name: str, options: dict[str, str]) -> QComboBox:
    box = configured(QComboBox(), accessibleName=name)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.addItem("As detected", None)
    for text, value in options.items():
        box.addItem(text, value)
    return box


class ImportDialog(PreviewDialog):
    def __init__(
        self, parent: QWidget, worker: Worker, theme: Theme, source: Path | str, first: jobs.Opened | InputError | None
    ) -> None:
        """`first` is what came of reading with no options, or one of that reading's doubts."""
        super().__init__(
            parent, worker, theme, f"Import {source.name if isinstance(source, Path) else 'Pasted Text'}", "Import"
        )
        self._source = source
        self._options = ReadOptions()  # as last read; the form shows all of them but what is assumed
        self._earlier: list[ReadOptions] = []  # before each answer
        self.found: jobs.Opened | None = None
        self.as_written, self.scaled = QRadioButton("Weights as &written"), QRadioButton("&Divide weights by")
        self.defective = QRadioButton("&Ignore them; defect")
        self.defective.setToolTip(
            "Each vertex may have this many neighbors of its own color: every weight is 1/(defect + 1)"
        )
        self.divisor = configured(QLineEdit("100"), accessibleName="Divisor")
        self.defect = configured(QSpinBox(), accessibleName="Defect", value=1, maximum=9999)
        self.undirected, self.transpose = QCheckBox("Each arc goes &both ways"), QCheckBox("&Reverse every arc")
        self.format = _choice("Format", {each.title: name for name, each in FORMATS.items()})
        self.encoding, self.sheet = _choice("Encoding", _CODE_PAGES), _choice("Sheet", {})
        self.columns = [
            configured(QLineEdit(), placeholderText=role, accessibleName=f"{role} column", toolTip=_COLUMN_TIP)
            for role in ("Source", "Target", "Weight")
        ]
        self._too_heavy = label(wrap=True)
        rules = QButtonGroup(self)
        for rule in self.as_written, self.scaled, self.defective:
            rules.addButton(rule)
        self.as_written.setChecked(True)
        self.form.addRow(self._too_heavy)
        self.form.setRowVisible(self._too_heavy, False)
        self.form.addRow(self.as_written)
        self.form.addRow(self.scaled, self.divisor)
        self.form.addRow(self.defective, self.defect)
        self.form.addRow(self.undirected)
        self.form.addRow(self.transpose)
        for title, box in ("&Format", self.format), ("&Encoding", self.encoding), ("&Sheet", self.sheet):
            self.form.addRow(title, box)
            box.activated.connect(self._start_afresh)
        self.form.setRowVisible(self.sheet, False)
        self._columns = QWidget()
        self._columns.setLayout(row(*self.columns, margins=(0, 0), spacing=4))
        self._columns.setFocusProxy(self.columns[0])
        self.form.addRow("&Columns", self._columns)
        for toggle in self.as_written, self.scaled, self.defective, self.undirected, self.transpose:
            toggle.toggled.connect(self.outdate)
        for field in self.columns:
            field.textEdited.connect(self.outdate)
        self.divisor.textEdited.connect(lambda: self._edited(self.scaled))
        self.defect.valueChanged.connect(lambda: self._edited(self.defective))
        self._add_questions(theme)
        self._guessing = first is not None
        if isinstance(first, jobs.Opened):
            self.show_answer(first)
        elif first:
            self._refuse(first)
        else:
            self.outdate()

    def _add_questions(self, theme: Theme) -> None:
        self.question, self.readings, self._asking = label(wrap=True, scale=1.1), Readings(theme), QWidget()
        column(self._asking, self.question, self.readings, grow=self.readings, spacing=10)
        self._asking.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._middle.addWidget(self._asking, 1)
        self.readings.changed.connect(lambda: self._ok.setEnabled(self.readings.chosen is not None))
        self.back = self._buttons.addButton("B&ack", QDialogButtonBox.ButtonRole.ResetRole)
        self.more = self._buttons.addButton("More &Options", QDialogButtonBox.ButtonRole.ResetRole)
        self.others = self._buttons.addButton("Other Readin&gs", QDialogButtonBox.ButtonRole.ResetRole)
        self.others.clicked.connect(self._doubt)
        self.back.clicked.connect(self._go_back)
        self.more.clicked.connect(self._show_form)
        for part in self._asking, self.back, self.more, self.others:
            part.hide()
        for button in self.back, self.more, self.others:
            button.setAutoDefault(False)

    def request(self) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        text, scale = self.divisor.text().strip(), None
        if self.scaled.isChecked() and (scale := parse_number(text)) <= 0:
            raise InputError("the divisor must be above 0")
        source, target, weight = (field.text().strip() for field in self.columns)
        if bool(source) != bool(target):
            raise InputError("name the columns of both source and target, or of neither")
        self._options = replace(
            self._options,
            format=self.format.currentData(),
            scale=scale,
            defect=self.defect.value() if self.defective.isChecked() else None,
            undirected=self.undirected.isChecked(),
            transpose=self.transpose.isChecked(),
            encoding=self.encoding.currentData(),
            sheet=self.sheet.currentData(),
            columns=tuple(filter(None, (source, target, weight))),
        )
        return jobs.read, (self._source, self._options)

    def _adopt(self, options: ReadOptions) -> None:
        """Show them in the form, and read by them."""
        self._options = options
        self._ok.setEnabled(True)
        self._ok.setFocus()  # or it would pass from the readings to Cancel
        if isinstance(options.scale, Fraction):
            self.divisor.setText(format_weight(options.scale))
        if options.defect is not None:
            self.defect.setValue(options.defect)
        rule = self.defective if options.defect is not None else self.scaled if options.scale else self.as_written
        rule.setChecked(True)
        self.undirected.setChecked(options.undirected)
        self.transpose.setChecked(options.transpose)
        for box, value in (self.format, options.format), (self.encoding, options.encoding), (self.sheet, options.sheet):
            if value and box.findData(value) < 0:
                box.addItem(value, value)
            box.setCurrentIndex(max(0, box.findData(value)))
        named = ("", "", *options.columns) if len(options.columns) == 1 else (*options.columns, "", "", "")
        for field, text in zip(self.columns, named):
            field.setText(text)
        self.back.setVisible(bool(self._earlier))
        self.outdate()

    def take(self, answer: jobs.Opened) -> tuple[Drawing, list[str]]:
        self.found, imported = answer, answer.imported
        self._list_sheets(imported.sheets)
        self.form.setRowVisible(
            self._columns, bool(self._options.columns) or FORMATS[imported.format].module == "tables"
        )
        return imported.drawing, imported.notes

    def outdate(self) -> None:
        super().outdate()
        self.readings.setEnabled(False)
        self.others.hide()

    def show_answer(self, answer: jobs.Opened) -> None:
        doubts = answer.imported.doubts
        if doubts and self._accept_when_ready and not self._asking.isHidden():  # they are asked along with the rest
            self._refuse(doubts[0])
            return
        self.others.setVisible(bool(doubts))
        guessing, self._guessing = self._guessing, False
        if guessing and answer.imported.choices:
            self._accept_when_ready = False
        if guessing and "undirected" in answer.imported.choices and not self.undirected.isChecked():
            self.undirected.setText("Each arc goes &both ways\n(one triangle of the matrix is filled)")
            self.undirected.setChecked(True)
            return
        if not self._accept_when_ready:
            self._show_preview()
        super().show_answer(answer)

    def _accept(self) -> None:
        if self._asking.isHidden() or not self.readings.isEnabled():
            super()._accept()
        elif reading := self.readings.chosen:
            self._earlier.append(self._options)
            self._adopt(self._options.following(reading))
            self._accept_when_ready = True

    def _refuse(self, error: InputError) -> None:
        in_form = self._choices.isAncestorOf(self.focusWidget())
        super()._refuse(error)
        if isinstance(error, Ambiguous):
            self._ask(error)
            if not in_form:
                self.readings.cards[0].button.setFocus()
            return
        self._show_preview()
        if isinstance(error, NeedsScale) and self._too_heavy.isHidden():
            self._too_heavy.setText(f"Weights lie from 0 to 1, and these go up to {format_weight(error.largest)}.")
            self.form.setRowVisible(self._too_heavy, True)
            self.divisor.setText(format_weight(Fraction(100) if 50 <= error.largest <= 100 else error.largest))
            self.scaled.setChecked(True)
            if not in_form:
                self.scaled.setFocus()
            self.status.setText("Working…")
            set_mood(self.status, "")
        else:
            self._find_sheets()

    def _ask(self, error: Ambiguous) -> None:
        self.question.setText(f"{for_the_window(as_sentence(error.question))} Which of these is meant?")
        self.readings.offer(error)
        self.readings.setEnabled(True)
        if not self.isVisible():
            self._choices.hide()
        self.more.setVisible(self._choices.isHidden())
        self._preview.hide()
        self._asking.show()
        self.resize(self.size().expandedTo(_ASKING) if self.isVisible() else _ASKING)
        self._worker.submit(
            jobs.glimpses,
            *(self._source, self._options, error.readings),
            on_news=self.readings.show_outcome,
            on_done=lambda _: self._find_sheets(),
            on_error=self._refuse,
        )

    def _doubt(self) -> None:
        if self.found:
            self._ok.setFocus()
            self.others.hide()
            self.ready = False
            self._refuse(self.found.imported.doubts[0])

    def _show_form(self) -> None:
        self._choices.show()
        self.more.hide()

    def _show_preview(self) -> None:
        self._asking.hide()
        self._preview.show()
        self._show_form()

    def _go_back(self) -> None:
        self._accept_when_ready = False
        self.form.setRowVisible(self._too_heavy, False)
        self._adopt(self._earlier.pop())

    def _start_afresh(self) -> None:
        """The answers were about another text."""
        self._options, self._earlier = ReadOptions(), []
        self.form.setRowVisible(self._too_heavy, False)
        self.back.hide()
        self.outdate()

    def _find_sheets(self) -> None:
        """After a refusal, since another sheet may be the way out."""
        if isinstance(self._source, Path) and self.sheet.count() == 1:
            self._worker.submit(jobs.sheet_names, self._source, on_done=self._list_sheets, on_error=lambda _: None)

    def _list_sheets(self, names: list[str]) -> None:
        if len(names) > 1 and self.sheet.count() == 1:
            for name in names:
                self.sheet.addItem(name, name)
            self.form.setRowVisible(self.sheet, True)

    def _edited(self, rule: QRadioButton) -> None:
        rule.setChecked(True)
        self.outdate()
