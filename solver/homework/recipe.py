"""What a sheet asks, without its students and its seed, and the file that keeps it for another year."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any

from solver.core.errors import InputError, fault, quoted
from solver.core.weights import format_weight, parse_number
from solver.drawings.drawing import Drawing
from solver.drawings.exercise import ALGORITHMS, KINDS, Algorithm, Kind
from solver.drawings.generators import FAMILIES
from solver.formats import exact_json, read_data, wimp
from solver.formats.disk import read_bytes, write_atomically
from solver.formats.options import ReadOptions
from solver.formats.text import decode
from solver.homework.posing import check_size
from solver.homework.questions import MOST_QUESTIONS

MOST_POINTS = 1000  # for one question

_FORMAT = "wimp recipe"
_MARK = re.compile(rb'"format"\s*:\s*"wimp recipe"')
_SORTS = {str: "text", bool: "true or false", list: "a list", dict: "an object"}


@dataclass(frozen=True, kw_only=True)
class Question:
    source: str | Drawing  # a family's name, or the teacher's graph with its places
    parameters: Mapping[str, str] = field(default_factory=dict)  # of the family, as typed
    kind: Kind = "color"
    algorithm: Algorithm = "precision"  # for a table
    points: Fraction = Fraction(1)
    note: str = ""  # the teacher's own


@dataclass(frozen=True, kw_only=True)
class Recipe:
    questions: tuple[Question, ...]
    title: str = "Homework"
    feedback: bool = False


def parse_points(text: str) -> Fraction:
    refusal = InputError(f"the points must be a number above 0 and at most {MOST_POINTS:,}, not {quoted(text)}")
    try:
        points = parse_number(text)
    except InputError:
        raise refusal from None
    if "%" in text or not 0 < points <= MOST_POINTS:
        raise refusal
    return points


def save_recipe(path: Path, recipe: Recipe) -> None:
    head = {"format": _FORMAT, "version": 1, "title": recipe.title, "feedback": recipe.feedback}
    text = exact_json.dumps(head | {"questions": list(map(_entry, recipe.questions))})
    write_atomically(path, text.encode("utf-8", "backslashreplace"))


def _entry(question: Question) -> dict[str, Any]:
    entry: dict[str, Any] = {"kind": question.kind}
    if question.kind == "table":
        entry["algorithm"] = question.algorithm
    entry |= {"points": format_weight(question.points), "note": question.note}
    if isinstance(question.source, str):
        return entry | {"family": question.source, "parameters": dict(question.parameters)}
    return entry | {"drawing": exact_json.loads(wimp.write(question.source))}


def is_recipe(path: Path) -> bool:
    """Whether it says that it is one. A pipe is not read, since that would empty it."""
    try:
        return path.is_file() and _says_so(read_bytes(path))
    except (InputError, OSError):
        return False


def _says_so(data: bytes) -> bool:
    return bool(_MARK.search(data.replace(b"\0", b"")))


def read_recipe(path: Path) -> Recipe:
    try:
        data = read_bytes(path)
        return _recipe(exact_json.loads(decode(data, [])) if _says_so(data) else None)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _recipe(document: Any) -> Recipe:
    if not isinstance(document, dict) or document.get("format") != _FORMAT:
        raise InputError("this is not the recipe of a sheet")
    if document.get("version") != "1":
        raise InputError(f"the recipe is of version {quoted(document.get('version'))}, and this Wimp reads 1")
    _check_keys(document, ["format", "version", "title", "feedback", "questions"])
    entries, questions = _value(document, "questions", []), []
    if not 1 <= len(entries) <= MOST_QUESTIONS:
        raise InputError(f"a sheet has 1 to {MOST_QUESTIONS} questions, not {len(entries):,}")
    for number, entry in enumerate(entries, 1):
        try:
            questions.append(_question(entry))
        except InputError as error:
            raise fault(f"question {number}", error) from None
    title, feedback = _value(document, "title", Recipe.title), _value(document, "feedback", False)
    return Recipe(questions=tuple(questions), title=title, feedback=feedback)


def _question(entry: Any) -> Question:
    if not isinstance(entry, dict) or ("family" in entry) == ("drawing" in entry):
        raise InputError('it needs either a "family" or a "drawing"')
    source = ["family", "parameters"] if "family" in entry else ["drawing"]
    _check_keys(entry, ["kind", "algorithm", "points", "note", *source])
    family = _one_of(entry, "family", FAMILIES, "") if "family" in entry else None
    return Question(
        source=family or _drawing(_value(entry, "drawing", {})),
        parameters=_parameters(family, _value(entry, "parameters", {})) if family else {},
        kind=_one_of(entry, "kind", KINDS, Question.kind),
        algorithm=_one_of(entry, "algorithm", ALGORITHMS, Question.algorithm),
        points=parse_points(_value(entry, "points", "1")),
        note=_value(entry, "note", ""),
    )


def _parameters(family: str, given: dict[str, Any]) -> dict[str, str]:
    _check_keys(given, [parameter.name for parameter in FAMILIES[family].parameters])
    return {name: _value(given, name, "") for name in given}


def _drawing(document: dict[str, Any]) -> Drawing:
    try:
        data = exact_json.dumps(document).encode("utf-8", "backslashreplace")
        drawing = read_data(data, options=ReadOptions("wimp")).drawing
        check_size(drawing)
    except InputError as error:
        raise fault('"drawing"', error) from None
    if not drawing.arcs or any(vertex.at is None for vertex in drawing.vertices.values()):
        raise fault('"drawing"', "it needs arcs, and a place for each vertex")
    return drawing


def _check_keys(entry: dict[str, Any], known: list[str]) -> None:
    for key in entry:
        if key not in known:
            raise InputError(f"the key {quoted(key)} is not known here; the keys are {', '.join(known)}")


def _value(entry: dict[str, Any], key: str, default: Any) -> Any:
    """Of the same sort as the default. A number counts as text."""
    value, sort = entry.get(key, default), type(default)
    if not isinstance(value, sort):
        raise InputError(f'"{key}" must be {_SORTS[sort]}')
    return sort(value)


def _one_of(entry: dict[str, Any], key: str, choices: Collection[str], default: str) -> Any:
    if (value := _value(entry, key, default)) not in choices:
        raise InputError(f'"{key}" must be one of {", ".join(choices)}, not {quoted(value)}')
    return value
