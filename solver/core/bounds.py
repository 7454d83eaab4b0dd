"""The bounds on χw, each with this graph's numbers put in; docs/theory.md states them."""

from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor, isqrt
from operator import itemgetter

from solver.core.graph import Graph
from solver.core.weights import brief_weight


@dataclass(frozen=True, kw_only=True)
class Bound:
    name: str
    kind: str  # "lower" or "upper"
    value: int | None  # None where it does not apply
    why: str


def tolerated(weight: Fraction) -> int:
    """The paper's d(w): how many same-colored arcs of this weight a vertex can take."""
    return ceil(1 / weight) - 1


def max_degree(graph: Graph) -> int:
    return max(map(len, graph.neighbors), default=0)


def colors_by_degree(graph: Graph) -> int:
    heaviest = _extreme_weight(graph, largest=True)
    return ceil(Fraction(max_degree(graph), tolerated(heaviest) + 1)) + 1 if heaviest else 1


def why_not_subcubic(graph: Graph) -> str:
    if (degree := max_degree(graph)) > 3:
        return f"it needs Δ ≤ 3, and here Δ = {degree}"
    return "it needs all weights below 1, and an arc here has weight 1" * (_extreme_weight(graph, largest=True) == 1)


def underlying(graph: Graph) -> Graph:
    """Every edge at weight 1, so that χw is the ordinary chromatic number."""
    return Graph(graph.names, [[(u, 1) for u in sorted(near)] for near in graph.neighbors], [1] * len(graph))


def all_bounds(graph: Graph, width: int, chromatic: int, exact: bool) -> list[Bound]:
    """`width` is that of some decomposition; `chromatic` is χ if `exact`, and otherwise a lower bound on it."""
    indegrees = list(map(Fraction, graph.total_into, graph.capacity))
    most, total = max(indegrees, default=Fraction(0)), sum(indegrees, Fraction(0))
    by_indegree, by_total, not_subcubic = floor(2 * most + 1), 2 * isqrt(floor(2 * total)) + 1, why_not_subcubic(graph)
    uppers = [
        ("max-degree", colors_by_degree(graph), _why_by_degree(graph)),
        ("subcubic", None, f"Does not apply: {not_subcubic}.")
        if not_subcubic
        else ("subcubic", 2, f"Δ = {max_degree(graph)} ≤ 3 and all weights are below 1, so 2 colors suffice."),
        ("max-indegree", by_indegree, f"⌊2Δ⁻ + 1⌋ = ⌊2 · {brief_weight(most)} + 1⌋ = {by_indegree}."),
        ("total-weight", by_total, f"2⌊√(2W)⌋ + 1 = 2⌊√(2 · {brief_weight(total)})⌋ + 1 = {by_total}."),
        ("treewidth", width + 1, f"width + 1 = {width} + 1 = {width + 1}."),
    ]
    bounds = [Bound(name=name, kind="upper", value=value, why=why) for name, value, why in uppers]
    return [*bounds, _by_chromatic_number(graph, chromatic, exact)]


def _extreme_weight(graph: Graph, largest: bool) -> Fraction | None:
    pick = max if largest else min
    ratios = {(pick(map(itemgetter(1), row)), unit) for row, unit in zip(graph.into, graph.capacity) if row}
    return pick((Fraction(*ratio) for ratio in ratios), default=None)


def _why_by_degree(graph: Graph) -> str:
    heaviest = _extreme_weight(graph, largest=True)
    if not heaviest:
        return "No arc has a positive weight, so one color suffices."
    return (
        f"⌈Δ / (d + 1)⌉ + 1 = ⌈{max_degree(graph)} / ({tolerated(heaviest)} + 1)⌉ + 1 = {colors_by_degree(graph)}, "
        f"where d is the number of arcs of the heaviest weight, {brief_weight(heaviest)}, that a vertex tolerates."
    )


def _by_chromatic_number(graph: Graph, chromatic: int, exact: bool) -> Bound:
    lightest = _extreme_weight(graph, largest=False)
    if not lightest:
        return Bound(name="chromatic", kind="lower", value=min(1, len(graph)), why="No arc has a positive weight.")
    weights = {(u, v): (weight, graph.capacity[v]) for v, row in enumerate(graph.into) for u, weight in row}
    symmetric = all(
        (twin := weights.get((v, u))) and twin[0] * unit == weight * twin[1]
        for (u, v), (weight, unit) in weights.items()
    )
    d, twice = tolerated(lightest), "" if symmetric else "2 · "
    value = ceil(Fraction(chromatic, (d if symmetric else 2 * d) + 1))
    why = (
        f"⌈χ / ({twice[:1]}d + 1)⌉ = ⌈{chromatic} / ({twice}{d} + 1)⌉ = {value}, where d is the number of arcs of the "
        f"lightest weight, {brief_weight(lightest)}, that a vertex tolerates."
        + ("" if symmetric else " The weights are not symmetric, so d counts twice.")
        + ("" if exact else " A lower bound on χ stands in for it.")
    )
    return Bound(name="chromatic", kind="lower", value=value, why=why)
