"""The File menu."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMenu

from wimp_gui.commands.table import Act, Command, Menu
from wimp_gui.files.document_files import DocumentFiles
from wimp_gui.files.homework import Homework
from wimp_gui.model.view.modes.proof import Argument
from wimp_gui.model.view.overlay import Right
from wimp_gui.model.workspace import Workspace

if TYPE_CHECKING:
    from wimp_gui.files.exports import Exports

_SOURCES = {
    "networkx": "for &networkx",
    "sage": "for &Sage",
    "mathematica": "for &Mathematica",
    "latex": "as &LaTeX Matrix",
}


def menu(
    workspace: Workspace,
    files: DocumentFiles,
    exports: Callable[[], Exports],
    homework: Homework,
    *,
    new_window: Act,
    close: Act,
    quit: Act,
) -> Menu:
    preferences = workspace.preferences

    def drawn() -> object:
        return workspace.sketch.vertices

    def tree_in_view() -> object:
        return drawn() and (workspace.stage.bags.layout or workspace.allows(Right.EDIT))

    def playable() -> object:
        return drawn() and workspace.allows(Right.SOLVER)

    def proved() -> object:
        return (argument := workspace.stage.find(Argument)) and argument.proof

    def copy_source(program: str) -> None:
        exports().copy_source(program)

    def recent(target: QMenu) -> None:
        for path in preferences.recent:
            target.addAction(path.replace("&", "&&"), partial(files.open, Path(path)))
        if not preferences.recent:
            target.addAction("No recent files").setEnabled(False)

    return Menu(
        "&File",
        [
            Command("new", "&New", files.new, ["Ctrl+N"], "new"),
            Command("new-window", "New &Window", new_window, ["Ctrl+Shift+N"]),
            Command("open", "&Open…", files.choose_and_open, ["Ctrl+O"], "open"),
            Menu("Open &Recent", fill=recent),
            None,
            Command("save", "&Save", files.save, ["Ctrl+S"], "save"),
            Command("save-as", "Save &As…", files.save_as, ["Ctrl+Shift+S"]),
            None,
            Command("export-graph", "Export &Graph…", lambda: exports().graph(), enabled=drawn),
            Command("export-figure", "&Export Figure…", lambda: exports().figure(False), ["Ctrl+E"], enabled=drawn),
            Command("export-tree", "Export &Decomposition…", lambda: exports().figure(True), enabled=tree_in_view),
            Command("export-proof", "Export Proof…", lambda: exports().proof(), enabled=proved),
            Menu(
                "Export R&un as Slides",
                [
                    Command("export-run", "Export the &Key Steps…", lambda: exports().run(False), enabled=playable),
                    Command("export-steps", "Export &Every Step…", lambda: exports().run(True), enabled=playable),
                ],
            ),
            Menu(
                "Cop&y As",
                [
                    Command(
                        "copy-picture",
                        "Copy &Graph as Picture",
                        lambda: exports().copy(False, False),
                        ["Ctrl+Shift+C"],
                        enabled=drawn,
                    ),
                    Command("copy-tikz", "Copy Graph as &TikZ", lambda: exports().copy(False, True), enabled=drawn),
                    None,
                    *(
                        Command(f"copy-{name}", f"Copy Graph {title}", partial(copy_source, name), enabled=drawn)
                        for name, title in _SOURCES.items()
                    ),
                    None,
                    Command(
                        "copy-tree-picture",
                        "Copy &Decomposition as Picture",
                        lambda: exports().copy(True, False),
                        enabled=tree_in_view,
                    ),
                    Command(
                        "copy-tree-tikz",
                        "Copy Decomposition as Tik&Z",
                        lambda: exports().copy(True, True),
                        enabled=tree_in_view,
                    ),
                ],
            ),
            Command("print", "&Print…", lambda: exports().print(), enabled=drawn),
            None,
            Command("assign", "Assign &Homework…", homework.assign),
            Command("mark", "&Mark Homework…", homework.mark),
            None,
            Command("close", "&Close Window", close, ["Ctrl+W"], closes=True),
            Command("quit", "&Quit", quit, ["Ctrl+Q"], closes=True),
        ],
    )
