"""Checking what a caller passes, and telling them of notes and limits."""

import numbers
import warnings
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from solver.core.errors import InputError, quoted
from solver.core.limits import DEFAULT_MEMORY_MB, LimitReached, Limits


def whole_number(value: object, what: str, least: int = 1) -> int:
    if not isinstance(value, numbers.Integral) or int(value) < least:
        raise InputError(f"{what} must be a whole number from {least} up, not {quoted(value)}")
    return int(value)


def limits_of(seconds: float | None, megabytes: float | None = DEFAULT_MEMORY_MB) -> Limits:
    for what, value in ("time_limit", seconds), ("memory_limit", megabytes):
        if value is not None and not (isinstance(value, numbers.Real) and float(value) >= 0):
            raise InputError(f"{what} must be a number from 0 up, or None, not {quoted(value)}")
    return Limits(seconds, megabytes)


def colors_of(names: Sequence[Hashable], coloring: Mapping[Any, int | None]) -> list[int]:
    """In the order of the names, with 0 for a vertex that has no color."""
    known = set(names)
    for vertex in coloring:
        if vertex not in known:
            raise InputError(f"the coloring names {quoted(vertex)}, which is not a vertex of the graph")
    given = [(name, coloring.get(name)) for name in names]
    return [0 if c is None else whole_number(c, f"the color of {quoted(name)}") for name, c in given]


def check_texts_differ(names: Iterable[Hashable]) -> None:
    """A file or a proof knows a vertex by its text."""
    seen = set()
    for text in map(str, names):
        if text in seen:
            raise InputError(f"two vertices are both written {quoted(text)}; rename one")
        seen.add(text)


def warn(notes: Iterable[str], depth: int = 3) -> None:
    """The default `depth` points at whoever called the function that calls this."""
    for note in filter(None, notes):
        warnings.warn(note, stacklevel=depth)


@contextmanager
def whole_answer() -> Iterator[None]:
    """For a question that has no partial answer to give at a limit."""
    try:
        yield
    except LimitReached as reached:
        kind = TimeoutError if reached.limit == "time" else MemoryError
        raise kind(f"the {reached.limit} limit was reached before the answer was known") from None
