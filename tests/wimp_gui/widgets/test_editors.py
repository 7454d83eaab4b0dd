"""What was typed is what is saved, and what was cancelled leaves no trace."""

import pytest
from driver import LEFT, SHIFT
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QCheckBox

from solver.formats import read_file
from wimp_gui.widgets.bars.note_bar import NoteDialog


def type_on(text):
    QTest.keyClicks(QApplication.focusWidget(), text)


def in_box(user, text):
    user.double_click(("a", "c") if "ac" in user.weights() else tuple(min(user.weights())))
    type_on(text)


def in_cell(user, text):
    user.type_in_cell("arcs", 0, 2, text)


def in_matrix(user, text):
    switch = next(box for box in user.panel("arcs").findChildren(QCheckBox) if "Matrix" in box.text().replace("&", ""))
    switch.setChecked(True)
    user.type_in_cell("arcs", 0, 3, text)


def in_note(user, text):
    user.command("about-graph")
    user.dialog(NoteDialog).note.setFocus()
    type_on(text)


def holds_it(path):
    drawing = read_file(path).drawing
    return drawing.about.note.startswith("1/17") or "1/17" in {str(arc.weight) for arc in drawing.arcs.values()}


def trace(user):
    stack, selection = user.document.undo_stack, user.workspace.selection
    history = stack.index(), stack.count(), user.window.isWindowModified()
    return user.sketch.drawing(), history, selection.vertices, selection.lines


@pytest.fixture
def pair(user):
    user.double_click(-100)
    user.double_click(100)
    return user


@pytest.mark.parametrize("place", [in_box, in_cell, in_matrix, in_note])
def test_typed_text_is_recovered_while_its_editor_stays_open_and_then_saved(user, tmp_path, place):
    user.example("valid")
    user.choosing(tmp_path / "g.wimp")
    user.window.recovery.findChild(QTimer).setInterval(20)
    place(user, "1/17")
    field = QApplication.focusWidget()
    user.wait(user.window.recovery.copy.exists)
    assert holds_it(user.window.recovery.copy) and field.hasFocus() and not user.document.modified
    user.press("Ctrl+S")
    assert holds_it(tmp_path / "g.wimp") and not user.document.modified


@pytest.mark.parametrize("place", [in_box, in_matrix])
def test_closing_asks_about_typed_text_and_stops_at_bad_text(user, place):
    user.example("valid")
    place(user, "17")
    assert not user.window.recovery.write().result() and not user.notices
    user.press("Ctrl+W")
    assert user.window.isVisible() and "above 1" in user.notices
    place(user, "1/17")
    with user.answering("Cancel"):
        user.window.close()
    assert "1/17" in user.weights().values()


@pytest.mark.parametrize("place", [in_box, in_cell])
def test_a_refusal_outlasts_the_command_that_caused_it(user, place):
    user.example("valid")
    place(user, "17")
    user.command("clear-colors")
    assert "above 1" in user.notices and not any(user.colors().values())


@pytest.mark.parametrize("text", ["", "0.3", "7"])
def test_undo_in_the_weight_box_takes_the_arc_back(pair, text):
    pair.drag("a", "b", SHIFT)
    type_on(text)
    pair.press("Ctrl+Z")
    assert pair.weights() == {} and len(pair.sketch.vertices) == 2 and not pair.editor.isVisible()
    pair.press("Ctrl+Y")
    assert pair.weights() == {"ab": "3/10" if text == "0.3" else "1/2"}


def test_drawing_on_keeps_the_weight(pair):
    pair.drag("a", "b", SHIFT)
    type_on("0.3")
    pair.drag("b", 150j, SHIFT)
    pair.enter("0.2")
    assert pair.weights() == {"ab": "3/10", "bc": "1/5"}


@pytest.mark.parametrize("before", ["", "0.2"])
def test_a_letter_in_a_weight_box_is_typed_and_runs_no_command(pair, before):
    pair.drag("a", "b", SHIFT)
    type_on(f"{before}truvyQ")
    assert (
        pair.editor.text() == f"{before}truvyQ" and pair.weights() == {"ab": "1/2"} and len(pair.sketch.vertices) == 2
    )


def test_space_still_pans_while_a_weight_is_asked_for(pair):
    pair.drag("a", "b", SHIFT)
    center = pair.canvas.center
    QTest.keyPress(pair.editor, Qt.Key.Key_Space)
    pair.drag(100j, 100j + 50)
    QTest.keyRelease(pair.canvas, Qt.Key.Key_Space)
    assert pair.weights() == {"ab": "1/2"} and pair.canvas.center != center and not pair.notices


@pytest.mark.parametrize("what", ["move", "bend", "band", "arc", "weight", "cell"])
def test_escape_leaves_no_trace(pair, what):
    pair.connect("a", "b", "0.3")
    pair.double_click(150j)
    pair.press("Ctrl+Z")
    pair.document.undo_stack.setClean()
    pair.workspace.selection.set((), pair.sketch.arcs if what == "cell" else ())
    before = trace(pair)
    if what == "cell":
        in_cell(pair, "0.9")
    elif what in ("arc", "weight"):
        pair.drag("a", -150j, SHIFT, release=what == "weight")
    else:
        pair.drag({"move": "a", "bend": ("a", "b"), "band": -200 - 90j}[what], 200 + 90j, release=False)
    pair.press("Esc")
    QTest.mouseRelease(pair.canvas, LEFT)
    assert trace(pair) == before and pair.document.undo_stack.canRedo()


@pytest.mark.parametrize("what", ["move", "bend", "band", "arc"])
def test_a_drag_scrolls_the_canvas_while_it_is_at_the_edge(pair, what):
    pair.connect("a", "b", "0.3")
    canvas, before = pair.canvas, pair.canvas.center
    edge = canvas.to_drawing(complex(canvas.width() - 2, canvas.height() / 2 + 60))
    start = {"bend": ("a", "b"), "band": -200 - 90j}.get(what, "a")
    pair.drag(start, edge, *[SHIFT][: what == "arc"], release=False)
    pair.wait(lambda: (canvas.center - before).real > 30)
    assert what != "move" or pair.at("a").real > edge.real + 25
    pair.press("Esc")
    center = canvas.center
    QTest.qWait(50)
    QTest.mouseRelease(canvas, LEFT)
    assert canvas.center == center and center.imag == before.imag


def test_the_keys_come_back_from_the_toolbar_and_the_panels(pair):
    box = pair.window.toolbar.colors
    QTest.mouseClick(box, LEFT, pos=QPoint(box.width() - 6, 6))
    pair.press("3")
    assert box.value() == 1 and pair.colors()["b"] == 3
    box.setFocus()
    box.selectAll()
    pair.press("4", "V")
    assert pair.workspace.runner.colors == 4 and len(pair.sketch.vertices) == 3
    box.setFocus()
    box.selectAll()
    pair.press("7", "Esc")
    assert pair.workspace.runner.colors == 4 and pair.canvas.hasFocus()
    pair.panel("vertices").setFocus()
    pair.press("Esc")
    assert pair.canvas.hasFocus()


def test_saving_a_preview_says_so_and_offers_to_save_it(user, tmp_path):
    user.example("overloaded")
    user.choosing(path := tmp_path / "g.wimp")
    user.command("count-indegree")
    user.wait(lambda: user.stage.top.colors())
    shown = [user.stage.top.colors()[key] for key in user.sketch.ordered()]
    user.press("Ctrl+S")
    assert "without the colors in view" in user.notices and read_file(path).drawing.colors() != shown
    user.push("Save These Colors")
    assert read_file(path).drawing.colors() == shown and not user.notices


def test_recovered_work_is_unsaved_whatever_is_undone_or_cancelled(pair):
    pair.document.replace(pair.sketch.drawing(), saved=False)
    pair.paint(a=1)
    pair.press("Ctrl+Z", "Left", "Right")
    pair.drag("a", 90j, release=False)
    pair.press("Esc", "Ctrl+Z")
    QTest.mouseRelease(pair.canvas, LEFT)
    assert pair.window.isWindowModified() and pair.window.recovery.write().result()
