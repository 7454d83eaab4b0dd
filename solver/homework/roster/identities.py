"""The numbers, user names and addresses by which a roster knows its students."""

import re
import unicodedata
from typing import NamedTuple

from solver.formats.tables.cells import Row
from solver.homework.people import Person
from solver.homework.roster.columns import Columns, bare, role_of

# The school's own number goes before the course system's, and that before a user name.
_RANKS = {"id": 1, "userid": 1, "identifier": 1, "username": 2, "login": 2, "loginid": 2, "sisloginid": 2}
_RANKS |= {"benutzername": 2, "anmeldename": 2, "netid": 2, "логин": 2}
_ADDRESS = re.compile(r"[^\s@<>]+@[^\s@<>]+")
_NUMBER = re.compile(r"#?[A-Za-z]{0,4}\d{4,}[A-Za-z]?")  # unlike a mark, a date or a group
_PARTICIPANT = re.compile(r"\D+ (\d+)")  # Moodle's "Participant 81", whose uploads have only the number
_FAULT = re.compile(r"#(N/A|[A-Z/0]+[!?])")  # what a spreadsheet shows for a formula that failed
_ROUNDED = re.compile(r"\d([.,]\d+)?[Ee]\+\d+")  # a long number, of which a spreadsheet has saved the first digits


class Identities(NamedTuple):
    ids: list[int]  # columns, the best first
    mails: list[int]

    def cells(self, row: Row) -> tuple[str, ...]:
        return tuple(map(row.cell, self.ids + self.mails))

    def person(self, name: str, row: Row) -> Person:
        ids = [text for column in self.ids if (text := _id_in(row.cell(column)))]
        mails = [found[0] for column in self.mails + self.ids if (found := _ADDRESS.search(row.cell(column)))]
        numbers = [found[1] for text in ids if (found := _PARTICIPANT.fullmatch(text))]
        number, mail = next(iter(ids), ""), next(iter(mails), "")
        others = (text for text in dict.fromkeys(ids + numbers + mails) if text not in (number, mail))
        return Person(name, number, mail, tuple(others))


def _id_in(cell: str) -> str:
    """Without Brightspace's sign before it, or the decimals of a program that took it for a quantity."""
    if _FAULT.fullmatch(cell):
        return ""
    return re.sub(r"^(\d+)[.,]00?$", r"\1", unicodedata.normalize("NFKC", cell).removeprefix("#"))


def rounded_ids(people: list[Person]) -> list[str]:
    return [person.id for person in people if _ROUNDED.fullmatch(person.id)]


def identities_of(rows: list[Row], columns: Columns) -> Identities:
    """By their headings, or else by what they hold."""
    body, header = rows[columns.start :], columns.header or Row(0, [])

    def holds(column: int, pattern: re.Pattern[str]) -> bool:
        names: dict[str, set[str]] = {}
        for row in body:
            if cell := row.cell(column):
                names.setdefault(cell, set()).add(columns.name(row))
        return bool(names) and all(pattern.fullmatch(cell) and len(found) == 1 for cell, found in names.items())

    candidates = sorted({*columns.ids, *columns.names})
    ids = [c for c in candidates if role_of(header.cell(c)) == "id"]
    mails = [c for c in candidates if role_of(header.cell(c)) == "mail"]
    return Identities(
        sorted(ids, key=lambda c: _RANKS.get(bare(header.cell(c)), 0)) or [c for c in candidates if holds(c, _NUMBER)],
        mails or [c for c in candidates if holds(c, _ADDRESS)],
    )
