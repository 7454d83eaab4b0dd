"""One plain sentence for each step of a run. Every name, color, weight and load in it says which of those it is."""

from collections.abc import Iterable, Sequence

from solver.core import steps
from solver.core.graph import Graph
from solver.core.words import counted, listed, magnitude
from solver.solving.result import Result
from wimp_gui.model.run.knowledge import Knowledge
from wimp_gui.model.run.ledger import Ledger, figure
from wimp_gui.model.run.run import Run
from wimp_gui.picture.geometry import shortened
from wimp_gui.work.recorder import Frame

_BELOW_ONE = "A load must stay below 1, so more than 0 must be left."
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
        case steps.Try(vertex=v) if known is None:
            return f"Vertex {name(graph, v)} tries color {color[v]}."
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
    return _within_call(run, frame, known)


def question(run: Run, frame: Frame) -> str:
    """What a class can be asked before it sees the step; nothing if the step has no outcome to guess."""
    graph, step, bag = run.graph, frame.step, f"bag {frame.step.bag + 1}"
    match step:
        case steps.Try(vertex=v) | steps.Reject(vertex=v) if run.on_tree:
            return f"{_trying(run, frame, v)} Does that fit?"
        case steps.Distribute():
            return f"Back in {bag}, Distribute adds what the subtree of bag {step.child + 1} spends. What is left?"
        case steps.Store():
            return f"The search in {bag} is over. What will its new row say?"
        case steps.Reuse():
            return f"Now {bag} is asked about the colors of {named(graph, step.vertices)}. What does it do?"
    return ""


def _within_call(run: Run, frame: Frame, known: Knowledge) -> str:
    graph, step, bag = run.graph, frame.step, f"bag {frame.step.bag + 1}"
    match step:
        case steps.Enter():
            return _entered(run, known)
        case steps.Try(vertex=v):
            return f"{_trying(run, frame, v)}{_charged(graph, known.ledger, v) if known.ledger else ''}"
        case steps.Reject(vertex=v, victim=victim) if known.ledger:
            return f"{_trying(run, frame, v)} Rejected: {_left(graph, known.ledger, victim)}. {_BELOW_ONE}"
        case steps.Reject(vertex=v, victim=victim):
            return f"{_trying(run, frame, v)} Rejected: {_overload(run, known, victim, v)}."
        case steps.Distribute():
            assert known.ledger
            return _distributed(graph, known.ledger, step)
        case steps.Store():
            return _stored(run, step)
        case steps.Reuse(solvable=solvable, saved=saved):
            asked = f"these colors of {named(graph, step.vertices)}" if step.vertices else "its subtree"
            answer = "no" if not solvable else "what the subtree spends" if run.budgeted else "yes"
            return (
                f"Reused: {bag} already has a row for {asked}. It says {answer}, "
                f"which saves {counted(saved, 'try', 'tries')}."
            )
    raise AssertionError(f"no sentence for {step}")


def _entered(run: Run, known: Knowledge) -> str:
    graph, bag, new = run.graph, f"Bag {known.bag + 1}", run.scope(known.bag).new
    job = f"must color {named(graph, new)}" if new else "has no vertex of its own to color"
    if known.given:
        start = f"{bag} has no row yet for these colors of {named(graph, known.given)}, so it searches. It {job}."
    else:
        start = f"{bag} is given no colors, and {job}."
    return f"{start} It starts its own count: each budget is 1." if run.budgeted else start


def _trying(run: Run, frame: Frame, v: int) -> str:
    """Why the vertex tries a color now, and which."""
    step, previous, color = frame.step, frame.previous, frame.coloring()[v]
    who = f"vertex {name(run.graph, v)}"
    if not frame.retry:
        beyond = step.bag >= 0 and v not in run.tree.bags[step.bag]
        return (
            f"Vertex {name(run.graph, v)}{', an in-neighbor outside the bag,' if beyond else ''} tries color {color}."
        )
    tries = f"gives back what its last color cost, and tries color {color}."
    if not run.budgeted:
        tries = f"tries color {color} instead."
    if isinstance(previous, steps.Store | steps.Reuse):
        return f"Bag {previous.bag + 1} said no, so back in bag {step.bag + 1}, {who} {tries}"
    if isinstance(previous, steps.Try) or (isinstance(previous, steps.Distribute) and previous.kept):
        return f"To look for a cheaper way, {who} {tries}"
    return f"Vertex {name(run.graph, v)} {tries}"


def _left(graph: Graph, ledger: Ledger, v: int) -> str:
    return f"{name(graph, v)} has {ledger.accounts[v].equation()} left"


def _lefts(graph: Graph, ledger: Ledger, vertices: Sequence[int]) -> str:
    """The accounts of the two vertices that have least."""
    return ", and ".join(_left(graph, ledger, v) for v in ledger.poorest(vertices)[:2])


def _charged(graph: Graph, ledger: Ledger, tried: int) -> str:
    hit = [v for v, account in ledger.accounts.items() if tried in account.charges or (v == tried and account.charges)]
    return f" Arcs within one color are charged: {_lefts(graph, ledger, hit)}." if hit else " That charges no budget."


def _distributed(graph: Graph, ledger: Ledger, step: steps.Distribute) -> str:
    start = f"Back in bag {step.bag + 1}, Distribute adds what the subtree of bag {step.child + 1} spends"
    hit = [v for v, account in ledger.accounts.items() if account.paid[-1]]
    lefts = _lefts(graph, ledger, hit) if hit else "it spends nothing"
    if step.pairs > 1:
        kept = f"{step.kept:,} {'is' if step.kept == 1 else 'are'} kept" if step.kept else "none fits"
        start = f"{start}. Of {step.pairs:,} ways, {kept}; in {'it' if step.kept == 1 else 'the first'},"
    else:
        start += ":"
    if not hit and step.pairs == 1:
        return f"{start} nothing."
    return f"{start} {lefts}." if step.kept else f"{start} {lefts}. {_BELOW_ONE}"


def _stored(run: Run, step: steps.Store) -> str:
    graph, start = run.graph, f"Bag {step.bag + 1} is done:"
    given = f" with these colors of {named(graph, step.vertices)}," if step.vertices else ""
    if not step.solvable:
        return f"{start}{given} its subtree cannot be colored. A new row remembers that no."
    if not run.budgeted or not step.vertices:
        return f"{start}{given} its subtree can be colored. A new row remembers that yes."
    first, *others = (spend_text(run, step.vertices, spend) for spend in step.spends[:3])
    if others:
        more = f"or else {others[0]}" if len(others) == 1 else "or takes one of several other ways"
        return f"{start}{given} its subtree spends {first}, {more}. A new row remembers each way."
    cost = f"must spend {first}" if any(step.spends[0]) else "can be colored, and spends nothing"
    return f"{start}{given} its subtree {cost}. A new row remembers that."


def _overload(run: Run, known: Knowledge, victim: int, culprit: int) -> str:
    graph, arcs = run.graph, run.weights_into(victim, known.color).items()
    terms = [f"{figure(w)} from {name(graph, u)}" for u, w in arcs if known.color[u] == known.color[victim]]
    whom = "it" if victim == culprit else f"vertex {name(graph, victim)}"
    others = f", and overload {named(graph, also)} too" if (also := known.overloaded - {victim}) else ""
    return f"{listed(terms, 4)} would give {whom} load {figure(known.load[victim])}{others}"


def conclusion(result: Result, colors: int | None) -> str:
    if result.stopped:
        return result.message
    if result.status == "infeasible":
        return f"Done: there is no valid coloring with {counted(colors or 0, 'color')}."
    found = f"Done: a valid coloring with {counted(result.upper, 'color')}"
    return f"{found}, and no fewer suffice." if result.status == "optimal" else f"{found}."


def spend_text(run: Run, vertices: Sequence[int], spend: steps.Spend) -> str:
    """'0.7 at a and 0.2 at c'."""
    amounts = run.amounts(vertices, spend).items()
    parts = [f"{figure(amount, run.graph.capacity[v])} at {name(run.graph, v)}" for v, amount in amounts if amount]
    return listed(parts, 4) or "nothing"


def tally(run: Run, frame: Frame) -> str:
    """The work so far with this number of colors, beside the number of all colorings."""
    if not frame.attempt:
        return ""
    saved = f", {frame.saved:,} saved by reuse" if frame.saved else ""
    work = f"{counted(frame.work, 'try', 'tries')} so far{saved}"
    if frame.attempt == 1:
        return work
    power = f"{frame.attempt}{str(len(run.graph)).translate(_SUPERSCRIPTS)}"
    return f"{work}; there are {power} = {magnitude(frame.attempt ** len(run.graph))} colorings"
