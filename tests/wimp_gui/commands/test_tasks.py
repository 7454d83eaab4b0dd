"""A student does the three tasks, from a handout and in practice."""

from dataclasses import replace
from fractions import Fraction

import pytest
from driver import SHIFT
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel

from solver.core.errors import InputError
from solver.core.limits import Limits
from solver.drawings.drawing import About
from solver.drawings.exercise import Exercise, Row
from solver.formats import read_file, wimp
from solver.formats.task import fingerprint
from solver.homework.judging import judge
from solver.homework.posing import practice_question, unanswered
from solver.homework.tables import right_rows
from wimp_gui.assets import examples
from wimp_gui.model.document.sketch import Patch
from wimp_gui.model.row_text import answer_text, with_answer
from wimp_gui.model.view.describe import describe_vertex
from wimp_gui.model.view.overlay import Right
from wimp_gui.picture.painting.marks import Sign


@pytest.fixture
def hand_out(user, tmp_path):
    def open_handout(word, kind, algorithm=None, feedback=True):
        drawing = read_file(next(path for path in examples() if word in path.stem)).drawing
        question = algorithm and practice_question(drawing.graph(), algorithm, Limits())
        about = About("Homework", "Due soon.", True, exercise=Exercise(kind, feedback, "ticket", "<b>1", question))
        path = tmp_path / f"{kind}.wimp"
        path.write_text(wimp.write(unanswered(replace(drawing, about=about))), "utf-8")
        user.open(path)
        user.settle()
        QTest.qWait(20)
        return path

    return open_handout


def said(user):
    return user.window.task_bar.sentence.text()


def type_keys(text):
    for character in text:
        QTest.keyClicks(QApplication.focusWidget(), character)


def type_row(user, row):
    type_keys("".join(map(str, row.colors)))
    if row.spends:
        type_keys(answer_text(row))
        user.press("Return")
    else:
        type_keys(answer_text(row)[0])


def alarms(user):
    return [
        each
        for each in user.window.findChildren(QLabel)
        if each.isVisible() and each.property("mood") in ("good", "bad")
    ]


def test_coloring_is_judged_at_once(user, hand_out):
    hand_out("valid", "color")
    assert not any(map(user.window.docks.is_open, ("tree", "vertices", "answer")))
    assert user.window.note_bar.note.text().startswith("Color the graph") and not alarms(user)
    user.paint(a=1, b=1, c=1, d=1, e=1)
    assert user.verdict == "There is a mistake" and "is overloaded" in said(user) and user.stage.loads.overloaded
    user.paint(b=2, c=3, d=4)
    user.paint(e=5)
    assert user.verdict == "Valid, but not optimal"
    user.paint(**user.workspace.analysis.best.coloring)
    assert user.verdict == "Right"
    user.choosing("")
    with user.answering("Discard"):
        user.press("Ctrl+N")
    assert user.window.docks.is_open("tree") and not user.window.task_bar.isVisible()


def test_nothing_alters_the_graph_or_leaves_a_handout(user, hand_out):
    path = hand_out("valid", "color")
    before, place = user.sketch.drawing(), user.at("a")
    user.double_click(place + 90 + 70j)
    assert "locked" in user.notices
    user.double_click("a")
    user.double_click(("a", "b") if ("a", "b") in before.arcs else ("b", "a"))
    assert not user.editor.asking
    QGuiApplication.clipboard().setText("x y 0.5")
    user.workspace.notices.clear("lock")
    user.press("Ctrl+A", "Del")
    assert "locked" in user.notices
    user.press("Ctrl+X", "Ctrl+V", "Ctrl+D", "V", "R", "T", "U", "W", "Ctrl+P", "H", "F5")
    for panel, column in ("vertices", 0), ("arcs", 2):
        user.type_in_cell(panel, 0, column, "0.123")
        user.press("Return")
        QTest.qWait(1)
    user.panel("arcs").as_matrix.setChecked(True)
    user.type_in_cell("arcs", 0, 4, "0.123")
    user.press("Return")
    user.workspace.notices.clear("lock")
    user.window.files.open(path.with_suffix(".td"))
    assert "locked" in user.notices
    user.document.edit("Leave", Patch(about=About()))
    assert user.sketch.drawing() == before and not user.document.modified and "handed out" in user.notices
    assert not any(user.window.commands[name].isEnabled() for name in ("zero-arcs", "task-none", "hint", "load-tree"))
    user.canvas.setFocus()
    user.press("Esc")
    user.drag("a", place + 40j, SHIFT)
    user.press("L", "B")
    assert user.at("a") != place and user.sketch.drawing().arcs != before.arcs
    assert fingerprint(user.sketch.drawing()) == fingerprint(before)


def test_a_decomposition_is_unfinished_before_it_is_wrong(user, hand_out):
    hand_out("valid", "decompose")
    builder, key = user.workspace.builder, user.sketch.key_of
    assert user.workspace.builder.on and user.stage.bags.layout is None
    for name in "abcd":
        builder.put([key[name]], None)
    assert user.verdict == "4 bags" and not alarms(user) and not user.stage.figure().marks.uncovered
    builder.put([key["e"]], None)
    assert user.verdict == "There is a mistake" and user.stage.figure().marks.uncovered
    user.command("clear-tree")
    builder.put(key.values(), None)
    assert user.verdict == "Valid, but not optimal" and user.stage.tree_figure().faulty == {0}
    user.command("clear-tree")
    for name in "eacb":
        user.click(name)
    user.workspace.selection.set([key["d"]])
    user.press("Return")
    assert user.verdict == "Right"


@pytest.mark.parametrize("algorithm", ["indegree", "precision"])
def test_a_table_is_typed_saved_and_undone(user, hand_out, algorithm):
    path = hand_out("strip", "table", algorithm)
    subtree, attempt = user.workspace.attempt.subtree, user.workspace.attempt
    assert len(user.stage.figure().marks.bearing(Sign.GIVEN)) == len(subtree.shared)
    rows = right_rows(subtree, algorithm)
    possible = next(row for row in rows if row.possible)
    type_keys("9")
    assert not attempt.rows and "are 1 to" in user.panel("answer").help.text()
    type_row(user, Row(possible.colors, False))
    assert user.verdict == "There is a mistake" and "can be colored" in said(user)
    assert user.stage.loads.uncolored == len(subtree.graph) - len(subtree.shared) - len(subtree.inner)
    user.press("Del")
    user.panel("answer").view.go(0, 0)
    for row in rows:
        type_row(user, row)
    assert attempt.rows == rows and user.verdict == "Right" and not any(user.colors().values())
    user.press("Ctrl+S")
    assert judge(read_file(path).drawing, None).verdict == "right" and not user.notices
    user.press("Ctrl+Z")
    assert "answered" in user.verdict and not alarms(user)


def test_a_bad_spend_stays_in_its_cell_and_a_typed_one_is_recovered(user, hand_out):
    hand_out("strip", "table", "precision")
    size = len(user.workspace.attempt.subtree.shared)
    type_keys("1" * size + "0.5 " * (size - 1) + "x")
    user.press("Return")
    assert "'x' is not a number" in user.panel("answer").help.text()
    user.press("Backspace")
    type_keys("1/3")
    assert user.window.editors.as_typed().about.exercise.rows[0].spends[0][-1] == Fraction(1, 3)
    assert user.workspace.attempt.rows[0].possible is None


def test_a_row_is_taken_from_colors_tried_on_the_canvas(user, hand_out):
    hand_out("strip", "table", "precision")
    shared = user.names(user.stage.figure().marks.bearing(Sign.GIVEN))
    user.push("From Canvas")
    assert "First color" in user.panel("answer").help.text()
    for color in 7, 2:
        user.paint(**dict.fromkeys(shared, color))
        user.push("From Canvas")
        assert user.workspace.attempt.rows == (Row((1,) * len(shared)),)


def test_without_feedback_nothing_tells(user, hand_out):
    hand_out("valid", "color", feedback=False)
    user.paint(a=1, b=1, c=1, d=1, e=1)
    figure = user.stage.figure()
    assert user.verdict == "1 color" and not (alarms(user) or figure.loads.load or figure.loads.overloaded)
    assert describe_vertex(figure, user.sketch.key_of["a"]) == "a: color 1" and user.stage.bags.layout is None
    user.press("Ctrl+S")

    hand_out("valid", "decompose", feedback=False)
    for key in user.sketch.vertices:
        user.workspace.builder.put([key], None)
    tree, marks = user.stage.tree_figure(), user.stage.figure().marks
    assert not (alarms(user) or tree.faulty or tree.judged or marks.uncovered or marks.legend)
    assert user.window.docks.tree.width_label.text() == "width 0"
    assert not user.window.commands["tree-from-wimps"].isEnabled()
    user.press("Ctrl+S")

    hand_out("strip", "table", "indegree", feedback=False)
    subtree, view = user.workspace.attempt.subtree, user.panel("answer").view
    row = next(row for row in right_rows(subtree, "indegree") if row.possible)
    type_row(user, Row(row.colors, False))
    assert view.currentIndex().row() == 1
    user.press("Up")
    assert not alarms(user) and user.stage.loads.uncolored == len(subtree.graph) - len(subtree.shared)


def test_practice_offers_each_task_and_gives_back_what_it_put_aside(user):
    user.example("strip")
    user.workspace.paint_best()
    user.workspace.builder.start_from_wimps()
    before = user.sketch.drawing()
    user.command("task-decompose")
    assert user.verdict == "0 bags" and not user.workspace.allows(Right.EDIT)
    user.command("task-precision")
    user.wait(lambda: user.workspace.attempt.given)
    first = user.workspace.attempt.posed
    assert not any(user.window.commands[name].isEnabled() for name in ("edges", "add-vertex", "build-tree", "hint"))
    user.command("task-another")
    user.wait(lambda: user.workspace.attempt.posed != first)
    user.command("task-color")
    assert user.window.commands["hint"].isEnabled() and not user.window.docks.is_open("answer")
    user.press("Ctrl+P")
    assert user.sketch.drawing() == before and user.window.docks.is_open("vertices")
    user.press("Ctrl+Z", "Ctrl+Z")
    assert user.workspace.attempt.given and user.window.docks.is_open("answer")


@pytest.mark.parametrize("text", ["0.5 0; 0 1/3", "(0.5, 0) (0, 1 / 3)", "0,5 0;0 1/3;", "50 %, 0; 0,1/3"])
def test_spends_are_typed_as_weights_are(text):
    assert with_answer(Row((1, 2)), text, "precision").spends == ((Fraction(1, 2), 0), (0, Fraction(1, 3)))


@pytest.mark.parametrize("text", ["0.5", "0 0 0", "0 -1", "0 2", "yes", "()", "1/0 0"])
def test_what_is_no_spend_is_refused(text):
    with pytest.raises(InputError):
        with_answer(Row((1, 2)), text, "precision")
