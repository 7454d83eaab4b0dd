"""Finding the dense parts of a graph, where lower bounds come from."""

from collections.abc import Iterator
from heapq import heappop, heappush

from solver.core.graph import Graph
from solver.core.limits import Limits

_CLIQUE_SEEDS = 100  # a large clique has members of high degree, and trying every vertex would take too long


def hard_clique(graph: Graph, limits: Limits) -> list[int]:
    """Greedily, many vertices of which every two are joined by an arc of weight 1."""
    near: dict[int, set[int]] = {}
    for v, (row, room) in enumerate(zip(graph.into, graph.capacity)):
        for u in [u for u, weight in row if weight >= room]:
            near.setdefault(v, set()).add(u)
            near.setdefault(u, set()).add(v)
    best = [0] if len(graph) else []
    for seed in sorted(near, key=lambda v: -len(near[v]))[:_CLIQUE_SEEDS]:
        clique, rest = [seed], near[seed]
        while rest and len(clique) + len(rest) > len(best):
            limits.spend(len(rest) * (1 + len(rest) // 30))
            clique.append(max([(len(near[u] & rest), u) for u in rest])[1])
            rest = rest & near[clique[-1]]
        if len(clique) > len(best):
            best = clique
    return best


def grown_from(graph: Graph, seed: int) -> Iterator[int]:
    """The seed's component, in an order where each vertex has the heaviest arcs to and from those before it."""
    into, out, capacity = graph.into, graph.out, graph.capacity
    tie: dict[int, float] = {seed: 0.0}
    taken: set[int] = set()
    heap = [(0.0, seed)]
    while heap:
        v = heappop(heap)[1]
        if v in taken:
            continue
        taken.add(v)
        yield v
        room = capacity[v]
        for u, weight in into[v]:
            if u not in taken:
                tie[u] = pull = tie.get(u, 0.0) - weight / room
                heappush(heap, (pull, u))
        for u, weight in out[v]:
            if u not in taken:
                tie[u] = pull = tie.get(u, 0.0) - weight / capacity[u]
                heappush(heap, (pull, u))
