"""The kernels as an installed application brings them: a library beside this file, made when that was built.

Whoever could change that file could change the Python files beside it too, so its folder needs no check of its own.
"""

import ctypes
import sys
import zlib
from collections.abc import Callable
from pathlib import Path

from solver.portfolio.compiled.names import KERNELS

SIGNATURE = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_void_p, ctypes.c_int64)

_FOLDER = Path(__file__).parent
_SUFFIX = {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")


def file_name(suffix: str = _SUFFIX) -> str:
    """It changes with the kernels' source, so that stale code is never loaded."""
    sources = sorted((_FOLDER.parent / "prices" / "kernels").glob("*.py"), key=lambda file: file.name)
    return f"kernels-{zlib.crc32(b''.join(map(Path.read_bytes, sources))):08x}{suffix}"


def library() -> Path | None:
    return file if any(_FOLDER.glob(f"kernels-*{_SUFFIX}")) and (file := _FOLDER / file_name()).exists() else None


def loaded(file: Path) -> dict[str, Callable[[int, int], int]]:
    """Each kernel by name. Raises OSError if the file is no such library."""
    code = ctypes.CDLL(str(file))
    try:
        return {name: SIGNATURE((f"wimp_{name}", code)) for name in KERNELS}
    except AttributeError as error:
        raise OSError(str(error)) from None
