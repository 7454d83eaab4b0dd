"""Starting and leaving practice, with or without a task. What would give the answer away is put aside meanwhile."""

from solver.decomposition.own import OwnTree
from solver.drawings.exercise import Exercise
from wimp_gui.model.document import edits
from wimp_gui.model.document.document import Document
from wimp_gui.model.document.sketch import Patch


class Practice:
    def __init__(self, document: Document) -> None:
        self._document = document
        self.forget()

    def forget(self) -> None:
        self._colors: dict[int, int] = {}
        self._tree: OwnTree[int] = OwnTree()

    @property
    def on(self) -> bool:
        about = self._document.sketch.about
        return about.practice or about.exercise is not None

    def patch(self, on: bool) -> Patch:
        """A task that is under way goes on while practice does."""
        about = self._document.sketch.about
        return Patch(about=about) if on == self.on else self._towards(on, None)

    def toggle(self) -> None:
        self._document.edit("Leave practice" if self.on else "Start practice", self.patch(not self.on))

    def pose(self, exercise: Exercise | None) -> None:
        self._document.edit("Start task" if exercise else "Leave task", self._towards(True, exercise))

    def _towards(self, on: bool, exercise: Exercise | None) -> Patch:
        """A finished coloring is cleared, and a partial one is left to finish. In a table, colors are only scratch.

        What was cleared comes back unless the user has begun another.
        """
        sketch, before = self._document.sketch, self._document.sketch.about.exercise
        was, kind = before and before.kind, exercise and exercise.kind
        colors = {key: 0 if was == "table" else vertex.color for key, vertex in sketch.vertices.items()}
        tree, kept_colors, kept_tree = sketch.own_tree, self._colors if self.on else {}, self._tree
        if on and (kind == "table" or (all(colors.values()) and (exercise or not self.on))):
            kept_colors = colors if any(colors.values()) and not any(kept_colors.values()) else kept_colors
            colors = dict.fromkeys(colors, 0)
        elif not on and not any(colors.values()):
            colors = {key: kept_colors.get(key, 0) for key in colors}
        if kind == "decompose":
            tree, kept_tree = OwnTree(), kept_tree if was == kind else tree
        elif was == "decompose" and tree.blank:
            tree = kept_tree
        if not self._document.rehearsing:
            self._colors, self._tree = kept_colors, kept_tree
        about = sketch.about._replace(practice=on, exercise=exercise)
        return edits.paint(sketch, colors).then(Patch(about=about, own_tree=tree))
