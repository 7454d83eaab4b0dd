"""Work against n along a family of graphs: both algorithms and plain backtracking, beside the ℓⁿ colorings."""

import math
from typing import NamedTuple

import pyqtgraph
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QLabel, QSizePolicy, QSpinBox

from solver.core.errors import InputError
from solver.core.words import listed
from solver.questions.growth import METHODS, SERIES, Point
from wimp_gui.model.notices import as_sentence
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.painting.theme import Theme
from wimp_gui.widgets.look import column, configured, label, row
from wimp_gui.widgets.panels.base import Panel
from wimp_gui.widgets.panels.plots import new_plot, paint_axes, power_of_ten, title_size
from wimp_gui.work import questions

_DECADES = 6  # on the axis: the quota of a point ends below a million states
_MOST_COLORS = 5  # every family here needs at most 4


class _Mark(NamedTuple):
    symbol: str  # as pyqtgraph names it
    sign: str  # in the legend
    size: int


# No curve depends on color alone. The first is larger, to show where another lies on top of it.
_MARKS = {"backtracking": _Mark("d", "◆", 11), "indegree": _Mark("o", "●", 6), "precision": _Mark("s", "■", 6)}


class _DecadeAxis(pyqtgraph.AxisItem):  # type: ignore[misc]
    """One tick for each power of ten."""

    def logTickValues(self, least: float, most: float, size: float, ticks: object) -> list[tuple[float, list[int]]]:
        return [(1, list(range(0, _DECADES + 1, 1 if size > 100 else 2)))]

    def logTickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [power_of_ten(round(value)) if value > 2 else str(10 ** round(value)) for value in values]


class GrowthPlot(Panel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Work as n grows", interval=50)
        self.worker, self.status = workspace.workers.new(), label(mood="muted", wrap=True)
        self.points: list[Point] = []
        self._asked: tuple[str, int, float] | None = None
        self._drawn: object = None
        self._trouble = ""
        self.family = configured(QComboBox(), accessibleName="Family of graphs")
        for name, series in SERIES.items():
            self.family.addItem(series.title, name)
        self.colors = configured(QSpinBox(), accessibleName="Colors", minimum=2, maximum=_MOST_COLORS)
        self.plot = new_plot("States visited against n", _DecadeAxis("left"))
        self.plot.setLogMode(y=True)
        self.plot.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.legend = QLabel(textFormat=Qt.TextFormat.RichText, wordWrap=True)  # outside, as curves run anywhere
        self.everything = self.plot.plot(antialias=True)
        self.curves = {
            method: self.plot.plot(antialias=True, symbol=mark.symbol, symbolSize=mark.size, symbolPen=None)
            for method, mark in _MARKS.items()
        }
        self.stopped = self.plot.plot(pen=None, symbol="t1", symbolSize=11)
        top = row(self.family, label("Do"), self.colors, label("colors suffice?"), None, margins=(0, 0))
        column(self, top, self.plot, self.legend, self.status, grow=self.plot, margin=6, spacing=4)
        self.setFocusProxy(self.family)
        self.family.currentIndexChanged.connect(self.outdate)
        self.colors.valueChanged.connect(self.outdate)

    def refresh(self) -> None:
        asked = self.family.currentData(), self.colors.value(), self.workspace.preferences.memory_mb
        if asked != self._asked:
            self._asked, self.points, self._trouble = asked, [], ""
            self.worker.submit(
                questions.growth, *asked, on_news=self._heard, on_done=lambda _: self.outdate(), on_error=self._failed
            )
        drawn = asked, len(self.points), self.worker.busy, self.workspace.stage.theme, self.workspace.stage.top.large
        if drawn != self._drawn:
            self._drawn = drawn
            self._draw(self.workspace.stage.theme)
            self.status.setText(self._trouble or self._summary())

    def _heard(self, point: Point) -> None:
        self.points.append(point)
        self.outdate()

    def _failed(self, error: InputError) -> None:
        self._trouble = as_sentence(error)
        self.outdate()

    def _draw(self, theme: Theme) -> None:
        colors, most = self.colors.value(), SERIES[self.family.currentData()].sizes[-1]
        inks = {"backtracking": theme.ink, "indegree": theme.accent, "precision": theme.good}
        width = 1.5 * self.devicePixelRatioF()
        for method, curve in self.curves.items():
            own = [point for point in self.points if point.method == method and point.suffice is not None]
            curve.setData([p.n for p in own], [p.states for p in own], symbolBrush=inks[method])
            curve.setPen(inks[method], width=width)
        cut = [point for point in self.points if point.suffice is None]
        pens = [pyqtgraph.mkPen(inks[point.method], width=width) for point in cut]
        self.stopped.setData(
            [p.n for p in cut], [p.states for p in cut], symbolPen=pens or None, symbolBrush=theme.paper
        )
        reach = range(math.ceil(_DECADES / math.log10(colors)) + 2)
        self.everything.setData(list(reach), [colors**n for n in reach])
        self.everything.setPen(theme.muted, width=width, dash=[3, 3])
        large = self.workspace.stage.top.large
        paint_axes(self.plot, theme, large)
        entries = [(inks[method], f"{mark.sign} {METHODS[method]}") for method, mark in _MARKS.items()]
        entries.append((theme.muted, f"- - {colors}ⁿ"))
        self.legend.setText(" &nbsp; ".join(f"<nobr style='color:{ink}'>{text}</nobr>" for ink, text in entries))
        self.plot.setTitle("States visited, against the number of vertices n", color=theme.ink, size=title_size(large))
        self.plot.setRange(xRange=(0, most * 1.03), yRange=(0, _DECADES + 0.2), padding=0)

    def _summary(self) -> str:
        if self.worker.busy:
            return "Working…"
        answers = {point.suffice for point in self.points} - {None}
        verdict = "Only for some n." if len(answers) > 1 else "Yes." if answers == {True} else "No." if answers else ""
        cut = [f"{METHODS[point.method]} at n = {point.n}" for point in self.points if point.suffice is None]
        limit = f"△ hit the limit: {listed(cut)}." if cut else ""
        remark = SERIES[self.family.currentData()].remark if self.colors.value() == 2 else ""
        return " ".join(filter(None, [verdict, remark, limit]))
