"""Exact weights and other numbers: read from text and from Python numbers, and written back without loss."""

import math
import numbers
import re
from decimal import MAX_EMAX, MAX_PREC, Context, Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

from solver.core.errors import InputError, quoted

MAX_DIGITS = 400  # in a number and in its exponent's value: enough for any float
SPELLINGS = "write it like 0.7, 1/3 or 70%"

_DECIMAL = re.compile(r"([+-]?)(\d*)(?:[.,](\d*))?(?:[eE]([+-]?\d+))?", re.ASCII)
_RATIO = re.compile(r"([+-]?\d+)\s*/\s*(\d+)", re.ASCII)
_TYPOGRAPHY = str.maketrans(
    {"−": "-", "⁄": "/", "\xa0": " ", "\u202f": " "}
    | dict(zip("０１２３４５６７８９．／％", "0123456789./%"))
    | {"½": " 1/2 ", "⅓": " 1/3 ", "⅔": " 2/3 ", "¼": " 1/4 ", "¾": " 3/4 "}  # spaced, so that 1½ is not 11/2
)
_FLOAT_DIGITS = 15
_FLOAT_ERROR = Fraction(1, 10**15)
_FLOAT_DENOMINATOR = 1000
_BITS_PRINTED_AT_ONCE = 10_000  # some 3,000 digits: Python refuses to print more than 4,300
_UNROUNDED = Context(prec=MAX_PREC, Emax=MAX_EMAX)


def parse_number(text: str) -> Fraction:
    """The exact value of '0.7', '.7', '0,7', '7e-1', '1/3' or '70%', of any sign and size."""
    body = text.translate(_TYPOGRAPHY).strip()
    if not body:
        raise InputError(f"the number is missing; {SPELLINGS}")
    if len(body) > 2 * MAX_DIGITS + 3:
        raise InputError(f"{quoted(text)} is past the limit of {MAX_DIGITS} digits")
    unit = 1
    if body.endswith("%"):
        body, unit = body[:-1].rstrip(), 100
    if ratio := _RATIO.fullmatch(body):
        if not int(ratio[2]):
            raise InputError(f"{quoted(text)} divides by zero")
        return Fraction(int(ratio[1]), int(ratio[2]) * unit)
    decimal = _DECIMAL.fullmatch(body)
    if not decimal or not (decimal[2] or decimal[3]):
        raise InputError(f"{quoted(text)} is not a number; {SPELLINGS}")
    sign, whole, places, exponent = decimal.groups("")
    shift = int(exponent or 0) - len(places)
    if abs(shift) > MAX_DIGITS or len(whole) > MAX_DIGITS:
        raise InputError(f"{quoted(text)} is past the limit of {MAX_DIGITS} digits")
    return Fraction(int(sign + whole + places) * 10 ** max(shift, 0), unit * 10 ** max(-shift, 0))


def parse_whole(text: str, least: int, most: int) -> int:
    """Digits alone, within a range."""
    body = text.strip()
    if not (body.isascii() and body.isdigit() and len(body) <= MAX_DIGITS and least <= int(body) <= most):
        raise InputError(f"{quoted(text)} is not a whole number from {least} to {most:,}")
    return int(body)


def parse_weight(text: str) -> Fraction:
    """A typed weight: exactly what was written, and within [0, 1]."""
    return _within_range(parse_number(text), text)


def undo_float_rounding(text: str, value: Fraction) -> Fraction:
    """The simple fraction that a float printed as `text` stands for, or else `value`, which is `text` read exactly."""
    if len(text) < _FLOAT_DIGITS or not (decimal := _DECIMAL.fullmatch(text.strip().rstrip("% "))):
        return value
    if len((decimal[2] + (decimal[3] or "")).lstrip("0")) < _FLOAT_DIGITS:
        return value
    simple = value.limit_denominator(_FLOAT_DENOMINATOR)
    # A tiny weight is not a rounded zero: beside 1 - 1e-16 it decides the answer.
    return simple if simple and abs(simple - value) <= _FLOAT_ERROR else value


def as_weight(value: object) -> Fraction:
    """A weight given in Python."""
    return _within_range(as_number(value), value)


def as_number(value: object) -> Fraction:
    """A float means its decimal text with rounding undone, so 0.1 is one tenth and 1/3 is one third."""
    if isinstance(value, float):
        return _printed_float(repr(float(value)))
    if isinstance(value, str | Decimal):
        return parse_number(str(value))
    if type(value).__module__ == "numpy":
        return _numpy_number(value)
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, numbers.Real):
        return _printed_float(str(value))
    raise _not_a_number(value)


def _not_a_number(value: object) -> InputError:
    return InputError(f"{quoted(value)} is not a number; {SPELLINGS}")


def _printed_float(text: str) -> Fraction:
    return undo_float_rounding(text, parse_number(text))


def _numpy_number(value: Any) -> Fraction:
    import numpy  # here, because whoever has such a number has paid for the import already

    if isinstance(value, numpy.ndarray) and not value.ndim:
        value = value[()]
    if isinstance(value, numpy.generic) and value.dtype.kind in "biu":
        return Fraction(int(value.item()))
    if not isinstance(value, numpy.floating) or not numpy.isfinite(value):
        raise _not_a_number(value)
    if value.itemsize < 8:
        return _narrow_float(numpy.format_float_scientific(value, trim="-"), value.dtype)
    if float(value) == value:  # a long double made from a float carries that float's error
        return as_number(float(value))
    return _printed_float(numpy.format_float_scientific(value, trim="-"))


@lru_cache(maxsize=4096)  # a graph has few different weights
def _narrow_float(text: str, dtype: Any) -> Fraction:
    """Many numbers round to one float16 or float32; the one that is shortest to write is taken as meant.

    That is `text`, its shortest decimal, unless a fraction's two terms multiply to less than that decimal's digits:
    0.1111 is 1/9, and 0.123 stays, although 23/187 rounds to the same float16.
    """
    decimal, value = parse_number(text), dtype.type(text)
    significand = int(text.partition("e")[0].replace(".", "").lstrip("-"))
    rest = Fraction(float(value))
    top, bottom, last_top, last_bottom = 1, 0, 0, 1
    while True:  # through the convergents of its continued fraction, the simplest first
        whole, rest = divmod(rest, 1)
        top, bottom, last_top, last_bottom = whole * top + last_top, whole * bottom + last_bottom, top, bottom
        if bottom > _FLOAT_DENOMINATOR or abs(top) * bottom >= significand:
            return decimal
        if dtype.type(top / bottom) == value:
            return Fraction(top, bottom)
        rest = 1 / rest


def _within_range(weight: Fraction, source: object) -> Fraction:
    if not 0 <= weight <= 1:
        raise InputError(f"{quoted(source)} is {'negative' if weight < 0 else 'above 1'}; a weight lies from 0 to 1")
    return weight


def format_weight(value: Fraction) -> str:
    """Exact text for a non-negative value: a decimal where that is natural, otherwise a fraction."""
    top, bottom = value.as_integer_ratio()
    if bottom == 1:
        return digits(top)
    ratio = f"{digits(top)}/{digits(bottom)}"
    twos = (bottom & -bottom).bit_length() - 1
    fives = round(math.log(bottom >> twos, 5))  # a guess, which the next line tests exactly
    if bottom != 5**fives << twos:
        return ratio
    places = max(twos, fives)
    text = digits(top * 5 ** (places - fives) << places - twos).rjust(places + 1, "0")
    decimal = f"{text[:-places]}.{text[-places:].rstrip('0')}"
    return decimal if len(decimal) <= max(8, len(ratio)) else ratio


def brief_weight(value: Fraction, room: int = 12) -> str:
    """`format_weight` if it fits. Otherwise its first places and '…', never rounded, so 0.99999… stays below 1."""
    if value.denominator <= 10**room and len(text := format_weight(value)) <= room:
        return text
    whole, places = divmod(value.numerator * 10**4 // value.denominator, 10**4)
    return f"{whole}.{places:04}…"


def digits(number: int) -> str:
    """`str(number)`, past the 4,300 digits where Python refuses."""
    return str(number) if number.bit_length() < _BITS_PRINTED_AT_ONCE else str(_as_decimal(number))


def _as_decimal(number: int) -> Decimal:
    """By halves, since `Decimal(number)` takes time in the square of the length."""
    if number.bit_length() < _BITS_PRINTED_AT_ONCE:
        return Decimal(number)
    half = number.bit_length() // 2
    high, low = _as_decimal(number >> half), _as_decimal(number & (1 << half) - 1)
    return _UNROUNDED.fma(high, _UNROUNDED.power(2, half), low)
