"""Where the examples and icons are, in a checkout or in an installed wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
RESOURCES = _PACKAGE / "resources" if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent / "resources"


def examples() -> list[Path]:
    return sorted((RESOURCES / "examples").glob("[!.]*.wimp"))  # not the `._NAME` files that macOS leaves


def licenses() -> str:
    """Of the software that comes with an installed application; nothing where Wimp runs from source."""
    file = RESOURCES / "licenses.txt"
    return file.read_text("utf-8") if file.exists() else ""
