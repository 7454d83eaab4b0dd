"""Opens the editor, after making sure that Qt can start: it would abort without saying what to do."""

import builtins
import ctypes
import gc
import os
import sys
from pathlib import Path

from wimp_gui import system_libraries

_NO_DISPLAY = (
    "Start it from a desktop, or connect with `ssh -X`.\n"
    "The verbs need no display, as in `wimp solve FILE`; see `wimp --help`."
)


def launch(file: Path | None) -> int:
    if problem := obstacle():
        print(f"wimp: {problem}", file=sys.stderr)
        return 2
    gc.disable()  # the start makes much that lasts, and no garbage; `run` turns it on again
    try:
        _import_qt()
        from wimp_gui.app import run
    except ImportError as error:
        print(f"wimp: Qt cannot be loaded: {error}\nInstall what it names, or install Wimp again.", file=sys.stderr)
        return 2
    return run(file)


def _import_qt() -> None:
    """PySide hooks every later import and reads the module's source, for its `__feature__` options. We use none."""
    plain_import = builtins.__import__
    import PySide6.QtCore  # noqa: F401

    builtins.__import__ = plain_import


def obstacle() -> str:
    if sys.platform != "linux":
        return ""
    display = os.environ.get("DISPLAY")
    platform = os.environ.get("QT_QPA_PLATFORM") or ("wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb")
    on_x11 = platform == "xcb"
    if on_x11 and not display:
        return f"there is no display to open the editor on. {_NO_DISPLAY}"
    if (spares := Path(sys.executable).parents[1] / "x11").is_dir():
        system_libraries.load_spares(spares)
    if lacking := system_libraries.missing(
        system_libraries.FOR_PAINTING | (system_libraries.FOR_X11 if on_x11 else {})
    ):
        return system_libraries.advice(lacking)
    if on_x11 and not _display_answers():
        return f"the display {display} does not answer. {_NO_DISPLAY}"
    return ""


def _display_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    # Left open: a server that loses its last client resets itself, and would turn Qt away meanwhile.
    return not xcb.xcb_connection_has_error(ctypes.c_void_p(xcb.xcb_connect(None, None)))
