"""A small table of a run, as the Table panel and the slides show it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple


class Chip(NamedTuple):
    """A vertex in its color."""

    name: str
    color: int


Cell = str | tuple[Chip, ...]


class Tone(Enum):
    PLAIN = auto()
    CURRENT = auto()  # the row for the colors on the graph
    REUSED = auto()
    KEPT = auto()
    REJECTED = auto()
    FADED = auto()


class TableLine(NamedTuple):
    cells: Sequence[Cell]
    tone: Tone = Tone.PLAIN
    colors: Mapping[int, int] | None = None  # by key, to show on the canvas when the line is clicked


@dataclass(frozen=True)
class TableFigure:
    title: str
    caption: str = ""
    headings: Sequence[str] = ()
    lines: Sequence[TableLine] = field(default_factory=list)

    @property
    def in_focus(self) -> int:
        """The line that must be in view."""
        return next((i for i, line in enumerate(self.lines) if line.tone in (Tone.CURRENT, Tone.REUSED)), 0)
