"""Obstacles, against enumeration."""

import oracle
from small_cases import SEEDS, case

from solver.core.limits import Limits
from solver.questions.obstacle import find_obstacle


def test_an_obstacle_needs_chi_colors_and_is_minimal():
    for graph, chi in map(case, SEEDS):
        found = find_obstacle(oracle.inner(graph), chi, Limits())
        assert found.minimal and oracle.chi(graph.subgraph(found.vertices)) == chi
        assert all(oracle.chi(graph.subgraph(set(found.vertices) - {v})) < chi for v in found.vertices)
