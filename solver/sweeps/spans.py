"""Whether a condition may still be true, when some of its names are known only to lie between two values."""

import ast
import math
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from solver.sweeps.expressions import FUNCTIONS, Expression, Value


class Span(NamedTuple):
    low: Value
    high: Value

    @property
    def may_be_true(self) -> bool:
        return self != (0, 0)

    @property
    def must_be_true(self) -> bool:
        return not self.low <= 0 <= self.high


_ANY, _ANY_NAME = Span(-math.inf, math.inf), Span(0, math.inf)
_RISING = "floor", "ceil", "sqrt", "min", "max"  # in each of their arguments


def may_hold(condition: Expression, known: Mapping[str, Span]) -> bool:
    """False only if it is false for all values within these spans, and any values of the other names."""
    return _Estimate(condition, known).span(condition.tree).may_be_true


class _Estimate(NamedTuple):
    expression: Expression
    known: Mapping[str, Span]

    def span(self, node: ast.expr) -> Span:
        if isinstance(node, ast.Name):
            return self.known.get(node.id, _ANY_NAME)
        with suppress(ArithmeticError, ValueError):  # what has no value is left for its instance to report
            if all(name in self.known and self.known[name].low == self.known[name].high for name in _names_in(node)):
                value = self.expression.value_at(node, lambda name: self.known[name].low)
                return Span(value, value)
            span = self._combined(node)
            if span.low <= span.high:  # which is false after ∞ − ∞
                return span
        return _ANY

    def _combined(self, node: ast.expr) -> Span:
        match node:
            case ast.BoolOp(sign, values):
                spans, joined = list(map(self.span, values)), all if isinstance(sign, ast.And) else any
                return Span(joined(each.must_be_true for each in spans), joined(each.may_be_true for each in spans))
            case ast.UnaryOp(ast.Not(), operand):
                span = self.span(operand)
                return Span(not span.may_be_true, not span.must_be_true)
            case ast.UnaryOp(ast.USub(), operand):
                span = self.span(operand)
                return Span(-span.high, -span.low)
            case ast.Compare(left, signs, rest):
                spans = list(map(self.span, (left, *rest)))
                each = list(map(self._compared, spans, signs, spans[1:]))
                return Span(all(span.low for span in each), all(span.high for span in each))
            case ast.Call(ast.Name(name), arguments) if name in _RISING:
                return Span(*(self.expression.called(name, ends) for ends in zip(*map(self.span, arguments))))
            case ast.BinOp(left, sign, right):
                return _calculated(self.span(left), sign, self.span(right))
        return _ANY

    def _compared(self, left: Span, sign: ast.cmpop, right: Span) -> Span:
        holds = self.expression.compared
        if isinstance(sign, ast.Eq | ast.NotEq):
            may = holds(left.low, ast.LtE(), right.high) and holds(left.high, ast.GtE(), right.low)
            must = holds(left.low, ast.Eq(), right.high) and holds(left.high, ast.Eq(), right.low)
            return Span(must, may) if isinstance(sign, ast.Eq) else Span(not may, not must)
        return Span(*sorted([holds(left.low, sign, right.high), holds(left.high, sign, right.low)]))


@lru_cache(1000)  # more than the longest expression has nodes
def _names_in(node: ast.expr) -> set[str]:
    return {each.id for each in ast.walk(node) if isinstance(each, ast.Name)} - FUNCTIONS.keys()


def _calculated(left: Span, sign: ast.operator, right: Span) -> Span:
    if isinstance(sign, ast.Add | ast.Sub | ast.Mult) or (isinstance(sign, ast.Div) and right.must_be_true):
        corners = [Expression.calculated(a, sign, b) for a in left for b in right]
        return Span(min(corners), max(corners))
    return _ANY
