"""A handout with several questions. One of them is the document, and the others travel in it under one key.

A Wimp that does not know the key opens that one question, and keeps the others.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from solver.core.errors import InputError, fault
from solver.drawings.drawing import Drawing
from solver.formats import exact_json, read_data, wimp
from solver.formats.options import ReadOptions

KEY = "questions"  # a list of whole documents, with null in the place of the one that is open
MOST_QUESTIONS = 20


def joined(questions: Sequence[Drawing], shown: int = 0) -> Drawing:
    if len(questions) == 1:
        return questions[0]
    others = [None if i == shown else exact_json.loads(wimp.write(each)) for i, each in enumerate(questions)]
    return _with_extra(questions[shown], {**(questions[shown].about.extra or {}), KEY: others})


def position(drawing: Drawing) -> tuple[int, int]:
    """The index of the question that is open, and how many there are."""
    entries = _entries(drawing)
    return entries.index(None), len(entries)


def documents(drawing: Drawing) -> list[bytes | None]:
    """Each question as a file of its own; None for the one that is open."""
    return [entry and exact_json.dumps(entry).encode("utf-8", "backslashreplace") for entry in _entries(drawing)]


def parted(drawing: Drawing) -> list[Drawing]:
    """Raises InputError if one of the questions is damaged."""
    if len(others := documents(drawing)) == 1:
        return [drawing]
    shown = _with_extra(drawing, {key: value for key, value in (drawing.about.extra or {}).items() if key != KEY})
    return [shown if data is None else _read(data, number) for number, data in enumerate(others, 1)]


def _entries(drawing: Drawing) -> list[Any]:
    entries = (drawing.about.extra or {}).get(KEY)
    if not isinstance(entries, list) or entries.count(None) != 1 or len(entries) > MOST_QUESTIONS:
        return [None]  # somebody else's key
    return entries if all(entry is None or (entry and isinstance(entry, dict)) for entry in entries) else [None]


def _read(data: bytes, number: int) -> Drawing:
    try:
        return read_data(data, options=ReadOptions("wimp")).drawing
    except InputError as error:
        raise fault(f"question {number}", error) from None


def _with_extra(drawing: Drawing, extra: dict[str, Any]) -> Drawing:
    return replace(drawing, about=drawing.about._replace(extra=extra or None))
