"""A student moves between the questions of a handout."""

import json
from dataclasses import replace

import pytest
from driver import LEFT
from PySide6.QtTest import QTest

from solver.core.limits import Limits
from solver.drawings.drawing import About
from solver.drawings.exercise import Exercise
from solver.formats import read_file, wimp
from solver.homework.posing import practice_question, unanswered
from solver.homework.questions import joined, parted
from wimp_gui.assets import examples
from wimp_gui.model.view.overlay import Right


@pytest.fixture
def handout(tmp_path):
    def question(number, word, kind):
        drawing = read_file(next(path for path in examples() if word in path.stem)).drawing
        asked = practice_question(drawing.graph(), "indegree", Limits()) if kind == "table" else None
        exercise = Exercise(kind, False, f"ticket{number}", "Ann", asked)
        return unanswered(replace(drawing, about=About(f"Question {number}", "", True, exercise=exercise)))

    questions = [question(1, "exercise", "color"), question(2, "exercise", "decompose"), question(3, "strip", "table")]
    (path := tmp_path / "Ann.wimp").write_text(wimp.write(joined(questions)), "utf-8")
    return path


def shown(user):
    buttons = user.window.question_bar.buttons
    assert [each.isChecked() for each in buttons].count(True) == 1
    return next(i for i, each in enumerate(buttons, 1) if each.isChecked()), "".join(b.text()[0] for b in buttons)


def choose(user, number):
    QTest.mouseClick(user.window.question_bar.buttons[number - 1], LEFT)
    user.settle()
    QTest.qWait(30)


def test_every_answer_is_kept_and_saved(user, handout):
    assert not user.window.question_bar.isVisible()
    user.open(handout)
    assert shown(user) == (1, "○○○")
    user.press("Ctrl+A", "1", "Ctrl+PgDown")
    user.settle()
    QTest.qWait(30)
    assert shown(user) == (2, "●○○")
    for name in list(user.sketch.key_of):
        user.click(name)
    assert shown(user) == (2, "●●○")
    choose(user, 3)
    assert user.canvas.fitted and not user.workspace.allows(Right.EDIT)
    user.type_in_cell("answer", 0, len(user.workspace.attempt.subtree.shared), "y")
    user.press("Ctrl+PgUp")
    assert shown(user) == (2, "●●●")
    assert user.window.recovery.write().result()
    assert parted(read_file(user.window.recovery.copy).drawing)[2].about.exercise.rows
    user.press("Ctrl+S")
    assert not user.document.modified
    color, tree, table = parted(read_file(handout).drawing)
    assert all(color.colors()) and tree.decomposition and table.about.exercise.rows


def test_undo_and_redo_pass_through_the_questions(user, handout):
    user.open(handout)
    user.press("Ctrl+PgDown")
    assert not user.document.modified and not user.window.isWindowModified()
    user.press("Ctrl+PgUp")
    first = user.sketch.drawing()
    user.press("Ctrl+A", "1")
    assert user.window.isWindowModified()
    choose(user, 3)
    user.press("Ctrl+Z")
    assert shown(user) == (1, "●○○")
    user.press("Ctrl+Z")
    assert user.sketch.drawing() == first and not user.document.modified
    user.press("Ctrl+Y", "Ctrl+Y")
    assert shown(user) == (3, "●○○") and user.document.modified


def test_a_damaged_question_gives_a_notice(user, handout):
    document = json.loads(handout.read_text("utf-8"))
    document["questions"][1] = {"format": "nonsense"}
    handout.write_text(json.dumps(document), "utf-8")
    user.open(handout)
    choose(user, 2)
    assert "question 2" in user.notices
    assert shown(user) == (1, "○○○") and not user.document.modified
