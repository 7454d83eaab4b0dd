"""Each algorithm beside CP-SAT, the growth at ten times the size, and exact treewidth."""

import statistics
import time
from importlib import import_module

from benchmarks.tools import duration, heading, isolated, peak_megabytes, row
from solver.algorithms.task import Task
from solver.core.limits import Limits, collector_at_rest
from solver.decomposition.treewidth import narrowest
from solver.drawings.drawing import Drawing
from solver.drawings.generators import generate
from solver.solving.result import run_task

LIMIT = 10
ALGORITHMS = ("auto", "search", "indegree", "precision", "cpsat")
CASES = {
    "sketch, 15": "random n=15 arcs=45",
    "sketch, 25": "random n=25 arcs=100",
    "sketch, 40": "random n=40 arcs=200",
    "sketch, 60": "random n=60 arcs=330",
    "dense, 16": "random n=16 arcs=200",
    "dense, 20": "random n=20 arcs=300",
    "wireless, 30": "wireless n=30 digits=2",
    "wireless, 60": "wireless n=60 digits=2",
    "cubic, 200": "cubic n=200 weight=random",
    "grid, 6 × 50": "grid rows=6 columns=50",
    "path², 2,000": "path n=2000 power=2 weight=random",
    "path⁵, 1,000": "path n=1000 power=5 weight=random",
    "3-tree, 2,000": "k-tree n=2000 k=3",
    "6-tree, 300": "k-tree n=300 k=6",
    "C₁₀₁ × K₃": "cycle-clique n=101 t=3 weight=random",
    "interval, 1,000": "interval n=1000 degree=8",
}


def drawing_of(recipe: str, seed: int = 1) -> Drawing:
    family, *settings = recipe.split()
    return generate(family, dict(setting.split("=") for setting in settings), seed)


def measure(recipe: str, algorithm: str, limit: float = LIMIT) -> tuple[int | None, float, float]:
    """χw if it is proved, the best time of up to three runs, and the process's peak memory."""
    drawing, times = drawing_of(recipe), []
    if algorithm == "cpsat":
        import_module("ortools.sat.python.cp_model")
    while len(times) < 3 and sum(times) < 5:
        with collector_at_rest():  # as in the library and on the command line
            start = time.perf_counter()
            result = run_task(Task(drawing.graph(), Limits(limit)), algorithm)
            times.append(time.perf_counter() - start)
    return result.upper if result.status == "optimal" else None, min(times), peak_megabytes()


def race() -> None:
    heading("graph, vertices", "χw", *ALGORITHMS, "cpsat / auto")
    ratios = []
    for name, recipe in CASES.items():
        found = [isolated(measure, recipe, algorithm) for algorithm in ALGORITHMS]
        answers = {chi for chi, _, _ in found if chi}
        assert len(answers) <= 1, f"the algorithms disagree on {name}"
        times = [seconds if chi else LIMIT for chi, seconds, _ in found]
        ratios.append(times[-1] / times[0])
        cells = [f"{duration(seconds) if chi else 'no proof'}, {peak:.0f} MB" for chi, seconds, peak in found]
        row(name, min(answers, default="?"), *cells, f"{ratios[-1]:.1f}")
    print(f"\nGeometric mean of cpsat / auto: {statistics.geometric_mean(ratios):.1f}")


def growth() -> None:
    heading("graph", "algorithm", "2,000 vertices", "20,000 vertices", "ratio", "peak at 20,000")
    for name, recipe in ("path³, random weights", "path power=3 weight=random"), ("path², weights 1/2", "path power=2"):
        for algorithm in "auto", "indegree", "precision":
            small, large = (isolated(measure, f"{recipe} n={n}", algorithm, 120) for n in (2000, 20_000))
            assert small[0] and large[0], f"{algorithm} did not finish {name}"
            row(
                name,
                algorithm,
                duration(small[1]),
                duration(large[1]),
                f"{large[1] / small[1]:.1f}",
                f"{large[2]:.0f} MB",
            )


def widths() -> None:
    heading("five random digraphs of", "treewidths", "proved", "slowest")
    for order, arcs in (30, 60), (30, 100), (30, 130), (40, 120), (60, 130):
        searches, times = [], []
        for seed in range(5):
            graph, start = drawing_of(f"random n={order} arcs={arcs}", seed).graph(), time.perf_counter()
            searches.append(narrowest(graph, Limits(LIMIT)))
            times.append(time.perf_counter() - start)
        span = f"{min(each.lower for each in searches)} to {max(each.tree.width for each in searches)}"
        row(f"{order} vertices, {arcs} arcs", span, sum(each.optimal for each in searches), duration(max(times)))
