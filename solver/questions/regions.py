"""The regions of the square of two parameters on which χw is constant.

The square is cut along lines on which some arcs into a vertex sum to 1, until χw is constant inside each piece. On a
cut or a border it may be larger than on either side, so the phases along each are found too.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from solver.core.limits import Limits
from solver.questions.phases import ONE, ZERO, Family, Linear, Point, phases_of

_SQUARE: list[Point] = [(ZERO, ZERO), (ONE, ZERO), (ONE, ONE), (ZERO, ONE)]


class Region(NamedTuple):
    corners: list[Point]  # of a convex polygon, counterclockwise; or the two ends of a seam, which may be one point
    chi: int  # inside it


class Regions(NamedTuple):
    faces: list[Region]  # they tile the square
    seams: list[Region]  # on which χw is, at least in part, larger than in the faces beside them


def regions_of(family: Family, limits: Limits) -> Regions:
    """Of a family with two parameters. At a limit, LimitReached is raised."""
    faces, cuts = [], _sides(_SQUARE)
    waiting = [(_SQUARE, sorted(family.sums(limits)))]
    while waiting:
        corners, lines = waiting.pop()
        limits.spend(20 * len(lines))
        task = family.solved([_middle(corners)], limits)
        lines = [line for line in lines if _crosses(line, corners)]
        failing = [load for load in family.loads(task.coloring) if _crosses(load, corners)]
        if not lines or (
            not failing and (task.upper == 1 or family.solved(corners, limits, task.upper - 1).lower >= task.upper)
        ):
            faces.append(Region(corners, task.upper))
            continue
        line = min(failing or lines, key=lambda each: abs(each.at(_middle(corners)) - 1) / sum(map(abs, each.factors)))
        halves = [_half(corners, line, side) for side in (-1, 1)]
        waiting += [(half, lines) for half in halves]
        start, end = (corner for corner in halves[0] if line.at(corner) == 1)
        cuts.append((start, end))
    seams = [seam for start, end in cuts for seam in _seams(family, start, end, faces, limits)]
    return Regions(faces, seams)


def _seams(family: Family, start: Point, end: Point, faces: list[Region], limits: Limits) -> Iterator[Region]:
    """The phases along a cut that stand out somewhere. Between two corners of faces, the same faces lie beside it."""
    axis = 0 if start[0] != end[0] else 1
    shares = {(corner[axis] - start[axis]) / (end[axis] - start[axis]) for face in faces for corner in face.corners}
    for phase in phases_of(family.along(start, end), limits):
        marks = [phase.start, *sorted(share for share in shares if phase.start < share < phase.end), phase.end]
        limits.spend(10 * len(faces) * len(marks))
        equal = [face for face in faces if face.chi >= phase.chi]
        probes = (_between(start, end, (a + b) / 2) for a, b in pairwise(marks))
        if any(not any(holds(face, probe) for face in equal) for probe in probes):
            yield Region([_between(start, end, share) for share in (phase.start, phase.end)], phase.chi)


def holds(face: Region, point: Point) -> bool:
    """With its border."""
    x, y = point
    return all((b[0] - a[0]) * (y - a[1]) >= (b[1] - a[1]) * (x - a[0]) for a, b in _sides(face.corners))


def _sides(corners: list[Point]) -> list[tuple[Point, Point]]:
    return list(pairwise([*corners, corners[0]]))


def _middle(corners: list[Point]) -> Point:
    return tuple(sum(values, ZERO) / len(corners) for values in zip(*corners))


def _between(start: Point, end: Point, share: Fraction) -> Point:
    return tuple(a + (b - a) * share for a, b in zip(start, end))


def _crosses(line: Linear, corners: list[Point]) -> bool:
    values = list(map(line.at, corners))
    return min(values) < 1 < max(values)


def _half(corners: list[Point], line: Linear, side: int) -> list[Point]:
    kept = []
    for a, b in _sides(corners):
        here, there = side * (line.at(a) - 1), side * (line.at(b) - 1)
        if here >= 0:
            kept.append(a)
        if here * there < 0:
            kept.append(_between(a, b, here / (here - there)))
    return kept
