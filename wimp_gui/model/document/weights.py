"""The weights of a sketch, numbers or formulas, and the parameters that the formulas share."""

from fractions import Fraction

from solver.core.formulas import Values
from solver.drawings.drawing import Arc
from solver.drawings.typed import number_shown, typed_arc, values_of
from wimp_gui.model.document.sketch import Patch, Sketch

_FORMULA_ROOM = 18  # characters in a label: "1/4 + s/2 + t/4" fits, and longer ones would cover the drawing


def typed(sketch: Sketch, text: str) -> Arc:
    """An arc that has nothing but this weight."""
    return typed_arc(text, sketch.about.parameters)


def weight_of(arc: Arc | Fraction) -> Arc:
    """An arc that has nothing but its weight."""
    return Arc(arc.weight, formula=arc.formula, as_fraction=arc.as_fraction) if isinstance(arc, Arc) else Arc(arc)


def weighed(arc: Arc | None, like: Arc | Fraction) -> Arc:
    """The arc, or a new one, with another weight."""
    new = weight_of(like)
    return arc._replace(weight=new.weight, formula=new.formula, as_fraction=new.as_fraction) if arc else new


def as_typed(arc: Arc) -> str:
    return arc.formula.text if arc.formula else arc.written


def shown(arc: Arc, room: int | None = None) -> str:
    """'1/2', or '1 − t = 0.6'. The number is cut short if it needs more than `room` characters."""
    number = arc.written if room is None else number_shown(arc, room)
    if not arc.formula:
        return number
    text = arc.formula.shown
    if room and len(text) > _FORMULA_ROOM:
        text = f"{text[: _FORMULA_ROOM - 1]}…"
    return f"{text} = {number}"


def set_parameters(sketch: Sketch, values: Values) -> Patch:
    values = {**(sketch.about.parameters or {}), **values}
    return Patch(
        arcs={pair: arc._replace(weight=arc.formula.at(values)) for pair, arc in sketch.arcs.items() if arc.formula},
        about=sketch.about._replace(parameters=values or None),
    )


def with_parameters(sketch: Sketch, patch: Patch) -> Patch:
    """The patch, made to keep a value for just the parameters in use. A weight set by other means loses its formula."""
    touched = (arc for pair, new in patch.arcs.items() for arc in (new, sketch.arcs.get(pair)))
    if not any(arc and arc.formula for arc in touched):
        return patch
    about, arcs = patch.about or sketch.about, dict(patch.arcs)
    for pair, arc in patch.arcs.items():
        if arc and arc.formula and arc.formula.at(values_of(arc.formula.names, about.parameters)) != arc.weight:
            arcs[pair] = arc._replace(formula=None)
    after = {**sketch.arcs, **arcs}.values()
    names = sorted({name for arc in after if arc and arc.formula for name in arc.formula.names})
    about = about._replace(parameters=values_of(names, about.parameters) or None)
    return Patch(patch.vertices, arcs, about, patch.own_tree)
