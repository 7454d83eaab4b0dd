"""A case tree as steps to walk: each makes an assumption, follows the forced moves, and then splits or is stuck."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from solver.core.graph import Graph
from solver.core.sums import exact_sum
from solver.proofs.forms import Cases


class Overload(NamedTuple):
    """If `tried` took `color`, these arcs would overload `vertex`, which is `tried` itself or has that color."""

    tried: int
    color: int
    vertex: int
    arcs: list[tuple[int, Fraction]]  # every source of that color, with its weight
    load: Fraction  # their sum, 1 or more


class Move(NamedTuple):
    vertex: int
    color: int
    ruled_out: list[Overload]  # why a forced move can take no other color


class Step(NamedTuple):
    number: tuple[int, ...]  # (2, 1) is case 2.1; the first step has ()
    assumed: Move  # in the first step, the first vertex takes color 1
    forced: list[Move]
    coloring: dict[int, int]  # after these moves, with those of the steps above
    vertex: int  # the next one, which has no color yet
    open_colors: list[int]  # a case for each follows; with none, this is a leaf
    overloads: list[Overload]  # for its other colors


def steps_of(graph: Graph, tree: Cases) -> list[Step]:
    """In reading order. The tree has passed the checker for one color or more."""
    steps = []
    waiting: list[tuple[tuple[int, ...], Cases, int, dict[int, int]]] = [((), tree, 1, {})]
    while waiting:
        number, node, color, above = waiting.pop()
        coloring, moves = dict(above), []
        overloads: list[Overload] = []
        while True:
            moves.append(Move(node.vertex, color, overloads))
            coloring[node.vertex] = color
            below = node.cases[color - 1]
            assert below is not None
            node = below
            found = [overload_by(graph, coloring, node.vertex, c) for c in range(1, len(node.cases) + 1)]
            overloads = [each for each in found if each]
            open_colors = [c for c, each in enumerate(found, 1) if each is None]
            if len(open_colors) != 1:
                break
            color = open_colors[0]
        steps.append(Step(number, moves[0], moves[1:], coloring, node.vertex, open_colors, overloads))
        waiting += reversed([((*number, i), node, c, coloring) for i, c in enumerate(open_colors, 1)])
    return steps


def overload_by(graph: Graph, coloring: Mapping[int, int], tried: int, color: int) -> Overload | None:
    """The overload with the fewest arcs that this color for this vertex would bring."""
    members = dict.fromkeys([tried, *(v for v, own in coloring.items() if own == color)])
    found = []
    for v in members:
        weights = graph.weights_into(v, members)
        if weights and (load := exact_sum(weights.values())) >= 1:
            arcs = sorted((u, Fraction(*weight)) for u, weight in weights.items())
            found.append(Overload(tried, color, v, arcs, load))
    return min(found, key=lambda each: len(each.arcs), default=None)
