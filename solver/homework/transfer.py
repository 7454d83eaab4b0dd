"""Giving each task names and places at which its classmates' answers fail, and measuring how many still fit."""

import random
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import islice
from typing import TypeVar

from solver.core.coloring import first_fit
from solver.decomposition.own import eliminate
from solver.drawings.drawing import Drawing
from solver.drawings.layouts import complete
from solver.homework.answers import Answer, View, viewer
from solver.homework.instances import Instance
from solver.homework.shuffling import reading_order, rearranged, with_names

ONE_IN = 20  # classmates, at most, for whom a copied answer may be right
_GROUP = 300  # tasks that are compared with each other; the work grows with its square
_MOST_TRIES = 60  # for one task; more seldom find a better one
_CHECKS = 8000  # for each task and way of copying, some 15 ms; what one task does not use is left to the next
_SHUFFLES = 20  # to find an order of the names that still defeats the thoughtless method

T = TypeVar("T")
LayOut = Callable[[Drawing], Drawing | None]  # with places at which it can be read, or None if there are none


def allowed(students: int) -> int:
    """For how many classmates an answer may be right."""
    return (students - 1) // ONE_IN


class _Ledger:
    """For one way of copying: the right answers so far, each with the number of tasks that accept it."""

    def __init__(self, students: int) -> None:
        self.students, self.views, self.fits = students, list[View](), dict[Answer, int]()
        self._checks = 0  # that may still be made

    def best(self, choices: Iterable[tuple[T, View]]) -> tuple[T, int]:
        """The first that keeps the bound, or else the nearest; and by how much it misses."""
        self._checks += _CHECKS
        # The bound is let out little by little, so that the first tasks do not use up what the last ones need.
        most = allowed(self.students) + 1
        aim = min(most, 2 + most * len(self.views) // self.students)
        full = [(answer, count) for answer, count in self.fits.items() if count >= aim]
        tried = []
        for choice, view in islice(choices, _MOST_TRIES):
            counts = [count for answer, count in full if view.accepts(answer)] + [*map(self._count, view.answers)]
            self._checks -= len(full)
            tried.append((sum(max(0, count + 1 - aim) ** 3 for count in counts), max(counts) + 1 - most, choice))
            if not tried[-1][0] or self._checks < 0:
                break
        _, excess, choice = min(tried, key=lambda each: (max(0, each[1]), each[0]))
        return choice, max(0, excess)

    def _count(self, answer: Answer) -> int:
        if answer in self.fits:
            return self.fits[answer]
        self._checks -= len(self.views)
        return sum(view.accepts(answer) for view in self.views)

    def add(self, view: View) -> None:
        self.fits |= {answer: sum(each.accepts(answer) for each in self.views) for answer in view.answers}
        for answer in filter(view.accepts, self.fits):
            self.fits[answer] += 1
        self.views.append(view)

    @cached_property
    def worst(self) -> int:
        """The most classmates for whom one answer is right, once all the tasks are there."""
        held_out = (answer for view in self.views for answer in view.held_out)
        return max([1, *self.fits.values(), *map(self._count, held_out)]) - 1


class Spreader:
    """Takes the tasks one by one. Names keep their order in the file, so to copy by one is to copy by the other."""

    def __init__(self, students: int, rng: random.Random) -> None:
        self._rng = rng
        groups = -(-students // _GROUP)
        self._size = -(-students // groups)
        self._groups: list[tuple[_Ledger, _Ledger]] = []

    def take(self, instance: Instance, lay_out: LayOut, picky: bool) -> Instance | str:
        """The task as it is handed out; or "crowded", or if `picky`, "transfers"."""
        if not self._groups or len(self._groups[-1][0].views) == self._size:
            self._groups.append((_Ledger(self._size), _Ledger(self._size)))
        by_name, by_place = self._groups[-1]
        view = viewer(instance.solved, instance.level.optimum, self._size, self._rng)
        (order, easy), excess = by_name.best((each, view(each[0])) for each in self._orders(instance))
        if picky and excess:
            return "transfers"
        drawings = rearranged(complete(instance.solved), self._rng)
        placed, excess = by_place.best((each, view(reading_order(each))) for each in drawings)
        if picky and excess:
            return "transfers"
        if (solved := lay_out(with_names(placed, order))) is None:
            return "crowded"
        by_name.add(view(order))
        by_place.add(view([order[v] for v in reading_order(solved)]))
        return instance._replace(solved=solved, merit=0 if easy else max(1, instance.merit))

    def _orders(self, instance: Instance) -> Iterator[tuple[list[int], bool]]:
        """Each with whether the thoughtless method solves the task in that order."""
        graph, optimum = instance.solved.graph(), instance.level.optimum

        def easy(order: list[int]) -> bool:
            if instance.subtree:
                return False
            if instance.solved.decomposition:
                return eliminate(graph, order).width <= optimum
            return max(first_fit(graph, order)) <= optimum

        while True:
            shuffles = (self._rng.sample(range(len(graph)), len(graph)) for _ in range(_SHUFFLES))
            if hard := next((order for order in shuffles if not easy(order)), None):
                yield hard, False
            elif instance.merit:
                yield list(range(len(graph))), False
            else:
                yield self._rng.sample(range(len(graph)), len(graph)), True

    def _worst(self) -> list[int]:
        """The most classmates for whom one answer is right: by name, and by place."""
        return [max(each.worst for each in way) for way in zip(*self._groups)]

    def excess(self) -> int:
        return max(0, max(self._worst()) - allowed(self._size))

    def notes(self) -> list[str]:
        if not self.excess():
            return []
        by_name, by_place = self._worst()
        note = (
            f"Answers transfer: one student's right answer is right for {by_name} of {self._size - 1} classmates if "
            f"copied by name, and one for {by_place} if copied by place. The aim is at most 1 in {ONE_IN}; a larger "
            "graph, or one with more arcs, comes nearer."
        )
        return [note]
