"""Plain backtracking, and the work of each method as n grows."""

import itertools

import oracle
import pytest

from solver.algorithms.backtracking import Backtracking
from solver.algorithms.task import Task
from solver.core.errors import InputError
from solver.core.limits import Limits
from solver.drawings.generators import generate
from solver.questions.growth import METHODS, SERIES, measure, member
from solver.solving.result import run_task


def curves(family, work=20_000):
    points = list(measure(family, 2, Limits(), work))
    return [[point for point in points if point.method == method] for method in METHODS]


def test_backtracking_is_right_and_a_failure_tries_each_extension_of_each_valid_start():
    failures = 0
    for seed in range(120):
        graph, colors = oracle.random_digraph(seed, most=6), seed % 3 + 1
        search = Backtracking(oracle.inner(graph), colors, Limits())
        suffice = oracle.chi(graph) <= colors
        assert search.solve() == suffice
        if suffice:
            assert oracle.is_valid(graph, dict(enumerate(search.color))) and max(search.color) <= colors
            continue
        failures += 1
        assert search.visited == sum(
            oracle.is_valid(graph.subgraph(range(v)), start)
            for v in graph
            for start in oracle.partitions(range(v + 1), colors)
        )
    assert failures > 20


def test_on_the_knotted_ladder_the_tables_are_linear_and_backtracking_exponential():
    plain, *programs = curves("knotted-ladder")
    assert all(b.states > 2 * a.states for a, b in itertools.pairwise(plain[:-1])) and len(plain) > 5
    assert [point.suffice for point in plain] == [False] * (len(plain) - 1) + [None]
    for points in programs:
        assert [point.n for point in points] == list(SERIES["knotted-ladder"].sizes)
        assert all(point.suffice is False and point.n <= point.states <= 6 * point.n for point in points)


@pytest.mark.parametrize("family", SERIES)
def test_the_methods_agree_with_the_default_solver(family):
    truth = {n: run_task(Task(member(family, n), colors=2), "auto").lower <= 2 for n in SERIES[family].sizes[:4]}
    assert [len(member(family, n)) for n in truth] == list(truth)
    for points in curves(family):
        assert points[0].suffice is not None
        assert all(point.suffice in (truth[point.n], None) for point in points if point.n in truth)


def test_who_wins_on_the_other_families():
    plain, first, second = curves("partition")
    assert plain[-1].suffice is first[-1].suffice is None and second[-1].n == SERIES["partition"].sizes[-1]
    assert all(plain.states <= min(a.states, b.states) for plain, a, b in zip(*curves("cycle"), strict=True))


def test_a_knotted_ladder_of_odd_size_is_refused():
    with pytest.raises(InputError, match=r"n: .* even number of vertices, not 7"):
        generate("knotted-ladder", {"n": "7"})
