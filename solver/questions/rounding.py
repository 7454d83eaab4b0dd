"""The paper's closing suggestion: round the weights to b bits, up for a coloring and down for a lower bound."""

from dataclasses import replace
from typing import NamedTuple

from solver.algorithms.task import Task
from solver.core.errors import InputError
from solver.core.limits import Limits
from solver.solving.result import Result, result_of, run_task

MOST_BITS = 64  # finer than a float, and far past what Algorithm 2 can tabulate


class Rounded(NamedTuple):
    result: Result  # about the graph as it is
    down: Result
    up: Result


def run_rounded(task: Task, algorithm: str, bits: int) -> Rounded:
    if task.counting:
        raise InputError("rounded weights have other colorings than the true ones, so they cannot be used to count")

    def run(up: bool, limits: Limits) -> Result:
        rounded = Task(task.graph.rounded(bits, up), limits, task.colors, decomposition=task.decomposition)
        return run_task(rounded, algorithm)

    up = run(True, task.limits.part(1 / 2))
    if up.stopped == "interrupt" or not task.limits.seconds_left:
        down = result_of(task, stopped=up.stopped or "time")
    else:
        down = run(False, task.limits)
    task.offer(list(up.coloring.values()), f"{up.upper_by}, rounded up")
    task.prove_lower(down.lower, f"{down.lower_by}, rounded down")
    result = result_of(task, up.seconds + down.seconds, up.stopped or down.stopped, up.message or down.message)
    return Rounded(replace(result, states=up.states + down.states, rows=up.rows + down.rows), down, up)
