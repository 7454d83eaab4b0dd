"""Solving a graph whose scaled weights would be very long, mostly without ever scaling them.

With its weights rounded down, the graph gives true lower bounds, and colorings that are nearly always valid. Each is
checked exactly. Only if one fails, by a load of 1 or a hair above, and cannot be mended, are the long integers needed.
"""

from collections.abc import Callable
from contextlib import suppress

from solver.algorithms.task import Task
from solver.core.coloring import first_fit, heaviest_first, overloaded
from solver.core.graph import Graph, LongGraph
from solver.core.limits import LimitReached
from solver.core.race import Entrant, Race, Trial, finish


class _RoundingMatters(Exception):
    """A coloring is valid with the weights rounded down, and none with as few colors is known for the true ones."""


def run_on_long_weights(task: Task, run: Callable[[Task], None]) -> None:
    """`solve_long_weights` for a method that does not pause."""

    def solve(task: Task) -> Trial[None]:
        run(task)
        yield

    finish(solve_long_weights(task, solve))


def solve_long_weights(task: Task, solve: Callable[[Task], Trial[None]]) -> Trial[None]:
    """Settle a task on a `LongGraph` by a method that finds χw. A watched run shows true weights, so it scales them."""
    graph = task.graph
    assert isinstance(graph, LongGraph)

    def take_coloring(rounded: Task) -> None:
        if rounded.upper and (not task.upper or rounded.upper < task.upper):
            color = rounded.coloring
            if overloaded(graph, color, task.limits):  # color it again, class by class, with weights rounded up
                color = first_fit(graph.heavier, sorted(heaviest_first(graph), key=color.__getitem__))
            task.offer(color, rounded.upper_by)

    def take_lower_bound(rounded: Task) -> None:
        task.prove_lower(rounded.lower, rounded.lower_by, rounded.culprits)

    def take_both_bounds(rounded: Task) -> None:
        take_lower_bound(rounded)
        take_coloring(rounded)
        if task.upper > rounded.upper > 0:
            raise _RoundingMatters

    def solve_rounded(nearby: Graph, colors: int | None, on_progress: Callable[[Task], None]) -> Trial[int | None]:
        """Returns the count, if the task asks for one."""
        rounded = Task(nearby, task.limits, colors, task.counting, task.decomposition, on_progress=on_progress)
        try:
            yield from solve(rounded)
        finally:
            task.states += rounded.states
            task.rows += rounded.rows
        return rounded.count

    if not task.observer:
        with suppress(_RoundingMatters):
            at_most = yield from solve_rounded(graph.lighter, task.colors, take_both_bounds)
            if not task.counting:
                return
            at_least = yield from solve_rounded(graph.heavier, task.colors or task.upper, take_coloring)
            if at_least == at_most:
                task.count = at_most
                return
        if task.settled and not task.counting:
            return
    try:
        graph.scale(task.limits)
    except LimitReached as reached:
        if reached.limit == "time" or task.observer or task.counting:
            raise
        # The long integers do not fit, but the bounds of the two rounded graphs may yet meet.
        from_above = solve_rounded(graph.heavier, task.colors, take_coloring)
        from_below = solve_rounded(graph.lighter, task.colors, take_lower_bound)
        race = Race(task.limits, [Entrant(from_above), Entrant(from_below)])
        while race and not task.settled:
            yield from race.next_to_finish()
        if not task.settled:
            raise
    else:
        yield from solve(task)
