"""The user's own decomposition, shown on the graph and said in words."""

from typing import NamedTuple

from solver.decomposition.own import Checked, fill_edges
from solver.decomposition.tree import Fault, Rule
from wimp_gui.model.analysis import Analysis
from wimp_gui.model.document.document import Snapshot
from wimp_gui.model.document.sketch import Sketch
from wimp_gui.picture.painting.marks import LegendEntry, Marks, Sign

_MOST_VERTICES_WITH_FILL = 200  # fill edges grow with the square, and beyond this would only blacken the canvas
_MEANINGS = {
    Sign.GHOST: "eliminated",
    Sign.FILL: "fill edge: they now share a bag",
    Sign.BEYOND: "in no bag",
    Sign.UNCOVERED: "its ends share no bag",
    Sign.SAVED: "its bags are not connected",
}


class Feedback(NamedTuple):
    """What somebody who builds is told. An exercise may withhold either."""

    rules: bool = True  # whether they hold
    treewidth: bool = True  # and Wimp's decomposition, which gives it away
    patient: bool = False  # while something is only missing, no rule counts as broken


class Status(NamedTuple):
    text: str
    mood: str = "plain"


def shown_faults(own: Checked, feedback: Feedback) -> list[Fault]:
    """An elimination cannot go wrong: it is only unfinished."""
    if feedback.patient and own.unfinished:
        return [fault for fault in own.faults if fault.rule is Rule.VERTICES and feedback.rules and not own.order]
    return sorted(own.faults) if feedback.rules and not own.order else []


def too_wide(own: Checked, treewidth: int | None) -> set[int]:
    """The widest bags of a valid decomposition that is not a narrowest one."""
    beaten = not own.faults and treewidth is not None and treewidth < own.tree.width
    return {i for i, bag in enumerate(own.tree.bags) if beaten and len(bag) > own.tree.width}


def own_marks(own: Checked, snapshot: Snapshot, sketch: Sketch, feedback: Feedback, building: bool) -> Marks:
    if own.order:
        return _elimination_marks(own, snapshot, sketch) if building else Marks()
    keys, faults = snapshot.keys, shown_faults(own, feedback)
    signs = {
        Sign.BEYOND if fault.rule is Rule.VERTICES else Sign.SAVED: {keys[v] for v in fault.vertices}
        for fault in faults
        if fault.vertices
    }
    uncovered = {(keys[u], keys[v]) for fault in faults for u, v in fault.arcs}
    return Marks(signs, _legend({*signs, *[Sign.UNCOVERED] * bool(uncovered)}), uncovered=uncovered)


def _elimination_marks(own: Checked, snapshot: Snapshot, sketch: Sketch) -> Marks:
    """What is eliminated recedes; once all is, the filled graph is shown whole."""
    keys = snapshot.keys
    gone = {keys[v] for v in own.order} if len(own.order) < len(keys) else set()
    pairs = fill_edges(snapshot.graph, own.tree) if len(keys) <= _MOST_VERTICES_WITH_FILL else set()
    return Marks(
        {Sign.GHOST: gone},
        _legend({*[Sign.GHOST] * bool(gone), *[Sign.FILL] * bool(pairs)}),
        {pair for pair in sketch.arcs if gone.isdisjoint(pair)},
        tags={keys[v]: f"bag {bag}" for bag, v in enumerate(own.order, 1)},
        fill={(keys[u], keys[v]) for u, v in pairs},
    )


def _legend(signs: set[Sign]) -> list[LegendEntry]:
    return [LegendEntry(sign, meaning) for sign, meaning in _MEANINGS.items() if sign in signs]


def own_width(own: Checked, analysis: Analysis, feedback: Feedback) -> str:
    width = f"width {own.tree.width}"
    if not feedback.treewidth or analysis.narrowest is None:
        return width
    if analysis.treewidth is None:
        return f"{width}, treewidth at least {analysis.least_width}"
    return f"{width}, treewidth {analysis.treewidth}"


def own_status(own: Checked, vertices: int, building: bool, in_view: bool) -> Status:
    """It is out of view during a run on Wimp's."""
    if not in_view:
        return Status("Yours is not valid yet, so this run is on Wimp's own decomposition.", "bad")
    if not own.faults:
        return Status("Yours is a tree decomposition. Both algorithms run on it.", "good")
    meanwhile = "" if building else " Until it is valid, runs use Wimp's own."
    if own.order:
        more = " Each makes a bag with its remaining neighbors." * (building and len(own.order) < vertices)
        return Status(f"Eliminated: {len(own.order):,} of {vertices:,} vertices.{more}{meanwhile}")
    first = min(own.faults)
    how = " Drag bag to bag." * (building and first.rule is Rule.TREE)
    return Status(f"{first.text[0].upper()}{first.text[1:]}.{how}{meanwhile}", "bad")
