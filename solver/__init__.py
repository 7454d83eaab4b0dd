"""Weighted improper coloring: color a digraph so that at every vertex the arcs from its own color sum to less than 1.

The names in `__all__` are the library, and stay as they are from release to release; see docs/library.md.
The modules below this package are internal.
"""

from solver.api import Verdict, check, solve
from solver.errors import InputError
from solver.result import Result

__all__ = ["InputError", "Result", "Verdict", "check", "solve"]
