"""Algorithm 1 of the paper, for bounded treewidth and bounded indegree.

The state at a bag colors V_i: the bag and its vertices' in-neighbors. Every load can then be read off directly.
Answers are remembered by the colors of the part of V_i that the parent's state shares.
"""

from collections.abc import Generator
from functools import cached_property

from solver.algorithms.dynamic import Call, Picks, Program, Scope, run_program
from solver.algorithms.task import Task
from solver.core.graph import Arcs, Graph

Row = tuple[int, Picks] | tuple[()]  # the number of ways (1 unless counting) and one of them; empty if there is none
Check = tuple[int, int, Arcs]  # a vertex, its capacity, and its arcs from within V_i

_ARCS_IN_A_TRY = 100  # the work counted for trying a color covers adding up this many; a hub's are counted apart


def tracked(graph: Graph, bag: tuple[int, ...]) -> list[int]:
    """The paper's V_i: the bag first, then the in-neighbors beyond it."""
    return list(dict.fromkeys([*bag, *(u for v in bag for u in graph.sources(v))]))


class Indegree(Program[Row]):
    @cached_property
    def _checks(self) -> dict[int, list[list[Check]]]:
        """For each new vertex of a bag, the loads that its color can raise."""
        return {}

    def plan(self, bag: int) -> Scope:
        graph, parent = self.graph, self.tree.parent[bag]
        state = tracked(graph, self.tree.bags[bag])
        self.limits.spend(10 + len(state))
        inside = set(state)
        above = set().union(*self.scope(parent)) if parent >= 0 else set()
        new = tuple([v for v in state if v not in above])
        raised = [[v, *(x for x, _ in graph.out[v] if x in inside)] for v in new]
        checks = {
            x: (x, graph.capacity[x], [arc for arc in graph.into[x] if arc[0] in inside]) for x in set().union(*raised)
        }
        self._checks[bag] = [[checks[x] for x in targets] for targets in raised]
        return Scope(tuple([v for v in state if v in above]), new)

    def admit(self, bag: int, depth: int, spent: int) -> int:
        color, checks = self.color, self._checks[bag][depth]
        own = color[checks[0][0]]
        for x, room, arcs in checks:
            if color[x] == own:
                if len(arcs) > _ARCS_IN_A_TRY:
                    self.limits.spend(len(arcs) // 20)
                for u, weight in arcs:
                    if color[u] == own:
                        room -= weight
                if room <= 0:
                    return ~x
        return 0

    def color_bag(self, bag: int, call: Call) -> Generator[int, None, Row]:
        total = 0
        children = self.tree.children[bag]
        for picks, _, ways in self.colorings(bag, call):
            self.limits.spend(len(children))
            for child in children:
                asked = self.call(child)
                row = self.recall(child, asked)
                if row is None:
                    yield child
                    row = self.tables[child][asked.key]
                if not row:
                    break
                ways *= row[0]
            else:
                if not self.counting:
                    return 1, picks
                total += ways
        return (total, ()) if total else ()

    def witness(self, bag: int, row: Row, need: int | None) -> tuple[Picks, list[int]]:
        assert row
        return row[1], [0] * len(self.tree.children[bag])

    def total(self, row: Row) -> int:
        return row[0] if row else 0


def run(task: Task) -> None:
    run_program(Indegree, "indegree", task)
