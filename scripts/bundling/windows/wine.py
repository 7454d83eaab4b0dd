"""A Wine prefix in which the Windows bundle runs. All that only Wine needs is here; Debian's Wine 8.0 was tried."""

import os
import shutil
import subprocess
from pathlib import Path

from scripts.bundling.systems import BUILD, WINDOWS, zig

USER = "Ágúst Þór"
# numpy needs the C runtime of Windows itself. Python's question to WMI aborts, and a crash must not wait for a click.
# The rest would fetch .NET and a browser, and add entries to this desktop's menu.
_OVERRIDES = "ucrtbase=n,b;wbemprox=d;winedbg.exe=d;mscoree=d;mshtml=d;winemenubuilder.exe=d"
_RANDOM_BYTES = """
__declspec(dllimport) char SystemFunction036(void *, unsigned);
__declspec(dllexport) int ProcessPrng(void *to, unsigned long long size) { return SystemFunction036(to, size); }
"""
_NO_DESKTOP_SETTINGS = """
import sys

class BeforeQt:
    def find_spec(self, name, path, target=None):
        if name in ("wimp_gui.app", "wimp_gui.picture.export.render"):
            from PySide6.QtGui import QGuiApplication
            if not QGuiApplication.instance():
                QGuiApplication.setDesktopSettingsAware(False)

sys.meta_path.insert(0, BeforeQt())
"""


class Wine:
    def __init__(self, prefix: Path) -> None:
        self.home = prefix / "drive_c" / "users" / USER
        self.environment = os.environ | {
            "WINEPREFIX": str(prefix),
            "WINEDLLOVERRIDES": _OVERRIDES,
            "WINEDEBUG": "-all",
            "USER": USER,
            "LC_ALL": "C.UTF-8",
        }
        self._prefix = prefix

    def set_up(self) -> None:
        self.run("wineboot", "--init")
        self.settle()
        for link in filter(Path.is_symlink, self.home.iterdir()):  # they lead to the real user's folders
            link.unlink()
            link.mkdir()
        system = self._prefix / "drive_c" / "windows" / "system32"
        shutil.copy(BUILD / f"conda-{WINDOWS.conda}" / "ucrtbase.dll", system)
        (BUILD / "random.c").write_text(_RANDOM_BYTES)  # for the reader of workbooks
        zig(WINDOWS, "-shared", "random.c", "-ladvapi32", "-o", "bcryptprimitives.dll")
        shutil.copy(BUILD / "bcryptprimitives.dll", system)

    @staticmethod
    def adapt(python: Path) -> None:
        """Qt asks WinRT for the desktop's colors, and aborts where there is none."""
        (python / WINDOWS.site / "sitecustomize.py").write_text(_NO_DESKTOP_SETTINGS)

    def start(self, *words: object) -> "subprocess.Popen[bytes]":
        """With pipes: a file as a standard stream is an invalid handle to Python."""
        pipe = subprocess.PIPE
        command = ["wine", *map(str, words)]
        return subprocess.Popen(command, env=self.environment, stdin=pipe, stdout=pipe, stderr=subprocess.STDOUT)

    def run(self, *words: object) -> str:
        return self.start(*words).communicate()[0].decode(errors="replace")

    def settle(self) -> None:
        """Wait until every program has ended, and the registry is on the disk."""
        subprocess.run(["wineserver", "--wait"], env=self.environment, check=True, timeout=120)

    def stop(self) -> None:
        subprocess.call(["wineserver", "--kill"], env=self.environment)

    def registry(self) -> str:
        return (self._prefix / "user.reg").read_text("utf-8")
