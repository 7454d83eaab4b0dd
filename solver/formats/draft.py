"""What a reader finds in a file, before any rule is applied to it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from solver.core.errors import InputError, Place, fault, quoted
from solver.core.weights import parse_whole
from solver.drawings.drawing import MAX_COORDINATE, About, Vertex
from solver.drawings.size import MAX_ARCS, check_size

MAX_NESTING = 100


class DraftArc(NamedTuple):
    source: str
    target: str
    weight: str | None  # as written; None if the file gives none
    place: Place
    undirected: bool = False  # the line stands for the opposite arc too
    label: str | None = None
    bend: float | None = None
    drawn_undirected: bool = False  # the opposite arc has a line of its own
    extra: Mapping[str, Any] | None = None


@dataclass
class Draft:
    vertices: dict[str, Vertex] = field(default_factory=dict)
    arcs: list[DraftArc] = field(default_factory=list)
    about: About = field(default_factory=About)
    notes: list[str] = field(default_factory=list)
    exact: bool = False  # long decimals mean what they say, and are no float's rounding
    one_triangle: bool = False  # of a matrix is filled
    lone: list[str] = field(default_factory=list)  # names that stood alone in a row
    undeclared: set[str] = field(default_factory=set)  # names that were only mentioned
    doubts: list[InputError] = field(default_factory=list)  # questions that were answered for the user
    choices: set[str] = field(default_factory=set)
    sheets: list[str] = field(default_factory=list)
    graphs: int = 1  # in the file

    def after(self, said: "Draft") -> "Draft":
        """With the notes and doubts that came up before this draft was begun."""
        self.notes[:0], self.doubts[:0] = said.notes, said.doubts
        return self

    def skip_title(self, text: str, line: int) -> None:
        if not self.about.title:
            self.about = self.about._replace(title=text[:200])
        self.notes.append(f"Line {line}, {quoted(text)}, was taken as a title.")

    def declare(self, vertex: Vertex, place: Place) -> None:
        if vertex.name in self.vertices:
            raise fault(place, f"there are two vertices named {quoted(vertex.name)}")
        if not vertex.name.strip():
            raise fault(place, "a vertex has no name")
        check_size(len(self.vertices) + 1, 0, place)
        self.vertices[vertex.name] = vertex

    def mention(self, name: str, place: Place) -> None:
        """Declare a vertex unless it is known."""
        if name not in self.vertices:
            self.declare(Vertex(name), place)
            self.undeclared.add(name)

    def add(self, arc: DraftArc) -> None:
        for name in arc.source, arc.target:
            if name not in self.vertices:
                raise fault(arc.place, f"there is no vertex {quoted(name)}")
        if len(self.arcs) >= MAX_ARCS:
            check_size(0, len(self.arcs) + 1, arc.place)
        self.arcs.append(arc)


def foresee_size(text: str, *arc_signs: str) -> None:
    """Refuse too many arcs before parsing, by counting what each of them starts with."""
    check_size(0, sum(map(text.count, arc_signs)), "the file")


def whole(text: str, place: Place, least: int = 0, most: int = 10**24) -> int:
    try:
        return parse_whole(text, least, most)
    except InputError as error:
        raise fault(place, error) from None


def coordinate(value: object, place: Place) -> float:
    try:
        number = float(str(value))
    except ValueError:
        number = math.nan
    if not abs(number) <= MAX_COORDINATE:
        raise fault(place, f"{quoted(value)} is not a number within the limit of ±{MAX_COORDINATE:,.0f}")
    return number
