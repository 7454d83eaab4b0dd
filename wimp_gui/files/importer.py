"""Reads a file or pasted text in the background, and asks only where there is a choice to make."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from solver.core.errors import InputError
from wimp_gui.deferred import formats
from wimp_gui.model.document.sketch import Sketch
from wimp_gui.model.notices import Notice, for_the_window
from wimp_gui.model.workspace import Workspace
from wimp_gui.work import jobs

Taker = Callable[["jobs.Opened"], bool]  # says whether it took the graph


class Importer:
    def __init__(self, window: QWidget, workspace: Workspace, show_all: Callable[[Path, jobs.Opened], None]) -> None:
        self._show_all = show_all
        self._window, self._workspace, self._notices = window, workspace, workspace.notices
        self.worker = workspace.workers.new()

    def read(self, source: Path | str, take: Taker) -> None:
        def arrived(found: jobs.Opened) -> None:
            self._notices.clear("file")
            if found.imported.choices:
                self._ask(source, take, found)
            else:
                self._deliver(source, take, found)

        def refused(error: InputError) -> None:
            self._notices.clear("file")
            if jobs.needs_a_choice(error):
                self._ask(source, take, error)
                return
            cause = for_the_window(str(error))
            sheets = isinstance(source, Path) and source.suffix.lower() in formats.FORMATS["xlsx"].suffixes
            helpful = sheets or cause != str(error)
            options = {"Import Options…": partial(self._ask, source, take, None)} if helpful else {}
            text = f"Not {'opened.' if isinstance(source, Path) else 'pasted:'} {cause}."
            self._notices.post("file", Notice(text, options, error=True))

        what = source.name if isinstance(source, Path) else "the pasted text"
        self._notices.post("file", Notice(f"Reading {what}…", on_close=self.cancel))
        self.worker.submit(jobs.read, source, None, on_done=arrived, on_error=refused)

    def cancel(self) -> None:
        self.worker.cancel()
        self._notices.clear("file")

    def _ask(self, source: Path | str, take: Taker, first: jobs.Opened | InputError | None) -> None:
        from wimp_gui.widgets.dialogs.import_dialog import ImportDialog  # late, for a quick start

        dialog = ImportDialog(self._window, self.worker, self._workspace.stage.theme, source, first)
        dialog.accepted.connect(lambda: self._deliver(source, take, dialog.found))
        dialog.open()

    def _deliver(self, source: Path | str, take: Taker, found: jobs.Opened | None) -> None:
        self._notices.clear("file")
        if not (found and take(found) and (notes := found.imported.notes)):
            return
        if not isinstance(source, Path):
            take = partial(self._paste_instead, self._workspace.sketch, take)
        buttons = {"Import Options…": partial(self._ask, source, take, None)}
        if doubts := found.imported.doubts:
            buttons = {"Other Readings…": partial(self._ask, source, take, doubts[0]), **buttons}
        if isinstance(source, Path) and found.imported.graphs > 1:
            buttons = {"Show All Graphs…": partial(self._show_all, source, found), **buttons}
        self._notices.post("file", Notice(for_the_window("\n".join(notes[:5])), buttons))

    def _paste_instead(self, pasted: Sketch, take: Taker, found: jobs.Opened) -> bool:
        """The same text, read in another way, replaces what it first gave, unless that has been worked on."""
        if self._workspace.sketch is pasted:
            self._workspace.document.undo_stack.undo()
        return take(found)
