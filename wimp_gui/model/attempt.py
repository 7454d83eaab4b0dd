"""The student's answer to the document's task, and what may be said of it. Without feedback, nothing is judged."""

from collections.abc import Sequence

from solver.core.errors import InputError, quoted
from solver.core.words import counted, listed, vertices
from solver.drawings.exercise import Row
from solver.drawings.subtree import Subtree, renamed
from solver.formats.task import MOST_ROWS
from solver.homework.judgement import Judgement
from solver.homework.judging import judge
from solver.homework.tables import judge_row
from wimp_gui.model.analysis import Analysis
from wimp_gui.model.document.document import Change, Document
from wimp_gui.model.document.sketch import Patch
from wimp_gui.model.view.own_view import Status
from wimp_gui.model.view.stage import Stage
from wimp_gui.picture.painting.reason_marks import reason_colors

_UNJUDGED = "This task gives no feedback. When you are done, save the file and hand it in."


class Attempt:
    def __init__(self, document: Document, analysis: Analysis, stage: Stage) -> None:
        self._document, self._analysis, self._stage = document, analysis, stage
        self.reset()

    def reset(self) -> None:
        self.row_in_view: int | None = None
        self._forget()

    def follow(self, change: Change) -> None:
        if change.recolors or change.after.about or change.after.own_tree:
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
    def subtree(self) -> Subtree | None:
        return self._stage.given.subtree if self._stage.given else None

    @property
    def judgement(self) -> Judgement | None:
        task, analysis = self._stage.task, self._analysis
        if task is None or not task.exercise.feedback:
            return None
        optimum = analysis.treewidth if task.exercise.kind == "decompose" else analysis.chi
        if optimum not in self._by_optimum:
            self._by_optimum[optimum] = judge(self._document.sketch.drawing(), optimum)
        return self._by_optimum[optimum]

    def of_row(self, index: int) -> Judgement | None:
        task, subtree = self._stage.task, self.subtree
        if not (task and task.exercise.feedback and task.exercise.question and subtree and index < len(self.rows)):
            return None
        if index not in self._by_row:
            self._by_row[index] = judge_row(subtree, task.exercise.question.algorithm, self.rows, index)
        return self._by_row[index]

    def is_mistaken(self, index: int) -> bool:
        found = self.of_row(index)
        return found is not None and found.verdict == "wrong" and not found.unfinished

    def headline(self) -> Status | None:
        """None outside a task."""
        found = self.judgement
        if found is None:
            return Status(self._progress()) if self._stage.task else None
        if found.unfinished:
            return Status(self._progress())
        if found.verdict == "valid":
            known = (self._analysis.treewidth if self._stage.decomposing else self._analysis.chi) is not None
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
        loads, own = self._stage.loads, self._analysis.own
        if self.subtree:
            return f"{counted(sum(row.possible is not None for row in self.rows), 'row')} answered"
        if self._stage.decomposing:
            return counted(len(own.tree.bags) if own else 0, "bag")
        return f"{vertices(loads.uncolored)} uncolored" if loads.uncolored else counted(loads.colors_used, "color")

    def show_row(self, index: int | None) -> None:
        """Its witness; or, where that would tell too much, only its own colors."""
        subtree, sketch = self.subtree, self._document.sketch
        if index is None or subtree is None or index >= len(self.rows):
            self.row_in_view = None
            self._stage.show_row(None)
            return
        self.row_in_view, found, keys = index, self.of_row(index), self._document.snapshot().keys
        own = dict(zip(keys, subtree.painted(self.rows[index].colors)))
        self._stage.show_row(reason_colors(sketch, found.reason) if found else own)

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
        colors = {sketch.name(keys[v]): self._stage.loads.color[keys[v]] for v in self.subtree.shared}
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
