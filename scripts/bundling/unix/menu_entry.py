"""Adds this Wimp to the desktop's menu and makes it open .wimp files, for this user; or with --remove undoes that."""

import argparse
import os
import shutil
import subprocess
import sys
from pathlib import Path

_FILE_TYPE = """<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-wimp">
    <comment>Wimp graph</comment>
    <sub-class-of type="application/json"/>
    <glob pattern="*.wimp"/>
    <icon name="wimp"/>
  </mime-type>
</mime-info>
"""
_ENTRY = """[Desktop Entry]
Type=Application
Name=Wimp
Comment=Draw a weighted digraph and color it
Exec={command} %f
Icon=wimp
Categories=Education;Math;
MimeType=application/x-wimp;
StartupWMClass=wimp
"""


def quoted(path: Path) -> str:
    """For an Exec line, whose value is unescaped once as a string and once as a command."""
    text = "".join(f"\\{c}" if c in '"`$\\' else c for c in str(path))
    return '"' + text.replace("\\", "\\\\").replace("%", "%%") + '"'


def main(bundle: Path, words: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="add-to-menu", description=__doc__)
    parser.add_argument("--remove", action="store_true")
    removing = parser.parse_args(words).remove
    data = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share")
    files = {
        data / "applications" / "wimp.desktop": _ENTRY.format(command=quoted(bundle / "wimp")).encode(),
        data / "mime" / "packages" / "wimp.xml": _FILE_TYPE.encode(),
        data / "icons" / "hicolor" / "256x256" / "apps" / "wimp.png": (bundle / "wimp.png").read_bytes(),
    }
    try:
        for file, content in files.items():
            if removing:
                file.unlink(missing_ok=True)
            else:
                file.parent.mkdir(parents=True, exist_ok=True)
                file.write_bytes(content)
    except OSError as error:
        print(f"add-to-menu: {error}", file=sys.stderr)
        return 2
    for tool, folder in ("update-mime-database", "mime"), ("update-desktop-database", "applications"):
        if shutil.which(tool) and (data / folder).exists():
            subprocess.call([tool, data / folder], stderr=subprocess.DEVNULL)
    print("Wimp is out of the menu." if removing else "Wimp is in the menu. Run this again if you move its folder.")
    return 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.executable).parents[2], sys.argv[1:]))
