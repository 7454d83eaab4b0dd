"""The system libraries that Qt needs on Linux. The set-up script loads this file before any package is installed."""

import ctypes
import os
import sys
from pathlib import Path

# Each library, with the Debian or Ubuntu package that has it.
FOR_PAINTING = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxkbcommon.so.0": "libxkbcommon0",
}
FOR_X11 = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}


def load_spares(folder: Path) -> None:
    """Load from a bundle's folder each library for X11 that the system lacks. Qt then finds it by its name."""
    _loads("libxcb.so.1")  # the system's own, which its drivers were built for; a spare would bring another
    for name in FOR_X11:
        if (folder / name).exists() and not _loads(name):
            if name.startswith("libxkbcommon"):  # its two halves must be of one version, and find the system's layouts
                os.environ.setdefault("XKB_CONFIG_ROOT", "/usr/share/X11/xkb")
                _loads(str(folder / "libxkbcommon.so.0"))
            _loads(str(folder / name))


def missing(libraries: dict[str, str]) -> dict[str, str]:
    return {name: package for name, package in libraries.items() if sys.platform == "linux" and not _loads(name)}


def advice(lacking: dict[str, str]) -> str:
    return (
        f"Qt needs system libraries that are missing here: {', '.join(lacking)}.\n"
        f"On Debian or Ubuntu, install them with:\n  sudo apt-get install {' '.join(lacking.values())}"
    )


def _loads(name: str) -> bool:
    try:
        ctypes.CDLL(name)
    except OSError:
        return False
    return True
