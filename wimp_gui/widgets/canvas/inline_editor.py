"""A small text field that opens on the canvas, and explains a bad entry right there."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QApplication, QLineEdit, QWidget

from solver.core.errors import InputError
from wimp_gui.model.notices import Notices, as_sentence
from wimp_gui.widgets.look import label


@dataclass(frozen=True)
class Question:
    what: str
    take: Callable[[str], None]  # gets the entry, and raises InputError to refuse it
    text: str = ""
    numeric: bool = False  # so that a space before any typing starts a pan
    only_edits: bool = False  # `take` does nothing but edit the document, so it can be rehearsed
    end: Callable[[bool], None] | None = None  # ends the edit that led here; it is told whether Escape was pressed


class InlineEditor(QLineEdit):
    def __init__(self, canvas: QWidget, notices: Notices) -> None:
        super().__init__(canvas, alignment=Qt.AlignmentFlag.AlignCenter)
        self.hide()
        self.setProperty("inline", True)
        self._canvas, self._notices = canvas, notices
        self._asked: Question | None = None
        self.complaint = label(mood="bad", wrap=True)
        self.complaint.setParent(canvas)
        self.complaint.hide()
        self.question = label(mood="asking")
        self.question.setParent(canvas)
        self.question.hide()
        self.textEdited.connect(self.complaint.hide)

    def ask(self, asked: Question, pixel: complex) -> None:
        self.settle()
        self._asked, what, text = asked, asked.what, asked.text
        self.setAccessibleName(what)
        self.question.setText(what)
        self.question.adjustSize()
        self.question.setVisible(not text)  # a value that is there already explains itself
        self.setText(text)
        width = self.fontMetrics().horizontalAdvance(text) + 36
        self.resize(max(84, min(width, 300)), self.sizeHint().height())
        self.follow(pixel)
        self.show()
        self.selectAll()
        self.setFocus()

    def follow(self, pixel: complex) -> None:
        self._place(self, pixel)
        above = (self.height() + self.question.height()) / 2 + 2
        self._place(self.question, pixel + (above if self.y() < self.question.height() else -above) * 1j)
        self.complaint.hide()

    def settle(self) -> None:
        """The user has turned to something else: keep a good entry, and say so if it was a bad one."""
        if self._asked and (error := self._offer() if self.isModified() else None):
            self._notices.complain("typing", InputError(f"nothing was changed: {error}"))
        self.cancel()

    def rehearse(self) -> None:
        if self._asked and self._asked.only_edits and self.isModified():
            with suppress(InputError):
                self._asked.take(self.text())

    def cancel(self, escaped: bool = False) -> None:
        asked, self._asked = self._asked, None
        if asked and asked.end:
            asked.end(escaped)
        if self.hasFocus():
            self._canvas.setFocus()
        self.hide()
        self.question.hide()
        self.complaint.hide()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.cancel(escaped=True)
        elif event.key() == Qt.Key.Key_Space and self.numeric and not self.isModified():  # the start of a pan
            self.settle()
            QApplication.sendEvent(self._canvas, event)
        elif event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif error := self._offer():
            self.complaint.setText(as_sentence(error))
            self.complaint.resize(290, self.complaint.heightForWidth(290))
            gap = (self.height() + self.complaint.height()) / 2 + 4
            middle = complex(self.geometry().center().x(), self.geometry().center().y())
            self._place(self.complaint, middle + (gap if middle.imag + 2 * gap < self._canvas.height() else -gap) * 1j)
            self.complaint.show()
            self.selectAll()
        elif self._asked is None:  # unless the answer led to another question
            self.cancel()
        event.accept()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() not in (Qt.FocusReason.ActiveWindowFocusReason, Qt.FocusReason.PopupFocusReason):
            self.settle()

    def _offer(self) -> InputError | None:
        asked, self._asked = self._asked, None
        try:
            if asked:
                asked.take(self.text())
        except InputError as error:
            self._asked = asked
            return error
        self._notices.clear("typing")
        if asked and asked.end:
            asked.end(False)
        return None

    @property
    def asking(self) -> bool:
        return self._asked is not None

    @property
    def numeric(self) -> bool:
        return bool(self._asked and self._asked.numeric)

    @property
    def ends_an_edit(self) -> bool:
        return bool(self._asked and self._asked.end)

    def _place(self, widget: QWidget, center: complex) -> None:
        x = min(center.real - widget.width() / 2, self._canvas.width() - widget.width() - 4)
        y = min(center.imag - widget.height() / 2, self._canvas.height() - widget.height() - 4)
        widget.move(int(max(4, x)), int(max(4, y)))
