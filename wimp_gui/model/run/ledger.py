"""The accounts of one call of Algorithm 2: each budget, from 1 down to what is left of it.

The canvas, the sentence and the table all take their figures from here. A call counts only its own bag's arcs and what
its children report. What the calls above it have spent is added later, by their Distribute.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from solver.algorithms.precision import has_budget
from solver.core.steps import Spend
from solver.core.weights import brief_weight
from wimp_gui.model.run.run import Run

_MOST_TERMS = 3  # more arcs into one vertex are shown as their sum
_LARGEST_UNIT = 10_000
_ROOM = 9  # characters of a figure


class Account(NamedTuple):
    tracked: bool  # otherwise only an arc of weight 1 can overload the vertex, and lighter ones are not charged
    charges: Mapping[int, Fraction]  # the arcs that this bag charges, by their sources
    paid: Sequence[Fraction]  # what each child's subtree spends
    unit: int  # the common denominator of the vertex's arcs

    @property
    def spent(self) -> Fraction:
        return sum((*self.charges.values(), *self.paid), Fraction(0))

    @property
    def left(self) -> Fraction:
        return 1 - self.spent

    @property
    def shown(self) -> bool:
        """Whether there is a figure to give."""
        return self.tracked or bool(self.spent)

    @property
    def charged_terms(self) -> list[Fraction]:
        weights = list(self.charges.values())
        return weights if len(weights) <= _MOST_TERMS else [sum(weights, Fraction(0))]

    def equation(self) -> str:
        """'1 − 0.6 − 0.3 = 0.1'."""
        terms = [*map(figure, self.charged_terms), *(figure(paid, self.unit) for paid in self.paid if paid)]
        return f"1 − {' − '.join(terms)} = {figure(self.left, self.unit)}" if terms else "1"


class Ledger(NamedTuple):
    bag: int
    children: Sequence[int]  # that have answered, in the order of `Account.paid`
    accounts: Mapping[int, Account]  # of the bag's vertices

    def poorest(self, vertices: Sequence[int]) -> list[int]:
        return sorted(vertices, key=lambda v: (self.accounts[v].left, v))


def figure(amount: Fraction, unit: int = 1) -> str:
    """As a weight is written. Sums at a vertex whose arcs are no decimals are all given over its `unit`."""
    if amount < 0:
        return f"−{figure(-amount, unit)}"
    if amount.denominator > 1 and 10**_ROOM % unit and unit < _LARGEST_UNIT:
        return f"{amount * unit}/{unit}"
    return brief_weight(amount, _ROOM)


def ledger_of(run: Run, bag: int, color: Mapping[int, int], paid: Sequence[Spend]) -> Ledger:
    """An arc is charged where it is first seen: in the highest bag that holds both its ends."""
    members, chosen = run.tree.bags[bag], set(run.scope(bag).new)
    spends = [run.amounts(members, spend) for spend in paid]
    accounts = {}
    for v in members:
        tracked = has_budget(run.graph, v)
        charges = {
            u: weight
            for u, weight in run.weights_into(v, color).items()
            if color[u] == color.get(v) and (u in chosen or v in chosen) and (tracked or weight >= 1)
        }
        accounts[v] = Account(tracked, charges, [spend[v] for spend in spends], run.graph.capacity[v])
    return Ledger(bag, run.tree.children[bag][: len(paid)], accounts)
