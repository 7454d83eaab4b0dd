"""The strip that appears during a run: what this step does, and the timeline."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QSizePolicy, QSlider, QWidget

from wimp_gui.model.run.narration import conclusion, tally
from wimp_gui.model.view.modes.proof import Argument
from wimp_gui.model.view.modes.run import Running
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.painting.marks import PROJECTED_TEXT
from wimp_gui.widgets.look import NamedActions, button, column, label, row, set_projected
from wimp_gui.widgets.terms import explain_terms

_SIZES = {False: (14, 13, 11), True: (28, 24, 21, PROJECTED_TEXT)}  # pixels, by projector mode; a long sentence shrinks
_ABOUT_TALLY = (
    "<p>A try is one color given to one vertex, or one sum in Distribute; the count is for this number of colors. "
    "Each bag computes each of its rows at most once, and the size of a bag limits how many rows it has. "
    "So the work grows with the number of bags, while enumeration multiplies with each vertex.</p>"
)
_JUMPS = {"next-bag": "Bag", "next-rejection": "Rejection", "next-reuse": "Reuse", "next-colors": "Colors"}


class StepBar(QFrame):
    def __init__(self, workspace: Workspace, actions: NamedActions) -> None:
        super().__init__()
        self.hide()
        self._workspace = workspace
        self.setProperty("edge", "top")
        self.sentence = label(wrap=True)
        self.sentence.setContentsMargins(12, 2, 12, 0)
        explain_terms(self.sentence)
        self.timeline = QSlider(Qt.Orientation.Horizontal)
        self.timeline.setAccessibleName("Timeline")
        self.timeline.valueChanged.connect(workspace.playback.seek)
        self.counter = label(mood="muted")
        self.counter.setMinimumWidth(self.fontMetrics().horizontalAdvance("step 000 of 000"))
        self.limits = label(mood="muted", scale=0.9)
        self.limits.setContentsMargins(12, 0, 12, 3)
        for name, text in _JUMPS.items():
            actions[name].setIconText(text)
        self._controls = QWidget()
        jumps = [button(actions[name], text=True) for name in _JUMPS]
        self._controls.setLayout(row(self.timeline, self.counter, label("Next:"), *jumps, margins=(12, 3)))
        self.tally = label(mood="muted")
        self.tally.setContentsMargins(12, 0, 12, 2)
        self.tally.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.tally.setToolTip(_ABOUT_TALLY)
        column(self, self.sentence, self.tally, self._controls, self.limits)
        self.limits.hide()
        self._large: bool | None = None
        workspace.changed.connect(self._refresh)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._say(self.sentence.text())

    def _refresh(self) -> None:
        workspace, playback = self._workspace, self._workspace.playback
        if self._large != workspace.stage.top.large:
            self._large = workspace.stage.top.large
            self._set_size(_SIZES[self._large][0])
            self.sentence.setFixedHeight(2 * self.sentence.fontMetrics().lineSpacing() + 6 + 14 * self._large)
            self._controls.setVisible(not self._large)
            set_projected(self.tally, self._large)
        self.setVisible(playback.run is not None or (workspace.stage.top.large and not workspace.stage.find(Argument)))
        run, frame = playback.run, playback.frame
        if run is None and not workspace.stage.top.large:
            return
        self._controls.setEnabled(frame is not None)
        self._say(self._sentence())
        self.tally.setText(tally(run, frame) if run and frame else "")
        if run is None or frame is None:
            self.counter.clear()
            self.limits.hide()
            self._show_position(0, 0)
            return
        history = run.history
        self._show_position(playback.position, len(history.frames) - 1)
        self.counter.setText(f"step {frame.number:,}" + (f" of {history.frames[-1].number:,}" if run.result else ""))
        limits = [
            (
                f"The start has been dropped: history begins at step {history.frames[0].number:,}."
                if history.dropped
                else ""
            ),
            ("Of what ran at full speed, only samples are kept." if history.has_gaps else ""),
        ]
        self.limits.setText(" ".join(limits).strip())
        self.limits.setVisible(any(limits) and not self._large)

    def _sentence(self) -> str:
        workspace, playback = self._workspace, self._workspace.playback
        run = playback.run
        if run is None:
            keys = (
                "Esc leaves."
                if workspace.practice.on
                else "→ steps, F5 runs, Tab shows the table or the code, Esc leaves."
            )
            said, _ = workspace.stage.top.verdict(workspace.stage.loads)
            return f"{said}.\n{keys}"
        if run.result and playback.at_end:
            return conclusion(run.result, workspace.runner.colors)
        running = workspace.stage.find(Running)
        return running.step.sentence if running and running.step else "Starting…"

    def _say(self, text: str) -> None:
        self.sentence.setText(text)
        room = QRect(0, 0, max(300, self.width() - 24), 0)
        for size in _SIZES[bool(self._large)]:
            self._set_size(size)
            needed = self.sentence.fontMetrics().boundingRect(room, Qt.TextFlag.TextWordWrap, text)
            if needed.height() <= self.sentence.height():
                break

    def _set_size(self, pixels: int) -> None:
        font = self.sentence.font()
        font.setPixelSize(pixels)
        self.sentence.setFont(font)

    def _show_position(self, position: int, last: int) -> None:
        self.timeline.blockSignals(True)
        self.timeline.setMaximum(last)
        self.timeline.setValue(position)
        self.timeline.blockSignals(False)
