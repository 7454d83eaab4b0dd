"""Asks where the second graph of a union, a join or a product comes from."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from solver.core.errors import InputError
from solver.drawings.drawing import Drawing
from wimp_gui.files.importer import Importer
from wimp_gui.model.notices import Notice
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.dialogs.standard import choose_to_open
from wimp_gui.work import jobs


def ask_for_graph(
    parent: QWidget, workspace: Workspace, importer: Importer, question: str, use: Callable[[Drawing], None]
) -> None:
    """In a notice, so that the user can still select and copy. `use` may raise InputError, which is shown."""
    notices = workspace.notices

    def take(drawing: Drawing) -> bool:
        notices.clear("tool")
        try:
            use(drawing)
        except InputError as error:
            notices.complain("file", error)
            return False
        return True

    def read(source: Path | str) -> None:
        def take_found(found: jobs.Opened) -> bool:
            return take(found.imported.drawing)

        importer.read(source, take_found)

    def paste() -> None:
        if source := _copied():
            read(source)
        else:
            notices.post("tool", Notice(f"{question} First copy a selection, an edge list or a file.", buttons))

    def generate() -> None:
        from wimp_gui.widgets.dialogs.generator_dialog import GeneratorDialog  # late, for a quick start

        importer.cancel()
        dialog = GeneratorDialog(parent.window(), importer.worker, workspace.stage.theme, "path")
        dialog.accepted.connect(lambda: take(dialog.drawing))
        dialog.open()

    def open_file() -> None:
        path = workspace.document.path
        if chosen := choose_to_open(parent, question, path.parent if path else Path(), ["All files (*)"]):
            read(chosen)

    buttons = {"The Copied One": paste, "Generate…": generate, "Open…": open_file}
    workspace.withdraw()  # what another tool shows would outlive its notice
    notices.post("tool", Notice(question, buttons))


def _copied() -> Path | str:
    """Empty if there is neither a file nor text."""
    data = QGuiApplication.clipboard().mimeData()
    if data and (files := [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]):
        return files[0]
    return data.text() if data and data.text().strip() else ""
