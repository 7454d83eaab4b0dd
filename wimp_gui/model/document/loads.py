"""The colors in view and the exact loads that they cause, kept right at a cost that depends on the edit alone."""

from collections import Counter
from collections.abc import Iterable, Mapping
from copy import copy
from fractions import Fraction

from solver.core.sums import exact_sum
from solver.core.weights import format_weight
from wimp_gui.model.document.sketch import Pair, Patch, Sketch


class Loads:
    """The colors are the sketch's own, unless an overlay stands in for them. If `withheld`, no load is known."""

    def __init__(self, sketch: Sketch, withheld: bool = False) -> None:
        self.sketch, self.withheld = sketch, withheld
        self.overlay: Mapping[int, int] | None = None
        self.color: dict[int, int] = {}
        self.load: dict[int, Fraction] = {}
        self.overloaded: set[int] = set()
        self._class_sizes: Counter[int] = Counter()
        self._recompute(self._recolor(sketch.vertices))

    @property
    def uncolored(self) -> int:
        return self._class_sizes[0]

    @property
    def colors_used(self) -> int:
        return len(self._class_sizes) - (0 in self._class_sizes)

    def copy(self, sketch: Sketch) -> "Loads":
        """The same loads, of a copy of the sketch."""
        twin = copy(self)
        twin.sketch, twin.color, twin.load = sketch, dict(self.color), dict(self.load)
        twin.overloaded, twin._class_sizes = set(self.overloaded), self._class_sizes.copy()
        return twin

    def follow(self, patch: Patch) -> set[int]:
        """Catch up with a patch that the sketch has taken. Returns the vertices whose color or load may differ."""
        return self._recompute(self._recolor(patch.vertices) | {target for _, target in patch.arcs})

    def show(self, overlay: Mapping[int, int] | None) -> set[int]:
        self.overlay = overlay
        return self._recompute(self._recolor(self.sketch.vertices))

    def causes(self, key: int) -> list[Pair]:
        """The arcs that make up a vertex's load."""
        own, arcs = self.color[key], self.sketch.arcs
        pairs = self.sketch.incident[key] if own else ()
        return sorted(pair for pair in pairs if pair[1] == key and self.color[pair[0]] == own and arcs[pair].weight)

    def guilty(self, line: Pair) -> bool:
        """Whether an arc, or either way of an edge, adds to an overload."""
        u, v = line
        arc = self.sketch.arcs[line]
        harmed = v in self.overloaded or (arc.undirected and u in self.overloaded)
        return harmed and self.color[u] == self.color[v] and arc.weight > 0

    def sum_text(self, key: int) -> str:
        """'0.7 + 0.3 = 1'."""
        terms = [self.sketch.arcs[pair].written for pair in self.causes(key)]
        total = format_weight(self.load[key])
        if self._sum_into(key) != self.load[key]:
            return total  # in a run, part of it was spent in a subtree
        if len(terms) > 12:
            terms[11:] = [f"{len(terms) - 11} more"]
        return f"{' + '.join(terms)} = {total}" if len(terms) > 1 else total

    def _sum_into(self, key: int) -> Fraction:
        return exact_sum(self.sketch.arcs[pair].weight.as_integer_ratio() for pair in self.causes(key))

    def _recolor(self, keys: Iterable[int]) -> set[int]:
        touched = set()
        for key in keys:
            old, vertex = self.color.get(key), self.sketch.vertices.get(key)
            new = None if vertex is None else vertex.color if self.overlay is None else self.overlay.get(key, 0)
            if old == new:
                continue
            touched.add(key)
            if old is not None:
                self._class_sizes[old] -= 1
                if not self._class_sizes[old]:
                    del self._class_sizes[old]
            if new is None:
                del self.color[key]
            else:
                self.color[key] = new
                self._class_sizes[new] += 1
                touched.update(target for _, target in self.sketch.incident[key])
        return touched

    def _recompute(self, keys: set[int]) -> set[int]:
        for key in keys:
            self.overloaded.discard(key)
            if key in self.color and not self.withheld:
                self.load[key] = self._sum_into(key)
                if self.load[key] >= 1:
                    self.overloaded.add(key)
            else:
                self.load.pop(key, None)
        return keys
