"""Hints, against enumeration."""

import oracle
from small_cases import case, fewest_keeping, painted_case

from solver.core.limits import Limits
from solver.questions.hints import give_hint


def test_hints_tell_the_truth_and_lead_to_an_optimal_coloring():
    for seed in range(60):
        (graph, painted), chi = painted_case(seed), case(seed)[1]
        for _ in range(len(graph) + 1):
            hint = give_hint(oracle.inner(graph), painted, Limits())
            assert hint.on_track == (fewest_keeping(graph, painted) == chi)
            if hint.vertex is not None:
                painted[hint.vertex] = hint.color
        assert hint.vertex is None and oracle.is_valid(graph, dict(enumerate(painted))) and len(set(painted)) == chi
