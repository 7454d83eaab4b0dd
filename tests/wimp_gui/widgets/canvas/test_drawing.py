from fractions import Fraction

import oracle
import pytest
from driver import CONTROL, SHIFT
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QHelpEvent, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolTip

from solver.drawings.generators import generate
from wimp_gui.picture.geometry import RIM
from wimp_gui.picture.painting.marks import Sign


@pytest.fixture
def pair(user):
    user.double_click(-100)
    user.double_click(100)
    return user


def tooltip(user, target):
    pixel = user.pixel(target)
    QApplication.sendEvent(user.canvas, QHelpEvent(QHelpEvent.Type.ToolTip, pixel, user.canvas.mapToGlobal(pixel)))
    return QToolTip.text()


def test_figure_1_from_drawing_to_reopening(user, tmp_path):
    user.draw_figure_1()
    assert user.weights() == {u + v: str(Fraction(w)) for u, v, w in oracle.FIGURE_1}
    assert user.verdict == "5 vertices uncolored"
    for algorithm in "indegree", "precision":
        user.paint(a=1, b=1, c=1, d=2, e=3)
        assert user.names(user.stage.loads.overloaded) == ["c"] and user.verdict == "1 vertex overloaded"
        assert "0.7 + 0.3 = 1" in tooltip(user, "c")
        painted, edits, seen = user.colors(), user.document.undo_stack.index(), set()

        def watch(painted=painted, seen=seen):
            if user.colors() == painted:
                seen.add((tuple(user.stage.loads.color.values()), bool(user.stage.loads.overloaded)))

        user.stage.recolored.connect(watch)
        user.use(algorithm, speed=5)
        user.press("F5")
        user.wait(lambda: user.playback.at_end)
        user.stage.recolored.disconnect(watch)
        assert len(seen) > 3 and {overloaded for _, overloaded in seen} == {True, False}
        assert oracle.is_valid(oracle.digraph(oracle.FIGURE_1), user.colors())
        assert user.verdict == "Valid, 2 colors, optimal"
        assert user.document.undo_stack.index() == edits + 1
    drawing = user.sketch.drawing()
    user.choosing(tmp_path / "figure")
    user.press("Ctrl+S")
    user.press("Ctrl+N")
    assert user.verdict == "Empty graph"
    user.open(tmp_path / "figure.wimp")
    assert user.sketch.drawing() == drawing and not user.document.modified


def test_overload_is_painted_in_the_danger_color_and_only_there(user):
    user.example("overloaded")
    image = user.canvas.grab().toImage()
    red = [v for v in "abcde" if image.pixelColor(user.pixel(user.at(v) - 24)).name() == user.stage.theme.danger]
    assert red == ["c"]


@pytest.mark.parametrize(
    ("text", "value"), [(".7", "7/10"), ("0,7", "7/10"), ("1/3", "1/3"), ("70%", "7/10"), ("0", "0")]
)
def test_typed_weights_are_exact_and_one_undo_step_with_their_arc(pair, text, value):
    pair.connect("a", "b", text)
    assert pair.weights() == {"ab": value}
    pair.press("Ctrl+Z")
    assert pair.weights() == {} and len(pair.sketch.vertices) == 2
    pair.press("Ctrl+Shift+Z")
    assert pair.weights() == {"ab": value}


@pytest.mark.parametrize(
    ("text", "cause"), [("1.5", "above 1"), ("-1", "negative"), ("half", "not a number"), ("1/0", "zero")]
)
def test_a_bad_weight_is_explained_in_place_and_changes_nothing(pair, text, cause):
    pair.connect("a", "b", "0.3")
    pair.double_click(("a", "b"))
    pair.enter(text)
    assert pair.editor.complaint.isVisible() and cause in pair.editor.complaint.text()
    pair.press("Escape")
    assert pair.weights() == {"ab": "3/10"} and not pair.editor.isVisible()


def test_the_rim_draws_an_arc_with_the_last_weight_and_opposite_arcs_stay_apart(pair):
    pair.connect("a", "b", "1/3")
    pair.drag(pair.at("b") + RIM * 1j, "a")
    assert pair.editor.selectedText() == "1/3"
    pair.press("Return")
    there, back = pair.stage.shapes.lines.values()
    assert pair.weights() == {"ab": "1/3", "ba": "1/3"} and not there.label.meets(back.label)


def test_a_drag_is_one_undo_step_and_escape_takes_it_back(pair):
    steps = pair.document.undo_stack.count()
    pair.drag("a", -50 + 80j)
    assert abs(pair.at("a") - (-50 + 80j)) < 2 and pair.document.undo_stack.count() == steps + 1
    before = pair.at("b")
    pair.drag("b", 200j, release=False)
    pair.press("Escape")
    assert pair.at("b") == before and pair.document.undo_stack.count() == steps + 1


def test_an_arc_dragged_to_empty_canvas_makes_its_vertex(pair):
    pair.connect("a", 150j, "0.2")
    assert pair.weights() == {"ac": "1/5"}
    pair.press("Ctrl+Z")
    assert pair.names(pair.sketch.vertices) == ["a", "b"]


def test_renaming_refuses_a_taken_name_and_markup_stays_text(pair):
    pair.double_click("a")
    pair.enter("b")
    assert "already" in pair.editor.complaint.text()
    pair.enter("<b>x</b>")
    assert "&lt;b&gt;x&lt;/b&gt;" in tooltip(pair, "<b>x</b>")


def test_undoing_a_deletion_restores_order_arcs_and_selection(user):
    user.example("valid")
    before = user.sketch.drawing()
    user.click("b")
    user.click("c", CONTROL)
    user.press("Del")
    assert set(user.weights()) == {"de", "ed"}
    user.press("Ctrl+Z")
    assert user.sketch.drawing() == before and list(user.sketch.drawing().vertices) == list("abcde")
    assert user.names(user.workspace.selection.vertices) == ["b", "c"]


def test_the_palette_colors_the_selection_and_0_clears_it(pair):
    pair.click("a")
    pair.click("b", SHIFT)
    QTest.mouseClick(pair.window.palette_bar.swatches["4"], Qt.MouseButton.LeftButton)
    assert pair.colors() == {"a": 4, "b": 4} and pair.verdict == "Valid, 1 color, optimal"
    pair.press("0")
    assert pair.verdict == "2 vertices uncolored"


def test_the_wheel_zooms_about_the_pointer_and_fingers_pan(pair):
    def scroll(pixels, phase):
        spot, buttons, keys = QPointF(pair.pixel("a")), Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
        QApplication.sendEvent(
            pair.canvas, QWheelEvent(spot, spot, pixels, QPoint(0, 120), buttons, keys, phase, False)
        )

    before = pair.pixel("a")
    scroll(QPoint(), Qt.ScrollPhase.NoScrollPhase)
    assert pair.canvas.zoom > 1 and pair.pixel("a") == before
    scroll(QPoint(5, 30), Qt.ScrollPhase.ScrollUpdate)
    assert pair.pixel("a") == before + QPoint(5, 30)
    pair.canvas.pan(5000)
    pair.press("F")
    assert pair.canvas.rect().contains(pair.pixel("a"))


def test_bags_and_vertices_light_each_other(user):
    user.example("prism")
    user.command("fit-tree")
    layout, view = user.stage.bags.layout, user.window.docks.tree.view
    bags = [user.names(layout.keys_in(bag)) for bag in range(len(layout.boxes))]
    user.hover(user.stage.bags.layout.boxes[1].center, view)
    assert user.names(user.stage.figure().marks.bearing(Sign.POINTED)) == bags[1]
    user.click("a1")
    assert user.stage.tree_figure().lit == {i for i, bag in enumerate(bags) if "a1" in bag}
    assert not any(a.meets(b) for i, a in enumerate(layout.boxes) for b in layout.boxes[:i])


def test_the_empty_canvas_offers_the_examples(user):
    user.push("Petersen graph")
    assert len(user.sketch.vertices) == 10 and not user.window.welcome.isVisible() and user.document.path is None


def test_a_large_graph_is_painted_true_again_after_a_drag_and_a_pan(user):
    user.document.replace(generate("grid", {"rows": "8", "columns": "9"}))
    user.settle()
    user.drag("11", user.at("11") + 60 + 60j, release=False)
    assert user.canvas.grab().toImage().pixelColor(user.pixel(user.at("11") - 17j)).name() == user.stage.theme.card
    user.drag("12", user.at("12") + 60j)
    user.canvas.pan(40)
    QTest.qWait(400)
    shown = user.canvas.grab().toImage()
    user.stage.repaint()
    assert user.canvas.grab().toImage() == shown


def test_typing_in_the_arc_table_edits_the_clicked_cell(user):
    user.example("valid")
    table = user.panel("arcs").table
    cell = table.rows.index(0, 2)
    pair = "".join(map(user.sketch.name, table.rows.items[0]))
    QTest.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=table.visualRect(cell).center())
    user.press("0")
    user.enter(".25")
    user.wait(lambda: user.weights()[pair] == "1/4")


def test_a_question_shows_its_words_and_vertices_by_keyboard_stay_in_view(user):
    user.press(*"V" * 12)
    assert all(user.canvas.rect().contains(user.pixel(name)) for name in user.colors())
    user.press("A")
    assert user.editor.question.isVisible() and user.editor.question.text() == "Arc to which vertex?"


def test_the_step_bar_covers_no_vertex_and_a_watched_example_needs_no_saving(user):
    user.example("prism")
    user.canvas.zoom_by(1.05)
    user.use("indegree", speed=-1)
    user.press("F5")
    user.wait(lambda: user.playback.at_end)
    assert all(user.canvas.box_of(user.canvas.rect()).contains(box) for box in user.stage.shapes.boxes.values())
    with user.answering():
        user.example("valid")
    user.paint(a=4)
    with user.answering("Cancel"):
        user.press("Ctrl+N")
