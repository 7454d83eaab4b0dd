"""Colors to look at, such as a row of a table or one of the optimal colorings. They are no edit."""

from collections.abc import Iterable, Mapping

from wimp_gui.model.document.loads import Loads
from wimp_gui.model.notices import Status
from wimp_gui.model.view.overlay import Event, Level, Overlay, Right
from wimp_gui.picture.painting.marks import Marks, Sign


class Preview(Overlay):
    level = Level.ANSWER
    ended_by = frozenset(Event)
    rights = {Right.FEEDBACK: True}  # noqa: RUF012

    def __init__(self, colors: Mapping[int, int] | None, lit: Iterable[int] = ()) -> None:
        self._colors, self._lit = colors, frozenset(lit)

    def colors(self) -> Mapping[int, int] | None:
        return self._colors

    def loads(self, by_definition: Loads) -> Loads:
        return by_definition

    def marks(self) -> Marks:
        return Marks({Sign.LIT: self._lit})

    def verdict(self, loads: Loads) -> Status:
        text, mood = self.below.verdict(loads)
        return Status(text if self.colors() is None else f"Preview: {text}", mood)
