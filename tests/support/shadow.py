"""Follows a dynamic program step by step, and keeps its own account of each call in fractions.

The scopes, the tables and the count are read from the live program. All else is worked out from the definition.
"""

from dataclasses import dataclass, field
from fractions import Fraction

from solver.algorithms.precision import Precision
from solver.core.steps import Distribute, Enter, Reuse, Store


@dataclass
class Truth:
    """Of one step of a call."""

    given: set
    chosen: set
    color: dict
    work: int
    saved: int
    load: dict = field(default_factory=dict)  # for Algorithm 1
    spends: list = field(default_factory=list)  # for Algorithm 2: each way that the call may have spent, by vertex
    charged: dict = field(default_factory=dict)  # the part of that which comes from the bag's own arcs
    tracked: set = field(default_factory=set)
    rows: dict = field(default_factory=dict)  # for each child, the spends in its row for the present colors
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
            bag = program.tree.parent[bag]  # no call is made, so the parent's is still the one that runs
            given, chosen = map(set, program.scope(bag))
        color = {v: program.color[v] for v in given | chosen if program.color[v]}
        truth = Truth(given, chosen, color, program.visited, self._saved)
        if isinstance(program, Precision):
            self._add_budgets(step, bag, truth)
        else:
            truth.load = {v: sum(w for u, w in self._into(v) if color.get(u) == color[v]) for v in color}
        return truth

    def _into(self, v):
        return [(u, weight) for u, _, weight in self.graph.in_edges(v, data="weight")]

    def _has_budget(self, v):
        return sum(weight for _, weight in self._into(v) if weight < 1) >= 1

    def _add_budgets(self, step, bag, truth):
        program, members = self.program, self.program.tree.bags[bag]
        truth.tracked = set(filter(self._has_budget, members))
        truth.charged = {v: self._charged_here(v, truth) if v in truth.color else 0 for v in members}
        if isinstance(step, Distribute):
            self._spends[bag] = self._distribute(step, truth)
        elif isinstance(step, Store):
            row = program.tables[bag][step.key]
            self._spends[bag] = [self._fractions(bag, spend) for spend in row]
        elif not isinstance(step, Reuse):
            self._spends[bag] = [truth.charged]
        truth.spends = self._spends[bag]
        if isinstance(step, Distribute | Reuse):
            for child in program.tree.children[bag]:
                if row := program.tables[child] and program.tables[child].get(program.call(child).key):
                    truth.rows[child] = [self._fractions(bag, need) for need in row]

    def _fractions(self, bag, packed):
        members, spend = self.program.tree.bags[bag], self.program.describe_spent(bag, packed)
        return {v: Fraction(amount, self.program.graph.capacity[v]) for v, amount in zip(members, spend)}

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
