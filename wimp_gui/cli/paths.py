"""The files that a word on the command line stands for. Windows' shells leave wildcards to the program."""

import glob
import os
from pathlib import Path

from solver.core.errors import InputError


def matches(given: Path) -> list[Path]:
    """`*` and `?` are wildcards unless a file has that very name. What matches nothing stands for itself."""
    if os.path.lexists(given):
        return [given]
    pattern = str(given).replace("[", "[[]")  # brackets are common in names, and no wildcard on Windows
    found = map(Path, glob.glob(pattern))  # noqa: PTH207 (Path.glob takes no absolute pattern)
    return sorted(path for path in found if not _is_litter(path)) or [given]


def one_file(given: Path) -> Path:
    first, *others = matches(given)
    if others:
        raise InputError(f"{given}: {len(others) + 1} files match, and this verb reads one")
    return first


def graph_files(given: Path) -> list[Path]:
    """A folder stands for its `.wimp` files."""
    return [file for path in matches(given) for file in _inside(path) or [path]]


def _inside(folder: Path) -> list[Path]:
    return sorted(path for path in folder.glob("*") if path.suffix.lower() == ".wimp" and not _is_litter(path))


def _is_litter(path: Path) -> bool:
    """macOS keeps a file's attributes in `._NAME` on other systems' disks, and under `__MACOSX` in a zip file."""
    return path.name.startswith("._") or path.name == "__MACOSX"
