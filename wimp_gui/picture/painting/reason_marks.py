"""A task and the reason for a judgement, pointed out on the graph."""

from collections.abc import Mapping

from solver.drawings.drawing import Drawing
from solver.drawings.subtree import Subtree
from solver.homework.judgement import Reason
from wimp_gui.model.document.sketch import Sketch
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.marks import LegendEntry, Marks, Sign

_NO_REASON = Reason()


def reason_marks(sketch: Sketch, reason: Reason = _NO_REASON, subtree: Subtree | None = None) -> Marks:
    """With a table's `subtree`, its parts are marked. An overload needs no mark there, since the loads show it."""
    key = sketch.key_of
    if subtree:
        shared, inner = ({key[subtree.graph.names[v]] for v in part} for part in (subtree.shared, subtree.inner))
        beyond = sketch.vertices.keys() - shared - inner
        legend = [LegendEntry(Sign.GIVEN, "shared with the parent"), LegendEntry(Sign.LIT, "inner")]
        return Marks(
            {Sign.GIVEN: shared, Sign.LIT: inner, Sign.GHOST: beyond},
            legend + ([LegendEntry(Sign.GHOST, "beyond the subtree")] if beyond else []),
            {pair for pair in sketch.arcs if beyond.isdisjoint(pair)},
        )
    vertices = {key[name] for name in reason.vertices}
    lines = {sketch.line_of((key[u], key[v])) for u, v in reason.arcs}
    sign = Sign.FAULT if vertices else Sign.UNCOVERED
    return Marks(
        {Sign.FAULT: vertices}, ([LegendEntry(sign, "at fault")] if vertices or lines else []), uncovered=lines
    )


def reason_colors(sketch: Sketch, reason: Reason) -> Mapping[int, int] | None:
    """The witness by keys, to be shown in place of the document's colors; None if there is none."""
    return None if reason.witness is None else {sketch.key_of[name]: c for name, c in reason.witness.items()}


def reason_figure(drawing: Drawing, reason: Reason = _NO_REASON) -> Figure:
    """The whole picture of a task. With no reason it shows only what is asked."""
    exercise = drawing.about.exercise
    subtree = Subtree.of(drawing.graph(), exercise.question) if exercise and exercise.question else None
    if subtree or reason.witness is not None:
        drawing = drawing.colored(reason.witness or {})
    plain = Figure.of(drawing)
    return Figure(plain.sketch, plain.loads, plain.shapes, reason_marks(plain.sketch, reason, subtree))
