"""The table that a student fills in, by the keyboard alone if they like."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, QModelIndex, QObject, Qt, Signal
from PySide6.QtGui import QAction, QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QHeaderView, QLineEdit, QSizePolicy, QStyledItemDelegate, QTableView, QWidget

from solver.core.errors import InputError
from wimp_gui.model.notices import as_sentence
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.look import button, column, configured, label, row, set_mood
from wimp_gui.widgets.panels.answer_model import AnswerModel
from wimp_gui.widgets.panels.item_table import Index
from wimp_gui.widgets.panels.keyed_table import KeyedTable

_ENTER = Qt.Key.Key_Return, Qt.Key.Key_Enter
_COMMAND_KEYS = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier | Qt.KeyboardModifier.MetaModifier
_COLOR_WIDTH = 46  # pixels: a swatch and a digit
_EXAMPLES = ["0.5"], ["0", "1/4"]  # the first numbers of two spends


class _Cells(QStyledItemDelegate):
    def __init__(self, view: "RowsView") -> None:
        super().__init__(view)
        self._view = view

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        """Text that is refused stays in its cell, to be put right."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and isinstance(editor, QLineEdit):
            if event.key() in (*_ENTER, Qt.Key.Key_Tab, Qt.Key.Key_Up, Qt.Key.Key_Down):
                if self._view.enter(editor.text()):
                    self.closeEditor.emit(editor, QStyledItemDelegate.EndEditHint.NoHint)
                    self._view.move_on()
                return True
            self._view.refused.emit("")
        return super().eventFilter(editor, event)


class RowsView(KeyedTable):
    refused = Signal(str)  # why; empty when that is over

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        configured(self, accessibleName="Rows", wordWrap=False, cornerButtonEnabled=False, tabKeyNavigation=False)
        self._workspace, self._attempt, self.cells = workspace, workspace.attempt, AnswerModel(self, workspace)
        self.setModel(self.cells)
        self.setItemDelegate(_Cells(self))
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        trigger = QTableView.EditTrigger
        self.setEditTriggers(trigger.DoubleClicked | trigger.EditKeyPressed | trigger.AnyKeyPressed)
        across, down = self.horizontalHeader(), self.verticalHeader()
        across.setStretchLastSection(True)
        across.setMinimumSectionSize(_COLOR_WIDTH)
        across.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        across.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        down.setDefaultSectionSize(self.fontMetrics().height() + 9)
        down.setFixedWidth(self.fontMetrics().horizontalAdvance("00 ✓") + 16)
        self.pressed.connect(self._show_row)
        workspace.edited.connect(self._catch_up)
        workspace.replaced.connect(self._catch_up)
        self._catch_up()

    def enter(self, text: str) -> bool:
        """Into the current cell. Says whether it was accepted."""
        try:
            self.cells.enter(self.currentIndex(), text)
        except InputError as error:
            self.refused.emit(as_sentence(error))
            return False
        self.refused.emit("")
        self._show_row()
        return True

    def move_on(self) -> None:
        """To the next cell. A row with a mistake stays in view, with its reason."""
        at = self.currentIndex()
        if at.column() < self.cells.answer_column:
            self.go(at.row(), at.column() + 1)
        elif at.row() + 1 < self.cells.rowCount() and not self._attempt.is_mistaken(at.row()):
            self.go(at.row() + 1, 0)

    def go(self, row: int, column: int) -> None:
        self.setCurrentIndex(self.cells.index(row, column))

    def remove_row(self) -> None:
        if self.currentIndex().isValid():
            self._attempt.remove_row(self.currentIndex().row())

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        self.refused.emit("")
        if self.hasFocus():
            self._show_row()

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        if event.reason() in (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason):
            self._show_row()

    def _starts_typing(self, event: QKeyEvent) -> bool:
        return self._typed(event) in {*"0123456789.,(yn"}

    def _typed(self, event: QKeyEvent) -> str:
        return "" if event.modifiers() & _COMMAND_KEYS else event.text().casefold()

    def _action(self, event: QKeyEvent) -> Callable[[], object] | None:
        """A color, a yes or a no takes one key."""
        at, typed = self.currentIndex(), self._typed(event)
        if self.state() == QTableView.State.EditingState or not at.isValid():
            return None
        answering = at.column() == self.cells.answer_column
        if typed.isalnum() and (not (answering and self.cells.spends) or typed in ("y", "n")):
            return lambda: self.move_on() if self.enter(typed) else None
        if event.key() in (*_ENTER, Qt.Key.Key_F2):
            return partial(self.edit, at) if answering else self.move_on
        if event.key() == Qt.Key.Key_Backspace:
            return self._step_back
        return self.remove_row if event.key() == Qt.Key.Key_Delete else None

    def _step_back(self) -> None:
        at = self.currentIndex()
        if not at.data() and at.column():
            self.go(at.row(), at.column() - 1)
        self.enter("")

    def _show_row(self, _: QModelIndex | None = None) -> None:
        self._attempt.show_row(self.currentIndex().row() if self.currentIndex().isValid() else None)

    def _catch_up(self) -> None:
        if self.cells.catch_up():
            self.go(self.cells.rowCount() - 1, 0)
        self.viewport().update()
        self.verticalHeader().viewport().update()


class AnswerPanel(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(accessibleName="Your table")
        self._workspace, self.view, self.help = workspace, RowsView(workspace), label(mood="muted", wrap=True)
        self.help.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.help.setMargin(4)
        self.heading = label(bold=True)
        self.heading.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        take, remove = QAction("From Canvas", self), QAction("Remove Row", self)
        take.setToolTip("Begin a row with the colors that the shared vertices have on the canvas")
        remove.setToolTip("Remove the current row (Del)")
        take.triggered.connect(self._take_row)
        remove.triggered.connect(lambda: self.view.remove_row() if workspace.settle() else None)
        header = row(self.heading, button(take, text=True), button(remove, text=True), margins=(8, 3))
        header.setStretch(0, 1)
        column(self, header, self.view, self.help, grow=self.view)
        self.setFocusProxy(self.view)
        self.view.refused.connect(self._say)
        self.view.cells.modelReset.connect(self._say)
        self._say()

    def _take_row(self) -> None:
        self._workspace.settle()
        try:
            index = self._workspace.attempt.take_row()
        except InputError as error:
            self._say(as_sentence(error))
            return
        self.view.go(index, self.view.cells.answer_column)
        self.view.setFocus()

    def _say(self, refusal: str = "") -> None:
        cells, given = self.view.cells, self._workspace.attempt.given
        size = len(cells.names)
        example = "; ".join(" ".join((each + ["0"] * size)[:size]) for each in _EXAMPLES)
        answer = f"N for no, or the spends.\nFor two spends, type  {example}  and Enter." if cells.spends else "Y or N."
        self.heading.setText(f"Table of bag {given.bag + 1}" if given else "")
        self.help.setText(refusal or f"Type a digit for each color, then {answer}")
        set_mood(self.help, "bad" if refusal else "muted")
