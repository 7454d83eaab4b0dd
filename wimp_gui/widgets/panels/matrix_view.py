"""The weight matrix, with a spreadsheet's keys and the canvas's selection."""

from collections.abc import Callable
from fractions import Fraction

from PySide6.QtCore import (
    QEvent,
    QItemSelection,
    QItemSelectionModel,
    QLocale,
    QModelIndex,
    QObject,
    QPoint,
    Qt,
    QTimer,
    Signal,
)
from PySide6.QtGui import QContextMenuEvent, QGuiApplication, QKeyEvent, QKeySequence, QShowEvent
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTableView

from solver.core.errors import InputError
from wimp_gui.model.document import matrix
from wimp_gui.model.document.document import Change
from wimp_gui.model.document.sketch import Pair
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.look import configured
from wimp_gui.widgets.panels.item_table import Index
from wimp_gui.widgets.panels.keyed_table import KeyedTable
from wimp_gui.widgets.panels.matrix_model import MatrixModel

_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_STARTS_A_WEIGHT = frozenset("0123456789.,")


class _Cells(QStyledItemDelegate):
    def __init__(self, view: "MatrixView") -> None:
        super().__init__(view)
        self._view = view

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        """The canvas's selection is only painted: as thousands of ranges it would slow the view."""
        super().initStyleOption(option, index)
        (u, v), workspace = self._view.cells.pair(index), self._view.workspace
        line = workspace.sketch.line_of((u, v)) if (u, v) in workspace.sketch.arcs else None
        if line in workspace.selection.lines or (u == v and u in workspace.selection.vertices):
            option.state |= QStyle.StateFlag.State_Selected

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        """Enter moves on at once. Qt would commit later, when the next digit may have gone into this cell."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() in _ENTER:
            self.commitData.emit(editor)
            self.closeEditor.emit(editor, QStyledItemDelegate.EndEditHint.NoHint)
            self._view.step_down()
            return True
        return super().eventFilter(editor, event)


class MatrixView(KeyedTable):
    """Like the tables, it catches up when the window is next idle, and not at all while hidden."""

    menu_wanted = Signal(QPoint)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace, self.cells = workspace, MatrixModel(self, workspace)
        self._grouped, self._syncing, self._selected_elsewhere = False, False, True
        configured(self, accessibleName="Weight matrix", wordWrap=False, cornerButtonEnabled=False)
        self.setModel(self.cells)
        self.setItemDelegate(_Cells(self))
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)
        trigger = QTableView.EditTrigger
        self.setEditTriggers(trigger.DoubleClicked | trigger.EditKeyPressed | trigger.AnyKeyPressed)
        for header in self.horizontalHeader(), self.verticalHeader():
            # To paint a section of a selected row, a header would ask about each of the row's cells.
            header.setSelectionModel(QItemSelectionModel(self.cells, header))
            header.setTextElideMode(Qt.TextElideMode.ElideRight)
        self.horizontalHeader().setDefaultSectionSize(self.fontMetrics().horizontalAdvance("0.00000") + 8)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 9)
        self._idle = QTimer(self, singleShot=True)
        self._idle.timeout.connect(self._catch_up)
        workspace.edited.connect(self._edited)
        workspace.replaced.connect(self._idle.start)
        workspace.stage.recolored.connect(self._idle.start)
        workspace.selection.changed.connect(self._follow_selection)

    def group_by_color(self, grouped: bool) -> None:
        self._grouped = grouped
        self._catch_up()

    def step_down(self) -> None:
        """To the next cell off the diagonal, and from the foot of a column to the head of the next."""
        self._go(self._next(1, by_rows=False))

    def moveCursor(self, action: QTableView.CursorAction, modifiers: Qt.KeyboardModifier) -> QModelIndex:
        if action in (QTableView.CursorAction.MoveNext, QTableView.CursorAction.MovePrevious):
            return self._next(1 if action == QTableView.CursorAction.MoveNext else -1, by_rows=True)
        return super().moveCursor(action, modifiers)

    def showEvent(self, event: QShowEvent) -> None:
        self._catch_up()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.menu_wanted.emit(event.globalPos())

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        self.viewport().update()
        if not self._syncing:
            rows, columns = self._block()
            self._syncing, self._selected_elsewhere = True, False
            self.workspace.selection.set(set(rows).intersection(columns), self._arcs_in_block())
            self._syncing = False

    @property
    def edit_commands(self) -> dict[str, Callable[[], object]]:
        on_block = {"cut": self._cut, "copy": self._copy, "delete": self._clear} if self._block()[0] else {}
        return {"paste": self._paste, **on_block}

    def _starts_typing(self, event: QKeyEvent) -> bool:
        return event.text() in _STARTS_A_WEIGHT

    def _action(self, event: QKeyEvent) -> Callable[[], object] | None:
        key = QKeySequence.StandardKey
        if self.state() == QTableView.State.EditingState:
            return None
        if event.matches(key.Paste):
            return self._paste
        if event.matches(key.SelectAll):
            return self.selectAll
        if event.key() in _ENTER:
            return self.step_down
        if not self._block()[0]:
            return None
        if event.matches(key.Copy):
            return self._copy
        if event.matches(key.Cut):
            return self._cut
        if event.key() == Qt.Key.Key_F2 and self.currentIndex().row() != self.currentIndex().column():
            return lambda: self.edit(self.currentIndex())
        return self._clear if event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace) else None

    def _next(self, step: int, by_rows: bool) -> QModelIndex:
        size, current = len(self.cells.keys), self.currentIndex()
        if size < 2:
            return current
        major, minor = (current.row(), current.column()) if by_rows else (current.column(), current.row())
        place = max(0, major * size + minor)
        while True:
            place = (place + step) % size**2
            major, minor = divmod(place, size)
            if major != minor:
                return self.cells.index(major, minor) if by_rows else self.cells.index(minor, major)

    def _go(self, index: QModelIndex) -> None:
        self.selectionModel().setCurrentIndex(index, QItemSelectionModel.SelectionFlag.ClearAndSelect)

    def _spans(self) -> tuple[slice, slice]:
        selection = self.selectionModel().selection()
        spans = [selection.at(i) for i in range(selection.count())]
        if not spans:
            return slice(0, 0), slice(0, 0)
        return (
            slice(min(span.top() for span in spans), max(span.bottom() for span in spans) + 1),
            slice(min(span.left() for span in spans), max(span.right() for span in spans) + 1),
        )

    def _block(self) -> tuple[list[int], list[int]]:
        """The vertices of the selected rows, and of the selected columns."""
        rows, columns = self._spans()
        return self.cells.keys[rows], self.cells.keys[columns]

    def _arcs_in_block(self) -> list[Pair]:
        (rows, columns), incident = self._block(), self.workspace.sketch.incident
        targets = set(columns)
        return [pair for u in rows for pair in incident.get(u, ()) if pair[0] == u and pair[1] in targets]

    def _copy(self) -> bool:
        """The whole matrix goes with its names."""
        rows, columns = self._block()
        whole = rows == columns == self.cells.keys
        try:
            text = matrix.write_block(self.workspace.sketch, rows, columns, whole, QLocale().decimalPoint())
        except InputError as error:
            self.workspace.notices.complain("tool", error)
            return False
        QGuiApplication.clipboard().setText(text)
        return True

    def _cut(self) -> None:
        if self._copy():
            self._clear()

    def _clear(self) -> None:
        cells: dict[Pair, Fraction | None] = dict.fromkeys(self._arcs_in_block())
        self.cells.change("Delete", lambda: matrix.set_cells(self.workspace.sketch, cells))

    def _paste(self) -> None:
        workspace, text = self.workspace, QGuiApplication.clipboard().text()
        rows, columns = (self.cells.keys[span.start :] for span in self._spans())
        self.cells.change(
            "Paste", lambda: matrix.paste_block(workspace.sketch, text, rows, columns, workspace.draws_edges)
        )

    def _edited(self, change: Change) -> None:
        if change.structural or change.recolors or change.after.arcs:
            self._idle.start()

    def _follow_selection(self) -> None:
        if not self._syncing:
            self._selected_elsewhere = True
            self._idle.start()

    def _catch_up(self) -> None:
        if not self.isVisible():
            return
        keys, color = self.workspace.sketch.ordered(), self.workspace.stage.loads.color
        if self._grouped:
            keys.sort(key=lambda key: (not color[key], color[key]))
        self._syncing = True
        if keys != self.cells.keys:
            self._reorder(keys)
        if self._selected_elsewhere and not self.hasFocus() and self.state() != QTableView.State.EditingState:
            self._show_selection()
        self._syncing = self._selected_elsewhere = False
        if keys:
            for side in Qt.Orientation.Horizontal, Qt.Orientation.Vertical:
                self.cells.headerDataChanged.emit(side, 0, len(keys) - 1)
        self.updateGeometries()
        self.viewport().update()

    def _reorder(self, keys: list[int]) -> None:
        """The cursor stays with its two vertices, and what is being typed is kept."""
        current = self.currentIndex()
        pair = self.cells.pair(current) if current.isValid() else ()
        if pair and (editor := self.indexWidget(current)):
            self.commitData(editor)
        self.cells.beginResetModel()
        self.cells.keys = keys
        self.cells.endResetModel()
        if pair and all(key in keys for key in pair):
            self._go(self.cells.index(keys.index(pair[0]), keys.index(pair[1])))

    def _show_selection(self) -> None:
        selection, keys = self.workspace.selection, self.cells.keys
        pairs = [*selection.lines, *((key, key) for key in selection.vertices)]
        if len(pairs) == 1:
            self._go(self.cells.index(keys.index(pairs[0][0]), keys.index(pairs[0][1])))
        else:
            self.clearSelection()
