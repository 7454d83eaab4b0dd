"""Holding back the answers until the teacher asks."""

import pytest
from PySide6.QtWidgets import QLabel

from solver.core.steps import Distribute, Reject, Reuse, Store
from wimp_gui.picture.painting.table_figure import Tone
from wimp_gui.picture.painting.tree_figure import BagState


def shown(user):
    return " ".join(label.text() for label in user.window.findChildren(QLabel) if label.isVisible())


def test_overloads_and_then_the_optimum_wait_for_reveal_and_hide_again_after_an_edit(user):
    user.example("overloaded")
    user.press("Shift+Q")
    assert not user.stage.loads.load and "χw = ?" in shown(user) and "0.7 + 0.3" not in shown(user)
    assert user.verdict == "3 colors: is that valid?"
    user.press("Q")
    assert user.names(user.stage.loads.overloaded) == ["c"] and "χw = ?" in shown(user)
    user.paint(c=2, e=1)
    assert user.verdict == "2 colors: is that valid?"
    user.push("Reveal the loads")
    assert user.verdict == "Valid, 2 colors"
    user.push("Reveal χw")
    assert user.verdict == "Valid, 2 colors, optimal" and "χw = 2" in shown(user)


@pytest.mark.parametrize(("word", "algorithm"), [("strip", "indegree"), ("ladder", "precision")])
def test_each_outcome_is_first_a_question_that_nothing_in_view_answers(user, word, algorithm):
    user.example(word)
    user.use(algorithm)
    user.press("Shift+Q")
    user.step()
    asked = set()
    while user.playback.frame.number < 80:
        view, frame = user.stage.top.step_view(), user.playback.frame
        if view.undecided:
            asked.add(type(frame.step))
            assert user.window.step_bar.sentence.text().endswith("?") and "reject" not in shown(user).lower()
            assert not user.stage.loads.overloaded and "χw = ?" in shown(user)
            if isinstance(frame.step, Store | Reuse):
                assert user.stage.tree_figure().states[frame.step.bag] == BagState.WAITING
                assert all(line.tone is Tone.PLAIN for line in view.table().lines)
            user.press("F8")
            assert user.playback.frame is frame and not user.stage.top.step_view().undecided
            assert bool(user.stage.loads.overloaded) or not isinstance(frame.step, Reject)
        user.step()
    assert asked >= {Reject, Store, Reuse} and (Distribute in asked) == (algorithm == "precision")
    user.press("F7", "F7", "F7")
    assert not user.stage.top.step_view().undecided
