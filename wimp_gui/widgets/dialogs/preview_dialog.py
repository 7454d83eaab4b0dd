"""A dialog whose choices are on the left, with the graph that they give on the right."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLabel, QWidget

from solver.core.errors import InputError
from solver.core.words import counted, vertices
from solver.drawings.drawing import Drawing
from wimp_gui.model.notices import for_the_window
from wimp_gui.picture.painting.theme import Theme
from wimp_gui.picture.routing.legible import first_part
from wimp_gui.widgets.look import column, label, row, set_mood
from wimp_gui.widgets.thumbnails import thumbnail
from wimp_gui.work.worker import Worker

_PICTURE = QSize(460, 330)
_TYPING_MS = 150
_MOST_DRAWN = 3000  # arcs; more would hold the window up


class PreviewDialog(QDialog):
    def __init__(self, parent: QWidget, worker: Worker, theme: Theme, title: str, verb: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._worker, self._theme = worker, theme
        self._accept_when_ready = False
        self.ready = False
        left, right = self._choices, self._preview = QWidget(), QWidget()
        left.setFixedWidth(340)
        self.form = QFormLayout(left)
        self.form.setContentsMargins(0, 0, 8, 0)
        self.form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self._picture = QLabel(alignment=Qt.AlignmentFlag.AlignCenter)
        self._picture.setAccessibleName("Preview")
        self._picture.setFixedSize(_PICTURE)
        self.status = label(wrap=True)
        self.status.setAlignment(Qt.AlignmentFlag.AlignTop)
        right.setFixedSize(_PICTURE.width(), _PICTURE.height() + 7 * self.fontMetrics().lineSpacing())
        column(right, self._picture, self.status, spacing=8).addStretch(1)
        buttons = self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self._ok = buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self._accept)
        buttons.rejected.connect(self.reject)
        self._middle = row(left, right, margins=(0, 0))
        column(self, self._middle, buttons, margin=14, spacing=6)
        self._ok.setDefault(True)
        self._soon = QTimer(self, singleShot=True, interval=_TYPING_MS)
        self._soon.timeout.connect(self._start)
        self.finished.connect(self._soon.stop)
        self.finished.connect(worker.cancel)

    def request(self) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        """The job that makes the graph, and its arguments. May raise InputError."""
        raise NotImplementedError

    def take(self, answer: Any) -> tuple[Drawing, list[str]]:
        """Keep the job's answer. Gives the graph in it, and notes."""
        raise NotImplementedError

    def outdate(self) -> None:
        self.ready = False
        self._worker.cancel()
        self._ok.setEnabled(True)
        self._soon.start()

    def show_answer(self, answer: Any) -> None:
        drawing, notes = self.take(answer)
        self.ready = True
        self._picture.show()
        part = first_part(drawing, _MOST_DRAWN)
        self._picture.setPixmap(thumbnail(part, _PICTURE, self._theme))
        if len(part.vertices) < len(drawing.vertices) or len(part.arcs) < len(drawing.arcs):
            notes = ["The picture shows a part.", *notes]
        size = f"{vertices(len(drawing.vertices))}, {counted(len(drawing.arcs), 'arc')}."
        self.status.setText(for_the_window(" ".join([size, *notes])))
        set_mood(self.status, "")
        if self._accept_when_ready:
            self.accept()

    def _accept(self) -> None:
        self._accept_when_ready = True
        if self.ready:
            self.accept()

    def _start(self) -> None:
        try:
            job, arguments = self.request()
        except InputError as error:
            self._refuse(error)
        else:
            self.status.setText("Working…")
            self._worker.submit(job, *arguments, on_done=self.show_answer, on_error=self._refuse)

    def _refuse(self, error: InputError) -> None:
        self._accept_when_ready = False
        self._ok.setEnabled(False)
        self._picture.hide()
        self.status.setText(for_the_window(f"{error}."))
        set_mood(self.status, "bad")
