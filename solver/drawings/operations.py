"""New graphs made from drawn ones. Each operation states its rule for weights, and leaves its arguments as they are."""

import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Container, Iterable
from dataclasses import replace
from fractions import Fraction

from solver.core.formulas import Values
from solver.core.graph import components
from solver.drawings.drawing import Arc, Drawing, Vertex
from solver.drawings.layouts import SPACING
from solver.drawings.size import check_size
from solver.drawings.typed import values_of

Ends = tuple[str, str]
SizeCheck = Callable[[int, int], None]  # hears the vertices and arcs of a result before it is made, and may refuse


def _any_size(vertices: int, arcs: int) -> None:
    check_size(vertices, arcs, "the result")


def subdivided(drawing: Drawing, lines: Iterable[Ends]) -> Drawing:
    """A vertex in the middle of each line. Both halves keep the line's weight and direction."""
    vertices, arcs = dict(drawing.vertices), dict(drawing.arcs)
    numbers = (name for name in map(str, itertools.count(1)) if name not in vertices)
    for u, v in lines:
        middle, arc = next(numbers), drawing.arcs[u, v]
        vertices[middle] = Vertex(middle, _middle_of(drawing, u, v))
        for a, b in [(u, v), (v, u)] if arc.undirected else [(u, v)]:
            arcs[a, middle] = arcs[middle, b] = arcs.pop((a, b))._replace(bend=None)
    return replace(drawing, vertices=vertices, arcs=arcs)


def contracted(drawing: Drawing, lines: Iterable[Ends]) -> Drawing:
    """The ends of each line become the first of them. Parallel weights add, up to 1, and their sum is a number."""
    names = list(drawing.vertices)
    index, near = {name: i for i, name in enumerate(names)}, [set[int]() for _ in names]
    for u, v in lines:
        near[index[u]].add(index[v])
        near[index[v]].add(index[u])
    vertices, becomes = dict[str, Vertex](), dict[str, str]()
    for part in sorted(map(sorted, components(near, range(len(names))))):
        members = [names[i] for i in part]
        center = sum(_at(drawing, name) for name in members) / len(members)
        vertices[members[0]] = drawing.vertices[members[0]]._replace(at=center)
        becomes |= dict.fromkeys(members, members[0])
    arcs: dict[Ends, Arc] = {}
    for (u, v), arc in drawing.arcs.items():
        ends = becomes[u], becomes[v]
        if other := arcs.get(ends):
            total, undirected = min(Fraction(1), other.weight + arc.weight), other.undirected and arc.undirected
            arcs[ends] = other._replace(weight=total, formula=None, bend=None, undirected=undirected)
        elif ends[0] != ends[1]:
            arcs[ends] = arc if ends == (u, v) else arc._replace(bend=None)
    for (u, v), arc in arcs.items():
        if arc.undirected and not arcs[v, u].undirected:
            arcs[u, v] = arc._replace(undirected=False)
    return Drawing(vertices, arcs, drawing.about)


def complement(drawing: Drawing, new: Arc, check: SizeCheck = _any_size) -> Drawing:
    """An arc like `new` wherever there was none. Two opposite ones are an edge."""
    size = len(drawing.vertices)
    check(size, size * (size - 1) - len(drawing.arcs))
    missing = (ends for ends in itertools.permutations(drawing.vertices, 2) if ends not in drawing.arcs)
    arcs = {(u, v): new._replace(undirected=(v, u) not in drawing.arcs) for u, v in missing}
    return _evaluated(replace(drawing, arcs=arcs))


def line_graph(drawing: Drawing, new: Arc, check: SizeCheck = _any_size) -> Drawing:
    """A vertex for each line, and an arc like `new` to each line that can follow it. An edge runs both ways."""
    vertices: dict[str, Vertex] = {}
    entering, leaving = defaultdict(list), defaultdict(list)
    for u, v, arc in drawing.lines():
        name = _free(f"{u}-{v}", vertices)
        vertices[name] = Vertex(name, 1.5 * _middle_of(drawing, u, v))
        for a, b in [(u, v), (v, u)] if arc.undirected else [(u, v)]:
            leaving[a].append(name)
            entering[b].append(name)
    edges = sum(arc.undirected for arc in drawing.arcs.values())
    check(len(vertices), sum(len(entering[v]) * len(leaving[v]) for v in drawing.vertices) - edges)
    pairs = dict.fromkeys((a, b) for v in drawing.vertices for a in entering[v] for b in leaving[v] if a != b)
    arcs = {(a, b): new._replace(undirected=(b, a) in pairs) for a, b in pairs}
    return _evaluated(Drawing(vertices, arcs, drawing.about))


def union(first: Drawing, second: Drawing, check: SizeCheck = _any_size) -> Drawing:
    """The second stands to the right, with a prime on each name that is taken. All weights stay."""
    check(len(first.vertices) + len(second.vertices), len(first.arcs) + len(second.arcs))
    (center, size), (other_center, other_size) = _extent(first), _extent(second)
    shift = center - other_center + (size.real + other_size.real) / 2 + 1.5 * SPACING
    vertices, renamed, taken = dict(first.vertices), {}, {*first.vertices, *second.vertices}
    for old, vertex in second.vertices.items():
        name = renamed[old] = _free(old, taken) if old in first.vertices else old
        taken.add(name)
        vertices[name] = vertex._replace(name=name, at=_at(second, old) + shift)
    arcs = first.arcs | {(renamed[u], renamed[v]): arc for (u, v), arc in second.arcs.items()}
    return _evaluated(replace(first, vertices=vertices, arcs=arcs), second.about.parameters)


def join(first: Drawing, second: Drawing, new: Arc, check: SizeCheck = _any_size) -> Drawing:
    """The union, and an edge like `new` from each vertex of the first to each of the second."""
    between = 2 * len(first.vertices) * len(second.vertices)
    both = union(first, second, lambda vertices, arcs: check(vertices, arcs + between))
    for u, v in itertools.product(first.vertices, list(both.vertices)[len(first.vertices) :]):
        both.arcs[u, v] = both.arcs[v, u] = new._replace(undirected=True)
    return _evaluated(both)


def product(first: Drawing, second: Drawing, check: SizeCheck = _any_size) -> Drawing:
    """The Cartesian product: a copy of the second at each vertex of the first. Each arc keeps its weight."""
    n, m = len(first.vertices), len(second.vertices)
    check(n * m, n * len(second.arcs) + m * len(first.arcs))
    center, size = _extent(second)
    scale = 1 + abs(size) / SPACING
    turn = complex(math.cos(0.5), math.sin(0.5))  # so that two rows do not give one long row
    vertices: dict[str, Vertex] = {}
    names = {}
    for a, b in itertools.product(first.vertices, second.vertices):
        name = names[a, b] = _free(f"{a},{b}", vertices)
        vertices[name] = Vertex(name, scale * _at(first, a) + turn * (_at(second, b) - center))
    arcs = {(names[a, u], names[a, v]): arc for a in first.vertices for (u, v), arc in second.arcs.items()}
    for b, ((u, v), arc) in itertools.product(second.vertices, first.arcs.items()):
        arcs[names[u, b], names[v, b]] = arc._replace(bend=None)
    return _evaluated(Drawing(vertices, arcs, first.about), second.about.parameters)


def _evaluated(result: Drawing, second: Values | None = None) -> Drawing:
    """With every formula at its value. A parameter that both graphs have keeps the first's."""
    names = (name for arc in result.arcs.values() if arc.formula for name in arc.formula.names)
    return result.with_parameters(values_of(names, {**(second or {}), **(result.about.parameters or {})}))


def _at(drawing: Drawing, name: str) -> complex:
    return drawing.vertices[name].at or 0j


def _middle_of(drawing: Drawing, u: str, v: str) -> complex:
    """Of a line. Two opposite arcs each have their own, to one side."""
    start, end, arc = _at(drawing, u), _at(drawing, v), drawing.arcs[u, v]
    bend = arc.bend or (0.25 if (v, u) in drawing.arcs and not arc.undirected else 0)
    return (start + end) / 2 - 1j * bend * (end - start)


def _extent(drawing: Drawing) -> tuple[complex, complex]:
    """The center of its box, and its width and height."""
    places = [_at(drawing, name) for name in drawing.vertices] or [0j]
    low, high = (complex(end(at.real for at in places), end(at.imag for at in places)) for end in (min, max))
    return (low + high) / 2, high - low


def _free(name: str, taken: Container[str]) -> str:
    while name in taken:
        name += "'"
    return name
