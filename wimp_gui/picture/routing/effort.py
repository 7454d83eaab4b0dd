"""An allowance of counted work for routing, so that a frame of a drag ends in time. A unit is about a microsecond."""

import math
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")
Work = Generator[None, None, T]  # it yields wherever it can be put aside for a while, and returns its result

# Not an argument, since the routines that spend it remember their answers by their arguments.
_left = ContextVar("left", default=math.inf)


class Exhausted(Exception):
    """The allowance is spent."""


@contextmanager
def allowance(units: float) -> Iterator[None]:
    token = _left.set(units)
    try:
        yield
    finally:
        _left.reset(token)


def spend(units: float) -> None:
    """Called before the work is done. With no allowance in force, any amount may be spent."""
    _left.set(_left.get() - units)
    if _left.get() < 0:
        raise Exhausted
