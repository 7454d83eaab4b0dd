"""Weights as they are typed and shown, numbers or formulas, and the parameters that the formulas share."""

from collections.abc import Iterable
from fractions import Fraction

from solver.core.formulas import Values, has_parameter, parse_formula
from solver.core.weights import brief_weight, format_weight, parse_weight
from solver.drawings.drawing import Arc
from wimp_gui.model.document.sketch import Patch, Sketch

_START = Fraction(1, 2)  # of a new parameter: the middle of its slider
_FORMULA_ROOM = 18  # characters in a label: "1/4 + s/2 + t/4" fits, and longer ones would cover the drawing


def typed(sketch: Sketch, text: str) -> Arc:
    """An arc that has nothing but this weight."""
    if has_parameter(text):
        formula = parse_formula(text)
        weight = formula.at(_values(sketch.about.parameters, formula.names))
        return Arc(weight, formula=formula if formula.factors else None)
    weight = parse_weight(text)
    return Arc(weight, as_fraction=any(sign in text for sign in "/⁄½¼¾") and "." in format_weight(weight))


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
    number = arc.written if room is None else brief_weight(arc.weight, room)
    if room and arc.as_fraction and len(arc.written) <= room:
        number = arc.written
    if not arc.formula:
        return number
    text = " ".join(arc.formula.text.replace("-", "−").split())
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
        if arc and arc.formula and arc.formula.at(_values(about.parameters, arc.formula.names)) != arc.weight:
            arcs[pair] = arc._replace(formula=None)
    after = {**sketch.arcs, **arcs}.values()
    names = sorted({name for arc in after if arc and arc.formula for name in arc.formula.names})
    about = about._replace(parameters=_values(about.parameters, names) or None)
    return Patch(patch.vertices, arcs, about, patch.own_tree)


def _values(known: Values | None, names: Iterable[str]) -> Values:
    return {name: (known or {}).get(name, _START) for name in names}
