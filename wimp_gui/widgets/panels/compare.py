"""Both algorithms on this graph, beside the paper's worst cases."""

from collections.abc import Callable
from typing import Any

from solver.algorithms.hardness import worst_case
from solver.core.graph import Graph
from solver.decomposition.tree import Decomposition
from solver.solving.result import Result
from solver.solving.table import ALGORITHMS
from wimp_gui.model.view.overlay import Right
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.look import label
from wimp_gui.widgets.panels.base import AskingPanel, Grid
from wimp_gui.widgets.panels.plots import power_of_ten
from wimp_gui.work import questions

_FORMULAS = (
    "The paper's worst cases, without their constants. States: n·c^Δ for Algorithm 1, and n·c·s for Algorithm 2. "
    "Steps: n·c^(2Δ), and n²·c·s² + n³·c²·s. Here c = (k+1)^(k+1) and s = 2^(b(k+1))."
)


class ComparePanel(AskingPanel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Both algorithms on this graph")
        self.table = Grid()
        self.scrolling(self.table, self.status, label(_FORMULAS, "muted", wrap=True))

    def question(self, graph: Graph, tree: Decomposition) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        return questions.compare, (graph, tree, self.workspace.preferences.memory_mb)

    def present(self, graph: Graph, tree: Decomposition) -> None:
        columns = [["", "χw", "table rows", "states visited", "time", "worst-case states", "worst-case steps"]]
        for name, algorithm in ALGORITHMS.items():
            if algorithm.on_tree:
                measured = _measured(self.answer[name]) if self.answer else ["…"] * 4
                if not self.workspace.allows(Right.OPTIMUM):
                    measured[0] = "?"
                columns.append(
                    [algorithm.title.partition(":")[0], *measured, *map(_power, worst_case(name, graph, tree.width))]
                )
        self.table.fill(list(zip(*columns)))
        if self.answer:
            self.status.setText(
                f"n = {len(graph)}, width k = {tree.width}, indegree Δ = {graph.max_indegree}, bits b = {graph.bits}."
            )


def _measured(result: Result) -> list[str]:
    if result.stopped:
        return [f"≥ {result.lower}", f"{result.rows:,}+", f"{result.states:,}+", f"stopped at {result.seconds:.0f} s"]
    return [str(result.upper), f"{result.rows:,}", f"{result.states:,}", f"{1000 * result.seconds:,.1f} ms"]


def _power(exponent: float) -> str:
    if exponent < 9:
        return f"{round(10**exponent):,}"
    return power_of_ten(round(exponent))
