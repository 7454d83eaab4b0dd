"""What the families are built from. Vertices count from 0 here, and are named from 1."""

import random
from collections.abc import Iterable, Sequence
from fractions import Fraction

from solver.drawings.drawing import Arc, Drawing, Vertex
from solver.drawings.size import MAX_ARCS, check_size

Edges = Iterable[tuple[int, int]]


def drawn(rng: random.Random, weight: Fraction | None) -> Fraction:
    """The fixed weight, or for None a random number of tenths."""
    return Fraction(rng.randint(1, 10), 10) if weight is None else weight


def numbered(places: Sequence[complex | None]) -> Drawing:
    check_size(len(places), 0, "these parameters")
    return Drawing(
        {str(v): Vertex(str(v), at and complex(round(at.real), round(at.imag))) for v, at in enumerate(places, 1)}
    )


def undirected(rng: random.Random, places: Sequence[complex | None], edges: Edges, weight: Fraction | None) -> Drawing:
    drawing = numbered(places)
    for u, v in edges:
        drawing.join(str(u + 1), str(v + 1), drawn(rng, weight))
        if len(drawing.arcs) > MAX_ARCS:
            check_size(0, len(drawing.arcs), "these parameters")
    return drawing


def directed(rng: random.Random, places: Sequence[complex | None], arcs: Edges, weight: Fraction | None) -> Drawing:
    drawing = numbered(places)
    drawing.arcs = {(str(u + 1), str(v + 1)): Arc(drawn(rng, weight)) for u, v in arcs}
    return drawing
