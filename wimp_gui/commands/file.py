"""Commands: opening, saving and exporting, and homework."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMenu

from wimp_gui.commands.table import Act, Command
from wimp_gui.files.document_files import DocumentFiles
from wimp_gui.files.homework import Homework
from wimp_gui.files.subjects import SOURCES, exportable
from wimp_gui.model.workspace import Workspace

if TYPE_CHECKING:
    from wimp_gui.files.exports import Exports


def fill_recent(workspace: Workspace, files: DocumentFiles, target: QMenu) -> None:
    for path in workspace.preferences.recent:
        target.addAction(path.replace("&", "&&"), partial(files.open, Path(path)))
    if not workspace.preferences.recent:
        target.addAction("No recent files").setEnabled(False)


def commands(
    workspace: Workspace,
    files: DocumentFiles,
    exports: Callable[[], Exports],
    homework: Homework,
    *,
    new_window: Act,
    close: Act,
    quit: Act,
) -> list[Command]:
    def drawn() -> object:
        return workspace.sketch.vertices

    def export(name: str, text: str, subject: str) -> Command:
        """It opens the dialog at this subject."""
        return Command(name, text, lambda: exports().choose(subject), enabled=lambda: subject in exportable(workspace))

    def copy(name: str, text: str, subject: str, form: str, *keys: str) -> Command:
        run = lambda: exports().copy(subject, form)  # noqa: E731
        return Command(f"copy-{name}", text, run, keys, enabled=lambda: subject in exportable(workspace))

    return [
        Command("new", "&New", files.new, ["Ctrl+N"], "new"),
        Command("new-window", "New &Window", new_window, ["Ctrl+Shift+N"]),
        Command("open", "&Open…", files.choose_and_open, ["Ctrl+O"], "open"),
        Command("save", "&Save", files.save, ["Ctrl+S"], "save"),
        Command("save-as", "Save &As…", files.save_as, ["Ctrl+Shift+S"]),
        Command("export", "E&xport…", lambda: exports().choose("figure"), ["Ctrl+E"], enabled=drawn),
        export("export-graph", "Export the Graph as Data…", "graph"),
        export("export-tree", "Export the Decomposition…", "tree"),
        export("export-proof", "Export the Proof…", "proof"),
        export("export-run", "Export the Run as Slides…", "slides"),
        copy("picture", "Copy the Graph as a Picture", "figure", ".png", "Ctrl+Shift+C"),
        copy("tikz", "Copy the Graph as TikZ", "figure", ".tikz"),
        *(copy(name, f"Copy the Graph {title}", "graph", name) for name, title in SOURCES.items()),
        copy("tree-picture", "Copy the Decomposition as a Picture", "tree", ".png"),
        copy("tree-tikz", "Copy the Decomposition as TikZ", "tree", ".tikz"),
        Command("print", "&Print…", lambda: exports().print(), enabled=drawn),
        Command("assign", "&Assign Homework…", homework.assign),
        Command("mark", "&Mark Homework…", homework.mark),
        Command("close", "&Close Window", close, ["Ctrl+W"], closes=True),
        Command("quit", "&Quit", quit, ["Ctrl+Q"], closes=True),
    ]
