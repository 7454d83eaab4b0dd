"""New places for some vertices of a drawing: turned, mirrored, or on a ring."""

import cmath
import math
from collections.abc import Collection, Mapping

from solver.drawings.drawing import Drawing
from solver.drawings.layouts import SPACING, ring, ring_radius

Places = Mapping[str, complex]

_RING_GAP = 0.85 * SPACING  # between a ring and the one inside it
_ROUNDING = 1.5  # by how much the radii of a ring may differ


def rotated(places: Places, degrees: float) -> Places:
    """Clockwise, about their center."""
    center, turn = _center(places.values()), cmath.rect(1, math.radians(degrees))
    return {name: center + (at - center) * turn for name, at in places.items()}


def mirrored(places: Places, axis: complex) -> Places:
    """In the line through their center along `axis`, which is 1 for a row and 1j for a column."""
    center = _center(places.values())
    return {name: center + ((at - center) / axis).conjugate() * axis for name, at in places.items()}


def on_ring(drawing: Drawing, places: Places) -> Places:
    """A cycle goes round in its own order, and other vertices in the order that they stand in.

    Vertices that are matched to those of another ring go inside it, each facing its partner; or outside a small one.
    """
    near: dict[str, set[str]] = {name: set() for name in places}
    for ends in drawing.arcs:
        for u, v in ends, ends[::-1]:
            if u in near:
                near[u].add(v)
    if facing := _facing_partners(drawing, near):
        return facing
    center = _center(places.values())
    order = sorted(places, key=lambda name: cmath.phase((places[name] - center) * 1j) % math.tau)
    order = _along_cycle(order, near) or order
    return {name: center + at for name, at in zip(order, ring(len(order), ring_radius(len(order)) + _RING_GAP))}


def _facing_partners(drawing: Drawing, near: Mapping[str, set[str]]) -> Places:
    outside = {name: [other for other in others if other not in near] for name, others in near.items()}
    partners = {name: drawing.vertices[others[0]].at or 0j for name, others in outside.items() if len(others) == 1}
    if len(set(partners.values())) < len(near):
        return {}
    center = _center(partners.values())
    radii = [abs(at - center) for at in partners.values()]
    if min(radii) < _ROUNDING or max(radii) - min(radii) > _ROUNDING:
        return {}
    fits = min(radii) - _RING_GAP >= ring_radius(len(near), 0.6 * SPACING)
    step = -_RING_GAP if fits else _RING_GAP
    return {name: at + step * (at - center) / abs(at - center) for name, at in partners.items()}


def _along_cycle(order: list[str], near: Mapping[str, set[str]]) -> list[str]:
    """Empty unless they form one cycle."""
    position = {name: i for i, name in enumerate(order)}
    inside = {name: others & position.keys() for name, others in near.items()}
    if any(len(others) != 2 for others in inside.values()):
        return []
    walk = [order[0], min(inside[order[0]], key=position.__getitem__)]
    while (following := min(inside[walk[-1]] - {walk[-2]})) != walk[0]:
        walk.append(following)
    return walk if len(walk) == len(order) else []


def _center(places: Collection[complex]) -> complex:
    return sum(places) / len(places)
