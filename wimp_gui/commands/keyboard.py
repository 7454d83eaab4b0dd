"""Decides whether a key is typing or a command. It watches only the widget with the focus, which costs little."""

from PySide6.QtCore import QEvent, QKeyCombination, QObject, Qt, Signal
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QDialog, QLineEdit, QMenu, QPlainTextEdit, QSpinBox, QWidget

from wimp_gui.commands.key_places import stand_in
from wimp_gui.widgets.canvas.canvas import Canvas
from wimp_gui.widgets.canvas.inline_editor import InlineEditor

_Modifier = Qt.KeyboardModifier
_FIELDS = QLineEdit, QSpinBox, QPlainTextEdit


class Keyboard(QObject):
    typed = Signal()  # the text in some field may have changed

    def __init__(self, window: QWidget, canvas: Canvas) -> None:
        super().__init__(window)
        self._window, self._canvas = window, canvas
        self._spun_from = 0  # the value of a spin box as it got the focus
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and isinstance(watched, QWidget) and watched.hasFocus():
            if event.type() == QEvent.Type.ShortcutOverride:
                return self._claim(watched, event)
            if event.type() == QEvent.Type.KeyPress:
                return self._press(watched, event)
        elif event.type() == QEvent.Type.InputMethod:
            self.typed.emit()
        elif event.type() == QEvent.Type.MouseButtonRelease and isinstance(watched, QSpinBox):  # on its arrows
            if not isinstance(watched.window(), QDialog):
                self._canvas.setFocus()
        return False

    def _follow_focus(self, old: QWidget | None, new: QWidget | None) -> None:
        if old is not None and self._is_ours(old):
            old.removeEventFilter(self)
            if isinstance(old, _FIELDS):
                self.typed.emit()
        if new is not None and self._is_ours(new):
            new.installEventFilter(self)
            if isinstance(new, QSpinBox):
                self._spun_from = new.value()

    def _is_ours(self, widget: QObject | None) -> bool:
        while widget is not None and widget is not self._window and not isinstance(widget, QMenu):
            widget = widget.parent()
        return widget is self._window

    def _claim(self, widget: QWidget, event: QKeyEvent) -> bool:
        """An accepted event comes back as a key press; an ignored one is tried as a shortcut first."""
        field = isinstance(widget, _FIELDS)
        if event.key() == Qt.Key.Key_Escape and (field or self._canvas.busy):
            event.accept()
        elif field and not _is_typing(widget, event):
            event.ignore()
        elif not field and event.modifiers() == _Modifier.NoModifier and self._by_place(widget, event):
            event.accept()  # the 6 of AZERTY is a minus, which would zoom out
        else:
            return False
        return True

    def _press(self, widget: QWidget, event: QKeyEvent) -> bool:
        field = isinstance(widget, _FIELDS)
        if not (field and _is_typing(widget, event)) and (action := self._by_place(widget, event)):
            action.trigger()
            return True
        if field:
            self.typed.emit()
        if isinstance(widget, QSpinBox) and not isinstance(widget.window(), QDialog):
            if event.key() == Qt.Key.Key_Escape:
                widget.setValue(self._spun_from)
            if event.key() in (Qt.Key.Key_Escape, Qt.Key.Key_Return, Qt.Key.Key_Enter):
                self._canvas.setFocus()
                return True
        return False

    def _by_place(self, widget: QWidget, event: QKeyEvent) -> QAction | None:
        character = stand_in(event)
        if character is None:
            return None
        keys = QKeySequence(QKeyCombination(event.modifiers(), Qt.Key(ord(character))))
        owner = widget.window() if isinstance(widget.window(), QDialog) else self._window
        return next((action for action in owner.actions() if action.isEnabled() and keys in action.shortcuts()), None)


def _is_typing(field: QWidget, event: QKeyEvent) -> bool:
    """Whether the key is meant for the field. A spin box takes no letters, and Undo needs something to undo."""
    text = field.findChild(QLineEdit) or field
    if isinstance(field.window(), QDialog) or not isinstance(text, QLineEdit):
        return not event.modifiers() & _Modifier.ControlModifier or stand_in(event) is None
    character = stand_in(event) or (chr(event.key()) if event.key() < Qt.Key.Key_Escape else "")
    if not character.isalpha() or event.modifiers() & (_Modifier.AltModifier | _Modifier.MetaModifier):
        return not (character and event.modifiers() == _Modifier.ControlModifier)
    box = field if isinstance(field, InlineEditor) else None
    if event.modifiers() & _Modifier.ControlModifier:
        if character in "ZY":
            return (text.isModified() or text.isRedoAvailable()) and not (box and box.ends_an_edit)
        return character in "ACVX" and not event.modifiers() & _Modifier.ShiftModifier
    return not isinstance(field, QSpinBox)
