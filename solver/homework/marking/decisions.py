"""What the teacher has decided or typed, kept beside the key so that it survives marking again."""

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any

from solver.core.errors import InputError, quoted
from solver.core.weights import format_weight
from solver.formats import exact_json
from solver.formats.disk import read_bytes, write_atomically
from solver.formats.text import decode
from solver.homework.folder import DECISIONS
from solver.homework.marking.credit import Rule, parse_points, parse_share

NAME = DECISIONS
_FORMAT = "wimp marking"


@dataclass
class Decisions:
    """All are by the ticket of a task, so none reaches another assignment. A comment has that of the first question."""

    rule: Rule = field(default_factory=Rule)
    points: dict[str, Fraction] = field(default_factory=dict)
    comments: dict[str, str] = field(default_factory=dict)
    typed: dict[str, str] = field(default_factory=dict)
    picks: dict[str, str] = field(default_factory=dict)  # the path of the file that counts


def beside(key: Path) -> Path:
    """`key` is the key, or its folder."""
    return (key if key.is_dir() else key.parent) / NAME


def read_decisions(key: Path) -> Decisions:
    if not (path := beside(key)).exists():
        return Decisions()
    try:
        return _parsed(exact_json.loads(decode(read_bytes(path), [])))
    except InputError as error:
        raise InputError(f"{path}: {error}; mend it, or move it away to mark afresh") from None


def _parsed(kept: Any) -> Decisions:
    if not isinstance(kept, dict) or kept.get("format") != _FORMAT or kept.get("version") != "1":
        raise InputError("it holds no teacher's decisions that this Wimp can read")
    try:
        points, comments, typed, picks = (
            {ticket: str(value) for ticket, value in kept[name].items()}
            for name in ("points", "comments", "typed", "picks")
        )
        rule = Rule(*(parse_share(str(kept["rule"][name])) for name in Rule._fields))
    except (KeyError, TypeError, AttributeError) as error:
        raise InputError(f"it is damaged ({quoted(error)})") from None
    return Decisions(rule, {ticket: parse_points(text) for ticket, text in points.items()}, comments, typed, picks)


def amend(key: Path, change: Callable[[Decisions], object]) -> Decisions:
    """The file is read anew, so that what another window has decided meanwhile stays."""
    decisions = read_decisions(key)
    before = _text(decisions)
    change(decisions)
    if (after := _text(decisions)) != before:
        write_atomically(beside(key), after.encode("utf-8", "backslashreplace"))
    return decisions


def _text(decisions: Decisions) -> str:
    kept = {"format": _FORMAT, "version": 1, **vars(decisions), "rule": decisions.rule._asdict()}
    return json.dumps(kept, default=format_weight, ensure_ascii=False, indent=1) + "\n"
