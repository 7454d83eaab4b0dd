import json

import pytest
from classes import assignment, document, zipped
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

from solver.homework.key import key_text
from solver.homework.marking.decisions import read_decisions
from wimp_gui.widgets.dialogs.mark_dialog import MarkDialog
from wimp_gui.widgets.dialogs.mark_forms import CreditDialog, TypingDialog


def handed_in(user, tmp_path, kind, spoil):
    """The first student is right, the second is wrong, and a third file is nobody's."""
    (tmp_path / "key.json").write_text(key_text(made := assignment(kind)), "utf-8")
    right, wrong = (document(sheet.solved) for sheet in made.sheets[:2])
    spoil(wrong)
    (tmp_path / "all.zip").write_bytes(zipped({"a.wimp": json.dumps(right), "<b>": json.dumps(wrong), "c.wimp": "{"}))
    user.command("mark")
    dialog = user.dialog(MarkDialog)
    dialog.key.insert(str(tmp_path))  # QTest aborts on typing a letter like Á, as in a user's name
    user.choosing(tmp_path / "all.zip")
    user.push("Zip File…", dialog)
    return dialog


def one_color(answer):
    for vertex in answer["vertices"]:
        vertex["color"] = 1


def lone_bags(answer):
    bags = [[vertex["id"] for vertex in answer["vertices"]]] * 2
    answer["decomposition"] = {"bags": [*bags, []], "edges": [[1, 3], [2, 3]]}


def second_row(answer):
    answer["task"]["rows"][1]["possible"] ^= True


def click_row(dialog, row):
    spot = dialog.table.visualItemRect(dialog.table.topLevelItem(row)).center()
    QTest.mouseClick(dialog.table.viewport(), Qt.MouseButton.LeftButton, pos=spot)


@pytest.mark.parametrize(
    ("kind", "spoil", "pointed_out"),
    [
        ("color", one_color, lambda view: view.picture.figure.marks.uncovered),
        ("decompose", lone_bags, lambda view: view.picture.tree.faulty),
        ("table", second_row, lambda view: "✗" in view.rows.verticalHeaderItem(1).text()),
    ],
)
def test_a_click_shows_the_answer_and_its_first_mistake(user, tmp_path, kind, spoil, pointed_out):
    dialog = handed_in(user, tmp_path, kind, spoil)
    user.wait(lambda: dialog.marks)
    assert dialog.status.text() == "4 students: 1 right, 1 wrong, 2 missing; 1 file of nobody."
    assert not pointed_out(dialog.answer)
    blank = dialog.answer.grab().toImage()
    header = dialog.table.header()
    for _ in "up", "down":
        QTest.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(header.sectionPosition(1) + 20, 5))
    click_row(dialog, 0)
    assert dialog.answer.why.text() == dialog.marks[1].why
    assert pointed_out(dialog.answer)
    assert dialog.answer.grab().toImage() != blank
    click_row(dialog, 4)
    assert dialog.answer.picture.figure is None
    user.choosing(tmp_path / "marks.csv")
    dialog.saving.actions()[0].trigger()
    assert "Student 2,<b>,wrong" in (tmp_path / "marks.csv").read_text("utf-8")
    user.push("Close", dialog)


def test_marking_can_be_stopped_and_no_stale_marks_stay(user, tmp_path):
    dialog = handed_in(user, tmp_path, "color", one_color)
    QTest.keyClick(dialog, Qt.Key.Key_Escape)
    assert dialog.isVisible() and "stopped" in dialog.status.text()
    user.push("Mark", dialog)
    user.wait(lambda: dialog.marks)
    QTest.keyClicks(dialog.answers, "x")
    assert not dialog.marks and not dialog.table.topLevelItemCount()
    QTest.keyClick(dialog.answers, Qt.Key.Key_Return)
    user.wait(lambda: "all.zipx: it cannot be read" in dialog.status.text())
    user.push("Close", dialog)


def test_points_comments_and_typed_answers_survive_marking_again(user, tmp_path):
    dialog = handed_in(user, tmp_path, "color", one_color)
    user.wait(lambda: dialog.marks)
    click_row(dialog, 1)
    QTest.keyClicks(dialog.editor.points, "0.75")
    QTest.keyClick(dialog.editor.points, Qt.Key.Key_Return)
    QTest.keyClicks(dialog.editor.comment, "Close")
    click_row(dialog, 2)
    user.push("Type Answers…", dialog)
    typing = dialog.findChild(TypingDialog)
    colors = " ".join(f"{name}={vertex.color}" for name, vertex in assignment().sheets[2].solved.vertices.items())
    typing.lines.setPlainText(f"Nobody: a\nStudent 3: {colors}")
    typing.accept()
    assert typing.lines.toPlainText() == "Nobody: a" and "no student" in typing.faults.text()
    typing.lines.clear()
    typing.accept()
    user.push("Partial Credit…", dialog)
    (credit := dialog.findChild(CreditDialog)).near.setValue(25)
    credit.accept()
    user.push("Mark", dialog)
    user.wait(lambda: dialog.marks)
    assert [(mark.points, mark.comment) for mark in dialog.marks[:4]] == [(1, ""), (0.75, "Close"), (1, ""), (0, "")]
    assert read_decisions(tmp_path).rule.near == 0.25
    user.push("Close", dialog)


def test_each_student_gets_a_pdf(user, tmp_path, monkeypatch):
    dialog = handed_in(user, tmp_path, "color", one_color)
    user.wait(lambda: dialog.marks)
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(tmp_path / "back"))
    dialog.saving.actions()[2].trigger()
    user.wait(lambda: dialog.status.text() == "Wrote 4 PDFs to back.")
    assert (tmp_path / "back" / "Student 2.pdf").read_bytes().startswith(b"%PDF")
    dialog.saving.actions()[1].trigger()
    assert "no roster" in dialog.status.text()
    user.push("Close", dialog)
