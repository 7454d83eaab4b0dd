"""Seeded mixes of everything that a user does, checked after every move."""

import random

import oracle
import pytest
from driver import SHIFT
from PySide6.QtTest import QTest

from solver.core.steps import Distribute, Reject
from solver.formats import read_file
from wimp_gui.picture.painting.figure import Figure

KEYS = "Del 1 2 3 0 R T U B S Left Shift+Down Ctrl+D Ctrl+Z Ctrl+Z Ctrl+Y N L Shift+N Esc"
KEYS += " F5 F6 F7 F8 F9 Shift+F5 M Y Ctrl+Return Ctrl+L F"
TEXTS = "0.5", "1/3", "1", "0", "70%", "xx"


def assert_shows_one_call(user, loads, truth):
    """Algorithm 2's loads include what subtrees spend; test_knowledge checks those."""
    step = user.playback.frame.step
    rejected = isinstance(step, Reject) or (isinstance(step, Distribute) and not step.kept)
    assert user.step_view.frame is user.playback.frame
    assert user.verdict.startswith("Rejected") == bool(user.stage.loads.overloaded) == rejected
    assert user.playback.run.budgeted or loads.items() <= truth.items()


def assert_consistent(user):
    drawing, stage = user.sketch.drawing(), user.stage
    shown = {user.sketch.name(key): color for key, color in stage.loads.color.items()}
    if stage.loads.overlay is None:
        assert shown == user.colors()
    truth = oracle.loads(oracle.of_drawing(drawing), shown)
    loads = {user.sketch.name(key): load for key, load in stage.loads.load.items()}
    assert user.names(stage.loads.overloaded) == sorted(v for v, load in loads.items() if load >= 1)
    if user.step_view and stage.loads is user.step_view.loads:
        assert_shows_one_call(user, loads, truth)
    else:
        assert loads == truth and ("overloaded" in user.verdict) == bool(stage.loads.overloaded)

    def scene(figure):
        name = figure.sketch.name
        lines = {(name(u), name(v)): (line.curve, line.text, line.head) for (u, v), line in figure.shapes.lines.items()}
        return lines, {name(key): box for key, box in figure.shapes.boxes.items()}

    stage.routing.finish()
    assert scene(stage.figure()) == scene(Figure.of(drawing))
    if tree := user.workspace.analysis.tree:
        tree.validate(drawing.graph())
    assert not user.window.grab().isNull()


def assert_saves_what_is_typed(user, path):
    typed = user.window.editors.as_typed()
    user.press("Ctrl+S")
    assert read_file(path).drawing == user.sketch.drawing() and not user.document.modified
    assert typed in (None, user.sketch.drawing())


def type_into_a_table(user, rng):
    name, column = rng.choice([("vertices", 0), ("vertices", 1), ("arcs", 2)])
    user.type_in_cell(name, rng.randrange(20), column, rng.choice(TEXTS))


def move(user, rng, path):
    names, view = list(user.colors()), user.canvas.box_of(user.canvas.rect()).grown(-40)
    somewhere, kind = complex(rng.uniform(view.left, view.right), rng.uniform(view.top, view.bottom)), rng.random()
    if kind < 0.08 or len(names) < 2:
        user.double_click(somewhere)
    elif kind < 0.2:
        user.drag(rng.choice(names), rng.choice([*names, somewhere]), SHIFT)
    elif kind < 0.28:
        user.drag(rng.choice(names), somewhere)
    elif kind < 0.4:
        user.click(rng.choice(names))
    elif kind < 0.43:
        user.use(rng.choice(["indegree", "precision", "search", "max-degree"]), speed=rng.choice([-1, -2]))
    elif kind < 0.46:
        assert_saves_what_is_typed(user, path)
    elif kind < 0.52:
        type_into_a_table(user, rng)
    else:
        user.press(rng.choice(KEYS.split()))
    if user.editor.asking and not user.editor.isModified():
        QTest.keyClicks(user.editor, rng.choice(TEXTS))
        user.press(*rng.choice([["Return", "Esc"], ["Esc"], [], []]))
    if kind > 0.1 and user.window.editors.as_typed() and rng.random() < 0.4:
        assert_saves_what_is_typed(user, path)
    QTest.qWait(rng.choice([0, 0, 15]))


@pytest.mark.parametrize("seed", range(3))
def test_the_scene_matches_the_document_and_undo_gives_back_the_start(user, tmp_path, seed):
    rng, path = random.Random(seed), tmp_path / "g.wimp"
    user.example("overloaded")
    user.choosing(path)
    for _ in range(2):
        start = user.sketch.drawing()
        for _ in range(45):
            move(user, rng, path)
            assert_consistent(user)
        user.workspace.settle()
        user.focus()
        user.workspace.runner.stop()
        user.workspace.withdraw()
        end = user.sketch.drawing()
        user.press("Ctrl+S")
        while user.document.undo_stack.canUndo():
            user.press("Ctrl+Z")
            assert_consistent(user)
        assert user.sketch.drawing() == start
        user.document.undo_stack.setClean()
        user.open(path)
        assert user.sketch.drawing() == end
