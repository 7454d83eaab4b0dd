"""The menu bar, with the commands that are used often. The others have keys, a right click, or the search."""

from collections.abc import Callable

from PySide6.QtWidgets import QMenu

from wimp_gui.commands.table import Menu


def _menu(title: str, names: str, *more: Menu | str | None) -> Menu:
    """In `names`, a bar stands for a separator."""
    return Menu(title, [*(None if name == "|" else name for name in names.split()), *more])


def menus(recent_files: Callable[[QMenu], None]) -> list[Menu]:
    recent = Menu("Open &Recent", fill=recent_files)
    after_recent = _menu("", "gallery generate | save save-as export print | close quit").entries
    tasks = _menu("Practice a &Task", "task-color task-decompose task-indegree task-precision")
    themes = _menu("&Theme", "theme-system theme-light theme-dark")
    drawing = "add-vertex add-arc rename weight"
    return [
        _menu("&File", "new open", recent, *after_recent),
        _menu("&Edit", f"undo redo | cut copy paste delete select-all | {drawing} | clear-colors about-graph"),
        _menu(
            "&View",
            "zoom-in zoom-out fit layout-force snap | panel-tree panel-vertices panel-arcs panel-bounds reset-layout |",
            themes,
        ),
        _menu("&Solve", "apply why complete best-with count-precision | run step back stop | build-tree sweep"),
        _menu("&Teach", "projector hold-back reveal | practice", tasks, None, "assign", "mark"),
        _menu("&Help", "tour open-tour | commands shortcuts about"),
    ]
