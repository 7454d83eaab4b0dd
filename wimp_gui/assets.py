"""Where the examples and icons are, in a checkout or in an installed wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
RESOURCES = _PACKAGE / "resources" if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent / "resources"


def examples() -> list[Path]:
    return sorted((RESOURCES / "examples").glob("*.wimp"))


def version() -> str:
    from importlib import metadata

    try:
        return metadata.version("wimp")
    except metadata.PackageNotFoundError:
        return "(not installed)"
