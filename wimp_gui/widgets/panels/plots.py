"""Live plots of a run: the states visited at each bag, and the bounds closing; or a proof's same-colored edges."""

from typing import Any

import pyqtgraph
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QSizePolicy

from solver.solving.table import ALGORITHMS
from wimp_gui.model.run.run import Run
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.painting.brushes import font
from wimp_gui.picture.painting.marks import PROJECTED_TEXT
from wimp_gui.picture.painting.theme import Theme
from wimp_gui.widgets.look import column
from wimp_gui.widgets.panels.base import Panel
from wimp_gui.work.recorder import Frame


class _WholeAxis(pyqtgraph.AxisItem):  # type: ignore[misc]
    """Bags, steps and colors come in whole numbers."""

    def tickSpacing(self, least: float, most: float, size: float) -> list[tuple[float, float]]:
        wanted = (most - least) / max(2.0, size / (60 if self.orientation == "bottom" else 24))
        return [(next(step * 10**power for power in range(20) for step in (1, 2, 5) if step * 10**power >= wanted), 0)]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        unit, size = next(
            (unit, size) for unit, size in (("G", 1e9), ("M", 1e6), ("k", 1e3), ("", 1)) if 10 * spacing >= size
        )
        return [f"{value / size:g}{unit}" if value else "0" for value in values]


def new_plot(name: str, left: Any = None) -> Any:
    axes = {"left": left or _WholeAxis("left"), "bottom": _WholeAxis("bottom")}
    plot = pyqtgraph.PlotWidget(axisItems=axes, enableMenu=False)
    plot.setAccessibleName(name)
    plot.setMouseEnabled(False, False)
    plot.hideButtons()
    plot.setMinimumHeight(70)
    return plot


def title_size(large: bool) -> str:
    return "13pt" if large else "9pt"


def paint_axes(plot: Any, theme: Theme, large: bool) -> None:
    plot.getAxis("left").setWidth(64 if large else 42)
    plot.setBackground(theme.paper)
    for side in "left", "bottom":
        plot.getAxis(side).setTickFont(font(PROJECTED_TEXT if large else 12))
        plot.getAxis(side).setPen(theme.border)
        plot.getAxis(side).setTextPen(theme.muted)


def power_of_ten(exponent: int) -> str:
    return "10" + str(exponent).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))


class Plots(Panel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Plots", interval=100)
        self.states, self.progress = new_plot("States visited at each bag"), new_plot("Progress of the run")
        self.bars, self._current = (pyqtgraph.BarGraphItem(x=[1], height=[0], width=0.8) for _ in range(2))
        self.states.addItem(self.bars)
        self.states.addItem(self._current)
        self.below, self.above = (self.progress.plot(stepMode="right", antialias=True) for _ in range(2))
        self.states.scene().sigMouseClicked.connect(lambda event: self._choose(self._bag_at(event.scenePos())))
        self.states.scene().sigMouseMoved.connect(lambda at: workspace.stage.bags.point_at(self._bag_at(at)))
        self._look: tuple[Theme, bool] | None = None
        self._titles: dict[Any, str] = {}
        layout = column(self, self.states, self.progress)
        for plot in self.states, self.progress:
            plot.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
            layout.setStretchFactor(plot, 1)

    def leaveEvent(self, event: object) -> None:
        self.workspace.stage.bags.point_at(None)

    def refresh(self) -> None:
        run, frame = self.workspace.playback.run, self.workspace.playback.frame
        if self._look != (self.workspace.stage.theme, self.workspace.stage.top.large):
            self._apply_theme(self.workspace.stage.theme)
        algorithm = ALGORITHMS[self.workspace.runner.algorithm]
        self.states.setVisible(algorithm.on_tree)
        self._show_states(frame)
        if run is None or frame is None:
            self._title(self.progress, "Starting…" if run else "Start a run to see its progress")
            self._show_curves([], [], 1)
        elif algorithm.exact:
            self._show_bounds(run, frame)
        else:
            self._title(self.progress, "Same-colored edges, by step")
            self._show_curves([], [point for point in run.history.clashes if point[0] <= frame.number], frame.number)

    def _show_states(self, frame: Frame | None) -> None:
        stage, sizes = self.workspace.stage, frame.states_visited() if frame else [0]
        self._title(self.states, f"States (tries and sums) at each bag: {sum(sizes):,} in all")
        self.bars.setOpts(x=list(range(1, len(sizes) + 1)), height=sizes)
        bag = next(
            (b for b in (stage.bags.pointed, stage.bags.chosen) if b is not None), frame.step.bag if frame else -1
        )
        self._current.setOpts(x=[bag + 1], height=[sizes[bag] if 0 <= bag < len(sizes) else 0])
        self.states.setRange(xRange=(0.4, len(sizes) + 0.6), yRange=(0, max(2, *sizes) * 1.15), padding=0)

    def _show_bounds(self, run: Run, frame: Frame) -> None:
        known = [(number, bound) for number, bound in run.history.bounds if number <= frame.number]
        lower = [(0, 1), *((number, bound.lower) for number, bound in known)]
        upper = [(0, run.tree.width + 1)] if ALGORITHMS[run.algorithm].on_tree else []
        upper += [(number, bound.upper) for number, bound in known if bound.upper]
        theme = self.workspace.stage.theme
        sides = ("lower", lower, theme.good), ("upper", upper, theme.accent)
        known_now = [
            f"<span style='color:{ink}'>{side} {points[-1][1]}</span>" for side, points, ink in sides if points
        ]
        self._title(self.progress, f"What this run has proved: {', '.join(known_now)}")
        self._show_curves(lower, upper, frame.number)

    def _show_curves(self, lower: list[tuple[int, int]], upper: list[tuple[int, int]], now: int) -> None:
        for curve, points in (self.below, lower), (self.above, upper):
            shown = [*points, (now, points[-1][1])] if points else []
            curve.setData([x for x, _ in shown], [y for _, y in shown])
        most = max((y for _, y in (*lower, *upper)), default=1)
        self.progress.setRange(xRange=(0, max(10, now) * 1.04), yRange=(0, most * 1.1 + 0.3), padding=0)

    def _title(self, plot: Any, text: str) -> None:
        if self._titles.get(plot) != text:
            self._titles[plot] = text
            plot.setTitle(text, color=self.workspace.stage.theme.ink, size=title_size(self.workspace.stage.top.large))

    def _apply_theme(self, theme: Theme) -> None:
        self._look, self._titles = (theme, self.workspace.stage.top.large), {}
        for plot in self.states, self.progress:
            paint_axes(plot, theme, self.workspace.stage.top.large)
        self.bars.setOpts(brush=QColor(theme.muted), pen=theme.muted)
        self._current.setOpts(brush=QColor(theme.accent), pen=theme.accent)
        self.below.setPen(theme.good, width=2 * self.devicePixelRatioF())
        self.above.setPen(theme.accent, width=2 * self.devicePixelRatioF())

    def _bag_at(self, at: Any) -> int | None:
        bag, layout = round(self.states.getViewBox().mapSceneToView(at).x()) - 1, self.workspace.stage.bags.layout
        return bag if layout and self.workspace.playback.run and 0 <= bag < len(layout.boxes) else None

    def _choose(self, bag: int | None) -> None:
        self.workspace.stage.bags.choose(None if bag == self.workspace.stage.bags.chosen else bag)
