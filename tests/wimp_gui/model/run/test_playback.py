"""Moving through a run."""

import itertools
from fractions import Fraction

import oracle
from PySide6.QtTest import QTest

from solver.core.steps import Reject, Try
from solver.decomposition.tree import Decomposition


def picture(user):
    QTest.qWait(5)
    return user.canvas.grab().toImage(), user.window.step_bar.sentence.text(), user.stage.tree_figure().states


def test_back_then_forward_gives_the_same_picture_and_leaves_undo_alone(user):
    user.example("prism")
    user.use("precision")
    pictures = []
    for _ in range(14):
        user.step()
        pictures.append(picture(user))
    for expected in reversed(pictures[:-1]):
        user.press("F7")
        assert picture(user) == expected
    user.window.step_bar.timeline.setValue(13)
    assert picture(user) == pictures[-1] != pictures[5] and user.document.undo_stack.count() == 0


def test_the_jumps_land_on_their_landmarks(user):
    user.example("valid")
    user.step()
    user.press("Shift+F9")
    user.wait(lambda: isinstance(user.playback.frame.step, Reject))
    assert user.window.step_bar.sentence.text() == (
        "Vertex e, an in-neighbor outside the bag, tries color 1. Rejected: 0.6 from d and 0.7 from e would give "
        "vertex b load 1.3, and overload vertex d too."
    )
    user.press("Ctrl+F9")
    user.wait(lambda: user.window.step_bar.sentence.text() == "Do 2 colors suffice?")
    user.press("F9")
    user.wait(lambda: user.playback.frame.step.bag == 0)


def test_the_budget_on_the_canvas_is_one_less_the_load(user):
    user.example("prism")
    user.press("Ctrl+A", "W")
    user.enter("0.6")
    user.settle()
    user.workspace.analysis.choose_tree(Decomposition([range(10)], []))
    user.use("precision")
    checked = 0
    while not user.playback.at_end:
        user.step()
        if user.step_view and isinstance(user.step_view.frame.step, Try | Reject):
            colors = {user.sketch.name(key): c for key, c in user.stage.loads.color.items()}
            loads = oracle.loads(oracle.of_drawing(user.sketch.drawing()), colors)
            for key, tag in user.stage.figure().marks.tags.items():
                left = 1 - loads[user.sketch.name(key)]
                assert Fraction(tag.removesuffix(" left").replace("−", "-")) == left
                checked += 1
    assert checked > 50


def test_a_long_run_says_what_history_has_lost(user, monkeypatch):
    monkeypatch.setattr("wimp_gui.model.run.history.MOST_FRAMES", 50)
    user.example("algorithm-2")
    user.use("indegree", speed=-1)
    user.run_anyway()
    user.wait(lambda: user.playback.run and user.playback.run.history.dropped)
    assert len(user.playback.run.history.frames) == 50
    assert "history begins at step" in user.window.step_bar.limits.text()


def test_the_warning_offers_the_default_solver(user):
    user.example("algorithm-2")
    user.press("F5")
    user.wait(lambda: "in-neighbors" in user.notices)
    user.push("Use the Default Solver")
    assert user.verdict == "Valid, 3 colors, optimal" and not user.notices


def test_the_states_that_a_run_goes_through(user):
    user.example("prism")
    playback, seen = user.playback, []
    playback.changed.connect(lambda: seen.append(playback.state.name))
    user.step()
    user.press("Ctrl+R", "Ctrl+Shift+R")
    user.use("indegree", speed=-1)
    user.press("F5")
    user.wait(lambda: playback.at_end)
    user.press("[", "]", "Ctrl+.")
    states = [state for state, _ in itertools.groupby(seen) if state != "FULL_SPEED"]
    assert states == ["PAUSED", "PLAYING", "PAUSED", "ENDED", "PAUSED", "ENDED", "IDLE"]
    assert user.document.undo_stack.count() == 1
