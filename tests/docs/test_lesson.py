"""Follows docs/lesson.md in the real window. Its graphs, keys and quotations are read from the page."""

import re
import shlex
import subprocess
import sys

import pytest
from paths import MAIN

from solver.formats import read_file
from wimp_gui.assets import examples

LESSON = (MAIN.parent / "docs" / "lesson.md").read_text("utf-8")
SECTIONS = {int(part[0]): part for part in LESSON.split("\n## ") if part[0].isdigit()}
GALLERY = {read_file(path).drawing.about.title: path.stem for path in examples()}


def graphs(text):
    return [" ".join(title.split()) for title in re.findall(r"\*\*(.+?)\*\*", text, re.DOTALL)]


def open_each(user, section):
    for title in graphs(SECTIONS[section]):
        user.document.undo_stack.setClean()
        user.example(GALLERY[title])
        yield title


def test_every_graph_is_in_the_gallery():
    assert graphs(LESSON) and set(graphs(LESSON)) <= set(GALLERY)


@pytest.mark.parametrize(("section", "algorithm"), [(4, "indegree"), (5, "precision")])
def test_the_keys_lead_to_the_steps_that_are_quoted(user, section, algorithm):
    next(open_each(user, section))
    user.use(algorithm, speed=-1)
    lines = re.findall(r"^\|.*\| (.+) \| (\d+) \| (.+) \|$", SECTIONS[section], re.MULTILINE)
    assert len(lines) == SECTIONS[section].count("\n|") - 2 > 0
    for keys, step, words in lines:
        for key in keys.split(", "):
            before = user.playback.frame
            user.press(key)
            user.wait(lambda before=before: user.playback.frame is not before and not user.playback.moving)
        assert user.playback.frame.number == int(step) and words in user.window.step_bar.sentence.text()
    user.press("F5")
    user.wait(lambda: user.playback.at_end)
    tries, colorings = re.search(r"(\d+ tries), where there are (\S+)", SECTIONS[section]).groups()
    tally = user.window.step_bar.tally.text()
    assert tally.startswith(tries) and colorings in tally


def test_the_definition_and_the_bounds(user):
    next(open_each(user, 1))
    assert user.names(user.stage.loads.overloaded) == ["c"]
    user.push("Color It")
    assert user.verdict == "Valid, 2 colors, optimal"
    assert [user.workspace.analysis.chi for _ in open_each(user, 2)] == [5, 1, 2]


def test_the_bags_and_the_conjecture(user):
    bags, chi = {}, {}
    for section in 3, 7:
        for title in open_each(user, section):
            names, analysis = user.document.snapshot().graph.names, user.workspace.analysis
            bags[title], chi[title] = [{names[v] for v in bag} for bag in analysis.tree.bags], analysis.chi
    assert bags["The strip"][0] & bags["The strip"][1] == {"g", "h"}
    assert {max(map(len, bags[title])) for title in ("The strip", "Partition: yes", "Partition: no")} == {3}
    assert not any({"u", "w"} <= bag for bag in bags["Why in-neighbors are tracked"])
    assert (chi["Partition: yes"], chi["Partition: no"], chi["The Petersen counterexample"]) == (2, 3, 3)
    assert chi["The smallest counterexample"] == 3


def test_the_sweep_finds_the_smallest_counterexample(tmp_path):
    words = shlex.split(re.search(r"^wimp (sweep .+)$", SECTIONS[7], re.MULTILINE)[1])
    done = subprocess.run([sys.executable, MAIN, *words], cwd=tmp_path, capture_output=True, text=True, check=False)
    assert "has 5 vertices.\n  D]w" in done.stdout
    assert len(read_file(min((tmp_path / "hits").glob("*.wimp"))).drawing.vertices) == 5
