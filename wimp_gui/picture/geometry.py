"""Boxes and curves. A point is a complex number, with y downward."""

import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

RADIUS = 22.0  # of a vertex
RIM = 26.0  # where its gauge ends and arcs begin


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, center: complex, width: float, height: float) -> "Box":
        x, y = center.real, center.imag
        return cls(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    @classmethod
    def of_points(cls, points: Iterable[complex]) -> "Box":
        xs, ys = zip(*((point.real, point.imag) for point in points))
        return cls(min(xs), min(ys), max(xs), max(ys))

    @classmethod
    def union(cls, boxes: Iterable["Box"]) -> "Box":
        lefts, tops, rights, bottoms = list(zip(*boxes)) or [(0.0,)] * 4
        return cls(min(lefts), min(tops), max(rights), max(bottoms))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def center(self) -> complex:
        return complex(self.left + self.right, self.top + self.bottom) / 2

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)

    def holds(self, point: complex) -> bool:
        return self.left <= point.real <= self.right and self.top <= point.imag <= self.bottom

    def nearest(self, point: complex) -> complex:
        return complex(min(max(point.real, self.left), self.right), min(max(point.imag, self.top), self.bottom))

    def distance(self, point: complex) -> float:
        return abs(self.nearest(point) - point)

    def contains(self, other: "Box") -> bool:
        return self.holds(complex(other.left, other.top)) and self.holds(complex(other.right, other.bottom))

    def meets(self, other: "Box") -> bool:
        return self[0] < other[2] and other[0] < self[2] and self[1] < other[3] and other[1] < self[3]

    def overlap(self, other: "Box") -> float:
        if not self.meets(other):
            return 0.0
        return (min(self[2], other[2]) - max(self[0], other[0])) * (min(self[3], other[3]) - max(self[1], other[1]))


def unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 1


class Curve(NamedTuple):
    """A quadratic Bézier curve."""

    start: complex
    control: complex
    end: complex

    @classmethod
    def bent(cls, start: complex, end: complex, bend: float) -> "Curve":
        return cls(start, (start + end) / 2 - 2j * bend * (end - start), end)

    def at(self, t: float) -> complex:
        return (1 - t) ** 2 * self.start + 2 * t * (1 - t) * self.control + t * t * self.end

    def heading(self, t: float) -> complex:
        return unit((1 - t) * (self.control - self.start) + t * (self.end - self.control))

    def trimmed(self, at_start: float, at_end: float) -> "Curve":
        """The part that lies at least these distances from the two ends."""
        a, b = self._leaves(at_start), 1 - Curve(self.end, self.control, self.start)._leaves(at_end)
        control = (1 - a) * (1 - b) * self.start + (a + b - 2 * a * b) * self.control + a * b * self.end
        return Curve(self.at(a), control, self.at(b))

    def _leaves(self, distance: float) -> float:
        t = 0.25
        for _ in range(3):
            t = min(0.5, t * distance / (abs(self.at(t) - self.start) or 1))
        return t

    def distance(self, point: complex) -> float:
        corners = [self.at(i / 12) for i in range(13)]
        return min(to_segment(point, a, b) for a, b in zip(corners, corners[1:]))  # noqa: RUF007


def to_segment(point: complex, a: complex, b: complex) -> float:
    """The distance from a point to the segment between `a` and `b`."""
    along = min(1.0, max(0.0, ((point - a) / (b - a)).real)) if a != b else 0.0
    return abs(a + along * (b - a) - point)


def bend_through(start: complex, end: complex, point: complex) -> float:
    """The bend of the arc that passes a point, or comes near it."""
    if start == end:
        return 0.0
    relative = (point - start) / (end - start)
    t = min(0.8, max(0.2, relative.real))
    return -relative.imag / (4 * t * (1 - t))


def text_width(text: str, size: float) -> float:
    """An estimate that needs no font, so that a picture is the same on every machine."""
    narrow = sum(c in ".,/:'|iljtI " for c in text)
    wide = sum(c in "mwMW%@…" or unicodedata.east_asian_width(c) in "WF" for c in text)
    return size * (0.64 * len(text) - 0.28 * narrow + 0.36 * wide)


def shortened(text: str, room: int) -> str:
    """On one line, and cut to this many characters."""
    text = " ".join(text[: 4 * room].split())
    return text if len(text) <= room else text[: room - 1] + "…"
