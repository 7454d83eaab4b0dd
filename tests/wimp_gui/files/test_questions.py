"""The window asks where a file has several readings."""

import ast
import re
from pathlib import Path

import pytest
from driver import LEFT
from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel
from workbooks import ods

from solver import formats
from wimp_gui.model.notices import for_the_window
from wimp_gui.widgets.dialogs.import_dialog import ImportDialog

COLUMNS = "from,to,p,q,r,s\na,b,0.5,80,0.1,-1\nb,c,0.25,20,,1\nc,a,0.75,40,0.3,1\n"
DIRECT = Qt.FindChildOption.FindDirectChildrenOnly
OPTION = re.compile(r"(?<![\w-])--[a-z]{3}")


@pytest.fixture(autouse=True)
def empty_clipboard(qapp):
    yield
    qapp.clipboard().clear()


def paste(user, text):
    QApplication.clipboard().setText(text)
    user.press("Ctrl+V")


def words(user, dialog):
    """What is in view, once the reading has ended."""
    worker, pause = user.window.files.importer.worker, dialog.findChild(QTimer, options=DIRECT)
    user.wait(lambda: not worker.busy and not pause.isActive())
    text = " ".join(label.text() for label in dialog.findChildren(QLabel) if label.isVisible())
    assert not OPTION.search(text)
    return text


def asked(user, text):
    paste(user, text)
    dialog = user.dialog(ImportDialog)
    words(user, dialog)
    return dialog


def test_each_reading_is_shown_and_none_is_imported_without_a_choice(user):
    dialog = asked(user, COLUMNS)
    plain, partial, _, heavy = dialog.readings.cards
    assert (
        plain.outcome.text() == "3 vertices, 3 arcs." and "a → b:  0.5" in plain.arcs.text() and plain.picture.drawing
    )
    assert "a → b:  1" in heavy.arcs.text() and "next question" in partial.outcome.text()
    user.press("Return", "4")
    assert dialog.isVisible() and not user.sketch.vertices
    user.press("Left", "Left", "Left", "Return")
    user.wait(lambda: user.weights() == {"ab": "1/2", "bc": "1/4", "ca": "3/4"})


def test_a_further_question_follows_and_an_answer_can_be_taken_back(user):
    dialog = asked(user, COLUMNS)
    user.press("2", "Return")
    assert "though other arcs have one" in words(user, dialog)
    assert dialog.readings.chosen is None
    QTest.mouseClick(dialog.back, LEFT)
    assert "more than one way" in words(user, dialog)
    user.press("2", "Return")
    words(user, dialog)
    QTest.mouseClick(dialog.readings.cards[0], LEFT)
    user.press("Return")
    user.wait(lambda: user.weights() == {"ab": "1/10", "bc": "1", "ca": "3/10"})


def test_a_divisor_is_shown_before_it_is_used(user):
    dialog = asked(user, "from,to,q\na,b,80\nb,c,20\nc,a,40\n")
    assert "go up to 80" in words(user, dialog) and not user.sketch.vertices
    user.press("Return")
    user.wait(lambda: user.weights() == {"ab": "4/5", "bc": "1/5", "ca": "2/5"})


def test_escape_imports_nothing(user):
    asked(user, COLUMNS)
    user.press("1", "Esc")
    assert not user.sketch.vertices and not QApplication.activeModalWidget()


def test_columns_can_be_typed(user):
    dialog = asked(user, COLUMNS)
    QTest.mouseClick(dialog.more, LEFT)
    dialog.columns[0].setFocus()
    QTest.keyClicks(dialog.columns[0], "to")
    assert "both source and target" in words(user, dialog)
    QTest.keyClicks(dialog.columns[1], "1")
    QTest.keyClicks(dialog.columns[2], "p")
    user.press("Return")
    user.wait(lambda: user.weights() == {"ba": "1/2", "cb": "1/4", "ac": "3/4"})


def test_long_markup_stays_text_and_fits_a_small_screen(user):
    dialog = asked(user, COLUMNS.replace("p,", f"<h1>{'W' * 500}</h1>,").replace("a,", f"<b>{'M' * 500},"))
    QTest.mouseClick(dialog.more, LEFT)
    assert "<h1>WWW" in words(user, dialog) and dialog.size().boundedTo(QSize(1024, 560)) == dialog.size()
    labels = [dialog.question, *dialog.readings.findChildren(QLabel)]
    assert {label.textFormat() for label in labels} == {Qt.TextFormat.PlainText}


def test_another_sheet_is_offered_where_the_first_is_in_doubt(user, tmp_path):
    first = [line.split(",") for line in COLUMNS.split()]
    (path := tmp_path / "g.ods").write_bytes(ods(first, [["from", "to", "weight"], ["x", "y", 0.5]]))
    user.open(path)
    dialog = user.dialog(ImportDialog)
    assert "Sheet 'S0'" in words(user, dialog)
    QTest.mouseClick(dialog.more, LEFT)
    dialog.sheet.setFocus()
    user.press("Down", "Down")
    assert "2 vertices, 1 arc" in words(user, dialog)


def test_a_presumed_reading_of_pasted_text_can_be_replaced(user):
    paste(user, "Ann,b,0.5\nA\u200bnn,c,0.5\n")
    user.wait(lambda: len(user.sketch.vertices) == 3)
    assert not OPTION.search(user.notices)
    user.workspace.notices.current["file"].buttons["Other Readings…"]()
    words(user, user.dialog(ImportDialog))
    user.press("2", "Return")
    user.wait(lambda: len(user.sketch.vertices) == 4)
    assert len(user.sketch.arcs) == 2


def test_no_message_of_a_reader_names_an_option_in_the_window():
    trees = (ast.parse(path.read_text("utf-8")) for path in Path(formats.__file__).parent.rglob("*.py"))
    constants = (node.value for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Constant))
    messages = [text for text in constants if isinstance(text, str) and OPTION.search(text)]
    assert messages and not [text for text in messages if OPTION.search(for_the_window(text))]
    assert for_the_window("the name 'use --format edges' is odd") == "the name 'use --format edges' is odd"


def test_options_are_left_out_of_a_note_as_whole_clauses():
    several = 'It seems so. Use --format edges --columns 1,2 if A; or --assume counts --columns "a b,c" if B.'
    assert for_the_window(several) == "It seems so. See the other readings if A; or if B."
    many = "The file holds 3 graphs; the first was read, and --sheet 2 reads the second."
    assert for_the_window(many) == "The file holds 3 graphs; the first was read."
