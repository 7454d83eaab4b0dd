"""The cells and headers of the weight matrix. Nothing is stored for a cell, so its size costs nothing."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt
from PySide6.QtGui import QColor, QFont

from solver.core.errors import InputError
from solver.core.weights import brief_weight
from wimp_gui.model.document import matrix, weights
from wimp_gui.model.document.sketch import Pair, Patch
from wimp_gui.model.view.describe import describe_line, describe_vertex
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.painting.theme import fill_of
from wimp_gui.widgets.look import as_tip
from wimp_gui.widgets.panels.item_table import Index, Role, swatch

_TINT = 70  # of 255: the color can be told, and the text read in both themes
_ROOM = 7  # characters of a weight or a load
_NAME_ROOM = 14  # characters of a name, so that one long name leaves room for the cells


class MatrixModel(QAbstractTableModel):
    def __init__(self, parent: QObject, workspace: Workspace) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self.keys: list[int] = []  # of the rows, and of the columns

    def pair(self, index: Index) -> Pair:
        return self.keys[index.row()], self.keys[index.column()]

    def rowCount(self, parent: Index | None = None) -> int:
        return 0 if parent and parent.isValid() else len(self.keys)

    def columnCount(self, parent: Index | None = None) -> int:
        return self.rowCount(parent)

    def flags(self, index: Index) -> Qt.ItemFlag:
        plain = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return plain if index.row() == index.column() else plain | Qt.ItemFlag.ItemIsEditable

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        stage = self._workspace.stage
        if not 0 <= section < len(self.keys) or not self._exist(key := self.keys[section]):
            return None
        color, of_row = stage.loads.color[key], orientation == Qt.Orientation.Vertical
        if role == Role.DisplayRole:
            name = " ".join(self._workspace.sketch.name(key).split())
            name = name if len(name) <= _NAME_ROOM else f"{name[:_NAME_ROOM]}…"
            load = brief_weight(stage.loads.load[key], _ROOM) if color and key in stage.loads.load else ""
            return f"{name} →" if of_row else f"{name}\n{load}{' ⚠' if key in stage.loads.overloaded else ''}"
        if role == Role.DecorationRole and color and of_row:
            return swatch(color)
        return as_tip(describe_vertex(stage.figure(), key)) if role == Role.ToolTipRole else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        u, v = self.pair(index)
        if not self._exist(u, v):
            return None
        sketch, stage = self._workspace.sketch, self._workspace.stage
        arc = sketch.arcs.get((u, v))
        if role == Role.DisplayRole:
            return weights.shown(arc, _ROOM) if arc else ("–" if u == v else "")
        if role == Role.EditRole:
            return weights.as_typed(arc) if arc else ""
        if role == Role.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignCenter
        if role == Role.ToolTipRole and arc:
            return as_tip(describe_line(stage.figure(), sketch.line_of((u, v))))
        if not stage.loads.color[u] or stage.loads.color[u] != stage.loads.color[v]:
            return None
        overloads = arc and arc.weight and v in stage.loads.overloaded
        if role == Role.BackgroundRole:
            tint = QColor(fill_of(stage.loads.color[u]))
            tint.setAlpha(_TINT)
            return QColor(stage.theme.danger_wash) if overloads else tint
        if role == Role.FontRole and overloads:
            font = QFont()
            font.setBold(True)
            return font
        return QColor(stage.theme.danger) if role == Role.ForegroundRole and overloads else None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        workspace, pair = self._workspace, self.pair(index)
        if pair[0] == pair[1] or not self._exist(*pair):
            return False
        text = "Set weight" if str(value).strip() else "Delete"
        return self.change(text, lambda: matrix.type_cell(workspace.sketch, pair, str(value), workspace.draws_edges))

    def change(self, text: str, make: Callable[[], Patch]) -> bool:
        try:
            self._workspace.document.edit(text, make())
        except InputError as error:
            self._workspace.notices.complain("tool", InputError(f"nothing was changed: {error}"))
            return False
        return True

    def _exist(self, *keys: int) -> bool:
        return all(key in self._workspace.sketch.vertices for key in keys)
