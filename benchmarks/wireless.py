"""Wireless links, whose graphs have a few heavy arcs among very many light ones: the default solver beside CP-SAT."""

import statistics
from importlib import import_module

from benchmarks.hard import wait_for_machine_code
from benchmarks.solvers import LIMIT, drawing_of
from benchmarks.tools import duration, heading, isolated, row
from solver.algorithms.task import Task
from solver.core.limits import Limits
from solver.solving.result import Result, run_task

LINKS = 45
LENGTHS = (1.0, 1.3, 1.6, 1.9)  # of a link, relative to the spacing; longer links interfere more
SEEDS = range(1, 26)


def solved(length: float, seed: int, algorithm: str) -> Result:
    graph = drawing_of(f"wireless n={LINKS} digits=3 length={length}", seed).graph()
    return run_task(Task(graph, Limits(LIMIT)), algorithm)


def seconds_to_prove(result: Result) -> float:
    return result.seconds if result.status == "optimal" else LIMIT


def race() -> None:
    """`auto` runs once in a fresh process, which has to load the kernels if it needs them, and once in this one."""
    import_module("ortools.sat.python.cp_model")
    wait_for_machine_code()
    columns = "graphs", "χw", "slowest auto", "slowest cpsat"
    heading("length of links", *columns, "cpsat / first run: mean, least", "cpsat / warm: mean, least", "behind")
    for length in LENGTHS:
        answers, first, warm, theirs = [], [], [], []
        for seed in SEEDS:
            rival = solved(length, seed, "cpsat")
            if rival.status == "optimal" and (rival.lower_by, rival.upper_by) == ("clique", "greedy"):
                continue  # both solvers stop at the same two bounds, and CP-SAT is never called
            ours = solved(length, seed, "auto")
            assert rival.lower <= ours.upper and ours.lower <= rival.upper, f"the algorithms disagree on seed {seed}"
            answers.append(ours.upper)
            first.append(seconds_to_prove(isolated(solved, length, seed, "auto")))
            warm.append(seconds_to_prove(ours))
            theirs.append(seconds_to_prove(rival))
        ratios = [[their / our for their, our in zip(theirs, times)] for times in (first, warm)]
        row(
            length,
            len(answers),
            f"{min(answers)} to {max(answers)}",
            duration(max(first)),
            duration(max(theirs)),
            *(f"{statistics.geometric_mean(each):.1f}, {min(each):.1f}" for each in ratios),
            ", ".join(str(sum(ratio < 1 for ratio in each)) for each in ratios),
        )
