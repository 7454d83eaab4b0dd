"""The watch on a workbook's reader, among the processes that Windows puts around it."""

from types import SimpleNamespace

import psutil
import pytest

from solver.formats import workbooks


def process(megabytes, seconds, *children):
    return SimpleNamespace(
        memory_info=lambda: SimpleNamespace(rss=megabytes * 2**20),
        cpu_times=lambda: SimpleNamespace(user=seconds),
        children=lambda recursive=False: list(children),
    )


def ended():
    raise psutil.NoSuchProcess(1)


CONSOLE = process(5, 0)
TREES = {
    "started directly": process(900, 30, CONSOLE),
    "below a launcher": process(3, 0, CONSOLE, process(900, 30)),
    "beside a process that has ended": process(3, 0, SimpleNamespace(memory_info=ended), process(900, 30)),
}


@pytest.mark.parametrize("tree", TREES)
def test_on_windows_the_reader_is_measured_wherever_it_is(monkeypatch, tree):
    monkeypatch.setattr(psutil, "WINDOWS", True)
    monkeypatch.setattr(psutil, "Process", lambda pid: TREES[tree])
    memory, seconds = workbooks._spent(1)
    assert 900 <= memory / 2**20 < 910 and seconds == 30
