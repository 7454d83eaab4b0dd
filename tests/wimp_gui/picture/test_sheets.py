import io
from dataclasses import replace
from fractions import Fraction
from functools import cache
from unittest.mock import patch

import pytest
from pypdf import PdfReader

from solver.core.limits import LimitReached, Limits
from solver.drawings.generators import generate
from solver.drawings.subtree import Subtree
from solver.homework import pool, solution
from solver.homework.assigning import assign
from solver.homework.judgement import Judgement
from solver.homework.judging import judge
from solver.homework.key import Problem
from solver.homework.people import Person
from solver.homework.plan import Plan
from solver.proofs.find import Finding
from wimp_gui.picture.export.feedback import Result, feedback_pdf
from wimp_gui.picture.export.sheets import printed, printing_notes
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.routing.legible import readable
from wimp_gui.work.homework import write_assignment

pytestmark = pytest.mark.usefixtures("qapp")

STUDENTS = "Þóra <b>&amp;</b>", "Иван Ω"


@cache
def assignment(kind, students=STUDENTS, **choices):
    plan = Plan(source="random", parameters={"n": "8", "arcs": "14"}, students=students, seed=3, kind=kind, **choices)
    with patch.object(pool, "_HOPEFUL_DRAWS", (0, 0)):  # any task will do
        return assign(plan, readable, Limits()).assignment


def three_questions():
    made = [assignment(kind) for kind in ("color", "decompose", "table")]
    problems = [Problem(each.sheets, Fraction(points)) for points, each in enumerate(made, 1)]
    return made[0]._replace(problems=problems, people=[Person(name, f"s00{i}") for i, name in enumerate(STUDENTS)])


def pages(part, made):
    return texts(getattr(printed(made, Limits(), lambda done, total: None), part))


def texts(pdf):
    read = PdfReader(io.BytesIO(pdf)).pages
    assert all(page.mediabox.height > page.mediabox.width for page in read)
    return [" ".join(page.extract_text().split()) for page in read]


@pytest.mark.parametrize(("kind", "said"), [("color", "too few"), ("decompose", "width below"), ("table", "Witness")])
def test_each_student_has_a_sheet_and_only_the_solution_has_the_answer(kind, said):
    made = assignment(kind)
    tasks, solutions = pages("tasks", made), " ".join(pages("solutions", made))
    for student, task in zip(STUDENTS, tasks, strict=True):
        assert student in task
        assert student in solutions
        assert said not in task
    assert solutions.count(said) == len(STUDENTS)
    blanked = made._replace(problems=[Problem([sheet._replace(solved=sheet.handout) for sheet in made.sheets])])
    with patch("wimp_gui.picture.export.sheets._solution", return_value=[]):
        assert pages("tasks", blanked) == tasks


def test_several_questions_make_one_sheet_and_each_student_gets_their_own(tmp_path):
    made = three_questions()
    for again in False, True:
        write_assignment(tmp_path, made, Limits(), lambda *_: None, again)
    own = [texts((tmp_path / "handout-pdf" / sheet.file).with_suffix(".pdf").read_bytes()) for sheet in made.sheets]
    assert own[0] + own[1] == texts((tmp_path / "tasks.pdf").read_bytes())
    assert " ".join(own[0]).count("ID: s000") == 1
    assert STUDENTS[1] not in " ".join(own[0])
    for heading, end in (1, "Colors used"), (2, "Width:"), (3, "Fill in the table"):
        assert any(f"Question {heading}" in page and end in page for page in own[0])
    assert "every row" in own[0][-1]  # the blank table goes to a further page if the pictures need the room
    assert len(list((tmp_path / "earlier-1" / "handout-pdf").iterdir())) == 2


def test_feedback_has_the_points_the_comment_and_the_mistakes():
    made = three_questions()
    color, tree, table = (problem.sheets[0].solved for problem in made.problems)
    exercise = table.about.exercise
    rows = (exercise.rows[0]._replace(possible=not exercise.rows[0].possible, spends=()), *exercise.rows[1:])
    answers = [
        color.colored(dict.fromkeys(color.vertices, 1)),
        replace(tree, decomposition=None),
        replace(table, about=table.about._replace(exercise=exercise._replace(rows=rows))),
    ]
    results = [Result(each, judge(each, None), Fraction(1, 2)) for each in answers]
    said = " ".join(texts(feedback_pdf(made, 0, results, "See <b>me", Limits())))
    for words in "Total: 1.5 of 6 points", "Question 2: 0.5 of 2", "See <b>me", "overloaded", "no bags", "1 ×":
        assert words in said
    missing = [Result(None, Judgement("missing", "No file."), None)] * 3
    said = " ".join(texts(feedback_pdf(made, 1, missing, "", Limits())))
    assert said.count("none to show") == said.count("A right answer") == 3


def test_long_text_flows_over_pages_and_none_is_lost():
    words = [f"w{number}x" for number in range(1500)]
    found = pages("tasks", assignment("color", STUDENTS[:1], note=" ".join(words)))
    assert len(found) > 2
    assert all(f"page {number} of {len(found)}" in page for number, page in enumerate(found, 1))
    assert all(word in " ".join(found) for word in words)


def test_every_row_has_a_witness_for_each_spend():
    sheet = assignment("table").sheets[0]
    subtree = Subtree.of(sheet.solved.graph(), sheet.exercise.question)
    for row, solved in zip(sheet.exercise.rows, solution.solved_rows(subtree, "precision"), strict=True):
        assert (solved.answer == "no") == (not row.possible)
        for spend, line in zip(row.spends, solved.witness.splitlines()):
            coloring = subtree.painted(row.colors, [int(part.split(": ")[1]) for part in line.split(", ")])
            assert (coloring, spend) in subtree.ways(row.colors)


def test_without_a_proof_it_says_so(monkeypatch):
    monkeypatch.setattr(solution, "find_proof", lambda *_, **__: Finding(1, None, "too long", True))
    assert all("found no proof to read" in page for page in pages("solutions", assignment("color")))


@pytest.mark.parametrize(
    ("family", "sizes", "width", "said"),
    [
        ("cycle", {"n": "6"}, 2, "form a cycle"),
        ("tournament", {"n": "5"}, 4, "Any two"),
        ("grid", {"rows": "3", "columns": "3"}, 3, "Group 4"),
        ("grid", {"rows": "6", "columns": "6"}, 6, "exact search"),  # every planar minor has a degree below 6
    ],
)
def test_the_lower_bound_takes_the_simplest_argument(family, sizes, width, said):
    lines = solution.why_no_narrower(generate(family, sizes, 1).graph(), width, Limits())
    assert any(said in line.label + line.text for line in lines)


def test_progress_is_told_and_a_limit_is_heard():
    made, told = assignment("color"), []
    printed(made, Limits(), lambda *counts: told.append(counts))
    assert told == [(done, 6) for done in range(7)]
    with pytest.raises(LimitReached):
        printed(made, Limits(0), lambda *_: None)


def test_a_letter_that_no_font_has_is_pointed_out():
    assert printing_notes(assignment("color")) == []
    assert "boxes" in printing_notes(assignment("color", ("\U00030123",)))[0]


def test_a_remembered_figure_is_the_same_as_a_new_one():
    drawing = assignment("color").sheets[0].solved
    pair, arc = next(iter(drawing.arcs.items()))
    for each in drawing, replace(drawing, arcs=drawing.arcs | {pair: arc._replace(bend=0.4)}):
        assert Figure.of_task(each).shapes.lines == Figure.of(each).shapes.lines
