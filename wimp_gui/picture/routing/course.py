"""The course of a line: quadratic curves joined end to end, and what it passes on its way."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import TYPE_CHECKING, TypeAlias

from wimp_gui.deferred import np
from wimp_gui.picture.geometry import Box, Curve

if TYPE_CHECKING:
    from numpy.typing import NDArray

Points: TypeAlias = "NDArray[np.complex128]"


@cache
def polyline_steps() -> NDArray[np.float64]:
    """Values of a curve's parameter. With these, a polyline strays from it by a 400th of the curve's height."""
    return np.linspace(0, 1, 21)


@dataclass(frozen=True)
class Course:
    """Each piece takes an equal share of the parameter, which runs from 0 to 1."""

    pieces: tuple[Curve, ...]

    @classmethod
    def bent(cls, start: complex, end: complex, bend: float) -> Course:
        return cls((Curve.bent(start, end, bend),))

    @property
    def start(self) -> complex:
        return self.pieces[0].start

    @property
    def end(self) -> complex:
        return self.pieces[-1].end

    def at(self, t: float) -> complex:
        piece, within = self._locate(t)
        return piece.at(within)

    def heading(self, t: float) -> complex:
        piece, within = self._locate(t)
        return piece.heading(within)

    def distance(self, point: complex) -> float:
        return min(piece.distance(point) for piece in self.pieces)

    def trimmed(self, at_start: float, at_end: float) -> Course:
        """The part that lies at least these distances from the two ends."""
        if len(self.pieces) == 1:
            return Course((self.pieces[0].trimmed(at_start, at_end),))
        return self._reversed()._without_start(at_end)._reversed()._without_start(at_start)

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(self.pieces)

    @cached_property
    def points(self) -> Points:
        steps = polyline_steps()[1:] if len(self.pieces) == 1 else polyline_steps()[4::4]
        along = ((1 - steps) ** 2 * a + 2 * steps * (1 - steps) * b + steps**2 * c for a, b, c in self.pieces)
        return np.concatenate([np.array([self.start], dtype=np.complex128), *along])

    @cached_property
    def length(self) -> float:
        return float(abs(np.diff(self.points)).sum())

    @cached_property
    def box(self) -> Box:
        xs, ys = self.points.real, self.points.imag
        return Box(float(xs.min()), float(ys.min()), float(xs.max()), float(ys.max()))

    def _locate(self, t: float) -> tuple[Curve, float]:
        index = min(int(t * len(self.pieces)), len(self.pieces) - 1)
        return self.pieces[index], t * len(self.pieces) - index

    def _reversed(self) -> Course:
        return Course(tuple(Curve(end, control, start) for start, control, end in reversed(self.pieces)))

    def _without_start(self, distance: float) -> Course:
        index = next((i for i, piece in enumerate(self.pieces) if abs(piece.end - self.start) > distance), 0)
        piece, low, high = self.pieces[index], 0.0, 1.0
        for _ in range(10):
            t = (low + high) / 2
            low, high = (t, high) if abs(piece.at(t) - self.start) < distance else (low, t)
        rest = Curve(piece.at(low), (1 - low) * piece.control + low * piece.end, piece.end)
        return Course((rest, *self.pieces[index + 1 :]))


def gaps(points: Points, starts: Points, ends: Points) -> NDArray[np.float64]:
    """From points to segments, as numpy broadcasts them."""
    way, offset = ends - starts, points - starts
    along = (offset * way.conj()).real / (way.real**2 + way.imag**2 + 1e-12)
    return np.abs(offset - np.minimum(np.maximum(along, 0), 1) * way)


class Strokes:
    """Several courses, as straight segments."""

    def __init__(self, courses: Sequence[Course]) -> None:
        none = np.empty(0, np.complex128)
        self.starts = np.concatenate([none, *(course.points[:-1] for course in courses)])
        self.ends = np.concatenate([none, *(course.points[1:] for course in courses)])
        self.lengths = np.array([course.length for course in courses])
        self.owners = np.repeat(np.arange(len(courses)), np.array([len(course.points) - 1 for course in courses], int))
        self._middles, self._halves = (self.starts + self.ends) / 2, (self.ends - self.starts) / 2

    def near(self, box: Box) -> tuple[Points, Points]:
        """The starts and ends of the segments that may meet a box."""
        chosen = self.beside(box)
        return self.starts[chosen], self.ends[chosen]

    def cross(self, box: Box) -> bool:
        return bool(self.cross_each(np.array([box.center]), box.width, box.height)[0])

    def cross_each(self, centers: Points, width: float, height: float) -> NDArray[np.bool_]:
        """For boxes of one size."""
        xs, ys = centers.real, centers.imag
        chosen = self.beside(
            Box(xs.min() - width / 2, ys.min() - height / 2, xs.max() + width / 2, ys.max() + height / 2)
        )
        offset, half = self._middles[chosen] - centers[:, None], self._halves[chosen]
        across, down = np.abs(half.real), np.abs(half.imag)
        meets = (np.abs(offset.real) <= width / 2 + across) & (np.abs(offset.imag) <= height / 2 + down)
        meets &= np.abs((offset * half.conj()).imag) <= (width * down + height * across) / 2
        return np.asarray(meets.any(axis=1))

    def beside(self, box: Box) -> NDArray[np.bool_]:
        offset, half = self._middles - box.center, self._halves
        across = np.abs(offset.real) <= box.width / 2 + np.abs(half.real)
        beside: NDArray[np.bool_] = across & (np.abs(offset.imag) <= box.height / 2 + np.abs(half.imag))
        return beside
