"""The strip below a run: what this step does, its line of code, and the timeline with the playback buttons.

At the projector and in a tour it stays between runs too, with the verdict, so that the graph keeps its place.
"""

import math

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QComboBox, QFrame, QMenu, QSizePolicy, QSlider, QToolButton, QWidget

from wimp_gui.model.notices import as_sentence
from wimp_gui.model.run.narration import conclusion, tally
from wimp_gui.model.run.playback import SPEEDS
from wimp_gui.model.view.modes.guessing import Guessing
from wimp_gui.model.view.modes.proof import Argument
from wimp_gui.model.view.modes.tour import Touring
from wimp_gui.model.view.overlay import Right
from wimp_gui.model.view.verdict import chi_text
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.look import BAR_HEIGHT, NamedActions, button, column, configured, label, row, set_projected
from wimp_gui.widgets.terms import explain_terms

# Pixels, by projector mode. A long sentence shrinks, but stays the largest text in the window.
_SIZES = {False: (19, 17, 15), True: (28, 25, 22, 20)}
_ABOUT_TALLY = (
    "<p>A try is one color given to one vertex, or one sum in Distribute; the count is for this number of colors. "
    "Each bag computes each of its rows at most once, and the size of a bag limits how many rows it has. "
    "So the work grows with the number of bags, while the number of colorings multiplies with each vertex.</p>"
)
_JUMPS = "next-bag", "next-rejection", "next-reuse", "next-colors"


def takes_the_stage(workspace: Workspace) -> bool:
    """Whether this bar stands in for the verdict bar."""
    stage = workspace.stage
    return workspace.playback.run is not None or stage.top.large or stage.find(Touring) is not None


class StepBar(QFrame):
    def __init__(self, workspace: Workspace, actions: NamedActions) -> None:
        super().__init__()
        self.hide()
        self._workspace = workspace
        self.setProperty("edge", "top")
        self.sentence = label(wrap=True)
        self.sentence.setContentsMargins(12, 0, 12, 0)
        explain_terms(self.sentence)
        self.code, self.tally, self.chi = label(mood="muted"), label(mood="muted"), label(bold=True)
        self.tally.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.tally.setToolTip(_ABOUT_TALLY)
        self.tally.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        details = row(self.code, self.tally, margins=(12, 0), spacing=16)
        details.setStretch(1, 1)
        self._buttons = {name: button(actions[name]) for name in ("back", "run", "pause", "step", "stop")}
        self.counter, self.limits = label(), label(mood="muted", scale=0.9)
        self.timeline = configured(QSlider(Qt.Orientation.Horizontal), accessibleName="Timeline")
        self.timeline.valueChanged.connect(workspace.playback.seek)
        self._jumps = configured(QToolButton(), text="Next ▾", accessibleName="Jump to the next", framed=True)
        configured(
            self._jumps, focusPolicy=Qt.FocusPolicy.TabFocus, popupMode=QToolButton.ToolButtonPopupMode.InstantPopup
        )
        self._jumps.setMenu(menu := QMenu(self))
        menu.addActions([actions[name] for name in _JUMPS])
        self.speed = configured(QComboBox(), accessibleName="Speed", focusPolicy=Qt.FocusPolicy.TabFocus)
        self.speed.addItems(["full speed" if each == math.inf else f"{each:g} a second" for each in SPEEDS])
        self.speed.setCurrentIndex(SPEEDS.index(workspace.playback.speed))
        self.speed.currentIndexChanged.connect(lambda index: workspace.playback.set_speed(SPEEDS[index]))
        self._reveal = configured(button(actions["reveal"], text=True), leading=True)
        self._controls = QWidget()
        self._controls.setFixedHeight(BAR_HEIGHT)
        parts = self.counter, self.timeline, self.limits, self._jumps, self.speed, self._reveal, self.chi
        self._controls.setLayout(row(*self._buttons.values(), *parts, margins=(8, 0)))
        column(self, self.sentence, details, self._controls)
        self._large: bool | None = None
        workspace.changed.connect(self._refresh)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._say(self.sentence.text())

    def _refresh(self) -> None:
        workspace, playback, top = self._workspace, self._workspace.playback, self._workspace.stage.top
        self.setVisible(takes_the_stage(workspace) and not workspace.stage.find(Argument))
        if self.isHidden():
            return
        if self._large != top.large:
            self._take_size(top.large)
        run, frame, step = playback.run, playback.frame, top.step_view()
        self._say(self._sentence())
        self.code.setText(f"▸ {step.code}" if step else self._keys() if top.large else " ")
        self.tally.setText(tally(run, frame) if run and frame and not (step and step.undecided) else " ")
        self.chi.setText(chi_text(workspace.analysis, top.allows(Right.OPTIMUM)) if top.allows(Right.SOLVER) else "")
        self._controls.setVisible(run is not None or top.large)  # otherwise the palette has its place
        self._buttons["run"].setVisible(not playback.moving)
        self._buttons["pause"].setVisible(playback.moving)
        self._reveal.setVisible(workspace.stage.find(Guessing) is not None)
        self.speed.setCurrentIndex(SPEEDS.index(playback.speed))
        self._show_position()

    def _take_size(self, large: bool) -> None:
        self._large = large
        self._set_size(_SIZES[large][0])
        self.sentence.setFixedHeight(2 * self.sentence.fontMetrics().lineSpacing() + 4)
        for part in self.code, self.tally, self.counter, self.chi, self._jumps, self.speed, self._reveal:
            set_projected(part, large, bold=part in (self.chi, self.counter))
        self.counter.setMinimumWidth(self.counter.fontMetrics().horizontalAdvance("step 000 of 000"))

    def _keys(self) -> str:
        if not self._workspace.allows(Right.SOLVER):
            return "Esc leaves."
        return "→ steps, Tab changes the panel, Shift+Q holds back the answers, Esc leaves."

    def _sentence(self) -> str:
        workspace, playback = self._workspace, self._workspace.playback
        run, step = playback.run, workspace.stage.top.step_view()
        if run is None:
            return as_sentence(workspace.stage.top.verdict(workspace.stage.loads).text)
        if run.result and playback.at_end:
            return conclusion(run.result, workspace.runner.colors)
        return step.sentence if step else "Starting…"

    def _say(self, text: str) -> None:
        self.sentence.setText(text)
        room = QRect(0, 0, max(300, self.width() - 26), 0)
        sizes = _SIZES[bool(self._large)]
        for size in sizes if self._workspace.playback.run or self._large else sizes[-1:]:  # a verdict matters less
            self._set_size(size)
            needed = self.sentence.fontMetrics().boundingRect(room, Qt.TextFlag.TextWordWrap, text)
            if needed.height() <= self.sentence.height():
                break

    def _set_size(self, pixels: int) -> None:
        font = self.sentence.font()
        font.setPixelSize(pixels)
        self.sentence.setFont(font)

    def _show_position(self) -> None:
        playback = self._workspace.playback
        run, frame = playback.run, playback.frame
        counter, limit, last = "", "", 0
        if run and frame:
            history, last = run.history, len(run.history.frames) - 1
            counter = f"step {frame.number:,}" + (f" of {history.frames[-1].number:,}" if run.result else "")
            if history.has_gaps:
                limit = "only samples are kept"
            if history.dropped:
                limit = f"history begins at step {history.frames[0].number:,}{'; ' if limit else ''}{limit}"
        self.counter.setText(counter)
        self.limits.setText(limit)
        self.limits.setVisible(bool(limit))
        self.timeline.setEnabled(frame is not None)
        self.timeline.blockSignals(True)
        self.timeline.setMaximum(last)
        self.timeline.setValue(max(0, playback.position))
        self.timeline.blockSignals(False)
