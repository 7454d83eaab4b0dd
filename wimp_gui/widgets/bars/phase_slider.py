"""The slider of one parameter, with its phases standing above it."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFocusEvent, QHideEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from wimp_gui.model.parameters import Parameters
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.painting.theme import Theme, fill_of

if TYPE_CHECKING:
    from solver.questions.phases import Phase

STEPS = 100  # from 0 to 1, so that a dragged value has two places
SNAP = 6  # pixels, within which a hand can aim
_MARGIN = 10  # pixels at each end: room for the handle, and for a single point at 0 or 1
_BAND = 22  # pixels high: one line of text
_GROOVE = _BAND + 11  # from the top, which leaves the handle clear of the band
_POINT = 16  # pixels wide: a single point has room for its χw
_TINT = 0.45  # of a color over the paper: the theme's ink can be read on it

_Key = Qt.Key
_MOVES = {_Key.Key_Left: -1, _Key.Key_Down: -1, _Key.Key_Right: 1, _Key.Key_Up: 1}
_JUMPS = {_Key.Key_PageDown: -1, _Key.Key_PageUp: 1}
_KEYS = {*_MOVES, *_JUMPS, _Key.Key_Home, _Key.Key_End, _Key.Key_Return, _Key.Key_Enter, _Key.Key_Escape}


def shade(theme: Theme, chi: int) -> QColor:
    fill, paper = QColor(fill_of(max(chi, 1))), QColor(theme.paper)
    parts = (fill.red(), paper.red()), (fill.green(), paper.green()), (fill.blue(), paper.blue())
    red, green, blue = (round(_TINT * own + (1 - _TINT) * under) for own, under in parts)
    return QColor(red, green, blue)


class PhaseSlider(QWidget):
    def __init__(self, workspace: Workspace, parameters: Parameters, name: str) -> None:
        super().__init__(accessibleName=f"Slider of {name}")
        self._workspace, self._parameters, self._name = workspace, parameters, name
        self._drag: object = None
        self._keying = object()  # keys in a row are one undo step
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self.setFixedHeight(_GROOVE + _MARGIN)
        self.setMinimumWidth(STEPS)

    @property
    def _phases(self) -> list[Phase]:
        return self._parameters.phases(self._name)

    @property
    def _ends(self) -> set[Fraction]:
        return {end for phase in self._phases for end in (phase.start, phase.end)}

    def handle_at(self, value: Fraction) -> QPointF:
        return QPointF(_MARGIN + float(value) * (self.width() - 2 * _MARGIN), _GROOVE)

    def box_of(self, phase: Phase) -> QRectF:
        left, right = (self.handle_at(end).x() for end in (phase.start, phase.end))
        if phase.start == phase.end:
            return QRectF(left - _POINT / 2, 1, _POINT, _BAND - 1)
        return QRectF(left, 1, right - left, _BAND - 1)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, value = self._workspace.stage.theme, self._parameters.value(self._name)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for phase in self._points_last():
                self._paint_phase(painter, theme, phase, value in phase)
            painter.setPen(QPen(QColor(theme.border), 4, c=Qt.PenCapStyle.RoundCap))
            painter.drawLine(self.handle_at(Fraction(0)), self.handle_at(Fraction(1)))
            painter.setPen(QColor(theme.muted))
            for at in map(self.handle_at, self._ends):
                painter.drawLine(QPointF(at.x(), _BAND + 1), at)
            painter.setPen(QPen(QColor(theme.ink if self.hasFocus() else theme.paper), 2))
            painter.setBrush(QColor(theme.accent if self.isEnabled() else theme.muted))
            painter.drawEllipse(self.handle_at(value), 7, 7)

    def _paint_phase(self, painter: QPainter, theme: Theme, phase: Phase, present: bool) -> None:
        """A closed end is a stroke, and an open one leaves a gap."""
        box, point, font = self.box_of(phase), phase.start == phase.end, self.font()
        gap = min(3, box.width() / 4)
        box.adjust(gap if phase.ends[0] == "(" else 0, 0, -gap if phase.ends[1] == ")" else 0, 0)
        painter.setPen(QPen(QColor(theme.ink), 1.5) if point else Qt.PenStyle.NoPen)
        painter.setBrush(shade(theme, phase.chi))
        painter.drawRoundedRect(box, 3, 3)
        painter.setPen(QPen(QColor(theme.ink), 2, c=Qt.PenCapStyle.FlatCap))
        for end, x in zip(phase.ends, (box.left(), box.right())):
            if end in "[]" and not point:
                painter.drawLine(QPointF(x, box.top()), QPointF(x, box.bottom()))
        font.setBold(present)
        painter.setFont(font)
        room = box.width() if point else box.width() - _POINT
        texts = _said(phase), f"{phase.chi} on {phase.interval}", str(phase.chi)
        text = next((text for text in texts if painter.fontMetrics().horizontalAdvance(text) <= room), "")
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton or not self._workspace.settle():
            return
        if phase := self._phase_at(event.position()):
            self._parameters.choose(self._name, phase)
        else:
            self._drag = object()
            self._workspace.document.hold(self._drag)
            self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._drag:
            self._parameters.set({self._name: self._value_at(event.position().x())}, self._drag)
            return
        phase = self._phase_at(event.position())
        self.setCursor(Qt.CursorShape.PointingHandCursor if phase else Qt.CursorShape.ArrowCursor)
        self.setToolTip(f"{_said(phase)}. Click for its coloring, and why fewer fail." if phase else "")

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._let_go()

    def hideEvent(self, event: QHideEvent) -> None:
        self._let_go()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._keying = object()
        super().focusOutEvent(event)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride and _is_ours(event):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        value, phases = self._parameters.value(self._name), self._phases
        if not _is_ours(event) or (event.key() == _Key.Key_Escape and not self._drag):
            super().keyPressEvent(event)
        elif (key := _Key(event.key())) == _Key.Key_Escape:
            self._workspace.document.abandon(self._drag)
            self._drag = None
        elif key in (_Key.Key_Home, _Key.Key_End):
            self._parameters.set({self._name: Fraction(key == _Key.Key_End)}, self._keying)
        elif way := _MOVES.get(key) or _JUMPS.get(key):
            stops = {phase.at for phase in phases} or {Fraction(0), Fraction(1)}
            if key in _MOVES:
                stops |= self._ends | {Fraction(i, STEPS) for i in range(STEPS + 1)}
            ahead = (stop for stop in stops if way * (stop - value) > 0)
            nearest = min(ahead, key=lambda stop: abs(stop - value), default=value)
            self._parameters.set({self._name: nearest}, self._keying)
        elif phase := next((phase for phase in phases if value in phase), None):
            self._parameters.choose(self._name, phase)

    def _let_go(self) -> None:
        drag, self._drag = self._drag, None
        if drag:
            self._workspace.document.finish(drag)

    def _points_last(self) -> list[Phase]:
        return sorted(self._phases, key=lambda phase: phase.start == phase.end)

    def _phase_at(self, at: QPointF) -> Phase | None:
        return next((phase for phase in reversed(self._points_last()) if self.box_of(phase).contains(at)), None)

    def _value_at(self, x: float) -> Fraction:
        def distance(value: Fraction) -> float:
            return abs(self.handle_at(value).x() - x)

        near = [end for end in self._ends if distance(end) <= SNAP]
        return min(near or (Fraction(i, STEPS) for i in range(STEPS + 1)), key=distance)


def _is_ours(event: QKeyEvent) -> bool:
    return event.key() in _KEYS and not event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier


def _said(phase: Phase) -> str:
    return f"χw = {phase.chi} " + (f"at {phase.start}" if phase.start == phase.end else f"on {phase.interval}")
