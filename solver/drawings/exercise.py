"""A task as a document holds it. The answer is the document's colors, its own decomposition, or the `rows` here."""

from fractions import Fraction
from typing import Literal, NamedTuple

from solver.decomposition.own import OwnTree

Kind = Literal["color", "decompose", "table"]
Algorithm = Literal["indegree", "precision"]
Spend = tuple[Fraction, ...]  # on each shared vertex, in the graph's order

MOST_ROWS = MOST_SPENDS = 100  # of an answer; a right one has a tenth of that
KINDS: dict[Kind, str] = {
    "color": "Color with the fewest colors",
    "decompose": "Build a narrowest tree decomposition",
    "table": "Fill in a bag's table",
}
ALGORITHMS: dict[Algorithm, str] = {"indegree": "Algorithm 1", "precision": "Algorithm 2"}


class Question(NamedTuple):
    """Whose table is asked for."""

    algorithm: Algorithm
    colors: int
    tree: OwnTree[str]  # valid, and given as bags
    bag: int  # not the root


class Row(NamedTuple):
    colors: tuple[int, ...]  # of the shared vertices, in the graph's order; 0 where none is chosen yet
    possible: bool | None = None  # whether the subtree can be colored; None while that is left open
    spends: tuple[Spend, ...] = ()  # for Algorithm 2, if it can


class Exercise(NamedTuple):
    kind: Kind
    feedback: bool = True  # at once; otherwise not at all
    ticket: str = ""  # by which the key knows a handout; practice has none
    student: str = ""
    question: Question | None = None  # for a table
    rows: tuple[Row, ...] = ()
