"""The methods that the default solver uses on large parts, against enumeration and the plain search."""

import itertools
import random
from fractions import Fraction

import networkx as nx
import oracle
import pytest
from small_cases import SEEDS, case

import solver
from solver.core.coloring import overloaded
from solver.core.graph import Graph
from solver.core.limits import LimitReached, Limits
from solver.core.race import finish
from solver.portfolio import learning
from solver.portfolio.backtracking import Search
from solver.portfolio.decide import Decider
from solver.portfolio.learning import Learning
from solver.portfolio.sweep import Sweep, TooWide


def band(seed, n, reach, bottom=10):
    rng = random.Random(seed)
    pairs = [(u, v) for u in range(n) for v in range(max(0, u - reach), min(n, u + reach + 1)) if u != v]
    kept = [(u, v) for u, v in pairs if v == u + 1 or rng.random() < 0.8]
    return Graph.from_arcs(range(n), [(u, v, Fraction(rng.randint(1, bottom * 8 // 10), bottom)) for u, v in kept])


def colorable(graph, colors):
    return finish(Search(graph, Limits()).decide(colors)) is not None


def assert_valid(graph, coloring, colors):
    assert len(coloring) == len(graph) and set(coloring) <= set(range(1, colors + 1))
    assert not overloaded(graph, coloring)


def test_the_sweep_agrees_with_enumeration():
    connected = [
        (graph, chi) for graph, chi in map(case, SEEDS) if len(oracle.inner(graph).reached_from(0)) == len(graph)
    ]
    assert len(connected) > 50
    for graph, chi in connected:
        sweep = Sweep(oracle.inner(graph), Limits())
        assert not any(finish(sweep.decide(colors)) for colors in range(1, chi))
        found = finish(sweep.decide(chi))
        assert oracle.is_valid(graph, dict(zip(graph, found))) and max(found) == chi


@pytest.mark.parametrize("bottom", [4, 10, 10**30])
@pytest.mark.parametrize("kept", [2, 400])
def test_the_sweep_stops_exactly_where_the_colors_run_out(bottom, kept, monkeypatch):
    monkeypatch.setattr("solver.portfolio.sweep._STEPS_KEPT", kept)
    outcomes = set()
    for seed, (reach, colors) in itertools.product(range(12), [(2, 2), (3, 2), (4, 3)]):
        graph = band(seed, 30, reach, bottom)
        sweep = Sweep(graph, Limits())
        if found := finish(sweep.decide(colors)):
            assert_valid(graph, found, colors)
        else:
            reached = sweep.reached[colors]
            assert colorable(graph.induced(sweep.order[:reached]), colors)
            assert not colorable(graph.induced(sweep.order[: reached + 1]), colors)
        outcomes.add(bool(found))
    assert outcomes == {True, False}


@pytest.mark.parametrize("length", [1000, 1001])
def test_the_sweep_goes_back_along_a_whole_cycle(length):
    assert bool(finish(Sweep(oracle.inner(nx.cycle_graph(length)), Limits()).decide(2))) == (length % 2 == 0)


def test_the_sweep_gives_up_on_a_wide_graph_and_obeys_the_clock():
    with pytest.raises(TooWide):
        finish(Sweep(oracle.inner(nx.complete_graph(40)), Limits()).decide(40))
    with pytest.raises(LimitReached):
        finish(Sweep(band(0, 300, 2), Limits(0)).decide(3))


def test_clause_learning_agrees_with_enumeration():
    for graph, chi in map(case, SEEDS):
        inner = oracle.inner(graph)
        assert all(finish(Learning(inner, colors, Limits()).decide()) == [] for colors in range(1, chi))
        found = finish(Learning(inner, chi, Limits()).decide())
        assert oracle.is_valid(graph, dict(zip(graph, found))) and max(found) == chi


@pytest.mark.parametrize("bottom", [4, 10, 10**30])
def test_clause_learning_agrees_with_the_search_where_dead_ends_are_many(bottom):
    outcomes = set()
    for seed, (n, reach, colors) in itertools.product(
        range(12), [(40, 2, 2), (40, 4, 2), (30, 6, 3), (14, 13, 4), (20, 9, 4)]
    ):
        graph = band(seed, n, reach, bottom)
        found = finish(Learning(graph, colors, Limits()).decide())
        if found:
            assert_valid(graph, found, colors)
        else:
            assert found == [] and not colorable(graph, colors)
        outcomes.add(bool(found))
    assert outcomes == {True, False}


def test_clause_learning_claims_nothing_when_it_gives_up_and_obeys_the_clock(monkeypatch):
    graph = band(0, 30, 30)
    with pytest.raises(LimitReached):
        finish(Learning(graph, 5, Limits(0)).decide())
    monkeypatch.setattr(learning, "_MOST_DEAD_ENDS", 3)
    assert finish(Learning(graph, 5, Limits()).decide()) is None


@pytest.mark.parametrize("reach", [2, 3, 4])
def test_on_a_long_graph_the_culprits_alone_need_the_colors(reach):
    graph = band(reach, 400, reach)
    decider, colors = Decider(graph, Limits()), 1
    while (answer := finish(decider.decide(colors, [1] * len(graph)))).coloring is None:
        assert not colorable(graph.induced(answer.culprits), colors)
        colors += 1
    assert_valid(graph, answer.coloring, colors)
    assert solver.solve(oracle.digraph(graph.arcs())).upper == colors
