"""A graph as people draw and save it: names, places, colors and weights, with whatever else its file held."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, NamedTuple

from solver.core.formulas import Factors, Formula, Values
from solver.core.graph import Graph
from solver.core.weights import format_weight
from solver.decomposition.own import OwnTree
from solver.drawings.exercise import Exercise

MAX_COLOR = 1_000_000
MAX_COORDINATE = 1e7


class Vertex(NamedTuple):
    name: str
    at: complex | None = None  # x + yj, with y downward
    color: int = 0
    extra: Mapping[str, Any] | None = None  # keys of the file that Wimp does not know


class Arc(NamedTuple):
    weight: Fraction
    bend: float | None = None  # how far the middle lies left of the straight line, as a share of its length
    undirected: bool = False  # one of two opposite arcs of equal weight that are drawn as one line
    extra: Mapping[str, Any] | None = None
    formula: Formula | None = None  # of which the weight is the present value
    as_fraction: bool = False  # it was written like 1/2, and is shown so and not as 0.5

    @property
    def written(self) -> str:
        """The weight's exact text."""
        return str(self.weight) if self.as_fraction else format_weight(self.weight)

    @property
    def terms(self) -> tuple[Fraction, Factors]:
        """The same for weights that differ only in how they are written, as 1/2 and 0.5, or t/2 and 0.5t."""
        return (self.formula.constant, self.formula.factors) if self.formula else (self.weight, ())


class About(NamedTuple):
    title: str = ""
    note: str = ""
    practice: bool = False
    extra: Mapping[str, Any] | None = None
    exercise: Exercise | None = None  # a task, in which the graph is locked
    parameters: Values | None = None  # the present value of each that a formula names


@dataclass
class Drawing:
    vertices: dict[str, Vertex] = field(default_factory=dict)
    arcs: dict[tuple[str, str], Arc] = field(default_factory=dict)
    about: About = field(default_factory=About)
    decomposition: OwnTree[str] | None = None  # the user's own, which may be unfinished or wrong

    def graph(self) -> Graph:
        return Graph.from_arcs(self.vertices, ((u, v, arc.weight) for (u, v), arc in self.arcs.items()))

    def colors(self) -> list[int]:
        return [vertex.color for vertex in self.vertices.values()]

    def colored(self, coloring: Mapping[str, int]) -> "Drawing":
        vertices = {name: vertex._replace(color=coloring.get(name, 0)) for name, vertex in self.vertices.items()}
        return replace(self, vertices=vertices)

    def placed(self, places: Mapping[str, complex]) -> "Drawing":
        vertices = {name: vertex._replace(at=places.get(name, vertex.at)) for name, vertex in self.vertices.items()}
        return replace(self, vertices=vertices)

    def with_parameters(self, values: Values) -> "Drawing":
        """The others keep their values."""
        values = {**(self.about.parameters or {}), **values}
        arcs = {ends: arc._replace(weight=arc.formula.at(values)) for ends, arc in self.arcs.items() if arc.formula}
        return replace(self, arcs=self.arcs | arcs, about=self.about._replace(parameters=values or None))

    def lines(self) -> Iterator[tuple[str, str, Arc]]:
        """Each arc, and each undirected edge once."""
        position = {name: i for i, name in enumerate(self.vertices)}
        return ((u, v, arc) for (u, v), arc in self.arcs.items() if not arc.undirected or position[u] < position[v])

    def join(self, u: str, v: str, weight: Fraction) -> None:
        """Add an undirected edge."""
        self.arcs[u, v] = self.arcs[v, u] = Arc(weight, undirected=True)
