"""Notes where each piece of text really lands while something is painted."""

from contextlib import contextmanager
from itertools import combinations

from PySide6.QtCore import QRectF
from PySide6.QtGui import QFontMetricsF, QPainter


@contextmanager
def written(monkeypatch):
    """Gives a list of (text, its ink in the device's pixels, the part of the device that may be painted)."""
    found, draw = [], QPainter.drawText

    def noting(painter, box, flags, text):
        metrics, device, to_device = QFontMetricsF(painter.font()), painter.device(), painter.transform()
        laid_out = metrics.boundingRect(QRectF(box), int(flags), text)
        ink, room = laid_out, QRectF(0, 0, device.width(), device.height())
        if laid_out.height() < 1.5 * metrics.height():
            ink = metrics.tightBoundingRect(text).translated(laid_out.left(), laid_out.top() + metrics.ascent())
        if painter.hasClipping():
            room &= to_device.mapRect(painter.clipBoundingRect())
        if text.strip():
            found.append((text, to_device.mapRect(ink), room))
        return draw(painter, box, flags, text)

    with monkeypatch.context() as patch:
        patch.setattr(QPainter, "drawText", noting)
        yield found


def faults_in(found):
    """Texts that cover each other, or are cut off."""
    assert found
    covering = [f"{a} on {b}" for (a, box, _), (b, other, _) in combinations(found, 2) if box.intersects(other)]
    return covering + [f"{text} is cut off" for text, box, room in found if not room.contains(box)]
