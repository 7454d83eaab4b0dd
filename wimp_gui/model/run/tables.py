"""The tables of a run as they stood at a step: a bag's rows, and the sums of Distribute."""

import math
from collections.abc import Iterable
from fractions import Fraction

from solver.algorithms.precision import SPENDS_REPORTED
from solver.core.steps import Distribute, Fate, Reuse, Spend, Store
from solver.core.weights import digits
from solver.core.words import counted, listed
from wimp_gui.model.run.history import TableRow
from wimp_gui.model.run.knowledge import renaming
from wimp_gui.model.run.narration import name, named, spend_text
from wimp_gui.model.run.run import Run
from wimp_gui.picture.geometry import shortened
from wimp_gui.picture.painting.table_figure import Chip, TableFigure, TableLine, Tone
from wimp_gui.picture.painting.tree_figure import CHIP_ROOM
from wimp_gui.work.recorder import MOST_REUSES, Frame

_MOST_CHIPS = 12
_TONES = {Fate.KEPT: Tone.KEPT, Fate.OVER_BUDGET: Tone.REJECTED, Fate.BEATEN: Tone.FADED}


def table_at(run: Run, frame: Frame, chosen_bag: int | None = None) -> TableFigure:
    """Of the chosen bag, or else of the step."""
    step = frame.step
    if chosen_bag is None and isinstance(step, Distribute) and any(map(any, step.needs)):
        return _sums(run, step)
    current = step.bag if step.bag >= 0 else run.tree.root
    return _rows(run, frame, current if chosen_bag is None else chosen_bag)


def _rows(run: Run, frame: Frame, bag: int) -> TableFigure:
    rows, size, step = run.history.table(frame, bag), frame.table_sizes()[bag], frame.step
    some = f", of which {len(rows):,} are in view" if size > len(rows) else ""
    title = f"Table of bag {bag + 1}, with {counted(frame.attempt, 'color')}: {counted(size, 'row')}{some}"
    if given := run.scope(bag).shared:
        caption = f"Only {named(run.graph, given)} can tie this subtree to the rest, so a row is computed only once."
    else:
        caption = "This bag is given nothing, so one row answers for its whole subtree."
    if isinstance(step, Store | Reuse) and step.bag == bag and (changes := renaming(step, frame.coloring())):
        pairs = listed([f"{old} → {new}" for old, new in changes.items()])
        caption = f"Renaming the colors {pairs} gives the marked row. Only which vertices are alike matters."
    headings = ["Given", "Must spend" if run.budgeted else "Answer", "Reused", "Works with"]
    return TableFigure(title, caption, headings, [line for row in rows for line in _lines(run, frame, row)])


def _lines(run: Run, frame: Frame, row: TableRow) -> list[TableLine]:
    def chips(pairs: Iterable[tuple[int, int]]) -> tuple[Chip, ...]:
        return tuple(Chip(shortened(run.graph.names[v], CHIP_ROOM), color) for v, color in sorted(pairs))[:_MOST_CHIPS]

    stored, now, reuses = row.step, frame.step, row.reuses(frame.number)
    tone = Tone.PLAIN
    if isinstance(now, Store | Reuse) and (now.bag, now.key) == (stored.bag, stored.key):
        tone = Tone.NEW if isinstance(now, Store) else Tone.REUSED
    spends = [spend_text(run.graph, stored.vertices, spend) for spend in stored.spends]
    first, *others = spends or ["yes" if stored.solvable else "no: impossible" if run.budgeted else "no"]
    others += ["…"] if len(spends) == SPENDS_REPORTED else []
    given = list(zip(stored.vertices, stored.key))
    colors = {run.snapshot.keys[v]: color for v, color in (*given, *stored.extension)}
    times = f"{reuses}{'+' if reuses == MOST_REUSES else ''} ×" if reuses else ""
    head = TableLine([chips(given) or "nothing", first, times, chips(stored.extension)], tone, colors)
    return [head, *(TableLine(["", f"or {other}", "", ""], tone) for other in others)]


def _sums(run: Run, step: Distribute) -> TableFigure:
    graph, members = run.graph, run.tree.bags[step.bag]
    spends = step.before + step.needs
    places = [i for i in range(len(members)) if any(spend[i] for spend in spends)]
    units = [graph.capacity[members[i]] for i in places]
    whole = math.lcm(*(Fraction(spend[i], unit).denominator for spend in spends for i, unit in zip(places, units)))

    def parts(spend: Spend) -> list[int]:
        return [spend[i] * whole // unit for i, unit in zip(places, units)]

    def cells(amounts: Iterable[int], sign: str = "") -> list[str]:
        return [sign, *(shortened(digits(amount), 14) for amount in amounts)]

    lines = []
    for before, fates in zip(step.before, step.fates):
        for need, fate in zip(step.needs, fates):
            total = [a + b for a, b in zip(parts(before), parts(need))]
            row = [*cells(parts(before)), *cells(parts(need), "+"), *cells(total, "="), fate.value]
            lines.append(TableLine(row, _TONES[fate]))
    names, bottom = [name(graph, members[i]) for i in places], shortened(digits(whole), 14)
    some = f"; {len(lines)} of {step.pairs:,} sums" if step.pairs > len(lines) else ""
    caption = f"Amounts are in units of 1/{bottom}, so each sum must stay below {bottom}."
    if any(Fate.BEATEN in fates for fates in step.fates):
        caption += " A sum is beaten if another is nowhere larger."
    headings = ["So far", *names, "Need", *names, "Sum", *names, ""]
    return TableFigure(
        f"Distribute: bag {step.bag + 1} adds the needs of bag {step.child + 1}{some}", caption, headings, lines
    )
