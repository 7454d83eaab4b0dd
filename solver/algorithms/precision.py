"""Algorithm 2 of the paper, for bounded treewidth and bounded precision, with the corrections in docs/theory.md.

The state is a coloring of the bag and the budget that each of its vertices has left. An arc between two vertices of
one color is charged once, at the topmost bag that holds both. A subtree answers with the minimal vectors of budget
that it must spend on the vertices shared with its parent, and Distribute adds up the children's answers.
"""

from collections.abc import Generator, Iterable
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

from solver.algorithms.dynamic import Call, Picks, Program, Scope, run_program
from solver.algorithms.spends import Packing
from solver.algorithms.task import Task
from solver.core.graph import Graph
from solver.core.steps import Distribute, Fate, Spend

# Each possible spend, with how it comes about. When counting, that is the number of ways. Otherwise it is one way:
# the picks, wrapped once per child as (what came before, that child's spend).
Row = dict[int, Any]

SPENDS_REPORTED = 8  # of a set; more would not be read, and would slow a watched run


class _Plan(NamedTuple):
    charges: list[list[tuple[int, int]]]  # for each new vertex: (an earlier vertex, what sharing its color spends)
    new: tuple[int, ...]
    bias: int
    shared_mask: int


def has_budget(graph: Graph, v: int) -> bool:
    """Whether arcs below weight 1 can add up to overload `v`. Otherwise its budget need not be tracked."""
    room = graph.capacity[v]
    return sum([weight for _, weight in graph.into[v] if weight < room]) >= room


class Precision(Program[Row]):
    @cached_property
    def _packing(self) -> Packing:
        return Packing(self.graph, self.tree.width + 1)

    @cached_property
    def _plans(self) -> dict[int, _Plan]:
        return {}

    @cached_property
    def _charged(self) -> dict[int, dict[int, int]]:
        """For each vertex met so far, the arcs into it that can matter."""
        return {}

    def plan(self, bag: int) -> Scope:
        graph, members, parent = self.graph, self.tree.bags[bag], self.tree.parent[bag]
        above = set(self.tree.bags[parent]) if parent >= 0 else set()
        shared = tuple([v for v in members if v in above])
        new = tuple([v for v in members if v not in above])
        packing, charged, offset = self._packing, self._charged, self._packing.offset
        packing.assign(shared, new)
        earlier, charges = list(shared), []
        for v in new:
            self.limits.spend(12 + len(earlier))
            least = 1 if has_budget(graph, v) else graph.capacity[v]
            into = charged[v] = {u: weight for u, weight in graph.into[v] if weight >= least}
            pairs = [(u, into.get(u, 0) << offset[v] | charged[u].get(v, 0) << offset[u]) for u in earlier]
            charges.append([pair for pair in pairs if pair[1]])
            earlier.append(v)
        self._plans[bag] = _Plan(charges, new, packing.bias(members), packing.mask(shared))
        return Scope(shared, new)

    def admit(self, bag: int, depth: int, spent: int) -> int:
        charges, new, bias, _ = self._plans[bag]
        color, v = self.color, new[depth]
        for u, charge in charges[depth]:
            if color[u] == color[v]:
                spent += charge
                if (spent + bias) & self._packing.guards:
                    return ~v if self._packing.unpack(spent, (v,))[0] >= self.graph.capacity[v] else ~u
        return spent

    def color_bag(self, bag: int, call: Call) -> Generator[int, None, Row]:
        answer: Row = {}
        children, shared_mask = self.tree.children[bag], self._plans[bag].shared_mask
        for picks, spent, ways in self.colorings(bag, call):
            spends: Row = {spent: ways if self.counting else picks}
            for child in children:
                asked = self.call(child)
                needs = self.recall(child, asked)
                if needs is None:
                    yield child
                    needs = self.tables[child][asked.key]
                spends = self.distribute(bag, spends, child, needs) if needs else {}
                if not spends:
                    break
            for spent, how in spends.items():
                if self.counting:
                    answer[spent & shared_mask] = answer.get(spent & shared_mask, 0) + how
                else:
                    answer.setdefault(spent & shared_mask, how)
            if 0 in answer and not self.counting:
                break  # nothing beats spending nothing
        for v in self._plans[bag].new:
            self.color[v] = 0
        return answer if self.counting else self._packing.minimal(answer, self.limits)

    def distribute(self, bag: int, spends: Row, child: int, needs: Row) -> Row:
        """The paper's Distribute, for one child: every way to meet its needs out of the budgets that are left."""
        bias, guards = self._plans[bag].bias, self._packing.guards
        sums: Row = {}
        for need, ways in needs.items():
            self.limits.spend(2 + len(spends) // 4)
            raised = need + bias
            if self.counting:
                for spent, how in spends.items():
                    if not (spent + raised) & guards:
                        sums[spent + need] = sums.get(spent + need, 0) + how * ways
            else:
                for spent, how in spends.items():
                    if not (spent + raised) & guards:
                        sums[spent + need] = how, need
        visited = len(sums)
        self.visited += visited
        if not self.counting:
            sums = self._packing.minimal(sums, self.limits)
        if self.observer:
            self.observer(self._distributed(bag, child, spends, needs, sums, visited), self.color)
        return sums

    def _distributed(self, bag: int, child: int, spends: Row, needs: Row, sums: Row, visited: int) -> Distribute:
        members, bias = self.tree.bags[bag], self._plans[bag].bias

        def fate(spent: int, need: int) -> Fate:
            if (spent + need + bias) & self._packing.guards:
                return Fate.OVER_BUDGET
            kept = spent + need in sums and (self.counting or sums[spent + need][1] == need)
            return Fate.KEPT if kept else Fate.BEATEN

        listed = list(islice(needs, SPENDS_REPORTED))
        fates = tuple([tuple([fate(spent, need) for need in listed]) for spent in islice(spends, SPENDS_REPORTED)])
        before, wanted = self._describe(spends, members), self._describe(needs, members)
        first = next(iter(spends))
        total, how = next(iter(sums.items()), (first + listed[0], (spends[first], listed[0])))
        paid = [] if self.counting else _unwound(how, self.tree.children[bag].index(child) + 1)[1]
        followed, parts = self.describe_spent(bag, total), tuple([self.describe_spent(bag, each) for each in paid])
        return Distribute(
            bag, child, before, wanted, fates, len(spends) * len(needs), visited, len(sums), followed, parts
        )

    def witness(self, bag: int, row: Row, need: int | None) -> tuple[Picks, list[int]]:
        return _unwound(row[min(row) if need is None else need], len(self.tree.children[bag]))

    def total(self, row: Row) -> int:
        return sum(row.values())

    def describe_spent(self, bag: int, spent: int) -> Spend:
        return self._packing.unpack(spent, self.tree.bags[bag])

    def describe_row(self, bag: int, row: Row) -> tuple[Spend, ...]:
        return self._describe(row, self.scope(bag).shared)

    def _describe(self, spends: Iterable[int], vertices: tuple[int, ...]) -> tuple[Spend, ...]:
        return tuple([self._packing.unpack(spent, vertices) for spent in islice(spends, SPENDS_REPORTED)])


def _unwound(how: Any, children: int) -> tuple[Picks, list[int]]:
    """The picks behind a spend, and the part of it that each of the first children takes."""
    needs = []
    for _ in range(children):
        how, spend = how
        needs.append(spend)
    return how, needs[::-1]


def run(task: Task) -> None:
    run_program(Precision, "precision", task)
