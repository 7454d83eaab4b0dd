"""One dialog for every export: what, in which form, and a preview of it."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QFontDatabase, QPixmap, QResizeEvent
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QLabel,
    QPlainTextEdit,
    QSizePolicy,
    QStackedWidget,
    QWidget,
)

from solver.core.errors import InputError
from wimp_gui.model.notices import as_sentence
from wimp_gui.widgets.dialogs.figure_choices import FigureChoices
from wimp_gui.widgets.dialogs.standard import size_within
from wimp_gui.widgets.look import column, configured, label, row, set_mood
from wimp_gui.work.exporting import Preview


class Form(NamedTuple):
    title: str
    suffix: str  # none if it is not saved as a file
    copied: bool = False  # it can go on the clipboard
    styled: bool = False  # the choices for a figure apply


class Subject(NamedTuple):
    title: str
    forms: Mapping[str, Form]


class ExportDialog(QDialog):
    def __init__(
        self,
        parent: QWidget,
        subjects: Mapping[str, Subject],
        first: str,
        preview: Callable[[str, str, Callable[[Preview | InputError], None]], None],
        save: Callable[[str, str], bool],
        copy: Callable[[str, str], None],
        choices: FigureChoices,
    ) -> None:
        """The three functions take the names of a subject and of one of its forms."""
        super().__init__(parent)
        self.setWindowTitle("Export")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._subjects, self._preview, self._save, self._copy = subjects, preview, save, copy
        self.choices = choices
        self.subject = configured(QComboBox(), accessibleName="What to export")
        self.form = configured(QComboBox(), accessibleName="Format", maxVisibleItems=24)
        for name, subject in subjects.items():
            self.subject.addItem(subject.title, name)
        self.picture = configured(QLabel(), accessibleName="Preview", alignment=Qt.AlignmentFlag.AlignCenter)
        self.picture.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.picture.setStyleSheet("background: white; color: black")
        self.text = configured(QPlainTextEdit(), accessibleName="Preview", readOnly=True)
        self.text.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self._pixmap, self._pages, self.notes = QPixmap(), QStackedWidget(), label(mood="muted", wrap=True)
        self._pages.addWidget(self.picture)
        self._pages.addWidget(self.text)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self._copy_button = buttons.addButton("&Copy", QDialogButtonBox.ButtonRole.ActionRole)
        self._save_button = buttons.addButton("&Save…", QDialogButtonBox.ButtonRole.AcceptRole)
        self._copy_button.clicked.connect(lambda: self._finish(saving=False))
        buttons.accepted.connect(lambda: self._finish(saving=True))
        buttons.rejected.connect(self.reject)
        top = row(label("Export"), self.subject, label("as"), self.form, None, margins=(0, 0))
        column(self, top, choices, self._pages, self.notes, buttons, grow=self._pages, margin=12, spacing=8)
        self.form.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.subject.setCurrentIndex(self.subject.findData(first))
        self.subject.currentIndexChanged.connect(self._list_forms)
        self.form.currentIndexChanged.connect(self._ask_for_preview)
        choices.changed.connect(self._ask_for_preview)
        self._list_forms()
        self.resize(size_within(parent, QSize(820, 600)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._scale_picture()

    def _list_forms(self) -> None:
        self.form.clear()
        for name, form in self._subjects[self.subject.currentData()].forms.items():
            self.form.addItem(form.title, name)

    def _ask_for_preview(self) -> None:
        subject, name = self.subject.currentData(), self.form.currentData()
        if name is None:
            return
        form = self._subjects[subject].forms[name]
        self.choices.setVisible(form.styled)
        self.choices.line_styles.setVisible(subject == "figure")
        self.choices.dpi.setVisible(name == ".png")
        self._save_button.setEnabled(bool(form.suffix))
        self._copy_button.setEnabled(form.copied)
        (self._save_button if form.suffix else self._copy_button).setDefault(True)
        self._show(Preview(notes=["Making a preview…"]))
        try:
            self._preview(subject, name, self._show)
        except InputError as error:
            self._show(error)

    def _show(self, preview: Preview | InputError) -> None:
        set_mood(self.notes, "bad" if isinstance(preview, InputError) else "muted")
        if isinstance(preview, InputError):
            preview = Preview(notes=[as_sentence(preview)])
        self._pixmap = QPixmap()
        self._pixmap.loadFromData(preview.png)
        self.text.setPlainText(preview.text)
        self.notes.setText(" ".join(preview.notes))
        self._pages.setCurrentWidget(self.text if preview.text else self.picture)
        self._scale_picture()

    def _scale_picture(self) -> None:
        ratio, scaled = self.devicePixelRatioF(), self._pixmap
        if not scaled.isNull():
            keep, smooth = Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
            scaled = scaled.scaled(self._pages.size() * ratio, keep, smooth)
            scaled.setDevicePixelRatio(ratio)
        self.picture.setPixmap(scaled)

    def _finish(self, saving: bool) -> None:
        chosen = self.subject.currentData(), self.form.currentData()
        try:
            if self._subjects[chosen[0]].forms[chosen[1]].styled:
                self.choices.chosen()  # a fault is told before a file is asked for
            if not saving:
                self._copy(*chosen)
            if not saving or self._save(*chosen):
                self.accept()
        except InputError as error:
            self._show(error)
