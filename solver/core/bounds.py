"""The bounds on χw, each with this graph's numbers put in; docs/theory.md states them."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cmp_to_key
from math import ceil, floor, isqrt
from operator import itemgetter

from solver.core.graph import Graph, LongGraph
from solver.core.limits import Limits
from solver.core.sums import Ratio, sum_to_show
from solver.core.weights import brief_weight, digits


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
    return _colors_by_degree(graph, extreme_weight(graph, largest=True))


def _colors_by_degree(graph: Graph, heaviest: Fraction | None) -> int:
    return ceil(Fraction(max_degree(graph), tolerated(heaviest) + 1)) + 1 if heaviest else 1


def why_not_subcubic(graph: Graph) -> str:
    if (degree := max_degree(graph)) > 3:
        return f"it needs Δ ≤ 3, and here Δ = {degree}"
    if extreme_weight(graph, largest=True) == 1:
        return "it needs all weights below 1, and an arc here has weight 1"
    return ""


def underlying(graph: Graph) -> Graph:
    """Every edge at weight 1, so that χw is the ordinary chromatic number."""
    return Graph(graph.names, [[(u, 1) for u in sorted(near)] for near in graph.neighbors], [1] * len(graph))


def all_bounds(graph: Graph, width: int, chromatic: int, exact: bool, limits: Limits | None = None) -> list[Bound]:
    """`width` is that of some decomposition; `chromatic` is χ if `exact`, and otherwise a lower bound on it."""
    limits = limits or Limits()
    most, total = _largest_indegree(graph, limits), _total_weight(graph, limits)
    by_indegree, by_total, not_subcubic = floor(2 * most + 1), 2 * isqrt(floor(2 * total)) + 1, why_not_subcubic(graph)
    heaviest = extreme_weight(graph, largest=True)
    by_degree = _colors_by_degree(graph, heaviest)
    uppers = [
        ("max-degree", by_degree, _why_by_degree(graph, heaviest, by_degree)),
        ("subcubic", None, f"Does not apply: {not_subcubic}.")
        if not_subcubic
        else ("subcubic", 2, f"Δ = {max_degree(graph)} ≤ 3 and all weights are below 1, so 2 colors suffice."),
        ("max-indegree", by_indegree, f"⌊2Δ⁻ + 1⌋ = ⌊2 · {brief_weight(most)} + 1⌋ = {by_indegree}."),
        ("total-weight", by_total, f"2⌊√(2W)⌋ + 1 = 2⌊√(2 · {brief_weight(total)})⌋ + 1 = {by_total}."),
        ("treewidth", width + 1, f"width + 1 = {width} + 1 = {width + 1}."),
    ]
    bounds = [Bound(name=name, kind="upper", value=value, why=why) for name, value, why in uppers]
    return [*bounds, _by_chromatic_number(graph, chromatic, exact)]


def _largest_indegree(graph: Graph, limits: Limits) -> Fraction:
    if not isinstance(graph, LongGraph):
        return max((Fraction(*ratio) for ratio in set(zip(graph.total_into, graph.capacity))), default=Fraction(0))
    top, bottom = _largest_indegree(graph.lighter, limits).as_integer_ratio()
    at_most = enumerate(zip(graph.heavier.total_into, graph.heavier.capacity))
    candidates = {tuple(graph.weights_into(v).values()) for v, (total, unit) in at_most if total * bottom >= top * unit}
    return max(sum_to_show(terms, limits) for terms in candidates)


def _total_weight(graph: Graph, limits: Limits) -> Fraction:
    terms: Iterable[Ratio]
    if isinstance(graph, LongGraph):
        terms = (weight for v in range(len(graph)) for weight in graph.weights_into(v).values())
    else:
        terms = zip(graph.total_into, graph.capacity)
    over: Counter[int] = Counter()  # each denominator
    for top, bottom in terms:
        over[bottom] += top
    return sum_to_show([(top, bottom) for bottom, top in over.items()], limits)


def extreme_weight(graph: Graph, largest: bool) -> Fraction | None:
    """The largest or the smallest positive weight, if there is any."""
    pick = max if largest else min
    if isinstance(graph, LongGraph):
        # Rounding keeps the order of the arcs into a vertex, so only those that it makes alike are compared exactly.
        finalists: set[Ratio] = set()
        for v, row in enumerate(graph.heavier.into):
            if row:
                extreme = pick(map(itemgetter(1), row))
                finalists.update(graph.weights_into(v, {u for u, weight in row if weight == extreme}).values())
        return Fraction(*pick(finalists, key=cmp_to_key(_compare)))
    ratios = {(pick(map(itemgetter(1), row)), unit) for row, unit in zip(graph.into, graph.capacity) if row}
    return pick((Fraction(*ratio) for ratio in ratios), default=None)


def _compare(first: Ratio, second: Ratio) -> int:
    """Negative if the first is less. Making a `Fraction` of each would cost a greatest common divisor."""
    return first[0] * second[1] - second[0] * first[1]


def _why_by_degree(graph: Graph, heaviest: Fraction | None, colors: int) -> str:
    if not heaviest:
        return "No arc has a positive weight, so one color suffices."
    return (
        f"⌈Δ / (d + 1)⌉ + 1 = ⌈{max_degree(graph)} / ({digits(tolerated(heaviest))} + 1)⌉ + 1 = {colors}, "
        f"where d is the number of arcs of the heaviest weight, {brief_weight(heaviest)}, that a vertex tolerates."
    )


def _is_symmetric(graph: Graph) -> bool:
    weights_into = cache(graph.weights_into)
    return all(
        (back := weights_into(u).get(v)) and back[0] * bottom == top * back[1]
        for v in range(len(graph))
        for u, (top, bottom) in weights_into(v).items()
    )


def _by_chromatic_number(graph: Graph, chromatic: int, exact: bool) -> Bound:
    lightest = extreme_weight(graph, largest=False)
    if not lightest:
        return Bound(name="chromatic", kind="lower", value=min(1, len(graph)), why="No arc has a positive weight.")
    symmetric = _is_symmetric(graph)
    d, twice = tolerated(lightest), "" if symmetric else "2 · "
    value = ceil(Fraction(chromatic, (d if symmetric else 2 * d) + 1))
    why = (
        f"⌈χ / ({twice[:1]}d + 1)⌉ = ⌈{chromatic} / ({twice}{digits(d)} + 1)⌉ = {value}, where d is the number "
        f"of arcs of the lightest weight, {brief_weight(lightest)}, that a vertex tolerates."
        + ("" if symmetric else " The weights are not symmetric, so d counts twice.")
        + ("" if exact else " A lower bound on χ stands in for it.")
    )
    return Bound(name="chromatic", kind="lower", value=value, why=why)
