"""The table of the current bag, or of a clicked one, as the algorithm had it at this step."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
)

from solver.core.words import listed
from wimp_gui.model.run.tables import table_at
from wimp_gui.model.view.modes.preview import Preview
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.painting.marks import PROJECTED_TEXT
from wimp_gui.picture.painting.table import LINE_HEIGHT, TEXT_SIZE, cell_width, paint_cell, wash_of
from wimp_gui.picture.painting.table_figure import Cell, TableFigure
from wimp_gui.widgets.look import column, configured, label, set_projected
from wimp_gui.widgets.panels.base import Panel
from wimp_gui.widgets.terms import explain_terms

Index = QModelIndex | QPersistentModelIndex


class _CellPainter(QStyledItemDelegate):
    def __init__(self, panel: "BagTable") -> None:
        super().__init__(panel)
        self._panel = panel

    @property
    def _scale(self) -> float:
        return PROJECTED_TEXT / TEXT_SIZE if self._panel.workspace.stage.top.large else 1.05

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        workspace, line = self._panel.workspace, self._panel.table.lines[index.row()]
        theme, selected = workspace.stage.theme, option.state & QStyle.StateFlag.State_Selected
        painter.save()
        painter.setClipRect(option.rect)
        painter.fillRect(option.rect.adjusted(0, 0, 0, -1), theme.given if selected else wash_of(theme, line.tone))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(option.rect.topLeft())
        painter.scale(self._scale, self._scale)
        paint_cell(painter, theme, 0, line.cells[index.column()], line.tone, workspace.stage.top.large)
        painter.restore()

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        cell = self._panel.table.lines[index.row()].cells[index.column()]
        return QSize(int(cell_width(cell) * self._scale) + 1, int(LINE_HEIGHT * self._scale))


class BagTable(Panel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Table", interval=30)
        self.heading, self.caption = label(bold=True, wrap=True), label(mood="muted", wrap=True)
        explain_terms(self.heading, self.caption)
        self.heading.setContentsMargins(8, 6, 8, 2)
        self.caption.setContentsMargins(8, 0, 8, 4)
        self.view = configured(
            QTreeWidget(), accessibleName="Rows of the table", rootIsDecorated=False, uniformRowHeights=True
        )
        self.view.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.view.header().setResizeContentsPrecision(30)
        self.view.header().setMinimumSectionSize(10)
        self.view.setItemDelegate(_CellPainter(self))
        self.view.itemSelectionChanged.connect(self._show_line)
        self.table = TableFigure("")
        self._shown: object = None
        self.setFocusProxy(self.view)
        column(self, self.heading, self.caption, self.view, grow=self.view)

    def refresh(self) -> None:
        workspace = self.workspace
        stage, run, frame = workspace.stage, workspace.playback.run, workspace.playback.frame
        if stage.find(Preview) is None:
            self.view.clearSelection()
        shown = run and id(run), frame, stage.bags.chosen, stage.theme, workspace.stage.top.large
        if shown == self._shown:
            return
        self._shown = shown
        self.view.selectionModel().reset()
        self.view.clear()
        if run and frame and run.on_tree:
            self.table = table_at(run, frame, stage.bags.chosen)
        else:
            self.table = TableFigure("Starting…" if run and run.on_tree else "Run Algorithm 1 or 2 to see its tables.")
        for part in self.heading, self.caption:
            set_projected(part, workspace.stage.top.large, bold=part is self.heading)
        self.heading.setText(self.table.title)
        self.caption.setText(self.table.caption)
        self.view.setColumnCount(len(self.table.headings))
        self.view.setHeaderLabels(list(self.table.headings))
        for place in range(len(self.table.headings)):  # the style sheet ignores the header's own font
            self.view.headerItem().setFont(place, self.caption.font())
        for line in self.table.lines:
            item = QTreeWidgetItem(self.view)
            for place, cell in enumerate(line.cells):
                item.setData(place, Qt.ItemDataRole.AccessibleTextRole, _in_words(cell))
        if focused := self.view.topLevelItem(self.table.in_focus):
            self.view.scrollToItem(focused)

    def _show_line(self) -> None:
        chosen = self.view.selectedItems()
        if chosen and (colors := self.table.lines[self.view.indexOfTopLevelItem(chosen[0])].colors):
            self.workspace.playback.pause()
            self.workspace.stage.push(Preview(colors, colors))


def _in_words(cell: Cell) -> str:
    return cell if isinstance(cell, str) else listed([f"{name} has color {color}" for name, color in cell], 30)
