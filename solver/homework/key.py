"""An assignment as the teacher keeps it, in the file `key.json`."""

import json
from pathlib import Path
from typing import Any, NamedTuple

from solver.core.errors import InputError, fault, quoted
from solver.drawings.drawing import Drawing
from solver.drawings.exercise import Exercise
from solver.formats import exact_json, read_data, wimp
from solver.formats.disk import read_bytes
from solver.formats.draft import whole
from solver.formats.options import ReadOptions
from solver.formats.text import decode
from solver.homework.judging import judge
from solver.homework.posing import unanswered

NAME = "key.json"
_FORMAT, _VERSION = "wimp key", 1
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


class Assignment(NamedTuple):
    title: str
    seed: int
    sheets: list[Sheet]


def key_text(assignment: Assignment) -> str:
    sheets = [
        {"student": each.student, "file": each.file, "optimum": each.optimum, "solved": _document(each.solved)}
        for each in assignment.sheets
    ]
    about = {"format": _FORMAT, "version": _VERSION, "title": assignment.title, "seed": assignment.seed}
    return exact_json.dumps(about | {"tasks": sheets})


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
    if key.get("version") != str(_VERSION):
        raise InputError(f"the key is of version {quoted(key.get('version'))}, and this Wimp reads {_VERSION}")
    sheets = [_sheet(entry, f"task {number}") for number, entry in enumerate(key["tasks"], 1)]
    if not sheets or len({sheet.exercise.ticket for sheet in sheets}) < len(sheets):
        raise InputError("the key has no tasks, or one of them twice")
    return Assignment(str(key.get("title", "")), whole(str(key.get("seed")), '"seed"'), sheets)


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
