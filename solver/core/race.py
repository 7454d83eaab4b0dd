"""Sharing effort among methods by counted work and not by the clock, so that the outcome is always the same."""

from collections.abc import Callable, Generator, Iterable
from heapq import heapify, heappop, heappush
from itertools import count
from typing import Generic, NamedTuple, TypeVar

from solver.core.limits import Limits

T = TypeVar("T")

# A computation that pauses often, having told its limits what it has spent.
Trial = Generator[None, None, T]


class Entrant(NamedTuple, Generic[T]):
    trial: Trial[T]
    share: float = 1.0  # of the effort, relative to the others
    delay: float = 0.0  # it starts once an entrant with share 1 has done this much work
    then: "Entrant[T] | None" = None  # takes its place if it returns None


class Race(Generic[T]):
    def __init__(self, limits: Limits, entrants: Iterable[Entrant[T]]) -> None:
        self._limits = limits
        self._numbers = count()
        self._waiting = [(entrant.delay, next(self._numbers), entrant) for entrant in entrants]
        heapify(self._waiting)

    def __bool__(self) -> bool:
        return bool(self._waiting)

    def enter(self, entrant: Entrant[T]) -> None:
        """A latecomer, which has no claim to the effort that it missed."""
        now = self._waiting[0][0] if self._waiting else 0
        heappush(self._waiting, (now + entrant.delay, next(self._numbers), entrant))

    def next_to_finish(self) -> Trial[T]:
        """Always advance the entrant that has had least of its share. The others can go on afterwards."""
        limits, waiting = self._limits, self._waiting
        while True:
            had, i, entrant = heappop(waiting)
            before = limits.work
            try:
                next(entrant.trial)
            except StopIteration as returned:
                answer: T = returned.value
                if answer is not None or entrant.then is None:
                    return answer
                entrant = entrant.then
            heappush(waiting, (had + (limits.work - before + 1) / entrant.share, i, entrant))
            yield


def first_answer(race: Race[T | None]) -> Trial[T]:
    """The first that is not None. Some entrant must be sure to give one."""
    while (answer := (yield from race.next_to_finish())) is None:
        pass
    return answer


def finish(trial: Trial[T]) -> T:
    while True:
        try:
            next(trial)
        except StopIteration as returned:
            answer: T = returned.value
            return answer


def within(work: int, limits: Limits, trial: Trial[T]) -> Trial[T | None]:
    """The trial's answer, or None if it takes more than this much work."""
    while work > 0:
        before = limits.work
        try:
            next(trial)
        except StopIteration as returned:
            answer: T = returned.value
            return answer
        work -= limits.work - before + 1
        yield
    return None


def as_long_as(condition: Callable[[], bool], trial: Trial[T]) -> Trial[T | None]:
    """The trial's answer, or None once the condition fails. The trial can go on afterwards."""
    while condition():
        try:
            next(trial)
        except StopIteration as returned:
            answer: T = returned.value
            return answer
        yield
    return None
