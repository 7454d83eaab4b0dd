"""The critical vertices and arcs, marked as a proof marks what it is about."""

from collections.abc import Set

from wimp_gui.model.document.sketch import Pair
from wimp_gui.model.view.overlay import Event, Framing, Level, Overlay
from wimp_gui.picture.painting.marks import LegendEntry, Marks, Sign

_LEGEND = LegendEntry(Sign.LIT, "critical vertex"), LegendEntry(Sign.FAINT_ARC, "not critical")


class CriticalParts(Overlay):
    level = Level.ANSWER
    ended_by = frozenset(Event)

    def __init__(self, keys: Set[int], arcs: Set[Pair]) -> None:
        self._keys, self._arcs = keys, arcs

    def marks(self) -> Marks:
        return Marks({Sign.LIT: self._keys}, _LEGEND, self._arcs)

    def framing(self) -> Framing:
        return Framing(legend=True)
