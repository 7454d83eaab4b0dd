"""The threshold problem (Araujo et al.): with k colors, make the worst load as small as possible."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from solver.core.coloring import compact, heaviest_first, loads
from solver.core.graph import Graph
from solver.core.limits import Limits, Stoppable
from solver.core.race import Entrant, Race, Trial, finish
from solver.portfolio.decide import Decider

_HALVING_GAP = Fraction(1, 50)  # of the worst load; nearer than this, halving is as hard as the final proof
_HEAD_START = 2000  # work that halving does alone, with some for each arc: while the gap is wide it succeeds at once


@dataclass(frozen=True, kw_only=True)
class Threshold:
    """`coloring` has the worst load `load`, and no coloring with as many colors stays below `lower`."""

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
    """Races "can the best be beaten?", which ends the search, against "can the gap be halved?", which shortens it."""
    color = _spread(graph, colors)
    worst, lower = max(loads(graph, color), default=Fraction(0)), Fraction(0)
    questions: dict[Fraction, Trial[list[int] | None]] = {}

    def answer() -> Threshold:
        status = "optimal" if lower == worst else "feasible"
        return Threshold(status=status, load=worst, lower=lower, coloring=dict(zip(graph.names, compact(color))))

    def stay_below(level: Fraction) -> Trial[list[int] | None]:
        limits.spend(len(graph) + graph.size // 3)
        return (yield from Decider(graph.below(level), limits).decide(colors, color)).coloring

    def ask(level: Fraction) -> Trial[_Reply]:
        question = questions.setdefault(level, stay_below(level))
        return _Reply(level, (yield from Race(limits, [Entrant(question)]).next_to_finish()))

    with Stoppable():
        while lower < worst:
            if on_progress:
                on_progress(answer())
            middle = [(lower + worst) / 2] if worst - lower > _HALVING_GAP * worst else []
            questions = {level: question for level, question in questions.items() if level in (worst, *middle)}
            entrants = [Entrant(ask(level)) for level in middle]
            entrants.append(Entrant(ask(worst), delay=_HEAD_START + 3 * graph.size))
            level, found = finish(Race(limits, entrants).next_to_finish())
            if found is None:
                lower = level
            else:
                color, worst = found, max(loads(graph, found))
    return answer()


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
