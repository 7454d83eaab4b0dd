"""The decomposition in view: where its bags stand, and which of them the user is pointing at or has chosen."""

from collections.abc import Callable, Set
from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from solver.decomposition.own import Checked
from wimp_gui.model.analysis import Analysis
from wimp_gui.model.document.document import Document
from wimp_gui.model.document.loads import Loads
from wimp_gui.model.view.overlay import Level, Overlay, Right
from wimp_gui.model.view.separator import separator_marks
from wimp_gui.picture.painting.marks import LegendEntry, Marks, Sign
from wimp_gui.picture.painting.tree_figure import TreeFigure, TreeLayout


class Bags(QObject):
    relaid = Signal()  # the decomposition is another one
    pointed_out = Signal()  # another bag or edge is

    def __init__(self, document: Document, analysis: Analysis, top: Callable[[], Overlay]) -> None:
        super().__init__(document)
        self._document, self._analysis, self._top = document, analysis, top
        self.whole: TreeLayout | None = None  # all of it, tidy
        self.layout: TreeLayout | None = None  # as its view has arranged it
        self.pointed: int | None = None
        self.chosen: int | None = None
        self._pointed_edge: int | None = None
        self._is_own = False

    @property
    def own(self) -> Checked | None:
        """The user's own decomposition, if that is the one in view."""
        own = self._analysis.own
        return own if own and self.layout and self.layout.tree is own.tree else None

    @property
    def separates(self) -> bool:
        """Whether the edges in view are separators, and that may be told."""
        if own := self.own:
            return self._top().allows(Right.FEEDBACK) and not own.faults
        return self.layout is not None

    @property
    def cut(self) -> int | None:
        """The tree edge that is shown as a separator, known by its lower bag."""
        if self._pointed_edge is None and self.pointed is None and self.layout:
            return self._top().separator()
        return self._pointed_edge

    def follow(self) -> None:
        """Lay out the tree that the overlays show. After an edit, Wimp's old one stays until its next is there."""
        tree, own = self._top().tree(), self._analysis.own
        if tree is (self.layout and self.layout.tree) or (
            tree is None and self._top().awaits_tree() and not self._is_own
        ):
            return
        snapshot = self._document.snapshot()
        self.layout = self.whole = TreeLayout(tree, snapshot.keys, snapshot.graph.names) if tree else None
        self._is_own = own is not None and own.tree is tree
        pointing = (self.pointed, self.chosen, self._pointed_edge) != (None, None, None)
        self.pointed = self.chosen = self._pointed_edge = None
        self.relaid.emit()
        if pointing:
            self.pointed_out.emit()

    def point_at(self, bag: int | None) -> None:
        if bag != self.pointed:
            self.pointed = bag
            self.pointed_out.emit()

    def point_at_edge(self, child: int | None) -> None:
        """Show the edge between this bag and its parent as a separator. The root has no such edge."""
        if child is not None and not (self.layout and self.separates and self.layout.tree.parent[child] >= 0):
            child = None
        if child != self._pointed_edge:
            self._pointed_edge = child
            self.pointed_out.emit()

    def choose(self, bag: int | None) -> None:
        self.chosen = bag
        self.pointed_out.emit()

    def marks(self, highest: Level) -> Marks:
        """The overlays' marks on the graph, with the bag that is pointed at; or instead the separator that is."""
        top, layout = self._top(), self.layout
        if layout and self.cut is not None:
            return separator_marks(layout, self.cut)
        bag = self.chosen if self.pointed is None and highest < Level.ANSWER else self.pointed
        under = top.marks()
        if layout is None or bag is None or (highest is Level.RUN and bag == top.current_bag()):
            return under
        legend = [*under.legend, LegendEntry(Sign.POINTED, f"bag {bag + 1}, pointed out")]
        return replace(under, signs={**under.signs, Sign.POINTED: layout.keys_in(bag)}, legend=legend)

    def figure(self, loads: Loads, selected: Set[int]) -> TreeFigure | None:
        if self.layout is None:
            return None
        figure = self._top().tree_figure(TreeFigure(self.layout, loads.color, loads.overloaded))
        lit, lit_edges = self.layout.subtrees_of(selected)
        return replace(figure, lit=lit, lit_edges=lit_edges, chosen=self.chosen, cut=self.cut)
