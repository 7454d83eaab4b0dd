"""Sweeps on a real Dask scheduler with two workers, which are started here."""

import socket
import subprocess
import sys
from contextlib import ExitStack
from fractions import Fraction
from pathlib import Path

import pytest

import solver
from solver.core.limits import Limits
from solver.sweeps import cluster, running, shards
from solver.sweeps.question import Question

WORKER = """
import asyncio, sys, distributed
async def main():
    async with distributed.Worker(
        sys.argv[1], host="127.0.0.1", nthreads=1, memory_limit=0, local_directory=sys.argv[2],
        dashboard=False, dashboard_address="127.0.0.1:0",
    ) as worker:
        await worker.finished()
asyncio.run(main())
"""


@pytest.fixture
def two_workers(tmp_path):
    distributed = pytest.importorskip("distributed")
    quiet = {"dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0", "dashboard": False}}
    with distributed.LocalCluster(n_workers=0, host="127.0.0.1", **quiet) as local, ExitStack() as stack:
        command, workers = [sys.executable, "-c", WORKER, local.scheduler_address, str(tmp_path)], []
        for _ in range(2):
            workers.append(stack.enter_context(subprocess.Popen(command, cwd=Path(solver.__file__).parents[1])))
            stack.callback(workers[-1].kill)
        local.wait_for_workers(2, 100)
        yield local.scheduler_address, workers


def test_the_totals_are_exact_though_a_worker_is_killed(two_workers, monkeypatch):
    address, workers = two_workers
    source = running.Source("subcubic", range(5, 8))
    question = Question([Fraction(1, 2), Fraction(1)], "heavy_degree <= 1", tally="chi")
    expected = running.sweep(source, question, Limits(memory_mb=None)).totals
    monkeypatch.setattr(shards, "parts_for", lambda *_: 10)
    seen = []

    def on_news(news):
        seen.append(news)
        if len(seen) == 12:
            workers[0].kill()
            workers[0].wait()

    outcome = running.sweep(source, question, Limits(memory_mb=None), None, cluster.dask_workers(address), on_news)
    assert len(seen) == 30 and outcome.totals == expected and len(expected.tally) > 1
    with pytest.raises(solver.InputError, match="line 2"):
        solver.sweep(["Bw", "B"], tally="chi", cluster=address)
    for name, value in ("fingerprint", lambda: "of another release"), ("__name__", "not_installed"):
        monkeypatch.setattr(cluster, name, value)
        with pytest.raises(solver.InputError, match="another Wimp, or none"):
            solver.sweep(["Bw"], tally="chi", cluster=address)


def test_a_missing_scheduler_is_named(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "_SECONDS_TO_CONNECT", 0.3)
    with socket.socket() as ours, pytest.raises(solver.InputError, match="no Dask scheduler answers at"):
        ours.bind(("127.0.0.1", 0))  # and it does not listen
        solver.sweep(["Bw"], tally="chi", cluster=f"tcp://127.0.0.1:{ours.getsockname()[1]}")


def test_without_dask_it_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(solver.InputError, match=r"wimp\[cluster\]"):
        solver.sweep(["Bw"], tally="chi", cluster="anywhere")
