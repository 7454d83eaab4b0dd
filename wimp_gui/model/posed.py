"""The task that a document poses, worked out once."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from solver.decomposition.own import check
from solver.decomposition.tree import Decomposition
from solver.drawings.exercise import Exercise
from solver.drawings.subtree import Subtree
from solver.homework.posing import statement
from wimp_gui.model.document.document import Document
from wimp_gui.model.document.sketch import Sketch
from wimp_gui.picture.painting.marks import Marks, Sign
from wimp_gui.picture.painting.reason_marks import reason_marks


class Given(NamedTuple):
    """The bag whose table is asked for."""

    tree: Decomposition
    bag: int
    subtree: Subtree
    marks: Marks

    def scratch(self, sketch: Sketch) -> Mapping[int, int]:
        """The document's colors, less those beyond the subtree, which the table does not see."""
        beyond = self.marks.bearing(Sign.GHOST)
        return {key: vertex.color for key, vertex in sketch.vertices.items() if key not in beyond}


@dataclass(frozen=True)
class Posed:
    exercise: Exercise  # without its answer
    statement: str
    given: Given | None


def posed_in(document: Document) -> Exercise | None:
    exercise = document.sketch.about.exercise
    return exercise and exercise._replace(rows=())


def pose(document: Document) -> Posed | None:
    exercise = posed_in(document)
    if exercise is None:
        return None
    graph, given = document.snapshot().graph, None
    if question := exercise.question:
        checked, subtree = check(question.tree, graph, graph.names), Subtree.of(graph, question)
        assert checked
        given = Given(checked.tree, question.bag, subtree, reason_marks(document.sketch, subtree=subtree))
    return Posed(exercise, statement(graph, exercise), given)
