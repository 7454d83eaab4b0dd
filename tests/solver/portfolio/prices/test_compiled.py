"""What a fresh process does with the cache, and without."""

import os
import subprocess
import sys

import networkx as nx
import oracle
import pytest
from paths import ROOT

from solver.core.limits import Limits
from solver.core.race import finish
from solver.portfolio.compiled import cache, kernel
from solver.portfolio.compiled.library import Library
from solver.portfolio.prices.decide import DenseSolver

PROGRAM = """
import random, sys
from fractions import Fraction
{before}
from solver.portfolio.compiled.library import LIBRARY
from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.solving.result import run_task
from solver.algorithms.task import Task
rng, vertices = random.Random(1), range({size})
arcs = [(u, v, Fraction(rng.randint(1, 10), 10)) for u in vertices for v in vertices if u != v]
result = run_task(Task(Graph.from_arcs(vertices, arcs), Limits()), "auto")
loaded = [name for name in ("numba", "llvmlite", "highspy", "solver.portfolio.prices.decide") if sys.modules.get(name)]
print(result.status, bool(LIBRARY.kernels), *loaded)
"""


def solve(size=32, before="", **environment):
    command = [sys.executable, "-c", PROGRAM.format(size=size, before=before)]
    done = subprocess.run(command, cwd=ROOT, env=os.environ | environment, capture_output=True, text=True, check=True)
    return done.stdout.split(), done.stderr


def test_an_easy_graph_imports_none_of_it():
    assert solve(size=8) == (["optimal", "False"], "")


def test_a_hard_graph_loads_the_cached_code_without_numba(machine_code):
    assert solve() == (["optimal", "True", "llvmlite", "solver.portfolio.prices.decide"], "")


@pytest.mark.parametrize(
    ("before", "folder", "cause"),
    [("sys.modules['numba'] = None", "", "Numba is not installed"), ("", "file/below", "cannot be written")],
)
def test_without_machine_code_the_answer_comes_and_the_cause_is_told_once(tmp_path, before, folder, cause):
    (tmp_path / "file").touch()
    words, said = solve(before=before, NUMBA_CACHE_DIR=str(tmp_path / folder))
    assert words[:2] == ["optimal", "False"]
    assert cause in said and len(said.splitlines()) == 1


def test_code_that_is_shipped_runs_where_numba_is_not_installed(machine_code, tmp_path):
    (tmp_path / "code").write_bytes(cache.stored())
    before = f"""
sys.modules['numba'] = None
from solver.portfolio.compiled import cache
cache.store(cache.writable_file(), cache.Path({str(tmp_path / "code")!r}).read_bytes())
"""
    words, said = solve(before=before, NUMBA_CACHE_DIR=str(tmp_path))
    assert (words[:2], said) == (["optimal", "True"], "")


def test_the_other_methods_do_not_wait_for_a_build(monkeypatch):
    graph = oracle.inner(nx.gnp_random_graph(30, 0.5, seed=1))
    monkeypatch.setattr(Library, "_build", lambda self, outlive: None)
    monkeypatch.setattr(cache, "stored", lambda: None)
    monkeypatch.setattr(kernel, "LIBRARY", library := Library())
    library.note_plain_run(1)
    finish(DenseSolver(graph, waiting := Limits()).by_tabu(12, [0] * 30))
    library.why_unavailable = "none will come"
    finish(DenseSolver(graph, plain := Limits()).by_tabu(12, [0] * 30))
    assert waiting.work == plain.work
