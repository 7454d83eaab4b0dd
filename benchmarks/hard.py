"""Small dense graphs: the default solver beside CP-SAT, for speed and for agreement."""

import random
import statistics
import time
from collections import Counter
from fractions import Fraction
from importlib import import_module
from itertools import permutations

from benchmarks.solvers import LIMIT, drawing_of
from benchmarks.tools import duration, heading, isolated, peak_megabytes, row
from solver.algorithms.task import Task
from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.portfolio.compiled.library import LIBRARY
from solver.solving.result import run_task

FAMILIES = {
    "K₁₉, weights 1/3": "complete n=19 weight=1/3",
    "K₂₅, weights 1/2": "complete n=25 weight=1/2",
    "tournament, 31": "tournament n=31 kind=rotational",
    "five parts of 5, weights 1/3": "multipartite parts=5,5,5,5,5 weight=1/3",
    "circulant, 37": "circulant n=37 jumps=1,2,3,5,8,13,16",
}
DENSE = {  # vertices, density, the heaviest weight in hundredths
    "dense, 24": (24, 0.8, 100),
    "dense, 32": (32, 0.7, 100),
    "dense, 40": (40, 0.6, 100),
    "complete, 40, weights to 0.6": (40, 1, 60),
    "complete, 60, weights to 0.9": (60, 1, 90),
    "complete, 40, weights to 0.15": (40, 1, 15),
}
COMPARED = 3000  # graphs
_SECONDS_TO_COMPARE = 1


def dense(size: int, density: float, heaviest: int, seed: int = 1, denominator: int = 100) -> Graph:
    rng, vertices = random.Random(seed), range(size)
    pairs = [pair for pair in permutations(vertices, 2) if rng.random() < density]
    return Graph.from_arcs(vertices, [(u, v, Fraction(rng.randint(1, heaviest), denominator)) for u, v in pairs])


def wait_for_machine_code() -> None:
    while not LIBRARY.kernels and not LIBRARY.why_unavailable:
        LIBRARY.fetch()
        time.sleep(0.1)


def measure(name: str, algorithm: str) -> tuple[int | None, list[float], float]:
    """χw if it is proved, the time of each run, and the process's peak memory."""
    if algorithm == "cpsat":
        import_module("ortools.sat.python.cp_model")
    times: list[float] = []
    while len(times) < (4 if algorithm == "auto" else 1):
        graph = dense(*DENSE[name]) if name in DENSE else drawing_of(FAMILIES[name]).graph()
        result = run_task(Task(graph, Limits(LIMIT)), algorithm)
        times.append(result.seconds)
        if algorithm == "auto":
            wait_for_machine_code()
    return result.upper if result.status == "optimal" else None, times, peak_megabytes()


def race() -> None:
    wait_for_machine_code()
    heading("graph, vertices", "χw", "auto, first run", "auto, warm", "peak", "cpsat", "cpsat / warm")
    ratios = []
    for name in FAMILIES | DENSE:
        chi, (first, *later), peak = isolated(measure, name, "auto")
        their_chi, (theirs,), _ = isolated(measure, name, "cpsat")
        assert not chi or their_chi in (chi, None), f"the algorithms disagree on {name}"
        ratios.append((theirs if their_chi else LIMIT) / (min(later) if chi else LIMIT))
        rival = duration(theirs) if their_chi else "no proof"
        row(name, chi or "?", duration(first), duration(min(later)), f"{peak:.0f} MB", rival, f"{ratios[-1]:.0f}")
    print(f"\nGeometric mean of cpsat / warm: {statistics.geometric_mean(ratios):.0f}")


def agreement() -> None:
    """`auto` leaves the smaller graphs to its search, so the prices and the cover are also asked on their own."""
    from solver.core.race import finish
    from solver.portfolio.prices.decide import DenseSolver

    wait_for_machine_code()
    tally: Counter[str] = Counter()
    for seed in range(COMPARED):
        rng = random.Random(seed)
        denominator = rng.choice((2, 3, 4, 6, 10, 100))
        heaviest = rng.randint(-(-denominator // 3), denominator)
        graph = dense(rng.randint(9, 20), rng.uniform(0.5, 1), heaviest, seed, denominator)
        chi = run_task(Task(graph, Limits()), "auto").upper
        methods = DenseSolver(graph, Limits())
        by_prices = finish(methods.by_prices(chi - 1))
        fewer, enough = finish(methods.by_cover(chi - 1)), finish(methods.by_cover(chi))
        theirs = run_task(Task(graph, Limits(_SECONDS_TO_COMPARE)), "cpsat")
        alone = fewer and not fewer.coloring and enough and enough.coloring
        if not alone or not theirs.lower <= chi <= theirs.upper:
            print(f"Disagreement at seed {seed}")
            tally["disagreements"] += 1
        tally["proved by prices alone"] += bool(by_prices)
        tally["proved by CP-SAT"] += theirs.status == "optimal"
    columns = "proved by prices alone", "proved by CP-SAT", "disagreements"
    heading("graphs", *columns)
    row(COMPARED, *(tally[column] for column in columns))
