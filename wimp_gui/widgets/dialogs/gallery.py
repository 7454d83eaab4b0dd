"""The examples, with a thumbnail and a note each."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QListWidget, QListWidgetItem, QWidget

from solver.formats import read_file
from wimp_gui.assets import examples
from wimp_gui.picture.painting.theme import Theme
from wimp_gui.widgets.dialogs.standard import size_within
from wimp_gui.widgets.look import column, configured, label
from wimp_gui.widgets.thumbnails import thumbnail_icon

_THUMBNAIL, _CELL = QSize(168, 104), QSize(190, 150)


class Gallery(QDialog):
    def __init__(self, parent: QWidget, theme: Theme, open_example: Callable[[Path], None]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Gallery")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        paths = examples()
        drawings = [read_file(path).drawing for path in paths]
        self.items = configured(QListWidget(), accessibleName="Examples")
        self.items.setViewMode(QListWidget.ViewMode.IconMode)
        self.items.setMovement(QListWidget.Movement.Static)
        self.items.setResizeMode(QListWidget.ResizeMode.Adjust)
        configured(self.items, iconSize=_THUMBNAIL, gridSize=_CELL, wordWrap=True)
        for drawing in drawings:
            item = QListWidgetItem(thumbnail_icon(drawing, _THUMBNAIL, theme), drawing.about.title, self.items)
            item.setSizeHint(_CELL - QSize(4, 4))
        self.note = label(wrap=True)
        self.note.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.note.setFixedHeight(4 * self.fontMetrics().lineSpacing())
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Open | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column(self, self.items, self.note, buttons, grow=self.items, margin=12, spacing=8)
        self.items.currentRowChanged.connect(lambda i: self.note.setText(drawings[i].about.note))
        self.items.itemDoubleClicked.connect(self.accept)
        self.accepted.connect(lambda: open_example(paths[self.items.currentRow()]))
        self.items.setCurrentRow(0)
        self.resize(size_within(parent, QSize(5 * _CELL.width() + 50, 3 * _CELL.height() + 150)))
