"""A tour. Its stops lay runs and previews above it; by itself it only holds a separator in view."""

from solver.decomposition.tree import Decomposition
from wimp_gui.model.view.overlay import Level, Overlay


class Touring(Overlay):
    level = Level.TOUR
    ended_by = frozenset()  # it opens documents itself, so only the user ends it

    def __init__(self, tree: Decomposition | None = None, separator: int | None = None) -> None:
        """The separator is an edge of this tree, and is shown only while that is the one in view."""
        self._tree, self._separator = tree, separator

    def separator(self) -> int | None:
        return self._separator if self.below.tree() is self._tree else None
