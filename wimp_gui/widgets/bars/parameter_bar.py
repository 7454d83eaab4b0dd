"""The strip of sliders, which is there while some weight has a parameter."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame, QLineEdit, QScrollArea, QToolButton, QWidget

from solver.core.errors import InputError, quoted
from solver.core.weights import format_weight, parse_number
from wimp_gui.model.parameters import Parameters
from wimp_gui.model.view.overlay import Right
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.bars.phase_slider import PhaseSlider
from wimp_gui.widgets.look import NamedActions, column, configured, label, row

if TYPE_CHECKING:
    from wimp_gui.widgets.bars.region_plot import RegionPlot

_MOST_ROWS = 3  # further sliders scroll, so that the canvas keeps its room
_FIELD_WIDTH = 64  # pixels: enough for 101/200


class ValueField(QLineEdit):
    def __init__(self, workspace: Workspace, parameters: Parameters, name: str) -> None:
        super().__init__()
        self._workspace, self._parameters, self._name = workspace, parameters, name
        self.setAccessibleName(f"Value of {name}")
        self.setFixedWidth(_FIELD_WIDTH)
        self.editingFinished.connect(self.settle)

    def refresh(self) -> None:
        if not self.isModified() and self.text() != (text := format_weight(self._parameters.value(self._name))):
            self.setText(text)

    def settle(self) -> None:
        self.rehearse()
        self.setModified(False)
        self.refresh()

    def rehearse(self) -> None:
        if not self.isModified() or self._name not in self._parameters.names:
            return
        try:
            if not 0 <= (value := parse_number(self.text())) <= 1:
                raise InputError(f"{self._name} runs from 0 to 1, so it cannot be {quoted(self.text())}")
        except InputError as error:
            self._workspace.notices.complain("tool", error)
        else:
            self._parameters.set({self._name: value})

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.setModified(False)
            self.refresh()
        super().keyPressEvent(event)


class ParameterBar(QFrame):
    left = Signal()  # it gives up the focus

    def __init__(self, workspace: Workspace, actions: NamedActions) -> None:
        super().__init__()
        self.hide()
        self.setProperty("edge", "top")
        self._workspace = workspace
        self.parameters = Parameters(workspace)
        self.sliders: dict[str, PhaseSlider] = {}
        self.fields: dict[str, ValueField] = {}
        self.plot: RegionPlot | None = None
        self._rows = configured(QScrollArea(widgetResizable=True), accessibleName="Parameters")
        self._rows.setFrameShape(QFrame.Shape.NoFrame)
        self._rows.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._rows.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.status, self._button = label(mood="muted"), configured(QToolButton(), framed=True, text="Stop")
        self._button.clicked.connect(self._stop_or_go_on)
        self._footer, sliders = QWidget(), QWidget()
        self._footer.setLayout(row(self.status, self._button, None, margins=(0, 0)))
        self._footer.setFixedHeight(self._button.sizeHint().height())  # the sliders stay put as the button comes
        self.status.setMinimumWidth(1)
        column(sliders, self._rows, self._footer)
        self.setLayout(layout := row(sliders, spacing=10))
        self._layout = layout
        self.parameters.changed.connect(self._refresh)
        self.parameters.reason_wanted.connect(self.left)  # so that the arrow keys walk the proof
        self.parameters.reason_wanted.connect(actions["why"].trigger, Qt.ConnectionType.QueuedConnection)

    def _stop_or_go_on(self) -> None:
        if self.parameters.stopped:
            self.parameters.persist()
        else:
            self.parameters.stop()

    def _refresh(self) -> None:
        parameters = self.parameters
        if parameters.names != list(self.sliders):
            self._make_rows()
        self.setVisible(bool(parameters.names))
        if not parameters.names:
            return
        self._rows.setEnabled(self._workspace.allows(Right.EDIT))
        for name, slider in self.sliders.items():
            slider.update()
            self.fields[name].refresh()
        self._footer.setVisible(parameters.told)
        self._button.setVisible(bool(parameters.missing))
        self._button.setText("Search On" if parameters.stopped else "Stop")
        if parameters.missing:
            self.status.setText("The search for phases has stopped." if parameters.stopped else "Finding the phases…")
        else:
            self.status.setText("Click a phase for its coloring, and why fewer colors fail.")
        self._show_regions(len(parameters.names) == 2 and parameters.told)

    def _show_regions(self, wanted: bool) -> None:
        if wanted and self.plot is None:
            from wimp_gui.widgets.bars.region_plot import RegionPlot  # late, for a quick start

            self.plot = RegionPlot(self._workspace, self.parameters)
            self._layout.addWidget(self.plot)
        if self.plot is not None:
            self.plot.setVisible(wanted)
            if wanted:
                self.plot.refresh()

    def _make_rows(self) -> None:
        focused = self.isAncestorOf(self.window().focusWidget() or self.window())
        workspace, parameters, rows = self._workspace, self.parameters, QWidget()
        self.sliders = {name: PhaseSlider(workspace, parameters, name) for name in parameters.names}
        self.fields = {name: ValueField(workspace, parameters, name) for name in parameters.names}
        titles = {name: label(f"{name} =") for name in parameters.names}
        layout = column(rows)
        for name, slider in self.sliders.items():
            titles[name].setFixedWidth(max(title.sizeHint().width() for title in titles.values()))
            layout.addLayout(line := row(titles[name], self.fields[name], slider, margins=(0, 1)))
            line.setStretchFactor(slider, 1)
        if focused:
            self.left.emit()
        if old := self._rows.takeWidget():
            old.deleteLater()
        self._rows.setWidget(rows)
        if count := len(self.sliders):
            self._rows.setFixedHeight(rows.sizeHint().height() * min(count, _MOST_ROWS) // count)
