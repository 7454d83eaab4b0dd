"""Vectors of spent budget, packed into one integer so that adding or comparing two takes one operation.

Every vertex has a field that no other vertex of its bags has. The top bit of a field is a guard: adding the
vertex's bias sets it exactly when the spend has reached the capacity.
"""

from collections.abc import Iterable
from typing import TypeVar

from solver.core.graph import Graph
from solver.core.limits import Limits
from solver.core.steps import Spend

T = TypeVar("T")


class Packing:
    def __init__(self, graph: Graph, fields: int) -> None:
        self._capacity = graph.capacity
        self._top = max(graph.capacity, default=1).bit_length()
        self._offsets = range(0, fields * (self._top + 1), self._top + 1)
        self.guards = sum(1 << offset + self._top for offset in self._offsets)
        self.offset = [0] * len(graph)

    def assign(self, shared: Iterable[int], new: Iterable[int]) -> None:
        """Give a bag's new vertices the fields that its shared vertices leave free."""
        taken = {self.offset[v] for v in shared}
        for v, offset in zip(new, (offset for offset in self._offsets if offset not in taken)):
            self.offset[v] = offset

    def bias(self, vertices: Iterable[int]) -> int:
        return sum([(1 << self._top) - self._capacity[v] << self.offset[v] for v in vertices])

    def mask(self, vertices: Iterable[int]) -> int:
        return sum([(1 << self._top) - 1 << self.offset[v] for v in vertices])

    def unpack(self, spent: int, vertices: Iterable[int]) -> Spend:
        return tuple([spent >> self.offset[v] & (2 << self._top) - 1 for v in vertices])

    def minimal(self, spends: dict[int, T], limits: Limits) -> dict[int, T]:
        """Drop each vector that spends at least as much as another in every field."""
        if len(spends) < 2:
            return spends
        guards, top = self.guards, self._top
        rising = sorted(spends)  # a vector comes after all that beat it
        kept = {rising[0]: spends[rising[0]]}
        floor = rising[0]  # field by field, the least of the kept
        for spent in rising[1:]:
            raised = spent | guards
            above_floor = (raised - floor) & guards
            if above_floor == guards:
                limits.spend(1 + len(kept) // 16)
                for other in reversed(kept):
                    if (raised - other) & guards == guards:
                        break
                else:
                    kept[spent] = spends[spent]
            else:
                keep = above_floor - (above_floor >> top)
                floor = floor & keep | spent & ~keep
                kept[spent] = spends[spent]
        return kept
