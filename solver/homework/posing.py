"""A task on a drawing: what it says, and the drawing without its answer."""

from dataclasses import replace

from solver.core.errors import InputError, quoted
from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.core.words import listed
from solver.decomposition.treewidth import narrowed
from solver.drawings.drawing import Drawing
from solver.drawings.exercise import ALGORITHMS, Algorithm, Exercise, Question
from solver.drawings.subtree import Subtree
from solver.homework.tables import Posed, questions

MOST_VERTICES = 60  # of a task; more are no work for a person


def check_size(drawing: Drawing) -> None:
    if len(drawing.vertices) > MOST_VERTICES:
        raise InputError(f"a task has at most {MOST_VERTICES} vertices, and this graph has {len(drawing.vertices):,}")
    if not drawing.arcs:
        raise InputError("a graph without arcs makes no task")


def statement(graph: Graph, exercise: Exercise) -> str:
    """It holds on paper too."""
    if exercise.kind == "color":
        return (
            "Color the graph with as few colors as you can. At every vertex, the arcs that come from its own color "
            "must sum to less than 1."
        )
    if exercise.question is None:
        return (
            "Build a tree decomposition of the least width. Every vertex is in a bag, the ends of every arc share a "
            "bag, and the bags that hold any one vertex are connected."
        )
    algorithm, colors, _, bag = exercise.question
    subtree = Subtree.of(graph, exercise.question)
    shared, inner = (listed([quoted(graph.names[v]) for v in part]) for part in (subtree.shared, subtree.inner))
    share = "With their in-neighbors, it and its parent share" if algorithm == "indegree" else "It and its parent share"
    opening = (
        f"Fill in the table of bag {bag + 1} for {ALGORITHMS[algorithm]}, with {colors} colors. {share} {shared}. "
        "Write a row for each valid coloring of these, up to renaming the colors"
    )
    if algorithm == "indegree":
        return f"{opening}, and say whether {inner} can be colored beside them with no overload."
    return (
        f"{opening}. Color {inner} beside them with no overload, and list the least spends: what the arcs from "
        f"{inner} then put on each shared vertex. If there is no such coloring, say no."
    )


def unanswered(drawing: Drawing) -> Drawing:
    exercise = drawing.about.exercise
    about = drawing.about._replace(exercise=exercise and exercise._replace(rows=()))
    return replace(drawing.colored({}), about=about, decomposition=None)


def effort_of(posed: Posed) -> tuple[int, ...]:
    """Of questions that are all small enough, one with more rows and a deeper subtree teaches more."""
    subtree = posed.subtree
    return min(len(subtree.inner), 2), min(len(subtree.rows), 4), -subtree.colors, -len(subtree.shared)


def practice_question(graph: Graph, algorithm: Algorithm, limits: Limits, turn: int = 0) -> Question:
    """The best one on this graph; each further `turn` gives the next."""
    if len(graph) > MOST_VERTICES:
        raise InputError(f"a table is asked for only on graphs of up to {MOST_VERTICES} vertices")
    graph.scale(limits)
    tree = narrowed(graph, limits).centered()
    found = sorted(questions(graph, tree, algorithm), key=effort_of, reverse=True)
    if not found:
        raise InputError(
            f"no bag of this graph has a table for {ALGORITHMS[algorithm]} that is both small enough to fill in by "
            "hand and has rows that differ; a long thin graph with some heavy arcs has one"
        )
    return found[turn % len(found)].question
