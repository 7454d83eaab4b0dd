"""The File menu."""

from functools import partial
from pathlib import Path

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu

from wimp_gui.commands.table import Command, Desk, Menu

Standard = QKeySequence.StandardKey


def menu(desk: Desk) -> Menu:
    session, preferences = desk.session, desk.workspace.preferences

    def recent(target: QMenu) -> None:
        for path in preferences.recent:
            target.addAction(path.replace("&", "&&"), partial(session.open, Path(path)))
        if not preferences.recent:
            target.addAction("No recent files").setEnabled(False)

    return Menu(
        "&File",
        [
            Command("new", "&New", session.new, ["Ctrl+N"], "new"),
            Command("new-window", "New &Window", desk.application.new_window, ["Ctrl+Shift+N"]),
            Command("open", "&Open…", session.choose_and_open, ["Ctrl+O"], "open"),
            Menu("Open &Recent", fill=recent),
            None,
            Command("save", "&Save", session.save, ["Ctrl+S"], "save"),
            Command("save-as", "Save &As…", session.save_as, ["Ctrl+Shift+S"]),
            None,
            Command("close", "&Close Window", desk.window.close, ["Ctrl+W"]),
            Command("quit", "&Quit", desk.application.close_all, ["Ctrl+Q"]),
        ],
    )
