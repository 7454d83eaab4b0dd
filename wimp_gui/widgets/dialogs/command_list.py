"""Every command with its keys, searchable; with the pointer's gestures it is the shortcut sheet."""

import sys
from collections.abc import Iterable

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QDialog, QHeaderView, QLineEdit, QTreeWidget, QTreeWidgetItem, QWidget

from wimp_gui.widgets.look import column, configured

_GESTURES = {
    "Add a vertex": "Double-click the canvas",
    "Draw an arc, to a vertex or to a new one": "Drag from the rim, or Shift+drag",
    "Edit a name or a weight": "Double-click it, or Enter",
    "Move vertices": "Drag, or the arrow keys",
    "Bend an arc": "Drag it",
    "Select several": "Drag a band, or Ctrl+click",
    "Pan": "Space+drag, middle button, two fingers",
    "Zoom": "Wheel, pinch",
    "Cancel, or select nothing": "Esc",
}
_LIST_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)


def _as_on_the_keys(gesture: str) -> str:
    """What Qt calls Ctrl is ⌘ on a Mac, where a click with the Control key is a right-click."""
    return gesture.replace("Ctrl+", "⌘+").replace("Enter", "Return") if sys.platform == "darwin" else gesture


class CommandList(QDialog):
    def __init__(self, parent: QWidget, actions: Iterable[tuple[str, QAction]], sheet: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle("Shortcuts" if sheet else "All Commands")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.search = configured(
            QLineEdit(), accessibleName="Search", placeholderText="Type to search; Enter runs the command"
        )
        self.items = configured(
            QTreeWidget(), accessibleName="Commands", rootIsDecorated=False, alternatingRowColors=True
        )
        self.items.setHeaderLabels(["Command", "Keys", "Where"])
        self.items.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self._rows: list[tuple[QTreeWidgetItem, QAction | None]] = []
        for what, how in _GESTURES.items() if sheet else ():
            self._rows.append((QTreeWidgetItem(self.items, [what, _as_on_the_keys(how), "Canvas"]), None))
        for path, action in actions:
            keys = ", ".join(each.toString(QKeySequence.SequenceFormat.NativeText) for each in action.shortcuts())
            if keys or not sheet:
                item = QTreeWidgetItem(self.items, [action.text().replace("&", ""), keys, path])
                item.setDisabled(not sheet and not action.isEnabled())
                self._rows.append((item, action))
        column(self, self.search, self.items, margin=10, spacing=8)
        self.search.installEventFilter(self)
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self._run)
        self.items.itemActivated.connect(self._run)
        self._filter("")
        self.resize(760, 540)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        return isinstance(event, QKeyEvent) and event.key() in _LIST_KEYS and QApplication.sendEvent(self.items, event)

    def _filter(self, text: str) -> None:
        words = text.casefold().split()
        for item, _ in self._rows:
            item.setHidden(not all(word in " ".join(map(item.text, range(3))).casefold() for word in words))
        usable = [item for item, _ in self._rows if not item.isHidden() and not item.isDisabled()]

        def fit(item: QTreeWidgetItem) -> tuple[bool, ...]:
            """Undo and Redo bear the name of a step, which is no reason to take them for the command that made it."""
            name = item.text(0).casefold()
            return (
                name.startswith(" ".join(words)),
                not name.startswith(("undo ", "redo ")),
                all(f" {word}" in f" {name}" for word in words),
                all(word in name for word in words),
            )

        if usable:
            self.items.setCurrentItem(max(usable, key=fit))

    def _run(self) -> None:
        current = self.items.currentItem()
        if action := next((action for item, action in self._rows if item is current and not item.isHidden()), None):
            self.accept()
            QTimer.singleShot(0, action, action.trigger)
