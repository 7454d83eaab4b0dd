"""Weights as they are typed and shown, numbers or formulas."""

from collections.abc import Iterable
from fractions import Fraction

from solver.core.formulas import Values, has_parameter, parse_formula
from solver.core.weights import brief_weight, format_weight, parse_weight
from solver.drawings.drawing import Arc

_START = Fraction(1, 2)  # of a new parameter: the middle of its slider


def typed_arc(text: str, known: Values | None = None) -> Arc:
    """An arc that has nothing but this weight."""
    if has_parameter(text):
        formula = parse_formula(text)
        weight = formula.at(values_of(formula.names, known))
        return Arc(weight, formula=formula if formula.factors else None)
    weight = parse_weight(text)
    return Arc(weight, as_fraction=any(sign in text for sign in "/⁄½¼¾") and "." in format_weight(weight))


def values_of(names: Iterable[str], known: Values | None) -> Values:
    return {name: (known or {}).get(name, _START) for name in names}


def number_shown(arc: Arc, room: int) -> str:
    """As it was typed; or cut short, if it needs more than `room` characters."""
    return arc.written if arc.as_fraction and len(arc.written) <= room else brief_weight(arc.weight, room)
