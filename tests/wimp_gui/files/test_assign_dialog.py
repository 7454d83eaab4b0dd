from pathlib import Path

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QDesktopServices
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from solver.homework.key import read_key
from wimp_gui.widgets.dialogs.assign_dialog import AssignDialog


def retype(field, text):
    field.setFocus()
    field.selectAll()
    if isinstance(text, Path):  # QTest aborts on typing a letter like Á, as in a user's name
        field.insert(str(text))
    else:
        QTest.keyClicks(field, str(text))


def names(dialog):
    return [dialog.students.item(i).text() for i in range(dialog.students.count())]


@pytest.fixture
def dialog(user, tmp_path):
    user.example("strip")
    user.command("assign")
    dialog = user.dialog(AssignDialog)
    retype(dialog.form.seed, 7)
    retype(dialog.form.count, 3)
    retype(dialog.target, tmp_path / "out")
    return dialog


def test_what_was_previewed_is_written_and_the_notice_opens_it(user, dialog, tmp_path, monkeypatch):
    (tmp_path / "class.csv").write_text("Name,Email\nÞóra <b>,a@example.org\nAnn,b@example.org\n", "utf-8")
    user.choosing(tmp_path / "class.csv")
    user.push("Roster…", dialog)
    retype(dialog.form.title, "Sheet 3")
    QTest.keyClick(dialog.form.questions.current.task, Qt.Key.Key_End)
    QTest.keyClick(dialog.form.feedback, Qt.Key.Key_Space)
    user.wait(lambda: dialog.assignment)
    previewed = dialog.assignment
    assert names(dialog) == ["Þóra <b>", "Ann"]
    QTest.keyClick(dialog.students, Qt.Key.Key_Down)
    assert dialog.statement.text() == previewed.sheets[1].handout.about.note
    user.push("Write", dialog)
    user.wait(lambda: "Wrote the assignment" in user.notices)
    assert read_key(tmp_path / "out") == previewed
    assert (previewed.title, previewed.seed, previewed.sheets[0].exercise[:2]) == ("Sheet 3", 7, ("table", True))
    opened = []
    monkeypatch.setattr(QDesktopServices, "openUrl", opened.append)
    user.push("Open Folder")
    assert [url.toLocalFile() for url in opened] == [(tmp_path / "out").as_posix()]


def test_refusals_are_shown_in_place_and_nothing_stale_is_written(user, dialog, tmp_path):
    user.wait(lambda: dialog.assignment)
    dialog.form.questions.current.source.setCurrentText("Cycle")
    user.push("Write", dialog)
    user.wait(lambda: "of the 3 that are needed" in dialog.status.text())
    user.push("Write", dialog)
    assert not dialog.writing
    retype(dialog.form.seed, "x")
    user.wait(lambda: dialog.status.text().startswith("The seed"))
    user.push("New", dialog)
    user.choosing(tmp_path / "lost.csv")
    user.push("Roster…", dialog)
    user.wait(lambda: "lost.csv" in dialog.status.text())
    user.push("Cancel", dialog)
    assert not (tmp_path / "out").exists()


def test_an_earlier_assignment_is_replaced_only_when_asked(user, dialog, tmp_path):
    (key := tmp_path / "out" / "key.json").parent.mkdir()
    key.write_text("earlier")
    user.wait(lambda: dialog.assignment)

    def answer(text):
        def push():
            box = QApplication.activeModalWidget()
            assert "already holds" in box.text()
            user.push(text, box)

        QTimer.singleShot(0, push)
        user.push("Write", dialog)

    answer("Cancel")
    assert not dialog.writing
    assert key.read_text() == "earlier"
    answer("Replace")
    user.wait(lambda: "earlier-1" in user.notices)
    assert len(read_key(key).sheets) == 3


def test_the_tasks_outlast_a_stopped_or_failed_writing(user, dialog, tmp_path):
    user.wait(lambda: dialog.assignment)
    previewed = dialog.assignment
    (tmp_path / "file").touch()
    retype(dialog.target, tmp_path / "file")
    QTest.keyClick(dialog.target, Qt.Key.Key_Return)
    assert dialog.writing
    QTest.keyClick(dialog, Qt.Key.Key_Escape)
    assert dialog.isVisible()
    assert "stopped" in dialog.status.text()
    user.push("Write", dialog)
    user.wait(lambda: "not a folder" in dialog.status.text())
    assert dialog.assignment is previewed
    assert dialog.form.isEnabled()
    user.push("Cancel", dialog)


def test_a_sheet_of_several_questions_is_edited_saved_and_opened(user, dialog, tmp_path):
    questions = dialog.form.questions
    assert not dialog.form.feedback.isChecked() and not questions.remove.isEnabled()
    questions.add.click()
    questions.current.source.setCurrentIndex(questions.current.source.findData("random"))
    retype(questions.current.points, "0")
    user.wait(lambda: dialog.status.text().startswith("Question 2: the points"))
    retype(questions.current.points, "2.5")
    user.wait(lambda: dialog.assignment)
    first = dialog.assignment.sheets
    retype(questions.current.note, "See page 4.")
    user.wait(lambda: dialog.assignment)
    previewed = dialog.assignment
    assert previewed.sheets is first and "3 sheets of 2 questions, worth 3.5 points" in dialog.status.text()
    assert dialog.statement.text().endswith("See page 4. (2.5 points)")
    QTest.keyClick(questions.bar, Qt.Key.Key_Left)
    assert dialog.statement.text().endswith("(1 point)")
    user.choosing(tmp_path / "sheet.json")
    user.push("Save Recipe…", dialog)
    questions.remove.click()
    user.wait(lambda: dialog.assignment)
    assert [problem.points for problem in dialog.assignment.problems] == [2.5]
    user.choosing(tmp_path / "sheet.json")
    user.push("Open Recipe…", dialog)
    user.wait(lambda: dialog.assignment)
    assert dialog.assignment == previewed
    user.push("Cancel", dialog)


def test_a_warning_that_copying_works_stands_beside_write(user, dialog):
    user.wait(lambda: dialog.assignment)
    dialog._parts[-1].made.notes[:] = ["Answers transfer: one fits all."]
    retype(dialog.form.seed, 7)
    user.wait(lambda: dialog.assignment)
    assert dialog.copying.isVisible() and dialog.warnings.text() == "Answers transfer: one fits all."
    user.push("Cancel", dialog)
