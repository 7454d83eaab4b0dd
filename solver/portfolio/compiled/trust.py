"""Whether another user could have written a file. Machine code runs with this user's rights, so that must be ruled out.

On POSIX, a file and every folder above it must belong to this user or to root, and be writable by the owner alone.
Windows keeps its rights in access lists, which are not read: there only the places that it protects by default count,
which are the user's profile and Program Files.
"""

import os
import stat
import sys
from pathlib import Path

_MACOS_ADMINISTRATORS = 80  # the group that may write to /Applications; its members can become root anyway
_PROTECTED_ON_WINDOWS = ("USERPROFILE", "LOCALAPPDATA", "PROGRAMFILES")


def safe_folder(folder: Path, create: bool = False, system: str = sys.platform) -> Path:
    """The folder's real path; use that, since a link may change. Raises OSError unless only trusted users can write it.

    With `create`, missing folders are made, and closed to others whatever the umask.
    """
    folder = Path(os.path.realpath(folder))
    if system == "win32":
        places = [os.path.realpath(place) for name in _PROTECTED_ON_WINDOWS if (place := os.environ.get(name))]
        if not any(map(folder.is_relative_to, places)):
            raise PermissionError(f"{folder} is outside your profile, so other users may be able to write to it")
        if create:
            folder.mkdir(parents=True, exist_ok=True)
        return folder
    for each in *reversed(folder.parents), folder:  # from the top, so that nothing can be swapped once it has passed
        if create and not each.exists():
            each.mkdir(0o755, exist_ok=True)
        status = each.lstat()
        # In a sticky folder such as /tmp, others can add entries, but cannot replace the next folder of the path.
        sticky_parent = each != folder and status.st_mode & stat.S_ISVTX
        if not stat.S_ISDIR(status.st_mode):
            raise NotADirectoryError(f"{each} is not a folder")
        if not _trusted_owner(status) or (_writable_by_others(status) and not sticky_parent):
            raise PermissionError(f"other users can write to {each}")
    return folder


def read_safely(file: Path) -> bytes:
    """The file's content. Raises OSError if another user could have written it, or it is a link."""
    file = safe_folder(file.parent) / file.name
    if sys.platform != "win32":
        status = file.lstat()
        if not stat.S_ISREG(status.st_mode) or not _trusted_owner(status) or _writable_by_others(status):
            raise PermissionError(f"other users can write to {file}")
    return file.read_bytes()


def write_safely(file: Path, content: bytes) -> None:
    """Replace the file in one step, by one that others cannot write to whatever the umask."""
    partial = file.with_suffix(f".{os.getpid()}")
    partial.unlink(missing_ok=True)
    partial.touch(0o644)
    partial.write_bytes(content)
    partial.replace(file)


def _trusted_owner(status: os.stat_result) -> bool:
    return status.st_uid in (0, os.geteuid())


def _writable_by_others(status: os.stat_result) -> bool:
    administrators = sys.platform == "darwin" and status.st_gid == _MACOS_ADMINISTRATORS
    return bool(status.st_mode & (stat.S_IWOTH if administrators else stat.S_IWOTH | stat.S_IWGRP))
