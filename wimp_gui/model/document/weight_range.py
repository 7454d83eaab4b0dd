"""Which weights a typed condition means, such as `1/2`, `< 0.3` or `1/4..1/2`."""

import operator
from collections.abc import Callable
from fractions import Fraction

from solver.core.weights import parse_weight

_SIGNS = {"<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt, "=": operator.eq}


def parse_condition(text: str) -> Callable[[Fraction], bool]:
    text = text.strip().replace("≤", "<=").replace("≥", ">=")
    if ".." in text:
        low, high = sorted(parse_weight(end.strip()) for end in text.split("..", 1))
        return lambda weight: low <= weight <= high
    sign = next((sign for sign in _SIGNS if text.startswith(sign)), "=")
    bound = parse_weight(text.removeprefix(sign).strip())
    return lambda weight: bool(_SIGNS[sign](weight, bound))
