"""The students of a class, from a list or a spreadsheet as a teacher has it."""

import unicodedata
from pathlib import Path
from typing import NamedTuple

from solver.core.errors import InputError, quoted
from solver.core.words import counted, listed
from solver.formats.disk import read_bytes
from solver.formats.tables.cells import Row
from solver.formats.workbooks import check_names
from solver.homework.people import Person, RosterFile
from solver.homework.roster.columns import Columns, columns_of
from solver.homework.roster.identities import identities_of, rounded_ids
from solver.homework.roster.sheets import tables
from solver.homework.roster.students import student_rows


class Roster(NamedTuple):
    people: list[Person]
    notes: list[str]
    file: RosterFile

    @property
    def students(self) -> list[str]:
        return [person.name for person in self.people]


class ClassList(NamedTuple):
    """Where the students stand in a roster."""

    sheet: str
    columns: Columns
    people: list[Person]
    places: list[list[int]]  # of each student, among the rows of the sheet


def read_roster(path: Path, encoding: str | None = None) -> Roster:
    notes: list[str] = []
    try:
        data = read_bytes(path)
        return Roster(class_list(data, encoding, notes).people, notes, RosterFile(path.name, data, encoding))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def class_list(data: bytes, encoding: str | None, notes: list[str]) -> ClassList:
    found = {name: rows for name, rows in tables(data, encoding, notes).items() if rows}
    if not found:
        raise InputError("there are no students in it: it is empty")
    sheet = max(found, key=lambda name: columns_of(found[name]).rank)
    if len(found) > 1:
        notes.append(f"Read the sheet {quoted(sheet)}, of {listed([*map(quoted, found)])}.")
    rows, columns = found[sheet], columns_of(found[sheet])
    identities = identities_of(rows, columns)
    students = student_rows(rows, columns, identities)
    names = _names(rows, students, columns, notes)
    check_names(names, rows)
    people = [identities.person(name, own[0]) for name, own in zip(names, students)]
    if rounded := rounded_ids(people):
        notes.append(f"IDs such as {quoted(rounded[0])} may have lost digits; save that column as text.")
    places = {id(row): place for place, row in enumerate(rows)}
    return ClassList(sheet, columns, people, [[places[id(row)] for row in own] for own in students])


def _names(rows: list[Row], students: list[list[Row]], columns: Columns, notes: list[str]) -> list[str]:
    kept, used = [own[0] for own in students], {id(row) for own in students for row in own}
    left = [row for row in rows if id(row) not in used and row is not columns.header]
    if not kept:
        raise InputError("there are no students in it, only headings")
    if columns.header or any(row.filled > 1 for row in kept):
        notes.append(f"Took {counted(len(kept), 'student')} from {columns.described()}.")
    if left:
        lines = [f"line {row.line} ({quoted(_any_cell(row))})" for row in left]
        notes.append(f"Took no student from {listed(lines, len(lines))}.")
    if repeats := [f"line {row.line} ({quoted(columns.name(row))})" for own in students for row in own[1:]]:
        notes.append(f"Took a student only once who is there again on {listed(repeats, len(repeats))}.")
    if nameless := [str(row.line) for row in kept if not columns.name(row)]:
        notes.append(f"Where the name is blank, another cell stands for it: line {listed(nameless)}.")
    return _told_apart(kept, columns, notes)


def _any_cell(row: Row) -> str:
    return next(filter(None, row.cells))


def _told_apart(rows: list[Row], columns: Columns, notes: list[str]) -> list[str]:
    names = [columns.name(row) or next(filter(None, map(row.cell, columns.ids)), _any_cell(row)) for row in rows]
    equals: dict[str, list[int]] = {}
    for index, name in enumerate(names):
        equals.setdefault(_folded(name), []).append(index)
    groups, taken = [group for group in equals.values() if len(group) > 1], set(equals)
    if groups:
        notes.append(f"Told apart equal names: {listed([quoted(names[group[0]]) for group in groups])}.")
    for group in groups:
        choices = ([rows[index].cell(column) for index in group] for column in columns.ids)
        ids = next((ids for ids in choices if all(ids) and len(set(ids)) == len(ids)), None)
        number = 0
        for place, index in enumerate(group):
            label = f"{names[index]} ({ids[place]})" if ids else names[index]
            while _folded(label) in taken:
                number += 1
                label = f"{names[index]} ({number})"
            taken.add(_folded(label))
            names[index] = label
    return names


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold()
