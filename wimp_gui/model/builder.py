"""The user's edits to a decomposition of their own. Each is one undo step."""

from collections.abc import Iterable
from dataclasses import replace

from PySide6.QtCore import QObject, QPoint, Signal

from solver.decomposition.own import OwnTree, as_own
from solver.decomposition.tree import Decomposition
from wimp_gui.model.analysis import Analysis
from wimp_gui.model.document.document import Document
from wimp_gui.model.document.sketch import Patch
from wimp_gui.model.run.runner import Runner
from wimp_gui.model.view.modes.building import Building
from wimp_gui.model.view.overlay import Level
from wimp_gui.model.view.stage import Stage


class Builder(QObject):
    # The canvas says where on the screen vertices are being dragged, and the tree says what lies there.
    carried = Signal(object)  # a QPoint, or None when the drag is over
    dropped = Signal(object, QPoint)  # the keys

    def __init__(self, document: Document, analysis: Analysis, stage: Stage, runner: Runner) -> None:
        super().__init__(document)
        self._document, self._analysis, self._stage, self._runner = document, analysis, stage, runner

    @property
    def on(self) -> bool:
        return self._stage.find(Building) is not None

    def start(self) -> None:
        self._runner.stop()
        if not self.on:
            self._stage.push(Building(self._document, self._analysis, self.eliminate))

    def finish(self) -> None:
        self._stage.remove(Level.BUILDING)

    def toggle(self) -> None:
        (self.finish if self.on else self.start)()

    def may_eliminate(self, key: int) -> bool:
        """Bags that were made or changed by hand follow from no order."""
        own = self._document.sketch.own_tree
        return not own.bags and key not in own.order

    def eliminate(self, key: int) -> bool:
        """Says whether the vertex could be eliminated."""
        if possible := self.may_eliminate(key):
            self._edit("Peel off", OwnTree(order=(*self._document.sketch.own_tree.order, key)))
        return possible

    def put(self, keys: Iterable[int], bag: int | None) -> None:
        """With None, into a new bag."""
        self._edit_bags("New bag" if bag is None else "Put into bag", self._bags().with_vertices(keys, bag))

    def take_out(self, keys: Iterable[int], bag: int) -> None:
        self._edit_bags("Take out of bag", self._bags().without_vertices(keys, bag))

    def remove(self, bag: int) -> None:
        self._edit_bags("Remove bag", self._bags().without_bag(bag))

    def joined(self, a: int, b: int) -> bool:
        return (min(a, b), max(a, b)) in self._bags().edges

    def join_or_part(self, a: int, b: int) -> None:
        self._edit_bags("Part bags" if self.joined(a, b) else "Join bags", self._bags().toggled(a, b))

    def reroot(self, bag: int) -> None:
        """Of the tree in view. Wimp's stays Wimp's."""
        layout, own = self._stage.bags.layout, self._stage.bags.own
        self._runner.stop()
        if own:
            self._edit_bags("Choose root", replace(self._bags(), root=bag))
        elif layout:
            self._analysis.choose_tree(layout.tree.rooted_at(bag))

    def adopt(self, tree: Decomposition, text: str = "Load decomposition") -> None:
        self._edit(text, as_own(tree, self._document.snapshot().keys))

    def start_from_wimps(self) -> None:
        if tree := self._analysis.narrowest:
            self.adopt(tree, "Start from Wimp's decomposition")
            self.start()

    def start_over(self) -> None:
        self._edit("Clear decomposition", OwnTree())
        self.start()

    def back_to_wimps(self) -> None:
        self._runner.stop()
        self._edit("Back to Wimp's decomposition", OwnTree())
        self._analysis.choose_tree(None)
        self.finish()

    def _bags(self) -> OwnTree[int]:
        own = self._analysis.own
        return as_own(own.tree, self._document.snapshot().keys) if own else OwnTree()

    def _edit_bags(self, text: str, changed: OwnTree[int]) -> None:
        """A gesture that changes no bag leaves an elimination order as it is."""
        if changed != self._bags():
            self._edit(text, changed)

    def _edit(self, text: str, own: OwnTree[int]) -> None:
        self._document.edit(text, Patch(own_tree=own))
