"""A drawing in a form that is cheap to edit: vertices have keys that outlive renaming, deleting and undoing."""

from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass, field
from fractions import Fraction

from solver.core.errors import InputError
from solver.core.graph import Graph
from solver.decomposition.own import OwnTree
from solver.drawings.drawing import About, Arc, Drawing, Vertex

Pair = tuple[int, int]

MOST_VERTICES = 5_000
MOST_ARCS = 30_000


def check_window_size(vertices: int, arcs: int) -> None:
    if vertices > MOST_VERTICES or arcs > MOST_ARCS:
        raise InputError(
            f"{vertices:,} vertices and {arcs:,} arcs are past the window's limit of {MOST_VERTICES:,} vertices and "
            f"{MOST_ARCS:,} arcs. The command line takes larger graphs, in wimp solve and wimp generate"
        )


@dataclass
class Patch:
    """New values for some vertices and arcs; None removes one."""

    vertices: dict[int, Vertex | None] = field(default_factory=dict)
    arcs: dict[Pair, Arc | None] = field(default_factory=dict)
    about: About | None = None
    own_tree: OwnTree[int] | None = None  # a blank one removes it

    def __bool__(self) -> bool:
        return bool(self.vertices or self.arcs or self.about or self.own_tree)

    def then(self, later: "Patch") -> "Patch":
        return Patch(
            self.vertices | later.vertices,
            self.arcs | later.arcs,
            later.about or self.about,
            later.own_tree or self.own_tree,
        )


class Sketch:
    """Keys rise in the order of creation, which is the order of the saved file."""

    def __init__(self, drawing: Drawing | None = None) -> None:
        self.vertices: dict[int, Vertex] = {}
        self.arcs: dict[Pair, Arc] = {}
        self.incident: dict[int, set[Pair]] = {}
        self.key_of: dict[str, int] = {}
        self.about = About()
        self.own_tree: OwnTree[int] = OwnTree()  # it may name deleted vertices, which undoing brings back into it
        self.next_key = 0
        if drawing:
            key = {name: i for i, name in enumerate(drawing.vertices)}
            arcs: dict[Pair, Arc | None] = {(key[u], key[v]): arc for (u, v), arc in drawing.arcs.items()}
            own_tree = drawing.decomposition.renamed(key) if drawing.decomposition else None
            self.apply(Patch(dict(enumerate(drawing.vertices.values())), arcs, drawing.about, own_tree))

    def copy(self) -> "Sketch":
        twin = copy(self)
        twin.vertices, twin.arcs, twin.key_of = dict(self.vertices), dict(self.arcs), dict(self.key_of)
        twin.incident = {key: set(pairs) for key, pairs in self.incident.items()}
        return twin

    def apply(self, patch: Patch) -> Patch:
        """Returns the patch that undoes this one."""
        inverse = Patch(
            {key: self.vertices.get(key) for key in patch.vertices},
            {pair: self.arcs.get(pair) for pair in patch.arcs},
            patch.about and self.about,
            patch.own_tree and self.own_tree,
        )
        for old in filter(None, inverse.vertices.values()):
            del self.key_of[old.name]
        for key, vertex in patch.vertices.items():
            if vertex:
                self.vertices[key], self.key_of[vertex.name] = vertex, key
                self.incident.setdefault(key, set())
                self.next_key = max(self.next_key, key + 1)
        for pair, arc in patch.arcs.items():
            if arc:
                self.arcs[pair] = arc
                for end in pair:
                    self.incident[end].add(pair)
            elif self.arcs.pop(pair, None):
                for end in pair:
                    self.incident[end].remove(pair)
        for key, vertex in patch.vertices.items():
            if not vertex and key in self.vertices:
                del self.vertices[key], self.incident[key]
        self.about = patch.about or self.about
        self.own_tree = patch.own_tree or self.own_tree
        return inverse

    def at(self, key: int) -> complex:
        return self.vertices[key].at or 0j

    def name(self, key: int) -> str:
        return self.vertices[key].name

    def ordered(self) -> list[int]:
        return sorted(self.vertices)

    def line_of(self, pair: Pair) -> Pair:
        """The arc that stands for this one in the picture: an undirected edge is known by its rising pair."""
        return (min(pair), max(pair)) if self.arcs[pair].undirected else pair

    def arcs_of(self, line: Pair) -> list[Pair]:
        return [line, (line[1], line[0])] if self.arcs[line].undirected else [line]

    def drawing(self, keys: Iterable[int] | None = None) -> Drawing:
        """All of it, or the part on some vertices."""
        chosen = {key: self.vertices[key] for key in sorted(self.vertices if keys is None else keys)}
        arcs = {
            (chosen[u].name, chosen[v].name): self.arcs[u, v]
            for u, v in sorted(self.arcs)
            if u in chosen and v in chosen
        }
        drawing = Drawing({vertex.name: vertex for vertex in chosen.values()}, arcs, self.about)
        if keys is None and not self.own_tree.blank:
            drawing.decomposition = self.own_tree.renamed({key: vertex.name for key, vertex in chosen.items()})
        return drawing

    def graph(self) -> Graph:
        """Its vertex number i is `ordered()[i]`."""
        arcs: list[tuple[str, str, Fraction]] = [
            (self.name(u), self.name(v), self.arcs[u, v].weight) for u, v in sorted(self.arcs)
        ]
        return Graph.from_arcs(map(self.name, self.ordered()), arcs)
