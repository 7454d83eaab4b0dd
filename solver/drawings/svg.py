"""Small pictures for notebooks, which need no Qt."""

import cmath
from collections.abc import Sequence
from fractions import Fraction
from html import escape
from typing import NamedTuple

from solver.core import subscripts
from solver.drawings import layouts
from solver.drawings.drawing import Arc, Drawing
from solver.drawings.typed import number_shown

_MOST_VERTICES, _MOST_LINES = 60, 200
_FILLS = ("#56b4e9", "#e69f00", "#4cbb9d", "#f0e442", "#cc79a7", "#b8b870", "#bbbbbb", "#998fc4", "#ddcc77")
_RADIUS = 22
_WIDEST = 640  # pixels
_CLEAR = 1.2  # radians; a line that far from a side passes even a long label there
_NAME_ROOM, _WEIGHT_ROOM = 16, 12  # characters; more would reach the next vertex


class Span(NamedTuple):
    start: Fraction
    end: Fraction
    colors: int
    interval: str


def fits(vertices: int, lines: int) -> bool:
    return 0 < vertices <= _MOST_VERTICES and lines <= _MOST_LINES


def of_drawing(drawing: Drawing, labels: Sequence[str]) -> str:
    """Each vertex has its color's number inside, and its label beside it. A weight of 1 is not written."""
    vertices = layouts.complete(layouts.roomy(drawing)).vertices
    at = {name: vertex.at or 0j for name, vertex in vertices.items()}
    parts, captions, reach = [], [], list(at.values())
    for u, v, arc in drawing.lines():
        if along := at[v] - at[u]:
            bowed = not arc.undirected and (v, u) in drawing.arcs
            pull = at[u] + along / 2 - (0.2j * along if bowed else 0)
            middle = (at[u] + 2 * pull + at[v]) / 4
            parts.append(_line(at[u], pull, at[v], arc))
            reach.append(middle)
            if arc.formula or arc.weight != 1:
                weight = arc.formula.shown if arc.formula else number_shown(arc, _WEIGHT_ROOM)
                captions.append(_text(middle, weight, backed=True))
                reach += [middle - _size(weight, "") / 2, middle + _size(weight, "") / 2]
    places = list(at.values())
    for (name, vertex), label, near in zip(vertices.items(), labels, layouts.neighbors_of(drawing)):
        center, (stem, subscript) = at[name], subscripts.split(label)
        stem = stem if len(stem) <= _NAME_ROOM else f"{stem[: _NAME_ROOM - 1]}…"
        side, size = _free_side([places[other] - center for other in near]), _size(stem, subscript)
        place = center + side * (_RADIUS + 4) + complex(side.real * size.real, side.imag * size.imag) / 2
        parts.append(_circle(center, _RADIUS, _fill(vertex.color)))
        captions += [_text(center, str(vertex.color or "")), _text(place, stem, backed=True, subscript=subscript)]
        reach += [place - size / 2, place + size / 2]
    xs, ys = [each.real for each in reach], [each.imag for each in reach]
    return _document(complex(min(xs) - 35, min(ys) - 35), complex(max(xs) + 35, max(ys) + 35), parts + captions)


def of_strip(parameter: str, spans: Sequence[Span]) -> str:
    """The interval from 0 to 1 with a dot for each single point, and below it the exact ends."""
    parts, dots = [_text(-14 + 20j, "0"), _text(614 + 20j, "1")], []
    for row, span in enumerate(spans):
        left, width, fill = float(600 * span.start), float(600 * (span.end - span.start)), _fill(span.colors)
        if width:
            parts.append(_box(complex(left, 0), complex(width, 40), fill, "#333"))
            parts.append(_text(complex(left + width / 2, 20), str(span.colors) if width > 16 else ""))
        else:
            dots += [
                _circle(left - 2j, 10, fill),
                _text(left - 2j, str(span.colors)),
            ]
        parts.append(_text(complex(300, 64 + 22 * row), f"χw = {span.colors} for {parameter} in {span.interval}"))
    return _document(-30 - 20j, complex(630, 62 + 22 * len(spans)), parts + dots)


def _line(start: complex, pull: complex, end: complex, arc: Arc) -> str:
    heading = (end - pull) / abs(end - pull)
    tip = end - _RADIUS * heading
    line = f'<path d="M {_point(start)} Q {_point(pull)} {_point(tip)}" fill="none" stroke="#555" stroke-width="1.5"/>'
    head = " ".join(_point(tip + corner * heading) for corner in (0, -13 + 5j, -13 - 5j))
    return line if arc.undirected else f'{line}<polygon points="{head}" fill="#555"/>'


def _free_side(lines: Sequence[complex]) -> complex:
    """The first on which no line leaves a vertex; or else the one that is farthest from them all."""

    def clearance(side: complex) -> float:
        return min([_CLEAR, *(abs(cmath.phase(line / side)) for line in lines)])

    return max((-1j, 1j, 1, -1), key=clearance)


def _size(text: str, subscript: str) -> complex:
    return complex(8 * len(text) + 6 * len(subscript) + 4, 17)


def _text(center: complex, text: str, backed: bool = False, subscript: str = "") -> str:
    shown = escape("".join(c if c.isprintable() else "�" for c in text))
    if subscript:
        shown += f'<tspan dy="4" font-size="11">{escape(subscript)}</tspan>'
    size = _size(text, subscript)
    back = _box(center - size / 2, size, "white") if backed else ""
    return f'{back}<text x="{center.real:.1f}" y="{center.imag + 5:.1f}" text-anchor="middle">{shown}</text>'


def _circle(center: complex, radius: int, fill: str) -> str:
    return f'<circle cx="{center.real:.1f}" cy="{center.imag:.1f}" r="{radius}" fill="{fill}" stroke="#333"/>'


def _box(corner: complex, size: complex, fill: str, stroke: str = "none") -> str:
    place = f'x="{corner.real:.1f}" y="{corner.imag:.1f}" width="{size.real:.1f}" height="{size.imag:.1f}"'
    return f'<rect {place} fill="{fill}" stroke="{stroke}"/>'


def _point(at: complex) -> str:
    return f"{at.real:.1f},{at.imag:.1f}"


def _fill(color: int) -> str:
    return _FILLS[(color - 1) % len(_FILLS)] if color else "white"


def _document(corner: complex, opposite: complex, parts: Sequence[str]) -> str:
    size = opposite - corner
    shown = size * min(1, _WIDEST / max(size.real, size.imag))
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{shown.real:.0f}" height="{shown.imag:.0f}"'
        f' viewBox="0 0 {size.real:.0f} {size.imag:.0f}" font-family="sans-serif" font-size="15">'
    )
    return "\n".join(
        [head, _box(0j, size, "white"), f'<g transform="translate({_point(-corner)})">', *parts, "</g></svg>\n"]
    )
