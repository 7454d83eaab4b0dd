"""A tour. Its stops lay runs and previews above it; by itself it holds the view still, and a separator in it."""

from solver.decomposition.tree import Decomposition
from wimp_gui.model.view.overlay import Framing, Level, Overlay


class Touring(Overlay):
    level = Level.TOUR
    ended_by = frozenset()  # it opens documents itself, so only the user ends it

    def __init__(self, tree: Decomposition | None = None, separator: int | None = None) -> None:
        """The separator is an edge of this tree, and is shown only while that is the one in view."""
        self._tree, self._separator = tree, separator

    def framing(self) -> Framing:
        return Framing(legend=True)  # as in a run, so that the graph stays put when one begins

    def panels(self) -> tuple[str, ...]:
        needed = self.below.panels()
        return ("tree",) if needed is None else needed

    def separator(self) -> int | None:
        return self._separator if self.below.tree() is self._tree else None
