"""The weight matrix of the Arcs panel, by its keys."""

from fractions import Fraction

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from solver.core.errors import InputError
from solver.drawings.drawing import Drawing, Vertex
from solver.drawings.generators import generate
from wimp_gui.model.document import matrix
from wimp_gui.model.document.sketch import Sketch

CONTROL = Qt.KeyboardModifier.ControlModifier


def blank(names, colors=(0, 0, 0)):
    return Drawing({name: Vertex(name, 200 * 1j**i, colors[i]) for i, name in enumerate(names)})


def weights(sketch):
    return {u + v: str(arc.weight) for (u, v), arc in sketch.drawing().arcs.items()}


def pasted(drawing, text):
    sketch = Sketch(drawing)
    sketch.apply(matrix.paste_block(sketch, text, sketch.ordered(), sketch.ordered(), False))
    return sketch


def opened(user, drawing):
    panel = user.panel("arcs")
    panel.matrix.workspace.document.replace(drawing)
    panel.as_matrix.click()
    panel.matrix.setFocus()
    return panel.matrix


def keys(text):
    for letter in text:
        key = {"\t": Qt.Key.Key_Tab, "\n": Qt.Key.Key_Return, "\b": Qt.Key.Key_Delete}.get(letter, letter)
        QTest.keyClick(QApplication.focusWidget(), key)


@pytest.mark.parametrize(
    ("names", "text", "expected"),
    [
        ("abc", "0\t0,5\t\r\n1/3\t-\t70%\r\n", {"ab": "1/2", "ba": "1/3", "bc": "7/10"}),
        ("abc", "\tc\ta\nb\t0.1\t0.333333333333333", {"bc": "1/10", "ba": "1/3"}),
        ("abc", "c\tb\n1\t0.5", {"ac": "1", "ab": "1/2"}),
        ("abc", "c\t1\t0.5", {"ca": "1", "cb": "1/2"}),
        ("123", "\t1\n1\t", {"12": "1", "21": "1"}),
        ("123", "\t1\t2\n1\t\t0.5\n2\t\t", {"12": "1/2"}),
        ("", "from\tx\ty\nx\t\t1\ny\t0.5\t", {"xy": "1", "yx": "1/2"}),
    ],
)
def test_a_block_goes_where_it_is_meant(names, text, expected):
    assert weights(pasted(blank(names), text)) == expected


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("\t0.5\t0.2\n0.1\t\tlots", "row 2, column 3 .* from .b. to .c.: .lots. is not a number"),
        ("\t1.5", "column 2 .* above 1"),
        ("0.5", "to itself"),
        ("\t1\t1\t1", "column 4 .* outside"),
        ("\ta\tb\nz\t1\t1", "row 2 .*z. is not the name"),
        ("\ta\ta\nb\t1\t1", "column 3 .* twice"),
    ],
)
def test_a_bad_block_is_refused_with_its_place(text, words):
    with pytest.raises(InputError, match=words):
        pasted(blank("abc"), text)


def test_names_stay_text_and_a_copy_pastes_back():
    sketch = pasted(blank(["=A1", 'x"\ty', "'z"]), "\t1/3\t0.25\n1")
    text = matrix.write_block(sketch, sketch.ordered(), sketch.ordered(), True, ",")
    assert "'=A1" in text and "0,25" in text and weights(pasted(Drawing(), text)) == weights(sketch)


def test_the_cells_of_an_edge_change_together_unless_they_are_given_apart():
    edge = generate("path", {"n": "2"})
    both, apart = pasted(edge, "\t0.2"), pasted(edge, "\t0.2\n0.3\t")
    assert weights(both) == {"12": "1/5", "21": "1/5"} and all(arc.undirected for arc in both.arcs.values())
    assert weights(apart) == {"12": "1/5", "21": "3/10"} and not any(arc.undirected for arc in apart.arcs.values())
    assert matrix.set_cells(both, {(1, 0): None}).arcs == {(0, 1): None, (1, 0): None}
    assert matrix.set_cells(Sketch(blank("ab")), {(0, 1): Fraction(1)}, as_edges=True).arcs[1, 0].undirected


def test_typing_moves_on_past_the_diagonal_and_delete_clears(user):
    view = opened(user, blank("abc"))
    keys(".1\t1/3\t0,5\n1\n")
    assert weights(user.sketch) == {"ab": "1/10", "ac": "1/3", "ba": "1/2", "ca": "1"}
    assert view.workspace.selection.lines == {(0, 1)}
    keys("\b")
    assert "ab" not in weights(user.sketch) and len(user.sketch.vertices) == 3


def test_a_paste_is_one_step_and_a_bad_one_is_none(user):
    view = opened(user, blank("abc"))
    for text in "\t1\t1\n1\t\tx", "\t1\t0.5\n0.2":
        QApplication.clipboard().setText(text)
        QTest.keyClick(view, Qt.Key.Key_V, CONTROL)
    assert view.workspace.document.undo_stack.count() == 1 and len(user.sketch.arcs) == 3
    QTest.keyClick(view, Qt.Key.Key_A, CONTROL)
    QTest.keyClick(view, Qt.Key.Key_C, CONTROL)
    assert QApplication.clipboard().text().replace(",", ".") == "\ta\tb\tc\na\t\t1\t0.5\nb\t0.2\t\t\nc\t\t\t\n"


def test_grouping_loads_marks_and_the_selection_of_the_canvas(user):
    view = opened(user, pasted(blank("abc", (1, 2, 1)), "\t0.5\t1\n\t\t\n0.3").drawing())
    user.panel("arcs").grouped.click()
    cells, fill = view.cells, Qt.ItemDataRole.BackgroundRole
    assert [cells.headerData(i, Qt.Orientation.Horizontal) for i in range(3)] == ["a\n0.3", "c\n1 ⚠", "b\n0"]
    assert cells.index(0, 1).data(fill).name() == user.stage.theme.danger_wash
    assert cells.index(1, 0).data(fill) and not cells.index(0, 2).data(fill)
    user.canvas.setFocus()
    view.workspace.selection.set((), [(2, 0)])
    user.wait(lambda: view.currentIndex() == cells.index(1, 0))


def test_selecting_a_large_matrix_asks_only_about_cells_in_view(user, monkeypatch):
    asked, flags = [], type(user.panel("arcs").matrix.cells).flags
    monkeypatch.setattr(type(user.panel("arcs").matrix.cells), "flags", lambda *both: asked.append(1) or flags(*both))
    view = opened(user, generate("path", {"n": "600"}))
    view.selectAll()
    view.grab()
    assert len(view.workspace.selection.lines) == 599 and 0 < len(asked) < 2000


def test_the_edit_menu_acts_on_the_matrix_that_has_the_focus(user):
    view = opened(user, pasted(blank("abc"), "\t0.5\t1").drawing())
    view.selectAll()
    user.command("cut")
    assert len(user.sketch.vertices) == 3 and not user.weights()
    user.command("paste")
    assert len(user.sketch.vertices) == 3 and user.weights() == {"ab": "1/2", "ac": "1"}
