"""The table of algorithms, from which menus, options and help are made."""

from collections.abc import Callable
from dataclasses import dataclass

from solver.algorithms import indegree, precision
from solver.errors import InputError, quoted
from solver.task import Task


@dataclass(frozen=True)
class Algorithm:
    name: str
    title: str
    summary: str
    run: Callable[[Task], None]
    on_tree: bool = False  # a dynamic program: it uses a decomposition, and can count
    playable: bool = True  # it reports its steps


ALGORITHMS = {
    algorithm.name: algorithm
    for algorithm in (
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
    )
}
DEFAULT = "precision"


def algorithm_named(name: str) -> Algorithm:
    if name not in ALGORITHMS:
        raise InputError(f"there is no algorithm {quoted(name)}; choose from {', '.join(ALGORITHMS)}")
    return ALGORITHMS[name]
