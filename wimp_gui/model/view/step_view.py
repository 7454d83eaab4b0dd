"""The picture of one step: during a call of a dynamic program, only what that call knows."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from solver.core.steps import Distribute, Reuse
from solver.core.words import vertices
from wimp_gui.model.document.loads import Loads
from wimp_gui.model.document.sketch import Pair, Sketch
from wimp_gui.model.run.knowledge import Knowledge, knowledge_at
from wimp_gui.model.run.ledger import figure
from wimp_gui.model.run.narration import named, question, sentence
from wimp_gui.model.run.pseudocode import line_of, listing
from wimp_gui.model.run.run import Run
from wimp_gui.model.run.tables import ledger_table, table_at
from wimp_gui.picture.geometry import RIM, Box
from wimp_gui.picture.painting.marks import LegendEntry, Marks, Sign
from wimp_gui.picture.painting.table_figure import TableFigure
from wimp_gui.picture.painting.tree_figure import BagState, TreeFigure
from wimp_gui.picture.routing.shapes import Shapes
from wimp_gui.work.recorder import Frame


class CallLoads(Loads):
    """The colors and loads of one call. For Algorithm 2 a load is only what the call has spent of a budget."""

    def __init__(self, sketch: Sketch, keys: list[int], known: Knowledge) -> None:
        super().__init__(Sketch())
        self.sketch = sketch
        self.overlay = {keys[v]: color for v, color in known.color.items()}
        self.color = dict.fromkeys(keys, 0) | self.overlay
        self.load = {keys[v]: amount for v, amount in known.spent.items() if v in known.color}
        self.overloaded = {keys[v] for v in known.overloaded}
        counted = known.arcs
        if known.ledger:
            counted = {(u, v) for v, account in known.ledger.accounts.items() for u in account.charges}
        self.arcs = {(keys[u], keys[v]) for u, v in counted}

    def causes(self, key: int) -> list[Pair]:
        return [pair for pair in super().causes(key) if pair in self.arcs]

    def guilty(self, line: Pair) -> bool:
        return any(pair in self.arcs and pair[1] in self.overloaded for pair in self.sketch.arcs_of(line)) and (
            super().guilty(line)
        )


class StepView:
    """`loads` is None between calls, where the definition holds for the frame's colors.

    An `undecided` view poses the step as a question, with the figures as they stood before it.
    """

    def __init__(self, run: Run, frame: Frame, sketch: Sketch, undecided: bool = False) -> None:
        self.run, self.frame, self.sketch, self.undecided = run, frame, sketch, undecided
        self._keys = run.snapshot.keys
        self.known = knowledge_at(run, frame, undecided)
        self.loads = CallLoads(sketch, self._keys, self.known) if self.known else None

    @property
    def colors(self) -> dict[int, int]:
        return dict(zip(self._keys, self.frame.coloring()))

    @property
    def sentence(self) -> str:
        return question(self.run, self.frame) if self.undecided else sentence(self.run, self.frame, self.known)

    @property
    def line(self) -> int:
        """Of the pseudocode."""
        return line_of(self.run.algorithm, self.frame.step, self.undecided)

    @property
    def code(self) -> str:
        return listing(self.run.algorithm)[self.line].strip().rstrip(":")

    @property
    def bag(self) -> int | None:
        """Whose call is running."""
        return self.known.bag if self.known else self.frame.step.bag if self.frame.step.bag >= 0 else None

    @property
    def seen(self) -> set[int]:
        """The keys that the step is about."""
        return self._keyed(
            self.known.seen if self.known else [*getattr(self.frame.step, "vertices", ()), *self._active()]
        )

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
        return f"Bag {known.bag + 1} sees {len(known.seen):,} of {vertices(len(graph))}"

    def ledger(self) -> TableFigure | None:
        known = self.known
        return ledger_table(self.run, known.ledger, known.color) if known and known.ledger else None

    def table(self, chosen_bag: int | None = None) -> TableFigure:
        return table_at(self.run, self.frame, chosen_bag, self.undecided)

    def tree_figure(self, plain: TreeFigure) -> TreeFigure:
        known, frame = self.known, self.frame
        if known is None:
            root = frame.bag_states[plain.layout.tree.root]
            states = bytes([root]) * len(frame.bag_states) if root == BagState.SOLVED else b""
            return replace(plain, states=states, current=self.bag)
        color = {**plain.color, **self.marks.ghost_colors}
        return replace(plain, color=color, states=known.bag_states, current=self.bag, saved=known.saved_bags)

    @cached_property
    def marks(self) -> Marks:
        run, step, known, keyed = self.run, self.frame.step, self.known, self._keyed
        active = min(keyed(self._active()), default=None)
        if known is None:
            bag = keyed(run.tree.bags[step.bag]) if step.bag >= 0 else set()
            return Marks({Sign.BAG: bag}, [LegendEntry(Sign.BAG, f"bag {step.bag + 1}")] if bag else [], active=active)
        signs = {
            Sign.BAG: keyed(run.tree.bags[known.bag]),
            Sign.GIVEN: keyed(known.given),
            Sign.GHOST: set(self._keys) - keyed(known.seen),
            Sign.SAVED: keyed(known.saved),
        }
        lines = {self.sketch.line_of((self._keys[u], self._keys[v])) for u, v in known.arcs}
        held = {self._keys[v]: color for v, color in known.held.items()}
        return Marks(signs, self._legend(known, signs), lines, held, active, self._tags(known), budgets=run.budgeted)

    def _legend(self, known: Knowledge, signs: dict[Sign, set[int]]) -> list[LegendEntry]:
        run, step = self.run, self.frame.step
        separator = "separator" if run.budgeted else "separator and in-neighbors"
        meanings = {
            Sign.BAG: f"bag {known.bag + 1}",
            Sign.GIVEN: f"given to bag {step.bag + 1}" if isinstance(step, Reuse) else f"given: {separator}",
            Sign.GHOST: "out of its sight",
            Sign.SAVED: "not searched again",
        }
        legend = [LegendEntry(sign, meaning) for sign, meaning in meanings.items() if signs[sign]]
        shared = run.scope(known.bag).shared
        if run.budgeted and any(run.graph.weights_into(v, shared) for v in shared):
            legend.append(LegendEntry(Sign.FAINT_ARC, "charged by a bag above"))
        return legend

    def _tags(self, known: Knowledge) -> dict[int, str]:
        accounts = known.ledger.accounts.items() if known.ledger else ()
        return {
            self._keys[v]: f"{figure(each.left, each.unit)} left" if each.shown else "not tracked"
            for v, each in accounts
        }

    def _keyed(self, numbers: Iterable[int]) -> set[int]:
        return {self._keys[v] for v in numbers}

    def _active(self) -> list[int]:
        vertex = getattr(self.frame.step, "vertex", None)
        return [] if vertex is None else [vertex]
