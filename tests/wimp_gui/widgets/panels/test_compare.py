"""Compare's plot of work against n."""

import math

import pytest
from driver import LEFT
from PySide6.QtTest import QTest

from solver.drawings.generators import generate
from solver.questions.growth import SERIES


def test_the_plot_shows_what_a_run_counts_marks_a_limit_and_follows_the_choice(user):
    tabs = user.panel("compare").parent().parent().parent().tabBar()
    growth = user.window.docks.widget("growth")
    assert not growth.worker.busy and not growth.points
    QTest.mouseClick(tabs, LEFT, pos=tabs.tabRect(3).center())
    user.wait(lambda: growth.status.text().startswith("No."))
    shown = {method: dict(zip(curve.xData, curve.yData)) for method, curve in growth.curves.items()}
    last = max(shown["backtracking"]) + 4
    assert list(growth.stopped.xData) == [last] and f"limit: Backtracking at n = {last}" in growth.status.text()
    assert growth.everything.getData()[1][10] == pytest.approx(math.log10(2**10))

    growth.colors.setValue(3)
    user.wait(lambda: growth.status.text().startswith("Yes."))
    assert "limit" not in growth.status.text() and not growth.stopped.scatter.isVisible()
    growth.family.setCurrentText("Partition")
    user.wait(lambda: growth.points and growth.points[0].n == 5 and not growth.worker.busy)
    growth.refresh()
    assert list(growth.curves["precision"].xData) == list(SERIES["partition"].sizes)

    user.document.replace(generate("knotted-ladder", {"n": "12"}))
    user.settle()
    user.window.toolbar.colors.setValue(2)
    for algorithm in "indegree", "precision":
        user.use(algorithm, speed=-1)
        user.command("run")
        user.wait(lambda: user.playback.at_end)
        assert user.window.step_bar.tally.text().startswith(f"{shown[algorithm][12]} tries")
        user.workspace.runner.stop()
