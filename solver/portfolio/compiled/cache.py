"""The file that keeps the kernels' machine code between runs."""

import os
import platform
import sys
import time
import zlib
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

HEARTBEAT = 0.5  # seconds between the signs of life of a build
_SILENCE_OF_THE_DEAD = 10 * HEARTBEAT
_PORTFOLIO = Path(__file__).parents[1]


@cache
def _name() -> str:
    """Changes with the source. The code is made for any processor of its kind, so machines may share a folder."""
    sources = sorted([*_PORTFOLIO.glob("compiled/*.py"), *_PORTFOLIO.glob("prices/kernels/*.py")])
    return f"kernels-{sys.platform}-{platform.machine()}-{zlib.crc32(b''.join(map(Path.read_bytes, sources))):08x}.bin"


def _folders() -> Iterator[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen).absolute()
        return
    yield _PORTFOLIO / "compiled" / "__pycache__"
    from platformdirs import user_cache_path

    yield user_cache_path("wimp", appauthor=False)


def stored() -> bytes | None:
    """Damaged code would crash the process, so it counts as missing."""
    for folder in _folders():
        with suppress(OSError):
            content = (folder / _name()).read_bytes()
            if content[4:] and content[:4] == _checksum(content[4:]):
                return content[4:]
    return None


def writable_file() -> Path | None:
    for folder in _folders():
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            probe = folder / f"probe-{os.getpid()}"
            probe.touch()
            probe.unlink()
            return folder / _name()
    return None


def store(file: Path, code: bytes) -> None:
    partial = file.with_suffix(f".{os.getpid()}")
    partial.write_bytes(_checksum(code) + code)
    partial.replace(file)
    for outdated in set(file.parent.glob(f"{file.name.rpartition('-')[0]}-*.bin")) - {file}:
        with suppress(OSError):
            outdated.unlink()


def sign_of_life(file: Path) -> Path:
    return file.with_suffix(".building")


def being_built(file: Path) -> bool:
    try:
        return abs(time.time() - sign_of_life(file).stat().st_mtime) < _SILENCE_OF_THE_DEAD
    except OSError:
        return False


def _checksum(code: bytes) -> bytes:
    return zlib.crc32(code).to_bytes(4)
