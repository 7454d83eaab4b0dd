"""An assignment on paper: a sheet with each student's task, and one with its solution. No display is needed."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from PySide6.QtGui import QFontMetrics

from solver.core.errors import quoted
from solver.core.limits import Limits
from solver.core.words import counted, listed
from solver.drawings.exercise import ALGORITHMS, Question
from solver.drawings.subtree import Subtree
from solver.homework.key import Assignment, Sheet
from solver.homework.plan import Progress
from solver.homework.solution import solved_rows, why_no_fewer, why_no_narrower
from solver.proofs.words import Line, vertex_name
from wimp_gui.picture.export.flow import BODY, PAPER, TEXT_SIZE, Block, height_of, pages_of, table_row, text, together
from wimp_gui.picture.export.pages import Page, document
from wimp_gui.picture.export.render import require_fonts
from wimp_gui.picture.export.sheet_pictures import pictures, tree_picture
from wimp_gui.picture.geometry import shortened, text_width
from wimp_gui.picture.painting.brushes import font
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.marks import Marks, Sign
from wimp_gui.picture.painting.tree_figure import TreeFigure

_GAP = Block(12)
_BLANK_ROWS, _WRITTEN_ROW = 9, 28  # more rows than any table has, each high enough for handwriting
_ROOM_FOR_A_TREE = 400  # that a student draws
_LEAST_PICTURE = 380  # high, however much else there is to print
_SHARED_PAGE_PICTURE = 330  # high, so that two questions fit on a page
_COLOR_COLUMN = 44, 90  # its least and greatest width
_INDENT, _DEEPEST_INDENT = 14, 10
# For each step of the search for a proof, in about microseconds: shared by the class, but within these bounds for one.
_CLASS_WORK, _LEAST_WORK, _MOST_WORK = 2_000_000, 6_000, 300_000


class Printed(NamedTuple):
    tasks: bytes
    solutions: bytes
    handouts: list[bytes]  # each student's part of `tasks`


class _Room(NamedTuple):
    height: float  # that is left of the page
    shared: bool  # with other questions


def printed(assignment: Assignment, limits: Limits, progress: Progress) -> Printed:
    """It goes student by student, so that a graph is routed once for all three PDFs."""
    require_fonts()
    title, count = assignment.title, len(assignment.sheets)
    work = min(_MOST_WORK, max(_LEAST_WORK, _CLASS_WORK // (count * len(assignment.problems))))
    solutions_title, solution = f"{title}: solutions", partial(_solution, limits, work)
    tasks, solutions, handouts = [], [], []

    def told(students: Sequence[list[Page]], before: int) -> Iterator[Page]:
        for done, pages in enumerate(students, before + 1):
            limits.check()
            yield from pages
            progress(done, 3 * count)

    progress(0, 3 * count)
    for student in range(count):
        limits.check()
        tasks.append(_pages(assignment, student, title, _task))
        solutions.append(_pages(assignment, student, solutions_title, solution))
        handouts.append(document(title, PAPER, tasks[-1]))
        progress(student + 1, 3 * count)
    return Printed(
        document(title, PAPER, told(tasks, count)),
        document(solutions_title, PAPER, told(solutions, 2 * count)),
        handouts,
    )


def head_of(assignment: Assignment, student: int, title: str) -> list[Block]:
    number = assignment.person(student).id
    known_by = text(f"ID: {number}") if number else []
    return [*text(title), *text(assignment.sheets[student].student, 22, bold=True), *known_by, _GAP]


def foot_of(assignment: Assignment, student: int) -> str:
    return f"{student + 1}. {shortened(assignment.sheets[student].student, 40)}"


def unsplit(blocks: list[Block], room: float = BODY.height) -> list[Block]:
    """As one block, if they fit in the room."""
    return [together(blocks)] if height_of(blocks) <= room else blocks


def printing_notes(assignment: Assignment) -> list[str]:
    """Qt takes each letter from any installed font that has it, and otherwise prints a box and says nothing."""
    require_fonts()
    has = QFontMetrics(font(TEXT_SIZE)).inFontUcs4
    sheets = (sheet for problem in assignment.problems for sheet in problem.sheets)
    texts = (each for sheet in sheets for each in (assignment.title, sheet.student, *sheet.solved.vertices))
    lacking = [quoted(each) for each in dict.fromkeys(texts) if any(c.isalpha() and not has(ord(c)) for c in each)]
    note = f"No installed font has all the letters of {listed(lacking, 3)}, so the PDFs show boxes for them."
    return [note] if lacking else []


def _pages(assignment: Assignment, student: int, title: str, body: Callable[[Sheet, _Room], list[Block]]) -> list[Page]:
    blocks, several = head_of(assignment, student, title), len(assignment.problems) > 1
    room = BODY.height - height_of(blocks)
    for number, problem in enumerate(assignment.problems, 1):
        heading = text(f"Question {number}", 17, bold=True) if several else []
        question = [*heading, *body(problem.sheets[student], _Room(room - height_of(heading), several))]
        if height_of(question) > room:  # it is split, but not from its heading
            question = [together(question[:3]), *question[3:]] if several else question
        blocks += [*unsplit(question, room), _GAP, _GAP]
        room = BODY.height
    return list(pages_of(blocks, foot_of(assignment, student)))


def _around(
    above: list[Block], figure: Figure, tree: TreeFigure | None, below: list[Block], room: _Room, spare: float = 0
) -> list[Block]:
    """The pictures take what the rest leaves of the page, less the `spare` room for an answer."""
    most = max(_LEAST_PICTURE, room.height - height_of(above) - 2 * _GAP.height - 1)
    usual = max(_LEAST_PICTURE, most - height_of(below) - spare)
    heights = [_SHARED_PAGE_PICTURE, usual] if room.shared else [usual]
    if len(below) > 1 or spare:  # a proof, or room to draw, can go on over the page
        heights.append(most)
    blocks = [*above, _GAP, pictures(figure, tree, heights, last_resort=most), _GAP, *below]
    left = room.height - height_of(blocks) - 1
    return [*blocks, Block(max(0, min(spare, left)))]


def _solution(limits: Limits, work: int, sheet: Sheet, room: _Room) -> list[Block]:
    if question := sheet.exercise.question:
        return _solved_table(sheet, question, room)
    return _solved_graph(sheet, room, limits, work)


def _task(sheet: Sheet, room: _Room) -> list[Block]:
    """Made of the handout alone, so that it cannot give the answer away."""
    handout, (kind, question) = sheet.handout, (sheet.exercise.kind, sheet.exercise.question)
    figure, statement = Figure.of_task(handout), text(handout.about.note)
    if kind == "color":
        answer = text("Write each vertex’s color beside it, as a number.   Colors used: ________", bold=True)
        return _around(statement, figure, None, answer, room)
    if question is None:
        answer = text("Draw the bags and their tree below.   Width: ________", bold=True)
        return _around(statement, figure, None, answer, room, _ROOM_FOR_A_TREE)
    subtree = Subtree.of(handout.graph(), question)
    heads, widths = _columns(subtree, question)
    widths.append(BODY.width - sum(widths))
    blank = table_row([""] * len(widths), widths, least_height=_WRITTEN_ROW)
    caption = text(
        f"The table of bag {question.bag + 1} for {ALGORITHMS[question.algorithm]}. You may not need every row."
    )
    table = [*caption, Block(4), table_row(heads, widths, True), *[blank] * _BLANK_ROWS]
    return _around(
        [*statement, *_legend(question)], *_question_figures(figure, subtree, question), [together(table)], room
    )


def _solved_graph(sheet: Sheet, room: _Room, limits: Limits, work: int) -> list[Block]:
    solved, graph, tree = sheet.solved, sheet.solved.graph(), None
    if sheet.exercise.kind == "color":
        said = (
            f"A valid coloring with {counted(sheet.optimum, 'color')}. Each vertex has its color in a black badge, and "
            "its load below its name."
        )
        lines = why_no_fewer(graph, sheet.optimum, limits, work)
    else:
        said, tree = f"A tree decomposition of width {sheet.optimum}.", tree_picture(graph, solved.decomposition)
        lines = why_no_narrower(graph, sheet.optimum, limits)
    return _around(text(said), Figure.of_task(solved), tree, [block for line in lines for block in _set(line)], room)


def _solved_table(sheet: Sheet, question: Question, room: _Room) -> list[Block]:
    subtree = Subtree.of(sheet.solved.graph(), question)
    heads, widths = _columns(subtree, question)
    rest = BODY.width - sum(widths)
    widths += [0.36 * rest, 0.64 * rest]
    rows = [
        table_row([*map(str, row.colors), row.answer, row.witness], widths)
        for row in solved_rows(subtree, question.algorithm)
    ]
    said = (
        f"The table of bag {question.bag + 1} for {ALGORITHMS[question.algorithm]}, with {question.colors} colors. "
        "The rows may come in any order, and with the colors renamed."
    )
    table = [table_row([*heads, "Witness (vertex: color)"], widths, True), *rows]
    figures = _question_figures(Figure.of_task(sheet.solved), subtree, question)
    return _around([*text(said), *_legend(question)], *figures, unsplit(table), room)


def _set(line: Line) -> list[Block]:
    left = _INDENT * min(line.depth, _DEEPEST_INDENT)
    if line.kind == "reason":
        return text(line.text, TEXT_SIZE - 2, left=left + _INDENT)
    return [Block(4), *text(f"{line.label} {line.text}".lstrip(), bold=line.kind == "claim", left=left)]


def _question_figures(figure: Figure, subtree: Subtree, question: Question) -> tuple[Figure, TreeFigure]:
    marked = replace(figure, marks=Marks({Sign.GIVEN: set(subtree.shared)}))
    tree = tree_picture(subtree.graph, question.tree)
    assert tree
    return marked, replace(tree, current=question.bag)


def _legend(question: Question) -> list[Block]:
    bags = f"Bag {question.bag + 1} is gray, and the root is bag {question.tree.root + 1}."
    return text(f"The shared vertices are on a gray ground. {bags}")


def _columns(subtree: Subtree, question: Question) -> tuple[list[str], list[float]]:
    """The heads of the shared vertices and of the answer, and the widths of the former."""
    names = [shortened(vertex_name(subtree.graph, v), 40) for v in subtree.shared]
    answer = (
        "Colorable? yes or no" if question.algorithm == "indegree" else f"Least spends on ({', '.join(names)}), or no"
    )
    least, most = _COLOR_COLUMN
    return [*names, answer], [min(most, max(least, text_width(name, TEXT_SIZE) + 16)) for name in names]
