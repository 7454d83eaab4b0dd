"""The parameters of the weights, and their phases and regions, which are found in the background."""

from __future__ import annotations

from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, QTimer, Signal

from solver.core.errors import InputError
from solver.core.formulas import Values
from wimp_gui.model.document import edits, weights
from wimp_gui.model.document.document import Change
from wimp_gui.model.view.overlay import Right
from wimp_gui.model.workspace import Workspace
from wimp_gui.work import phasing

if TYPE_CHECKING:
    from solver.questions.phases import Phase
    from solver.questions.regions import Regions

Varied = tuple[str, ...]  # one parameter for its phases, or two for their regions

_PAUSE_MS = 120  # longer than a frame of a drag, so that the other sliders' phases wait until it rests
_SECONDS = 30  # as for χw itself; then the user decides whether to go on


class Parameters(QObject):
    changed = Signal()
    reason_wanted = Signal()  # a phase was chosen, and χw is known there

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace, self._worker = workspace, workspace.workers.new()
        self.names: list[str] = []
        self.stopped = False
        self._values: Values = {}
        self._found: dict[Varied, Any] = {}
        self._seeking: Varied = ()
        self._seconds: float | None = _SECONDS
        self._chosen_at: int | None = None  # the revision for which a reason is owed
        self._soon = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._soon.timeout.connect(self._seek)
        workspace.edited.connect(self._follow)
        workspace.replaced.connect(self._start_over)
        workspace.changed.connect(self._refresh)

    @property
    def told(self) -> bool:
        """Whether the phases may be shown, which give χw away."""
        return self._workspace.allows(Right.SOLVER) and self._workspace.allows(Right.OPTIMUM)

    @property
    def missing(self) -> list[Varied]:
        wanted: list[Varied] = [(name,) for name in self.names]
        if len(self.names) == 2:
            wanted.append(tuple(self.names))
        return [varied for varied in wanted if varied not in self._found] if self.told else []

    @property
    def regions(self) -> Regions | None:
        return self._found.get(tuple(self.names)) if self.told and len(self.names) == 2 else None

    def phases(self, name: str) -> list[Phase]:
        return self._found.get((name,), []) if self.told else []

    def value(self, name: str) -> Fraction:
        return self._values.get(name, Fraction(0))

    def set(self, values: Values, gesture: object = None) -> None:
        patch = weights.set_parameters(self._workspace.sketch, values)
        self._workspace.document.edit(f"Set {' and '.join(values)}", patch, gesture)

    def choose(self, name: str, phase: Phase) -> None:
        """Go there and take its coloring, in one undo step. The reason follows."""
        sketch, document = self._workspace.sketch, self._workspace.document
        colors = edits.paint(sketch, {sketch.key_of[v]: color for v, color in phase.coloring.items()})
        document.edit(f"Go to a phase of {name}", weights.set_parameters(sketch, {name: phase.at}).then(colors))
        self._chosen_at = document.revision
        self._refresh()

    def stop(self) -> None:
        self.stopped = True
        self._refresh()

    def persist(self) -> None:
        self.stopped, self._seconds = False, None
        self._refresh()

    def _follow(self, change: Change) -> None:
        if not (change.structural or change.after.about) or not (self.names or self._workspace.sketch.about.parameters):
            return
        if _reshapes(change):
            self._start_over()
            return
        values = self._workspace.sketch.about.parameters or {}
        if moved := {name for name in self.names if values.get(name) != self._values.get(name)}:
            self._found = {varied: found for varied, found in self._found.items() if moved <= set(varied)}
            if not moved <= set(self._seeking):
                self._cancel()
        self._values = values
        self._refresh()

    def _start_over(self) -> None:
        sketch = self._workspace.sketch
        self.names = sorted({name for arc in sketch.arcs.values() if arc.formula for name in arc.formula.names})
        self._values, self._found = sketch.about.parameters or {}, {}
        self.stopped, self._seconds = False, _SECONDS
        self._cancel()
        self._refresh()

    def _cancel(self) -> None:
        self._soon.stop()
        self._worker.cancel()

    def _refresh(self) -> None:
        if self.stopped or not self.missing:
            self._cancel()
        elif not self._worker.busy and not self._soon.isActive():
            self._soon.start()
        self.changed.emit()
        if self._chosen_at == self._workspace.document.revision and self._workspace.analysis.chi is not None:
            self._chosen_at = None
            self.reason_wanted.emit()

    def _seek(self) -> None:
        if missing := self.missing:
            varied = self._seeking = missing[0]
            arguments = self._workspace.sketch.drawing(), varied, self._seconds
            self._worker.submit(phasing.find, *arguments, on_done=partial(self._take, varied), on_error=self._fail)

    def _take(self, varied: Varied, found: list[Phase] | Regions | None) -> None:
        if found is None:
            self.stopped = True
        else:
            self._found[varied] = found
            self._seek()
        self._refresh()

    def _fail(self, error: InputError) -> None:
        self.stop()
        self._workspace.notices.complain("worker", error)


def _reshapes(change: Change) -> bool:
    """Whether the graph differs in more than the values of its parameters."""
    vertices = ((old, change.after.vertices[key]) for key, old in change.before.vertices.items())
    arcs = ((old, change.after.arcs[pair]) for pair, old in change.before.arcs.items())
    return any((old and old.name) != (new and new.name) for old, new in vertices) or any(
        (old and (old.formula or old.weight)) != (new and (new.formula or new.weight)) for old, new in arcs
    )
