"""Families whose weights are interference, which falls with distance."""

import cmath
import itertools
import math
import random
from fractions import Fraction

from solver.drawings.drawing import Arc, Drawing
from solver.drawings.families.parts import drawn, numbered
from solver.drawings.layouts import SPACING
from solver.drawings.size import check_size

_CELL = 1.6 * SPACING  # between neighboring cells: the edges to further cells cross there
_IRRATIONAL_PLACES = 3


def wireless(rng: random.Random, n: int, alpha: float, beta: float, length: float, digits: int) -> Drawing:
    """Links scattered at a constant density, each drawn at its middle. Weights are rounded to the nearest."""
    side = 1.25 * SPACING * math.sqrt(n)
    middles: list[complex] = []
    while len(middles) < n:
        at = complex(rng.uniform(0, side), rng.uniform(0, side))
        if all(abs(at - other) >= 0.85 * SPACING for other in middles):
            middles.append(at)
    halves = [cmath.rect(SPACING * length * rng.uniform(0.3, 0.7), rng.uniform(0, 2 * math.pi)) for _ in middles]
    drawing = numbered(middles)
    for u, v in itertools.permutations(range(n), 2):
        distance = max(abs(middles[u] - halves[u] - middles[v] - halves[v]), 1e-6)
        if steps := round(10**digits * min(1.0, beta * (2 * abs(halves[v]) / distance) ** alpha)):
            drawing.arcs[str(u + 1), str(v + 1)] = Arc(Fraction(steps, 10**digits))
    return drawing


def hexagonal(
    rng: random.Random, rows: int, columns: int, reach: float, alpha: int, weight: Fraction | None
) -> Drawing:
    """Cells at distance d, where neighbors have 1, weigh `weight` / d^alpha on each other."""
    check_size(rows * columns, 0, "these parameters")
    cells = {(2 * column + row % 2, row): row * columns + column for row in range(rows) for column in range(columns)}
    drawing = numbered([_CELL * complex(halves, row * math.sqrt(3)) / 2 for halves, row in cells])
    span = math.ceil(2 * reach)
    squares = {
        (across, down): (across**2 + 3 * down**2) // 4
        for down in range(span + 1)
        for across in range(-span, span + 1)
        if (across + down) % 2 == 0 and (down, across) > (0, 0) and across**2 + 3 * down**2 <= 4 * reach**2
    }
    for (halves, row), u in cells.items():
        for (across, down), square in squares.items():
            v = cells.get((halves + across, row + down))
            if v is not None and (faded := _faded(drawn(rng, weight), square**alpha)):
                drawing.join(str(u + 1), str(v + 1), faded)
        check_size(0, len(drawing.arcs), "these parameters")
    return drawing


def _faded(weight: Fraction, square: int) -> Fraction:
    """`weight` / √`square`: exact where that is rational, and otherwise rounded to the nearest."""
    root = math.isqrt(square)
    return weight / root if root * root == square else round(weight / Fraction(math.sqrt(square)), _IRRATIONAL_PLACES)
