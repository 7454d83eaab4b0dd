"""The toolbar: files, undo, and the controls of a run."""

import math

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QComboBox, QSizePolicy, QSlider, QSpinBox, QToolBar, QToolButton, QWidget

from solver.solving.table import PLAYABLE
from wimp_gui.model.run.playback import SPEEDS
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.look import NamedActions, as_tip, configured, label


class Toolbar(QToolBar):
    def __init__(self, workspace: Workspace, actions: NamedActions) -> None:
        super().__init__("Toolbar")
        configured(self, movable=False, iconSize=QSize(20, 20), objectName="toolbar")
        self._workspace, self._actions = workspace, actions
        self.toggleViewAction().setVisible(False)
        self.algorithm = configured(QComboBox(), accessibleName="Algorithm", focusPolicy=Qt.FocusPolicy.TabFocus)
        for i, algorithm in enumerate(PLAYABLE.values()):
            self.algorithm.addItem(algorithm.title, algorithm.name)
            self.algorithm.setItemData(i, as_tip(f"It {algorithm.summary}."), Qt.ItemDataRole.ToolTipRole)
        self.colors = configured(
            QSpinBox(), accessibleName="Colors", maximum=999, specialValueText="fewest colors", suffix=" colors"
        )
        self.colors.setToolTip("Find the fewest colors, or decide whether a given number suffices")
        self.speed = QSlider(Qt.Orientation.Horizontal)
        self.speed.setAccessibleName("Speed")
        self.speed.setRange(0, len(SPEEDS) - 1)
        self.speed.setPageStep(1)
        self.speed.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self._speed_label = label(mood="muted")
        self._speed_label.setMinimumWidth(self.fontMetrics().horizontalAdvance(" 250 steps/s"))

        self._add("new", "open", "save", None, "undo", "redo", "edges", None)
        self.addWidget(self.algorithm)
        self.addWidget(self.colors)
        self._add("run", "pause", "back", "step", "stop")
        self.addWidget(self.speed)
        self.addWidget(self._speed_label)
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.addWidget(gap)
        self._add("gallery", "practice", "projector")

        self._refresh()
        self.algorithm.activated.connect(self._choose)
        self.colors.valueChanged.connect(self._choose)
        self.speed.valueChanged.connect(self._set_speed)
        workspace.runner.changed.connect(self._refresh)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """In a narrow window the buttons give up their words, and then the slider its length, so that all stay."""
        for named, length in (("run", "gallery", "practice"), 110), (("run",), 110), ((), 60):
            self._name(named)
            self.speed.setFixedWidth(length)
            if self.sizeHint().width() <= self.width():
                break
        super().resizeEvent(event)

    def _add(self, *names: str | None) -> None:
        for name in names:
            if name:
                self.addAction(self._actions[name])
                self.widgetForAction(self._actions[name]).setAccessibleName(self._actions[name].iconText())
            else:
                self.addSeparator()

    def _name(self, named: tuple[str, ...]) -> None:
        style = Qt.ToolButtonStyle
        for name in "run", "gallery", "practice":
            if isinstance(made := self.widgetForAction(self._actions[name]), QToolButton):
                made.setToolButtonStyle(style.ToolButtonTextBesideIcon if name in named else style.ToolButtonIconOnly)

    def _choose(self) -> None:
        self._workspace.runner.choose(self.algorithm.currentData(), self.colors.value() or None)

    def _set_speed(self, index: int) -> None:
        self._workspace.playback.set_speed(SPEEDS[index])
        self._refresh()

    def _refresh(self) -> None:
        runner, speed = self._workspace.runner, self._workspace.playback.speed
        self.algorithm.setCurrentIndex(self.algorithm.findData(runner.algorithm))
        self.colors.setSuffix(" color" if runner.colors == 1 else " colors")
        self.speed.setValue(SPEEDS.index(speed))
        self._speed_label.setText("full speed" if speed == math.inf else f"{speed:g} step{'s' if speed != 1 else ''}/s")
