"""A teacher's own tour."""

import re
import shutil

import pytest
from paths import MAIN
from PySide6.QtGui import QTextDocumentFragment

from solver.core.errors import InputError
from wimp_gui.assets import examples
from wimp_gui.model.tour.reading import read_tour

START = 'title = "T"\n[[stop]]\ntitle = "One"\ntext = "x"\ngraph = "strip"\n[[stop]]\ntitle = "Two"\ntext = "y"\n'
ASKS = 'question = "q"\nanswer = "a"\n'


def opened(user, tmp_path, text):
    (tmp_path / "mine.toml").write_text(text, "utf-8")
    user.choosing(tmp_path / "mine.toml")
    user.command("open-tour")
    return user.window.tour_bar


@pytest.mark.parametrize(
    ("rest", "message"),
    [
        ("step = = 3", "line 9"),
        ("stpe = 3", "stop 2: there is no key 'stpe'"),
        ("step = 3", "stop 2: 'algorithm' and 'step' go together"),
        ('algorithm = "indegree"\nstep = true', "stop 2: 'step' must be a whole number"),
        ('algorithm = "fast"\nstep = 1', "must be one of indegree"),
        ("bag = 0", "stop 2: 'bag' must be from 1"),
        ('panel = "x"', "stop 2: 'panel' is 'x'"),
        ('graph = "stripe"', "stop 2: the graph 'stripe' is neither"),
        ('graph = "gone.wimp"', "gone.wimp: cannot be read"),
        ("paint = { z = 1 }", "stop 2, paint: the graph has no vertex 'z'"),
        (ASKS, "stop 2: a question needs one of"),
        ("color = { most = 2 }", "stop 2: 'question' is missing"),
        (ASKS + "color = 2", "stop 2, color: this must be a table"),
        (ASKS + "color = { most = 2 }\nchoices = []", "has choices and color"),
        (ASKS + 'choices = [{ text = "a", right = true }, { text = "b" }]', "stop 2, choice 2: a choice has either"),
        (ASKS + 'choices = [{ text = "a", wrong = "r" }, { text = "b", wrong = "r" }]', "exactly one is right"),
        (ASKS + 'separate = { ends = ["a", 1], most = 2 }', "stop 2, separate: the name of a vertex"),
        (f'color = {{ most = 2 }}\nquestion = "{"q" * 501}"', "'question' has 501 characters"),
    ],
    ids=range(18),
)
def test_an_error_names_its_place(tmp_path, rest, message):
    (path := tmp_path / "t.toml").write_text(START + rest, "utf-8")
    with pytest.raises(InputError, match=re.escape(message)) as raised:
        read_tour(path, ["table"])
    assert str(raised.value).startswith(str(path))


def test_a_bad_file_leaves_the_window_as_it_was(user, tmp_path):
    user.double_click(0j)
    assert opened(user, tmp_path, START + "stpe = 3").isHidden()
    assert "stop 2: there is no key 'stpe'" in user.notices and len(user.sketch.vertices) == 1


@pytest.mark.parametrize(
    ("scene", "message"),
    [
        ("bag = 13", "no bag 13"),
        ("separator = 1", "is the root"),
        ('algorithm = "indegree"\nstep = 900', "ends at 161"),
    ],
)
def test_a_scene_that_is_not_there_is_reported(user, tmp_path, scene, message):
    user.push("Next", opened(user, tmp_path, START + scene))
    user.wait(lambda: message in user.notices)
    assert "Stop 2" in user.notices


def test_text_stays_text_and_a_graph_is_found_beside_the_tour(user, tmp_path):
    shutil.copy(examples()[0], tmp_path / "own.wimp")
    text = "<b>a</b> <img src='row'> bag &amp; 1 < 2"
    bar = opened(user, tmp_path, f'title = "T"\n[[stop]]\ntitle = "<i>x"\ngraph = "own.wimp"\ntext = "{text}"')
    assert QTextDocumentFragment.fromHtml(bar.text.text()).toPlainText() == text
    assert len(user.sketch.vertices) == 5 and user.document.path is None


def test_the_example_in_the_manual_can_be_taken(user, tmp_path):
    page = (MAIN.parent / "docs" / "tours.md").read_text("utf-8")
    bar = opened(user, tmp_path, re.search(r"```toml\n(.*?)```", page, re.DOTALL)[1])
    user.push("It reuses a row", bar)
    user.wait(lambda: user.window.step_bar.sentence.text().startswith("Reused: bag 2"))
