"""How many of a question's points an answer earns."""

from fractions import Fraction
from typing import NamedTuple

from solver.core.errors import InputError, quoted
from solver.core.weights import parse_number
from solver.decomposition.own import check
from solver.drawings.drawing import Drawing
from solver.drawings.subtree import Subtree, renamed
from solver.homework.cells import hundredths
from solver.homework.marking.answer import Judged
from solver.homework.tables import judge_row

_MOST_POINTS = 10**6


class Rule(NamedTuple):
    near: Fraction = Fraction(1, 2)  # for a valid answer with one color too many, or a width one too great
    rows: Fraction = Fraction(1)  # for a table with mistakes, times its share of right rows

    def __str__(self) -> str:
        return (
            f"One color or one width too many earns {hundredths(100 * self.near)}% of the points, and a table with "
            f"mistakes {hundredths(100 * self.rows)}% of its share of right rows."
        )


def parse_share(text: str) -> Fraction:
    if not 0 <= (share := parse_number(text)) <= 1:
        raise InputError(f"the share {quoted(text)} is not from 0 to 1; write it as 0.5, 1/2 or 50%")
    return share


def parse_points(text: str) -> Fraction:
    """They may be more than the question has, as a bonus."""
    if "%" in text or not 0 <= (points := parse_number(text)) <= _MOST_POINTS:
        raise InputError(f"{quoted(text)} is not a number of points from 0 to {_MOST_POINTS:,}")
    return points


def earned(judged: Judged, optimum: int, rule: Rule) -> Fraction:
    """The share of the question's points."""
    verdict, drawing = judged.judgement.verdict, judged.drawing
    if verdict == "right":
        return Fraction(1)
    if drawing and verdict == "valid" and _size(drawing) == optimum + 1:
        return rule.near
    return rule.rows * _right_rows(drawing) if drawing and verdict == "wrong" else Fraction(0)


def _size(drawing: Drawing) -> int:
    graph = drawing.graph()
    own = drawing.decomposition and check(drawing.decomposition, graph, graph.names)
    return own.tree.width if own else len(set(drawing.colors()))


def _right_rows(drawing: Drawing) -> Fraction:
    """A row that is given twice must be right both times, and a wrong one that was not asked for counts against."""
    exercise = drawing.about.exercise
    if not (exercise and exercise.question and exercise.rows):
        return Fraction(0)
    subtree = Subtree.of(drawing.graph(), exercise.question)
    right: set[tuple[int, ...]] = set()
    wrong: set[tuple[int, ...]] = set()
    for index, row in enumerate(exercise.rows):
        if said := judge_row(subtree, exercise.question.algorithm, exercise.rows, index):
            (right if said.verdict == "right" else wrong).add(renamed(row.colors) if all(row.colors) else row.colors)
    asked = set(subtree.rows)
    return Fraction(len(asked & right - wrong), len(asked | wrong))
