"""The picture of one step: during a call of a dynamic program, only what that call knows."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction

from solver.core.steps import Distribute, Reuse, Store
from solver.core.weights import brief_weight
from solver.core.words import vertices
from wimp_gui.model.document.loads import Loads
from wimp_gui.model.document.sketch import Pair, Sketch
from wimp_gui.model.run.knowledge import Knowledge, knowledge_at, renaming
from wimp_gui.model.run.narration import named, sentence
from wimp_gui.model.run.run import Run
from wimp_gui.picture.geometry import RIM, Box
from wimp_gui.picture.painting.marks import LegendEntry, Marks, Sign
from wimp_gui.picture.painting.tree_figure import BagState, TreeFigure
from wimp_gui.picture.routing.shapes import Shapes
from wimp_gui.work.recorder import Frame

_MEANINGS = {
    Sign.GIVEN: "given by the parent",
    Sign.LIT: "chosen here",
    Sign.BEYOND: "in-neighbor",
    Sign.GHOST: "unseen",
    Sign.FORGOTTEN: "finished, forgotten",
    Sign.SAVED: "not searched again",
}


class CallLoads(Loads):
    """The colors and loads of one call. A vertex for which the call has no definite number is not in `load`."""

    def __init__(self, sketch: Sketch, keys: list[int], known: Knowledge) -> None:
        super().__init__(Sketch())
        self.sketch = sketch
        self.overlay = {keys[v]: color for v, color in known.color.items()}
        self.color = dict.fromkeys(keys, 0) | self.overlay
        self.load = {keys[v]: load for v, load in known.load.items()}
        self.overloaded = {keys[v] for v in known.overloaded}
        self.arcs = {(keys[u], keys[v]) for u, v in known.arcs}

    def causes(self, key: int) -> list[Pair]:
        return [pair for pair in super().causes(key) if pair in self.arcs]

    def guilty(self, line: Pair) -> bool:
        return any(pair in self.arcs and pair[1] in self.overloaded for pair in self.sketch.arcs_of(line)) and (
            super().guilty(line)
        )


class StepView:
    """`loads` is None between calls, where the definition holds for the frame's colors."""

    def __init__(self, run: Run, frame: Frame, sketch: Sketch) -> None:
        self.run, self.frame, self._keys = run, frame, run.snapshot.keys
        self.known = knowledge_at(run, frame)
        self.loads = CallLoads(sketch, self._keys, self.known) if self.known else None
        self.marks = self._marks()

    @property
    def colors(self) -> dict[int, int]:
        return dict(zip(self._keys, self.frame.coloring()))

    @property
    def sentence(self) -> str:
        return sentence(self.run, self.frame, self.known)

    @property
    def seen(self) -> set[int]:
        """The keys that the step is about."""
        return {*self.marks.bearing(Sign.GIVEN), *self.marks.bearing(Sign.LIT), *self._keyed(self._active())}

    def extent(self, shapes: Shapes, only_active: bool = False) -> Box:
        """Around the vertices that the step is about, with room for their tags."""
        keys = (only_active and self._keyed(self._active())) or self.seen
        return Box.union(shapes.boxes[key] for key in keys).grown(RIM)

    def verdict(self) -> str:
        """Of a call."""
        known, step, graph = self.known, self.frame.step, self.run.graph
        assert known
        if known.overloaded:
            fault = "over budget" if isinstance(step, Distribute) else "overloaded"
            return f"Rejected: {named(graph, sorted(known.overloaded))} {fault}"
        return f"Bag {step.bag + 1} sees {len(known.given) + len(known.chosen):,} of {vertices(len(graph))}"

    def tree_figure(self, plain: TreeFigure) -> TreeFigure:
        known, frame, layout = self.known, self.frame, plain.layout
        current = frame.step.bag if frame.step.bag >= 0 else None
        if known is None:
            root = frame.bag_states[layout.tree.root]
            states = bytes([root]) * len(frame.bag_states) if root == BagState.SOLVED else b""
            return replace(plain, states=states, current=current)
        color = {**plain.color, **self.marks.ghost_colors}
        return replace(plain, color=color, states=known.bag_states, current=current, saved=known.saved_bags)

    def _keyed(self, numbers: Iterable[int]) -> set[int]:
        return {self._keys[v] for v in numbers}

    def _active(self) -> list[int]:
        vertex = getattr(self.frame.step, "vertex", None)
        return [] if vertex is None else [vertex]

    def _marks(self) -> Marks:
        run, step, known, keyed = self.run, self.frame.step, self.known, self._keyed
        active, members = min(keyed(self._active()), default=None), run.tree.bags[step.bag] if step.bag >= 0 else ()
        if known is None or self.loads is None:
            return Marks({Sign.LIT: keyed(getattr(step, "vertices", ()))}, active=active)
        seen = keyed([*known.given, *known.chosen])
        signs = {
            Sign.GIVEN: keyed(known.given),
            Sign.LIT: keyed(known.chosen),
            Sign.BEYOND: seen - keyed(members),
            Sign.GHOST: set(self._keys) - seen,
            Sign.FORGOTTEN: keyed(known.forgotten),
            Sign.SAVED: keyed(known.saved),
        }
        tags = {self._keys[v]: _budget_text(*left) for v, left in known.budget.items()}
        if isinstance(step, Store | Reuse):
            changes = renaming(step, self.frame.coloring())
            tags |= {self._keys[v]: f"{c} → {changes[c]}" for v in known.given if (c := known.color[v]) in changes}
        return Marks(
            signs,
            [LegendEntry(sign, _MEANINGS[sign]) for sign, keys in signs.items() if keys]
            + ([LegendEntry(Sign.OVERLOADED, "rejected")] if known.overloaded else []),
            set(map(self.loads.sketch.line_of, self.loads.arcs)),
            {self._keys[v]: color for v, color in known.held.items()},
            active,
            tags,
        )


def _budget_text(least: Fraction, most: Fraction) -> str:
    if most <= 0:
        return "no budget"
    return f"budget {'≤ ' if least < most else ''}{brief_weight(most, 7)}"
