"""The paper's bounds, against enumeration."""

import oracle
import pytest
from small_cases import SEEDS, case

import solver
from solver.core.errors import InputError


def test_bounds_enclose_chi_and_the_proofs_meet_theirs():
    for graph, chi in map(case, SEEDS):
        bounds = {bound.name: bound for bound in solver.known_bounds(graph)}
        for bound in bounds.values():
            assert bound.value is None or (bound.value <= chi if bound.kind == "lower" else bound.value >= chi)
        for name in "max-degree", "subcubic":
            if bounds[name].value is None:
                with pytest.raises(InputError, match="does not apply"):
                    solver.solve(graph, algorithm=name)
            else:
                result = solver.solve(graph, algorithm=name)
                assert oracle.is_valid(graph, result.coloring) and result.upper <= bounds[name].value
