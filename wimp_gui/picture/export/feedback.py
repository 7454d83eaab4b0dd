"""A student's marked work on paper: the points, and each answer with its first mistake beside a right one."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from PySide6.QtGui import QPainter

from solver.core.limits import Limits
from solver.drawings.drawing import Drawing
from solver.drawings.subtree import Subtree
from solver.homework.cells import hundredths
from solver.homework.composing import points_text
from solver.homework.judgement import Judgement, Reason
from solver.homework.key import Assignment, Sheet
from solver.homework.posing import statement
from solver.proofs.words import vertex_name
from wimp_gui.model.row_text import answer_text
from wimp_gui.picture.export.flow import BODY, PAPER, Block, pages_of, table_row, text, together
from wimp_gui.picture.export.pages import document
from wimp_gui.picture.export.render import require_fonts
from wimp_gui.picture.export.sheet_pictures import pictures, tree_picture
from wimp_gui.picture.export.sheets import foot_of, head_of, unsplit
from wimp_gui.picture.geometry import shortened
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.reason_marks import reason_marks

_GAP = Block(10)
_GUTTER = 24
_HALF = (BODY.width - _GUTTER) / 2
_PICTURE, _PICTURE_WITH_TREE = 330, 620  # high, at most
_NUMBER_COLUMN, _COLOR_COLUMN = 48, 36
_MOST_ANSWER = 80  # characters of a row; so that a table fits on a page
_MOST_PARTS = 12  # of a column that stay together: a picture, and a table as long as a right one
_JUDGED = "right", "valid", "wrong"  # the verdicts of answers on the graph that was handed out


class Result(NamedTuple):
    answer: Drawing | None
    judgement: Judgement
    points: Fraction | None


def feedback_pdf(
    assignment: Assignment, student: int, results: Sequence[Result], comment: str, limits: Limits
) -> bytes:
    """There is a result for each question."""
    require_fonts()
    title, given = f"{assignment.title}: feedback", [each.points for each in results if each.points is not None]
    most = sum((problem.points for problem in assignment.problems), Fraction(0))
    total = _score(sum(given, Fraction(0)) if given else None, most)
    blocks = [*head_of(assignment, student, title), *text(f"Total: {total}", 17, bold=True)]
    if comment:
        blocks += text(f"Comment: {comment}")
    for number, (problem, result) in enumerate(zip(assignment.problems, results, strict=True), 1):
        limits.check()
        heading = text(f"Question {number}: {_score(result.points, problem.points)}", 17, bold=True)
        body = _question(problem.sheets[student], result)
        blocks += [_GAP, _GAP, *(unsplit([*heading, *body]) if len(results) > 1 else body)]
    return document(title, PAPER, pages_of(blocks, foot_of(assignment, student)))


def _score(points: Fraction | None, most: Fraction) -> str:
    return f"{'–' if points is None else hundredths(points)} of {points_text(most)}"


def _question(sheet: Sheet, result: Result) -> list[Block]:
    verdict, why, reason, _ = result.judgement
    if result.answer and verdict in _JUDGED:
        own = _answer(sheet, result.answer, reason, verdict == "wrong")
    else:
        own = [together(text("There is none to show.", width=_HALF))]
    heads = _beside(together(text("Your answer", bold=True)), together(text("A right answer", bold=True)))
    right = _answer(sheet, sheet.solved, Reason(), False)
    first, *rest = [
        _beside(together(own[i : i + _MOST_PARTS]), together(right[i : i + _MOST_PARTS]))
        for i in range(0, max(len(own), len(right)), _MOST_PARTS)
    ]
    asked = text(statement(sheet.solved.graph(), sheet.exercise))
    return [*asked, _GAP, *text(f"{verdict.capitalize()}. {why}", bold=True), _GAP, together([heads, first]), *rest]


def _answer(sheet: Sheet, drawing: Drawing, reason: Reason, wrong: bool) -> list[Block]:
    """Half as wide as the page. A table's picture has the coloring that refutes the row, if there is one."""
    graph, question = drawing.graph(), sheet.exercise.question
    subtree = Subtree.of(graph, question) if question else None
    plain = Figure.of_task(drawing.colored(reason.witness or {}) if subtree else drawing)
    figure = replace(plain, marks=reason_marks(plain.sketch, reason, subtree))
    tree = tree_picture(graph, drawing.decomposition) if sheet.exercise.kind == "decompose" else None
    height = _PICTURE_WITH_TREE if tree else _PICTURE
    picture = pictures(figure, tree and replace(tree, faulty=frozenset(reason.bags)), [height], _HALF)
    return [picture, _GAP, *_table(drawing, subtree, reason.row if wrong else None)] if subtree else [picture]


def _table(drawing: Drawing, subtree: Subtree, mistaken: int | None) -> list[Block]:
    names = [shortened(vertex_name(subtree.graph, v), 12) for v in subtree.shared]
    widths: list[float] = [_NUMBER_COLUMN, *(_COLOR_COLUMN for _ in names)]
    widths.append(_HALF - sum(widths))
    blocks = [table_row(["Row", *names, "Answer"], widths, True)]
    for index, row in enumerate(drawing.about.exercise.rows if drawing.about.exercise else ()):
        number = f"{index + 1} ×" if index == mistaken else str(index + 1)
        cells = [number, *(str(color or "") for color in row.colors), shortened(answer_text(row), _MOST_ANSWER)]
        blocks.append(table_row(cells, widths, index == mistaken))
    return blocks


def _beside(left: Block, right: Block) -> Block:
    def paint(painter: QPainter) -> None:
        for block, shift in (left, 0), (right, _HALF + _GUTTER):
            if block.paint:
                painter.save()
                painter.translate(shift, 0)
                block.paint(painter)
                painter.restore()

    return Block(max(left.height, right.height), paint)
