"""Setting aside the vertices that can always be colored last."""

from solver.core.graph import Graph
from solver.core.limits import Limits

_MOST_ARCS_LOOKED_AT_AGAIN = 200  # a hub would be looked at once for each of its neighbors


def peel(graph: Graph, colors: int, limits: Limits) -> list[int]:
    """Vertices that first fit can color, in this order and within `colors`, after any valid coloring of the rest.

    A color is closed to v only by an out-neighbor that can be overloaded at all, by an arc of weight 1 into v, or by
    lighter arcs into v that add up to 1. If these cannot close all colors, v goes, which may free its neighbors.
    """
    into, out, capacity = graph.into, graph.out, graph.capacity
    total = list(graph.total_into)
    gone = [False] * len(graph)
    queued = [True] * len(graph)
    queue = list(range(len(graph)))
    peeled = []
    for v in queue:
        queued[v] = False
        closers = []
        for x, _ in out[v]:
            if total[x] >= capacity[x] and not gone[x]:
                closers.append(x)
                if len(closers) == colors:
                    break
        else:
            room = capacity[v]
            limits.spend(2 + len(into[v]) // 4)
            if len(closers) + sum([w for u, w in into[v] if not gone[u] and u not in closers]) // room >= colors:
                continue
            gone[v] = True
            peeled.append(v)
            freed = [u for u, _ in into[v]]
            for x, weight in out[v]:
                total[x] -= weight
                freed.append(x)
                if total[x] < capacity[x] <= total[x] + weight:
                    freed += [u for u, _ in into[x]]
            for u in freed:
                if not gone[u] and not queued[u] and len(into[u]) + len(out[u]) <= _MOST_ARCS_LOOKED_AT_AGAIN:
                    queued[u] = True
                    queue.append(u)
    limits.spend(len(graph))
    return peeled[::-1]
