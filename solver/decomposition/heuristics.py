"""Greedy bounds on treewidth (Bodlaender and Koster, "Treewidth computations" I and II).

Eliminating a vertex joins its neighbors into a clique. The widest neighborhood met on the way is the width.
"""

import random
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.core.race import Trial
from solver.decomposition.tree import Decomposition, Elimination, from_elimination

Neighbors = dict[int, set[int]]

# Past this degree no dynamic program can run, and going on would take cubic time.
_HOPELESS_DEGREE = 100
# No one rule suits every graph, so each attempt at an order draws one of each.
_NOISES = (0.5, 1.5, 3)  # in added edges: from only breaking ties to passing over a slightly better vertex
_DEGREE_BIASES = (0, 0, -1, 0.5)  # half the time none; otherwise for or against vertices with many neighbors
_ELIMINATIONS_BETWEEN_PAUSES = 16  # one alone is too little work to be worth a pause


def copied(near: Neighbors) -> Neighbors:
    return {v: set(others) for v, others in near.items()}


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
    near = copied(dict(enumerate(graph.neighbors)))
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


def least_fill_order(near: Neighbors, most: int, rng: random.Random, limits: Limits) -> Trial[list[int] | None]:
    """Eliminate by fewest added edges, with some noise. None once the width would pass `most`."""
    near, noise, by_degree = copied(near), rng.choice(_NOISES), rng.choice(_DEGREE_BIASES)
    rank: dict[int, float] = {}
    heap: list[tuple[float, int]] = []

    def rate(v: int) -> None:
        others = near[v]
        rank.pop(v, None)
        if len(others) <= most:
            limits.spend(2 + len(others) * (10 + len(others)) // 50)
            fill = (sum([len(others - near[u]) for u in others]) - len(others)) // 2
            rank[v] = fill and fill + noise * rng.random() + by_degree * min(fill, len(others))
            heappush(heap, (rank[v], v))

    for v in near:
        rate(v)
    order = []
    while len(near) > most + 1:
        if not heap:
            return None
        rated, v = heappop(heap)
        if rank.get(v) == rated:
            del rank[v]
            order.append(v)
            later = near[v]
            affected = later.union(*[near[a] & near[b] for a in later for b in later - near[a] if a < b]) - {v}
            limits.spend(5 + len(later) ** 2 // 4)
            eliminate(near, v)
            for u in affected:
                rate(u)
            if len(order) % _ELIMINATIONS_BETWEEN_PAUSES == 0:
                yield
    return [*order, *near]


def contraction_bound(near: Neighbors, limits: Limits) -> int:
    """A lower bound: the largest least degree of the minors met when contracting edges at a vertex of least degree."""
    near, bound = copied(near), 0
    heap = [(len(others), v) for v, others in near.items()]
    heapify(heap)
    while len(near) > bound + 1:
        degree, v = heappop(heap)
        if v not in near or degree != len(near[v]):
            continue
        bound, others = max(bound, degree), near.pop(v)
        limits.spend(4 + degree + degree * degree // 40)
        partner = min([(len(near[u] & others), u) for u in others], default=(0, v))[1]
        for u in others - {partner}:
            near[u].add(partner)
            near[partner].add(u)
        for u in others:
            near[u].remove(v)
            heappush(heap, (len(near[u]), u))
    return bound


class Reduction(NamedTuple):
    elimination: Elimination
    lower: int  # the lower bound that was given, or a better one


def reduce_safely(near: Neighbors, lower: int, limits: Limits) -> Reduction:
    """Eliminate, in place, what some optimal order starts with.

    A vertex is safe if its neighbors are a clique; or all but one are, and it has no more than `lower` of them.
    """
    elimination: Elimination = []
    queue = sorted(near, key=lambda v: len(near[v]))
    queued = set(queue)
    for v in queue:
        queued.remove(v)
        others = near[v]
        if len(others) > _HOPELESS_DEGREE:
            continue
        limits.spend(3 + len(others) * (10 + len(others)) // 50)
        strangers = [len(others - near[u]) - 1 for u in others]
        if not any(strangers) or (len(others) <= lower and 2 * max(strangers) == sum(strangers)):
            lower = max(lower, len(others))
            elimination.append((v, eliminate(near, v)))
            queue += others - queued
            queued |= others
    return Reduction(elimination, lower)
