"""Counting and listing colorings, against enumeration."""

import itertools

import oracle
from small_cases import case

import solver
from solver.core.limits import Limits
from solver.questions.browsing import some_colorings


def test_counting_and_browsing_match_enumeration():
    for graph, chi in map(case, range(60)):
        valid = sorted(list(c.values()) for c in oracle.partitions(graph, chi) if oracle.is_valid(graph, c))
        assert some_colorings(oracle.inner(graph), chi, 10**6, Limits()) == valid
        assert solver.solve(graph, count=True).count == len(valid) * len(list(itertools.permutations(range(chi))))
