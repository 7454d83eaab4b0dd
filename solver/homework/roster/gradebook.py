"""A roster with the points filled in, in the shape that its course system imports."""

import csv
import html
import io
import re
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from solver.core.errors import InputError, quoted
from solver.core.words import counted, listed
from solver.homework.cells import hundredths, no_formula
from solver.homework.people import Person, RosterFile
from solver.homework.roster import class_list
from solver.homework.roster.columns import role_of
from solver.homework.roster.sheets import tables

_CANVAS_TOTALS = re.compile(r"(Current|Final) (Score|Points|Grade)|Override (Score|Grade)")
_WORKSHEET = {"Identifier", "Grade", "Last modified (grade)"}
_FEEDBACK = "Feedback comments"
_END_OF_LINE = "End-of-Line Indicator"


class Gradebook(NamedTuple):
    system: str  # "Canvas", "Moodle", "Brightspace", or "" for any other table
    suffix: str
    data: bytes
    notes: list[str]


class _Line(NamedTuple):
    cells: list[str]
    student: bool = False
    points: Fraction | None = None
    comment: str = ""


def filled(
    roster: RosterFile,
    people: Sequence[Person],
    title: str,
    most: Fraction,
    points: Sequence[Fraction | None],
    comments: Sequence[str],
) -> Gradebook:
    """`points` and `comments` are in the order of `people`; None is no mark."""
    notes: list[str] = []
    above, headings, lines = _table(roster, people, points, comments, notes)
    title = " ".join(title.split()) or "Homework"
    if "Section" in headings and (headings[:2] == ["Student", "ID"] or headings[:3] == ["LastName", "FirstName", "ID"]):
        system, rows = "Canvas", _canvas(headings, lines, title, most, notes)
    elif set(headings) >= _WORKSHEET:
        system, rows = "Moodle", _worksheet(headings, lines, most, notes)
    elif _END_OF_LINE in headings:
        system, rows = "Brightspace", _brightspace(headings, lines, title, notes)
    else:
        notes.append("The points are in a new column; when you import the file, say which one that is.")
        system = "Moodle" if "Last downloaded from this course" in headings else ""
        rows = above + _with_column(headings, lines, title)
    text = io.StringIO()
    csv.writer(text).writerows(map(no_formula, row) for row in rows)
    return Gradebook(system, ".csv", text.getvalue().encode("utf-8-sig", "replace"), notes)


def _table(
    roster: RosterFile,
    people: Sequence[Person],
    points: Sequence[Fraction | None],
    comments: Sequence[str],
    notes: list[str],
) -> tuple[list[list[str]], list[str], list[_Line]]:
    """The rows above the headings, the headings and the rest, as they were written and all of one width."""
    found = class_list(roster.data, roster.encoding, [])
    written = tables(roster.data, roster.encoding, [], as_written=True)[found.sheet]
    width = max(len(row.cells) for row in written)
    lines = [_Line(row.cells + [""] * (width - len(row.cells))) for row in written]
    places = {person.name: own for person, own in zip(found.people, found.places)}
    for index, person in enumerate(people):
        for place in places.get(person.name, []):
            lines[place] = _Line(lines[place].cells, True, points[index], comments[index] if comments else "")
    if lost := [quoted(person.name) for person in people if person.name not in places]:
        notes.append(f"The roster has no row for {listed(lost)}.")
    start, rest = found.columns.start, lines[found.columns.start :]
    if not found.columns.header:
        return [line.cells for line in lines[:start]], [""] * width, rest
    return [line.cells for line in lines[: start - 1]], [cell.strip() for cell in lines[start - 1].cells], rest


def _canvas(headings: list[str], lines: list[_Line], title: str, most: Fraction, notes: list[str]) -> list[list[str]]:
    """The other assignments are left out, so that old marks do not overwrite newer ones."""
    width = headings.index("Section") + 1
    own = next(
        (c for c in range(width, len(headings)) if re.fullmatch(rf"{re.escape(title)} \(\d+\)", headings[c])), None
    )
    if own is not None:
        heading = headings[own]
        notes.append(f"The points go to the assignment {quoted(heading)} that Canvas already has.")
        possible = next((line.cells[own] for line in lines if line.cells[0].strip() == "Points Possible"), "")
        if (top := _number(possible)) not in (None, most):
            notes.append(f"It has {hundredths(top)} points there and {hundredths(most)} here; they are not scaled.")
    else:
        # Canvas takes a number in parentheses for an assignment's ID, and skips a column that is named like a total.
        heading = _CANVAS_TOTALS.sub(lambda found: found[0].lower(), re.sub(r"\((\d+)\)$", r"[\1]", title))
        heading = f"{heading} points" if heading in headings[:width] else heading
    rows = [[*headings[:width], heading], ["    Points Possible", *[""] * (width - 1), hundredths(most)]]
    for line in lines:
        if line.student:
            earlier = "" if own is None else line.cells[own]
            rows.append([*line.cells[:width], hundredths(line.points) or earlier])
    if any(line.comment for line in lines):
        notes.append("Canvas imports no comments, so they are left out.")
    return rows


def _worksheet(headings: list[str], lines: list[_Line], most: Fraction, notes: list[str]) -> list[list[str]]:
    """The time of the last grade stays, by which Moodle spares a grade that was changed since the download."""
    rows, capped = [headings], 0
    for line in lines:
        cells = list(line.cells)
        if line.points is not None:
            top = _maximum(headings, cells)
            grade = line.points * top / most if top and most else line.points
            if top and grade > top:
                grade, capped = top, capped + 1
            cells[headings.index("Grade")] = hundredths(grade)
        if line.comment and _FEEDBACK in headings:
            cells[headings.index(_FEEDBACK)] = html.escape(line.comment, quote=False)
        rows.append(cells)
    if capped:
        notes.append(f"Moodle skips a grade above the maximum, so {counted(capped, 'bonus', 'bonuses')} had to be cut.")
    if "Maximum Grade" not in map(str.title, headings):
        notes.append("The worksheet has no maximum grade, so the points are not scaled.")
    if _FEEDBACK not in headings and any(line.comment for line in lines):
        notes.append("The comments are left out: feedback comments are off for this assignment in Moodle.")
    return rows


def _maximum(headings: list[str], cells: list[str]) -> Fraction | None:
    if "Scale" in headings:
        raise InputError("this assignment is graded on a scale in Moodle, and cannot take points")
    text = dict(zip(map(str.title, headings), cells)).get("Maximum Grade", "").strip()
    if (top := _number(text)) is None and text:
        raise InputError(f"the worksheet's maximum grade {quoted(text)} is not a number")
    return top


def _number(text: str) -> Fraction | None:
    return Fraction(text.replace(",", ".")) if re.fullmatch(r"\d{1,9}([.,]\d{1,9})?", text) else None


def _brightspace(headings: list[str], lines: list[_Line], title: str, notes: list[str]) -> list[list[str]]:
    """The heading names the grade item, and every line ends in a sign. Other grades are left out, as for Canvas."""
    kept = [c for c, heading in enumerate(headings) if role_of(heading)]
    rows = [[*(headings[c] for c in kept), f"{title} Points Grade", _END_OF_LINE]]
    rows += [[*(line.cells[c] for c in kept), hundredths(line.points), "#"] for line in lines if line.student]
    if any(line.comment for line in lines):
        notes.append("The comments are left out of Brightspace's file.")
    return rows


def _with_column(headings: list[str], lines: list[_Line], title: str) -> list[list[str]]:
    while title in headings:
        title += " (new)"
    rows = [[*headings, title], *([*line.cells, hundredths(line.points)] for line in lines)]
    if any(line.comment for line in lines):
        for row, comment in zip(rows, [f"{title} (comment)", *(line.comment for line in lines)]):
            row.append(comment)
    return rows
