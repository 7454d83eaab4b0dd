"""A *kernel* is a function `(state, budget) -> steps` in the part of Python that Numba compiles.

Its state is a named tuple of whole numbers, `Ints`, `Floats` and further such tuples, and holds all of its progress. It
works for about `budget` steps of an inner loop and returns how many it took, negated if it has to be called again. So
the limits are obeyed between calls, and any call may be plain or compiled.
"""

import time
from array import array
from collections.abc import Callable, Iterator, MutableSequence
from typing import Any, TypeVar

from solver.core.limits import Limits
from solver.core.race import Trial
from solver.portfolio.compiled.library import LIBRARY

State = TypeVar("State", bound=tuple[Any, ...])
Ints = MutableSequence[int]  # an array of machine words; or a list, which holds any number but is never compiled
Floats = MutableSequence[float]

_BUDGET = 60_000  # steps: a turn of the race when compiled, and in plain Python still too short to delay Stop
_COMPILED_STEPS = 600  # in a microsecond
_PLAIN_STEPS = 8


def zeros(length: int) -> Ints:
    return array("q", [0]) * length


def words(values: list[int]) -> Ints:
    return array("q", values)


def floats(values: list[float]) -> Floats:
    return array("d", values)


def next_random(seed: int) -> int:
    """The next random number, for kernels: Park and Miller's generator, which never overflows a word."""
    return seed * 48271 % 2147483647


class Call:
    """A kernel with its state. The state's arrays must keep their lengths."""

    def __init__(self, kernel: Callable[[State, int], int], state: State, limits: Limits) -> None:
        self._kernel, self._state, self._limits = kernel, state, limits
        self._block: array[int] | None = None  # the state as machine code reads it
        if not any(isinstance(field, list) for field in _fields(state)):
            self._block = array("q", [f.buffer_info()[0] if isinstance(f, array) else f for f in _fields(state)])

    def run(self) -> Trial[None]:
        while (steps := self.turn()) < 0:
            self._charge(-steps)
            yield
        self._charge(steps)

    def turn(self, budget: int = _BUDGET) -> int:
        """One call of the kernel."""
        if self._block and not LIBRARY.kernels:
            LIBRARY.fetch_if_due()  # before a turn and not after one, which may have been the last
        if self._block and LIBRARY.kernels:
            return LIBRARY.kernels[self._kernel.__name__](self._block.buffer_info()[0], budget)
        start = time.perf_counter()
        steps = self._kernel(self._state, budget)
        self._limits.check()
        if self._block:
            LIBRARY.note_plain_run(time.perf_counter() - start)
        return steps

    def _charge(self, steps: int) -> None:
        """Until the code is loaded, steps cost what they will then, so that no result depends on that moment."""
        plain = not (self._block and LIBRARY.expected)
        self._limits.spend(2 + steps // (_PLAIN_STEPS if plain else _COMPILED_STEPS))


def _fields(state: tuple[Any, ...]) -> Iterator[Any]:
    for field in state:
        if isinstance(field, tuple):
            yield from _fields(field)
        else:
            yield field
