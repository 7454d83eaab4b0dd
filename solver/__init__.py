"""Weighted improper coloring: color a digraph so that at every vertex the arcs from its own color sum to less than 1.

The names in `__all__` are the library, and stay as they are from release to release; see docs/library.md.
The modules below this package are internal.
"""

from solver.api import TreeDecomposition, Verdict, check, decompose, known_bounds, solve, threshold
from solver.core.bounds import Bound
from solver.core.errors import InputError
from solver.questions.threshold import Threshold
from solver.solving.result import Result

__all__ = [
    "Bound",
    "InputError",
    "Result",
    "Threshold",
    "TreeDecomposition",
    "Verdict",
    "check",
    "decompose",
    "known_bounds",
    "solve",
    "threshold",
]
