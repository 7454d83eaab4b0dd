"""What a sweep asks, and what it has found so far."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from solver.core.errors import InputError
from solver.sweeps.expressions import Expression
from solver.sweeps.instances import NAMES, Instance

MOST_EXAMPLES = MOST_UNDECIDED = 100  # that are kept; all are counted
_MOST_DENOMINATOR = 10**15  # common to the weights: a thousand arcs must add up within a machine word


class Question:
    def __init__(
        self,
        weights: Sequence[Fraction] = (Fraction(1),),
        where: str | None = None,
        claim: str | None = None,
        tally: str | None = None,
        seconds: float | None = 10,
    ) -> None:
        """`seconds` is the time for one instance that the kernel leaves to the ordinary solver."""
        self.weights, self.seconds = sorted(set(weights)), seconds
        if not self.weights or not all(0 < weight <= 1 for weight in self.weights):
            raise InputError(
                "a sweep's weights are above 0 and at most 1; a weight of 0 is no arc, "
                "and the classes graphs and digraphs already have every way to leave arcs out"
            )
        self.unit = lcm(*(weight.denominator for weight in self.weights))
        if self.unit > _MOST_DENOMINATOR:
            raise InputError("the common denominator of a sweep's weights is past the limit of 15 digits")
        if (claim is None) == (tally is None):
            raise InputError("a sweep takes either a claim to test or a value to tally")
        self.is_claim = claim is not None
        self.where = Expression(where or "True", NAMES, "the condition")
        self.asked = Expression(claim or tally or "", NAMES, "the claim" if self.is_claim else "the value to tally")
        self.names = self.where.names | self.asked.names

    def described(self) -> dict[str, object]:
        weights = [str(weight) for weight in self.weights]
        return {"weights": weights, "where": self.where.text, "claim" if self.is_claim else "tally": self.asked.text}


class Hit(NamedTuple):
    """They sort with the smallest first."""

    n: int
    arcs: int
    instance: Instance


@dataclass
class Totals:
    graphs: int = 0
    instances: int = 0  # that pass the condition
    found: int = 0  # graphs with a counterexample
    tally: Counter[str] = field(default_factory=Counter)
    hits: list[Hit] = field(default_factory=list)  # the smallest, at most one for each graph
    undecided: int = 0
    hard: list[Instance] = field(default_factory=list)  # the first that are undecided

    def add(self, other: "Totals") -> None:
        self.graphs += other.graphs
        self.instances += other.instances
        self.found += other.found
        self.undecided += other.undecided
        self.tally.update(other.tally)
        self.hits = sorted(self.hits + other.hits)[:MOST_EXAMPLES]
        self.hard = (self.hard + other.hard)[:MOST_UNDECIDED]
