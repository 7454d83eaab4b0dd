"""The table of algorithms, from which menus, options and help are made."""

from collections.abc import Callable
from dataclasses import dataclass

from solver.algorithms import indegree, precision, recoloring
from solver.algorithms.task import Task
from solver.core.errors import InputError, quoted
from solver.solving import auto, cpsat, search


@dataclass(frozen=True)
class Algorithm:
    name: str
    title: str
    summary: str
    run: Callable[[Task], None]
    on_tree: bool = False  # a dynamic program: it uses a decomposition, and can count
    playable: bool = True  # it reports its steps
    exact: bool = True  # it finds χw, given time


ALGORITHMS = {
    algorithm.name: algorithm
    for algorithm in (
        Algorithm("auto", "Default solver", "races several methods, and is the fastest", auto.run, playable=False),
        Algorithm(
            "indegree",
            "Algorithm 1: indegree",
            "colors each bag together with its vertices' in-neighbors",
            indegree.run,
            on_tree=True,
        ),
        Algorithm(
            "precision",
            "Algorithm 2: precision",
            "colors each bag and shares its vertices' budgets among the children",
            precision.run,
            on_tree=True,
        ),
        Algorithm("search", "Search", "branches on the vertex with the fewest colors left", search.run),
        Algorithm("cpsat", "CP-SAT", "asks OR-Tools, if it is installed", cpsat.run, playable=False),
        Algorithm(
            "max-degree",
            "Proof: max-degree",
            "recolors as in the proof of that bound, and need not reach the optimum",
            recoloring.by_max_degree,
            exact=False,
        ),
        Algorithm(
            "subcubic",
            "Proof: subcubic",
            "flips between two colors, if Δ ≤ 3 and all weights are below 1",
            recoloring.by_flips,
            exact=False,
        ),
    )
}
DEFAULT = "auto"
PLAYABLE = {name: algorithm for name, algorithm in ALGORITHMS.items() if algorithm.playable}


def unused_decomposition(name: str, counting: bool) -> str:
    """The note for somebody who gives a decomposition to an algorithm that has no use for it."""
    if algorithm_named(name).on_tree or counting:
        return ""
    return f"the algorithm {name} does not use the given decomposition; indegree and precision do."


def algorithm_named(name: str) -> Algorithm:
    if name not in ALGORITHMS:
        raise InputError(f"there is no algorithm {quoted(name)}; choose from {', '.join(ALGORITHMS)}")
    return ALGORITHMS[name]
