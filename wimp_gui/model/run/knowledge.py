"""What the current call of a dynamic program knows at one step, and nothing that it does not.

A call sees only its scope. Algorithm 1 adds up the arcs within it. Algorithm 2 knows only what this call has spent:
its own arcs, and the needs of its children. What the calls above have spent is added later, by their Distribute.
"""

from dataclasses import dataclass, field
from fractions import Fraction

from solver.algorithms.precision import has_budget
from solver.core.steps import Distribute, Enter, ReadBack, Reject, Reuse, Spend, Store, Try
from wimp_gui.model.run.run import Run
from wimp_gui.picture.painting.tree_figure import BagState
from wimp_gui.work.recorder import Frame


@dataclass
class Knowledge:
    """Vertices and bags are the run's numbers."""

    given: tuple[int, ...]  # by the parent
    chosen: tuple[int, ...]  # here
    color: dict[int, int]  # of those among them that have one
    arcs: set[tuple[int, int]] = field(default_factory=set)  # that this call adds up
    load: dict[int, Fraction] = field(default_factory=dict)  # where the call has one definite number
    budget: dict[int, tuple[Fraction, Fraction]] = field(default_factory=dict)  # the least and most that is left
    held: dict[int, int] = field(default_factory=dict)  # colors that the calls above hold, out of this one's sight
    forgotten: set[int] = field(default_factory=set)  # their subtree has answered, and only its row remains
    saved: set[int] = field(default_factory=set)  # need not be searched again
    saved_bags: set[int] = field(default_factory=set)
    bag_states: bytes = b""

    @property
    def overloaded(self) -> set[int]:
        return {v for v, load in self.load.items() if load >= 1}


def knowledge_at(run: Run, frame: Frame) -> Knowledge | None:
    """None between calls, and for an algorithm that makes none."""
    step, colors = frame.step, frame.coloring()
    if not run.on_tree or step.bag < 0 or isinstance(step, ReadBack):
        return None
    given, chosen = run.scope(step.bag)
    if isinstance(step, Reuse):
        chosen = ()
    known = Knowledge(given, chosen, {v: colors[v] for v in (*given, *chosen) if colors[v]})
    _survey_tree(run, frame, colors, known)
    if isinstance(step, Reuse):
        return known
    if run.budgeted:
        _add_spends(run, frame, known)
    else:
        seen = {*given, *chosen}
        known.arcs = {(u, v) for v in seen for u, _ in run.graph.into[v] if u in seen}
        known.load = {v: _load(run, known, v) for v in known.color}
    return known


def _load(run: Run, known: Knowledge, v: int, only_with: int | None = None) -> Fraction:
    """From the arcs that the call adds up; or from those of them that have `only_with` at one end."""
    color, arcs = known.color, run.graph.into[v]
    alike = (w for u, w in arcs if (u, v) in known.arcs and color.get(u) == color[v] and only_with in (None, u, v))
    return Fraction(sum(alike), run.graph.capacity[v])


def _add_spends(run: Run, frame: Frame, known: Knowledge) -> None:
    graph, step, members = run.graph, frame.step, run.tree.bags[frame.step.bag]
    tracked = {v for v in members if has_budget(graph, v)}
    inside, chosen = set(members), set(known.chosen)
    known.arcs = {
        (u, v)
        for v in members
        for u, weight in graph.into[v]
        if u in inside and (u in chosen or v in chosen) and (v in tracked or weight >= graph.capacity[v])
    }
    if isinstance(step, Store):
        return
    least: Spend = (0,) * len(members)
    if isinstance(step, Try | Reject):
        least = step.spent
    elif isinstance(step, Distribute):  # with no sum kept, the first stands for them all
        least = step.least or tuple(map(sum, zip(step.before[0], step.needs[0])))
    else:
        assert isinstance(step, Enter)
    most = step.most if isinstance(step, Distribute) and step.kept else least
    for v, low, high in zip(members, least, most):
        if v not in known.color:
            continue
        added = _load(run, known, v, step.vertex) if isinstance(step, Reject) else 0
        lowest, highest = (Fraction(amount, graph.capacity[v]) + added for amount in (low, high))
        if lowest == highest and (v in tracked or lowest):
            known.load[v] = lowest
        if v in tracked:
            known.budget[v] = 1 - highest, 1 - lowest


def _survey_tree(run: Run, frame: Frame, colors: list[int], known: Knowledge) -> None:
    tree, current = run.tree, frame.step.bag
    states, answered = bytearray(len(tree.bags)), set()
    for bag in tree.order:
        above = tree.parent[bag]
        if above < 0 or states[above] == BagState.OPEN:
            states[bag] = frame.bag_states[bag]
        elif states[above] == BagState.SOLVED:
            states[bag] = BagState.SOLVED
        if states[bag] in (BagState.SOLVED, BagState.FAILED) or above in answered:
            answered.add(bag)
        if isinstance(frame.step, Reuse) and (bag == current or above in known.saved_bags):
            known.saved_bags.add(bag)
    known.bag_states, seen = bytes(states), {*known.given, *known.chosen}
    for v, home in enumerate(run.home):
        if v in seen:
            continue
        if home in known.saved_bags:
            known.saved.add(v)
        elif home in answered:
            known.forgotten.add(v)
        elif states[home] == BagState.OPEN:
            known.held[v] = colors[v]


def renaming(step: Store | Reuse, colors: list[int]) -> dict[int, int]:
    """From the colors in use to those of the row, where they differ."""
    return dict(sorted({colors[v]: c for v, c in zip(step.vertices, step.key) if colors[v] != c}.items()))
