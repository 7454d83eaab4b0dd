"""What the paper's two dynamic programs share: tables, the colorings of a bag, and a stack of their own.

Both ask "do ℓ colors suffice?" from the root down. The function Color is a generator: it yields a child whose row
is missing, and is resumed once that row is stored. A decomposition can be deeper than Python's stack.
"""

from abc import ABC, abstractmethod
from collections.abc import Generator, Iterator
from typing import Generic, NamedTuple, TypeVar

from solver.algorithms.task import Task
from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.core.steps import Attempt, Enter, Observer, ReadBack, Reject, Reuse, Spend, Store, Try
from solver.decomposition.tree import Decomposition

Row = TypeVar("Row")  # what Color answers; false when the subtree cannot be colored
Picks = tuple[int, ...]  # colors of a bag's new vertices, as positions in the call's palette

_KEYS_REMEMBERED = 50_000


class Call(NamedTuple):
    """The colors that a bag inherits, up to renaming."""

    key: tuple[int, ...]  # the shared vertices' colors, renamed 1, 2, ... in order of first use
    palette: tuple[int, ...]  # the real colors in that order, then the unused ones
    used: int


class Scope(NamedTuple):
    """The vertices that a bag's state colors."""

    shared: tuple[int, ...]  # with the parent's state
    new: tuple[int, ...]


class Program(ABC, Generic[Row]):
    """The tables for one number of colors. If `solve` is cut short, calling it again reuses the finished rows."""

    def __init__(
        self,
        graph: Graph,
        tree: Decomposition,
        colors: int,
        limits: Limits,
        observer: Observer | None = None,
        counting: bool = False,
    ) -> None:
        self.graph, self.tree, self.colors = graph, tree, colors
        self.limits, self.observer, self.counting = limits, observer, counting
        self.color = [0] * len(graph)
        self.visited = 0
        self.tables: list[dict[tuple[int, ...], Row]] = [{} for _ in tree.bags]
        self._scopes: list[Scope | None] = [None] * len(tree.bags)
        self._costs: dict[tuple[int, tuple[int, ...]], int] = {}  # of each row, in states; only for an observer
        self._calls: dict[tuple[int, ...], Call] = {}

    @abstractmethod
    def plan(self, bag: int) -> Scope:
        """Prepare a bag at its first visit, which comes after its parent's."""

    @abstractmethod
    def color_bag(self, bag: int, call: Call) -> Generator[int, None, Row]:
        """The paper's Color."""

    @abstractmethod
    def admit(self, bag: int, depth: int, spent: int) -> int:
        """Judge the color just given to new vertex number `depth`: what is spent now, or ~v if v is overloaded."""

    @abstractmethod
    def witness(self, bag: int, row: Row, need: int | None) -> tuple[Picks, list[int]]:
        """The remembered colors of the new vertices that meet a need (or any), and what each child is then asked."""

    @abstractmethod
    def total(self, row: Row) -> int:
        """The number of colorings that the root's row stands for, when counting."""

    def describe_spent(self, bag: int, spent: int) -> Spend:
        return ()

    def describe_row(self, bag: int, row: Row) -> tuple[Spend, ...]:
        return ()

    def scope(self, bag: int) -> Scope:
        scope = self._scopes[bag]
        if scope is None:
            scope = self._scopes[bag] = self.plan(bag)
        return scope

    def call(self, bag: int) -> Call:
        color = self.color
        inherited = tuple([color[v] for v in (self._scopes[bag] or self.scope(bag)).shared])
        call = self._calls.get(inherited)
        if call is None:
            self.limits.spend(3 + len(inherited) // 8)
            if len(self._calls) > _KEYS_REMEMBERED:
                self._calls.clear()
            names = {c: i for i, c in enumerate(dict.fromkeys(inherited), 1)}
            palette = (*names, *(c for c in range(1, self.colors + 1) if c not in names))
            call = self._calls[inherited] = Call(tuple([names[c] for c in inherited]), palette, len(names))
        return call

    def recall(self, bag: int, call: Call) -> Row | None:
        row = self.tables[bag].get(call.key)
        if row is not None and self.observer:
            self.observer(
                Reuse(bag, self.scope(bag).shared, call.key, bool(row), self._costs[bag, call.key]), self.color
            )
        return row

    def colorings(self, bag: int, call: Call) -> Iterator[tuple[Picks, int, int]]:
        """Color the bag's new vertices in every way that overloads nobody, up to renaming the unused colors.

        Yields the picks, what they spend, and how many real colorings they stand for.
        """
        new, color, observer, palette = self.scope(bag).new, self.color, self.observer, call.palette
        admit, spend, colors, last = self.admit, self.limits.spend, self.colors, len(new) - 1
        if not new:
            yield (), 0, 1
            return
        self._uncolor(bag)
        picks = [-1] * len(new)
        before = [(call.used, 0, 1)] * len(new)
        depth = 0
        while depth >= 0:
            v = new[depth]
            used, spent, ways = before[depth]
            pick = picks[depth] = picks[depth] + 1
            if pick > used or pick == colors:
                picks[depth], color[v] = -1, 0
                depth -= 1
                spend(3 * pick)
                continue
            color[v] = palette[pick]
            self.visited += 1
            spent = admit(bag, depth, spent)
            if spent < 0:
                if observer:
                    observer(Reject(bag, v, ~spent, self.describe_spent(bag, before[depth][1])), color)
                continue
            if observer:
                observer(Try(bag, v, self.describe_spent(bag, spent)), color)
            if pick == used:
                used, ways = used + 1, ways * (colors - used)
            if depth == last:
                yield tuple(picks), spent, ways
            else:
                depth += 1
                before[depth] = used, spent, ways

    def solve(self) -> Row:
        """Run Color on the root."""
        observer = self.observer
        stack: list[tuple[int, Call, Generator[int, None, Row]]] = []
        bag = self.tree.root
        while True:
            call = self.call(bag)
            if observer:
                self._costs[bag, call.key] = -self.visited
                self._uncolor(bag)
                observer(Enter(bag), self.color)
            stack.append((bag, call, self.color_bag(bag, call)))
            self.limits.spend(5)
            while True:
                try:
                    bag = next(stack[-1][2])
                    break
                except StopIteration as returned:
                    row: Row = returned.value
                bag, call, _ = stack.pop()
                self.tables[bag][call.key] = row
                if observer:
                    self._costs[bag, call.key] += self.visited
                    observer(self._stored(bag, call, row), self.color)
                if not stack:
                    return row

    def _uncolor(self, bag: int) -> None:
        for v in self.scope(bag).new:
            self.color[v] = 0

    def _stored(self, bag: int, call: Call, row: Row) -> Store:
        shared, new = self.scope(bag)
        picks, needs = self.witness(bag, row, None) if row and not self.counting else ((), [])
        extension = tuple([(v, pick + 1) for v, pick in zip(new, picks)])
        paid = tuple([self.describe_spent(bag, need) for need in needs])
        return Store(bag, shared, call.key, bool(row), self.describe_row(bag, row), extension, paid)

    def read_back(self) -> list[int]:
        """After a success, follow the remembered choices from the root down to a whole coloring."""
        stack = [(self.tree.root, 0)]
        self.color[:] = [0] * len(self.graph)
        while stack:
            bag, need = stack.pop()
            call, new = self.call(bag), self.scope(bag).new
            picks, needs = self.witness(bag, self.tables[bag][call.key], need)
            for v, pick in zip(new, picks):
                self.color[v] = call.palette[pick]
            if new and self.observer:
                self.observer(ReadBack(bag, new), self.color)
            stack += reversed(list(zip(self.tree.children[bag], needs)))
        return self.color


def run_program(kind: type[Program[Row]], name: str, task: Task) -> None:
    """Ask for rising ℓ and stop at the first success, which comes by width + 1; or ask for the task's ℓ alone."""
    tree = task.tree()
    while not task.settled:
        colors = task.lower if task.colors is None else min(task.colors, tree.width + 1)
        program, row = _attempt(kind, task, colors, counting=False)
        if row:
            task.offer(program.read_back(), name)
        else:
            task.prove_lower(colors + 1, name)
        del program
    if task.counting:
        count_colorings(kind, task)


def count_colorings(kind: type[Program[Row]], task: Task) -> None:
    """Count the valid colorings of a settled task, with its number of colors or else with χw."""
    program, row = _attempt(kind, task, task.colors or task.upper, counting=True)
    task.count = program.total(row)


def _attempt(kind: type[Program[Row]], task: Task, colors: int, counting: bool) -> tuple[Program[Row], Row]:
    task.graph.scale(task.limits)
    program = kind(task.graph, task.tree(), colors, task.limits, task.observer, counting)
    if task.observer:
        task.observer(Attempt(-1, colors), program.color)
    try:
        return program, program.solve()
    finally:
        task.rows += sum(map(len, program.tables))
        task.states += program.visited
