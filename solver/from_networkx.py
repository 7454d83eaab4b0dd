"""Reading a graph as networkx means it: parallel arcs add up, and `weight` is a key, a function or None."""

from collections.abc import Callable, Collection, Hashable, Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from solver.core.errors import InputError, quoted
from solver.core.formulas import Formula, has_parameter, parse_formula
from solver.core.graph import Graph
from solver.core.sums import exact_sum
from solver.core.weights import as_number, as_weight

if TYPE_CHECKING:
    import networkx

NetworkxGraph: TypeAlias = "networkx.Graph[Any]"
Weight: TypeAlias = Callable[[Any, Any, Any], object] | Hashable | None

_ONE = Fraction(1)
_AGREEMENT = Fraction(1, 10**15)  # between a float and the exact weight beside it


class WeighedArc(NamedTuple):
    source: Hashable
    target: Hashable
    weight: Fraction


class Parameters:
    """Gives a weight such as "1 - t" its value, and remembers the formulas that it has met."""

    def __init__(
        self, graph: NetworkxGraph, given: Mapping[str, object] | None = None, default: Fraction | None = None
    ) -> None:
        own = getattr(graph, "graph", {}).get("parameters")
        self.given = {**(own if isinstance(own, Mapping) else {}), **(given or {})}
        self.values: dict[str, Fraction] = {}  # of those that the formulas name
        self.formulas: dict[str, Formula] = {}  # by their text
        self._default = default

    def evaluated(self, weight: object) -> object:
        if not isinstance(weight, str) or not has_parameter(weight):
            return weight
        if weight not in self.formulas:
            self.formulas[weight] = parse_formula(weight)
            self.values |= {name: self._value(name) for name in self.formulas[weight].names}
        return self.formulas[weight].at(self.values)

    def _value(self, name: str) -> Fraction:
        if name not in self.given and self._default is None:
            raise InputError(f"{quoted(name)} is not a number, and has no value in graph.graph['parameters']")
        try:
            return as_weight(self.given.get(name, self._default))
        except InputError as error:
            raise InputError(f"the parameter {quoted(name)}: {error}") from None


def for_coloring(graph: NetworkxGraph, weight: Weight) -> Graph:
    return capped(graph, arcs_of(graph, weight))


def capped(graph: NetworkxGraph, arcs: list[WeighedArc]) -> Graph:
    """Parallel arcs that sum above 1 count as 1, which allows the same colorings and is what the algorithms expect."""
    return Graph.from_arcs(graph, [(u, v, min(w, _ONE)) for u, v, w in arcs] if graph.is_multigraph() else arcs)


def for_loads(graph: NetworkxGraph, weight: Weight) -> Graph:
    """Parallel arcs keep their whole sum, so that the loads are the true ones."""
    return Graph.from_arcs(graph, arcs_of(graph, weight))


def arcs_of(graph: NetworkxGraph, weight: Weight, parameters: Parameters | None = None) -> list[WeighedArc]:
    if not hasattr(graph, "is_directed"):
        raise InputError(f"expected a networkx graph, not {type(graph).__name__}")
    if not callable(weight) and not isinstance(weight, Hashable):
        raise InputError(f"weight must be an attribute's name, a function or None, not {quoted(weight)}")
    directed, parallel = graph.is_directed(), graph.is_multigraph()
    parameters = parameters or Parameters(graph)
    arcs = []
    for u, v, data in _joined_pairs(graph):
        value = _weigh(u, v, data, weight, parallel, parameters)
        if value is not None:
            arcs.append(WeighedArc(u, v, value))
        if not directed:
            # As in networkx's shortest paths, a function is asked about each direction.
            back = _weigh(v, u, data, weight, parallel, parameters) if callable(weight) else value
            if back is not None:
                arcs.append(WeighedArc(v, u, back))
    return arcs


def _joined_pairs(graph: NetworkxGraph) -> Iterator[tuple[Hashable, Hashable, Any]]:
    """Each pair once, with `graph[u][v]`: its attributes, or in a multigraph those of each edge by its key."""
    if graph.is_multigraph():
        return ((u, v, graph[u][v]) for u, v in dict.fromkeys(graph.edges()))
    return iter(graph.edges(data=True))


def _weigh(
    u: Hashable, v: Hashable, data: Any, weight: Weight, parallel: bool, parameters: Parameters
) -> Fraction | None:
    """The weight of all that runs from u to v, or None if a function hides it."""
    try:
        if callable(weight):
            given = parameters.evaluated(_ask(weight, u, v, data, parallel))
            if given is None:
                return None
            value = _sum_of(len(data), given) if parallel and len(data) > 1 else as_weight(given)
        elif parallel:
            value = _sum_of_attributes(data.values(), weight, parameters)
        else:
            value = _attribute(data, weight, parameters)
        if u == v:
            raise InputError("it is a loop, and a vertex does not load itself; remove the loops")
    except InputError as error:
        raise InputError(f"the arc from {quoted(u)} to {quoted(v)}: {error}") from error.__cause__
    return value


def _sum_of_attributes(edges: Collection[Any], key: Hashable, parameters: Parameters) -> Fraction:
    if len(edges) == 1:
        return _attribute(next(iter(edges)), key, parameters)
    return exact_sum(_attribute(edge, key, parameters).as_integer_ratio() for edge in edges)


def _attribute(data: Any, key: Hashable, parameters: Parameters) -> Fraction:
    """Wimp's exact weight counts only while the plain one beside it, which other tools edit, still agrees."""
    if key is None or key not in data:
        return _ONE
    value = as_weight(parameters.evaluated(data[key]))
    if key == "weight" and "exact_weight" in data:
        with suppress(InputError):
            if abs((exact := as_weight(data["exact_weight"])) - value) < _AGREEMENT:
                return exact
    return value


def _ask(weight: Callable[[Any, Any, Any], object], u: Hashable, v: Hashable, data: Any, parallel: bool) -> object:
    try:
        return weight(u, v, data)
    except KeyError as error:
        hint = "; in a multigraph it is given all the parallel edges, by their keys" if parallel else ""
        raise InputError(f"the weight function found no key {error}{hint}") from error


def _sum_of(edges: int, given: object) -> Fraction:
    total = as_number(given)
    if not 0 <= total <= edges:
        raise InputError(f"{quoted(given)} is not from 0 to {edges}, as the sum of {edges} parallel weights must be")
    return total
