"""Expressions about an instance, such as `chi <= ceil(sqrt(2 * W))`. They are parsed, and never executed."""

import ast
import math
import operator
import re
from collections.abc import Callable, Collection, Iterable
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
FUNCTIONS = {"floor": 1, "ceil": 1, "sqrt": 1, "abs": 1, "min": 2, "max": 2}  # with the number of their arguments


class Expression:
    def __init__(self, text: str, known: Collection[str], role: str = "the expression") -> None:
        self.text, self._known, self._role = " ".join(text.split()), known, role
        if len(text) > _LONGEST:
            raise InputError(f"{role} is past the limit of {_LONGEST} characters")
        if odd := re.search(r"[^ -~]|[\^#]", self.text):
            raise self._fault(odd.start(), "this sign is not known; write <=, >=, ** and chi")
        try:
            self.tree = ast.parse(self.text, mode="eval").body
        except SyntaxError as error:
            column = error.offset - 1 if error.offset else len(self.text)
            raise self._fault(
                column, "compare with ==" if self.text[column:][:1] == "=" else "this cannot be read"
            ) from None
        self.names: set[str] = set()
        self._check(self.tree)
        self._slack = _ROOT_SLACK if "sqrt" in self.text else 0

    def __call__(self, look_up: LookUp) -> Value:
        """A name is looked up only when it is needed. Raises ArithmeticError or ValueError where there is no value."""
        value: Value = self._rounded(self.value_at(self.tree, look_up))
        return value

    def compared(self, left: Any, sign: ast.cmpop, right: Any) -> bool:
        close = self._slack and abs(left - right) < self._slack
        return _COMPARISONS[type(sign)](left, left if close else right)

    def called(self, function: str, arguments: Iterable[Value]) -> Value:
        values = [+self._rounded(each) for each in arguments]  # the sign makes a number of true or false
        if function in ("floor", "ceil", "sqrt") and values[0] == math.inf:
            return math.inf
        if function in ("floor", "ceil") and values[0] == -math.inf:
            return -math.inf
        return _CALLS[function](*values)

    @staticmethod
    def calculated(left: Value, sign: ast.operator, right: Value) -> Value:
        if isinstance(left, float) or isinstance(right, float):
            return _with_infinity(left, sign, right)
        value: Value = _power(left, right) if isinstance(sign, ast.Pow) else _ARITHMETIC[type(sign)](left, right)
        return value

    def _fault(self, column: int, cause: str) -> InputError:
        names = f"The names are {listed(list(self._known), 99)}; the functions, {listed(list(FUNCTIONS), 99)}."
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
            if node.keywords or FUNCTIONS.get(name) != len(parts):
                raise self._fault(node.col_offset, "this is no function, or it takes other arguments")
        elif isinstance(node, ast.Constant):
            if not re.fullmatch(r"\d+\.?\d*|\.\d+|True|False", self.text[node.col_offset : node.end_col_offset]):
                raise self._fault(node.col_offset, "this is no plain number")
        elif not all(type(sign) in (*_ARITHMETIC, *_COMPARISONS, *_OTHERS) for sign in signs):
            raise self._fault(node.col_offset, "this is neither arithmetic nor a comparison")
        for part in parts:
            self._check(part)

    def value_at(self, node: Any, look_up: LookUp) -> Any:
        if isinstance(node, ast.Name):
            return look_up(node.id)
        if isinstance(node, ast.Constant):
            return (
                Fraction(self.text[node.col_offset : node.end_col_offset])
                if isinstance(node.value, float)
                else node.value
            )
        if isinstance(node, ast.BoolOp):
            return (all if isinstance(node.op, ast.And) else any)(self.value_at(each, look_up) for each in node.values)
        if isinstance(node, ast.UnaryOp):
            value = self.value_at(node.operand, look_up)
            return not value if isinstance(node.op, ast.Not) else -value if isinstance(node.op, ast.USub) else +value
        if isinstance(node, ast.Compare):
            values = [self.value_at(each, look_up) for each in (node.left, *node.comparators)]
            return all(map(self.compared, values, node.ops, values[1:]))
        if isinstance(node, ast.Call):
            return self.called(getattr(node.func, "id", ""), (self.value_at(each, look_up) for each in node.args))
        return self.calculated(self.value_at(node.left, look_up), node.op, self.value_at(node.right, look_up))

    def _rounded(self, value: Any) -> Any:
        return round(value) if isinstance(value, Fraction) and abs(value - round(value)) < self._slack else value


def _with_infinity(left: Value, sign: ast.operator, right: Value) -> Value:
    """The limit, where there is one. No finite float comes of it."""
    if isinstance(sign, ast.Div) and not isinstance(left, float):
        return 0
    if isinstance(sign, ast.FloorDiv | ast.Mod) and right == math.inf and 0 <= left < math.inf:
        return left if isinstance(sign, ast.Mod) else 0
    if isinstance(sign, ast.Pow) and ((left == math.inf and right > 0) or (right == math.inf and left > 1)):
        return math.inf
    if not isinstance(sign, ast.Pow | ast.Mod):
        value: float = _ARITHMETIC[ast.Div if isinstance(sign, ast.FloorDiv) else type(sign)](left, right)
        if math.isinf(value):
            return value
    raise ValueError("it calculates with infinity, which is the girth of a forest and a bound that does not apply")


def _root(value: Value) -> Fraction:
    if value < 0:
        raise ValueError("it takes the root of a negative number")
    top, bottom = Fraction(value).as_integer_ratio()
    return Fraction(math.isqrt(top * bottom * _ROOT_UNIT**2), bottom * _ROOT_UNIT)


def _power(base: Value, exponent: Value) -> Fraction:
    base, exponent = Fraction(base), Fraction(exponent)
    bits = base.numerator.bit_length() + base.denominator.bit_length()
    if abs(exponent) > _MOST_EXPONENT or exponent != int(exponent) or bits * abs(exponent) > _MOST_BITS:
        raise ValueError(f"an exponent must be a whole number up to {_MOST_EXPONENT}, and the power of moderate size")
    return base ** int(exponent)


_CALLS: dict[str, Callable[..., Value]] = {
    "floor": math.floor,
    "ceil": math.ceil,
    "sqrt": _root,
    "abs": abs,
    "min": min,
    "max": max,
}
