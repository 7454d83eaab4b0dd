"""The panels that appear during a run."""

import pytest
from driver import LEFT
from PySide6.QtTest import QTest

from solver.algorithms.indegree import Indegree
from solver.algorithms.precision import Precision
from solver.core.limits import Limits
from solver.solving.table import PLAYABLE


def chips(cell):
    return {} if isinstance(cell, str) else dict(cell)


@pytest.mark.parametrize("algorithm", PLAYABLE)
def test_every_step_has_a_sentence_and_a_line_of_code(user, algorithm):
    user.example("subcubic")
    user.use(algorithm)
    user.step()
    code, marked = user.panel("code"), set()
    while not user.playback.at_end:
        code.refresh()
        marked.add(code.marked)
        assert code.lines.item(code.marked).text().startswith("▸") and user.window.step_bar.sentence.text()[-1] in ".?"
        user.step()
    plots = user.panel("plots")
    plots.refresh()
    heights = list(plots.above.getData()[1])
    assert len(marked) > 1 and heights == sorted(heights, reverse=True) and user.verdict.startswith("Valid")
    assert heights[0] == 12 > heights[-1] if not PLAYABLE[algorithm].exact else heights[-1] == 2


@pytest.mark.parametrize(("algorithm", "kind"), [("indegree", Indegree), ("precision", Precision)])
def test_the_tables_shown_are_the_algorithms_own(user, algorithm, kind):
    user.example("petersen")
    user.window.toolbar.colors.setValue(3)
    user.use(algorithm, speed=-1)
    user.press("F5")
    user.wait(lambda: user.playback.at_end)
    run, panel, plots = user.playback.run, user.panel("table"), user.panel("plots")
    program = kind(run.snapshot.graph, run.tree, 3, Limits())
    program.solve()
    plots.refresh()
    assert list(plots.bars.opts["height"]) == user.playback.frame.states_visited()
    assert sum(plots.bars.opts["height"]) == program.visited == run.result.states
    user.panel("table")
    for bag, table in enumerate(program.tables):
        user.stage.bags.choose(bag)
        panel.refresh()
        rows = [line.cells for line in panel.rows.table.lines if line.cells[0]]
        shown = {frozenset(chips(given).items()): answer.partition(":")[0] != "no" for given, answer, *_ in rows}
        assert panel.rows.view.topLevelItemCount() == len(panel.rows.table.lines)
        given = [run.graph.names[v] for v in program.scope(bag).shared] if table else []
        assert shown == {frozenset(zip(given, key)): bool(row) for key, row in table.items()}
    user.stage.bags.choose(max(bag for bag, table in enumerate(program.tables) if table))
    panel.refresh()
    QTest.mouseClick(
        panel.rows.view.viewport(),
        LEFT,
        pos=panel.rows.view.visualItemRect(panel.rows.view.topLevelItem(0)).center() * 0.9,
    )
    colored = {user.sketch.name(key): color for key, color in user.stage.loads.color.items() if color}
    given, _, _, works_with = panel.rows.table.lines[0].cells
    assert colored == chips(given) | chips(works_with) != {}


def test_earlier_steps_are_read_in_a_list_and_a_click_goes_back(user):
    user.example("valid")
    user.use("precision")
    said = []
    for _ in range(9):
        user.step()
        said.append(user.window.step_bar.sentence.text())
    view = user.panel("steps").view
    user.wait(lambda: view.model().rowCount() == 9)
    assert [view.model().index(row).data() for row in range(9)] == [f"{i}.  {text}" for i, text in enumerate(said, 1)]
    QTest.mouseClick(view.viewport(), LEFT, pos=view.visualRect(view.model().index(7)).center())
    QTest.qWait(100)
    assert user.playback.frame.number == 8 and view.model().rowCount() == 9
