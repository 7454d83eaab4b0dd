"""Keeps a large graph fluid, by painting it once and reusing the pixels while the user drags, pans or zooms."""

import time
from collections.abc import Callable

from PySide6.QtCore import QRectF, QTimer
from PySide6.QtGui import QPainter, QPixmap

from wimp_gui.picture.geometry import Box
from wimp_gui.picture.painting.brushes import rect
from wimp_gui.picture.painting.graph import Part
from wimp_gui.widgets.viewport import Viewport

_REST_MS = 120  # after which a moved view is painted afresh
_LEAST_SECONDS_KEPT = 0.25
_SHARE_OF_TIME = 1 / 5  # that painting afresh may take while things move


class PixelCache:
    """All of the graph but the part that is being dragged. While things move, it may lag by a fraction of a second."""

    def __init__(self, view: Viewport, paint: Callable[[QPainter, Part | None], None]) -> None:
        self._view, self._paint = view, paint
        self._pixmap, self._box = QPixmap(), Box(0, 0, 0, 0)
        self._without: Part | None = None
        self._stale, self._kept_until = True, 0.0
        self._moving = QTimer(view, singleShot=True, interval=_REST_MS)
        self._moving.timeout.connect(view.update)

    def outdate(self) -> None:
        self._stale = True

    def forget(self) -> None:
        self._pixmap = QPixmap()

    def view_moved(self) -> None:
        self._moving.start()

    def draw(self, painter: QPainter, dragged: Part | None) -> None:
        """`painter` is in the drawing's units."""
        view, ratio = self._view, self._view.devicePixelRatioF()
        box = view.box_of(view.rect())
        usable = self._pixmap.size() == view.size() * ratio and dragged == self._without
        hurried = (dragged is not None or self._moving.isActive()) and time.perf_counter() < self._kept_until
        if not usable or ((self._stale or box != self._box) and not hurried):
            start, self._pixmap = time.perf_counter(), QPixmap(view.size() * ratio)
            self._pixmap.setDevicePixelRatio(ratio)
            with QPainter(self._pixmap) as own:
                self._paint(own, dragged)
            now = time.perf_counter()
            self._kept_until = now + max(_LEAST_SECONDS_KEPT, (now - start) / _SHARE_OF_TIME)
            self._box, self._without, self._stale = box, dragged, False
        elif self._stale and not self._moving.isActive():
            self._moving.start()
        if box == self._box:
            painter.save()
            painter.resetTransform()
            painter.drawPixmap(0, 0, self._pixmap)
            painter.restore()
        else:
            painter.drawPixmap(rect(self._box), self._pixmap, QRectF(self._pixmap.rect()))
