from fractions import Fraction

import networkx
import pytest
from driver import LEFT, PLAIN
from PySide6.QtTest import QTest

from solver import formats
from solver.drawings import layouts
from solver.drawings.drawing import Drawing, Vertex
from wimp_gui.model.document import edits, weights
from wimp_gui.model.view.modes.proof import Argument


def weigh(user, lines, text):
    user.document.edit("Set weight", edits.set_weight(user.sketch, lines, weights.typed(user.sketch, text)))


def petersen(user, spokes, rings):
    places = [*layouts.ring(5, 220), *layouts.ring(5, 110)]
    drawing = Drawing({name: Vertex(name, at) for name, at in zip("abcdefghij", places)})
    for u, v in (pairs := list(networkx.petersen_graph().edges)):
        drawing.join("abcdefghij"[u], "abcdefghij"[v], Fraction(1))
    user.document.replace(drawing)
    weigh(user, pairs, rings)
    weigh(user, [(u, u + 5) for u in range(5)], spokes)
    bar = user.window.parameter_bar
    user.wait(lambda: not bar.parameters.missing)
    return bar


def labels(user):
    return sorted(line.text for line in user.stage.shapes.lines.values())


@pytest.fixture
def pair(user):
    user.double_click(-100 + 0j)
    user.double_click(100 + 0j)
    return user


def test_a_formula_is_typed_saved_pasted_and_replaced_by_a_number(pair):
    bar = pair.window.parameter_bar
    assert not bar.isVisible()
    pair.connect("a", "b", "1 - t")
    assert bar.isVisible() and labels(pair) == ["1 − t = 0.5"]
    bar.fields["t"].setFocus()
    pair.press("Ctrl+A")
    pair.enter("0.4")
    saved = formats.read_data(formats.FORMATS["wimp"].write(pair.sketch.drawing()).encode()).drawing
    assert saved.about.parameters == {"t": Fraction(2, 5)} and saved.arcs["a", "b"].formula.text == "1 - t"
    pair.canvas.setFocus()
    pair.press("Ctrl+A", "Ctrl+X")
    assert not bar.isVisible() and pair.sketch.about.parameters is None
    pair.press("Ctrl+V")
    assert labels(pair) == ["1 − t = 0.6"]
    pair.type_in_cell("arcs", 0, 2, "1/2")
    pair.press("Return")
    pair.wait(lambda: labels(pair) == ["1/2"])
    assert not bar.isVisible()
    pair.command("undo")
    assert bar.fields["t"].text() == "0.4" and bar.isVisible()


def test_a_bad_formula_gets_the_parsers_message(pair):
    pair.connect("a", "b", "2t")
    assert "above 1 at t = 1" in pair.editor.complaint.text()


def test_a_drag_snaps_is_one_step_and_keeps_its_phases(user):
    bar = petersen(user, "t", "t")
    slider, phases, steps = bar.sliders["t"], bar.parameters.phases("t"), user.document.undo_stack.count()
    assert [(phase.interval, phase.chi) for phase in phases] == [("[0, 1/3)", 1), ("[1/3, 1)", 2), ("{1}", 3)]
    start, end = (slider.handle_at(Fraction(n, 1000)).toPoint() for n in (700, 336))
    QTest.mousePress(slider, LEFT, PLAIN, start)
    assert set(user.weights().values()) == {"7/10"}
    QTest.mouseMove(slider, end)
    QTest.mouseRelease(slider, LEFT, PLAIN, end)
    assert bar.fields["t"].text() == "1/3" and user.document.undo_stack.count() == steps + 1
    assert bar.parameters.phases("t") is phases
    user.press("Right")
    assert bar.fields["t"].text() == "0.34"
    QTest.mousePress(slider, LEFT, PLAIN, start)
    user.press("Escape")
    QTest.mouseRelease(slider, LEFT, PLAIN, start)
    assert bar.fields["t"].text() == "0.34"


def test_a_click_on_a_phase_gives_its_coloring_and_reason_and_practice_hides_it(user):
    bar = petersen(user, "t", "t")
    slider = bar.sliders["t"]
    QTest.mouseClick(slider, LEFT, PLAIN, slider.box_of(bar.parameters.phases("t")[-1]).center().toPoint())
    assert bar.parameters.value("t") == 1 and set(user.colors().values()) == {1, 2, 3}
    user.wait(lambda: user.stage.find(Argument))
    user.command("practice")
    assert not bar.parameters.phases("t") and not bar.status.isVisible()


def test_two_parameters_have_a_square_and_the_search_can_be_stopped(user):
    bar = petersen(user, "s", "t")
    regions = bar.parameters.regions
    QTest.qWait(50)
    QTest.mouseClick(bar.plot.viewport(), LEFT, PLAIN, bar.plot.pixel_of((Fraction(1, 5), Fraction(1, 5))).toPoint())
    assert all(abs(bar.parameters.value(name) - Fraction(1, 5)) < 0.03 for name in "st")
    assert bar.parameters.regions is regions and not bar.parameters.phases("s")
    user.push("Stop", bar)
    assert "stopped" in bar.status.text()
    user.push("Search On", bar)
    user.wait(lambda: not bar.parameters.missing)


def test_the_matrix_takes_a_formula(pair):
    model = pair.panel("arcs").matrix.cells
    pair.panel("arcs").as_matrix.setChecked(True)
    pair.wait(lambda: model.rowCount() == 2)
    pair.type_in_cell("arcs", 0, 1, "1/4 + s/2")
    pair.press("Return")
    pair.wait(lambda: labels(pair) == ["1/4 + s/2 = 0.5"])
