"""A graph solved as a task, with what makes it easy or hard."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from solver.algorithms.task import Task
from solver.core.coloring import first_fit, heaviest_first
from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.core.race import finish
from solver.decomposition.own import as_own, eliminate
from solver.decomposition.treewidth import Treewidth
from solver.drawings.drawing import About, Drawing
from solver.drawings.exercise import Algorithm, Exercise, Kind
from solver.drawings.subtree import Subtree
from solver.homework.posing import effort_of
from solver.homework.tables import questions, right_rows
from solver.solving.auto import close_gap

_MOST_WORK = 1_000_000  # on one graph, about a second; what takes the solver longer is no homework


class Level(NamedTuple):
    """Tasks of one level are alike in difficulty."""

    optimum: int
    table: tuple[int, ...] = ()  # its colors, shared vertices, inner vertices and rows


class Instance(NamedTuple):
    solved: Drawing
    level: Level
    merit: int  # how many thoughtless methods fail on it; for a table, how much it teaches
    subtree: Subtree | None = None
    looseness: float = 0  # grows with the number of right answers


class TooHard(Exception):
    pass


def instances(drawing: Drawing, kind: Kind, algorithm: Algorithm, limits: Limits) -> list[Instance]:
    """One; but for tables, one for each bag that suits."""
    graph = drawing.graph()
    graph.scale(limits)
    with limits.quota(_MOST_WORK):
        if kind == "table":
            return list(_tables(drawing, graph, algorithm, limits))
        return [(_coloring if kind == "color" else _decomposition)(drawing, graph, limits)]
    raise TooHard


def _solved(graph: Graph, limits: Limits) -> Task:
    finish(close_gap(task := Task(graph, limits)))
    return task


def _narrowest(graph: Graph, limits: Limits) -> Treewidth:
    finish((search := Treewidth(graph, limits)).narrow())
    return search


def _coloring(drawing: Drawing, graph: Graph, limits: Limits) -> Instance:
    task = _solved(graph, limits)
    as_listed, by_weight = (
        max(first_fit(graph, order)) > task.upper for order in (range(len(graph)), heaviest_first(graph))
    )
    solved = replace(drawing.colored(dict(zip(graph.names, task.coloring))), about=About(exercise=Exercise("color")))
    return Instance(solved, Level(task.upper), as_listed + (as_listed and by_weight))


def _decomposition(drawing: Drawing, graph: Graph, limits: Limits) -> Instance:
    tree = _narrowest(graph, limits).tree.centered()
    forward, backward = (eliminate(graph, range(len(graph))[::step]).width > tree.width for step in (1, -1))
    solved = replace(drawing, about=About(exercise=Exercise("decompose")), decomposition=as_own(tree, graph.names))
    return Instance(solved, Level(tree.width), forward + (forward and backward))


def _tables(drawing: Drawing, graph: Graph, algorithm: Algorithm, limits: Limits) -> Iterator[Instance]:
    found = list(questions(graph, _narrowest(graph, limits).tree.centered(), algorithm))
    chi = _solved(graph, limits).upper if found else 0
    for posed in found:
        question, subtree = posed
        exercise = Exercise("table", question=question, rows=right_rows(subtree, algorithm))
        shape = subtree.colors, len(subtree.shared), len(subtree.inner), len(subtree.rows)
        inner, rows, *_ = effort_of(posed)
        merit = (inner > 1) + (rows > 2)
        yield Instance(replace(drawing, about=About(exercise=exercise)), Level(chi, shape), merit, subtree)
