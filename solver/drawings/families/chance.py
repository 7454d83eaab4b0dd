"""Families whose edges are chosen at random."""

import itertools
import random
from collections.abc import Sequence
from fractions import Fraction

from solver.core.errors import InputError
from solver.drawings.drawing import Arc, Drawing
from solver.drawings.families.parts import drawn, numbered, undirected
from solver.drawings.layouts import SPACING, ring
from solver.drawings.size import check_size

_INTERVAL_STEP = 0.55  # of the spacing: two vertices in one lane stay apart, and a dozen fit a small window
_LEVEL_STEP = 0.95  # likewise, between the levels of a tree
_ROW_STEP = 0.7  # and between its leaves, which no edge joins
_MOST_ON_OVAL, _OVAL = 12, 1.55 * SPACING  # a force layout draws a few dense vertices into a knot


def _lane_height(lane: int) -> int:
    """Below and above the first lane in turn, which keeps the edges short."""
    return (lane + 1) // 2 * (1 if lane % 2 else -1)


def _along_tree(parents: Sequence[int]) -> list[complex]:
    """A tree from left to right, in which vertex i + 1 hangs from the earlier vertex `parents[i]`.

    Edges also lead to further ancestors, so a vertex with one child steps out of the line that they would follow.
    """
    n = len(parents) + 1
    leaves, children = [0] * n, [0] * n
    for v in reversed(range(1, n)):
        leaves[v] = leaves[v] or 1
        leaves[parents[v - 1]] += leaves[v]
        children[parents[v - 1]] += 1
    depth, top, used = [0] * n, [0] * n, [0] * n
    for v, parent in enumerate(parents, 1):
        depth[v], top[v] = depth[parent] + 1, top[parent] + used[parent]
        used[parent] += leaves[v]
    aside = [
        (-1) ** depth[v] * (0.3 if leaves[v] == 1 else 0.4 * leaves[v]) if children[v] == 1 else 0.0 for v in range(n)
    ]
    return [
        SPACING * complex(_LEVEL_STEP * depth[v], _ROW_STEP * (top[v] + leaves[v] / 2 + aside[v])) for v in range(n)
    ]


def interval(rng: random.Random, n: int, degree: int, weight: Fraction | None) -> Drawing:
    """Intervals open one after another. Before each, some close: at random, and all that have met enough others.

    They lie from left to right as they open. In a large graph, each takes the first lane that no open interval holds.
    """
    lanes: list[int] = []
    open_now: dict[int, int] = {}  # with the number of intervals that each has met
    edges: list[tuple[int, int]] = []
    for v in range(n):
        staying = [u for u, met in open_now.items() if met < degree and (u == v - 1 or rng.random() < 0.75)]
        staying = staying[-max(1, degree - 1) :]
        open_now = {u: open_now[u] + 1 for u in staying} | {v: len(staying)}
        edges += [(u, v) for u in staying]
        check_size(0, 2 * len(edges), "these parameters")
        lanes.append(min(set(range(len(staying) + 1)) - {lanes[u] for u in staying}))
    places = [SPACING * complex(_INTERVAL_STEP * v, _lane_height(lane)) for v, lane in enumerate(lanes)]
    return undirected(rng, places, edges, weight)


def partial_k_tree(rng: random.Random, n: int, k: int, keep: float, weight: Fraction | None) -> Drawing:
    check_size(n, 2 * n * min(k, n), "these parameters")
    bags = [list(range(min(n, k + 1)))]
    edges = list(itertools.combinations(bags[0], 2))
    for v in range(k + 1, n):
        clique = rng.sample(rng.choice(bags), k)
        edges += [(u, v) for u in clique]
        bags.append([*clique, v])
    parents = [*range(len(bags[0]) - 1), *(max(bag[:-1]) for bag in bags[1:])]
    kept = [edge for edge in edges if rng.random() < keep]
    return undirected(rng, _along_tree(parents), kept, weight)


def random_digraph(rng: random.Random, n: int, arcs: int, weight: Fraction | None) -> Drawing:
    if arcs > n * (n - 1):
        raise InputError(f"arcs: {n} vertices have room for {n * (n - 1):,} arcs at most")
    drawing = numbered([complex(1.5 * at.real, at.imag) for at in ring(n, _OVAL)] if n <= _MOST_ON_OVAL else [None] * n)
    for pair in sorted(rng.sample(range(n * (n - 1)), arcs)):
        u, v = divmod(pair, n - 1)
        drawing.arcs[str(u + 1), str(v + 1 + (v >= u))] = Arc(drawn(rng, weight))
    return drawing


def cubic(rng: random.Random, n: int, weight: Fraction | None) -> Drawing:
    """Three stubs on each vertex are paired at random, until no pairing is a loop or a repeat."""
    if n % 2:
        raise InputError(f"n: a cubic graph has an even number of vertices, not {n}")
    stubs = list(range(n)) * 3
    while True:
        rng.shuffle(stubs)
        edges = {(min(pair), max(pair)) for pair in zip(stubs[::2], stubs[1::2]) if pair[0] != pair[1]}
        if len(edges) == 3 * n // 2:
            return undirected(rng, [None] * n, sorted(edges), weight)
