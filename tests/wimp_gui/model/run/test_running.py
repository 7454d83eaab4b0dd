import sys

import networkx as nx
import oracle
import psutil
import pytest

from solver.core.steps import Distribute, Reject
from solver.drawings.drawing import Drawing, Vertex
from solver.drawings.generators import generate
from solver.drawings.layouts import complete, ring
from solver.drawings.reductions import partition_graph
from wimp_gui.model.run.playback import DEFAULT_SPEED
from wimp_gui.work import worker


@pytest.fixture
def no_children(monkeypatch, tmp_path):
    (forbidden := tmp_path / "python").write_text("")  # it may not be run
    monkeypatch.setattr(sys, "executable", str(forbidden))


@pytest.fixture(params=["in a child", "in the thread"])
def either_way(request):
    if request.param == "in the thread":
        request.getfixturevalue("no_children")


def run_without_trial(user):
    with user.monkeypatch.context() as patch:
        patch.setattr("wimp_gui.model.run.runner.is_surely_quick", lambda *_: True)
        user.press("F5")
        user.wait(lambda: user.playback.run)


def start_endless_run(user, algorithm="precision"):
    graph = nx.gnp_random_graph(30, 0.6, seed=1)
    drawing = Drawing({str(v): Vertex(str(v), at) for v, at in zip(graph, ring(30, 500))})
    for u, v in graph.edges:
        drawing.join(str(u), str(v), oracle.Fraction(1 + (u * v) % 60, 101))
    user.document.replace(drawing)
    user.use(algorithm, speed=-1)
    run_without_trial(user)
    user.wait(lambda: user.playback.frame and user.playback.frame.number > 5000)


@pytest.mark.parametrize("algorithm", ["indegree", "precision"])
def test_red_means_a_rejection_at_every_step_on_the_panels_own_decomposition(user, algorithm):
    user.example("valid")
    shown, graph, rejections = user.stage.bags.layout.tree, oracle.digraph(oracle.FIGURE_1), 0
    user.use(algorithm)
    while not user.playback.at_end:
        user.step()
        loads = user.stage.loads
        truth = oracle.loads(graph, {user.sketch.name(key): color for key, color in loads.color.items()})
        step = user.playback.frame.step
        if algorithm == "indegree":
            assert {user.sketch.name(key): load for key, load in loads.load.items()}.items() <= truth.items()
        rejected = isinstance(step, Reject) or (isinstance(step, Distribute) and not step.kept)
        assert bool(loads.overloaded) == user.verdict.startswith("Rejected") == rejected
        if isinstance(step, Reject):
            rejections += 1
            assert step.victim in loads.overloaded and user.stage.tree_figure().current == step.bag
    assert (rejections or algorithm == "precision") and user.playback.run.tree is shown
    assert user.playback.frame.number / DEFAULT_SPEED < 15


def test_deciding_too_few_colors_leaves_the_document_alone(user):
    user.example("prism")
    user.window.toolbar.colors.setValue(2)
    user.use("precision", speed=-1)
    user.press("F5")
    user.wait(lambda: user.playback.at_end)
    assert "no valid coloring with 2 colors" in user.window.step_bar.sentence.text() and not user.document.modified


def test_stop_and_edits_end_a_run_at_once_and_keep_the_colors(either_way, user):
    start_endless_run(user)
    user.press("Shift+F5")
    assert user.playback.run is None and user.verdict == "30 vertices uncolored"
    start_endless_run(user, "indegree")
    user.click("3")
    user.press("Del")
    assert user.playback.run is None and user.verdict == "29 vertices uncolored"
    user.document.undo_stack.setClean()
    user.example("valid")
    user.press("F5")
    user.wait(lambda: user.verdict == "Valid, 2 colors, optimal")


def test_closing_during_a_run_leaves_no_process(user):
    start_endless_run(user)
    pids = [user.playback.worker.pid, user.workspace.analysis.worker.pid]
    assert user.window.close() and all(pids) and not any(map(psutil.pid_exists, pids))


def test_the_memory_limit_ends_a_run_with_the_reason(either_way, user):
    user.workspace.preferences.memory_mb = 1
    user.document.replace(partition_graph([3**i % 1_000_003 + 10**6 for i in range(20, 70)]))
    user.use("precision", speed=-1)
    run_without_trial(user)
    user.wait(lambda: "memory limit of 1 MB" in user.notices)
    assert "width" in user.notices and not user.document.modified


def test_a_worker_that_dies_is_reported_and_replaced(user):
    start_endless_run(user)
    psutil.Process(user.playback.worker.pid).kill()
    user.wait(lambda: "died" in user.notices)
    user.example("valid")
    user.press("F5")
    user.wait(lambda: user.verdict == "Valid, 2 colors, optimal")


def test_without_children_the_threads_compute_and_say_so_once(no_children, user, application):
    user.example("prism")
    assert user.workspace.analysis.chi == 3 and user.workspace.analysis.worker.pid == 0 and "threads" in user.notices
    user.workspace.notices.clear("threads")
    start_endless_run(user)
    other = application.new_window().workspace
    other.analysis.restart()
    user.wait(lambda: other.analysis.best)
    assert "threads" not in other.notices.current | user.workspace.notices.current
    assert user.window.close() and other.parent().close()
    assert not any(thread.isRunning() for thread in worker._threads)


def test_the_window_says_why_the_kernels_run_uncompiled(monkeypatch, request):
    monkeypatch.setenv("NUMBA_DISABLE_JIT", "1")
    user = request.getfixturevalue("user")
    drawing = complete(generate("random", {"n": "34", "arcs": "900"}, 1))
    user.workspace.document.replace(drawing, "dense")
    user.wait(lambda: "slow" in user.notices)
    assert "NUMBA_DISABLE_JIT" in user.workspace.notices.current["slow"].text
