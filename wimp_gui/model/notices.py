"""Messages that need no answer at once. They appear in a bar, and never block the window."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from PySide6.QtCore import QObject, Signal


@dataclass(frozen=True)
class Notice:
    text: str
    buttons: Mapping[str, Callable[[], object]] = field(default_factory=dict)
    error: bool = False
    on_close: Callable[[], object] | None = None  # when the user closes it


class Notices(QObject):
    """Each topic has at most one notice; a newer one replaces it."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.current: dict[str, Notice] = {}

    def post(self, topic: str, notice: Notice) -> None:
        self.current[topic] = notice
        self.changed.emit()

    def complain(self, topic: str, error: Exception) -> None:
        self.post(topic, Notice(as_sentence(error), error=True))

    def clear(self, *topics: str) -> None:
        if [self.current.pop(topic) for topic in topics if topic in self.current]:
            self.changed.emit()


def as_sentence(error: Exception) -> str:
    text = str(error)
    return text[:1].upper() + text[1:] + ("" if text.endswith(".") else ".")
