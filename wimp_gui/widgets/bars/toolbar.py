"""The toolbar: files, undo, and the choice and start of a run."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QSizePolicy, QSpinBox, QToolBar, QWidget

from solver.solving.table import PLAYABLE
from wimp_gui.model.view.modes.tour import Touring
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.look import NamedActions, as_tip, button, configured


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

        self._add("open", "save", None, "undo", "redo", None)
        self.addWidget(self.algorithm)
        self.addWidget(self.colors)
        self._between_runs = [self._add_named("run"), self._add_named("step")]  # a run has its own buttons
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.addWidget(gap)
        self._between_runs += [self._add_named("gallery"), self._add_named("practice")]
        self._add("projector")

        self.algorithm.activated.connect(self._choose)
        self.colors.valueChanged.connect(self._choose)
        workspace.changed.connect(self._refresh)

    def _add(self, *names: str | None) -> None:
        for name in names:
            if name:
                self.addAction(self._actions[name])
                self.widgetForAction(self._actions[name]).setAccessibleName(self._actions[name].iconText())
            else:
                self.addSeparator()

    def _add_named(self, name: str) -> QAction:
        """Gives the action by which the button is hidden."""
        made = button(self._actions[name])
        made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        return self.addWidget(made)

    def _choose(self) -> None:
        self._workspace.runner.choose(self.algorithm.currentData(), self.colors.value() or None)

    def _refresh(self) -> None:
        runner, stage = self._workspace.runner, self._workspace.stage
        self.setVisible(not stage.top.large and stage.find(Touring) is None)
        self.algorithm.setCurrentIndex(self.algorithm.findData(runner.algorithm))
        if (suffix := " color" if runner.colors == 1 else " colors") != self.colors.suffix():
            self.colors.setSuffix(suffix)
        for action in self._between_runs:
            action.setVisible(self._workspace.playback.run is None)
