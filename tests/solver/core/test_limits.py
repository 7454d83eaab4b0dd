"""The collector across threads, and the measure of memory on each system."""

import ctypes
import gc
import struct
import sys
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import psutil
import pytest

from solver.core.limits import collector_at_rest
from solver.core.memory import megabytes_held


@pytest.mark.parametrize("enabled", [True, False])
def test_the_collector_rests_until_the_last_thread_leaves_and_is_then_as_it_was(enabled):
    first, second = collector_at_rest(), collector_at_rest()
    (gc.enable if enabled else gc.disable)()
    try:
        with ThreadPoolExecutor(1) as other:
            with first:
                other.submit(second.__enter__).result()
            resting = not gc.isenabled()
            other.submit(second.__exit__, None, None, None).result()
        assert resting and gc.isenabled() == enabled
    finally:
        gc.enable()


@pytest.fixture
def little_resident(monkeypatch):
    monkeypatch.setattr(psutil.Process, "memory_info", lambda self: SimpleNamespace(rss=2**20, private=700 * 2**20))


def test_windows_counts_memory_that_was_paged_out(little_resident):
    assert (megabytes_held("win32"), megabytes_held("freebsd")) == (700, 1)


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_linux_counts_the_resident_size():
    assert megabytes_held("linux") == pytest.approx(psutil.Process().memory_info().rss / 2**20, rel=0.05)


@pytest.mark.parametrize(("status", "megabytes"), [(0, 900), (-1, 1)])
def test_macos_counts_compressed_memory_or_else_the_resident_size(little_resident, monkeypatch, status, megabytes):
    def proc_pid_rusage(pid, flavor, usage):
        ctypes.memmove(usage, struct.pack("16x10Q", 0, 0, 0, 0, 0, 0, 2**20, 900 * 2**20, 0, 0), 96)
        return status

    monkeypatch.setattr(ctypes, "CDLL", lambda name: SimpleNamespace(proc_pid_rusage=proc_pid_rusage))
    assert megabytes_held("darwin") == megabytes
