"""Finding a proof that k colors are too few: the shorter of the two forms, and always checked."""

import sys
from collections.abc import Sequence
from typing import Literal, NamedTuple

from solver.algorithms.task import Task
from solver.core.graph import Graph, LongGraph
from solver.core.limits import Limits, Stoppable
from solver.core.race import finish
from solver.portfolio.dense import hard_clique
from solver.proofs.check import fault_in
from solver.proofs.forms import Prices, Proof, renumbered
from solver.proofs.short_cases import MOST_NODES, shorter_cases
from solver.proofs.small_prices import small_prices
from solver.questions.obstacle import find_obstacle
from solver.solving.auto import close_gap

# Quotas of work, in about microseconds, so that the proof is the same on every machine.
_OBSTACLE_WORK = 2_000_000
_CASES_WORK = 500_000
_GUESS_WORK = 200_000
_PRICES_WORK = 10_000_000
_CHECK_WORK = 10_000_000
_MOST_VERTICES = 128  # in a larger graph, the search keeps to an obstacle


class Finding(NamedTuple):
    """`outcome` says why there is no proof: the colors suffice, none is short enough, or a limit came first."""

    colors: int
    proof: Proof | None
    outcome: Literal["proved", "suffice", "too long", "stopped"]
    too_few: bool  # the solver has shown that the colors are too few, with or without a proof to read
    stopped: str | None = None  # "time", "memory" or "interrupt"; if there is a proof, a shorter one may exist


def length(proof: Proof) -> int:
    """What a reader must take in: the nodes of a tree, or the binary digits of the prices and of the limit past 1."""
    if isinstance(proof, Prices):
        return sum(price.bit_length() for price in proof.prices.values()) + proof.limit.bit_length() - 1
    return proof.size


def find_proof(
    graph: Graph, colors: int, limits: Limits, obstacle: Sequence[int] | None = None, step_work: int = sys.maxsize
) -> Finding:
    """`obstacle` saves work if the caller has one: few vertices that are known to need more than `colors` colors.

    `step_work` lowers the quota of each of the search's few steps, for a caller who needs many proofs. Prices that
    take a linear program are then the last resort.
    """
    if not isinstance(graph, LongGraph):
        return _search(graph, colors, limits, obstacle, step_work)
    # A proof about weights that are rounded down holds for the true ones too.
    found = _search(graph.lighter, colors, limits, obstacle, step_work)
    if found.proof or found.stopped or (found.too_few and obstacle is None):
        return found
    with Stoppable() as block:
        if obstacle is None:
            task = Task(graph, limits, colors)
            finish(close_gap(task))
            if task.lower <= colors:
                return found
        graph.scale(limits)
        return _search(graph, colors, limits, obstacle, step_work)
    return Finding(colors, None, "stopped", obstacle is not None, block.stopped)


def _search(graph: Graph, colors: int, limits: Limits, obstacle: Sequence[int] | None, step_work: int) -> Finding:
    best = _Shortest(graph, colors, limits, step_work)
    too_few = obstacle is not None
    with Stoppable() as block:
        everything = range(len(graph))
        best.guess_prices(everything)
        if obstacle is None and best.proof is None:
            task = Task(graph, limits, colors)
            finish(close_gap(task))
            if task.lower <= colors:
                return Finding(colors, None, "suffice", False)
        too_few = True
        hurried = step_work < _PRICES_WORK
        if not hurried:
            best.try_prices(everything)
        if obstacle is None:
            obstacle = find_obstacle(graph, colors + 1, limits, min(_OBSTACLE_WORK, step_work)).vertices
        if len(obstacle) < len(graph):
            best.guess_prices(obstacle)
            if not hurried:
                best.try_prices(obstacle)
        best.try_cases(obstacle)
        if len(obstacle) < len(graph) <= _MOST_VERTICES:
            best.try_cases(everything)
        if hurried and best.proof is None:
            best.try_prices(obstacle)
    if best.proof:
        return Finding(colors, best.proof, "proved", True, block.stopped)
    return Finding(colors, None, "stopped" if block.stopped else "too long", too_few, block.stopped)


class _Shortest:
    def __init__(self, graph: Graph, colors: int, limits: Limits, step_work: int) -> None:
        self._graph, self._colors, self._limits, self._step_work = graph, colors, limits, step_work
        self.proof: Proof | None = None

    def guess_prices(self, vertices: Sequence[int]) -> None:
        """Equal prices need no linear program, and so serve for a graph of any size."""
        part = self._graph.induced(vertices)
        if len(clique := hard_clique(part, self._limits)) > self._colors:
            self._offer(Prices({vertices[v]: 1 for v in clique[: self._colors + 1]}, 1), _CHECK_WORK)
        elif self._colors and len(part) > self._colors:
            self._offer(Prices(dict.fromkeys(vertices, 1), (len(part) - 1) // self._colors), _GUESS_WORK)

    def try_prices(self, vertices: Sequence[int]) -> None:
        if not self._colors or (self.proof and length(self.proof) <= self._colors + 1):  # none can be shorter
            return
        found = None
        with self._limits.quota(min(_PRICES_WORK, self._step_work)):
            found = small_prices(self._graph.induced(vertices), self._colors, self._limits)
        if found:
            self._offer(renumbered(found, vertices), _CHECK_WORK)

    def try_cases(self, vertices: Sequence[int]) -> None:
        most = length(self.proof) - 1 if self.proof else MOST_NODES
        if most <= self._colors:  # every tree has a path through more vertices than there are colors
            return
        with self._limits.quota(min(_CASES_WORK, self._step_work)):
            for tree in shorter_cases(self._graph.induced(vertices), self._colors, most, self._limits):
                proof = renumbered(tree, vertices)
                if fault := fault_in(self._graph, self._colors, proof):
                    raise AssertionError(f"the search made a false proof: {fault}")
                self.proof = proof

    def _offer(self, proof: Proof, most_work: int) -> None:
        if self.proof is None or length(proof) < length(self.proof):
            with self._limits.quota(min(most_work, self._step_work)):
                if not fault_in(self._graph, self._colors, proof, self._limits.spend):
                    self.proof = proof
