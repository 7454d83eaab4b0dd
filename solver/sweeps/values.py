"""The value of each name, from the whole numbers that the kernels count. `Facts` gives the same the ordinary way."""

import math
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import NamedTuple

from solver.core.limits import LimitReached
from solver.portfolio.prices.kernels import census, shape
from solver.sweeps.expressions import Value

UNDECIDED = census.TOO_HARD  # in place of a count
COLUMNS = {  # the counts that depend on the weights
    "chi": census.CHI,
    "heavy_degree": census.HEAVY_DEGREE,
    "total": census.TOTAL,
    "heaviest": census.HEAVIEST,
    "lightest": census.LIGHTEST,
    "in_weight": census.IN_WEIGHT,
    "symmetric": census.SYMMETRIC,
}


class _Formula(NamedTuple):
    counts: tuple[str, ...]
    value: Callable[..., Value]  # of the unit in which weights are counted, and of those counts


def _by_degree(unit: int, degree: int, heaviest: int) -> int:
    return math.ceil(Fraction(degree, _tolerated(unit, heaviest) + 1)) + 1 if heaviest else 1


def _by_chromatic_number(unit: int, chromatic: int, lightest: int, symmetric: int) -> int:
    return math.ceil(Fraction(chromatic, _tolerated(unit, lightest) * (1 if symmetric else 2) + 1))


def _tolerated(unit: int, weight: int) -> int:
    return (unit - 1) // weight


_FORMULAS = {
    "W": _Formula(("total",), lambda unit, total: Fraction(total, unit)),
    "girth": _Formula(("girth",), lambda _, girth: math.inf if girth == shape.NO_CYCLE else girth),
    "planar": _Formula(("planar",), lambda _, planar: bool(planar)),
    "bound_max_degree": _Formula(("max_degree", "heaviest"), _by_degree),
    "bound_subcubic": _Formula(
        ("max_degree", "heaviest"), lambda unit, degree, heaviest: 2 if degree <= 3 and heaviest < unit else math.inf
    ),
    "bound_max_indegree": _Formula(("in_weight",), lambda unit, most: 2 * most // unit + 1),
    "bound_total_weight": _Formula(("total",), lambda unit, total: 2 * math.isqrt(2 * total // unit) + 1),
    "bound_treewidth": _Formula(("treewidth",), lambda _, width: width + 1),
    "bound_chromatic": _Formula(("chromatic", "lightest", "symmetric"), _by_chromatic_number),
}


def _formula(name: str) -> _Formula:
    return _FORMULAS.get(name) or _Formula((name,), lambda _, count: count)


def counts_for(names: Iterable[str]) -> list[str]:
    return sorted({count for name in names for count in _formula(name).counts})


def is_of_the_graph(name: str) -> bool:
    """Whether it does not depend on the weights."""
    return COLUMNS.keys().isdisjoint(_formula(name).counts)


def value_of(name: str, counts: Mapping[str, int], unit: int) -> Value:
    """Raises LimitReached if a count that it needs is undecided."""
    formula = _formula(name)
    arguments = [counts[count] for count in formula.counts]
    if UNDECIDED in arguments:
        raise LimitReached("time")
    return formula.value(unit, *arguments)
