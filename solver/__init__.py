"""Weighted improper coloring: color a digraph so that at every vertex the arcs from its own color sum to less than 1.

The names in `__all__` are the library, and stay as they are from release to release; see docs/library.md.
The modules below this package are internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from solver.api.coloring import Verdict, check, known_bounds, solve, threshold
    from solver.api.files import generate, read, write
    from solver.api.proofs import Proof, Verification, prove, verify
    from solver.api.structure import Phases, critical, phases
    from solver.api.sweeps import Sweep, sweep
    from solver.api.trees import TreeDecomposition, decompose
    from solver.core.bounds import Bound
    from solver.core.errors import InputError
    from solver.questions.critical import Critical
    from solver.questions.phases import Phase
    from solver.questions.threshold import Threshold
    from solver.solving.result import Result

    __version__: str

__all__ = [
    "Bound",
    "Critical",
    "InputError",
    "Phase",
    "Phases",
    "Proof",
    "Result",
    "Sweep",
    "Threshold",
    "TreeDecomposition",
    "Verdict",
    "Verification",
    "check",
    "critical",
    "decompose",
    "generate",
    "known_bounds",
    "phases",
    "prove",
    "read",
    "solve",
    "sweep",
    "threshold",
    "verify",
    "write",
]

_HOMES = {
    "api.coloring": ["Verdict", "check", "known_bounds", "solve", "threshold"],
    "api.files": ["generate", "read", "write"],
    "api.proofs": ["Proof", "Verification", "prove", "verify"],
    "api.structure": ["Phases", "critical", "phases"],
    "api.sweeps": ["Sweep", "sweep"],
    "api.trees": ["TreeDecomposition", "decompose"],
    "core.bounds": ["Bound"],
    "core.errors": ["InputError"],
    "questions.critical": ["Critical"],
    "questions.phases": ["Phase"],
    "questions.threshold": ["Threshold"],
    "solving.result": ["Result"],
}


def __getattr__(name: str) -> object:
    """The library is loaded on first use, so that the application can import a small module without all the rest."""
    if name == "__version__":
        return import_module("solver.core.version").version()
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"solver.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__, "__version__"})
