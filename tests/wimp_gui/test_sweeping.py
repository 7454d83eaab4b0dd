"""Sweeps in the window, and the sheet of many graphs."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from solver.sweeps.question import Question, Totals
from solver.sweeps.report import in_words
from wimp_gui.model.view.modes.proof import Argument
from wimp_gui.widgets.dialogs.graph_sheet import GraphSheet
from wimp_gui.widgets.dialogs.sweep_dialog import SweepDialog


def idle(user):
    user.wait(lambda: not user.window.files.many.worker.busy, 90)


def test_a_mistake_is_shown_and_the_conjecture_fails_on_a_graph_that_opens_with_its_proof(user):
    user.command("sweep")
    dialog = user.dialog(SweepDialog)
    assert dialog.width() <= 1280 and dialog.height() <= 680
    dialog.most.setValue(6)
    QTest.keyClicks(dialog.asked, " + ki")
    user.push("Start", dialog)
    idle(user)
    _, text, caret, *_ = dialog.report.toPlainText().splitlines()
    assert caret.index("^") == text.index("ki")
    dialog.asked.setText("chi <= 2")
    user.push("Start", dialog)
    idle(user)
    assert "The smallest has 5 vertices" in dialog.report.toPlainText()
    user.push("Show Counterexamples", dialog)
    sheet = user.dialog(GraphSheet)
    idle(user)
    assert "χw = 3" in sheet.items.item(0).text() and sheet.height() > dialog.height()
    user.press("Return")
    user.wait(lambda: (argument := user.stage.find(Argument)) and argument.finding and argument.finding.proof)
    assert len(user.sketch.vertices) == 5 and user.stage.find(Argument).needed == 3


def test_a_stopped_sweep_settles_nothing(user):
    user.command("sweep")
    dialog = user.dialog(SweepDialog)
    dialog.most.setValue(11)
    user.push("Start", dialog)
    user.push("Stop", dialog)
    assert "nothing is settled" in dialog.report.toPlainText() and not user.window.files.many.worker.busy
    user.push("Close", dialog)


def test_a_claim_with_undecided_instances_is_not_said_to_hold():
    text = " ".join(in_words(Totals(graphs=3, instances=2, undecided=1), Question(claim="chi <= 2")))
    assert "holds" not in text and "Undecided" in text


def test_there_is_no_sweep_in_a_task(user):
    user.example("ladder")
    user.command("task-color")
    user.wait(lambda: not user.window.commands["sweep"].isEnabled())


def test_a_file_of_many_graphs_is_sorted_and_leafed_through(user, tmp_path):
    (path := tmp_path / "many.g6").write_text(
        "C]\nDhc\n" * 10 + "C~\n~??Bg\n"
    )  # the kernel leaves this last form alone
    user.open(path)
    user.push("Show All Graphs…")
    sheet = user.dialog(GraphSheet)
    user.press("PgDown")
    idle(user)
    assert [card.number for card in sheet.cards] == list(range(13, 23))
    sheet.order.setCurrentText("χw")
    sheet.falling.click()
    idle(user)
    assert [card.number for card in sheet.cards[:3]] == [21, 2, 4]
    second = sheet.items.visualItemRect(sheet.items.item(1)).center()
    QTest.mouseClick(sheet.items.viewport(), Qt.MouseButton.LeftButton, pos=second)
    user.wait(lambda: (argument := user.stage.find(Argument)) and argument.finding and argument.finding.proof)
    assert len(user.sketch.vertices) == 5
    user.push("Back to the Sheet")
    assert user.dialog(GraphSheet).items.currentRow() == 1
    user.press("Esc")
