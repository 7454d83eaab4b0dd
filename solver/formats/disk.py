"""Reading and writing whole files, with errors for people."""

import os
import shutil
import time
import uuid
from contextlib import suppress
from pathlib import Path

from solver.core.errors import InputError

MAX_BYTES = 100 * 2**20
_PAUSES = (0.02, 0.1, 0.3)  # seconds between tries to replace a file: enough for a scan, and short of a felt hang


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            too_large = os.fstat(file.fileno()).st_size > MAX_BYTES
            data = b"" if too_large else file.read(MAX_BYTES + 1)  # a pipe has no size
    except OSError as error:
        reason = "it is a folder" if os.path.isdir(path) else _reason(error)  # noqa: PTH112 (this one never raises)
        raise InputError(f"cannot be read: {reason}") from error
    if too_large or len(data) > MAX_BYTES:
        raise InputError(f"the file is past the limit of {MAX_BYTES // 2**20} MB")
    return data


def write_atomically(path: Path, data: bytes) -> None:
    """Whatever happens, the file is afterwards either wholly the old one or wholly the new one."""
    target = Path(os.path.realpath(path))  # through a link, not over it
    draft = target.with_name(f".{target.name[:40]}.{uuid.uuid4().hex[:8]}.tmp")
    try:
        if target.exists() and not target.is_file():
            raise OSError("it is a folder" if target.is_dir() else "it is not an ordinary file")
        if target.exists() and not os.access(target, os.W_OK):
            raise OSError("it is read-only")
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            with suppress(OSError):  # some file systems have no modes
                shutil.copymode(target, draft)
        _replace(draft, target)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {_reason(error)}") from error
    finally:
        with suppress(OSError):
            draft.unlink()


def _replace(draft: Path, target: Path) -> None:
    """Windows refuses while either file is open elsewhere, as it is for a moment in a virus scanner or in OneDrive."""
    for pause in _PAUSES:
        with suppress(PermissionError):
            draft.replace(target)
            return
        time.sleep(pause)
    try:
        draft.replace(target)
    except PermissionError as error:
        raise OSError(f"{_reason(error)}; another program may have it open") from error


def _reason(error: OSError) -> str:
    text = error.strerror or str(error)
    return text[:1].lower() + text[1:]
