"""Families that join nearly every pair of vertices."""

import itertools
import math
import random
from collections.abc import Sequence
from fractions import Fraction

from solver.core.errors import InputError
from solver.drawings.drawing import Drawing
from solver.drawings.families.parts import directed, undirected
from solver.drawings.layouts import SPACING, ring, ring_radius
from solver.drawings.size import check_size

_LEAST_RADIUS = 1.3 * SPACING  # leaves room for the weights where the chords of a small ring cross
_BETWEEN_TWO_PARTS = 2.4 * SPACING  # likewise, between the two rows of a bipartite graph


def _round(n: int) -> list[complex]:
    return ring(n, max(ring_radius(n), _LEAST_RADIUS))


def complete(rng: random.Random, n: int, weight: Fraction | None) -> Drawing:
    check_size(n, n * (n - 1), "these parameters")
    return undirected(rng, _round(n), itertools.combinations(range(n), 2), weight)


def multipartite(rng: random.Random, parts: Sequence[int], weight: Fraction | None) -> Drawing:
    """Each part lies along its own side of a polygon, so that no edge runs through a part."""
    n = sum(parts)
    check_size(n, n * n - sum(size * size for size in parts), "these parameters")
    radius = _BETWEEN_TWO_PARTS / 2
    if len(parts) > 2:  # a side holds the largest part, and a gap that is wider than those within it
        radius = max(radius, (max(parts) + 0.6) * SPACING / (2 * math.tan(math.pi / len(parts))))
    places = [
        outward * complex(radius, (i - (size - 1) / 2) * SPACING)
        for size, outward in zip(parts, ring(len(parts), 1))
        for i in range(size)
    ]
    ends = itertools.accumulate(parts)
    edges = ((u, v) for size, end in zip(parts, ends) for u in range(end - size, end) for v in range(end, n))
    return undirected(rng, places, edges, weight)


def tournament(rng: random.Random, n: int, kind: str, weight: Fraction | None) -> Drawing:
    """Transitive: each vertex beats all later ones. Rotational: each beats the next (n − 1)/2 round the ring."""
    if kind == "rotational" and n % 2 == 0:
        raise InputError(f"n: a rotational tournament has an odd number of vertices, not {n}")
    check_size(n, n * (n - 1) // 2, "these parameters")

    def beats(u: int, later: int) -> bool:
        return rng.random() < 0.5 if kind == "random" else kind == "transitive" or later - u <= n // 2

    # A list, so that a seed gives the same directions whether or not the weights are random.
    arcs = [(u, v) if beats(u, v) else (v, u) for u, v in itertools.combinations(range(n), 2)]
    return directed(rng, _round(n), arcs, weight)
