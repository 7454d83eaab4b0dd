"""The same task under other names, or in other places."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice

from solver.drawings.drawing import Drawing
from solver.drawings.subtree import Subtree
from solver.homework.tables import right_rows
from solver.homework.variants import passes

_SQUARE = 1.2  # a drawing that is at most so much wider than high still fits the page when turned on its side
_SWAPS = 200  # tried; most would lead a line through a vertex
_STRETCH = 1.5  # times the length of all lines; beyond that a drawing looks tangled


def with_names(solved: Drawing, order: Sequence[int]) -> Drawing:
    """The names keep their order in the file, and the i-th goes to what was vertex `order[i]`."""
    names = list(solved.vertices)
    new = {names[v]: name for v, name in zip(order, names)}
    vertices = {name: solved.vertices[old]._replace(name=name) for old, name in new.items()}
    arcs = {(new[u], new[v]): arc for (u, v), arc in solved.arcs.items()}
    arcs = {pair: arcs[pair] for pair in sorted(arcs, key=lambda pair: [*map(names.index, pair)])}
    result = Drawing(vertices, arcs, solved.about, solved.decomposition and solved.decomposition.renamed(new))
    if (exercise := solved.about.exercise) and exercise.question:
        question = exercise.question._replace(tree=exercise.question.tree.renamed(new))
        rows = right_rows(Subtree.of(result.graph(), question), question.algorithm)
        result.about = solved.about._replace(exercise=exercise._replace(question=question, rows=rows))
    return result


def reading_order(drawing: Drawing) -> list[int]:
    """From the top down, and from left to right."""
    places = [vertex.at or 0j for vertex in drawing.vertices.values()]
    return sorted(range(len(places)), key=lambda v: (round(places[v].imag), places[v].real))


def rearranged(drawing: Drawing, rng: random.Random) -> Iterator[Drawing]:
    """First its mirror images; then those in which more and more vertices have changed places.

    Where the answer is a decomposition, some change places at once. The vertices that can be eliminated first lie on
    the rim, so an order that is copied by place fits the mirror images of other drawings too often.
    """
    straight = replace(drawing, arcs={pair: arc._replace(bend=None) for pair, arc in drawing.arcs.items()})
    swapped = map(straight.placed, _swapped(drawing, rng))
    start = [drawing, *islice(swapped, len(drawing.vertices) if drawing.decomposition else 0)][-1]
    for each in chain([start], swapped):
        yield from _mirrored(each, rng)


def _swapped(drawing: Drawing, rng: random.Random) -> Iterator[dict[str, complex]]:
    """The places, after each swap of two vertices that keeps the drawing clear."""
    at = {name: vertex.at or 0j for name, vertex in drawing.vertices.items()}
    lines = [(u, v) for u, v in drawing.arcs if u < v or (v, u) not in drawing.arcs]
    longest = _STRETCH * sum(abs(at[u] - at[v]) for u, v in lines)
    for _ in range(_SWAPS):
        a, b = rng.sample(list(at), 2)
        moved = at | {a: at[b], b: at[a]}
        if sum(abs(moved[u] - moved[v]) for u, v in lines) <= longest and not any(
            passes(moved[u], moved[v], moved[other])
            for u, v in lines
            if u in (a, b) or v in (a, b)
            for other in moved
            if other not in (u, v)
        ):
            at = moved
            yield at


def _mirrored(drawing: Drawing, rng: random.Random) -> Iterator[Drawing]:
    at = {name: vertex.at or 0j for name, vertex in drawing.vertices.items()}
    xs, ys = [z.real for z in at.values()], [z.imag for z in at.values()]
    short, long = sorted((max(xs) - min(xs), max(ys) - min(ys)))
    turns = (1, -1, 1j, -1j) if long <= _SQUARE * short else (1, -1)
    ways = [(turn, flip) for turn in turns for flip in (False, True)]
    flipped = {pair: arc._replace(bend=arc.bend and -arc.bend) for pair, arc in drawing.arcs.items()}
    for turn, flip in rng.sample(ways, len(ways)):
        moved = {name: (z.conjugate() if flip else z) * turn for name, z in at.items()}
        corner = complex(min(z.real for z in moved.values()), min(z.imag for z in moved.values()))
        image = replace(drawing, arcs=flipped) if flip else drawing
        yield image.placed({name: z - corner for name, z in moved.items()})
