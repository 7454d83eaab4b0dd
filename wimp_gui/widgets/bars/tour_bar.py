"""The strip at the head of the window during a tour: the stop's text, its question, and the reply to an answer.

It is as high as the tour's longest stop needs, so that nothing below it moves from one stop to the next.
"""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QFrame, QSizePolicy, QToolButton, QWidget

from wimp_gui.model.tour.guide import Guide
from wimp_gui.model.tour.tour import Choose, Stop
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.painting.brushes import font
from wimp_gui.widgets.look import column, configured, icon, label, row, set_projected
from wimp_gui.widgets.terms import Prose

_MARGIN, _GAP, _LINE_GAP = 12, 6, 2
_PROSE_PIXELS, _LEAST_ROOMY_WIDTH = 14, 1200  # in a narrower window the text keeps its usual size
_LEAST_REPLY_WIDTH = 260  # beside the answers; with less, those go one below the other


class TourBar(QFrame):
    def __init__(self, workspace: Workspace, guide: Guide) -> None:
        super().__init__()
        self.setAccessibleName("Tour")
        self.hide()
        self._workspace, self._guide = workspace, guide
        self.setProperty("mood", "notice")
        self.title = label(bold=True)
        self.text, self.question, self.reply = Prose(), Prose(), Prose()
        self._again = self._button("Show Again", partial(guide.move, 0))
        self._back, self._next = (
            self._button("Back", partial(guide.move, -1)),
            self._button("Next", partial(guide.move, 1)),
        )
        self._leave = self._button("Leave the tour", guide.leave)
        self._leave.setProperty("framed", False)
        self._leave.setToolTip("Leave the tour")
        header = row(self.title, self._again, self._back, self._next, self._leave, margins=(0, 0))
        header.setStretch(0, 1)
        self._answers, self._answer_row = QWidget(), row(margins=(0, 0), spacing=_GAP)
        self._answers.setLayout(self._answer_row)
        self._answer_row.setAlignment(Qt.AlignmentFlag.AlignLeft)
        self._buttons: list[QToolButton] = []
        for part in self.title, self.text, self.question, self.reply:  # no text may widen the window
            policy = part.sizePolicy()
            policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
            part.setSizePolicy(policy)
        self._answers.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        last = row(self._answers, self.reply, None, margins=(0, 0), spacing=2 * _GAP)
        last.setStretch(1, 1000)  # the gap takes the room only while there is no reply
        layout = column(self, header, self.text, self.question, last, spacing=_LINE_GAP)
        layout.addStretch(1)
        layout.setContentsMargins(_MARGIN, 4, _MARGIN, 6)
        self._offered: Stop | None = None
        self._shown: object = None
        guide.changed.connect(self._refresh)
        workspace.changed.connect(self._refresh)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange_answers()

    def _refresh(self) -> None:
        guide, theme, large = self._guide, self._workspace.stage.theme, self._workspace.stage.top.large
        tour, stop = guide.tour, guide.stop
        self.setVisible(stop is not None)
        if tour is None or stop is None:
            return
        self._again.setVisible(guide.strayed)
        shown = id(tour), guide.index, guide.solved, guide.mistake, theme, large
        if shown == self._shown and stop is self._offered:
            return
        self._shown, asking = shown, stop.task is not None and not guide.solved
        if stop is not self._offered:
            self._offer(stop)
        self.title.setText(f"{guide.index + 1} of {len(tour.stops)} · {stop.title}")
        self.setAccessibleDescription(tour.title)
        self.text.say("" if guide.solved else stop.text, theme.ink)
        self.question.say(stop.question, theme.ink)
        if guide.solved:
            chosen = f": “{stop.task.choices[stop.task.right].text}”" if isinstance(stop.task, Choose) else ""
            self.reply.say(f"Right{chosen}. {stop.answer}", theme.ink)
        else:
            self.reply.say(guide.mistake, theme.danger)
        self._back.setEnabled(guide.index > 0)
        self._next.setText("Finish" if guide.index == len(tour.stops) - 1 else "Skip" if asking else "Next")
        self._next.setAccessibleName(self._next.text())
        if not asking and any(each.hasFocus() for each in self._buttons):
            self._next.setFocus()
        self._answers.setVisible(asking)
        self._leave.setIcon(icon("close", theme.muted))
        for part in self.title, self.text, self.question, self.reply, self._again, self._back, *self._buttons:
            set_projected(part, large, bold=part in (self.title, self.question))
        set_projected(self._next, large, bold=not asking)
        for prose in (
            () if large or self.window().width() < _LEAST_ROOMY_WIDTH else (self.text, self.question, self.reply)
        ):
            prose.setFont(font(_PROSE_PIXELS, prose is self.question))
        self._arrange_answers()

    def _offer(self, stop: Stop) -> None:
        self._offered = stop
        for each in self._buttons:
            self._answer_row.removeWidget(each)
            each.hide()
            each.deleteLater()
        if isinstance(stop.task, Choose):
            texts = [choice.text for choice in stop.task.choices]
            self._buttons = [self._button(text, partial(self._guide.choose, i)) for i, text in enumerate(texts)]
        else:
            self._buttons = [self._button("Check", self._guide.check)]
        for before, each in zip([self._leave, *self._buttons], self._buttons):
            self._answer_row.addWidget(each)
            each.show()
            QWidget.setTabOrder(before, each)

    def _arrange_answers(self) -> None:
        """Side by side if they fit."""
        fit = sum(each.sizeHint().width() + _GAP for each in self._buttons) <= self.width() - _LEAST_REPLY_WIDTH
        self._answer_row.setDirection(QBoxLayout.Direction.LeftToRight if fit else QBoxLayout.Direction.TopToBottom)
        if tour := self._guide.tour:
            self.setMinimumHeight(max(map(self._height_for, tour.stops)))

    def _height_for(self, stop: Stop) -> int:
        room = QRect(0, 0, self.width() - 2 * _MARGIN, 0)

        def height(part: QWidget, text: str) -> int:
            return part.fontMetrics().boundingRect(room, Qt.TextFlag.TextWordWrap, text).height() + _LINE_GAP

        answers = max(self._next.sizeHint().height(), height(self.reply, "a mistake\nin two lines"))
        told = max(height(self.text, stop.text) + answers, height(self.reply, f"Right: “{'x' * 40}”. {stop.answer}"))
        return self._next.sizeHint().height() + height(self.question, stop.question) + told + 14

    def _button(self, text: str, act: Callable[[], object]) -> QToolButton:
        """A click leaves the focus on the canvas, where the digits color."""
        made = configured(
            QToolButton(), text=text.replace("&", "&&"), accessibleName=text, focusPolicy=Qt.FocusPolicy.TabFocus
        )
        made.setProperty("framed", True)
        made.clicked.connect(lambda: self._workspace.settle())
        made.clicked.connect(lambda: act())
        return made
