"""The answer to Why Not Fewer? as it is shown: a set of vertices, with prices to try or cases to walk."""

from __future__ import annotations

from collections.abc import Mapping, Sequence, Set
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

from solver.core.weights import brief_weight
from solver.core.words import counted, listed, vertices
from solver.proofs import words
from solver.proofs.forms import Prices, Proof, vertices_of
from wimp_gui.model.document.document import Snapshot
from wimp_gui.model.document.loads import Loads
from wimp_gui.model.document.selection import Selection
from wimp_gui.model.document.sketch import Pair, Sketch
from wimp_gui.model.notices import Status
from wimp_gui.model.view.modes.preview import Preview
from wimp_gui.model.view.overlay import Framing
from wimp_gui.picture.geometry import shortened
from wimp_gui.picture.painting.marks import Marks, Sign

if TYPE_CHECKING:
    from solver.proofs.steps import Overload, Step
    from solver.questions.obstacle import Obstacle
    from wimp_gui.work.questions import Proved

_LEAST_ZOOM = 0.4  # below it names cannot be read
_MOST_TERMS = 6  # of a sum that is spelled out
_MOST_ARCS = 80  # more would drown the prices, so they recede until a set is picked


class Stop(NamedTuple):
    """A place on the walk through the cases: a step, or a color that fails at its end."""

    step: Step
    overload: Overload | None
    parent: int | None  # its position in the walk


class Entry(NamedTuple):
    title: str
    parent: int | None  # its position in the walk


def walk_of(steps: Sequence[Step]) -> list[Stop]:
    stops: list[Stop] = []
    position: dict[tuple[int, ...], int] = {}
    for step in steps:
        stops.append(Stop(step, None, position.get(step.number[:-1])))
        position[step.number] = len(stops) - 1
        stops += [Stop(step, overload, position[step.number]) for overload in step.overloads]
    return stops


class Argument(Preview):
    """It belongs to one snapshot. With prices, the selected vertices are the set that tries to beat the limit."""

    def __init__(
        self,
        snapshot: Snapshot,
        sketch: Sketch,
        selection: Selection,
        needed: int,
        obstacle: Obstacle,
        proved: Proved | None = None,
    ) -> None:
        super().__init__(None)
        self.graph, self._keys, self._sketch, self._selection = snapshot.graph, snapshot.keys, sketch, selection
        finding, steps = (proved.finding, proved.steps) if proved else (None, [])
        self._sets = proved.sets if proved else None
        self.needed, self.obstacle, self.finding = needed, obstacle, finding  # no finding while the search goes on
        self.proof: Proof | None = finding.proof if finding else None
        self.stops, self.position = walk_of(steps), 0
        members = vertices_of(self.proof) if self.proof else obstacle.vertices
        self._minimal = obstacle.minimal and members == obstacle.vertices
        self.members = [self._keys[v] for v in members]
        prices = self.proof.prices if isinstance(self.proof, Prices) else {}
        self.prices = {self._keys[v]: price for v, price in prices.items() if price}
        # The walk of a proof by prices: first none, then the full sets, the dearest first.
        self._examples: list[tuple[int, ...]] = [()]
        if self._sets:
            self._examples += [each for price in self._sets.counts for each in self._sets.examples[price]]

    @property
    def length(self) -> int:
        """Of the walk."""
        return len(self._examples) if self._sets else len(self.stops)

    def outline(self) -> list[Entry]:
        """A line for each position of the walk."""
        if self._sets is None:
            return [Entry(self._title(stop), stop.parent) for stop in self.stops]
        counts, entries = self._sets.counts, [Entry("What one color can hold:", None)]
        for price, count in counts.items():
            for i, each in enumerate(self._sets.examples[price], 1):
                names = " ".join(map(self._name, each))
                entries.append(Entry(f"costs {price:,}: {names}  ({i} of {count:,})", 0))
        return entries

    def colors(self) -> Mapping[int, int] | None:
        if not self.stops:
            return dict.fromkeys(self._selection.vertices, 1) if self.prices else None
        step, overload, _ = self.stops[self.position]
        tried = {overload.tried: overload.color} if overload else {}
        return {self._keys[v]: color for v, color in (step.coloring | tried).items()}

    def marks(self) -> Marks:
        lit, selected = frozenset(self.members), self._selection.vertices
        if not self.proof:
            return Marks({Sign.LIT: lit})
        lines = self._arcs_within(lit)
        if self.prices:
            if len(selected) > 1 or len(lines) > _MOST_ARCS:
                lines = self._arcs_within(selected)
            return Marks({Sign.LIT: lit}, (), lines, tags={key: f"price {p:,}" for key, p in self.prices.items()})
        step, overload, _ = self.stops[self.position]
        tags = {self._keys[move.vertex]: "forced" for move in step.forced}
        tags[self._keys[step.assumed.vertex]] = "assumed"
        tags[self._keys[step.vertex]] = "next" if step.open_colors else "no color left"
        return Marks({Sign.LIT: lit}, (), lines, active=self._keys[step.vertex], tags={} if overload else tags)

    def framing(self) -> Framing:
        return Framing(tags=True, focus=frozenset(self.members), least_zoom=_LEAST_ZOOM)

    def note(self, written: str) -> str:
        return ""

    def takes_clicks(self) -> bool:
        return bool(self.prices) or self.below.takes_clicks()

    def click(self, key: int) -> bool:
        if not self.prices:
            return self.below.click(key)
        self._selection.toggle([key])
        return True

    def walk(self, steps: int) -> bool:
        self.walk_to(self.position + steps)
        return bool(self.length)

    def walk_to(self, position: int) -> None:
        if position != self.position and 0 <= position < self.length:
            self.position = position
            self._selection.set(self._keys[v] for v in (self._examples[position] if self._sets else ()))
            self.changed()

    def heading(self) -> str:
        names = listed([shortened(self._sketch.name(key), 20) for key in self.members], 8)
        least = " Without any one of them, fewer suffice." if self._minimal else ""
        return f"These {vertices(len(self.members))} alone need {counted(self.needed, 'color')}: {names}.{least}"

    def sentence(self) -> str:
        if self.finding is None:
            return "Looking for a short proof…"
        if isinstance(self.proof, Prices):
            return f"{words.WHAT_A_PRICE_IS} {words.price_sentence(self.proof, self.finding.colors)}"
        if not self.stops:
            return words.why_none(self.finding)
        step = self.stops[self.position].step
        opening = words.step_label(step) or f"Suppose that {counted(self.finding.colors, 'color')} would do."
        return f"{opening} {words.step_text(self.graph, step)}"

    def detail(self, loads: Loads) -> Status:
        """What goes with the sentence: how the picked class fares, or why a color fails."""
        selected = self._selection.vertices
        if isinstance(self.proof, Prices):
            return self._trial(selected, loads, self.proof.limit)
        if not self.stops:
            return Status(f"χw ≥ {self.needed} still stands." if self.finding else "")
        step, overload, _ = self.stops[self.position]
        if overload:
            end = " So every case fails." if self.position == len(self.stops) - 1 else ""
            return Status(words.overload_sentence(self.graph, overload) + end, "bad")
        for move in step.forced:
            if selected == {self._keys[move.vertex]}:
                reasons = [words.overload_sentence(self.graph, each) for each in move.ruled_out]
                return Status(" ".join(reasons))
        ahead = "→ goes through its cases." if step.open_colors else "→ shows the overload that each color brings."
        return Status(f"{ahead} Click a forced vertex for its reason." if step.forced else ahead)

    def _title(self, stop: Stop) -> str:
        """Its line in the tree of cases."""
        if overload := stop.overload:
            victim = "it" if overload.vertex == overload.tried else self._name(overload.vertex)
            return f"{self._name(overload.tried)} = {overload.color} overloads {victim}"
        step = stop.step
        assumed = f"{self._name(step.assumed.vertex)} = {step.assumed.color}"
        title = f"{words.step_label(step)} {assumed}".strip()
        return f"{title}, {len(step.forced)} forced" if step.forced else title

    def _arcs_within(self, keys: Set[int]) -> set[Pair]:
        return {pair for key in keys for pair in self._sketch.incident[key] if pair[0] in keys and pair[1] in keys}

    def _name(self, v: int) -> str:
        return shortened(str(self.graph.names[v]), 12)

    def _trial(self, selected: Set[int], loads: Loads, limit: int) -> Status:
        if not selected:
            assert self._sets
            return Status(
                f"{words.full_sets_sentence(self._sets)} → goes through them. Or click vertices to try your own."
            )
        price = sum(self.prices.get(key, 0) for key in selected)
        worth = f"This set costs {price:,}"
        if not loads.overloaded:
            return Status(f"{worth}, and the limit is {limit:,}. {self._why_full(selected)}", "good")
        key = min(loads.overloaded, key=lambda key: (len(loads.causes(key)), key))
        name, *sources = (shortened(self._sketch.name(v), 20) for v in [key, *(u for u, _ in loads.causes(key))])
        return Status(
            f"{worth}, but it overloads vertex {name}: its load from {listed(sources)} is {loads.sum_text(key)}.", "bad"
        )

    def _why_full(self, selected: Set[int]) -> str:
        """Whether a priced vertex can join a valid set; and if none can, what stops the one that comes nearest."""
        sketch, attempts = self._sketch, []
        for key in sorted(self.prices.keys() - selected):
            joined = {*selected, key}
            arcs = ((v, [sketch.arcs[u, v].weight for u in sorted(joined) if (u, v) in sketch.arcs]) for v in joined)
            victim, weights = max(arcs, key=lambda each: sum(each[1]))
            attempts.append((sum(weights), key, victim, weights))
        if not attempts:
            return "It holds every priced vertex."
        load, key, victim, weights = min(attempts)
        joiner, harmed = (shortened(sketch.name(each), 20) for each in (key, victim))
        if load < 1:
            return f"Vertex {joiner} could still join it."
        terms = " + ".join(map(brief_weight, weights)) + " = " if 1 < len(weights) <= _MOST_TERMS else ""
        harm = f"vertex {harmed} the load {terms}{brief_weight(Fraction(load))}"
        return f"No vertex can join: even vertex {joiner} would give {harm}."
