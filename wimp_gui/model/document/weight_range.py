"""Which weights a typed condition means, such as `1/2`, `< 0.3`, `1/4..1/2` or `1 - t`."""

import operator
from collections.abc import Callable

from solver.core.formulas import has_parameter, parse_formula
from solver.core.weights import parse_weight
from solver.drawings.drawing import Arc

_SIGNS = {"<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt, "=": operator.eq}


def parse_condition(text: str) -> Callable[[Arc], bool]:
    """A formula means the arcs that have it, however it is written. A number is compared with present values."""
    if has_parameter(text):
        formula = parse_formula(text)
        return lambda arc: arc.terms == (formula.constant, formula.factors)
    text = text.strip().replace("≤", "<=").replace("≥", ">=")
    if ".." in text:
        low, high = sorted(parse_weight(end.strip()) for end in text.split("..", 1))
        return lambda arc: low <= arc.weight <= high
    sign = next((sign for sign in _SIGNS if text.startswith(sign)), "=")
    bound = parse_weight(text.removeprefix(sign).strip())
    return lambda arc: bool(_SIGNS[sign](arc.weight, bound))
