"""CP-SAT can be stopped, and leaves Ctrl+C to its caller."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import networkx as nx
import oracle
import pytest

import solver
from solver.algorithms.task import Task
from solver.core.limits import Limits
from solver.solving.result import run_task

# In a process of its own, since a lost handler would kill the tests.
INTERRUPTED = """
import signal, threading, networkx, solver
from ortools.sat.python.cp_model import CpSolver

heard = []
signal.signal(signal.SIGINT, lambda *_: heard.append(1))
assert solver.solve(networkx.cycle_graph(5), algorithm="cpsat").upper == 3
signal.raise_signal(signal.SIGINT)
assert heard

def solve(self, model, real=CpSolver.solve):
    threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
    return real(self, model)

CpSolver.solve = solve
signal.signal(signal.SIGINT, signal.default_int_handler)
graph = networkx.mycielski_graph(7)
result = solver.solve(graph, algorithm="cpsat", time_limit=30)
assert result.stopped == "interrupt" and solver.check(graph, result.coloring).valid
"""


def test_ctrl_c_ends_the_search_and_the_callers_handler_survives():
    done = subprocess.run([sys.executable, "-c", INTERRUPTED], cwd=Path(solver.__file__).parents[1], timeout=60)
    assert done.returncode == 0


def test_a_search_outside_the_main_thread_can_be_cancelled(monkeypatch):
    from ortools.sat.python.cp_model import CpSolver

    begun, real = [], CpSolver.solve
    monkeypatch.setattr(CpSolver, "solve", lambda self, model: begun.append(1) or real(self, model))

    def poll():
        if begun:
            raise InterruptedError

    task = Task(oracle.inner(nx.mycielski_graph(7)), Limits(30, poll=poll))
    with ThreadPoolExecutor(1) as thread, pytest.raises(InterruptedError):
        thread.submit(run_task, task, "cpsat").result()
