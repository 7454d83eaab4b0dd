"""A task's right answers, and a quick check of a classmate's, with the vertices counted in any order."""

import random
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice
from statistics import fmean
from typing import Any, NamedTuple

from solver.algorithms.precision import has_budget
from solver.core.graph import Graph
from solver.decomposition.own import check
from solver.drawings.drawing import Drawing
from solver.drawings.subtree import Subtree, least, renamed
from solver.homework.tables import right_rows

# Right answers beside the key's that stand for all: for the whole class, and at most for one task. Each is tried on
# every classmate's graph. The chosen graphs have few colorings; an order is slower to try, and there are too many.
_CLASS_COLORINGS, _MOST_COLORINGS = 1800, 32
_CLASS_ORDERS, _MOST_ORDERS = 600, 8
_MOST_STEPS = 2000  # of the search for other colorings, a few milliseconds
_TRIALS = 8  # random orders, enough to tell a graph from one with twice as many right ones
_COLORINGS_COUNTED = 64  # a graph with more is as bad a choice as any

Answer = tuple[Any, ...]


class View(NamedTuple):
    """A task to someone who knows its vertices only as the first, the second, and so on."""

    answers: list[Answer]
    accepts: Callable[[Answer], bool]
    held_out: Sequence[Answer] = ()  # further right ones; no task is chosen with them in mind, so they measure fairly


Viewer = Callable[[Sequence[int]], View]  # takes the vertices in the order in which they are counted


def viewer(solved: Drawing, optimum: int, students: int, rng: random.Random) -> Viewer:
    graph, exercise = solved.graph(), solved.about.exercise
    assert exercise
    if question := exercise.question:
        return _table_viewer(Subtree.of(graph, question), question.algorithm == "precision")
    if exercise.kind == "color":
        found = islice(_colorings(graph, optimum), min(_MOST_COLORINGS, _CLASS_COLORINGS // students))
        return _coloring_viewer(graph, [solved.colors(), *found])
    assert solved.decomposition
    checked = check(solved.decomposition, graph, graph.names)
    assert checked
    # Bags that fit a graph give an order that fits it, so the order stands for both.
    tree = checked.tree
    depth = {tree.root: 0}
    while len(depth) < len(tree.bags):
        depth |= {bag: depth[tree.parent[bag]] + 1 for bag in tree.hanging() if tree.parent[bag] in depth}
    top = [min(depth[i] for i, bag in enumerate(tree.bags) if v in bag) for v in range(len(graph))]
    near = _masks(graph, range(len(graph)))
    tries = min(_MOST_ORDERS, _CLASS_ORDERS // students)

    def right_orders() -> list[list[int]]:
        found = (_fewest_neighbors_first(near, rng) for _ in range(tries))
        return [order for order in found if _narrow(near, optimum, order)]

    orders, held_out = [sorted(range(len(graph)), key=lambda v: -top[v]), *right_orders()], right_orders()

    def view(counted: Sequence[int]) -> View:
        answers, further = ([tuple(map(counted.index, order)) for order in each] for each in (orders, held_out))
        return View(answers, partial(_narrow, _masks(graph, counted), optimum), further)

    return view


def looseness(graph: Graph, optimum: int, coloring: bool) -> float:
    """The more right answers a graph has, the more of its classmates' answers it accepts."""
    if coloring:
        return sum(1 for _ in islice(_colorings(graph, optimum), _COLORINGS_COUNTED))
    masks, rng = _masks(graph, range(len(graph))), random.Random(0)
    return fmean(_share_of_orders(masks, optimum, rng) for _ in range(_TRIALS))


def _share_of_orders(masks: list[int], width: int, rng: random.Random) -> float:
    """Knuth's estimate of the share that keeps the width: the product of the choices along one random order."""
    near, share = dict(enumerate(masks)), 1.0
    while len(near) > width + 1:
        if not (choices := [v for v in near if near[v].bit_count() <= width]):
            return 0
        share *= len(choices) / len(near)
        _eliminate(near, rng.choice(choices))
    return share


def _coloring_viewer(graph: Graph, colorings: list[list[int]]) -> Viewer:
    def view(counted: Sequence[int]) -> View:
        number = {v: i for i, v in enumerate(counted)}
        loads = [(number[v], graph.capacity[v], [(number[u], w) for u, w in graph.into[v]]) for v in counted]
        loads = [(v, room, arcs) for v, room, arcs in loads if sum(w for _, w in arcs) >= room]

        def accepts(color: Answer) -> bool:
            if len(color) != len(counted):
                return False
            for v, room, arcs in loads:
                own = color[v]
                for u, weight in arcs:
                    if color[u] == own:
                        room -= weight
                if room <= 0:
                    return False
            return True

        return View(list(dict.fromkeys(renamed([color[v] for v in counted]) for color in colorings)), accepts)

    return view


def _colorings(graph: Graph, colors: int) -> Iterator[list[int]]:
    """Valid ones, up to renaming, as far as a brief search finds them."""

    def fits(color: list[int], v: int) -> bool:
        load = sum(w for u, w in graph.into[v] if u < len(color) and color[u] == color[v])
        return load < graph.capacity[v]

    waiting = [[1]]
    for _ in range(_MOST_STEPS):
        if not waiting:
            return
        color = waiting.pop()
        v = len(color) - 1
        if fits(color, v) and all(fits(color, u) for u, _ in graph.out[v] if u < v and color[u] == color[v]):
            if len(color) == len(graph):
                yield color
            else:
                waiting += [[*color, c] for c in range(1, min(colors, max(color) + 1) + 1)]


def _masks(graph: Graph, counted: Sequence[int]) -> list[int]:
    bit = {v: 1 << i for i, v in enumerate(counted)}
    return [sum(bit[u] for u in graph.neighbors[v]) for v in counted]


def _narrow(masks: list[int], width: int, order: Sequence[int]) -> bool:
    if len(order) != len(masks):
        return False
    near, left = masks[:], (1 << len(masks)) - 1
    for v in order[: -width - 1]:  # the last ones share a bag
        left ^= 1 << v
        later = rest = near[v] & left
        if later.bit_count() > width:
            return False
        while rest:
            u = rest.bit_length() - 1
            rest ^= 1 << u
            near[u] |= later
    return True


def _fewest_neighbors_first(masks: list[int], rng: random.Random) -> list[int]:
    """As a student would go about it."""
    near, order = {v: masks[v] for v in rng.sample(range(len(masks)), len(masks))}, []
    while near:
        order.append(v := min(near, key=lambda u: near[u].bit_count()))
        _eliminate(near, v)
    return order


def _eliminate(near: dict[int, int], v: int) -> None:
    later = near.pop(v)
    for u in near:
        if later >> u & 1:
            near[u] = (near[u] | later) & ~(1 << u | 1 << v)


def _table_viewer(subtree: Subtree, with_spends: bool) -> Viewer:
    rows = right_rows(subtree, "precision" if with_spends else "indegree")
    counts = [has_budget(subtree.graph, v) for v in subtree.shared]
    # Floats, because they are compared often. Equal fractions give equal floats.
    exact = [[[float(a) for a in spend] for spend in row.spends] for row in rows]
    tracked = [[[a if kept else 0.0 for a, kept in zip(spend, counts)] for spend in each] for each in exact]
    rooms = [[float(1 - a) for a in subtree.spend(subtree.painted(row.colors), subtree.shared)] for row in rows]

    def view(counted: Sequence[int]) -> View:
        columns = [subtree.shared.index(v) for v in counted if v in subtree.shared]

        def turned(values: Sequence[Any]) -> tuple[Any, ...]:
            return tuple(values[i] for i in columns)

        # With spends, those say it all: a row none of whose spends can be afforded is as good as a no.
        keys = [(renamed(turned(row.colors)), with_spends or row.possible) for row in rows]
        order = sorted(range(len(rows)), key=keys.__getitem__)
        heads, room = tuple(keys[i] for i in order), [turned(rooms[i]) for i in order]
        forms = [tuple(tuple(least([*map(turned, form[i])])) for i in order) for form in (exact, tracked)]

        def accepts(table: Answer) -> bool:
            return table[0] == heads and all(
                tuple(spend for spend in claimed if all(a < b for a, b in zip(spend, free))) in right
                for claimed, free, *right in zip(table[1], room, *forms)
            )

        return View([(heads, form) for form in dict.fromkeys(forms)], accepts)

    return view
