"""An assignment on paper: a sheet with each student's task, and one with its solution. No display is needed."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from PySide6.QtGui import QFontMetrics

from solver.core.errors import quoted
from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.core.words import counted, listed
from solver.decomposition.own import OwnTree, check
from solver.drawings.exercise import ALGORITHMS, Question
from solver.drawings.subtree import Subtree
from solver.homework.assigning import Progress
from solver.homework.key import Assignment, Sheet
from solver.homework.solution import solved_rows, why_no_fewer, why_no_narrower
from solver.proofs.words import Line, vertex_name
from wimp_gui.picture.export.flow import BODY, PAPER, TEXT_SIZE, Block, height_of, pages_of, table_row, text, together
from wimp_gui.picture.export.pages import Page, document
from wimp_gui.picture.export.render import require_fonts
from wimp_gui.picture.export.sheet_pictures import pictures
from wimp_gui.picture.geometry import shortened, text_width
from wimp_gui.picture.painting.brushes import font
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.marks import Marks, Sign
from wimp_gui.picture.painting.tree_figure import EXPORTED_CHIP_ROOM, TreeFigure, TreeLayout

_GAP = Block(12)
_BLANK_ROWS, _WRITTEN_ROW = 9, 32  # more rows than any table has, each high enough for handwriting
_ROOM_FOR_A_TREE = 400  # that a student draws
_LEAST_PICTURE = 380  # high, however much else there is to print
_COLOR_COLUMN = 44, 90  # its least and greatest width
_INDENT, _DEEPEST_INDENT = 14, 10
# For each step of the search for a proof, in about microseconds: shared by the class, but within these bounds for one.
_CLASS_WORK, _LEAST_WORK, _MOST_WORK = 2_000_000, 6_000, 300_000


def tasks_pdf(assignment: Assignment, limits: Limits, progress: Progress) -> bytes:
    return _pdf(assignment.title, assignment.sheets, _task, limits, progress)


def solutions_pdf(assignment: Assignment, limits: Limits, progress: Progress) -> bytes:
    work = min(_MOST_WORK, max(_LEAST_WORK, _CLASS_WORK // len(assignment.sheets)))

    def solution(sheet: Sheet, room: float) -> list[Block]:
        if question := sheet.exercise.question:
            return _solved_table(sheet, question, room)
        return _solved_graph(sheet, room, limits, work)

    return _pdf(f"{assignment.title}: solutions", assignment.sheets, solution, limits, progress)


def printing_notes(assignment: Assignment) -> list[str]:
    """Qt takes each letter from any installed font that has it, and otherwise prints a box and says nothing."""
    require_fonts()
    has = QFontMetrics(font(TEXT_SIZE)).inFontUcs4
    texts = (each for sheet in assignment.sheets for each in (assignment.title, sheet.student, *sheet.solved.vertices))
    lacking = [quoted(each) for each in dict.fromkeys(texts) if any(c.isalpha() and not has(ord(c)) for c in each)]
    note = f"No installed font has all the letters of {listed(lacking, 3)}, so the PDFs show boxes for them."
    return [note] if lacking else []


def _pdf(
    title: str,
    sheets: Sequence[Sheet],
    body: Callable[[Sheet, float], list[Block]],
    limits: Limits,
    progress: Progress,
) -> bytes:
    """`body` is told how much of the first page is left."""

    def pages() -> Iterator[Page]:
        progress(0, len(sheets))
        for number, sheet in enumerate(sheets, 1):
            limits.check()
            head = [*text(title), *text(sheet.student, 22, bold=True), _GAP]
            foot = f"{number}. {shortened(sheet.student, 40)}"
            yield from pages_of([*head, *body(sheet, BODY.height - height_of(head))], foot)
            progress(number, len(sheets))

    return document(title, PAPER, pages())


def _around(
    above: list[Block], figure: Figure, tree: TreeFigure | None, below: list[Block], room: float, spare: float = 0
) -> list[Block]:
    """The pictures take what the rest leaves of the page, less the `spare` room for an answer."""
    most = max(_LEAST_PICTURE, room - height_of(above) - 2 * _GAP.height - 1)
    usual = max(_LEAST_PICTURE, most - height_of(below) - spare)
    return [*above, _GAP, pictures(figure, tree, usual, most), _GAP, *below]


def _task(sheet: Sheet, room: float) -> list[Block]:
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
    table = [*text("You may not need every row."), Block(4), table_row(heads, widths, True), *[blank] * _BLANK_ROWS]
    return _around(
        [*statement, *_legend(question)], *_question_figures(figure, subtree, question), [together(table)], room
    )


def _solved_graph(sheet: Sheet, room: float, limits: Limits, work: int) -> list[Block]:
    solved, graph, tree = sheet.solved, sheet.solved.graph(), None
    if sheet.exercise.kind == "color":
        said = (
            f"A valid coloring with {counted(sheet.optimum, 'color')}. Each vertex has its color in a black badge, and "
            "its load below its name."
        )
        lines = why_no_fewer(graph, sheet.optimum, limits, work)
    else:
        assert solved.decomposition
        said, tree = f"A tree decomposition of width {sheet.optimum}.", _tree(graph, solved.decomposition)
        lines = why_no_narrower(graph, sheet.optimum, limits)
    return _around(text(said), Figure.of_task(solved), tree, [block for line in lines for block in _set(line)], room)


def _solved_table(sheet: Sheet, question: Question, room: float) -> list[Block]:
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
    if height_of(table) <= BODY.height:
        table = [together(table)]
    figures = _question_figures(Figure.of_task(sheet.solved), subtree, question)
    return _around([*text(said), *_legend(question)], *figures, table, room)


def _set(line: Line) -> list[Block]:
    left = _INDENT * min(line.depth, _DEEPEST_INDENT)
    if line.kind == "reason":
        return text(line.text, TEXT_SIZE - 2, left=left + _INDENT)
    return [Block(4), *text(f"{line.label} {line.text}".lstrip(), bold=line.kind == "claim", left=left)]


def _tree(graph: Graph, own: OwnTree[str]) -> TreeFigure:
    checked = check(own, graph, graph.names)
    assert checked
    return TreeFigure(TreeLayout(checked.tree, range(len(graph)), graph.names, EXPORTED_CHIP_ROOM), {}, large=True)


def _question_figures(figure: Figure, subtree: Subtree, question: Question) -> tuple[Figure, TreeFigure]:
    marked = replace(figure, marks=Marks({Sign.GIVEN: set(subtree.shared)}))
    return marked, replace(_tree(subtree.graph, question.tree), current=question.bag)


def _legend(question: Question) -> list[Block]:
    bags = f"Bag {question.bag + 1} is gray, and the root is bag {question.tree.root + 1}."
    return text(f"The shared vertices are on gray squares. {bags}")


def _columns(subtree: Subtree, question: Question) -> tuple[list[str], list[float]]:
    """The heads of the shared vertices and of the answer, and the widths of the former."""
    names = [shortened(vertex_name(subtree.graph, v), 40) for v in subtree.shared]
    answer = (
        "Colorable? yes or no" if question.algorithm == "indegree" else f"Least spends on ({', '.join(names)}), or no"
    )
    least, most = _COLOR_COLUMN
    return [*names, answer], [min(most, max(least, text_width(name, TEXT_SIZE) + 16)) for name in names]
