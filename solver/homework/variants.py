"""Where the graphs of an assignment come from, and telling a new one from one that is only renamed."""

import random
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import chain, combinations, count, cycle
from math import lcm
from statistics import median_low
from string import ascii_lowercase
from typing import Any

import networkx as nx

from solver.core.graph import components
from solver.drawings.drawing import Arc, Drawing, Vertex
from solver.drawings.generators import generate
from solver.drawings.layouts import CLEARANCE, neighbors_of

_SHARE_CHANGED = 0.4  # of the lines: enough that a neighbor's answer seldom fits, and the graph is still recognized
_SHARE_REWIRED = 0.25  # of those changes, where weights can vary too
_SHARE_DENSER = 0.5  # of the steps, where lines may be added; the others tighten what is there
_DENSEST = 2.5  # joined pairs for each vertex; more are too crowded to read
_REACH = 1.8  # times the longest line: a new line is no longer. The other diagonal of two triangles is 1.73
_FAR_REACH = 3  # where lines are added; a ring has no chord within the usual reach
_NEAREST = 0.9  # times the usual line: a new vertex is no nearer to another, so that labels have room
_NUDGED = 3  # lines; a table often keeps its size through so many new weights
_THIN = 1.3  # lines for each vertex: few enough for small bags, and enough for cycles that make rows differ
_FINEST_STEP = 20  # weights vary in steps of the teacher's own denominators, if those are this coarse


def of_family(name: str, texts: Mapping[str, str], rng: random.Random) -> Iterator[Drawing]:
    while True:
        yield generate(name, texts, rng.getrandbits(64), tidy=False)


def of_drawing(
    original: Drawing,
    rng: random.Random,
    structure_only: bool,
    parent: Callable[[], Drawing | None],
    denser: bool = False,
) -> Iterator[Drawing]:
    """The same vertices in the same places, with some lines weighted anew, turned round or moved.

    It walks on from the `parent`, an earlier one of these, if the caller names one. Few moves keep the treewidth, so
    where only the structure counts, the steps are small. If `denser`, a step may also add a line.
    """
    vertices = {name: Vertex(name, vertex.at) for name, vertex in original.vertices.items()}
    plain = Drawing(vertices, {pair: arc._replace(extra=None) for pair, arc in original.arcs.items() if arc.weight})
    weights, free, parts = _palette(plain), _clear_pairs(plain, _FAR_REACH if denser else _REACH), _parts(plain)
    only_rewired = structure_only or len(weights) == 1
    for turn in count():
        start = parent() or plain
        varied = replace(plain, arcs=dict(start.arcs))
        lines = list(varied.lines())
        most = max(2, round(_SHARE_CHANGED * len(lines))) + turn // 500  # further afield once the near ones are used up
        changes = rng.randint(1, 2) if structure_only else rng.randint(most // 2, most)
        adding = (
            denser and len({*map(frozenset, varied.arcs)}) < _DENSEST * len(vertices) and rng.random() < _SHARE_DENSER
        )
        for u, v, arc in rng.sample(lines, min(len(lines), changes)):
            if not adding:
                _remove(varied, u, v, arc)
            open_pairs = [(a, b) for a, b in free if (a, b) not in varied.arcs and (b, a) not in varied.arcs]
            if open_pairs and (adding or only_rewired or rng.random() < _SHARE_REWIRED):
                (u, v), arc = rng.sample(rng.choice(open_pairs), 2), arc._replace(bend=None)
            elif (v, u) not in varied.arcs and arc.bend is None and rng.random() < 0.5:
                u, v = v, u
            arc = arc if structure_only else arc._replace(weight=rng.choice(weights), formula=None)
            varied.arcs |= (
                {(u, v): arc, (v, u): arc._replace(bend=arc.bend and -arc.bend)} if arc.undirected else {(u, v): arc}
            )
            adding = False
        yield varied if _parts(varied) <= parts else plain


def nudged(drawing: Drawing, rng: random.Random) -> Drawing:
    """The same lines, of which a few have another of its weights."""
    varied, weights, lines = replace(drawing, arcs=dict(drawing.arcs)), _palette(drawing), list(drawing.lines())
    for u, v, arc in rng.sample(lines, min(len(lines), _NUDGED)):
        weight = rng.choice(weights)
        for pair in [(u, v), (v, u)] if arc.undirected else [(u, v)]:
            varied.arcs[pair] = varied.arcs[pair]._replace(weight=weight, formula=None)
    return varied


def _remove(drawing: Drawing, u: str, v: str, arc: Arc) -> None:
    del drawing.arcs[u, v]
    if arc.undirected:
        del drawing.arcs[v, u]


def _parts(drawing: Drawing) -> int:
    return len(list(components(neighbors_of(drawing), range(len(drawing.vertices)))))


def _palette(drawing: Drawing) -> list[Fraction]:
    """The teacher's weights, as often as they occur; and if they differ, the steps between them."""
    weights = sorted(arc.weight for arc in drawing.arcs.values())
    if len(set(weights)) <= 1:
        return weights[:1]
    steps = 1
    for weight in weights:
        steps = lcm(steps, weight.denominator)
        if steps > _FINEST_STEP:
            return weights
    between = range(int(weights[0] * steps), int(weights[-1] * steps) + 1)
    return weights + [Fraction(step, steps) for step in between]


def _clear_pairs(drawing: Drawing, reach: float) -> list[tuple[str, str]]:
    """Those that a short straight line can join without passing a third vertex."""
    at = {name: vertex.at or 0j for name, vertex in drawing.vertices.items()}
    longest = reach * max((abs(at[u] - at[v]) for u, v in drawing.arcs), default=0)

    near = ((u, v) for u, v in combinations(at, 2) if 0 < abs(at[u] - at[v]) <= longest)
    return [(u, v) for u, v in near if not any(passes(at[u], at[v], at[other]) for other in at if other not in (u, v))]


def passes(start: complex, end: complex, other: complex) -> bool:
    """Whether the straight line touches the vertex at `other`."""
    relative = (other - start) / (end - start) if end != start else 0j
    return 0 < relative.real < 1 and abs(relative.imag) * abs(end - start) < CLEARANCE / 2


def grown(original: Drawing, size: int, degree: int) -> Drawing:
    """With new vertices around it, each joined to up to `degree` of the nearest."""
    drawing = Drawing(dict(original.vertices), dict(original.arcs))
    at = {name: vertex.at or 0j for name, vertex in drawing.vertices.items()}
    step = max(CLEARANCE, median_low(abs(at[u] - at[v]) for u, v in drawing.arcs))
    middle, weights = sum(at.values()) / len(at), cycle(_palette(original))
    letters = ascii_lowercase if all(name.isalpha() for name in at) else ""
    names = (name for name in chain(letters, map(str, count(1))) if name not in at)
    while len(at) < size:
        around = (z + step * way for z in at.values() for way in (1j, -1j, 1, -1))
        free = (z for z in around if all(abs(z - other) >= _NEAREST * step for other in at.values()))
        place, name = min(free, key=lambda z: abs(z - middle)), next(names)
        clear = [u for u in at if not any(passes(place, at[u], at[other]) for other in at if other != u)]
        for u in sorted(clear, key=lambda u: abs(at[u] - place))[:degree]:
            drawing.arcs[u, name] = Arc(next(weights))
        at[name], drawing.vertices[name] = place, Vertex(name, place)
    return drawing


def thinned(drawing: Drawing) -> Drawing:
    """Only its heaviest lines, and for each vertex at least one."""
    lines = sorted(drawing.lines(), key=lambda line: line[2].weight)
    thin, spare = replace(drawing, arcs=dict(drawing.arcs)), len(lines) - round(_THIN * len(drawing.vertices))
    degree = Counter(end for u, v, _ in lines for end in (u, v))
    for u, v, arc in lines:
        if spare > 0 and min(degree[u], degree[v]) > 1:
            _remove(thin, u, v, arc)
            degree.subtract((u, v))
            spare -= 1
    return thin


class Seen:
    """Graphs with marks on their vertices and arcs, up to renaming."""

    def __init__(self) -> None:
        self._alike: dict[Hashable, list[Any]] = {}

    def is_new(self, marks: Mapping[Any, int], arcs: Iterable[tuple[Any, Any, Fraction]]) -> bool:
        """And from now on it is not."""
        graph: Any = nx.DiGraph()
        graph.add_nodes_from(marks)
        graph.add_weighted_edges_from((u, v, weight.as_integer_ratio()) for u, v, weight in arcs)
        # Only numbers are hashed, whose hashes are the same in every run. The rings tell most regular graphs apart.
        label = {v: hash((mark, _rings(graph, v))) for v, mark in marks.items()}
        for _ in range(2):
            label = {
                v: hash(
                    (
                        label[v],
                        *(
                            tuple(sorted((label[u], arc["weight"]) for u, arc in side[v].items()))
                            for side in (graph.succ, graph.pred)
                        ),
                    )
                )
                for v in graph
            }
        nx.set_node_attributes(graph, label, "label")
        alike = self._alike.setdefault(tuple(sorted(label.values())), [])
        if any(nx.is_isomorphic(graph, other, node_match=dict.__eq__, edge_match=dict.__eq__) for other in alike):
            return False
        alike.append(graph)
        return True


def _rings(graph: Any, start: Any) -> tuple[int, ...]:
    """How many vertices are at each distance."""
    seen, ring, sizes = {start}, {start}, []
    while ring := {u for v in ring for u in graph.succ[v]} - seen:
        seen |= ring
        sizes.append(len(ring))
    return tuple(sizes)
