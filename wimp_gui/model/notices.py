"""Messages that need no answer at once. They appear in a bar, and never block the window."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

Buttons = Mapping[str, Callable[[], object]]

_FLEETING_MS = 5000
_OPTION = r"""(?<![\w-])--[a-z]{3,}(?: (?:[A-Z][A-Z,]*|edges|matrix|max|"[^"]*")(?!\w))?"""
_VALUED = r"(?<![\w-])--(?:assume|columns|format) (?!to\b|if\b)[\w,]*\w"
_RUN = r"""(?: --[a-z]++(?: (?!if\b)(?:[\w,]++|"[^"]*+"))?)+"""  # all that one reading takes
_OPTIONS = {
    r"Use --scale T .*": "Divide the weights in the import options",
    r"--defect D makes them 1/\(D\+1\)": "the import options can make them 1/(D+1)",
    r"--sheet chooses among": "the workbook has",
    r", and --sheet 2 reads the second": "",
    rf"Use{_RUN} if": "See the other readings if",
    rf"; or{_RUN} if": "; or if",
    r"use --format edges": "choose the format Edge list in the import options",
    rf"(?<=[Uu]se )(?:{_VALUED}|{_OPTION})(?= to )": "the import options",
    rf"(?:with|by) (?:{_VALUED}|{_OPTION})": "in the import options",
    rf"(?:use|add|give|name its) (?:{_VALUED}|{_OPTION})": "say so in the import options",
    rf"(?:Use|Add|Give) (?:{_VALUED}|{_OPTION})": "Say so in the import options",
    rf"{_VALUED}|{_OPTION}": "a choice in the import options",
}
_USERS_TEXT = r"(?<!\w)'[^'\n]*'(?!\w)"


@dataclass(frozen=True)
class Notice:
    text: str
    buttons: Buttons = field(default_factory=dict)
    error: bool = False
    fleeting: bool = False  # it goes by itself after a few seconds
    on_close: Callable[[], object] | None = None  # when the user closes it


class Status(NamedTuple):
    """A line that stays in a bar for as long as it holds."""

    text: str
    mood: str = "plain"  # or "good" or "bad"


class Notices(QObject):
    """Each topic has at most one notice; a newer one replaces it."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.current: dict[str, Notice] = {}
        self._muted = False

    @contextmanager
    def muted(self) -> Iterator[None]:
        self._muted = True
        try:
            yield
        finally:
            self._muted = False

    def post(self, topic: str, notice: Notice) -> None:
        if self._muted:
            return
        self.current[topic] = notice
        if notice.fleeting:
            QTimer.singleShot(
                _FLEETING_MS, self, lambda: self.clear(topic) if self.current.get(topic) is notice else None
            )
        self.changed.emit()

    def complain(self, topic: str, error: Exception) -> None:
        self.post(topic, Notice(as_sentence(error), error=True))

    def clear(self, *topics: str) -> None:
        if not self._muted and [self.current.pop(topic) for topic in topics if topic in self.current]:
            self.changed.emit()


def as_sentence(message: Exception | str) -> str:
    text = str(message)
    return text[:1].upper() + text[1:] + ("" if text.endswith((".", "?")) else ".")


def for_the_window(text: str) -> str:
    """A reader's message, with the import dialog in place of the command line's options. What it quotes is kept."""
    for pattern, words in _OPTIONS.items():
        text = re.sub(f"({_USERS_TEXT})|{pattern}", partial(_unless_quoted, words), text)
    return text


def _unless_quoted(words: str, found: re.Match[str]) -> str:
    return found[1] or words
