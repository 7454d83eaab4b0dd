"""The strip that appears during a run: what this step does, and the timeline."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QSlider, QWidget

from solver.algorithms import ALGORITHMS
from wimp_gui.model.narration import conclusion, sentence
from wimp_gui.model.verdict import verdict
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.look import NamedActions, button, column, label, row, set_scale

_JUMPS = {"next-bag": "Bag", "next-rejection": "Rejection", "next-colors": "Colors"}


class StepBar(QFrame):
    def __init__(self, workspace: Workspace, actions: NamedActions) -> None:
        super().__init__()
        self.hide()
        self._workspace = workspace
        self.setProperty("edge", "top")
        self.sentence = label(wrap=True)
        self.sentence.setContentsMargins(12, 2, 12, 0)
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
        column(self, self.sentence, self._controls, self.limits)
        self._large: bool | None = None
        workspace.changed.connect(self._refresh)

    def _refresh(self) -> None:
        workspace, playback = self._workspace, self._workspace.playback
        if self._large != workspace.projecting:
            self._large = workspace.projecting
            set_scale(self.sentence, 2.3 if self._large else 1.15)
            self.sentence.setFixedHeight(2 * self.sentence.fontMetrics().lineSpacing() + 6)
            self._controls.setVisible(not self._large)
        self.setVisible(playback.run is not None or workspace.projecting)
        run, frame = playback.run, playback.frame
        if run is None and not workspace.projecting:
            return
        if run is None or frame is None:
            idle = "" if workspace.practicing else "→ or Page Down steps, F5 runs. "
            ended = conclusion(run.result, workspace.runner.colors) if run and run.result else "Starting…"
            state = verdict(workspace.stage.loads, workspace.analysis)[0]
            self.sentence.setText(ended if run else f"{state}.\n{idle}Esc leaves projector mode.")
            self.limits.hide()
            return
        if playback.at_end and run.result:
            self.sentence.setText(conclusion(run.result, workspace.runner.colors))
        else:
            bags = run.tree.bags if ALGORITHMS[run.algorithm].on_tree else []
            self.sentence.setText(sentence(frame.step, frame.coloring(), run.snapshot.graph, bags))
        history = run.history
        self.timeline.blockSignals(True)
        self.timeline.setMaximum(len(history.frames) - 1)
        self.timeline.setValue(playback.position)
        self.timeline.blockSignals(False)
        self.counter.setText(f"step {frame.number:,}" + (f" of {history.frames[-1].number:,}" if run.result else ""))
        limits = [
            f"The start has been dropped: history begins at step {history.frames[0].number:,}." * bool(history.dropped),
            "Of what ran at full speed, only samples are kept." * history.has_gaps,
        ]
        self.limits.setText(" ".join(limits).strip())
        self.limits.setVisible(any(limits) and not self._large)
