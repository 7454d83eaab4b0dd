"""The strip below the canvas that gives the reason for the verdict on a task."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QSizePolicy

from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.look import column, label, set_mood, set_projected

_LINES = 2  # it keeps room for these, so that the graph holds still under the pointer
_PADDING = 12  # pixels, of a label with a mood


class TaskBar(QFrame):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.hide()
        self._workspace = workspace
        self.setProperty("edge", "top")
        self.sentence = label(mood="plain", wrap=True)
        self.sentence.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        column(self, self.sentence, margin=4)
        workspace.changed.connect(self._refresh)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        workspace, sentence = self._workspace, self.sentence
        self.setVisible(workspace.attempt.posed is not None)
        if workspace.attempt.posed:
            status = workspace.attempt.explanation()
            sentence.setText(status.text)
            set_mood(sentence, status.mood)
            set_projected(sentence, workspace.stage.top.large)
            sentence.setMinimumHeight(0)
            least = _LINES * sentence.fontMetrics().lineSpacing() + _PADDING
            sentence.setFixedHeight(max(least, sentence.heightForWidth(sentence.width())))
