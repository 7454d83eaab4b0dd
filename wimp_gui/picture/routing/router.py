"""Finds a line's way: straight, or else with the least bend that is clear, or else winding between the vertices.

The answer depends on the arguments alone, so a drawing looks the same however it came about. It is remembered by what
lies near the line, so a drag works out only the lines that it comes near.
"""

import cmath
import itertools
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from wimp_gui.deferred import np
from wimp_gui.picture.geometry import RIM, Box, Curve, unit
from wimp_gui.picture.routing.course import Course, Points, Strokes, gaps, polyline_steps
from wimp_gui.picture.routing.effort import spend

CLEARANCE = RIM + 10  # from a vertex's center: beyond its color's badge

_SQUEEZE = 8.0  # of the clearance, that is given up where nothing else passes
_LEAST_CLEARANCE = 13.0  # that squeezing leaves: it still covers the corners of a name
_APART = 9.0  # lines that run closer than this read as one
_PARALLEL = 0.35  # the sine of the angle below which lines run along each other, rather than cross
_MOST_SHARED = 0.3  # of a line, that may run along others
_MOST_BEND = 0.42  # any more, and it looks like a loop
_MOST_HEIGHT = 260.0
_HEIGHT_STEP = 3.0  # small enough for a bend to grow smoothly during a drag
_LANE = 4  # steps, to the next try after one that lay on another line
_WINDING_LANES = (0.0, 14.0, 28.0, -_SQUEEZE, 42.0)  # added to the clearance
_CORNERS = [cmath.rect(1.15, math.pi / 4 * (i + 0.5)) for i in range(8)]  # an octagon round a disc, to be rounded
_MOST_SKIRTED = 40  # obstacles, since the search is cubic in them


class Obstacle(NamedTuple):
    center: complex
    clearance: float


class Route(NamedTuple):
    course: Course  # from center to center
    bend: float  # of a winding course, that of a bow through its middle
    detour: bool = False


@lru_cache(maxsize=1024)
def direct(start: complex, end: complex, bend: float) -> Route:
    return Route(Course.bent(start, end, bend), bend)


def find(start: complex, end: complex, bend: float, obstacles: Sequence[Obstacle], others: Sequence[Course]) -> Route:
    """`bend` is the one that it has when nothing is in the way. Raises `Exhausted` if an allowance runs out."""

    def within(box: Box) -> tuple[tuple[Obstacle, ...], tuple[Course, ...]]:
        spend(10 + (len(obstacles) + len(others)) / 2)
        holds, meets = box.grown(CLEARANCE).holds, box.grown(_APART).meets
        return (
            tuple(each for each in obstacles if holds(each.center) and each.center not in (start, end)),
            tuple(other for other in others if meets(other.box)),
        )

    plain = direct(start, end, bend)
    if abs(end - start) < RIM or _is_clear(plain.course, *within(plain.course.box)):
        return plain
    for height in 60.0, _MOST_HEIGHT:  # most bends are slight, and depend on little
        if bowed := _bowed(start, end, bend, height, *within(Box.of_points([start, end]).grown(height))):
            return bowed
    return _winding(plain, *within(plain.course.box.grown(2 * _MOST_HEIGHT)))


def _room(points: Points, obstacles: Sequence[Obstacle]) -> "np.ndarray":
    """For each polyline along the last axis, by how much it clears the obstacles."""
    if not obstacles:
        return np.full(points.shape[:-1], math.inf)
    spend(40 + points.size * len(obstacles) / 40)
    centers, clearances = (np.array(column)[:, None] for column in zip(*obstacles))
    room: np.ndarray = (gaps(centers, points[..., None, :-1], points[..., None, 1:]) - clearances).min(axis=(-2, -1))
    return room


def _shared(course: Course, others: Strokes) -> float:
    """The share of a course that runs along the others, or of one of them that it runs along, whichever is more."""
    spend(150 + len(others.starts) / 4)
    chosen = others.beside(course.box.grown(_APART))
    starts, ends, owners = others.starts[chosen], others.ends[chosen], others.owners[chosen]
    steps = np.diff(course.points) / 2
    probes, steps = np.concatenate([course.points[:-1] + share * steps for share in (0.5, 1.5)]), np.tile(steps, 2)
    seen = np.minimum(abs(probes - course.start), abs(probes - course.end)) > RIM
    if not len(starts) or not seen.any():
        return 0.0
    probes, steps, ways = probes[seen], steps[seen], ends - starts
    lengths = abs(steps)
    own, other = np.nonzero(abs(probes[:, None] - (starts + ways / 2)) < abs(ways) / 2 + _APART)
    parallel = abs((steps[own] * ways[other].conj()).imag) < _PARALLEL * lengths[own] * abs(ways[other])
    close = parallel & (gaps(probes[own], starts[other], ends[other]) < _APART)
    along = np.zeros((len(others.lengths), len(probes)), bool)
    along[owners[other[close]], own[close]] = True
    hidden = (along * lengths).sum(axis=1) / np.maximum(others.lengths - 2 * RIM, RIM)
    return float(max(lengths[along.any(axis=0)].sum() / (lengths.sum() or 1), hidden.max()))


@lru_cache(maxsize=1024)
def _is_clear(course: Course, obstacles: tuple[Obstacle, ...], others: tuple[Course, ...]) -> bool:
    return bool(_room(course.points, obstacles) >= 0) and _shared(course, Strokes(others)) <= _MOST_SHARED


@lru_cache(maxsize=512)
def _clear_bends(start: complex, end: complex, bend: float, height: float, near: tuple[Obstacle, ...]) -> list[float]:
    """The nearest to `bend` come first; of two as near, the one to the left."""
    length = abs(end - start)
    offsets = np.arange(1, int(height / _HEIGHT_STEP) + 1) * _HEIGHT_STEP / length
    bends = bend + np.stack([offsets, -offsets], axis=1).ravel()
    bends = bends[abs(bends) <= min(_MOST_BEND, height / length)]
    t = polyline_steps()
    points = start + (end - start) * (t - 4j * bends[:, None] * t * (1 - t))
    return [float(each) for each in bends[_room(points, near) >= 0]]


@lru_cache(maxsize=512)
def _bowed(
    start: complex, end: complex, bend: float, height: float, near: tuple[Obstacle, ...], others: tuple[Course, ...]
) -> Route | None:
    strokes, lane, tried = Strokes(others), (_LANE - 0.5) * _HEIGHT_STEP / abs(end - start), [math.inf]
    for candidate in _clear_bends(start, end, bend, height, near):
        if all(abs(candidate - other) > lane for other in tried):
            route = direct(start, end, candidate)
            if _shared(route.course, strokes) <= _MOST_SHARED:
                return route._replace(detour=True)
            tried.append(candidate)
    return None


@lru_cache(maxsize=256)
def _winding(plain: Route, near: tuple[Obstacle, ...], others: tuple[Course, ...]) -> Route:
    """Where no way is free of both, running along a line is better than running through a vertex."""
    start, end, strokes = plain.course.start, plain.course.end, Strokes(others)
    squeezed = tuple(Obstacle(center, max(clearance - _SQUEEZE, _LEAST_CLEARANCE)) for center, clearance in near)

    def candidates() -> Iterator[Route]:
        yield plain
        for lane in _WINDING_LANES:
            if course := _skirting(start, end, lane, near):
                yield Route(course, -((course.at(0.5) - start) / (end - start)).imag, True)
        for bend in _clear_bends(start, end, plain.bend, _MOST_HEIGHT, squeezed)[::3]:
            yield direct(start, end, bend)._replace(detour=True)

    best, least = plain, math.inf
    for route in candidates():
        if _room(route.course.points, squeezed) > -1:
            shared = _shared(route.course, strokes)
            if shared <= _MOST_SHARED:
                return route
            if shared < least:
                best, least = route, shared
    return best


@lru_cache(maxsize=512)
def _skirting(start: complex, end: complex, lane: float, near: tuple[Obstacle, ...]) -> Course | None:
    """The shortest way by the corners of octagons round the obstacles, by Dijkstra's algorithm."""
    if not near:
        return None
    centers, clearances = (np.array(column) for column in zip(*near))
    # An obstacle that stands close to an end must not shut it in.
    clearances = np.minimum(
        np.maximum(clearances + lane, _LEAST_CLEARANCE), 0.85 * np.minimum(abs(centers - start), abs(centers - end))
    )
    nearest = np.argsort(gaps(centers, np.array(start), np.array(end)), kind="stable")[:_MOST_SKIRTED]
    corners = (centers[nearest, None] + clearances[nearest, None] * np.array(_CORNERS) * unit(end - start)).ravel()
    free = (abs(corners[:, None] - centers) >= clearances).all(axis=1)
    free &= np.minimum(abs(corners - start), abs(corners - end)) > CLEARANCE
    spots = np.concatenate([[start, end], corners[free]])
    far, before, waiting = np.full(len(spots), math.inf), np.zeros(len(spots), int), np.ones(len(spots), bool)
    far[0] = 0
    while True:
        hopes = np.where(waiting, far + abs(spots - end), math.inf)
        here = int(hopes.argmin())
        if hopes[here] == math.inf:
            return None
        if here == 1:
            break
        spend(50 + len(spots) * len(centers) / 40)
        waiting[here] = False
        through = far[here] + abs(spots - spots[here]) + _APART  # each corner costs a little
        better = np.flatnonzero(through < far)
        better = better[(gaps(centers, spots[here], spots[better, None]) >= clearances).all(axis=1)]
        far[better], before[better] = through[better], here
    path = [1]
    while path[-1]:
        path.append(int(before[path[-1]]))
    kept = [Obstacle(center, max(room - 5, min(room, RIM + 2))) for center, room in zip(centers, clearances)]
    return _rounded([complex(spots[i]) for i in reversed(path)], kept)


def _rounded(path: list[complex], obstacles: Sequence[Obstacle]) -> Course:
    """Each corner is rounded as widely as the obstacles allow."""
    turns = []
    for before, corner, after in zip(path, path[1:], path[2:]):
        for reach in 400, 120, 60, 30, 15, 5:
            a, b = (corner + unit(to - corner) * min(reach, abs(to - corner) / 2) for to in (before, after))
            if _room(Course((Curve(a, corner, b),)).points, obstacles) >= 0:
                break
        turns.append(Curve(a, corner, b))
    pieces = []
    for last, turn in itertools.pairwise([Curve(*[path[0]] * 3), *turns, Curve(*[path[-1]] * 3)]):
        if abs(turn.start - last.end) > 1e-6:
            pieces.append(Curve.bent(last.end, turn.start, 0))
        pieces.append(turn)
    return Course(tuple(pieces[:-1]))
