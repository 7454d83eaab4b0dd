"""What a method says to "do k colors suffice?"."""

from collections.abc import Sequence
from typing import NamedTuple


class Answer(NamedTuple):
    method: str
    coloring: list[int] | None  # None if the colors do not suffice
    culprits: Sequence[int] = ()  # vertices that need more colors even without the rest, if the method names any
    needed: int = 0  # a lower bound on the colors needed, if the method proves one
