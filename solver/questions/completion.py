"""Finish a partial coloring with the fewest colors, keeping the colors that it has."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

from solver.core.coloring import first_fit, heaviest_first, overloaded
from solver.core.errors import InputError, quoted
from solver.core.graph import Graph, LongGraph
from solver.core.limits import Limits, Stoppable
from solver.core.race import finish
from solver.core.words import listed
from solver.portfolio.decide import Decider
from solver.portfolio.dense import hard_clique


class Completion(NamedTuple):
    coloring: list[int]
    fewest: bool  # proved: no way to finish takes fewer colors

    @property
    def colors(self) -> int:
        return len(set(self.coloring))


def complete(graph: Graph, painted: Sequence[int], limits: Limits, enough: int = 1) -> Completion:
    """`enough` is a lower bound on χw, at which the search can stop. New colors take the lowest free numbers."""
    if victims := overloaded(graph, painted):
        names = listed([quoted(graph.names[v]) for v in victims], 4)
        verb = "is" if len(victims) == 1 else "are"
        raise InputError(f"it cannot be done: {names} {verb} overloaded already, and coloring more only adds load")
    own = sorted(set(painted) - {0})
    rank = {c: i for i, c in enumerate([0, *own])}
    fixed = [rank[c] for c in painted]
    # Weights rounded up serve as well as long ones: first fit then adds nothing to a load that may be near 1.
    short = graph.heavier if isinstance(graph, LongGraph) else graph
    best, fewest = first_fit(short, [v for v in heaviest_first(graph) if not fixed[v]], fixed), False
    with Stoppable():
        clique = hard_clique(graph.lighter if isinstance(graph, LongGraph) else graph, limits) if len(graph) else []
        enough = max(enough, len(own), len(clique))
        while (colors := len(set(best)) - 1) >= enough:
            graph.scale(limits)
            anchored = _anchored(graph, fixed, colors, limits)
            found = finish(Decider(anchored, limits).decide(colors, [*best, *range(1, colors + 1)])).coloring
            if found is None:
                break
            anchor_of = {c: i for i, c in enumerate(found[len(graph) :], 1)}
            best = [anchor_of[c] for c in found[: len(graph)]]
        fewest = True
    free = (c for c in itertools.count(1) if c not in rank)
    number = {i: own[i - 1] if i <= len(own) else next(free) for i in sorted(set(best))}
    return Completion([number[i] for i in best], fewest)


def _anchored(graph: Graph, fixed: Sequence[int], colors: int, limits: Limits) -> Graph:
    """With a clique of one anchor for each color. A painted vertex is barred from every anchor but its own."""
    anchors, into = range(len(graph), len(graph) + colors), []
    for row, room, c in zip(graph.into, graph.capacity, fixed):
        limits.spend(1 + colors if c else 1)
        into.append([*row, *((a, room) for i, a in enumerate(anchors, 1) if i != c)] if c else row)
    into += [[(other, 1) for other in anchors if other != a] for a in anchors]
    return Graph(range(len(into)), into, [*graph.capacity, *[1] * colors])
