"""Judging the answer that a drawing holds."""

from fractions import Fraction

from solver.core.coloring import overloaded
from solver.core.errors import quoted
from solver.core.weights import format_weight
from solver.core.words import counted, listed, vertices
from solver.decomposition.own import check
from solver.drawings.drawing import Drawing
from solver.homework.judgement import Judgement, Reason
from solver.homework.tables import judge_table


def judge(drawing: Drawing, optimum: int | None) -> Judgement:
    """`optimum` is χw, or for "decompose" the treewidth. While it is unknown, only a table can be "right"."""
    exercise = drawing.about.exercise
    assert exercise
    if exercise.question:
        return judge_table(drawing.graph(), exercise.question, exercise.rows)
    return (_judge_coloring if exercise.kind == "color" else _judge_tree)(drawing, optimum)


def _judge_coloring(drawing: Drawing, chi: int | None) -> Judgement:
    graph, color = drawing.graph(), drawing.colors()
    if victims := overloaded(graph, color):
        v, names = victims[0], graph.names
        arcs = [(u, Fraction(*weight)) for u, weight in graph.weights_into(v).items() if color[u] == color[v]]
        terms = " + ".join(format_weight(weight) for _, weight in arcs)
        total = f" = {format_weight(sum((weight for _, weight in arcs), Fraction(0)))}" if len(arcs) > 1 else ""
        sources = listed([quoted(names[u]) for u, _ in arcs])
        why = f"Vertex {quoted(names[v])} is overloaded: it gets {terms}{total} from {sources}, of its own color."
        return Judgement("wrong", why, Reason([names[v]], [(names[u], names[v]) for u, _ in arcs]))
    if blank := [name for name, c in zip(graph.names, color) if not c]:
        some = (
            f"{vertices(len(blank))} {'has' if len(blank) == 1 else 'have'} no color: {listed([*map(quoted, blank)])}."
        )
        return Judgement("wrong", some if any(color) else "No vertex is colored.", Reason(blank), unfinished=True)
    used = len(set(color))
    if used == chi:
        return Judgement(
            "right", f"The coloring is valid, and {counted(used, 'color')} {'is' if used == 1 else 'are'} the fewest."
        )
    fewer = ", but fewer suffice" if chi else ""
    return Judgement("valid", f"The coloring is valid with {counted(used, 'color')}{fewer}.")


def _judge_tree(drawing: Drawing, treewidth: int | None) -> Judgement:
    graph = drawing.graph()
    own = drawing.decomposition and check(drawing.decomposition, graph, graph.names)
    if not own:
        return Judgement("wrong", "There are no bags.", unfinished=True)
    names = graph.names
    if own.order and own.faults:
        left = [name for v, name in enumerate(names) if v not in own.order]
        why = f"The elimination stops after {len(own.order)} of {vertices(len(graph))}."
        return Judgement("wrong", why, Reason(left), unfinished=True)
    if own.faults:
        _, text, at, arcs, bags = min(own.faults)
        reason = Reason([names[v] for v in at], [(names[u], names[v]) for u, v in arcs], bags)
        return Judgement("wrong", f"{text[0].upper()}{text[1:]}.", reason, own.unfinished)
    width = own.tree.width
    if width == treewidth:
        return Judgement("right", f"It is a tree decomposition, and its width {width} is the least.")
    widest = [i for i, bag in enumerate(own.tree.bags) if len(bag) > width]
    narrower = "" if treewidth is None else ", but there is a narrower one"
    return Judgement("valid", f"It is a tree decomposition of width {width}{narrower}.", Reason(bags=widest))
