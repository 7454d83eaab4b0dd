"""Jobs that answer a question about the graph. Each takes its channel first, and holds itself to a time limit."""

import time
from typing import NamedTuple

from solver.algorithms.hardness import why_hard
from solver.algorithms.task import Task
from solver.core.bounds import Bound
from solver.core.errors import InputError
from solver.core.graph import Graph
from solver.core.limits import Stoppable
from solver.core.race import Entrant, Race, finish
from solver.decomposition.tree import Decomposition
from solver.decomposition.treewidth import Treewidth
from solver.drawings.drawing import Drawing
from solver.drawings.exercise import Algorithm, Question
from solver.homework.posing import practice_question
from solver.proofs.find import Finding, find_proof
from solver.proofs.forms import Cases, Prices
from solver.proofs.full_sets import FullSets, full_sets
from solver.proofs.steps import Step, steps_of
from solver.questions.browsing import some_colorings
from solver.questions.completion import Completion, complete
from solver.questions.critical import Critical, critical_of, shrunk
from solver.questions.growth import measure
from solver.questions.hints import Hint, give_hint
from solver.questions.obstacle import Obstacle, find_obstacle
from solver.questions.rounding import Rounded, run_rounded
from solver.questions.survey import survey
from solver.questions.threshold import Threshold, least_worst_load
from solver.solving.auto import close_gap
from solver.solving.result import Result, result_of, run_task
from solver.solving.table import ALGORITHMS
from wimp_gui.work.channel import Channel

SECONDS = 10
MOST_BROWSED = 1000

_TRIAL_WORK = 10**6  # about a second


class Tree(NamedTuple):
    decomposition: Decomposition | None  # None if only the bound is new
    lower: int  # a proved lower bound on the treewidth


class Proved(NamedTuple):
    finding: Finding
    steps: list[Step]  # if its proof is by cases
    sets: FullSets | None = None  # if it is by prices

    @classmethod
    def given_up(cls, colors: int) -> "Proved":
        return cls(Finding(colors, None, "stopped", True, "interrupt"), [])


def analyze(channel: Channel, graph: Graph, seconds: float | None) -> None:
    """Tells each better `Tree` and `Result`, until both are proved optimal or the time is up."""
    limits, told = channel.limits(seconds), None

    def tell_tree(search: Treewidth) -> None:
        nonlocal told
        channel.tell(Tree(None if search.tree is told else search.tree.centered(), search.lower))
        told = search.tree

    task = Task(graph, limits, on_progress=lambda task: channel.tell(result_of(task)))
    widths = Treewidth(graph, limits, tell_tree).narrow()
    with Stoppable():
        next(widths)
        if not len(graph):
            channel.tell(result_of(task))
        race = Race(limits, [Entrant(close_gap(task), 2), Entrant(widths, 1, 500)])
        while race:
            finish(race.next_to_finish())


def size_up(channel: Channel, graph: Graph, tree: Decomposition, algorithm: str, colors: int | None) -> str:
    """Why a run is likely to explode, or nothing if a short trial of it ends."""
    task = Task(graph, channel.limits(), colors, decomposition=tree)
    start = time.perf_counter()
    with Stoppable(), task.limits.quota(_TRIAL_WORK + 300 * len(graph)):
        ALGORITHMS[algorithm].run(task)
        return ""
    trial = f"a trial had not ended after {time.perf_counter() - start:.1f} s at full speed"
    return f"This run is likely to explode: {trial}. {why_hard(algorithm, graph, tree, colors or task.lower)}"


def obstacle(channel: Channel, graph: Graph, needed: int) -> Obstacle:
    return find_obstacle(graph, needed, channel.limits(SECONDS / 2))


def proof(channel: Channel, graph: Graph, colors: int, culprits: list[int]) -> Proved:
    finding = find_proof(graph, colors, channel.limits(SECONDS), culprits)
    if isinstance(finding.proof, Prices):
        return Proved(finding, [], full_sets(graph, finding.proof))
    return Proved(finding, steps_of(graph, finding.proof) if isinstance(finding.proof, Cases) else [])


def critical(channel: Channel, drawing: Drawing) -> Critical:
    """It has no time limit: the user can stop it."""
    return critical_of(drawing, channel.limits())


def shrink(channel: Channel, drawing: Drawing) -> Critical:
    """It has no time limit: the user can stop it."""
    return shrunk(drawing, channel.limits())


def completion(channel: Channel, graph: Graph, painted: list[int], enough: int) -> Completion:
    return complete(graph, painted, channel.limits(SECONDS), enough)


def threshold(channel: Channel, graph: Graph, colors: int) -> Threshold:
    return least_worst_load(graph, colors, channel.limits(SECONDS))


def hint(channel: Channel, graph: Graph, painted: list[int]) -> Hint:
    return give_hint(graph, painted, channel.limits(2 * SECONDS))


def table_question(channel: Channel, graph: Graph, algorithm: Algorithm, turn: int) -> Question:
    return practice_question(graph, algorithm, channel.limits(SECONDS), turn)


def count(channel: Channel, graph: Graph, tree: Decomposition, algorithm: str, chi: int, memory_mb: float) -> Result:
    """It has no time limit: the user can stop it."""
    result = run_task(Task(graph, channel.limits(None, memory_mb), chi, True, tree), algorithm)
    if result.count is None:
        raise InputError(result.message)
    return result


def colorings(channel: Channel, graph: Graph, colors: int) -> list[list[int]]:
    return some_colorings(graph, colors, MOST_BROWSED, channel.limits(2))


def bounds(channel: Channel, graph: Graph, width: int) -> list[Bound]:
    return survey(graph, channel.limits(2), width)


def rounding(channel: Channel, graph: Graph, tree: Decomposition, bits: int, memory_mb: float) -> Rounded:
    return run_rounded(Task(graph, channel.limits(SECONDS, memory_mb), decomposition=tree), "precision", bits)


def compare(channel: Channel, graph: Graph, tree: Decomposition, memory_mb: float) -> dict[str, Result]:
    names = [name for name, algorithm in ALGORITHMS.items() if algorithm.on_tree]
    return {
        name: run_task(Task(graph, channel.limits(SECONDS / 2, memory_mb), decomposition=tree), name) for name in names
    }


def growth(channel: Channel, family: str, colors: int, memory_mb: float) -> None:
    """Tells each `Point`. Each has a quota of work in place of a time limit."""
    for point in measure(family, colors, channel.limits(None, memory_mb)):
        channel.tell(point)
