"""What is in view: the document, under whatever a run or a tool lays over it."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from solver.decomposition.own import Checked
from wimp_gui.model.analysis import Analysis
from wimp_gui.model.document.document import Change, Document
from wimp_gui.model.document.loads import Loads
from wimp_gui.model.document.selection import Selection
from wimp_gui.model.run.playback import Playback
from wimp_gui.model.view.argument import Argument
from wimp_gui.model.view.own_view import Feedback, own_marks, shown_faults, too_wide
from wimp_gui.model.view.separator import separator_marks
from wimp_gui.model.view.step_view import StepView
from wimp_gui.model.view.task_view import Given, TaskView, posed_in, task_view
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.marks import LegendEntry, Marks, Sign
from wimp_gui.picture.painting.theme import LIGHT, Theme
from wimp_gui.picture.painting.tree_figure import TreeFigure, TreeLayout
from wimp_gui.picture.routing.shapes import Shapes
from wimp_gui.work.recorder import Frame


class Stage(QObject):
    dirtied = Signal()  # anything looks different
    recolored = Signal()
    relaid = Signal()  # the decomposition is another one
    marked = Signal()  # something else is pointed out

    def __init__(self, document: Document, selection: Selection, analysis: Analysis, playback: Playback) -> None:
        super().__init__(document)
        self._document, self._selection, self._analysis, self._playback = document, selection, analysis, playback
        self.theme: Theme = LIGHT
        self.reset()

    def reset(self) -> None:
        self.shapes = Shapes(self._document.sketch)
        self.preview: Mapping[int, int] | None = None  # colors that a panel or a tool is showing
        self.spotlight: frozenset[int] = frozenset()
        self.argument: Argument | None = None  # whatever else is laid over the document ends it
        self.pointed_bag: int | None = None
        self.pointed_edge: int | None = None  # a tree edge, known by its lower bag
        self.chosen_bag: int | None = None
        self.step: StepView | None = None  # of the frame in view
        self.layout: TreeLayout | None = None
        self._own_marks, self._showed_own = Marks(), False
        self._take_task()

    def _take_task(self) -> None:
        task = task_view(self._document)
        self.task: TaskView | None = task
        self.building = self.decomposing  # gestures edit the user's own decomposition
        self.feedback = Feedback(task.exercise.feedback, treewidth=False, patient=True) if task else Feedback()
        self.row_colors: Mapping[int, int] | None = None  # of a row of the task's table
        self._loads = Loads(self._document.sketch, withheld=not self.feedback.rules)
        if self.given:
            self._loads.show(self._table_colors())

    def follow_task(self) -> None:
        if posed_in(self._document) != (self.task and self.task.exercise):
            self.preview = self.argument = None
            self._take_task()
            self._lay_tree_again()

    @property
    def given(self) -> Given | None:
        return self.task.given if self.task else None

    @property
    def decomposing(self) -> bool:
        return self.task is not None and self.task.exercise.kind == "decompose"

    @property
    def may_build(self) -> bool:
        return self.task is None or self.decomposing

    def show_row(self, colors: Mapping[int, int] | None) -> None:
        """With None, the colors that the student is trying are in view."""
        if colors is not None or self.row_colors is not None:
            self.row_colors = colors
            self._lay(None, frozenset())

    def _table_colors(self) -> Mapping[int, int] | None:
        if self.given is None:
            return None
        return self.given.scratch(self._document.sketch) if self.row_colors is None else self.row_colors

    @property
    def own(self) -> Checked | None:
        """The user's own decomposition, if that is the one in view."""
        own = self._analysis.own
        return own if own and self.layout and self.layout.tree is own.tree else None

    @property
    def separates(self) -> bool:
        """Whether the edges in view are separators, and that may be told."""
        return self.feedback.rules and not self.own.faults if self.own else self.layout is not None

    @property
    def frame(self) -> Frame | None:
        """The step in view. There is none once a run has ended and its result stands in the document."""
        return None if self._playback.at_end else self._playback.frame

    @property
    def loads(self) -> Loads:
        """The definition's; but during a call of a run, that call's."""
        return self.step.loads if self.step and self.step.loads and self.preview is None else self._loads

    def figure(self) -> Figure:
        marks = self.step.marks if self.step and self.preview is None else Marks({Sign.LIT: self.spotlight})
        if self.own and not (self.step or self.spotlight) and self.preview is None:
            marks = self._own_marks
        if self.given:
            marks = self.given.marks
        if self.argument:
            marks = self.argument.marks(self._selection.vertices)
        bag = self.chosen_bag if self.pointed_bag is None and self.preview is None else self.pointed_bag
        if self.layout and bag is not None and not (self.step and self.step.frame.step.bag == bag):
            under = marks if marks is self._own_marks else Marks()
            legend = [*under.legend, LegendEntry(Sign.LIT, f"in bag {bag + 1}")]
            marks = replace(under, signs={Sign.LIT: self.layout.keys_in(bag), **under.signs}, legend=legend)
        if self.layout and self.pointed_edge is not None:
            marks = separator_marks(self.layout, self.pointed_edge)
        marks = replace(marks, selected=self._selection.vertices, selected_lines=self._selection.lines)
        return Figure(self._document.sketch, self.loads, self.shapes, marks)

    def tree_figure(self) -> TreeFigure | None:
        layout, loads, selected = self.layout, self.loads, self._selection.vertices
        if layout is None:
            return None
        figure = (
            self.step.tree_figure(layout, loads) if self.step else TreeFigure(layout, loads.color, loads.overloaded)
        )
        if self.own and (faults := shown_faults(self.own, self.feedback)):
            figure = replace(figure, faulty=frozenset(faults[0].bags))
        elif self.own and self.decomposing and self.feedback.rules:
            figure = replace(figure, saved=too_wide(self.own, self._analysis.treewidth))
        elif self.given:
            figure = replace(figure, current=self.given.bag)
        lit, lit_edges = layout.subtrees_of(selected)
        return replace(
            figure,
            lit=lit,
            lit_edges=lit_edges,
            chosen=self.chosen_bag,
            cut=self.pointed_edge,
            judged=self.feedback.rules,
        )

    def follow(self, change: Change) -> None:
        """Catch up in silence; `announce` comes once the other models have too."""
        self.shapes.dragging &= not (change.structural or change.undoing)
        self.shapes.follow(change.after, change.before)
        if change.structural or change.recolors:
            self._loads.follow(change.after)
            if self.given:
                self._loads.show(self._table_colors())
        if change.structural:
            self.step = self.pointed_edge = self.argument = None

    def end_drag(self) -> None:
        if self.shapes.settle():
            self.dirtied.emit()

    def announce(self, only_moved: bool = False) -> None:
        if not only_moved:
            self.recolored.emit()
        self.dirtied.emit()

    def follow_playback(self) -> None:
        self.follow_tree()
        run, frame = self._playback.run, self.frame
        if frame is not (self.step and self.step.frame):
            self.step = StepView(run, frame, self._document.sketch) if run and frame else None
            self._lay(None, frozenset())
        elif run is None and self.preview is None and self._loads.overlay is not None:  # an edit ended the run
            self._lay(None, frozenset())

    def follow_tree(self) -> None:
        """A run keeps its own decomposition in view. After an edit the old one stays until the new one is there."""
        run, own, layout = self._playback.run, self._analysis.own if self.may_build else None, self.layout
        wimps_hidden = self.building or not self.feedback.treewidth
        tree = run.tree if run else own.tree if own else None if wimps_hidden else self._analysis.tree
        if self.given:
            tree = self.given.tree
        if tree is (layout and layout.tree) or (tree is None and not wimps_hidden and not self._showed_own):
            return
        self.layout, self._showed_own = None, own is not None
        if tree:
            snapshot = run.snapshot if run else self._document.snapshot()
            self.layout = TreeLayout(tree, snapshot.keys, snapshot.graph.names)
            if own and own.tree is tree:
                self._own_marks = own_marks(own, snapshot, self._document.sketch, self.feedback, self.building)
        self.pointed_bag = self.pointed_edge = self.chosen_bag = None
        self.relaid.emit()
        self.dirtied.emit()

    def show(self, preview: Mapping[int, int] | None, spotlight: Iterable[int] = ()) -> None:
        """Lay colors over the document or the run, or with None take them off again."""
        spotlight = frozenset(spotlight)
        if preview is not None or self.preview is not None or spotlight != self.spotlight or self.argument:
            self._lay(preview, spotlight)

    @property
    def picking(self) -> bool:
        """Whether the selection is a class that tries to beat the limit of some prices."""
        return bool(self.argument and self.argument.prices)

    @property
    def walking(self) -> bool:
        return bool(self.argument and self.argument.stops)

    def argue(self, argument: Argument) -> None:
        self._lay(argument.colors(self._selection.vertices), frozenset(), argument)

    def walk_to(self, position: int) -> None:
        argument = self.argument
        if argument and position != argument.position and 0 <= position < len(argument.stops):
            argument.position = position
            self.argue(argument)
            self._selection.set()

    def walk(self, stops: int) -> None:
        if self.argument:
            self.walk_to(self.argument.position + stops)

    def follow_selection(self) -> None:
        if self.argument and self.picking:
            self.argue(self.argument)
        self.remark()

    def _lay(
        self, preview: Mapping[int, int] | None, spotlight: frozenset[int], argument: Argument | None = None
    ) -> None:
        self.preview, self.spotlight, self.argument = preview, spotlight, argument
        between_calls = self.step and self.step.loads is None and preview is None
        overlay = self.step.colors if self.step and between_calls else preview
        if self.given:
            overlay = self._table_colors()
        if overlay is not None or self._loads.overlay is not None:
            self._loads.show(overlay)
        self.announce()

    def point_at(self, bag: int | None) -> None:
        if bag != self.pointed_bag:
            self.pointed_bag = bag
            self.remark()

    def point_at_edge(self, child: int | None) -> None:
        """Show the edge between this bag and its parent as a separator. The root has no such edge."""
        if child is not None and not (self.layout and self.separates and self.layout.tree.parent[child] >= 0):
            child = None
        if child != self.pointed_edge:
            self.pointed_edge = child
            self.remark()

    def choose(self, bag: int | None) -> None:
        self.chosen_bag = bag
        self.remark()

    def turn_tree(self, turned: TreeLayout) -> None:
        """The same tree, laid out the other way. Whoever asks has the picture to redo."""
        self.layout = turned

    def set_building(self, building: bool) -> None:
        if building != self.building:
            self.building = building
            self._lay_tree_again()

    def _lay_tree_again(self) -> None:
        self.layout = None
        self.pointed_bag = self.pointed_edge = self.chosen_bag = None
        self.follow_tree()
        self.relaid.emit()
        self.remark()

    def set_theme(self, theme: Theme) -> None:
        self.theme = theme
        self.remark()

    def remark(self) -> None:
        self.marked.emit()
        self.dirtied.emit()
