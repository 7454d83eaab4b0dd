"""Keeps the shapes in step with the document without holding up the window: what takes long is finished afterwards."""

from PySide6.QtCore import QObject, QTimer, Signal

from wimp_gui.model.document.document import Change, Document
from wimp_gui.picture.routing.shapes import Shapes

_SECONDS_AT_ONCE = 0.008  # enough for the edits of an ordinary sketch, which so never shows a provisional line
_SECONDS_AT_A_TIME = 0.008  # between two looks at the window's events


class Routing(QObject):
    refined = Signal()  # provisional shapes have given way to the final ones

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self.shapes = Shapes(document.sketch)
        self._dragging = False
        self._timer = QTimer(self, singleShot=True, interval=0)
        self._timer.timeout.connect(self._refine)

    def follow(self, change: Change | None) -> None:
        """With None, the document is another one."""
        if change is None or change.structural or change.undoing:
            self._dragging = False
        if change is None:
            self.shapes = Shapes(self._document.sketch)
        elif self._dragging:
            self.shapes.follow_drag(change.after, change.before)
        else:
            self.shapes.follow(change.after, change.before, _SECONDS_AT_ONCE)
        self._go_on()

    def begin_drag(self) -> None:
        self._dragging = True

    def end_drag(self) -> None:
        self._dragging = False
        self._go_on()

    def finish(self) -> None:
        """Wait for the final shapes, as an export must."""
        if self.shapes.provisional:
            self.shapes.refine()
            self.refined.emit()

    def _go_on(self) -> None:
        if self.shapes.provisional:
            self._timer.start()

    def _refine(self) -> None:
        if self.shapes.provisional and not self._dragging:
            if self.shapes.refine(_SECONDS_AT_A_TIME):
                self.refined.emit()
            self._go_on()
