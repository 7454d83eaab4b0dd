"""Rough guesses at the seconds that a sweep takes on one core, for cutting it up and for telling what is hopeless."""

import math
from functools import lru_cache

import numpy as np

from solver.sweeps import classes
from solver.sweeps.counting import Caps, kinds_of
from solver.sweeps.question import Question
from solver.sweeps.table import GraphTable, caps_for
from solver.sweeps.values import counts_for, is_of_the_graph

_INSTANCE = 1.5e-6  # as measured on 9 vertices
_ONCE_A_GRAPH = {"girth": 5e-7, "chromatic": 1e-6, "planar": 3e-6, "treewidth": 2e-6}  # likewise
_MATCHINGS = 1.8  # for each vertex: the growth of the number of ways to choose heavy lines, one at a vertex
_SAMPLE = 2000  # graphs; they take milliseconds, and show a condition that one in a thousand passes
_MOST_LINES, _MOST_CHOICES = 120, 100  # more are as hopeless, and would overflow a float


def seconds_for(name: str, n: int, question: Question) -> float:
    """For the graphs of a class that have n vertices."""
    if classes.is_empty(name, n):
        return 0
    kind = classes.CLASSES[name]
    each = _INSTANCE + sum(_ONCE_A_GRAPH.get(count, 0) for count in counts_for(question.names))
    if len(question.weights) > 1:
        weightings = _weightings(n, kind.usual_lines(n), question, caps_for(question, ("n", n)))
        each += weightings * _INSTANCE * _share_left(name, min(n, kind.shipped), question)
    return kind.count(n) * each


def seconds_for_each(table: GraphTable, question: Question) -> list[float]:
    n, lines = table.column("n"), table.column("lines")
    kinds = kinds_of([n, lines, *table.caps.T], len(n))
    each = [_weightings(int(n[at]), int(lines[at]), question, Caps(*table.caps[at].tolist())) for at in kinds.samples]
    return list(np.array(each)[kinds.of_rows] * _INSTANCE)


def _weightings(n: int, lines: float, question: Question, caps: Caps) -> float:
    if caps.most_heavy < 0:
        return 0
    choices, lines = float(min(len(question.weights), _MOST_CHOICES)), min(lines, _MOST_LINES)
    weightings: float = choices**lines
    if question.weights[-1] == 1 and n * caps.most_heavy < 2 * lines:
        weightings = min(weightings, (choices - 1) ** lines * _MATCHINGS ** (n * caps.most_heavy))
    if caps.most_total < lines * question.weights[-1] * question.unit / 2:
        weightings = math.sqrt(weightings)
    return weightings


@lru_cache(64)
def _share_left(name: str, n: int, question: Question) -> float:
    """Of the weightings, by a condition on the graph alone, in a sample of the catalogue."""
    if not any(map(is_of_the_graph, question.where.names - {"n"})):
        return 1
    text = b"".join(classes.part_of(name, n, 0, 1)).splitlines(keepends=True)
    table = GraphTable(b"".join(text[:: math.ceil(len(text) / _SAMPLE)]), question, lambda: None)
    usual = _weightings(n, classes.CLASSES[name].usual_lines(n), question, caps_for(question)) * _INSTANCE
    return min(1, float(np.mean(seconds_for_each(table, question))) / usual) if usual else 0
