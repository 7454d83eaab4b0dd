import io
from dataclasses import replace
from functools import cache
from unittest.mock import patch

import pytest
from pypdf import PdfReader

from solver.core.limits import LimitReached, Limits
from solver.drawings.generators import generate
from solver.drawings.subtree import Subtree
from solver.homework import assigning, solution
from solver.homework.assigning import Plan, assign
from solver.proofs.find import Finding
from wimp_gui.picture.export.sheets import printing_notes, solutions_pdf, tasks_pdf
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.routing.legible import readable

pytestmark = pytest.mark.usefixtures("qapp")

STUDENTS = "Þóra <b>&amp;</b>", "Иван Ω"


@cache
def assignment(kind, students=STUDENTS, **choices):
    plan = Plan(source="random", parameters={"n": "8", "arcs": "14"}, students=students, seed=3, kind=kind, **choices)
    with patch.object(assigning, "_HOPEFUL_DRAWS", (0, 0)):  # any task will do
        return assign(plan, readable, Limits()).assignment


def pages(make, made):
    read = PdfReader(io.BytesIO(make(made, Limits(), lambda done, total: None))).pages
    assert all(page.mediabox.height > page.mediabox.width for page in read)
    return [" ".join(page.extract_text().split()) for page in read]


@pytest.mark.parametrize(("kind", "said"), [("color", "too few"), ("decompose", "width below"), ("table", "Witness")])
def test_each_student_has_a_sheet_and_only_the_solution_has_the_answer(kind, said):
    made = assignment(kind)
    tasks, solutions = pages(tasks_pdf, made), " ".join(pages(solutions_pdf, made))
    for student, task in zip(STUDENTS, tasks, strict=True):
        assert student in task
        assert student in solutions
        assert said not in task
    assert solutions.count(said) == len(STUDENTS)
    blanked = made._replace(sheets=[sheet._replace(optimum=0, solved=sheet.handout) for sheet in made.sheets])
    assert pages(tasks_pdf, blanked) == tasks


def test_long_text_flows_over_pages_and_none_is_lost():
    words = [f"w{number}x" for number in range(1500)]
    found = pages(tasks_pdf, assignment("color", STUDENTS[:1], note=" ".join(words)))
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
    assert all("found no proof to read" in page for page in pages(solutions_pdf, assignment("color")))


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
    solutions_pdf(made, Limits(), lambda *counts: told.append(counts))
    assert told == [(0, 2), (1, 2), (2, 2)]
    with pytest.raises(LimitReached):
        solutions_pdf(made, Limits(0), lambda *_: None)


def test_a_letter_that_no_font_has_is_pointed_out():
    assert printing_notes(assignment("color")) == []
    assert "boxes" in printing_notes(assignment("color", ("\U00030123",)))[0]


def test_a_remembered_figure_is_the_same_as_a_new_one():
    drawing = assignment("color").sheets[0].solved
    pair, arc = next(iter(drawing.arcs.items()))
    for each in drawing, replace(drawing, arcs=drawing.arcs | {pair: arc._replace(bend=0.4)}):
        assert Figure.of_task(each).shapes.lines == Figure.of(each).shapes.lines
