"""The threshold problem (Araujo et al.): with k colors, make the worst load as small as possible."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from solver.core.coloring import compact, heaviest_first, load_terms, scaled_loads
from solver.core.graph import Graph, LongGraph
from solver.core.limits import Limits, Stoppable
from solver.core.race import Entrant, Race, Trial, finish
from solver.core.sums import bounds_on_sum, exact_sum
from solver.portfolio.decide import Decider

_HALVING_GAP = Fraction(1, 50)  # of the worst load; nearer than this, halving is as hard as the final proof
_HEAD_START = 2000  # work that halving does alone, with some for each arc: while the gap is wide it succeeds at once


@dataclass(frozen=True, kw_only=True)
class Threshold:
    """`coloring` has the worst load `load`, and no coloring with as many colors stays below `lower`.

    If that load has too many digits to be added up within the limits, `load` is a close bound above it.
    """

    status: str  # "optimal" or "feasible"
    load: Fraction
    lower: Fraction
    coloring: dict[Any, int] = field(repr=False)


class _Reply(NamedTuple):
    level: Fraction
    coloring: list[int] | None  # that keeps every load below the level; None if there is none


def least_worst_load(
    graph: Graph, colors: int, limits: Limits, on_progress: Callable[[Threshold], None] | None = None
) -> Threshold:
    """The best coloring with at most this many colors that is found within the limits."""
    if not isinstance(graph, LongGraph):
        search = _Search(graph, _spread(graph, colors), limits)
        with Stoppable():
            _close_gap(search, colors, on_progress)
        return search.answer()
    # Rounded weights bring the two bounds very close. Only the last step needs the long integers.
    rounded = _Search(graph.lighter, _spread(graph.heavier, colors), limits)
    with Stoppable() as block:
        _close_gap(rounded, colors, on_progress)
    search = _Search(graph, rounded.color, limits, rounded.lower)
    if not block.stopped and search.lower < search.worst:
        with Stoppable():
            graph.scale(limits)
            _close_gap(search, colors, on_progress)
    return search.answer()


class _Search:
    """The best coloring so far with its worst load, and a load that no coloring stays below."""

    def __init__(self, graph: Graph, color: list[int], limits: Limits, lower: Fraction = Fraction(0)) -> None:
        self.graph, self.limits, self.lower = graph, limits, lower
        self.take(color)

    def take(self, color: list[int]) -> None:
        self.color, self.worst = color, _worst_load(self.graph, color, self.limits)

    def answer(self) -> Threshold:
        status = "optimal" if self.lower == self.worst else "feasible"
        coloring = dict(zip(self.graph.names, compact(self.color)))
        return Threshold(status=status, load=self.worst, lower=self.lower, coloring=coloring)


def _worst_load(graph: Graph, color: list[int], limits: Limits) -> Fraction:
    """Exact, or a close bound above it if a long sum cannot be finished within the limits."""
    if not isinstance(graph, LongGraph):
        ratios = set(zip(scaled_loads(graph, color), graph.capacity))
        return max((Fraction(*ratio) for ratio in ratios), default=Fraction(0))
    top, bottom = _worst_load(graph.lighter, color, limits).as_integer_ratio()
    at_most = enumerate(zip(scaled_loads(graph.heavier, color), graph.heavier.capacity))
    candidates = {tuple(load_terms(graph, color, v)) for v, (load, unit) in at_most if load * bottom >= top * unit}
    finishing = limits.for_finishing()
    with Stoppable():
        return max(exact_sum(terms, finishing) for terms in candidates)
    return max(bounds_on_sum(terms).high for terms in candidates)


def _close_gap(search: _Search, colors: int, on_progress: Callable[[Threshold], None] | None) -> None:
    """Races "can the best be beaten?", which ends the search, against "can the gap be halved?", which shortens it."""
    graph, limits = search.graph, search.limits
    questions: dict[Fraction, Trial[list[int] | None]] = {}

    def stay_below(level: Fraction) -> Trial[list[int] | None]:
        limits.spend(len(graph) + graph.size // 3)
        return (yield from Decider(graph.below(level, limits), limits).decide(colors, search.color)).coloring

    def ask(level: Fraction) -> Trial[_Reply]:
        question = questions.setdefault(level, stay_below(level))
        return _Reply(level, (yield from Race(limits, [Entrant(question)]).next_to_finish()))

    while search.lower < search.worst:
        if on_progress:
            on_progress(search.answer())
        lower, worst = search.lower, search.worst
        middle = [(lower + worst) / 2] if lower < (1 - _HALVING_GAP) * worst else []
        questions = {level: question for level, question in questions.items() if level in (worst, *middle)}
        entrants = [Entrant(ask(level)) for level in middle]
        entrants.append(Entrant(ask(worst), delay=_HEAD_START + 3 * graph.size))
        level, found = finish(Race(limits, entrants).next_to_finish())
        if found is None:
            search.lower = level
        else:
            search.take(found)


def _spread(graph: Graph, colors: int) -> list[int]:
    """Each vertex joins the color with which it shares least weight. The floats only choose a start."""
    color, capacity = [0] * len(graph), graph.capacity
    for v in heaviest_first(graph):
        shared: dict[int, float] = {}
        for u, weight in graph.into[v]:
            shared[color[u]] = shared.get(color[u], 0) + weight / capacity[v]
        for x, weight in graph.out[v]:
            shared[color[x]] = shared.get(color[x], 0) + weight / capacity[x]
        color[v] = min((shared.get(c, -1), c) for c in range(1, min(colors, len(shared) + 1) + 1))[1]
    return color
