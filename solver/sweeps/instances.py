"""A graph with a weight on each line, and what an expression may ask about it."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from solver.algorithms.task import Task
from solver.core.bounds import Bound, all_bounds
from solver.core.graph import Graph
from solver.core.limits import LimitReached, Limits
from solver.decomposition.treewidth import narrowest
from solver.drawings.drawing import Arc, Drawing, Vertex
from solver.formats.listings import graph6
from solver.formats.options import ReadOptions
from solver.solving.result import run_task
from solver.sweeps.expressions import Value

COUNTED = "chi", "n", "arcs", "W", "max_degree", "max_indegree", "heavy_degree", "treewidth", "girth", "planar"


def _name_of(bound: Bound) -> str:
    return "bound_" + "".join(c if c.isalnum() else "_" for c in bound.name.lower())


BOUNDS = tuple(map(_name_of, all_bounds(Graph([], [], []), 0, 0, True)))
NAMES = *COUNTED, *BOUNDS


class Instance(NamedTuple):
    code: str  # the graph, in graph6, sparse6 or digraph6
    weights: tuple[Fraction, ...]  # of its lines, in the order of that code

    def drawing(self) -> Drawing:
        order, lines = lines_of(self.code)
        drawing = Drawing({str(v + 1): Vertex(str(v + 1)) for v in range(order)})
        for (u, v), weight in zip(lines, self.weights, strict=True):
            arc = Arc(weight, undirected=not self.code.startswith("&"), as_fraction=True)
            drawing.arcs[str(u + 1), str(v + 1)] = arc
            if arc.undirected:
                drawing.arcs[str(v + 1), str(u + 1)] = arc
        return drawing


def lines_of(code: str) -> tuple[int, list[tuple[int, int]]]:
    """The number of vertices, and the edges or arcs without loops, as the kernel orders them."""
    draft = graph6.read(code, ReadOptions())
    pairs = {(int(arc.source) - 1, int(arc.target) - 1) for arc in draft.arcs if arc.source != arc.target}
    return len(draft.vertices), sorted(pairs if code.startswith("&") else {(max(p), min(p)) for p in pairs})


class Facts:
    """The ordinary solver works each out when it is first asked for. Raises LimitReached if that takes too long."""

    def __init__(self, instance: Instance, seconds: float | None, check: Callable[[], None] | None = None) -> None:
        self._instance, self._seconds, self._check = instance, seconds, check
        self._known: dict[str, Value] = {}

    def __call__(self, name: str) -> Value:
        if name not in self._known:
            self._known[name] = self._bound(name) if name in BOUNDS else self._worked_out(name)
        return self._known[name]

    @cached_property
    def graph(self) -> Graph:
        return self._instance.drawing().graph()

    @cached_property
    def coloring(self) -> dict[str, int]:
        result = run_task(Task(self.graph, self._limits()), "auto")
        if result.stopped == "interrupt":
            raise KeyboardInterrupt
        if result.status != "optimal":
            raise LimitReached("time")
        return dict(result.coloring or {})

    def _limits(self) -> Limits:
        return Limits(self._seconds, poll=self._check)

    def _bound(self, name: str) -> Value:
        """One that does not apply is infinite. The width and χ are sought only for the bounds that need them."""
        width, chromatic = int(self("treewidth")) if name == "bound_treewidth" else 0, 0
        if name == "bound_chromatic":
            plain = Instance(self._instance.code, (Fraction(1),) * len(self._instance.weights))
            chromatic = int(Facts(plain, self._seconds, self._check)("chi"))
        value = next(each.value for each in all_bounds(self.graph, width, chromatic, True) if _name_of(each) == name)
        return math.inf if value is None else value

    def _worked_out(self, name: str) -> Value:
        graph = self.graph
        if name == "chi":
            return len(set(self.coloring.values()))
        if name == "treewidth":
            search = narrowest(graph, self._limits())
            if search.stopped == "interrupt":
                raise KeyboardInterrupt
            if not search.optimal:
                raise LimitReached("time")
            return max(0, search.tree.width)
        if name in ("girth", "planar"):
            import networkx as nx

            plain = nx.from_dict_of_lists(dict(enumerate(graph.neighbors)))
            return nx.girth(plain) if name == "girth" else nx.is_planar(plain)
        heavy: list[set[int]] = [set() for _ in graph.names]
        for u, v, weight in graph.arcs():
            if weight == 1:
                heavy[u].add(v)
                heavy[v].add(u)
        counts: dict[str, Value] = {
            "n": len(graph),
            "arcs": graph.size,
            "W": sum((weight for _, _, weight in graph.arcs()), Fraction(0)),
            "max_degree": max(map(len, graph.neighbors), default=0),
            "max_indegree": graph.max_indegree,
            "heavy_degree": max(map(len, heavy), default=0),
        }
        return counts[name]
