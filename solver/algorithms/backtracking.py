"""Plain backtracking, as a yardstick for the dynamic programs: the same tries and rejections, and no tables."""

from solver.core.graph import Graph
from solver.core.limits import Limits


class Backtracking:
    """Colors the vertices in their own order, and rejects a color as soon as it overloads somebody.

    Like the dynamic programs it tries only one of the unused colors, and counts each try as a state visited.
    """

    def __init__(self, graph: Graph, colors: int, limits: Limits) -> None:
        self.graph, self.colors, self.limits = graph, colors, limits
        self.color = [0] * len(graph)
        self.visited = 0

    def solve(self) -> bool:
        """Whether the colors suffice. If so, `color` is valid."""
        color, v = self.color, 0
        used = [0] * (len(color) + 1)  # colors, before each vertex
        while 0 <= v < len(color):
            if color[v] == min(self.colors, used[v] + 1):
                color[v] = 0
                v -= 1
                continue
            color[v] += 1
            self.visited += 1
            self.limits.spend(3)
            if not self._overloaded(v) and not any(
                color[x] == color[v] and self._overloaded(x) for x, _ in self.graph.out[v]
            ):
                used[v + 1] = max(used[v], color[v])
                v += 1
        return v >= 0

    def _overloaded(self, v: int) -> bool:
        color = self.color
        return sum([weight for u, weight in self.graph.into[v] if color[u] == color[v]]) >= self.graph.capacity[v]
