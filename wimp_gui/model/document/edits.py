"""The patch that each edit makes. A *line* is an arc, or an undirected edge with its two arcs."""

import itertools
import string
from collections.abc import Container, Iterable, Iterator, Mapping
from fractions import Fraction

from solver.core.errors import InputError, quoted
from solver.core.weights import parse_whole
from solver.drawings.drawing import MAX_COLOR, Arc, Drawing, Vertex
from wimp_gui.model.document.places import GRID as GRID
from wimp_gui.model.document.places import apart, tidy
from wimp_gui.model.document.places import snapped as snapped
from wimp_gui.model.document.sketch import Pair, Patch, Sketch
from wimp_gui.model.document.weights import weighed, weight_of


def _fresh_names(like: Iterable[str], taken: Container[str]) -> Iterator[str]:
    """a, b, c, ... z, a2, ...; or numbers, in a graph whose vertices are numbered."""
    sample = list(itertools.islice(like, 5))
    names: Iterator[str] = (f"{c}{n if n > 1 else ''}" for n in itertools.count(1) for c in string.ascii_lowercase)
    if sample and all(name.isdigit() for name in sample):
        names = map(str, itertools.count(1))
    return (name for name in names if name not in taken)


def add_vertex(sketch: Sketch, at: complex) -> Patch:
    """The new vertex gets the key `sketch.next_key`."""
    return Patch({sketch.next_key: Vertex(next(_fresh_names(sketch.key_of, sketch.key_of)), tidy(at))})


def add_line(sketch: Sketch, pair: Pair, weight: Arc | Fraction, undirected: bool) -> Patch:
    pairs = [pair, (pair[1], pair[0])] if undirected else [pair]
    return Patch(
        arcs={p: weighed(sketch.arcs.get(p), weight)._replace(bend=None, undirected=undirected) for p in pairs}
    )


def delete(sketch: Sketch, keys: Iterable[int], lines: Iterable[Pair]) -> Patch:
    patch = Patch(dict.fromkeys(keys), dict.fromkeys(pair for line in lines for pair in sketch.arcs_of(line)))
    patch.arcs |= dict.fromkeys(pair for key in patch.vertices for pair in sketch.incident[key])
    return patch


def rename(sketch: Sketch, key: int, name: str) -> Patch:
    name = name.strip()
    if not name:
        raise InputError("a vertex needs a name")
    if sketch.key_of.get(name, key) != key:
        raise InputError(f"there is already a vertex named {quoted(name)}")
    return Patch({key: sketch.vertices[key]._replace(name=name)})


def move(sketch: Sketch, places: Mapping[int, complex]) -> Patch:
    return Patch({key: sketch.vertices[key]._replace(at=tidy(at)) for key, at in places.items()})


def paint(sketch: Sketch, colors: Mapping[int, int]) -> Patch:
    return Patch({key: sketch.vertices[key]._replace(color=color) for key, color in colors.items()})


def parse_color(text: str) -> int:
    return parse_whole(text.strip() or "0", 0, MAX_COLOR)


def set_weight(sketch: Sketch, lines: Iterable[Pair], weight: Arc | Fraction) -> Patch:
    return Patch(arcs={p: weighed(sketch.arcs[p], weight) for line in lines for p in sketch.arcs_of(line)})


def bend(sketch: Sketch, lines: Iterable[Pair], amount: float | None) -> Patch:
    """None leaves the bend to the picture. The two arcs of an edge run opposite ways, so their signs differ."""
    return Patch(
        arcs={
            pair: sketch.arcs[pair]._replace(bend=amount and round(amount if pair == line else -amount, 3))
            for line in lines
            for pair in sketch.arcs_of(line)
        }
    )


def _mirrored(arc: Arc) -> Arc:
    return arc._replace(bend=arc.bend and -arc.bend)


def reverse(sketch: Sketch, lines: Iterable[Pair]) -> Patch:
    """An arc that has an opposite changes places with it."""
    patch = Patch()
    for u, v in lines:
        arc, opposite = sketch.arcs[u, v], sketch.arcs.get((v, u))
        if not arc.undirected:
            patch.arcs |= {(v, u): _mirrored(arc), (u, v): opposite and _mirrored(opposite)}
    return patch


def make_two_way(sketch: Sketch, lines: Iterable[Pair]) -> Patch:
    """Two separate arcs, whose weights may then differ."""
    patch = Patch()
    for u, v in lines:
        arc = sketch.arcs[u, v]._replace(undirected=False, bend=None)
        opposite = sketch.arcs.get((v, u), weight_of(arc))._replace(undirected=False, bend=None)
        patch.arcs |= {(u, v): arc, (v, u): opposite}
    return patch


def _factors(arc: Arc) -> tuple[tuple[str, Fraction], ...]:
    return arc.formula.factors if arc.formula else ()


def make_undirected(sketch: Sketch, lines: Iterable[Pair]) -> Patch:
    patch = Patch()
    for u, v in lines:
        weight = sketch.arcs[u, v]
        opposite = sketch.arcs.get((v, u), weight)
        if opposite.weight != weight.weight or _factors(opposite) != _factors(weight):
            ends = f"{quoted(sketch.name(u))} and {quoted(sketch.name(v))}"
            raise InputError(f"the two arcs between {ends} differ in weight; give them one weight first")
        patch = patch.then(add_line(sketch, (u, v), weight, undirected=True))
    return patch


def insert(sketch: Sketch, drawing: Drawing, shift: complex) -> Patch:
    """Add another drawing. Its vertices keep their names where those are free; shared parameters keep our values."""
    drawing = drawing.with_parameters(sketch.about.parameters or {})
    key = {name: sketch.next_key + i for i, name in enumerate(drawing.vertices)}
    fresh = _fresh_names(drawing.vertices, {*sketch.key_of, *drawing.vertices})
    patch = Patch(arcs={(key[u], key[v]): arc for (u, v), arc in drawing.arcs.items()})
    if drawing.about.parameters:
        patch.about = sketch.about._replace(parameters=drawing.about.parameters)
    for name, vertex in drawing.vertices.items():
        free = next(fresh) if name in sketch.key_of else name
        patch.vertices[key[name]] = vertex._replace(name=free, at=tidy((vertex.at or 0) + shift))
    return patch


def become(sketch: Sketch, drawing: Drawing) -> Patch:
    """Give the same vertices the arcs of another drawing."""
    arcs = {(sketch.key_of[u], sketch.key_of[v]): arc for (u, v), arc in drawing.arcs.items()}
    return Patch(arcs={**dict.fromkeys(sketch.arcs), **arcs})


def align(sketch: Sketch, keys: Iterable[int], axis: complex) -> Patch:
    """Onto one line along `axis`, which is 1 for a row and 1j for a column."""
    turned = {key: sketch.at(key) / axis for key in keys}
    middle = sum(at.imag for at in turned.values()) / len(turned)
    places = {key: tidy(complex(at.real, middle) * axis) for key, at in turned.items()}
    return move(sketch, places | apart(places, (), along=axis))


def distribute(sketch: Sketch, keys: Iterable[int], axis: complex) -> Patch:
    """Evenly along `axis`, between the outermost two."""
    turned = sorted(((sketch.at(key) / axis, key) for key in keys), key=lambda item: (item[0].real, item[1]))
    first, step = turned[0][0].real, (turned[-1][0].real - turned[0][0].real) / (len(turned) - 1)
    return move(sketch, {key: complex(first + i * step, at.imag) * axis for i, (at, key) in enumerate(turned)})
