"""The cells of the table that a student fills in: the shared vertices' colors, the answer, and a mark."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt
from PySide6.QtGui import QColor

from solver.core.errors import InputError
from solver.core.weights import parse_whole
from wimp_gui.model.posed import Given
from wimp_gui.model.row_text import answer_text, with_answer
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.geometry import shortened
from wimp_gui.widgets.look import as_tip
from wimp_gui.widgets.panels.item_table import Index, Role, swatch

_NAME_ROOM = 8  # characters, so that four names leave room for the answer


class AnswerModel(QAbstractTableModel):
    """The last row is blank, and typing in it makes a new one."""

    def __init__(self, parent: QObject, workspace: Workspace) -> None:
        super().__init__(parent)
        self._workspace, self._attempt = workspace, workspace.attempt
        self._given: Given | None = None
        self._count = 0
        self.names: list[str] = []
        self.spends = False  # whether the answers are those of Algorithm 2

    def catch_up(self) -> bool:
        """Says whether the table is another one."""
        task, given = self._attempt.posed, self._workspace.attempt.given
        count, other = len(self._attempt.rows) + 1 if given else 0, given is not self._given
        if other:
            self.beginResetModel()
            self._given, self._count = given, count
            self.names = [given.subtree.graph.names[v] for v in given.subtree.shared] if given else []
            self.spends = bool(task and task.exercise.question and task.exercise.question.algorithm == "precision")
            self.endResetModel()
        elif count > self._count:
            self.beginInsertRows(self.index(-1, -1), self._count, count - 1)
            self._count = count
            self.endInsertRows()
        elif count < self._count:
            self.beginRemoveRows(self.index(-1, -1), count, self._count - 1)
            self._count = count
            self.endRemoveRows()
        return other

    @property
    def answer_column(self) -> int:
        return len(self.names)

    def rowCount(self, parent: Index | None = None) -> int:
        return 0 if parent and parent.isValid() else self._count

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.names) + 1

    def flags(self, index: Index) -> Qt.ItemFlag:
        return Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        if orientation == Qt.Orientation.Vertical:
            return self._row_header(section, role)
        names = [shortened(name, _NAME_ROOM) for name in self.names]
        asked = f"Least spends on ({', '.join(names)})" if self.spends else "Can be colored?"
        if role == Role.ToolTipRole and section < len(names):
            return as_tip(self.names[section])
        return [*names, asked][section] if role == Role.DisplayRole and section <= len(names) else None

    def _row_header(self, row: int, role: int) -> object:
        if role == Role.DisplayRole:
            found = self._attempt.of_row(row)
            mark = "" if not found or found.unfinished else " ✓" if found.verdict == "right" else " ✗"
            return f"{row + 1}{mark}" if row < len(self._attempt.rows) else "new"
        return None

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if self._given is None or self._given is not self._workspace.attempt.given:
            return None
        row, found = self._attempt.row_at(index.row()), self._attempt.of_row(index.row())
        color = row.colors[index.column()] if index.column() < self.answer_column else None
        if role in (Role.DisplayRole, Role.EditRole):
            return answer_text(row) if color is None else str(color or "")
        if role == Role.DecorationRole and color:
            return swatch(color)
        if role == Role.BackgroundRole and found and not found.unfinished:
            theme = self._workspace.stage.theme
            return QColor(theme.good_wash if found.verdict == "right" else theme.danger_wash)
        return as_tip(answer_text(row)) if role == Role.ToolTipRole and color is None else None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        """For an editor that is closing, so a refusal needs a notice."""
        try:
            self.enter(index, str(value))
        except InputError as error:
            self._workspace.notices.complain("tool", InputError(f"nothing was changed: {error}"))
            return False
        return True

    def enter(self, index: Index, text: str) -> None:
        if not (subtree := self._attempt.subtree) or not index.isValid():
            return
        row, column = self._attempt.row_at(index.row()), index.column()
        if column < self.answer_column:
            try:
                color = parse_whole(text.strip() or "0", 0, subtree.colors)
            except InputError:
                raise InputError(f"the colors of this table are 1 to {subtree.colors}") from None
            row = row._replace(colors=(*row.colors[:column], color, *row.colors[column + 1 :]))
        elif text != answer_text(row):
            row = with_answer(row, text, "precision" if self.spends else "indegree")
        self._attempt.set_row(index.row(), row)
