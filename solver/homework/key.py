"""An assignment as the teacher keeps it, in the file `key.json`."""

import base64
import binascii
import json
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from solver.core.errors import InputError, fault, quoted
from solver.core.weights import format_weight, parse_number
from solver.drawings.drawing import Drawing
from solver.drawings.exercise import Exercise
from solver.formats import exact_json, read_data, wimp
from solver.formats.disk import read_bytes
from solver.formats.draft import whole
from solver.formats.options import ReadOptions
from solver.formats.text import decode
from solver.homework.judging import judge
from solver.homework.people import Person, RosterFile
from solver.homework.posing import unanswered
from solver.homework.questions import joined

NAME = "key.json"
_FORMAT = "wimp key"
_NO_KEY = "this is not the key of an assignment; name the folder that it was written to"


class Sheet(NamedTuple):
    """One student's task."""

    file: str  # the name of the handout
    optimum: int  # χw; for "decompose", the treewidth
    solved: Drawing  # with the task and a right answer

    @property
    def exercise(self) -> Exercise:
        assert self.solved.about.exercise
        return self.solved.about.exercise

    @property
    def student(self) -> str:
        return self.exercise.student

    @property
    def handout(self) -> Drawing:
        return unanswered(self.solved)


class Problem(NamedTuple):
    """One question, in a variant for each student."""

    sheets: list[Sheet]
    points: Fraction = Fraction(1)


class Assignment(NamedTuple):
    title: str
    seed: int
    problems: list[Problem]
    people: Sequence[Person] = ()  # in the order of the sheets, if they came from a roster
    roster: RosterFile | None = None

    @property
    def sheets(self) -> list[Sheet]:
        """Of the first question. They give the students' names and files."""
        return self.problems[0].sheets

    def person(self, student: int) -> Person:
        return self.people[student] if self.people else Person(self.sheets[student].student)

    def handout(self, student: int) -> Drawing:
        return joined([problem.sheets[student].handout for problem in self.problems])


def key_text(assignment: Assignment) -> str:
    """With one question it is of version 1, which every release reads."""

    def entry(problem: Problem) -> dict[str, Any]:
        tasks = [
            {"student": each.student, "file": each.file, "optimum": each.optimum, "solved": _document(each.solved)}
            for each in problem.sheets
        ]
        return {"points": format_weight(problem.points), "tasks": tasks}

    first, *later = map(entry, assignment.problems)
    key = {"format": _FORMAT, "version": 2 if later else 1, "title": assignment.title, "seed": assignment.seed, **first}
    if later:
        key["later"] = later
    if assignment.people:
        key["people"] = [person._asdict() | {"aliases": list(person.aliases)} for person in assignment.people]
    if roster := assignment.roster:
        key["roster"] = roster._asdict() | {"data": base64.b64encode(roster.data).decode()}
    return exact_json.dumps(key)


def _document(drawing: Drawing) -> Any:
    return json.loads(wimp.write(drawing))


def read_key(path: Path) -> Assignment:
    """`path` is the key, or the folder of the assignment."""
    file = path / NAME if path.is_dir() else path
    if path.is_dir() and not file.exists():
        raise InputError(f"{path}: there is no {NAME} in it; name the folder that the assignment was written to")
    try:
        data = read_bytes(file)
        if _FORMAT.encode() not in data.replace(b"\0", b""):  # such as the answers, named in its place
            raise InputError(_NO_KEY)
        return _parsed(exact_json.loads(decode(data, [])))
    except InputError as error:
        raise InputError(f"{file}: {error}") from None


def _parsed(key: Any) -> Assignment:
    if not isinstance(key, dict) or key.get("format") != _FORMAT or not isinstance(key.get("tasks"), list):
        raise InputError(_NO_KEY)
    if key.get("version") not in ("1", "2"):
        raise InputError(f"the key is of version {quoted(key.get('version'))}, and this Wimp reads 1 and 2")
    try:
        problems = [_problem(entry, number) for number, entry in enumerate([key, *key.get("later", [])], 1)]
        people = [
            Person(str(each["name"]), str(each["id"]), str(each["email"]), tuple(map(str, each["aliases"])))
            for each in key.get("people", [])
        ]
        kept = key.get("roster")
        roster = RosterFile(str(kept["name"]), base64.b64decode(kept["data"]), kept["encoding"]) if kept else None
    except (KeyError, TypeError, AttributeError, binascii.Error) as error:
        raise InputError(f"the key is damaged ({quoted(error)})") from None
    sheets = [sheet for problem in problems for sheet in problem.sheets]
    if not sheets or len({sheet.exercise.ticket for sheet in sheets}) < len(sheets):
        raise InputError("the key has no tasks, or one of them twice")
    if len({len(problem.sheets) for problem in problems} | {len(people or problems[0].sheets)}) > 1:
        raise InputError("the key is damaged: its questions are not for the same students")
    return Assignment(str(key.get("title", "")), whole(str(key.get("seed")), '"seed"'), problems, people or (), roster)


def _problem(entry: Any, number: int) -> Problem:
    place = f"question {number}, task" if number > 1 else "task"
    sheets = [_sheet(each, f"{place} {i}") for i, each in enumerate(entry["tasks"], 1)]
    return Problem(sheets, parse_number(str(entry.get("points", 1))))


def _sheet(entry: Any, place: str) -> Sheet:
    if not isinstance(entry, dict) or not isinstance(entry.get("solved"), dict):
        raise fault(place, 'it lacks "solved"')
    try:
        text = exact_json.dumps(entry["solved"]).encode("utf-8", "backslashreplace")
        solved = read_data(text, options=ReadOptions("wimp")).drawing
    except InputError as error:
        raise fault(place, error) from None
    optimum = whole(str(entry.get("optimum")), f'{place}, "optimum"')
    if not solved.about.exercise or judge(solved, optimum).verdict != "right":
        raise fault(place, "the key is damaged: its own answer is not right")
    return Sheet(str(entry.get("file", "")), optimum, solved)
