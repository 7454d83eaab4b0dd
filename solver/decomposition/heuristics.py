"""Decompositions from greedy elimination orders (Bodlaender and Koster, "Treewidth computations I").

Eliminating a vertex joins its neighbors into a clique. The widest neighborhood met on the way is the width.
"""

from heapq import heapify, heappop, heappush

from solver.decomposition.tree import Decomposition, Elimination, from_elimination
from solver.graph import Graph
from solver.limits import Limits

Neighbors = dict[int, set[int]]

# Past this degree no dynamic program can run, and going on would take cubic time.
_HOPELESS_DEGREE = 100


def eliminate(near: Neighbors, v: int) -> set[int]:
    """Remove `v`, join its neighbors and return them."""
    later = near.pop(v)
    for u in later:
        others = near[u]
        others |= later
        others.discard(u)
        others.discard(v)
    return later


def quick_decomposition(graph: Graph, limits: Limits | None = None) -> Decomposition:
    """Eliminate by least degree, in near-linear time. What is left of a very dense graph goes into one bag."""
    near = {v: set(others) for v, others in enumerate(graph.neighbors)}
    heap = [(len(others), v) for v, others in near.items()]
    heapify(heap)
    elimination: Elimination = []
    while heap:
        degree, v = heappop(heap)
        if v not in near or degree != len(near[v]):
            continue
        if degree > _HOPELESS_DEGREE:
            break
        later = eliminate(near, v)
        elimination.append((v, later))
        for u in later:
            heappush(heap, (len(near[u]), u))
        if limits:
            limits.spend(3 + degree + degree * degree // 40)
    return from_elimination(elimination, near)
