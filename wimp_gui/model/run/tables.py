"""The tables of a run as they stood at a step: the ledger, a bag's rows, and the sums of Distribute."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from solver.algorithms.precision import SPENDS_REPORTED
from solver.core.steps import Distribute, Fate, Reuse, Store
from solver.core.words import counted
from wimp_gui.model.run.history import TableRow
from wimp_gui.model.run.knowledge import palette_of
from wimp_gui.model.run.ledger import Account, Ledger, figure
from wimp_gui.model.run.narration import name, named, spend_text
from wimp_gui.model.run.run import Run
from wimp_gui.picture.geometry import shortened
from wimp_gui.picture.painting.table_figure import Cell, Chip, TableFigure, TableLine, Tone
from wimp_gui.picture.painting.tree_figure import CHIP_ROOM
from wimp_gui.work.recorder import MOST_REUSES, Frame

_MOST_CHIPS = 12
_TONES = {Fate.KEPT: Tone.KEPT, Fate.OVER_BUDGET: Tone.REJECTED, Fate.BEATEN: Tone.FADED}
_FATES = {Fate.KEPT: "kept", Fate.OVER_BUDGET: "over budget", Fate.BEATEN: "no better"}


def ledger_table(run: Run, ledger: Ledger, color: dict[int, int]) -> TableFigure:
    """One line for each vertex of the bag. Children that spend nothing get no column."""
    spending = [i for i in range(len(ledger.children)) if any(each.paid[i] for each in ledger.accounts.values())]
    lines, untracked = [], []
    for v, account in ledger.accounts.items():
        cells: list[Cell] = [_chips(run, [(v, color.get(v, 0))])]
        if account.shown:
            paid = [f"− {figure(account.paid[i], account.unit)}" if account.paid[i] else "" for i in spending]
            cells += ["1", _charges(run, account), *paid, f"= {figure(account.left, account.unit)}"]
        else:
            cells += ["", "not tracked", *("" for _ in spending), ""]
            untracked.append(v)
        lines.append(TableLine(cells, Tone.REJECTED if account.left <= 0 else Tone.PLAIN))
    headings = ["", "Start", "This bag's arcs", *(f"Subtree {ledger.children[i] + 1}" for i in spending), "Left"]
    why = f"Only an arc of weight 1 can overload {named(run.graph, untracked)}." if untracked else ""
    return TableFigure(f"Budgets in bag {ledger.bag + 1}", why, headings, lines)


def _charges(run: Run, account: Account) -> str:
    if len(account.charged_terms) < len(account.charges):
        return f"− {figure(account.charged_terms[0])} from {len(account.charges)} arcs"
    return " ".join(f"− {figure(weight)} from {name(run.graph, u)}" for u, weight in account.charges.items())


def table_at(run: Run, frame: Frame, chosen_bag: int | None = None, undecided: bool = False) -> TableFigure:
    """Of the chosen bag, or else of the step. If `undecided`, it does not show the step's outcome."""
    step = frame.step
    if chosen_bag is None and isinstance(step, Distribute):
        if step.pairs > 1 and not undecided:
            return _sums(run, step)
        chosen_bag = step.child  # whose row is being added
    current = step.bag if step.bag >= 0 else run.tree.root
    return _rows(run, frame, current if chosen_bag is None else chosen_bag, undecided)


def _rows(run: Run, frame: Frame, bag: int, undecided: bool) -> TableFigure:
    """Each row is shown in the colors that the graph has now, so that the row in question is just what is drawn."""
    step, given, colors = frame.step, run.scope(bag).shared, frame.coloring()
    rows, size = run.history.table(frame, bag), frame.table_sizes()[bag]
    if undecided and isinstance(step, Store) and step.bag == bag:
        rows, size = [row for row in rows if row.stored_at < frame.number], size - 1
    in_use = step.bag == bag or (isinstance(step, Distribute) and step.child == bag)
    palette = palette_of(given if in_use else (), colors, frame.attempt)
    key = tuple(palette.index(colors[v]) + 1 for v in given) if in_use and all(colors[v] for v in given) else None
    tone = Tone.REUSED if isinstance(step, Reuse) else Tone.CURRENT
    if undecided and isinstance(step, Reuse):
        tone, frame = Tone.PLAIN, frame._replace(number=frame.number - 1)
    lines = [
        line for row in rows for line in _lines(run, frame, row, palette, tone if row.step.key == key else Tone.PLAIN)
    ]
    some = f", {len(rows):,} of them listed" if size > len(rows) else ""
    title = f"Table of bag {bag + 1}: {counted(size, 'row') if size else 'no row yet'}{some}"
    caption = "" if palette == sorted(palette) or not rows else "A row serves for every renaming of its colors."
    headings = ["Given colors", "Subtree spends" if run.budgeted else "Answer", "Reused", "For example"]
    return TableFigure(title, caption, headings if rows else (), lines)


def _chips(run: Run, colored: Iterable[tuple[int, int]]) -> tuple[Chip, ...]:
    return tuple(Chip(shortened(run.graph.names[v], CHIP_ROOM), color) for v, color in sorted(colored))[:_MOST_CHIPS]


def _lines(run: Run, frame: Frame, row: TableRow, palette: Sequence[int], tone: Tone) -> list[TableLine]:
    stored, reuses = row.step, row.reuses(frame.number)
    spends = [spend_text(run, stored.vertices, spend) for spend in stored.spends]
    first, *others = spends or ["yes" if stored.solvable else "no: impossible" if run.budgeted else "no"]
    if len(spends) == SPENDS_REPORTED:
        others.append("…")
    given = [(v, palette[color - 1]) for v, color in zip(stored.vertices, stored.key)]
    extension = [(v, palette[color - 1]) for v, color in stored.extension]
    colors = {run.snapshot.keys[v]: color for v, color in (*given, *extension)}
    times = f"{reuses}{'+' if reuses == MOST_REUSES else ''} ×" if reuses else ""
    head = TableLine([_chips(run, given) or "none", first, times, _chips(run, extension)], tone, colors)
    return [head, *(TableLine(["", f"or {other}", "", ""], tone) for other in others)]


def _sums(run: Run, step: Distribute) -> TableFigure:
    """One line for each way, and in it for each vertex: what it had left, less what the child spends."""
    members = run.tree.bags[step.bag]
    befores, needs = ([run.amounts(members, spend) for spend in spends] for spends in (step.before, step.needs))
    varying = [v for v in members if any(need[v] for need in needs) or len({before[v] for before in befores}) > 1]

    def cell(v: int, left: Fraction, need: Fraction) -> str:
        had, less, has = (figure(amount, run.graph.capacity[v]) for amount in (left, need, left - need))
        return f"{had} − {less} = {has}" if need else had

    lines = [
        TableLine([*(cell(v, 1 - before[v], need[v]) for v in varying), _FATES[fate]], _TONES[fate])
        for before, fates in zip(befores, step.fates)
        for need, fate in zip(needs, fates)
    ]
    ways = f"{len(lines)} of {step.pairs:,} ways" if step.pairs > len(lines) else f"{step.pairs} ways"
    beaten = any(Fate.BEATEN in fates for fates in step.fates)
    caption = "A way is no better if another leaves as much everywhere." if beaten else ""
    headings = [*(f"Left at {name(run.graph, v)}" for v in varying), ""]
    return TableFigure(f"Distribute: {ways} to add subtree {step.child + 1}", caption, headings, lines)
