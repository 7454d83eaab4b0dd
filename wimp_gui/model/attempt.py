"""The student's answer to the document's task, and what may be said of it. Without feedback, nothing is judged."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QObject, Signal

from solver.core.errors import InputError, quoted
from solver.core.words import counted, listed, vertices
from solver.drawings.exercise import MOST_ROWS, Row
from solver.drawings.subtree import Subtree, renamed
from solver.homework.judgement import Judgement
from solver.homework.judging import judge
from solver.homework.tables import judge_row
from wimp_gui.model.analysis import Analysis
from wimp_gui.model.document.document import Change, Document
from wimp_gui.model.document.sketch import Patch
from wimp_gui.model.notices import Status
from wimp_gui.model.posed import Given, Posed, pose, posed_in
from wimp_gui.picture.painting.reason_marks import reason_colors

_UNJUDGED = "This task gives no feedback. When you are done, save the file and hand it in."


class Attempt(QObject):
    row_shown = Signal()  # the colors of another row are in view, or those of none

    def __init__(self, document: Document, analysis: Analysis) -> None:
        super().__init__(document)
        self._document, self._analysis = document, analysis
        self.reset()

    def reset(self) -> None:
        self.posed: Posed | None = pose(self._document)
        self.row_in_view: int | None = None
        self.row_colors: Mapping[int, int] | None = None
        self._forget()

    def follow(self, change: Change) -> None:
        if change.after.about and posed_in(self._document) != (self.posed and self.posed.exercise):
            self.reset()
        elif change.recolors or change.after.about or change.after.own_tree:
            self._forget()
            self.show_row(None if change.recolors else self.row_in_view)

    def _forget(self) -> None:
        self._by_optimum: dict[int | None, Judgement] = {}
        self._by_row: dict[int, Judgement | None] = {}

    @property
    def rows(self) -> tuple[Row, ...]:
        exercise = self._document.sketch.about.exercise
        return exercise.rows if exercise else ()

    @property
    def given(self) -> Given | None:
        return self.posed.given if self.posed else None

    @property
    def subtree(self) -> Subtree | None:
        return self.given.subtree if self.given else None

    def table_colors(self) -> Mapping[int, int]:
        """Those of the row in view, or else those that the student is trying."""
        assert self.given
        return self.given.scratch(self._document.sketch) if self.row_colors is None else self.row_colors

    @property
    def _decomposing(self) -> bool:
        return self.posed is not None and self.posed.exercise.kind == "decompose"

    @property
    def judgement(self) -> Judgement | None:
        task, analysis = self.posed, self._analysis
        if task is None or not task.exercise.feedback:
            return None
        optimum = analysis.treewidth if task.exercise.kind == "decompose" else analysis.chi
        if optimum not in self._by_optimum:
            self._by_optimum[optimum] = judge(self._document.sketch.drawing(), optimum)
        return self._by_optimum[optimum]

    def of_row(self, index: int) -> Judgement | None:
        task, subtree = self.posed, self.subtree
        if not (task and task.exercise.feedback and task.exercise.question and subtree and index < len(self.rows)):
            return None
        if index not in self._by_row:
            self._by_row[index] = judge_row(subtree, task.exercise.question.algorithm, self.rows, index)
        return self._by_row[index]

    def is_mistaken(self, index: int) -> bool:
        found = self.of_row(index)
        return found is not None and found.verdict == "wrong" and not found.unfinished

    def headline(self) -> Status:
        found = self.judgement
        if found is None or found.unfinished:
            return Status(self._progress())
        if found.verdict == "valid":
            known = (self._analysis.treewidth if self._decomposing else self._analysis.chi) is not None
            return Status("Valid, but not optimal" if known else "Valid")
        return Status("Right", "good") if found.verdict == "right" else Status("There is a mistake", "bad")

    def explanation(self) -> Status:
        """Of the row in view, until the whole answer is right."""
        found = self.judgement
        if found is None:
            return Status(_UNJUDGED)
        if self.row_in_view is not None and (of_row := self.of_row(self.row_in_view)):
            if of_row.verdict == "right":
                return Status(f"{of_row.why} {found.why if found.verdict == 'right' else ''}".strip(), "good")
            found = of_row
        mood = "good" if found.verdict == "right" else "bad" if found.verdict == "wrong" else "plain"
        return Status(found.why, "plain" if found.unfinished else mood)

    def _progress(self) -> str:
        """It counts what the student has done, and judges nothing."""
        own = self._analysis.own
        if self.subtree:
            return f"{counted(sum(row.possible is not None for row in self.rows), 'row')} answered"
        if self._decomposing:
            return counted(len(own.tree.bags) if own else 0, "bag")
        colors = [vertex.color for vertex in self._document.sketch.vertices.values()]
        return f"{vertices(colors.count(0))} uncolored" if 0 in colors else counted(len(set(colors)), "color")

    def show_row(self, index: int | None) -> None:
        """Show a coloring that bears a row out; or, where that would tell too much, only the row's own colors."""
        subtree, sketch = self.subtree, self._document.sketch
        if index is None or subtree is None or index >= len(self.rows):
            shown, self.row_in_view, self.row_colors = self.row_colors, None, None
            if shown is not None:
                self.row_shown.emit()
            return
        self.row_in_view, found, keys = index, self.of_row(index), self._document.snapshot().keys
        own = dict(zip(keys, subtree.painted(self.rows[index].colors)))
        self.row_colors = reason_colors(sketch, found.reason) if found else own
        self.row_shown.emit()

    def row_at(self, index: int) -> Row:
        """Past the last there is a blank one."""
        assert self.subtree
        return self.rows[index] if index < len(self.rows) else Row((0,) * len(self.subtree.shared))

    def set_row(self, index: int, row: Row) -> None:
        if index >= MOST_ROWS:
            raise InputError(f"a table has at most {MOST_ROWS} rows")
        if row != self.row_at(index):
            self._set_rows("Fill in row", [*self.rows[:index], row, *self.rows[index + 1 :]])

    def remove_row(self, index: int) -> None:
        self._set_rows("Remove row", [*self.rows[:index], *self.rows[index + 1 :]])

    def take_row(self) -> int:
        """The row for the colors on the canvas. It is added unless the table has it, under any renaming."""
        assert self.subtree
        sketch, keys = self._document.sketch, self._document.snapshot().keys
        colors = {sketch.name(keys[v]): self.table_colors().get(keys[v], 0) for v in self.subtree.shared}
        if blank := [quoted(name) for name, color in colors.items() if not color]:
            raise InputError(f"first color {listed(blank)} on the canvas")
        wanted = tuple(colors.values())
        if len(set(wanted)) > self.subtree.colors:
            raise InputError(f"this table is for {counted(self.subtree.colors, 'color')}")
        same = (i for i, row in enumerate(self.rows) if all(row.colors) and renamed(row.colors) == renamed(wanted))
        index = next(same, len(self.rows))
        if index == len(self.rows):
            self.set_row(index, Row(wanted if max(wanted, default=0) <= self.subtree.colors else renamed(wanted)))
        return index

    def _set_rows(self, text: str, rows: Sequence[Row]) -> None:
        about = self._document.sketch.about
        assert about.exercise
        self._document.edit(text, Patch(about=about._replace(exercise=about.exercise._replace(rows=tuple(rows)))))
