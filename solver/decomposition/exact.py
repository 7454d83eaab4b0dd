"""Is the treewidth at most k? By Tamaki's "Positive-instance driven dynamic programming for treewidth" (2017).

Sets of vertices are integers. A *block* is a connected set with its border, the neighbors outside it. Among the
components that have a whole separator as their border, the one with the lowest vertex is *outer* and the others are
*inner*. The search builds only those inner blocks that can be decomposed within the width. It caps them with potential
maximal cliques, the possible bags, which it finds by uniting the borders of inner blocks.
"""

from collections.abc import Iterator
from typing import NamedTuple

from solver.core.limits import Limits
from solver.core.race import Trial
from solver.decomposition.heuristics import Neighbors

# The set, and its border. A plain tuple, because `_split` makes several for every candidate bag.
Block = tuple[int, int]


class _Bag(NamedTuple):
    vertices: int
    outlet: int  # its border with the outer side; 0 for a root
    below: list[int]  # the inner blocks that hang from it


def order_within(near: Neighbors, width: int, limits: Limits) -> Trial[list[int] | None]:
    """An elimination order of at most this width for a connected graph, or None if there is none."""
    if len(near) <= width + 1:
        return list(near)
    names = sorted(near, key=lambda v: -len(near[v]))
    bit = {v: 1 << i for i, v in enumerate(names)}
    order = yield from _Search([sum(map(bit.__getitem__, near[v])) for v in names], width, limits).run()
    return order and [names[v] for v in order]


def _members(vertices: int) -> Iterator[int]:
    while vertices:
        v = vertices.bit_length() - 1
        vertices ^= 1 << v
        yield v


class _Search:
    def __init__(self, near: list[int], width: int, limits: Limits) -> None:
        self._near, self._width, self._limits = near, width, limits
        self._everyone = (1 << len(near)) - 1
        self._split_cost = 4 + len(near) // 4 + len(near) ** 2 // 3000
        self._examined: set[int] = set()
        self._capped: dict[int, _Bag] = {}  # the inner blocks known to fit
        self._fresh: list[Block] = []  # those that have not been combined yet
        self._waiting: dict[int, list[_Bag]] = {}  # bags, by an inner block that they still lack
        self._root: _Bag | None = None
        # The outer blocks are numbered, and these two hold sets of those numbers.
        self._outer_borders: list[int] = []
        self._outer_known: set[int] = set()
        self._holding = [0] * len(near)  # for each vertex, the outer blocks that hold it
        self._with_room = [0] * (width + 2)  # for each j, those whose border can take j more vertices

    def run(self) -> Trial[list[int] | None]:
        for v, others in enumerate(self._near):
            if others.bit_count() <= self._width:
                self._examine(others | 1 << v, may_grow=False)
            yield
        while self._fresh and not self._root:
            block, border = self._fresh.pop()
            for i in _members(self._fitting(block, border)):
                self._examine(border | self._outer_borders[i], may_grow=True)
            if border not in self._outer_known:
                self._add_outer(
                    next(part for part, other_border in self._split(border) if other_border == border), border
                )
            yield
        return self._order(self._root) if self._root else None

    def _split(self, separator: int) -> list[Block]:
        """The blocks that are left without the separator, by their lowest vertex."""
        self._limits.spend(self._split_cost)
        near, rest, blocks = self._near, self._everyone ^ separator, []
        while rest:
            before, frontier, reached = rest, rest & -rest, 0
            while frontier:
                rest ^= frontier
                while frontier:
                    v = frontier.bit_length() - 1
                    frontier ^= 1 << v
                    reached |= near[v]
                frontier = reached & rest
            blocks.append((before ^ rest, reached & separator))
        return blocks

    def _fitting(self, block: int, border: int) -> int:
        """The outer blocks that hold `block`, and whose border fits into one bag with `border`."""
        around = self._holding[block.bit_length() - 1]
        for v in _members(block):
            around &= self._holding[v]
        room = [blocks & around for blocks in self._with_room[: border.bit_count() + 1]]
        for v in _members(border):
            free_of_charge = around & ~self._holding[v]
            room = [room[j] & free_of_charge | room[j + 1] for j in range(len(room) - 1)]
        self._limits.spend((block.bit_count() + self._width**2) * (2000 + len(self._outer_borders)) // 12_000)
        return room[0]

    def _examine(self, vertices: int, may_grow: bool) -> None:
        if vertices in self._outer_known or vertices in self._examined:
            self._limits.work += 1
            return
        blocks = self._split(vertices)
        for block, border in blocks:
            if border == vertices:
                if may_grow and vertices.bit_count() <= self._width:
                    self._add_outer(block, border)
                elif vertices.bit_count() > self._width:
                    self._examined.add(vertices)
                return
        self._examined.add(vertices)
        for v in _members(vertices):
            joined = self._near[v] | 1 << v
            for _, border in blocks:
                if border >> v & 1:
                    joined |= border
            if vertices & ~joined:
                return
        self._settle(self._bag(vertices, blocks))

    def _add_outer(self, block: int, border: int) -> None:
        number = 1 << len(self._outer_borders)
        self._outer_borders.append(border)
        self._outer_known.add(border)
        self._limits.spend(self._split_cost * (10_000 + len(self._outer_borders)) // 10_000)
        for v in _members(block):
            self._holding[v] |= number
        for j in range(self._width + 2 - border.bit_count()):
            self._with_room[j] |= number
        for v in _members(border):
            bag = border | self._near[v] & block
            if bag.bit_count() <= self._width + 1:
                self._examine(bag, may_grow=False)

    def _bag(self, vertices: int, blocks: list[Block]) -> _Bag:
        outlet = 0
        for block, border in blocks:
            rivals = vertices & ~border
            for other, other_border in blocks:
                if other_border & ~border or other_border == border:
                    rivals |= other
            if rivals & -rivals & block:
                outlet |= border  # the borders of the outer blocks are nested
        return _Bag(vertices, outlet, [block for block, border in blocks if border & ~outlet])

    def _settle(self, bag: _Bag) -> None:
        """Once all the blocks below a bag fit, so does the block that they make with it."""
        ready = [bag]
        while ready:
            bag = ready.pop()
            lacking = next((block for block in bag.below if block not in self._capped), 0)
            if lacking:
                self._waiting.setdefault(lacking, []).append(bag)
            elif not bag.outlet:
                self._root = bag
            elif (block := sum(bag.below) | bag.vertices ^ bag.outlet) not in self._capped:
                self._capped[block] = bag
                self._fresh.append((block, bag.outlet))
                ready += self._waiting.pop(block, ())

    def _order(self, root: _Bag) -> list[int]:
        bags = [root]
        for bag in bags:
            bags += [self._capped[block] for block in bag.below]
        return [v for bag in reversed(bags) for v in _members(bag.vertices ^ bag.outlet)]
