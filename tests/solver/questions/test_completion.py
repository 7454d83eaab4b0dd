"""Finishing a coloring, against enumeration."""

import oracle
import pytest
from small_cases import SEEDS, fewest_keeping, painted_case

from solver.core.errors import InputError
from solver.core.limits import Limits
from solver.questions.completion import complete


def test_completion_keeps_the_painted_colors_and_uses_the_fewest():
    for graph, painted in map(painted_case, SEEDS):
        if (fewest := fewest_keeping(graph, painted)) is None:
            with pytest.raises(InputError, match="cannot be done"):
                complete(oracle.inner(graph), painted, Limits())
            continue
        found = complete(oracle.inner(graph), painted, Limits())
        assert found.fewest and found.colors == fewest and oracle.is_valid(graph, dict(enumerate(found.coloring)))
        assert all(given in (0, c) for given, c in zip(painted, found.coloring))
