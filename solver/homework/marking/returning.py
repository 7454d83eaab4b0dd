"""The roster going back to the course system, with the totals."""

from collections.abc import Sequence
from fractions import Fraction

from solver.core.errors import InputError
from solver.core.words import counted
from solver.homework.key import Assignment
from solver.homework.marking import Mark
from solver.homework.roster.gradebook import Gradebook, filled


def gradebook(assignment: Assignment, marks: Sequence[Mark]) -> Gradebook:
    if assignment.roster is None:
        raise InputError("this assignment keeps no roster to fill in; save the marks as a spreadsheet instead")
    rows = marks[: len(assignment.sheets)]
    most = sum((problem.points for problem in assignment.problems), Fraction(0))
    points, comments = [mark.points for mark in rows], [mark.comment for mark in rows]
    book = filled(assignment.roster, assignment.people, assignment.title, most, points, comments)
    if waiting := points.count(None):
        return book._replace(notes=[*book.notes, f"No points yet for {counted(waiting, 'student')}: pick a file."])
    return book
