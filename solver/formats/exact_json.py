"""JSON whose numbers keep their decimal text, so that none passes through a float."""

import json
import re
from typing import Any

from solver.core.errors import InputError, fault, quoted
from solver.formats.draft import MAX_NESTING

_STRING = re.compile(r'"(?>(?:[^"\\]++|\\.)*)"?', re.DOTALL)
_BRACKET = re.compile(r"[][{}]")


class Number(str):
    """A JSON number as it was written."""

    __slots__ = ()


def loads(text: str, most_levels: int = MAX_NESTING) -> Any:
    depth = 0
    for bracket in _BRACKET.findall(_STRING.sub("", text)):
        depth += 1 if bracket in "[{" else -1
        if depth > most_levels:
            raise InputError(f"the JSON is nested past the limit of {most_levels} levels")
    try:
        return json.loads(text, parse_float=Number, parse_int=Number, parse_constant=Number, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        cut_short = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        cause = "the file is cut short" if cut_short else f"this is not valid JSON ({error.msg.removesuffix(' at')})"
        raise fault(f"line {error.lineno}, column {error.colno}", cause) from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        for key, value in pairs:
            if found[key] != value:
                raise InputError(f"the key {quoted(key)} has two values, {quoted(value)} and {quoted(found[key])}")
    return found


def dumps(document: dict[str, Any]) -> str:
    """One key to a line, and one line to each item of a list, which suits reading and version control."""
    lines = []
    for key, value in document.items():
        if isinstance(value, list) and value:
            items = ",\n".join(f"    {_inline(item)}" for item in value)
            lines.append(f"  {_inline(key)}: [\n{items}\n  ]")
        else:
            lines.append(f"  {_inline(key)}: {_inline(value)}")
    return "{\n" + ",\n".join(lines) + "\n}\n"


_encode = json.JSONEncoder(ensure_ascii=False).encode


def _inline(value: object) -> str:
    if isinstance(value, Number):
        return str(value)
    if isinstance(value, dict):
        return "{" + ", ".join([f"{_encode(key)}: {_inline(item)}" for key, item in value.items()]) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_inline, value)) + "]"
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return _encode(value)
