"""What is in view: the document, under the stack of overlays."""

from dataclasses import replace
from itertools import pairwise
from typing import TypeVar

from PySide6.QtCore import QObject, Signal

from wimp_gui.model.analysis import Analysis
from wimp_gui.model.document.document import Change, Document
from wimp_gui.model.document.loads import Loads
from wimp_gui.model.document.selection import Selection
from wimp_gui.model.view.bags import Bags
from wimp_gui.model.view.modes.editing import Editing
from wimp_gui.model.view.overlay import Event, Level, Overlay, Right
from wimp_gui.model.view.routing import Routing
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.theme import LIGHT, Theme
from wimp_gui.picture.painting.tree_figure import TreeFigure
from wimp_gui.picture.routing.shapes import Shapes

Mode = TypeVar("Mode", bound=Overlay)


class Stage(QObject):
    dirtied = Signal()  # anything looks different
    recolored = Signal()  # the colors or the overlays may be others
    marked = Signal()  # something else is pointed out

    def __init__(self, document: Document, selection: Selection, analysis: Analysis) -> None:
        super().__init__(document)
        self._document, self._selection = document, selection
        self.theme: Theme = LIGHT
        self.stack: list[Overlay] = [Editing(document, selection, analysis)]
        self.bags = Bags(document, analysis, lambda: self.top)
        self.routing = Routing(document)
        self._loads = Loads(document.sketch)
        self.bags.pointed_out.connect(self.repaint)
        self.routing.refined.connect(self.dirtied)
        selection.changed.connect(self._follow_selection)
        analysis.tree_changed.connect(self.bags.follow)

    @property
    def top(self) -> Overlay:
        return self.stack[-1]

    def find(self, mode: type[Mode]) -> Mode | None:
        return next((overlay for overlay in self.stack if isinstance(overlay, mode)), None)

    def push(self, overlay: Overlay) -> None:
        """Put an overlay at its level, in place of the one that is there."""
        overlay.changed = self.refresh
        others = [other for other in self.stack if other.level is not overlay.level]
        self._restack(sorted([*others, overlay], key=lambda each: each.level))

    def remove(self, level: Level) -> None:
        self._restack([overlay for overlay in self.stack if overlay.level is not level])

    def end(self, *events: Event) -> None:
        """Remove the overlays that any of these events ends."""
        for overlay in self.stack:
            overlay.hear(set(events))
        self._restack([overlay for overlay in self.stack if overlay.ended_by.isdisjoint(events)])

    @property
    def shapes(self) -> Shapes:
        return self.routing.shapes

    @property
    def loads(self) -> Loads:
        return self.top.loads(self._loads)

    def figure(self) -> Figure:
        marks = self.bags.marks(max(overlay.level for overlay in self.stack if overlay.level <= Level.ANSWER))
        marks = replace(marks, selected=self._selection.vertices, selected_lines=self._selection.lines)
        return Figure(self._document.sketch, self.loads, self.shapes, marks)

    def tree_figure(self) -> TreeFigure | None:
        return self.bags.figure(self.loads, self._selection.vertices)

    def follow(self, change: Change | None) -> None:
        """Catch up with an edit, or with None a new document. The workspace calls `refresh` once all models have."""
        self.routing.follow(change)
        if change is None:
            self._loads, self.bags.layout, self.bags.whole = Loads(self._document.sketch), None, None
        elif change.structural or change.recolors:
            self._loads.follow(change.after)

    def refresh(self) -> None:
        """Take the colors from the overlays again, and have everything repainted."""
        colors, withheld = self.top.colors(), not self.top.allows(Right.FEEDBACK)
        if withheld != self._loads.withheld:
            self._loads = Loads(self._document.sketch, withheld)
        if colors is not None or self._loads.overlay is not None:
            self._loads.show(colors)
        self.recolored.emit()
        self.dirtied.emit()

    def repaint(self) -> None:
        self.marked.emit()
        self.dirtied.emit()

    def set_theme(self, theme: Theme) -> None:
        self.theme = theme
        self.repaint()

    def _restack(self, stack: list[Overlay]) -> None:
        if stack != self.stack:
            self.stack = stack
            for below, above in pairwise(stack):
                above.below = below
            self.bags.follow()
            self.refresh()

    def _follow_selection(self) -> None:
        if self.top.takes_clicks():  # such a mode may color what is selected
            self.refresh()
        self.repaint()
