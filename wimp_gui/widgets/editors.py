"""Text that is typed but not yet entered, wherever in a window it is: in a box, a cell, a spin box or the note."""

from typing import Protocol, runtime_checkable

from PySide6.QtWidgets import QAbstractItemDelegate, QAbstractItemView, QAbstractSpinBox, QDockWidget, QWidget

from solver.drawings.drawing import Drawing
from wimp_gui.model.workspace import Workspace


@runtime_checkable
class Editor(Protocol):
    def settle(self) -> None:
        """Enter the text and close. A refusal is told in a notice."""

    def rehearse(self) -> None:
        """Make the edit of the document that the text stands for, if any, and stay open."""


class _Cell:
    def __init__(self, view: QAbstractItemView, field: QWidget) -> None:
        self._view, self._field = view, field
        self._index = view.currentIndex()
        self._delegate = view.itemDelegateForIndex(self._index)

    def settle(self) -> None:
        self._delegate.commitData.emit(self._field)
        self._delegate.closeEditor.emit(self._field, QAbstractItemDelegate.EndEditHint.NoHint)

    def rehearse(self) -> None:
        self._delegate.setModelData(self._field, self._view.model(), self._index)


class _Spin:
    def __init__(self, box: QAbstractSpinBox) -> None:
        self._box = box

    def settle(self) -> None:
        self._box.interpretText()

    def rehearse(self) -> None:
        """None of them edits the document."""


def editor_around(field: QWidget) -> Editor | None:
    """The open editor that this widget is, or is a part of."""
    widget: QWidget | None = field
    while widget is not None:
        parent = widget.parentWidget()
        view = parent.parentWidget() if parent else None
        if isinstance(view, QAbstractItemView) and view.state() == QAbstractItemView.State.EditingState:
            return _Cell(view, widget)
        if isinstance(widget, QAbstractSpinBox):
            return _Spin(widget)
        if isinstance(widget, Editor):
            return widget
        widget = None if widget.isWindow() else parent
    return None


class Editors:
    """An editor settles by itself when the focus moves on, so an open one holds the focus of its window."""

    def __init__(self, window: QWidget, workspace: Workspace) -> None:
        self._window, self._workspace = window, workspace

    def settle(self) -> bool:
        """Says whether all was accepted. A refusal gets a topic of its own, which the next command leaves standing."""
        notices = self._workspace.notices
        before = dict(notices.current)
        for editor in self._open():
            editor.settle()
        refusals = {topic: new for topic, new in notices.current.items() if new.error and new is not before.get(topic)}
        for topic, notice in refusals.items():
            notices.clear(topic)
            notices.post("typing", notice)
        return not refusals

    def as_typed(self) -> Drawing | None:
        """The drawing that settling would give, if it differs from the document. Nothing is changed or said."""
        workspace = self._workspace
        with workspace.notices.muted(), workspace.document.rehearsal() as patches:
            for editor in self._open():
                editor.rehearse()
        if not patches:
            return None
        sketch = workspace.sketch.copy()
        for patch in patches:
            sketch.apply(patch)
        return sketch.drawing()

    def _open(self) -> list[Editor]:
        """Dialogs and floating panels are windows of their own."""
        docks = self._window.findChildren(QDockWidget)
        windows = [
            self._window,
            *(c for c in (*self._window.children(), *docks) if isinstance(c, QWidget) and c.isWindow()),
        ]
        fields = dict.fromkeys(window.focusWidget() for window in windows if window.isVisible())
        return [editor for field in fields if field and field.isVisible() and (editor := editor_around(field))]
