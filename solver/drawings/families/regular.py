"""Families that repeat one pattern along a line, round a ring or over a grid."""

import cmath
import itertools
import math
import random
from collections.abc import Sequence
from fractions import Fraction

from solver.core.errors import InputError
from solver.drawings.drawing import Drawing
from solver.drawings.families.parts import undirected
from solver.drawings.layouts import SPACING, ring, ring_radius
from solver.drawings.size import check_size


def path(rng: random.Random, n: int, power: int, weight: Fraction | None) -> Drawing:
    """Each run of `power` + 1 vertices goes once round a helix, seen a little from the side."""
    radius = SPACING * 0.3 * power if power > 1 else 0
    turn = [cmath.rect(radius, 2 * math.pi * v / (power + 1)) for v in range(n)]
    zigzag = [SPACING * complex(0.6 * v, v % 2) for v in range(n)]
    places = (
        zigzag
        if power == 2
        else [SPACING * v * (0.85 if power == 1 else 0.55) + at.imag * 1.4j for v, at in enumerate(turn)]
    )
    return undirected(rng, places, ((u, v) for u in range(n) for v in range(u + 1, min(n, u + power + 1))), weight)


def cycle(rng: random.Random, n: int, power: int, weight: Fraction | None) -> Drawing:
    places = ring(n, ring_radius(n))
    if power > 1 and n > 10:  # on one ring, the chords would graze the vertices that they skip
        places = [
            at * (1 - 1.1 * SPACING / abs(at) * (v % 2))
            for v, at in enumerate(ring(n, ring_radius(n) * 0.75 + SPACING))
        ]
    edges = ((u, (u + step) % n) for u in range(n) for step in range(1, min(power, n // 2) + 1))
    return undirected(rng, places, edges, weight)


def cycle_times_clique(rng: random.Random, n: int, t: int, weight: Fraction | None) -> Drawing:
    check_size(n * t, n * t * (t + 1), "these parameters")
    clique = ring(t, ring_radius(t, 125))
    centers = ring(n, ring_radius(n, 130 + (1.2 if t > 2 else 0.3) * ring_radius(t, 125)) + ring_radius(t, 125))
    places = [center + at * 1j * center / abs(center) for center in centers for at in clique]
    if t == 3:  # an oval suits the screen, and triangles stay clear when they are squeezed
        places = [complex(1.3 * at.real, 0.9 * at.imag) for at in places]
    edges = [(i * t + a, i * t + b) for i in range(n) for a, b in itertools.combinations(range(t), 2)]
    return undirected(rng, places, [*edges, *((v, (v + t) % (n * t)) for v in range(n * t))], weight)


def grid(rng: random.Random, rows: int, columns: int, weight: Fraction | None) -> Drawing:
    n = rows * columns
    check_size(n, 0, "these parameters")
    edges = [(v, v + 1) for v in range(n) if (v + 1) % columns] + [(v, v + columns) for v in range(n - columns)]
    return undirected(rng, [SPACING * complex(v % columns, v // columns) for v in range(n)], edges, weight)


def knotted_ladder(rng: random.Random, n: int, weight: Fraction | None) -> Drawing:
    """The last three vertices are a triangle of weight 1, so only the far end shows that 2 colors fail."""
    if n % 2:
        raise InputError(f"n: a knotted ladder has an even number of vertices, not {n}")
    edges = [*((v, v + 1) for v in range(0, n - 2, 2)), *((v, v + 2) for v in range(n - 4))]
    drawing = undirected(rng, [SPACING * complex(v // 2, v % 2) for v in range(n)], edges, weight)
    for u, v in itertools.combinations(range(n - 2, n + 1), 2):
        drawing.join(str(u), str(v), Fraction(1))
    check_size(n, len(drawing.arcs), "these parameters")
    return drawing


def circulant(rng: random.Random, n: int, jumps: Sequence[int], weight: Fraction | None) -> Drawing:
    if max(jumps) >= n:
        raise InputError(f"jumps: a jump is less than n, which is {n}, and {max(jumps)} is not")
    steps = sorted({min(jump, n - jump) for jump in jumps})
    check_size(n, sum(n if 2 * step == n else 2 * n for step in steps), "these parameters")
    edges = ((u, (u + step) % n) for step in steps for u in range(step if 2 * step == n else n))
    return undirected(rng, ring(n, ring_radius(n)), edges, weight)
