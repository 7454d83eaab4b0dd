"""Why Not Fewer? in the window: prices to try, cases to walk, and what happens without a proof."""

import json

import oracle
import probes
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from solver.drawings.generators import generate
from solver.formats import write_file
from solver.proofs.find import Finding
from wimp_gui.model.view.modes.proof import Argument
from wimp_gui.picture.painting.marks import Sign
from wimp_gui.work import questions


def ask(user):
    user.settle()
    user.press("Y")
    user.wait(lambda: user.stage.find(Argument) and user.stage.find(Argument).finding)
    QTest.qWait(1)
    return user.window.proof_bar


def test_the_prism_has_a_set_and_a_proof_until_the_graph_changes(user):
    user.example("prism")
    bar = ask(user)
    lit = user.stage.figure().marks.bearing(Sign.LIT)
    assert oracle.chi(oracle.of_drawing(user.sketch.drawing()).subgraph(user.names(lit))) == 3
    assert bar.heading.text().startswith("These 5 vertices alone need 3 colors")
    user.drag("a1", user.at("a1") + 30)
    assert bar.isVisible()
    user.press("Delete")
    assert not bar.isVisible() and "graph has changed" in user.notices
    assert user.stage.top.colors() is None and not user.stage.figure().marks.tags


def test_a_picked_set_shows_its_price_and_the_overload_that_stops_it(user, tmp_path):
    write_file(tmp_path / "k7.wimp", generate("complete", {"n": "7", "weight": "1/3"}))
    user.open(tmp_path / "k7.wimp")
    bar, names = ask(user), sorted(user.colors())
    assert (
        bar.sentence.text().startswith("A price is")
        and "No color can hold more than 3 of these 7" in bar.sentence.text()
    )
    assert "can hold 35 sets to which no priced vertex can be added. Each costs 3." in bar.detail.text()
    user.press("Right")
    assert len(user.workspace.selection.vertices) == 3 and "the load 1/3 + 1/3 + 1/3 = 1" in bar.detail.text()
    user.press("Left")
    assert list(user.stage.figure().marks.tags.values()) == ["price 1"] * 7
    for name in names[:3]:
        user.click(name)
    assert "costs 3, and the limit is 3. No vertex can join" in bar.detail.text() and not user.stage.loads.overloaded
    user.click(names[3])
    assert "costs 4, but it overloads" in bar.detail.text() and "1/3 + 1/3 + 1/3 = 1" in bar.detail.text()
    assert user.names(user.stage.loads.overloaded) == names[:4]
    user.click(names[0])
    assert "costs 3" in bar.detail.text()
    user.press("Esc")
    assert not bar.isVisible() and user.verdict == "7 vertices uncolored" and not user.document.modified


def test_the_cases_are_walked_by_keys_and_clicks_and_each_leaf_shows_an_overload(user):
    user.example("petersen")
    bar, seen = ask(user), []
    size = user.canvas.size()
    while (item := bar.tree.currentItem()) not in seen:
        seen.append(item)
        assert bool(user.stage.loads.overloaded) == (item.childCount() == 0) == ("would overload" in bar.detail.text())
        user.press("Right")
    assert len(seen) == len(user.stage.find(Argument).stops) > 5 and "every case fails" in bar.detail.text()
    assert user.canvas.size() == size
    user.push("Back")
    assert bar.tree.currentItem() is seen[-2]
    bar.tree.scrollToTop()
    QTest.mouseClick(bar.tree.viewport(), Qt.MouseButton.LeftButton, pos=bar.tree.visualItemRect(seen[0]).center())
    assert bar.sentence.text().startswith("Suppose that 2 colors would do.")
    user.press("Down")
    assert bar.sentence.text().startswith("Case 1.")
    while not (forced := [key for key, tag in user.stage.figure().marks.tags.items() if tag == "forced"]):
        user.press(".")
    user.click(name := user.sketch.name(forced[0]))
    assert f"for vertex {name} would overload" in bar.detail.text()
    bar.tree.setFocus()
    user.push("Close")
    assert user.canvas.hasFocus() and not user.document.modified


def test_at_the_projector_the_clicker_walks_the_proof_which_has_the_whole_screen(user):
    user.example("petersen")
    user.press("F11")
    user.focus()
    bar = ask(user)
    user.press("PgDown")
    assert bar.sentence.text().startswith("Case 1.") and bar.sentence.font().pixelSize() >= 18
    while not user.stage.loads.overloaded:
        user.press("PgDown")
    assert bar.detail.font().pixelSize() >= 18
    assert user.playback.run is None and not user.window.docks.is_open("tree")
    user.press("Esc")
    assert user.workspace.stage.top.large and user.window.docks.is_open("tree") and not bar.isVisible()


def test_a_proof_is_exported_in_each_form(user, tmp_path):
    user.example("prism")
    ask(user)
    for suffix in "txt", "tex", "json":
        user.export("proof", tmp_path / f"proof.{suffix}")
    assert "2 colors are too few" in (tmp_path / "proof.txt").read_text()
    assert "\\begin{document}" in (tmp_path / "proof.tex").read_text()
    assert json.loads((tmp_path / "proof.json").read_text())["proof"]["kind"] == "cases"


def test_without_a_proof_the_set_and_the_bound_still_stand(user, monkeypatch):
    user.example("prism")
    worker, bar, searches = user.workspace.question_worker, user.window.proof_bar, []
    submit = worker.submit

    def hold_back(job, *arguments, **handlers):
        if job is questions.proof:
            searches.append(handlers["on_done"])
        else:
            submit(job, *arguments, **handlers)

    monkeypatch.setattr(worker, "submit", hold_back)
    user.press("Y")
    user.wait(lambda: searches)
    user.push("Stop", bar)
    assert "interrupted" in bar.sentence.text() and bar.detail.text() == "χw ≥ 3 still stands."
    user.press("Y")
    user.wait(lambda: len(searches) == 2)
    searches[1](questions.Proved(Finding(2, None, "too long", True), []))
    assert "found no proof to read" in bar.sentence.text() and not user.window.commands["export-proof"].isEnabled()
    user.push("Select", bar)
    assert len(user.workspace.selection.vertices) == 5


def test_in_a_large_drawing_the_view_goes_to_the_proof_and_comes_back(user, tmp_path):
    write_file(tmp_path / "long.wimp", generate("path", {"n": "150", "weight": "1"}))
    user.open(tmp_path / "long.wimp")
    overview = user.canvas.zoom
    ask(user)
    assert overview < 0.4 <= user.canvas.zoom
    assert all(user.canvas.rect().contains(user.pixel(name)) for name in user.names(user.stage.find(Argument).members))
    user.press("Esc")
    user.wait(lambda: user.canvas.zoom < 0.4)


def test_no_notice_of_the_search_outlasts_it(user, monkeypatch):
    """The set comes at once, and the proof only after the time at which a slow answer is announced."""
    user.example("prism")
    worker = user.workspace.question_worker
    submit = worker.submit

    def slowly(job, *arguments, **heard):
        submit(probes.echo, **heard) if job is questions.proof else submit(job, *arguments, **heard)

    ask(user)  # so that the worker is there
    monkeypatch.setattr(worker, "submit", slowly)
    user.press("Y")
    QTest.qWait(600)
    assert worker.busy and user.stage.find(Argument).finding is None and not user.notices
