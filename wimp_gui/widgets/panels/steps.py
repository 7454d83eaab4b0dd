"""The steps of a run up to the furthest one seen, each with its sentence. A click goes back to it."""

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, QSize, Qt
from PySide6.QtWidgets import QListView

from wimp_gui.model.run.run import Run
from wimp_gui.model.view.step_view import StepView
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.look import as_tip, column, configured
from wimp_gui.widgets.panels.base import Panel

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole

_LINES = 3  # of text in each entry. All are alike, so that only the sentences in view need be made.


class _Sentences(QAbstractListModel):
    def __init__(self, view: QListView, workspace: Workspace) -> None:
        super().__init__(view)
        self._view, self._workspace = view, workspace
        self.count = 0

    def rowCount(self, parent: Index | None = None) -> int:
        return 0 if parent and parent.isValid() else self.count

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        run, shown = self._workspace.playback.run, self._workspace.stage.top.step_view()
        if role == Role.SizeHintRole:
            return QSize(100, _LINES * self._view.fontMetrics().lineSpacing() + 4)
        if role not in (Role.DisplayRole, Role.ToolTipRole) or not run or index.row() >= len(run.history.frames):
            return None
        frame = run.history.frames[index.row()]
        step = shown if shown and shown.frame is frame else StepView(run, frame, self._workspace.sketch)
        text = f"{frame.number:,}.  {step.sentence}"
        return text if role == Role.DisplayRole else as_tip(text.replace(". ", ".\n"))


class StepList(Panel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Steps", interval=60)
        self.view = configured(QListView(), accessibleName="Steps", wordWrap=True, uniformItemSizes=True)
        configured(
            self.view, alternatingRowColors=True, horizontalScrollBarPolicy=Qt.ScrollBarPolicy.ScrollBarAlwaysOff
        )
        self._sentences = _Sentences(self.view, workspace)
        self._run: Run | None = None
        self.view.setModel(self._sentences)
        for signal in self.view.clicked, self.view.activated:
            signal.connect(lambda index: workspace.playback.seek(index.row()))
        self.setFocusProxy(self.view)
        column(self, self.view)

    def refresh(self) -> None:
        playback, model = self.workspace.playback, self._sentences
        run, seen = playback.run, playback.position + 1
        count = min(max(seen, model.count), len(run.history.frames)) if run and run is self._run else seen
        model.beginResetModel()
        self._run, model.count = run, count
        model.endResetModel()
        self.view.setCurrentIndex(model.index(playback.position))
        self.view.scrollTo(self.view.currentIndex())
