"""Graphs whose common denominators are too long to scale to: the answers are exact, and the limits hold."""

import math
import pickle
import random
from fractions import Fraction

import pytest
from oracle import digraph, inner, random_digraph

import solver
from solver.algorithms.task import Task
from solver.core import graph as graph_module
from solver.core.coloring import loads, overloaded
from solver.core.graph import LongGraph
from solver.core.limits import LimitReached, Limits
from solver.proofs.check import fault_in
from solver.proofs.export import as_text
from solver.proofs.find import find_proof
from solver.questions.completion import complete
from solver.questions.survey import survey
from solver.questions.threshold import least_worst_load
from solver.solving.result import run_task

ALGORITHMS = ("auto", "indegree", "precision", "search")


def hub(size=3000):
    """First fit meets 1/2 + 1/3 + 1/7 + 1/43 + 1/1806 = 1 here, which rounding down would let pass."""
    return digraph((i, "hub", Fraction(1, i + 2)) for i in range(size))


def complete_digraph(size=25):
    rng = random.Random(0)
    pairs = [(u, v) for u in range(size) for v in range(size) if u != v]
    return digraph((u, v, Fraction(rng.randrange(10**199), rng.randrange(10**199, 10**200))) for u, v in pairs)


def near_ties(seed):
    """Simple weights, most of them moved by a hair, so that rounding often changes what is valid."""
    graph, rng = random_digraph(seed, most=6, denominators=(1, 2, 2, 3, 37), least=4), random.Random(seed)
    for _, _, data in graph.edges(data=True):
        moved = data["weight"] + Fraction(rng.randint(-1, 1), rng.randrange(10**90, 10**91))
        data["weight"] = min(max(moved, Fraction(0)), Fraction(1))
    return graph


@pytest.mark.parametrize("seed", range(40))
def test_putting_off_the_scaling_changes_no_answer(seed, monkeypatch):
    given = near_ties(seed)
    scaled = inner(given)
    monkeypatch.setattr(graph_module, "_MOST_BITS_AT_ONCE", 0)
    best = run_task(Task(scaled, counting=True), "auto")
    for algorithm in ALGORITHMS:
        for colors in None, best.upper, max(1, best.upper - 1):
            counting = algorithm != "search" and colors is None
            found = run_task(Task(inner(given), colors=colors, counting=counting), algorithm)
            assert found.lower <= best.upper <= found.upper and not overloaded(scaled, list(found.coloring.values()))
            assert (found.status == "infeasible") == (colors is not None and colors < best.upper)
            assert colors or (found.status == "optimal" and found.count == (best.count if counting else None))
    assert survey(inner(given), Limits()) == survey(scaled, Limits())
    least = least_worst_load(inner(given), 2, Limits())
    assert (least.status, least.load) == ("optimal", least_worst_load(scaled, 2, Limits()).load)
    assert complete(inner(given), [0] * len(scaled), Limits()).colors == best.upper
    assert find_proof(inner(given), best.upper, Limits()).outcome == "suffice"
    proof = find_proof(inner(given), best.upper - 1, Limits()).proof
    assert not fault_in(scaled, best.upper - 1, proof)
    assert as_text(inner(given), best.upper - 1, proof) == as_text(scaled, best.upper - 1, proof)


def test_a_hub_is_solved_without_long_integers():
    graph = inner(hub())
    result = run_task(Task(graph), "auto")
    assert (result.status, result.upper, result.stopped) == ("optimal", 2, None)
    assert max(loads(graph, list(result.coloring.values()))) < 1
    assert least_worst_load(graph, 2, Limits()).load == 0
    assert find_proof(graph, 2, Limits()).outcome == "suffice"
    assert not graph.is_scaled and len(pickle.dumps(graph)) < 1000 * len(graph)


def test_bounds_need_no_long_integers():
    given = complete_digraph()
    graph = inner(given)
    total = sum(float(weight) for _, _, weight in given.edges(data="weight"))
    why = {bound.name: bound.why for bound in survey(graph, Limits())}
    assert f"{int(total * 10**4) / 10**4:.4f}…" in why["total-weight"] and not graph.is_scaled


def test_the_precision_is_known_without_scaling():
    graph = inner(hub())
    assert graph.bits == math.lcm(*range(2, 3002)).bit_length() and not graph.is_scaled


def test_ordinary_weights_are_scaled_at_once():
    assert not isinstance(inner(digraph((i, "hub", Fraction(i, 10**17)) for i in range(3000))), LongGraph)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_with_no_time_there_is_a_valid_coloring(algorithm):
    graph = inner(complete_digraph())
    result = run_task(Task(graph, Limits(0)), algorithm)
    assert max(loads(graph, list(result.coloring.values()))) < 1 and not graph.is_scaled


def test_scaling_hears_the_limits():
    graph = inner(complete_digraph())
    with pytest.raises(LimitReached, match="memory"):
        graph.scale(Limits(memory_mb=0.5))
    polls = []
    graph.scale(Limits(poll=lambda: polls.append(1)))
    assert graph.is_scaled and len(polls) > 10


def test_a_tie_that_does_not_fit_the_memory_gives_a_range():
    telescope = [*(Fraction(1, i * (i + 1)) for i in range(1, 6000)), Fraction(1, 6000)]  # exactly 1
    given = digraph((i, "hub", weight) for i, weight in enumerate(telescope))
    graph = inner(given)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Limits, "_memory_taken", lambda self: 0)
        result = run_task(Task(graph, Limits(memory_mb=1)), "auto")
    assert (result.lower, result.upper, result.stopped) == (1, 2, "memory")
    assert solver.check(given, result.coloring).valid
    assert solver.solve(given).lower == 2


@pytest.mark.parametrize(("algorithm", "arcs", "most_states"), [("indegree", 8000, 4000), ("search", 20_000, 100)])
def test_the_arcs_of_a_hub_count_as_work(algorithm, arcs, most_states):
    """Each of its arcs brings a pass over all of them, so there must be a poll for every few."""
    graph = inner(digraph((i, "hub", Fraction(1, 1000)) for i in range(arcs)))
    task = Task(graph, colors=2)
    polls = []

    def poll():
        polls.append(1)
        if len(polls) > 500:
            raise LimitReached("time")

    task.limits = Limits(poll=poll)
    result = run_task(task, algorithm)
    assert result.stopped == "time" and result.states < most_states
