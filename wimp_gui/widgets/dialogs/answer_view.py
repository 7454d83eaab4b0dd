"""A student's answer as it was judged: the graph, the tree or the table, with the first mistake pointed out."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableWidget, QTableWidgetItem, QWidget

from solver.decomposition.own import check
from solver.drawings.drawing import Drawing
from solver.drawings.subtree import Subtree
from solver.homework.judgement import Judgement
from solver.homework.marking import Mark
from wimp_gui.model.row_text import answer_text
from wimp_gui.picture.export.pages import fitting_zoom, looking
from wimp_gui.picture.geometry import Box, shortened
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.graph import paint_graph
from wimp_gui.picture.painting.reason_marks import reason_figure
from wimp_gui.picture.painting.theme import Theme
from wimp_gui.picture.painting.tree import paint_tree
from wimp_gui.picture.painting.tree_figure import TreeFigure, TreeLayout
from wimp_gui.widgets.look import column, configured, label, set_mood

MOODS = {"right": "good", "valid": "plain", "missing": "plain"}  # the others are bad

_SIGNS = 14  # how far a vertex's signs reach beyond its shape
_MOST_ZOOM = 1.3
_TREE_SHARES = 0.3, 0.4, 0.5  # of the room, among which the best is taken
_MOST_ROWS_IN_VIEW = 8  # as many as a right table has at most
_MOST_REASON = 700  # characters, so that the picture keeps its room; the saved marks have all


class AnswerView(QWidget):
    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self._theme = theme
        self.picture = _Picture(theme)
        self.rows = configured(QTableWidget(), accessibleName="The student's table", focusPolicy=Qt.FocusPolicy.NoFocus)
        self.rows.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.rows.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.rows.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.rows.horizontalHeader().setStretchLastSection(True)
        self.rows.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 4)
        self.why = label(wrap=True)
        self.why.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.why.setMinimumWidth(1)  # or a long name without spaces would widen the dialog
        column(self, self.picture, self.rows, self.why, grow=self.picture, spacing=6)
        self.show_mark(None)

    def show_mark(self, mark: Mark | None) -> None:
        self.why.setVisible(mark is not None)
        self.rows.hide()
        self.picture.figure = self.picture.tree = None
        self.picture.update()
        if mark is None:
            return
        self.why.setText(shortened(mark.why, _MOST_REASON))
        set_mood(self.why, MOODS.get(mark.judgement.verdict, "bad"))
        if mark.drawing:
            self.picture.figure = reason_figure(mark.drawing, mark.judgement.reason)
            self.picture.tree = _tree(mark.drawing, mark.judgement)
            self._show_rows(mark.drawing, mark.judgement.reason.row)

    def _show_rows(self, drawing: Drawing, mistaken: int | None) -> None:
        exercise, table = drawing.about.exercise, self.rows
        if not (exercise and exercise.question and exercise.rows):
            return
        subtree = Subtree.of(drawing.graph(), exercise.question)
        names = [shortened(subtree.graph.names[v], 12) for v in subtree.shared]
        table.setRowCount(len(exercise.rows))
        table.setColumnCount(len(names) + 1)
        asked = "Least spends" if exercise.question.algorithm == "precision" else "Can be colored?"
        table.setHorizontalHeaderLabels([*names, asked])
        table.setVerticalHeaderLabels([f"{i + 1}{' ✗' if i == mistaken else ''}" for i in range(len(exercise.rows))])
        for index, row in enumerate(exercise.rows):
            for place, text in enumerate([*(str(color or "") for color in row.colors), answer_text(row)]):
                table.setItem(index, place, cell := QTableWidgetItem(text))
                if index == mistaken:
                    cell.setBackground(QColor(self._theme.danger_wash))
        rows = min(len(exercise.rows), _MOST_ROWS_IN_VIEW) * table.verticalHeader().defaultSectionSize()
        table.setFixedHeight(table.horizontalHeader().sizeHint().height() + rows + 2)
        table.show()
        table.scrollTo(table.model().index(mistaken or 0, 0))


def _tree(drawing: Drawing, judgement: Judgement) -> TreeFigure | None:
    graph = drawing.graph()
    own = drawing.decomposition and check(drawing.decomposition, graph, graph.names)
    if not own:
        return None
    bags, plain = frozenset(judgement.reason.bags), TreeFigure(TreeLayout(own.tree, range(len(graph)), graph.names), {})
    return replace(plain, lit=bags) if judgement.verdict == "valid" else replace(plain, faulty=bags)


class _Picture(QWidget):
    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.setAccessibleName("The student's answer")
        self.setMinimumSize(360, 160)
        self._theme = theme
        self.figure: Figure | None = None
        self.tree: TreeFigure | None = None

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(self._theme.paper))
            if self.figure is None:
                return
            extent, room = self.figure.shapes.extent().grown(_SIGNS), Box(0, 0, self.width(), self.height())
            if self.tree:
                room, tree_room, tree = _shared_room(room, extent, self.tree)
                zoom = min(1.0, fitting_zoom(tree.layout.extent, tree_room))
                with looking(painter, tree_room, tree.layout.extent.center, zoom):
                    paint_tree(painter, tree, self._theme)
            with looking(painter, room, extent.center, min(_MOST_ZOOM, fitting_zoom(extent, room))):
                paint_graph(painter, self.figure, self._theme)


def _shared_room(whole: Box, graph: Box, tree: TreeFigure) -> tuple[Box, Box, TreeFigure]:
    """The graph's room and the tree's, which is upright beside it, or either way up below it."""
    turned, plans = replace(tree, layout=tree.layout.turned()), []
    for share in _TREE_SHARES:
        x, y = (1 - share) * whole.width, (1 - share) * whole.height
        plans.append((whole._replace(right=x), whole._replace(left=x), tree))
        plans += [(whole._replace(bottom=y), whole._replace(top=y), each) for each in (tree, turned)]
    return max(plans, key=lambda plan: min(fitting_zoom(graph, plan[0]), fitting_zoom(plan[2].layout.extent, plan[1])))
