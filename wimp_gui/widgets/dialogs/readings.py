"""A reader's question, with what each answer would give, side by side."""

import itertools
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent, QPainter, QPaintEvent, QPixmap, QShortcut
from PySide6.QtWidgets import QButtonGroup, QFrame, QLabel, QRadioButton, QScrollArea, QSizePolicy, QWidget

from solver.core.errors import InputError, quoted
from solver.core.weights import format_weight
from solver.core.words import counted, vertices
from solver.drawings.drawing import Drawing
from solver.formats.options import Ambiguous, Reading
from wimp_gui.model.notices import as_sentence, for_the_window
from wimp_gui.picture.painting.theme import Theme
from wimp_gui.widgets.look import column, configured, label, row, set_mood
from wimp_gui.widgets.thumbnails import thumbnail
from wimp_gui.work.jobs import Glimpse

_NARROWEST = 172  # of a card: five fit side by side on the smallest screen
_PICTURE_HEIGHT = 200
_SPELLED_ARCS = 3


def _text(text: str = "", mood: str = "", bold: bool = False) -> QLabel:
    """A label that no long word can widen."""
    made = label(text, mood, wrap=True, bold=bold)
    policy = made.sizePolicy()
    policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
    made.setSizePolicy(policy)
    return made


class _Picture(QWidget):
    """As wide as its card."""

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.setFixedHeight(_PICTURE_HEIGHT)
        self._theme = theme
        self.drawing: Drawing | None = None
        self._pixmap = QPixmap()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.drawing:
            if self._pixmap.deviceIndependentSize().toSize() != self.size():
                self._pixmap = thumbnail(self.drawing, self.size(), self._theme)
            with QPainter(self) as painter:
                painter.drawPixmap(0, 0, self._pixmap)


class _Card(QFrame):
    def __init__(self, number: int, reading: Reading, theme: Theme) -> None:
        super().__init__()
        meaning = for_the_window(as_sentence(reading.meaning))
        self.button = configured(QRadioButton(f"&{number}" if number < 10 else str(number)), accessibleName=meaning)
        self.button.toggled.connect(lambda on: set_mood(self, "chosen" if on else "choice"))
        self.picture = _Picture(theme)
        self.outcome, self.arcs = _text("Working…"), _text(mood="muted")
        heading = _text(meaning, bold=True)
        heading.setMinimumHeight(2 * heading.fontMetrics().lineSpacing())
        top = row(self.button, heading, margins=(0, 0))
        top.setStretch(1, 1)
        column(self, top, self.picture, self.outcome, self.arcs, margin=8, spacing=6).addStretch(1)
        self.setMinimumWidth(_NARROWEST)
        set_mood(self, "choice")

    def show_glimpse(self, glimpse: Glimpse) -> None:
        part = self.picture.drawing = glimpse.part
        self.picture.update()
        sentences = [f"{vertices(glimpse.vertices)}, {counted(glimpse.arcs, 'arc')}."]
        if len(part.vertices) < glimpse.vertices or len(part.arcs) < glimpse.arcs:
            sentences.append("The picture shows a part.")
        if glimpse.divisor:
            sentences.append(f"The weights need dividing; here by {format_weight(glimpse.divisor)}.")
        if glimpse.provisional:
            sentences.append("This may change with the next question.")
        self.outcome.setText(" ".join(sentences))
        lines = [
            f"{quoted(u, 12)[1:-1]} → {quoted(v, 12)[1:-1]}:  {format_weight(arc.weight)}"
            for (u, v), arc in itertools.islice(part.arcs.items(), _SPELLED_ARCS)
        ]
        self.arcs.setText("\n".join(lines + (["…"] if glimpse.arcs > _SPELLED_ARCS else [])))
        self.button.setAccessibleDescription(self.outcome.text())

    def show_failure(self, error: InputError) -> None:
        self.picture.hide()
        self.outcome.setText(for_the_window(as_sentence(error.question if isinstance(error, Ambiguous) else error)))
        set_mood(self.outcome, "bad")
        self.button.setAccessibleDescription(self.outcome.text())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.choose()

    def choose(self) -> None:
        self.button.setFocus()
        self.button.setChecked(True)


class Readings(QScrollArea):
    """None is chosen until the user chooses."""

    changed = Signal()

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        configured(self, widgetResizable=True, accessibleName="Readings")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._theme = theme
        self._open: dict[int, Reading] = {}  # those that are not known to fail
        self._group = QButtonGroup(self)
        self._group.idToggled.connect(self._toggled)
        self.cards: list[_Card] = []
        for key, step in ("Left", -1), ("Up", -1), ("Right", 1), ("Down", 1):
            shortcut = QShortcut(QKeySequence(key), self, partial(self._move, step))
            shortcut.setContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)

    @property
    def chosen(self) -> Reading | None:
        return self._open.get(self._group.checkedId())

    def offer(self, error: Ambiguous) -> None:
        for card in self.cards:
            self._group.removeButton(card.button)
        self._open = dict(enumerate(error.readings))
        self.cards = [_Card(index + 1, reading, self._theme) for index, reading in self._open.items()]
        for index, card in enumerate(self.cards):
            self._group.addButton(card.button, index)
        page = QWidget()
        page.setLayout(row(*self.cards, margins=(0, 0), spacing=8))
        self.setWidget(page)
        page.show()

    def show_outcome(self, news: tuple[int, Glimpse | InputError]) -> None:
        index, outcome = news
        if isinstance(outcome, Glimpse):
            self.cards[index].show_glimpse(outcome)
        else:
            del self._open[index]
            self.cards[index].show_failure(outcome)
            self.changed.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.text().isdecimal() and 0 < int(event.text()) <= len(self.cards):
            self.cards[int(event.text()) - 1].choose()
        else:
            super().keyPressEvent(event)

    def _move(self, step: int) -> None:
        """Qt's own arrows choose nothing while nothing is chosen."""
        now = self._group.checkedId()
        self.cards[(now + step) % len(self.cards) if now >= 0 else 0].choose()

    def _toggled(self, index: int, on: bool) -> None:
        if on:
            self.ensureWidgetVisible(self.cards[index], 0, 0)
            self.changed.emit()
