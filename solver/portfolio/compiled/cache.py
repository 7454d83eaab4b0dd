"""The file that keeps the kernels' machine code between runs."""

import os
import sys
import time
import zlib
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from solver.portfolio.compiled.trust import read_safely, safe_folder, write_safely

SECONDS_BETWEEN_TOUCHES = 0.5  # of the marker of a running build; also how soon it notices that its owner has ended
_SECONDS_UNTIL_ABANDONED = 10 * SECONDS_BETWEEN_TOUCHES  # a busy machine may delay a few touches, but not so many
_FILES_KEPT = 8  # of 40 kB each; several Pythons and checkouts may share a folder, and should not evict each other
_PORTFOLIO = Path(__file__).parents[1]


def stored() -> bytes | None:
    """The code for this source and these versions. A file that is damaged or not safe counts as missing."""
    for folder in _folders():
        with suppress(OSError):
            content = read_safely(folder / file_name())
            if content[4:] and content[:4] == _checksum(content[4:]):
                return content[4:]
    return None


def writable_file() -> Path:
    """Where new code is to be stored. Raises OSError if no folder is both safe and writable."""
    failure = OSError()
    for candidate in _folders():
        try:
            folder = safe_folder(candidate, create=True)
            probe = folder / f"probe-{os.getpid()}"
            probe.touch()
            probe.unlink()
        except OSError as error:
            failure = error
        else:
            return folder / file_name()
    raise failure


def store(file: Path, code: bytes) -> None:
    """Write the code with its checksum, and remove the oldest code beside it."""
    write_safely(file, _checksum(code) + code)
    with suppress(OSError):
        others = sorted(set(file.parent.glob("kernels-*.bin")) - {file}, key=os.path.getmtime, reverse=True)
        for outdated in others[_FILES_KEPT - 1 :]:
            outdated.unlink()


def build_marker(file: Path) -> Path:
    """A file that a running build keeps touching, so that no second one is started."""
    return file.with_suffix(".building")


def being_built(file: Path) -> bool:
    try:
        return abs(time.time() - build_marker(file).stat().st_mtime) < _SECONDS_UNTIL_ABANDONED
    except OSError:
        return False


@cache
def file_name() -> str:
    """A name that changes with the kernels' source and with the versions of Python, Numba and llvmlite.

    The code is made for any processor of its kind, so machines may share a folder.
    """
    sources = sorted([*_PORTFOLIO.glob("compiled/*.py"), *_PORTFOLIO.glob("prices/kernels/*.py")])
    versions = [sys.version.encode(), _version_of("numba"), _version_of("llvmlite")]
    processor = os.uname().machine if hasattr(os, "uname") else "any"  # on Windows, `sys.version` names it
    keys = [_checksum(b"\0".join(parts)).hex() for parts in (versions, map(Path.read_bytes, sources))]
    return f"kernels-{sys.platform}-{processor}-{'-'.join(keys)}.bin"


def _version_of(package: str) -> bytes:
    """Bytes that differ between versions of a package, without importing it. Empty if it is not installed."""
    spec = find_spec(package)
    if spec is None:
        return b""
    with suppress(OSError):
        if spec.origin:
            return Path(spec.origin).with_name("_version.py").read_bytes()
    from importlib import metadata  # only as a last resort: importing it takes half as long as loading the code

    try:
        return metadata.version(package).encode()
    except metadata.PackageNotFoundError:
        return b"unknown"


def _folders() -> Iterator[Path]:
    """Where the code may be, best first. Under a umask of 002 the first two may both be open to a group."""
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen)
        return
    yield _PORTFOLIO / "compiled" / "__pycache__"
    from platformdirs import user_cache_path

    yield user_cache_path("wimp", appauthor=False)
    if sys.platform != "win32":
        from tempfile import gettempdir

        yield Path(gettempdir(), f"wimp-kernels-{os.geteuid()}")


def _checksum(content: bytes) -> bytes:
    return zlib.crc32(content).to_bytes(4)
