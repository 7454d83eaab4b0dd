"""The ledger of the running call, above the table of the current bag or of a clicked one, as they stand at a step."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize, Qt
from PySide6.QtGui import QPainter, QResizeEvent
from PySide6.QtWidgets import (
    QSizePolicy,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from solver.core.words import listed
from wimp_gui.model.run.tables import table_at
from wimp_gui.model.view.modes.preview import Preview
from wimp_gui.model.view.stage import Stage
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.painting.brushes import font
from wimp_gui.picture.painting.marks import PROJECTED_TEXT
from wimp_gui.picture.painting.table import LINE_HEIGHT, TEXT_SIZE, column_widths, paint_cell, wash_of
from wimp_gui.picture.painting.table_figure import Cell, TableFigure
from wimp_gui.widgets.look import column, configured, label, set_projected
from wimp_gui.widgets.panels.base import Panel
from wimp_gui.widgets.terms import explain_terms

Index = QModelIndex | QPersistentModelIndex


_LEAST_SCALE = 0.7
_SCROLL_BAR = 20  # pixels that are kept for one
_MOST_LEDGER_LINES = 6  # a wider bag's ledger scrolls


class _CellPainter(QStyledItemDelegate):
    def __init__(self, owner: "TableView") -> None:
        super().__init__(owner)
        self._owner = owner

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        owner, line = self._owner, self._owner.table.lines[index.row()]
        theme, selected = owner.stage.theme, option.state & QStyle.StateFlag.State_Selected
        painter.save()
        painter.setClipRect(option.rect)
        painter.fillRect(option.rect.adjusted(0, 0, 0, -1), theme.picked if selected else wash_of(theme, line.tone))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(option.rect.topLeft())
        painter.scale(owner.scale, owner.scale)
        paint_cell(painter, theme, 0, line.cells[index.column()], line.tone, owner.stage.top.large)
        painter.restore()

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(1, int(LINE_HEIGHT * self._owner.scale))


class TableView(QWidget):
    """A table under its title. One that is too wide is drawn smaller, down to a limit, before it scrolls."""

    def __init__(self, stage: Stage, name: str) -> None:
        super().__init__()
        self.stage, self.table, self.scale = stage, TableFigure(""), 1.0
        self.heading, self.caption = label(bold=True), label(mood="muted", wrap=True)
        explain_terms(self.heading, self.caption)
        for text in self.heading, self.caption:
            text.setContentsMargins(6, 1, 6, 0)
        self.heading.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.view = configured(QTreeWidget(), accessibleName=name, rootIsDecorated=False, uniformRowHeights=True)
        self.view.header().setMinimumSectionSize(4)
        self.view.header().setStyleSheet("QHeaderView::section { padding: 0 0 0 3px; }")
        self.view.setItemDelegate(_CellPainter(self))
        self.view.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        column(self, self.heading, self.caption, self.view, grow=self.view)

    def present(self, table: TableFigure, width: int) -> None:
        view, large, widths = self.view, self.stage.top.large, column_widths(table)
        wanted = PROJECTED_TEXT / TEXT_SIZE if large else 1
        self.table, self.scale = table, min(wanted, max(_LEAST_SCALE, (width - _SCROLL_BAR) / (sum(widths) or 1)))
        view.selectionModel().reset()
        view.clear()
        set_projected(self.heading, large, bold=True)
        self.heading.setText(table.title)
        self.caption.setFont(font(TEXT_SIZE * (1.2 if large else 0.95)))
        self.caption.setText(table.caption)
        self.caption.setVisible(bool(table.caption))
        view.setHeaderHidden(not table.headings)
        view.setColumnCount(len(table.headings))
        view.setHeaderLabels(list(table.headings))
        view.header().setFixedHeight(int((LINE_HEIGHT - 2) * self.scale))
        for place, natural in enumerate(widths):  # the style sheet ignores the header's own font
            view.headerItem().setFont(place, font(int(TEXT_SIZE * self.scale) - 1))
            view.setColumnWidth(place, int(natural * self.scale) + 1)
        for line in table.lines:
            item = QTreeWidgetItem(view)
            for place, cell in enumerate(line.cells):
                item.setData(place, Qt.ItemDataRole.AccessibleTextRole, _in_words(cell))
        if focused := view.topLevelItem(table.in_focus):
            view.scrollToItem(focused)


class BagTable(Panel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Table", interval=30)
        self.ledger, self.rows = TableView(workspace.stage, "Budgets"), TableView(workspace.stage, "Rows of the table")
        self.ledger.view.setSelectionMode(QTreeWidget.SelectionMode.NoSelection)
        self.ledger.view.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.rows.view.itemSelectionChanged.connect(self._show_line)
        self._shown: object = None
        self.setMinimumHeight(60)  # a small screen cuts the tables short, rather than the window growing past it
        self.setFocusProxy(self.rows.view)
        column(self, self.ledger, self.rows, grow=self.rows, spacing=2)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.outdate()

    def refresh(self) -> None:
        stage, run, frame = self.workspace.stage, self.workspace.playback.run, self.workspace.playback.frame
        step = stage.top.step_view()
        if stage.find(Preview) is None:
            self.rows.view.clearSelection()
        shown = step, frame, stage.bags.chosen, stage.theme, stage.top.large, self.width()
        if shown == self._shown:
            return
        self._shown = shown
        if run and frame and run.on_tree:
            table = step.table(stage.bags.chosen) if step else table_at(run, frame, stage.bags.chosen)
        else:
            table = TableFigure("Starting…" if run and run.on_tree else "Run Algorithm 1 or 2 to see its tables.")
        if ledger := step and step.ledger():
            self.ledger.present(ledger, self.width())
            lines = min(_MOST_LEDGER_LINES, len(ledger.lines))
            self.ledger.view.setFixedHeight(
                self.ledger.view.header().height() + lines * int(LINE_HEIGHT * self.ledger.scale) + 2
            )
        self.ledger.setVisible(bool(ledger))
        self.rows.present(table, self.width())

    def _show_line(self) -> None:
        view = self.rows.view
        chosen = view.selectedItems()
        if chosen and (colors := self.rows.table.lines[view.indexOfTopLevelItem(chosen[0])].colors):
            self.workspace.playback.pause()
            self.workspace.stage.push(Preview(colors, colors))


def _in_words(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell
    return listed([f"{name} has color {color}" if color else name for name, color in cell], 30)
