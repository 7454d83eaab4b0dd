"""The integer program for χw in the LP format that HiGHS, CPLEX, Gurobi, SCIP and GLPK read. It is only written."""

import json
import textwrap
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import count
from math import gcd, log10

from solver.core.errors import InputError
from solver.core.graph import Graph
from solver.core.limits import LimitReached, Limits
from solver.core.weights import digits
from solver.drawings.drawing import Drawing

_MOST_TERMS = 3_000_000  # some 50 MB
_MOST_DIGITS = 200_000_000  # twice the largest file that Wimp reads; writing as many takes some ten seconds
_DIGITS_IN_A_MEGABYTE = 2_400_000  # as Python holds integers
_SAFE_COEFFICIENT = 10**5  # solvers take a variable within 10^-6 or 10^-5 of a whole number for whole
_LINE = 100  # some readers take no more than 255 characters


def write(drawing: Drawing) -> str:
    graph = _scaled(drawing)
    colors, vertices = range(1, _enough_colors(graph) + 1), range(1, len(graph) + 1)
    if (graph.size + 5 * len(graph)) * len(colors) > _MOST_TERMS:
        raise InputError(f"the integer program is past the limit of {_MOST_TERMS:,} terms")
    lines = [
        r"\ The least objective is the weighted improper chromatic number.",
        r"\ x_V_C: vertex V has color C. y_C: color C is used.",
        *(rf"\ vertex {v}: {json.dumps(str(name))[:_LINE]}" for v, name in enumerate(graph.names, 1)),
        "Minimize",
        _row("colors", (f"y_{c}" for c in colors)),
        "Subject To",
        *(_row(f"one_{v}", (f"x_{v}_{c}" for c in colors), " = 1") for v in vertices),
        *(f" used_{v}_{c}: x_{v}_{c} - y_{c} <= 0" for v in vertices for c in colors),
        *(f" order_{c}: y_{c} - y_{c - 1} <= 0" for c in colors[1:]),
    ]
    for v, terms, most in _loads(graph):
        written, end = [f"{digits(w)} x_{u + 1}" for u, w in terms], f" <= {digits(most)}"
        lines += [_row(f"load_{v + 1}_{c}", (f"{term}_{c}" for term in written), end) for c in colors]
    lines += ["Binary", *(f" y_{c}" for c in colors), *(f" x_{v}_{c}" for v in vertices for c in colors), "End\n"]
    return "\n".join(lines)


def notes(drawing: Drawing) -> list[str]:
    if any(most > _SAFE_COEFFICIENT for _, _, most in _loads(_scaled(drawing))):
        return ["The coefficients are exact but large, and a solver that works in floats may miss an overload."]
    return []


def _scaled(drawing: Drawing) -> Graph:
    """The graph in integers, unless they are too long to write."""
    graph = drawing.graph()
    with suppress(LimitReached):
        graph.scale(Limits(memory_mb=_MOST_DIGITS / _DIGITS_IN_A_MEGABYTE))
        rows = zip(graph.into, graph.total_into, graph.capacity)
        bits = sum(len(row) * room.bit_length() for row, total, room in rows if total >= room)
        length = bits * log10(2)  # of one color's rows; there are never more colors than vertices
        if length * len(graph) <= _MOST_DIGITS or length * _enough_colors(graph) <= _MOST_DIGITS:
            return graph
    raise InputError(f"the integer program's coefficients are past the limit of {_MOST_DIGITS:,} digits in all")


def _loads(graph: Graph) -> Iterator[tuple[int, list[tuple[int, int]], int]]:
    """For each vertex that can be overloaded, a sum and its most. With the color, its own term ends the slack."""
    for v, row in enumerate(graph.into):
        if graph.total_into[v] >= graph.capacity[v]:
            unit = gcd(*(weight for _, weight in row))
            total, room = graph.total_into[v] // unit, (graph.capacity[v] - 1) // unit
            yield v, [*((u, weight // unit) for u, weight in row), (v, total - room)], total


def _enough_colors(graph: Graph) -> int:
    """By first fit, so that the second opinion owes nothing to Wimp's searches."""
    color: dict[int, int] = {}
    load = [0] * len(graph)
    for v in sorted(range(len(graph)), key=lambda v: -graph.burden[v]):
        incoming: dict[int | None, int] = {}
        for u, weight in graph.into[v]:
            incoming[color.get(u)] = incoming.get(color.get(u), 0) + weight
        barred = {color.get(x) for x, weight in graph.out[v] if load[x] + weight >= graph.capacity[x]}
        color[v] = next(c for c in count(1) if c not in barred and incoming.get(c, 0) < graph.capacity[v])
        load[v] = incoming.get(color[v], 0)
        for x, weight in graph.out[v]:
            load[x] += weight * (color.get(x) == color[v])
    return max(color.values(), default=1)


def _row(name: str, terms: Iterable[str], end: str = "") -> str:
    row = f" {name}: {' + '.join(terms)}{end}"
    return row if len(row) <= _LINE else textwrap.fill(row, _LINE, subsequent_indent="   ", break_long_words=False)
