"""Weights that are linear in parameters, such as `1 - t` or `1/4 + s/2`. Each parameter runs from 0 to 1."""

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from solver.core.errors import InputError, quoted
from solver.core.weights import format_weight, parse_number

NAME = re.compile(r"[^\W\d_]\d?")  # one letter and perhaps a digit, so that a mistyped word is no parameter
_TOKEN = re.compile(r"(?:\d+(?:[.,]\d*)?|[.,]\d+)%?|[^\W\d]\w*|\S")
_SIGNS = str.maketrans("−·×", "-**")
_LONGEST = 200  # characters; this also bounds the nesting

Values = Mapping[str, Fraction]
Factors = tuple[tuple[str, Fraction], ...]
_Sum = dict[str, Fraction]  # the factor of each parameter, and under "" the constant


class Formula(NamedTuple):
    text: str  # as it was typed
    constant: Fraction
    factors: Factors  # by the parameters' names, in order; none is 0

    @property
    def names(self) -> list[str]:
        return [name for name, _ in self.factors]

    @property
    def shown(self) -> str:
        """On one line, with true minus signs."""
        return " ".join(self.text.replace("-", "−").split())

    def at(self, values: Values) -> Fraction:
        return self.constant + sum(factor * values[name] for name, factor in self.factors)


def has_parameter(text: str) -> bool:
    """Whether it is meant as a formula, unlike 0.5 and 5e-1."""
    return any(
        NAME.fullmatch(token) for token in _TOKEN.findall(re.sub(r"(?<=\d)[eE][-+]?\d", "", text[: 2 * _LONGEST]))
    )


def parse_formula(text: str) -> Formula:
    """It must be a weight, from 0 to 1, for all values of its parameters."""
    if len(text) > _LONGEST:
        raise InputError(f"{quoted(text)} is past the limit of {_LONGEST} characters for a formula")
    terms = _Parser(text).whole()
    formula = Formula(
        text.strip(), terms.pop("", Fraction(0)), tuple(sorted(each for each in terms.items() if each[1]))
    )
    for sign, side in (-1, "below 0"), (1, "above 1"):
        corner = {name: Fraction(sign * factor > 0) for name, factor in formula.factors}
        if not 0 <= formula.at(corner) <= 1 and (formula.at(corner) > 1) == (sign > 0):
            where = " and ".join(f"{name} = {format_weight(value)}" for name, value in corner.items())
            raise InputError(f"{quoted(text)} is {side}{where and ' at ' + where}; a weight stays from 0 to 1")
    return formula


class _Parser:
    def __init__(self, text: str) -> None:
        self._text, self._tokens = text, ["", *reversed(_TOKEN.findall(text.translate(_SIGNS)))]

    def whole(self) -> _Sum:
        terms = self._sum()
        if self._tokens[-1]:
            raise self._fault(self._tokens[-1])
        return terms

    def _sum(self) -> _Sum:
        terms = {} if self._tokens[-1] in ("+", "-") else self._product()
        while self._tokens[-1] in ("+", "-"):
            sign = -1 if self._tokens.pop() == "-" else 1
            for name, factor in self._product().items():
                terms[name] = terms.get(name, Fraction(0)) + sign * factor
        return terms

    def _product(self) -> _Sum:
        terms = self._operand()
        while (token := self._tokens[-1]) in ("*", "/", "(") or token[:1].isalpha():
            dividing = token in ("*", "/") and self._tokens.pop() == "/"
            other = self._operand()
            if not dividing and not _is_constant(other):
                terms, other = other, terms
            if not _is_constant(other):
                raise self._fault("^")
            if not (by := other.get("", Fraction(0))) and dividing:
                raise InputError(f"{quoted(self._text)} divides by zero")
            terms = {name: factor / by if dividing else factor * by for name, factor in terms.items()}
        return terms

    def _operand(self) -> _Sum:
        token = self._tokens.pop() if self._tokens[-1] else ""
        if token == "(":
            terms = self._sum()
            if self._tokens[-1] != ")":
                raise self._fault(self._tokens[-1])
            self._tokens.pop()
            return terms
        if NAME.fullmatch(token):
            return {token: Fraction(1)}
        if re.match(r"[.,]?\d", token):
            return {"": parse_number(token)}
        raise self._fault("^" if token == "*" else token)

    def _fault(self, token: str) -> InputError:
        if token in ("^", "²"):
            return InputError(f"{quoted(self._text)} is not linear; a parameter may only be multiplied by a number")
        cause = f"{quoted(token)} is out of place" if token else "it ends too soon"
        if token[:1].isalpha():
            cause = f"{quoted(token)} is no parameter, which is one letter"
        return InputError(f"{quoted(self._text)} is no formula: {cause}; write it like 1 - t or 1/4 + s/2")


def _is_constant(terms: _Sum) -> bool:
    return not any(factor for name, factor in terms.items() if name)
