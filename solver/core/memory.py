"""How much memory this process holds, by the measure that each system keeps true when memory runs short."""

import ctypes
import mmap
import os
import sys
from pathlib import Path

_RUSAGE_INFO_V0 = 0


class _Usage(ctypes.Structure):
    """`rusage_info_v0` of macOS's <sys/resource.h>."""

    _fields_ = (
        ("uuid", ctypes.c_uint8 * 16),
        ("user_time", ctypes.c_uint64),
        ("system_time", ctypes.c_uint64),
        ("pkg_idle_wkups", ctypes.c_uint64),
        ("interrupt_wkups", ctypes.c_uint64),
        ("pageins", ctypes.c_uint64),
        ("wired_size", ctypes.c_uint64),
        ("resident_size", ctypes.c_uint64),
        ("phys_footprint", ctypes.c_uint64),
        ("proc_start_abstime", ctypes.c_uint64),
        ("proc_exit_abstime", ctypes.c_uint64),
    )


def megabytes_held(system: str = sys.platform) -> float:
    """The resident size stops growing once macOS compresses pages or Windows pages them out, so neither uses it."""
    if system == "darwin" and (footprint := _footprint()):
        return footprint / 2**20
    if system == "linux" and (resident := _resident()):
        return resident / 2**20
    import psutil  # here, because loading it takes as long as solving a graph of some thousand vertices

    sizes = psutil.Process().memory_info()
    committed: int = getattr(sizes, "private", 0) if system == "win32" else 0
    return (committed or sizes.rss) / 2**20


def _resident() -> int | None:
    try:
        return int(Path("/proc/self/statm").read_bytes().split()[1]) * mmap.PAGESIZE
    except OSError:
        return None


def _footprint() -> int | None:
    """The bytes that Activity Monitor shows, compressed ones included. psutil does not offer them."""
    usage = _Usage()
    try:
        libproc = ctypes.CDLL("/usr/lib/libproc.dylib")
        failed = libproc.proc_pid_rusage(os.getpid(), _RUSAGE_INFO_V0, ctypes.byref(usage))
    except (OSError, AttributeError):
        return None
    return None if failed else int(usage.phys_footprint)
