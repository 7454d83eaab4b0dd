"""What the running call of a dynamic program knows at one step, and nothing that it does not.

A call sees only its scope. Algorithm 1 adds up the arcs within it; Algorithm 2 keeps a `Ledger`.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from solver.core.steps import Distribute, ReadBack, Reject, Reuse, Spend, Store, Try
from wimp_gui.model.run.ledger import Ledger, ledger_of
from wimp_gui.model.run.run import Run
from wimp_gui.picture.painting.tree_figure import BagState
from wimp_gui.work.recorder import Frame


@dataclass
class Knowledge:
    """Vertices and bags are the run's numbers."""

    bag: int  # whose call this is. A reused row needs no call of its own, so then it is the parent's.
    seen: set[int]
    given: tuple[int, ...]  # the vertices whose colors the step's bag gets from its parent
    color: dict[int, int]  # of the seen vertices that have one
    arcs: set[tuple[int, int]] = field(default_factory=set)  # that are this call's to count
    load: dict[int, Fraction] = field(default_factory=dict)  # for Algorithm 1
    ledger: Ledger | None = None  # for Algorithm 2, unless the call has just failed
    held: dict[int, int] = field(default_factory=dict)  # colors that the calls above hold, out of this one's sight
    saved: set[int] = field(default_factory=set)  # need not be searched again
    saved_bags: set[int] = field(default_factory=set)
    bag_states: bytes = b""

    @property
    def spent(self) -> dict[int, Fraction]:
        """How far each vertex is on the way to an overload, as far as the call knows."""
        if self.ledger is None:
            return self.load
        return {v: account.spent for v, account in self.ledger.accounts.items() if account.shown}

    @property
    def overloaded(self) -> set[int]:
        return {v for v, amount in self.spent.items() if amount >= 1}


def knowledge_at(run: Run, frame: Frame, undecided: bool = False) -> Knowledge | None:
    """None between calls, and for an algorithm that makes none. If `undecided`, the step's outcome is left out."""
    step, colors = frame.step, frame.coloring()
    if not run.on_tree or step.bag < 0 or isinstance(step, ReadBack):
        return None
    bag = run.tree.parent[step.bag] if isinstance(step, Reuse) else step.bag
    shared, new = run.scope(bag)
    color = {v: colors[v] for v in (*shared, *new) if colors[v]}
    if isinstance(step, Store):  # the colors that the row keeps
        palette = palette_of(shared, colors, frame.attempt)
        color = {v: colors[v] for v in shared} | {v: palette[c - 1] for v, c in step.extension if not undecided}
    known = Knowledge(bag, {*shared, *new}, run.scope(step.bag).shared, color)
    counted = {
        v: c for v, c in color.items() if not (undecided and isinstance(step, Try | Reject) and v == step.vertex)
    }
    for v in known.seen:
        weights = run.weights_into(v, known.seen)
        known.arcs |= {(u, v) for u in weights if not run.budgeted or u in new or v in new}
        if v in counted and not run.budgeted:
            known.load[v] = sum((w for u, w in weights.items() if counted.get(u) == counted[v]), Fraction(0))
    if run.budgeted and not (isinstance(step, Store) and (undecided or not step.solvable)):
        known.ledger = ledger_of(run, bag, counted, _paid(frame, undecided))
    _survey_tree(run, frame, colors, known, undecided)
    return known


def palette_of(given: Sequence[int], colors: Sequence[int], count: int) -> list[int]:
    """The colors on the graph that a row's colors 1, 2, … stand for. A row numbers them in order of first use."""
    used = [color for color in dict.fromkeys(colors[v] for v in given) if color]
    return [*used, *(color for color in range(1, count + 1) if color not in used)]


def _paid(frame: Frame, undecided: bool) -> Sequence[Spend]:
    step = frame.step
    if isinstance(step, Distribute):
        return step.paid[:-1] if undecided else step.paid
    if isinstance(step, Store):
        return step.paid
    return frame.caller.paid if isinstance(frame.caller, Distribute) else ()


def _survey_tree(run: Run, frame: Frame, colors: list[int], known: Knowledge, undecided: bool) -> None:
    """A yes holds for all the bags below. A no says nothing of them, and they may never have been visited."""
    tree, step = run.tree, frame.step
    states = bytearray(len(tree.bags))
    for bag in tree.order:
        above = tree.parent[bag]
        if bag == step.bag and undecided:
            states[bag] = BagState.WAITING
        elif above < 0 or states[above] == BagState.OPEN or (above == step.bag and not isinstance(step, Store | Reuse)):
            states[bag] = frame.bag_states[bag]
        elif states[above] == BagState.SOLVED:
            states[bag] = BagState.SOLVED
        if isinstance(step, Reuse) and not undecided and (bag == step.bag or above in known.saved_bags):
            known.saved_bags.add(bag)
    known.bag_states = bytes(states)
    for v, home in enumerate(run.home):
        if v in known.seen:
            continue
        if home in known.saved_bags:
            known.saved.add(v)
        elif states[home] == BagState.OPEN:
            known.held[v] = colors[v]
