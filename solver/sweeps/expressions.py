"""Expressions about an instance, such as `chi <= ceil(sqrt(2 * W))`. They are parsed, and never executed."""

import ast
import math
import operator
import re
from collections.abc import Callable, Collection
from contextlib import suppress
from fractions import Fraction
from typing import Any

from solver.core.errors import InputError, quoted
from solver.core.words import listed

Value = Fraction | int | float  # the only float is infinity, as the girth of a forest
LookUp = Callable[[str], Value]

_LONGEST, _MOST_EXPONENT, _MOST_BITS = 500, 64, 20_000
# An irrational root is taken to 200 places, and values within 100 places of each other then count as equal.
_ROOT_UNIT, _ROOT_SLACK = 10**200, Fraction(1, 10**100)
_ARITHMETIC: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: lambda a, b: a / (Fraction(b) if isinstance(b, int) else b),
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
}
_COMPARISONS: dict[type, Callable[[Any, Any], bool]] = {
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}
_OTHERS = ast.Pow, ast.USub, ast.UAdd, ast.Not, ast.And, ast.Or
_FUNCTIONS = {"floor": 1, "ceil": 1, "sqrt": 1, "abs": 1, "min": 2, "max": 2}  # with the number of their arguments


class Expression:
    def __init__(self, text: str, known: Collection[str], role: str = "the expression") -> None:
        self.text, self._known, self._role = " ".join(text.split()), known, role
        if len(text) > _LONGEST:
            raise InputError(f"{role} is past the limit of {_LONGEST} characters")
        if odd := re.search(r"[^ -~]|[\^#]", self.text):
            raise self._fault(odd.start(), "this sign is not known; write <=, >=, ** and chi")
        try:
            self._tree = ast.parse(self.text, mode="eval").body
        except SyntaxError as error:
            column = error.offset - 1 if error.offset else len(self.text)
            raise self._fault(
                column, "compare with ==" if self.text[column:][:1] == "=" else "this cannot be read"
            ) from None
        self.names: set[str] = set()
        self._check(self._tree)
        self._slack = _ROOT_SLACK if "sqrt" in self.text else 0

    def __call__(self, look_up: LookUp) -> Value:
        """A name is looked up only when it is needed. Raises ArithmeticError or ValueError where there is no value."""
        value: Value = self._rounded(self._value(self._tree, look_up))
        return value

    def most(self, name: str) -> Fraction | None:
        """A number that this name cannot exceed if the expression is true, where a plain comparison says so."""
        tree, bounds = self._tree, []
        for part in tree.values if isinstance(tree, ast.BoolOp) and isinstance(tree.op, ast.And) else [tree]:
            if isinstance(part, ast.Compare):
                for left, sign, right in zip([part.left, *part.comparators], part.ops, part.comparators):
                    low, high = (right, left) if isinstance(sign, ast.Gt | ast.GtE) else (left, right)
                    plain = all(not isinstance(each, ast.Name) for each in ast.walk(high))
                    if isinstance(low, ast.Name) and low.id == name and plain and not isinstance(sign, ast.NotEq):
                        with suppress(ArithmeticError, ValueError):
                            strict = _ROOT_SLACK if isinstance(sign, ast.Lt | ast.Gt) else 0
                            bounds.append(Fraction(self._value(high, lambda _: 0)) - strict)
        return min(bounds, default=None)

    def _fault(self, column: int, cause: str) -> InputError:
        names = f"The names are {listed(list(self._known), 99)}; the functions, {listed(list(_FUNCTIONS), 99)}."
        return InputError(f"{self._role}: {cause}\n  {self.text}\n  {' ' * column}^\n{names}")

    def _check(self, node: ast.expr) -> None:
        parts = [each for each in ast.iter_child_nodes(node) if isinstance(each, ast.expr)]
        signs = getattr(node, "ops", [getattr(node, "op", None)])
        if isinstance(node, ast.Name):
            if node.id not in self._known:
                raise self._fault(node.col_offset, f"{quoted(node.id)} is not known")
            self.names.add(node.id)
        elif isinstance(node, ast.Call):
            name, parts = getattr(node.func, "id", ""), node.args
            if node.keywords or _FUNCTIONS.get(name) != len(parts):
                raise self._fault(node.col_offset, "this is no function, or it takes other arguments")
        elif isinstance(node, ast.Constant):
            if not re.fullmatch(r"\d+\.?\d*|\.\d+|True|False", self.text[node.col_offset : node.end_col_offset]):
                raise self._fault(node.col_offset, "this is no plain number")
        elif not all(type(sign) in (*_ARITHMETIC, *_COMPARISONS, *_OTHERS) for sign in signs):
            raise self._fault(node.col_offset, "this is neither arithmetic nor a comparison")
        for part in parts:
            self._check(part)

    def _value(self, node: Any, look_up: LookUp) -> Any:
        if isinstance(node, ast.Name):
            return look_up(node.id)
        if isinstance(node, ast.Constant):
            return (
                Fraction(self.text[node.col_offset : node.end_col_offset])
                if isinstance(node.value, float)
                else node.value
            )
        if isinstance(node, ast.BoolOp):
            return (all if isinstance(node.op, ast.And) else any)(self._value(each, look_up) for each in node.values)
        if isinstance(node, ast.UnaryOp):
            value = self._value(node.operand, look_up)
            return not value if isinstance(node.op, ast.Not) else -value if isinstance(node.op, ast.USub) else value
        if isinstance(node, ast.Compare):
            values = [self._value(each, look_up) for each in (node.left, *node.comparators)]
            return all(
                _COMPARISONS[type(sign)](a, a if self._slack and abs(a - b) < self._slack else b)
                for a, sign, b in zip(values, node.ops, values[1:])
            )
        if isinstance(node, ast.Call):
            functions: dict[str, Any] = {
                "floor": math.floor,
                "ceil": math.ceil,
                "sqrt": _root,
                "abs": abs,
                "min": min,
                "max": max,
            }
            return functions[getattr(node.func, "id", "")](
                *(self._rounded(self._value(each, look_up)) for each in node.args)
            )
        left, right = self._value(node.left, look_up), self._value(node.right, look_up)
        return _power(left, right) if isinstance(node.op, ast.Pow) else _ARITHMETIC[type(node.op)](left, right)

    def _rounded(self, value: Any) -> Any:
        return round(value) if isinstance(value, Fraction) and abs(value - round(value)) < self._slack else value


def _root(value: Value) -> Fraction:
    top, bottom = Fraction(value).as_integer_ratio()
    return Fraction(math.isqrt(top * bottom * _ROOT_UNIT**2), bottom * _ROOT_UNIT)


def _power(base: Value, exponent: Value) -> Fraction:
    base, exponent = Fraction(base), Fraction(exponent)
    bits = base.numerator.bit_length() + base.denominator.bit_length()
    if abs(exponent) > _MOST_EXPONENT or exponent != int(exponent) or bits * abs(exponent) > _MOST_BITS:
        raise ValueError(f"an exponent must be a whole number up to {_MOST_EXPONENT}, and the power of moderate size")
    return base ** int(exponent)
