"""Many graphs as thumbnails, a page at a time."""

from dataclasses import dataclass

from PySide6.QtCore import QEvent, QObject, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QListWidget, QListWidgetItem, QPushButton, QWidget

from solver.core.errors import InputError
from wimp_gui.model.notices import as_sentence
from wimp_gui.picture.painting.theme import Theme
from wimp_gui.widgets.dialogs.standard import size_within
from wimp_gui.widgets.look import as_tip, column, configured, label, row
from wimp_gui.widgets.thumbnails import thumbnail_icon
from wimp_gui.work import leafing
from wimp_gui.work.worker import Worker

_THUMBNAIL, _CELL = QSize(168, 124), QSize(190, 174)
_COLUMNS, _ROWS = 4, 3
PAGE = _COLUMNS * _ROWS


@dataclass
class Sheet:
    """It outlives its dialog, so that one comes back to the same place."""

    title: str
    pile: leafing.Pile
    count: int
    order: str = "given"
    falling: bool = False
    place: int = 0


class GraphSheet(QDialog):
    chosen = Signal(object)  # a Card with a drawing

    def __init__(self, parent: QWidget, worker: Worker, theme: Theme, sheet: Sheet) -> None:
        super().__init__(parent)
        self.setWindowTitle(sheet.title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._worker, self._theme, self._sheet = worker, theme, sheet
        self._places = range(0)
        self.cards: list[leafing.Card] = []
        self.order = configured(QComboBox(), accessibleName="Sort by")
        for name, text in leafing.ORDERS.items():
            self.order.addItem("Smallest first" if name == "given" and isinstance(sheet.pile, list) else text, name)
        self.order.setCurrentIndex(self.order.findData(sheet.order))
        self.falling = configured(QCheckBox("&Reversed"), checked=sheet.falling)
        self.items = configured(QListWidget(), accessibleName="Graphs")
        self.items.setViewMode(QListWidget.ViewMode.IconMode)
        self.items.setMovement(QListWidget.Movement.Static)
        self.items.setResizeMode(QListWidget.ResizeMode.Adjust)
        configured(self.items, iconSize=_THUMBNAIL, gridSize=_CELL, wordWrap=True)
        self.status = label()
        self._previous, self._next, close = (
            configured(QPushButton(text), autoDefault=False) for text in ("&Previous Page", "&Next Page", "Close")
        )
        caption = label("&Sort by")
        caption.setBuddy(self.order)
        hint = label("A click or Enter opens a graph with its proof. Page Up and Page Down leaf.", "muted")
        top = row(caption, self.order, self.falling, None, self.status, margins=(0, 0))
        bottom = row(hint, None, self._previous, self._next, close, margins=(0, 0))
        column(self, top, self.items, bottom, grow=self.items, margin=12, spacing=8)
        self.order.currentIndexChanged.connect(self._sort)
        self.falling.toggled.connect(self._sort)
        self._previous.clicked.connect(lambda: self._go(self._places.start - PAGE))
        self._next.clicked.connect(lambda: self._go(self._places.stop))
        close.clicked.connect(self.reject)
        self.items.itemClicked.connect(self._choose)
        self.items.currentRowChanged.connect(self._follow)
        self.items.installEventFilter(self)
        self.finished.connect(worker.cancel)
        window = parent.parentWidget() or parent  # and not the smaller dialog of a sweep
        self.resize(size_within(window, QSize(_COLUMNS * _CELL.width() + 50, _ROWS * _CELL.height() + 110)))
        self._go(sheet.place)
        self.items.setFocus()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not (isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress):
            return False
        place, key = self._sheet.place, Qt.Key
        places: dict[int, int] = {
            key.Key_Left: place - 1,
            key.Key_Right: place + 1,
            key.Key_PageUp: place - PAGE,
            key.Key_PageDown: place + PAGE,
            key.Key_Home: 0,
            key.Key_End: self._sheet.count - 1,
        }
        if event.key() in (key.Key_Return, key.Key_Enter):
            self._choose()
        elif event.key() in places:
            self._go(places[event.key()])
        else:
            return False
        return True

    def _sort(self) -> None:
        self._sheet.order, self._sheet.falling = self.order.currentData(), self.falling.isChecked()
        self._places = range(0)
        self._go(0)

    def _go(self, place: int) -> None:
        sheet = self._sheet
        place = max(0, min(place, sheet.count - 1))
        if place not in self._places:
            start = place - place % PAGE
            self._places, self.cards = range(start, min(start + PAGE, sheet.count)), []
            self.items.clear()
            for _ in self._places:
                QListWidgetItem("…", self.items).setSizeHint(_CELL - QSize(4, 4))
            self._previous.setEnabled(start > 0)
            self._next.setEnabled(self._places.stop < sheet.count)
            self._say_where()
            arguments = sheet.pile, sheet.count, sheet.order, sheet.falling, self._places
            self._worker.submit(
                leafing.page, *arguments, on_news=self._take, on_done=lambda _: None, on_error=self._fail
            )
        self.items.setCurrentRow(place - self._places.start)

    def _follow(self, current: int) -> None:
        if current >= 0:
            self._sheet.place = self._places.start + current

    def _say_where(self) -> None:
        self.status.setText(f"{self._places.start + 1:,} to {self._places.stop:,} of {self._sheet.count:,}")

    def _take(self, news: leafing.Card | leafing.Sorted) -> None:
        if isinstance(news, leafing.Sorted):
            self.status.setText(f"Sorting: {news.done:,} of {self._sheet.count:,}…")
            return
        item = self.items.item(len(self.cards))
        self.cards.append(news)
        item.setText(news.caption)
        if news.picture and news.picture.vertices:
            item.setIcon(thumbnail_icon(news.picture, _THUMBNAIL, self._theme))
        item.setToolTip(as_tip(news.drawing.about.note if news.drawing else news.caption))
        self._say_where()

    def _fail(self, error: InputError) -> None:
        self.status.setText(as_sentence(error))

    def _choose(self) -> None:
        current = self.items.currentRow()
        if 0 <= current < len(self.cards) and self.cards[current].drawing is not None:
            self.accept()
            self.chosen.emit(self.cards[current])
