"""The strip that answers Why Not Fewer?: the argument in words, beside the tree of its cases."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QHeaderView, QScrollArea, QTreeWidget, QTreeWidgetItem, QWidget

from wimp_gui.model.view.modes.proof import Argument
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.look import NamedActions, button, column, configured, label, row, set_mood, set_projected

_BUTTONS = {
    "previous-coloring": "Back",
    "next-coloring": "Next",
    "stop-proof": "Stop",
    "select-reason": "Select",
    "critical": "What Matters",
    "shrink": "Shrink",
    "export-proof": "Export…",
    "close-proof": "Close",
}
_POSITION = Qt.ItemDataRole.UserRole
_LINES = {False: 5, True: 7}  # of text, by whether there is a walk; fixed, so that the graph stays put on the walk
_TREE_WIDTH = 15  # in heights of a line


class ProofBar(QFrame):
    left = Signal()  # it closes while it has the focus

    def __init__(self, workspace: Workspace, actions: NamedActions) -> None:
        super().__init__()
        self.hide()
        self._workspace = workspace
        self._argument: Argument | None = None
        self._items: list[QTreeWidgetItem] = []
        self.setProperty("edge", "top")
        self.heading, self.sentence = label(mood="muted", wrap=True), label(wrap=True)
        self.detail = label(mood="plain", wrap=True)
        self.tree = configured(QTreeWidget(), accessibleName="Cases", headerHidden=True, uniformRowHeights=True)
        configured(self.tree, indentation=12, itemsExpandable=False, rootIsDecorated=False)
        self.tree.header().setStretchLastSection(False)
        self.tree.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.tree.currentItemChanged.connect(self._chosen)
        texts, self._texts = QWidget(), configured(QScrollArea(widgetResizable=True), accessibleName="The proof")
        column(texts, self.sentence, self.detail, self.heading, spacing=4).addStretch(1)
        self._texts.setWidget(texts)
        self._texts.setFrameShape(QFrame.Shape.NoFrame)
        self._texts.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self._buttons = {}
        for name, text in _BUTTONS.items():
            actions[name].setIconText(text)
            self._buttons[name] = button(actions[name], text=True)
        self._controls, right = QWidget(), QWidget()
        self._controls.setLayout(row(None, *self._buttons.values(), margins=(0, 0)))
        column(right, self._texts, self._controls, grow=self._texts, spacing=2)
        self.setLayout(row(self.tree, right, spacing=10))
        workspace.changed.connect(self._refresh)

    def _refresh(self) -> None:
        workspace, argument = self._workspace, self._workspace.stage.find(Argument)
        if argument is not self._argument:
            self._argument = argument
            self._list_cases()
        if argument is None:
            if self.isAncestorOf(self.window().focusWidget() or self.window()):
                self.left.emit()
            self.hide()
            return
        detail = argument.detail(workspace.stage.loads)
        set_mood(self.detail, detail.mood)  # first, since a new mood resets the font
        for part in self.heading, self.detail, self.tree:
            set_projected(part, workspace.stage.top.large)
        set_projected(self.sentence, workspace.stage.top.large, bold=True)
        self.heading.setText(argument.heading())
        self.heading.setVisible(not (workspace.stage.top.large and argument.proof))
        self.sentence.setText(argument.sentence())
        self.detail.setText(detail.text)
        self.detail.setVisible(bool(detail.text))
        self.tree.setVisible(bool(argument.length))
        if argument.length:
            self.tree.setCurrentItem(self._items[argument.position])
            self.tree.scrollToItem(self._items[argument.position])
        for made in self._buttons.values():
            made.setVisible(made.defaultAction().isEnabled())
        self._controls.setVisible(not workspace.stage.top.large)
        line = self.sentence.fontMetrics().lineSpacing()
        self.tree.setFixedWidth(_TREE_WIDTH * line)
        lines = _LINES[bool(argument.length)]
        self.setFixedHeight((lines - 1) * line + 20 if workspace.stage.top.large else lines * line + 50)
        self.show()

    def _list_cases(self) -> None:
        self._items = []
        self.tree.clear()
        if argument := self._argument:
            for position, stop in enumerate(argument.outline()):
                parent = self.tree.invisibleRootItem() if stop.parent is None else self._items[stop.parent]
                self._items.append(item := QTreeWidgetItem(parent, [stop.title]))
                item.setData(0, _POSITION, position)
            self.tree.expandAll()

    def _chosen(self, item: QTreeWidgetItem | None) -> None:
        if item is not None and self._items and self._argument:
            self._argument.walk_to(item.data(0, _POSITION))
