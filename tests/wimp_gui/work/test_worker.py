"""A worker by itself: its thread, its child, and what it does without one."""

import os
import shutil
import sys

import probes
import psutil
import pytest
from PySide6.QtCore import QObject, QThread

import wimp_gui
from wimp_gui.work import dispatcher
from wimp_gui.work.worker import Worker


@pytest.fixture
def worker(qapp):
    made = Worker(parent := QObject())
    yield made
    made.close()
    parent.deleteLater()


def answer(qtbot, worker, job, *words):
    heard = []

    def hear(outcome):
        assert QThread.isMainThread()
        heard.append(outcome)

    worker.submit(job, on_done=hear, on_error=hear, on_news=hear)
    for word in words:
        worker.say(word)
    qtbot.waitUntil(lambda: bool(heard), timeout=60_000)
    return heard[0]


def test_the_child_runs_this_wimp_and_keeps_its_pipes_off_the_standard_descriptors(
    qtbot, worker, tmp_path, monkeypatch
):
    (tmp_path / "wimp_gui").mkdir()
    (tmp_path / "wimp_gui" / "__init__.py").write_text("raise SystemExit('another Wimp')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    pid, package, reads_null_device, typed = answer(qtbot, worker, probes.whereabouts)
    assert pid != os.getpid() and package == wimp_gui.__file__ and reads_null_device and typed == ""


def test_a_job_that_ignores_its_cancelling_is_killed_and_the_next_one_runs(qtbot, worker):
    assert answer(qtbot, worker, probes.deaf) == "started"
    first = worker.pid
    assert answer(qtbot, worker, probes.echo, "hello") == "hello" and not psutil.pid_exists(first)


@pytest.mark.parametrize("python", ["missing", shutil.which("false") or "missing"])
def test_words_reach_a_job_when_a_child_cannot_start_or_ends_at_once(qtbot, worker, monkeypatch, python):
    monkeypatch.setattr(sys, "executable", python)
    with qtbot.waitSignal(worker.fell_back):
        assert answer(qtbot, worker, probes.echo, "hello") == "hello"


def test_an_idle_child_ends_and_the_next_job_gets_a_new_one(qtbot, worker, monkeypatch):
    monkeypatch.setattr(dispatcher, "IDLE_SECONDS", 0.05)
    first = answer(qtbot, worker, probes.whereabouts)[0]
    qtbot.waitUntil(lambda: not psutil.pid_exists(first), timeout=10_000)
    assert worker.pid == 0 and answer(qtbot, worker, probes.echo, "hello") == "hello"


def test_a_resident_child_stays_unless_it_has_grown_large(qtbot, monkeypatch):
    monkeypatch.setattr(dispatcher, "IDLE_SECONDS", 0.02)
    worker = Worker(parent := QObject(), resident=True)
    first = answer(qtbot, worker, probes.whereabouts)[0]
    qtbot.wait(200)
    assert worker.pid == first
    monkeypatch.setattr(dispatcher, "_MOST_IDLE_BYTES", 1)
    qtbot.waitUntil(lambda: worker.pid not in (0, first), timeout=10_000)
    worker.close()
    parent.deleteLater()
