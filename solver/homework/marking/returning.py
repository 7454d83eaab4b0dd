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
    notes = list(book.notes)
    for verdict in "missing", "unreadable":
        if count := sum(mark.judgement.verdict == verdict and mark.points == 0 for mark in rows):
            notes.append(f"It gives 0 to {counted(count, 'student')} whose work is {verdict}.")
    if waiting := points.count(None):
        notes.append(f"No points yet for {counted(waiting, 'student')}: pick a file.")
    return book._replace(notes=notes)
