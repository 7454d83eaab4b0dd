"""A table with a row for each item: editable, sortable, and sharing the canvas's selection."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    QPoint,
    Qt,
    QTimer,
    Signal,
)
from PySide6.QtGui import QColor, QContextMenuEvent, QIcon, QPixmap, QShowEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from solver.core.errors import InputError
from wimp_gui.model.document.document import Change
from wimp_gui.model.document.sketch import Patch
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.painting.theme import fill_of
from wimp_gui.widgets.look import as_tip, configured

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole


@dataclass(frozen=True)
class Column:
    title: str
    text: Callable[[Any], str]
    order: Callable[[Any], Any]
    edit: Callable[[Any, str], Patch] | None = None
    swatch: Callable[[Any], int] | None = None


@lru_cache(maxsize=256)
def swatch(color: int) -> QIcon:
    """The same in a selected row, which would tint a plain color."""
    pixmap = QPixmap(28, 28)
    pixmap.fill(fill_of(color))
    made = QIcon(pixmap)
    made.addPixmap(pixmap, QIcon.Mode.Selected)
    return made


class _Model(QAbstractTableModel):
    def __init__(self, table: "Table") -> None:
        super().__init__(table)
        self._table = table
        self.items: list[Any] = []

    def rowCount(self, parent: Index | None = None) -> int:
        return 0 if parent and parent.isValid() else len(self.items)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self._table.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> str | None:
        titled = role == Role.DisplayRole and orientation == Qt.Orientation.Horizontal
        return self._table.columns[section].title if titled else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        plain = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return plain | Qt.ItemFlag.ItemIsEditable if self._table.columns[index.column()].edit else plain

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        table = self._table
        item, column = self.items[index.row()], table.columns[index.column()]
        if not table.exists(item):
            return None
        if role in (Role.DisplayRole, Role.EditRole):
            return column.text(item)
        if role == Role.DecorationRole and column.swatch and column.swatch(item):
            return swatch(column.swatch(item))
        if role == Role.BackgroundRole and table.alarming(item):
            return QColor(table.workspace.stage.theme.danger_wash)
        return as_tip(table.tip(item)) if role == Role.ToolTipRole else None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        workspace, item, column = self._table.workspace, self.items[index.row()], self._table.columns[index.column()]
        if not column.edit or not self._table.exists(item) or value == column.text(item):
            return False
        try:
            workspace.document.edit(f"Set {column.title.lower()}", column.edit(item, str(value)))
        except InputError as error:
            workspace.notices.complain("tool", InputError(f"nothing was changed: {error}"))
            return False
        return True


class Table(QTableView):
    """It catches up when the window is next idle, and not at all while hidden, so edits do not wait for it."""

    menu_wanted = Signal(QPoint)

    def __init__(self, workspace: Workspace, name: str, columns: list[Column]) -> None:
        super().__init__()
        configured(self, accessibleName=name, showGrid=False, wordWrap=False, tabKeyNavigation=False)
        self.workspace, self.columns = workspace, columns
        self.rows = _Model(self)
        self._stale, self._syncing = True, True  # setting the model must not clear the shared selection
        self.setModel(self.rows)
        self._syncing = False
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        trigger = QTableView.EditTrigger
        self.setEditTriggers(trigger.DoubleClicked | trigger.EditKeyPressed | trigger.AnyKeyPressed)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 9)
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        header.setHighlightSections(False)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorShown(True)
        header.sortIndicatorChanged.connect(self._outdate)
        self._idle = QTimer(self, singleShot=True)
        self._idle.timeout.connect(self._catch_up)
        self.activated.connect(self._edit_cell)
        workspace.edited.connect(self._edited)
        workspace.replaced.connect(self._outdate)
        workspace.selection.changed.connect(self._idle.start)
        workspace.stage.recolored.connect(self.viewport().update)

    def everything(self) -> Iterable[Any]:
        raise NotImplementedError

    def exists(self, item: Any) -> bool:
        raise NotImplementedError

    def alarming(self, item: Any) -> bool:
        raise NotImplementedError

    def tip(self, item: Any) -> str:
        raise NotImplementedError

    def chosen(self) -> frozenset[Any]:
        raise NotImplementedError

    def choose(self, items: list[Any]) -> None:
        raise NotImplementedError

    def showEvent(self, event: QShowEvent) -> None:
        self._idle.start()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.menu_wanted.emit(event.globalPos())

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        if not self._syncing:
            self.choose(self._selected_items())

    def _selected_items(self) -> list[Any]:
        spans = self.selectionModel().selection()
        return [
            item for i in range(spans.count()) for item in self.rows.items[spans.at(i).top() : spans.at(i).bottom() + 1]
        ]

    def _edit_cell(self, index: QModelIndex) -> None:
        if self.columns[index.column()].edit and self.state() != QTableView.State.EditingState:
            self.edit(index)

    def _edited(self, change: Change) -> None:
        if change.structural or change.after.arcs:
            self._outdate()

    def _outdate(self) -> None:
        self._stale = True
        self._idle.start()

    def _catch_up(self) -> None:
        if not self.isVisible():
            return
        self._syncing = True
        if self._stale:
            self._stale, items, header = False, sorted(self.everything()), self.horizontalHeader()
            if 0 <= header.sortIndicatorSection() < len(self.columns):
                falling = header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
                items.sort(key=self.columns[header.sortIndicatorSection()].order, reverse=falling)
            if items != self.rows.items:
                self.rows.beginResetModel()
                self.rows.items = items
                self.rows.endResetModel()
        if (chosen := self.chosen()) != set(self._selected_items()):
            self._select_rows([i for i, item in enumerate(self.rows.items) if item in chosen])
        self._syncing = False

    def _select_rows(self, rows: list[int]) -> None:
        inside, spans = set(rows), QItemSelection()
        for first, last in zip((i for i in rows if i - 1 not in inside), (i for i in rows if i + 1 not in inside)):
            spans.select(self.rows.index(first, 0), self.rows.index(last, len(self.columns) - 1))
        self.selectionModel().select(spans, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        if len(rows) == 1:
            self.selectionModel().setCurrentIndex(
                self.rows.index(rows[0], 0), QItemSelectionModel.SelectionFlag.NoUpdate
            )
