"""One plain sentence for each step of a run. Every name, color, weight and load in it says which of those it is."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from solver.core import steps
from solver.core.graph import Graph
from solver.core.weights import brief_weight
from solver.core.words import counted, listed, magnitude
from solver.solving.result import Result
from wimp_gui.model.run.knowledge import Knowledge, renaming
from wimp_gui.model.run.run import Run
from wimp_gui.picture.geometry import shortened
from wimp_gui.work.recorder import Frame

_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def name(graph: Graph, v: int) -> str:
    """In quotes unless it is all letters, so that it is never taken for a number or a color."""
    text = shortened(graph.names[v], 16)
    return text if text.isalpha() else f"“{text}”"


def named(graph: Graph, vertices: Iterable[int]) -> str:
    """'vertex a', 'vertices a and “2”'."""
    names = [name(graph, v) for v in sorted(vertices)]
    return f"{'vertex' if len(names) == 1 else 'vertices'} {listed(names, 6)}" if names else "no vertex"


def sentence(run: Run, frame: Frame, known: Knowledge | None) -> str:
    graph, step, color = run.graph, frame.step, frame.coloring()
    match step:
        case steps.Attempt(colors=colors) if colors >= len(graph) > 2 and not run.on_tree:
            return "First find any valid coloring, with as many colors as it takes."
        case steps.Attempt(colors=colors):
            return f"{'Does' if colors == 1 else 'Do'} {counted(colors, 'color')} suffice?"
        case steps.Try(vertex=v):
            beyond = step.bag >= 0 and v not in run.tree.bags[step.bag]
            return (
                f"Vertex {name(graph, v)}{', an in-neighbor beyond the bag,' if beyond else ''} tries color {color[v]}."
            )
        case steps.DeadEnd(vertex=v, victim=victim):
            return (
                f"Vertex {name(graph, v)} cannot keep color {color[v]}: "
                f"that would leave no color for vertex {name(graph, victim)}."
            )
        case steps.ReadBack(vertices=vertices):
            return f"The table of bag {step.bag + 1} gives back what worked for {named(graph, vertices)}."
        case steps.Start(colors=colors, tolerated=tolerated, clashes=clashes):
            return (
                f"Start with one of {counted(colors, 'color')} everywhere: {counted(clashes, 'same-colored edge')}. "
                f"A vertex may keep {counted(tolerated, 'neighbor')} of its own color."
            )
        case steps.Move(vertex=v, had=had, has=has, clashes=clashes):
            return (
                f"Vertex {name(graph, v)} had {counted(had, 'neighbor')} of its color, and moves to color {color[v]}, "
                f"where it has {has}: {counted(clashes, 'same-colored edge')} left."
            )
        case steps.Bound(side="lower", lower=lower, method="clique"):
            return f"There are {lower} vertices joined pairwise by arcs of weight 1, so χw ≥ {lower}."
        case steps.Bound(side="lower", lower=lower):
            return f"{counted(lower - 1, 'color')} {'does' if lower == 2 else 'do'} not suffice, so χw ≥ {lower}."
        case steps.Bound(upper=upper):
            return f"This is a valid coloring with {counted(upper, 'color')}."
    assert known, f"no sentence for {step}"
    return _within_call(run, step, color, known)


def _within_call(run: Run, step: steps.Step, color: list[int], known: Knowledge) -> str:
    graph, bag = run.graph, f"bag {step.bag + 1}"
    match step:
        case steps.Enter() if not known.given:
            return f"Color is called on {bag}. It is given nothing, and must color {named(graph, known.chosen)}."
        case steps.Enter():
            job = f"It must color {named(graph, known.chosen)}" if known.chosen else "That is all that it sees"
            return (
                f"Color is called on {bag}, whose table has no row yet for the colors of "
                f"{named(graph, known.given)}. {job}."
            )
        case steps.Reject(vertex=v, victim=victim):
            return f"Color {color[v]} is rejected for vertex {name(graph, v)}: {_overload(graph, known, victim, v)}."
        case steps.Distribute():
            return _distributed(graph, run.tree.bags[step.bag], step)
        case steps.Store(solvable=solvable, spends=spends):
            given = f" with these colors of {named(graph, step.vertices)}" if step.vertices else ""
            cost = ""
            if any(map(any, spends)):
                ways = "in one of several ways" if len(spends) > 1 else spend_text(graph, step.vertices, spends[0])
                cost = f", spending {ways}"
            outcome = f"{'can' if solvable else 'cannot'} be colored{given}{cost}"
            return f"The subtree of {bag} {outcome}. A new row remembers that{_as_renamed(step, color)}."
        case steps.Reuse(solvable=solvable, saved=saved):
            asked = f"these colors of {named(graph, step.vertices)}" if step.vertices else "its subtree"
            return (
                f"Reused: {bag} already has a row for {asked}{_as_renamed(step, color)}. It says "
                f"{'yes' if solvable else 'no'}, which saves {counted(saved, 'try', 'tries')} in its subtree."
            )
    raise AssertionError(f"no sentence for {step}")


def _as_renamed(step: steps.Store | steps.Reuse, color: list[int]) -> str:
    changes = [f"color {old} as {new}" for old, new in renaming(step, color).items()]
    return f", reading {listed(changes, 3)}" if changes else ""


def _distributed(graph: Graph, members: Sequence[int], step: steps.Distribute) -> str:
    child = f"bag {step.child + 1}"
    if not any(map(any, step.needs)):
        return f"Distribute: the subtree of {child} needs none of this bag's budgets."
    if step.pairs == 1:
        outcome = "which fits" if step.kept else "which is over budget"
        return f"Distribute: the subtree of {child} must spend {spend_text(graph, members, step.needs[0])}, {outcome}."
    kept = f"{step.kept:,} {'is' if step.kept == 1 else 'are'} kept" if step.kept else "all are over budget"
    return f"Distribute adds what {child} needs to what is spent so far. Of the {step.pairs:,} sums, {kept}."


def _overload(graph: Graph, known: Knowledge, victim: int, culprit: int) -> str:
    terms = [
        f"{brief_weight(Fraction(weight, graph.capacity[victim]))} from {name(graph, u)}"
        for u, weight in graph.into[victim]
        if (u, victim) in known.arcs and known.color.get(u) == known.color[victim]
    ]
    whom = "it" if victim == culprit else f"vertex {name(graph, victim)}"
    weights = f"the weight{'s' if len(terms) > 1 else ''} {listed(terms, 4)}"
    others = f", and {named(graph, also)} would be overloaded too" if (also := known.overloaded - {victim}) else ""
    return f"{weights} would give {whom} load {brief_weight(known.load[victim])}{others}"


def conclusion(result: Result, colors: int | None) -> str:
    if result.stopped:
        return result.message
    if result.status == "infeasible":
        return f"Done: there is no valid coloring with {counted(colors or 0, 'color')}."
    found = f"Done: a valid coloring with {counted(result.upper, 'color')}"
    return f"{found}, and no fewer suffice." if result.status == "optimal" else f"{found}."


def spend_text(graph: Graph, vertices: Sequence[int], spend: steps.Spend) -> str:
    """'0.7 at a and 0.2 at c'."""
    parts = [
        f"{brief_weight(Fraction(amount, graph.capacity[v]))} at {name(graph, v)}"
        for v, amount in zip(vertices, spend)
        if amount
    ]
    return listed(parts, 4) or "nothing"


def tally(run: Run, frame: Frame) -> str:
    """The work so far with this number of colors, beside the colorings that enumeration would face."""
    if not frame.attempt:
        return ""
    power = f"{frame.attempt}{str(len(run.graph)).translate(_SUPERSCRIPTS)}"
    everything = magnitude(frame.attempt ** len(run.graph))
    saved = f", {frame.saved:,} saved by reuse" if frame.saved else ""
    colorings = "colorings" if frame.attempt > 1 else "coloring"
    return f"{counted(frame.work, 'try', 'tries')} so far{saved}. Enumeration faces {power} = {everything} {colorings}."
