"""Follows a dynamic program step by step, and keeps its own account of each call in fractions.

The scopes, the tables and the count are read from the live program. All else is worked out from the definition.
"""

from dataclasses import dataclass, field
from fractions import Fraction

from solver.algorithms.precision import Precision
from solver.core.steps import Distribute, Enter, Reject, Reuse, Store, Try


@dataclass
class Truth:
    """Of one step of a call."""

    given: set
    chosen: set
    color: dict
    work: int
    saved: int
    red: set = field(default_factory=set)
    load: dict = field(default_factory=dict)  # where there is just one
    left: dict = field(default_factory=dict)  # each budget that a vertex may have left
    sums: list = field(default_factory=list)  # so far, need, their sum; each by vertex
    kept: list = field(default_factory=list)


class Shadow:
    def __init__(self, graph, program):
        self.graph, self.program = graph, program
        self._spends, self._entered, self._costs, self._saved = {}, {}, {}, 0

    def follow(self, step):
        program, bag = self.program, step.bag
        given, chosen = map(set, program.scope(bag))
        if isinstance(step, Enter):
            self._entered[bag] = program.visited
        elif isinstance(step, Store):
            self._costs[bag, step.key] = program.visited - self._entered[bag]
        elif isinstance(step, Reuse):
            self._saved += self._costs[bag, step.key]
            chosen = set()  # no call is made
        color = {v: program.color[v] for v in given | chosen if program.color[v]}
        truth = Truth(given, chosen, color, program.visited, self._saved)
        if isinstance(program, Precision) and isinstance(step, Enter | Try | Reject | Distribute):
            self._add_budgets(step, truth)
        elif not isinstance(program, Precision) and not isinstance(step, Reuse):
            truth.load = {v: sum(w for u, w in self._into(v) if color.get(u) == color[v]) for v in color}
        truth.red = {v for v, load in truth.load.items() if load >= 1}
        return truth

    def _into(self, v):
        return [(u, weight) for u, _, weight in self.graph.in_edges(v, data="weight")]

    def _has_budget(self, v):
        return sum(weight for _, weight in self._into(v) if weight < 1) >= 1

    def _add_budgets(self, step, truth):
        color = truth.color
        if isinstance(step, Distribute):
            spends = self._distribute(step, truth)
        else:
            spends = [{v: self._charged_here(v, truth) for v in color}]
        self._spends[step.bag] = spends
        for v in color:
            amounts = {spend[v] for spend in spends}
            if self._has_budget(v):
                truth.left[v] = {1 - amount for amount in amounts}
            if len(amounts) == 1 and (self._has_budget(v) or amounts != {0}):
                (truth.load[v],) = amounts

    def _charged_here(self, v, truth):
        """An arc between two given vertices was charged further up."""
        return sum(
            weight
            for u, weight in self._into(v)
            if truth.color.get(u) == truth.color[v] and {u, v} & truth.chosen and (weight >= 1 or self._has_budget(v))
        )

    def _distribute(self, step, truth):
        program, members = self.program, self.program.tree.bags[step.bag]

        def fractions(spend):
            return {v: Fraction(amount, program.graph.capacity[v]) for v, amount in zip(members, spend)}

        row = program.tables[step.child][program.call(step.child).key]
        needs = [fractions(program.describe_spent(step.bag, need)) for need in row]
        truth.sums = [(a, b, {v: a[v] + b[v] for v in members}) for a in self._spends[step.bag] for b in needs]
        fitting = [total for *_, total in truth.sums if max(total.values()) < 1]
        for total in fitting:
            beaten = any(other != total and all(other[v] <= total[v] for v in members) for other in fitting)
            if not beaten and total not in truth.kept:
                truth.kept.append(total)
        if truth.kept:
            return truth.kept
        before = fractions(step.before[0])  # all are over budget, and the table's first line is drawn
        return [next(total for spend, _, total in truth.sums if spend == before)]
