"""Everything that is saved, and the undo stack through which alone it changes."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from solver.core.graph import Graph
from solver.drawings.drawing import Drawing
from wimp_gui.model.document.lock import objection
from wimp_gui.model.document.places import uncovered, uncovering
from wimp_gui.model.document.sketch import Patch, Sketch
from wimp_gui.model.document.weights import with_parameters


@dataclass
class Change:
    after: Patch
    before: Patch
    undoing: bool = False

    @cached_property
    def structural(self) -> bool:
        """Whether the graph itself differs: its vertices, their names or a weight."""
        vertices = ((old, self.after.vertices[key]) for key, old in self.before.vertices.items())
        arcs = ((old, self.after.arcs[pair]) for pair, old in self.before.arcs.items())
        return any((old and old.name) != (new and new.name) for old, new in vertices) or any(
            (old and (old.weight, old.formula)) != (new and (new.weight, new.formula)) for old, new in arcs
        )

    @cached_property
    def recolors(self) -> bool:
        pairs = ((old, self.after.vertices[key]) for key, old in self.before.vertices.items())
        return any(old and new and old.color != new.color for old, new in pairs)


@dataclass(frozen=True)
class Snapshot:
    """The graph at one revision, for the solver. Its vertex number i has the key `keys[i]`."""

    revision: int
    keys: list[int]
    graph: Graph


class Document(QObject):
    changed = Signal(object)  # a Change
    replaced = Signal()  # by another drawing
    status_changed = Signal()  # its name, or whether it is modified
    refused = Signal(str)  # why an edit was not made

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.sketch = Sketch()
        self.undo_stack = QUndoStack(self)
        self.undo_stack.cleanChanged.connect(self._follow_stack)
        self.undo_stack.indexChanged.connect(self._follow_stack)
        self._was_modified = False
        self.path: Path | None = None  # where Save writes: always a .wimp file
        self.on_disk = b""  # a digest of that file, as it was last read or written
        self.name = "Untitled"
        self.revision = 0
        self.edited_by_hand = False
        self._snapshot: Snapshot | None = None
        self._holder: object = None  # the gesture in progress
        self._held: _Edit | None = None  # what it has done so far
        self._rehearsed: list[Patch] | None = None

    @property
    def modified(self) -> bool:
        """Steps that only show another drawing of the file do not count."""
        stack = self.undo_stack
        first, last = sorted((stack.cleanIndex(), stack.index()))
        if first < 0 or self._held is not None:
            return True
        return any(not isinstance(stack.command(step), _Exchange) for step in range(first, last))

    @property
    def last_step(self) -> str:
        """What Undo would take back."""
        return self._held.text() if self._held else self.undo_stack.undoText()

    @property
    def rehearsing(self) -> bool:
        return self._rehearsed is not None

    def replace(
        self,
        drawing: Drawing,
        name: str = "Untitled",
        path: Path | None = None,
        on_disk: bytes = b"",
        saved: bool = True,
    ) -> None:
        self.sketch, self.name, self.path, self.on_disk = uncovered(drawing), name, path, on_disk
        self._holder = self._held = None
        self.revision += 1
        self.edited_by_hand = not saved
        self.replaced.emit()
        self.undo_stack.clear()
        if not saved:
            self.undo_stack.resetClean()
        self.status_changed.emit()

    def exchange(self, text: str, drawing: Drawing) -> None:
        """Show another drawing of the same file, as one undo step. The lock does not apply."""
        self._push_held()
        self._holder, self.edited_by_hand = None, True
        self.undo_stack.push(_Exchange(self, text, uncovered(drawing)))

    def mark_saved(self, path: Path, on_disk: bytes) -> None:
        self.path, self.name, self.on_disk = path, path.name, on_disk
        self._push_held()
        self.undo_stack.setClean()
        self.status_changed.emit()

    def edit(self, text: str, patch: Patch, gesture: object = None, by_solver: bool = False) -> None:
        """One undo step. Edits in a row with the same `gesture` become one step, as in a drag.

        Every edit passes here, so this is where a task locks its graph.
        """
        sketch = self.sketch
        patch = with_parameters(sketch, uncovering(sketch, patch))
        patch = Patch(
            {key: new for key, new in patch.vertices.items() if sketch.vertices.get(key) != new},
            {pair: new for pair, new in patch.arcs.items() if sketch.arcs.get(pair) != new},
            None if patch.about == sketch.about else patch.about,
            None if patch.own_tree == sketch.own_tree else patch.own_tree,
        )
        if not patch:
            return
        if why := objection(sketch, patch):
            self.refused.emit(why)
        elif self._rehearsed is not None:
            self._rehearsed.append(patch)
        elif gesture is not None and gesture is self._holder:
            self._add_to_held(_Edit(self, text, patch, gesture))
        else:
            self._push_held()
            self.edited_by_hand |= not by_solver
            self.undo_stack.push(_Edit(self, text, patch, gesture))

    def hold(self, gesture: object) -> None:
        """Keep this gesture's edits off the undo stack until it ends, so that abandoning it costs no Redo."""
        self._push_held()
        self._holder = gesture

    def finish(self, gesture: object) -> None:
        if gesture is self._holder:
            self._holder = None
            self._push_held()

    def abandon(self, gesture: object) -> None:
        if gesture is self._holder:
            held, self._held, self._holder = self._held, None, None
            if held:
                held.undo()
                self.status_changed.emit()

    @contextmanager
    def rehearsal(self) -> Iterator[list[Patch]]:
        """Meanwhile, edits are only listed."""
        self._rehearsed = []
        try:
            yield self._rehearsed
        finally:
            self._rehearsed = None

    def snapshot(self) -> Snapshot:
        if self._snapshot is None or self._snapshot.revision != self.revision:
            self._snapshot = Snapshot(self.revision, self.sketch.ordered(), self.sketch.graph())
        return self._snapshot

    def close(self) -> None:
        self.undo_stack.cleanChanged.disconnect(self._follow_stack)
        self.undo_stack.indexChanged.disconnect(self._follow_stack)

    def _follow_stack(self) -> None:
        was, self._was_modified = self._was_modified, self.modified
        if was != self._was_modified:
            self.status_changed.emit()

    def _add_to_held(self, step: "_Edit") -> None:
        step.redo()
        if self._held:
            self._held.mergeWith(step)
        else:
            self._held = step
            self.status_changed.emit()

    def _push_held(self) -> None:
        held, self._held = self._held, None
        if held:
            if not held.isObsolete():
                self.edited_by_hand = True
                self.undo_stack.push(held)
            self.status_changed.emit()

    def _apply(self, patch: Patch, undoing: bool) -> Patch:
        change = Change(patch, self.sketch.apply(patch), undoing)
        self.revision += change.structural
        self.changed.emit(change)
        return change.before


class _Exchange(QUndoCommand):
    """It keeps the sketch itself, since the earlier steps know its vertices by their keys."""

    def __init__(self, document: Document, text: str, other: Sketch) -> None:
        super().__init__(text)
        self._document, self._other = document, other

    def redo(self) -> None:
        document = self._document
        document.sketch, self._other = self._other, document.sketch
        document.revision += 1
        document.replaced.emit()
        document.status_changed.emit()

    def undo(self) -> None:
        self.redo()


class _Edit(QUndoCommand):
    def __init__(self, document: Document, text: str, patch: Patch, gesture: object) -> None:
        super().__init__(text)
        self._document, self._after, self._before, self._gesture = document, patch, Patch(), gesture
        self._done = False  # a step that was held is done before it is pushed

    def redo(self) -> None:
        if not self._done:
            self._done = True
            self._before = self._document._apply(self._after, undoing=False)

    def undo(self) -> None:
        self._done = False
        self._document._apply(self._before, undoing=True)

    def id(self) -> int:
        return -1 if self._gesture is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Edit) or other._gesture != self._gesture:
            return False
        self._after, self._before = self._after.then(other._after), other._before.then(self._before)
        self.setObsolete(self._after == self._before)
        return True
