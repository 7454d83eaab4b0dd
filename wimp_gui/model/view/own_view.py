"""The user's own decomposition, shown on the graph and said in words."""

from collections.abc import Mapping, Sequence, Sized

from solver.decomposition.own import Checked
from solver.decomposition.tree import Fault, Rule
from wimp_gui.model.analysis import Analysis
from wimp_gui.model.document.document import Document
from wimp_gui.model.notices import Status
from wimp_gui.picture.painting.marks import LegendEntry, Marks, Sign

_MEANINGS = {
    Sign.GHOST: "peeled off",
    Sign.FILL: "fill edge: they now share a bag",
    Sign.LEFT_OUT: "in no bag",
    Sign.UNCOVERED: "its ends share no bag",
    Sign.FAULT: "its bags are not connected",
}


def fault_marks(faults: Sequence[Fault], document: Document) -> Marks:
    if not faults:
        return Marks()
    keys = document.snapshot().keys
    signs = {
        Sign.LEFT_OUT if fault.rule is Rule.VERTICES else Sign.FAULT: {keys[v] for v in fault.vertices}
        for fault in faults
        if fault.vertices
    }
    uncovered = {(keys[u], keys[v]) for fault in faults for u, v in fault.arcs}
    return Marks(signs, legend_of({**signs, Sign.UNCOVERED: uncovered}), uncovered=uncovered)


def legend_of(marked: Mapping[Sign, Sized]) -> list[LegendEntry]:
    """An entry for each sign that something bears."""
    return [LegendEntry(sign, meaning) for sign, meaning in _MEANINGS.items() if marked.get(sign)]


def own_width(own: Checked, analysis: Analysis, tell_treewidth: bool) -> str:
    width = f"width {own.tree.width}"
    if not tell_treewidth or analysis.narrowest is None:
        return width
    if analysis.treewidth is None:
        return f"{width}, treewidth at least {analysis.least_width}"
    return f"{width}, treewidth {analysis.treewidth}"


def own_status(own: Checked, vertices: int, building: bool, in_view: bool) -> Status:
    """How the decomposition stands. It is not `in_view` while a run uses Wimp's instead."""
    if not in_view:
        return Status("Yours is not valid yet, so this run is on Wimp's own decomposition.", "bad")
    if not own.faults:
        return Status("Yours is a tree decomposition. Both algorithms run on it.", "good")
    meanwhile = "" if building else " Until it is valid, runs use Wimp's own."
    if own.order:
        more = " Each makes a bag with its remaining neighbors." if building and len(own.order) < vertices else ""
        return Status(f"Peeled off: {len(own.order):,} of {vertices:,} vertices.{more}{meanwhile}")
    first = min(own.faults)
    how = " Drag bag to bag." if building and first.rule is Rule.TREE else ""
    return Status(f"{first.text[0].upper()}{first.text[1:]}.{how}{meanwhile}", "bad")
