"""Parts of a figure in words, for tooltips and for screen readers."""

from solver.core.words import counted, listed, vertices
from wimp_gui.model.document import weights
from wimp_gui.model.document.sketch import Pair
from wimp_gui.picture.geometry import shortened
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.marks import Sign


def describe_vertex(figure: Figure, key: int) -> str:
    loads, name = figure.loads, shortened(figure.sketch.name(key), 80)
    if key in figure.marks.bearing(Sign.GHOST):
        meanings = dict(figure.marks.legend) if figure.sketch.about.exercise else {}
        return f"{name}: {meanings.get(Sign.GHOST, 'the current call does not see it')}"
    if not loads.color[key]:
        return f"{name}: uncolored"
    sources = listed([shortened(figure.sketch.name(u), 20) for u, _ in loads.causes(key)])
    head = f"{name}: color {loads.color[key]}{', overloaded' if key in loads.overloaded else ''}"
    if key not in loads.load:
        untracked = figure.marks.budgets and key in figure.marks.tags
        return (
            f"{head}\nnot tracked: its lighter arcs cannot add up to 1, so only one of weight 1 can overload it"
            if untracked
            else head
        )
    return f"{head}\n{'spent in this call' if figure.marks.budgets else 'load'} {loads.sum_text(key)}" + (
        f", from {sources}" if sources else ""
    )


def describe_line(figure: Figure, line: Pair) -> str:
    arc, (source, target) = figure.sketch.arcs[line], (shortened(figure.sketch.name(end), 40) for end in line)
    return f"{source} {'—' if arc.undirected else '→'} {target}: weight {weights.shown(arc)}"


def describe_selection(figure: Figure) -> str:
    keys, lines = figure.marks.selected, figure.marks.selected_lines
    if len(keys) + len(lines) == 1:
        return describe_vertex(figure, min(keys)) if keys else describe_line(figure, min(lines))
    return f"{vertices(len(keys))} and {counted(len(lines), 'arc')} selected"
