"""Building graphs, and asking what matters in them."""

import networkx as nx
import pytest
from PySide6.QtCore import Qt

from solver.drawings.generators import generate
from solver.drawings.layouts import arranged
from wimp_gui.model.document.weights import as_typed
from wimp_gui.picture.painting.marks import Sign
from wimp_gui.widgets.dialogs.generator_dialog import GeneratorDialog


def size(user):
    return len(user.sketch.vertices), len(user.sketch.arcs)


def search(user, words):
    steps = user.document.undo_stack.count()
    user.press("Ctrl+K")
    user.wait(lambda: not user.window.isActiveWindow())
    user.enter(words)
    user.wait(lambda: user.document.undo_stack.count() > steps, 5)
    user.focus()


def test_petersen_is_drawn_as_in_the_books_by_two_rings(user):
    places = nx.spring_layout(nx.petersen_graph(), seed=1, scale=260).values()
    user.document.replace(arranged(generate("named", {}), [complex(*at) for at in places]))
    for ring in range(1, 6), range(6, 11):
        user.press("Esc", "F")
        for v in ring:
            user.click(str(v), Qt.KeyboardModifier.ShiftModifier)
        assert set(user.names(user.workspace.selection.vertices)) == set(map(str, ring))
        search(user, "ring")  # also a part of "Coloring", and then of "Undo Arrange on a ring"
    center = sum(user.at(str(v)) for v in range(1, 6)) / 5
    for v in range(1, 6):
        assert user.at(str(v + 5)) - center == pytest.approx((user.at(str(v)) - center) / 2, abs=1)
        assert abs(user.at(str(v)) - user.at(str(v % 5 + 1))) == pytest.approx(300, abs=1)


@pytest.mark.parametrize(
    ("name", "typed", "expected"),
    [
        ("subdivide", "", (8, 16)),
        ("contract", "", (1, 0)),
        ("complement", "1/3", (4, 4)),
        ("line-graph", "1", (4, 8)),
        ("union", "", (8, 16)),
        ("join", "0.1", (8, 48)),
        ("product", "", (16, 64)),
        ("rotate", "-30", (4, 8)),
        ("mirror-down", "", (4, 8)),
    ],
)
def test_each_is_one_undo_step(user, name, typed, expected):
    user.document.replace(generate("cycle", {"n": "4"}))
    before = user.sketch.drawing()
    user.command("select-by-weight")
    user.enter("> 0.4")
    user.press("Ctrl+C")
    user.command(name)
    if typed:
        user.enter(typed)
    if "which graph?" in user.notices:
        user.push("The Copied One")
    user.wait(lambda: user.document.last_step, 10)
    assert size(user) == expected
    user.press("Ctrl+Z")
    assert user.sketch.drawing() == before


def test_a_join_with_a_generated_graph_takes_formulas_by_which_arcs_are_selected(user):
    user.document.replace(generate("cycle", {"n": "4"}))
    user.command("join")
    user.enter("1 - t")
    user.push("Generate…")
    dialog = user.dialog(GeneratorDialog)
    dialog.parameters.fields["n"].setText("2")
    user.push("Create", dialog)
    user.wait(lambda: size(user) == (6, 26), 10)
    assert {as_typed(arc) for arc in user.sketch.arcs.values()} == {"0.5", "1/2", "1 - t"}
    user.focus()
    user.command("select-by-weight")
    user.enter("-t+1")
    assert len(user.workspace.selection.lines) == 8


def test_a_result_past_the_limit_is_refused(user):
    user.document.replace(generate("path", {"n": "200"}))
    user.command("complement")
    user.enter("1")
    assert "limit" in user.editor.complaint.text() and not user.document.last_step


def test_the_proof_leads_to_what_is_critical_and_to_shrinking(user):
    user.document.replace(generate("knotted-ladder", {"n": "6"}))
    user.settle()
    before = user.sketch.drawing()
    user.press("Y")
    user.wait(user.window.proof_bar.isVisible)
    user.settle()
    user.push("What Matters")
    user.wait(lambda: "Critical: 3 vertices and 3 arcs" in user.notices, 10)
    assert user.names(user.stage.top.marks().bearing(Sign.LIT)) == ["4", "5", "6"]
    user.push("Shrink")
    user.wait(lambda: size(user) == (3, 6), 10)
    user.press("Ctrl+Z")
    assert user.sketch.drawing() == before


@pytest.mark.parametrize("mode", ["hold-back", "practice", "task-color"])
def test_what_matters_is_withheld(user, mode):
    user.example("ladder")
    user.settle()
    user.command(mode)
    assert not any(user.window.commands[name].isEnabled() for name in ("critical", "shrink"))
