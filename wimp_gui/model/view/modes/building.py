"""Building a decomposition: clicks and drags make bags, and leave the graph as it is."""

from collections.abc import Callable

from solver.decomposition.own import Checked, fill_edges
from solver.decomposition.tree import Decomposition
from wimp_gui.model.analysis import Analysis
from wimp_gui.model.document.document import Document
from wimp_gui.model.view.overlay import Event, Level, Overlay
from wimp_gui.model.view.own_view import legend_of
from wimp_gui.picture.painting.marks import Marks, Sign

_MOST_VERTICES_WITH_FILL = 200  # fill edges grow with the square, and beyond this would only blacken the canvas


class Building(Overlay):
    level = Level.BUILDING

    def __init__(self, document: Document, analysis: Analysis, eliminate: Callable[[int], bool]) -> None:
        self._document, self._analysis, self._eliminate = document, analysis, eliminate
        self._marked: tuple[Checked, Marks] | None = None
        self.ended_by = {Event.NEW_DOCUMENT, Event.RUN_REQUESTED}
        if document.sketch.about.exercise is None:  # in a task, building is all that there is to do
            self.ended_by |= {Event.ESCAPE}

    def marks(self) -> Marks:
        own = self._analysis.own
        if not (own and own.order):
            return self.below.marks()
        if self._marked is None or self._marked[0] is not own:
            self._marked = own, self._elimination_marks(own)
        return self._marked[1]

    def tree(self) -> Decomposition | None:
        return self._analysis.own.tree if self._analysis.own else None

    def awaits_tree(self) -> bool:
        return False

    def hint(self) -> str:
        return "Click a vertex to peel it off. Or drag it to the panel, into a bag."

    def panels(self) -> tuple[str, ...]:
        return ("tree",)

    def takes_clicks(self) -> bool:
        return True

    def click(self, key: int) -> bool:
        return self._eliminate(key)

    def _elimination_marks(self, own: Checked) -> Marks:
        """What is eliminated recedes; once all is, the filled graph is shown whole."""
        snapshot = self._document.snapshot()
        keys = snapshot.keys
        gone = {keys[v] for v in own.order} if len(own.order) < len(keys) else set()
        pairs = fill_edges(snapshot.graph, own.tree) if len(keys) <= _MOST_VERTICES_WITH_FILL else set()
        return Marks(
            {Sign.GHOST: gone},
            legend_of({Sign.GHOST: gone, Sign.FILL: pairs}),
            {pair for pair in self._document.sketch.arcs if gone.isdisjoint(pair)},
            tags={keys[v]: f"bag {bag}" for bag, v in enumerate(own.order, 1)},
            fill={(keys[u], keys[v]) for u, v in pairs},
        )
