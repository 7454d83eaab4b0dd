"""The largest graph that is read or generated."""

from solver.core.errors import Place, fault

MAX_VERTICES = 100_000
MAX_ARCS = 1_000_000


def check_size(vertices: int, arcs: int, place: Place) -> None:
    if vertices > MAX_VERTICES:
        raise fault(place, f"the graph is past the limit of {MAX_VERTICES:,} vertices")
    if arcs > MAX_ARCS:
        raise fault(place, f"the graph is past the limit of {MAX_ARCS:,} arcs")
