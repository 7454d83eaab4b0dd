"""Weighted improper coloring: color a digraph so that at every vertex the arcs from its own color sum to less than 1.

The names in `__all__` are the library, and stay as they are from release to release; see docs/library.md.
The modules below this package are internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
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


def __getattr__(name: str) -> object:
    """The library is loaded on first use, so that the application can import a small module without all the rest."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module("solver.api"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
