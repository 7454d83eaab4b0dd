"""Why there is no narrower decomposition, in a form that a person can check.

A graph of treewidth below w has a vertex with fewer than w neighbors, and so has each of its minors.
"""

import random
from typing import Any

import networkx as nx

from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.decomposition.heuristics import copied

Minor = list[list[int]]  # disjoint connected groups of vertices, each of which is merged into one

_ATTEMPTS = 20  # most graphs of a task's size yield to the first


def _undirected(graph: Graph) -> Any:
    return nx.from_dict_of_lists(dict(enumerate(map(sorted, graph.neighbors))))


def clique(graph: Graph, size: int, limits: Limits) -> list[int] | None:
    for found in nx.find_cliques(_undirected(graph)):
        limits.spend(len(graph))
        if len(found) >= size:
            return sorted(found)[:size]
    return None


def short_cycle(graph: Graph) -> list[int] | None:
    """Its vertices in order."""
    cycle: list[int] | None = min(nx.cycle_basis(_undirected(graph)), key=len, default=None)
    return cycle


def dense_minor(graph: Graph, degree: int, limits: Limits) -> Minor | None:
    """The smallest that some random contractions meet in which every group has this many neighbors or more."""
    rng, best = random.Random(0), None
    for _ in range(_ATTEMPTS):
        near = copied(dict(enumerate(graph.neighbors)))
        groups = {v: [v] for v in near}
        while len(near) > degree:
            limits.spend(10 + len(near))
            v = min(near, key=lambda v: len(near[v]) + rng.random())
            if len(near[v]) >= degree and (best is None or len(near) < len(best)):
                best = sorted(map(sorted, groups.values()))
            others, members = near.pop(v), groups.pop(v)
            if others:
                partner = min(sorted(others), key=lambda u: len(near[u] & others) + rng.random())
                groups[partner] += members
                near[partner] |= others - {partner}
                for u in others:
                    near[u] = (near[u] | {partner}) - {u, v}
        if best and len(best) == degree + 1:
            break
    return best
