"""Sums of many fractions, in integers alone.

An exact sum can be as long as all its denominators together, and takes time in the square of that length. Most
questions about a sum are settled by two close bounds on it, which take linear time.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from solver.core.limits import LimitReached, Limits

Ratio = tuple[int, int]  # a numerator and a denominator, as `as_integer_ratio` gives them

_PLACES = 256  # binary; a million terms then leave the bounds far closer than any two simple fractions are
_BITS_OF_A_STEP = 4096  # adding this much to a sum of a million digits takes 0.1 s, so limits are heard in time
_WORK_OF_A_STEP = 300  # gathering its few hundred terms, and reducing their sum
_SIMPLE = 10**10  # a fraction with a larger denominator has more than the 12 characters that a message shows


class Bounds(NamedTuple):
    low: Fraction
    high: Fraction


def bounds_on_sum(terms: Sequence[Ratio]) -> Bounds:
    low = sum([(top << _PLACES) // bottom for top, bottom in terms])
    return Bounds(Fraction(low, 1 << _PLACES), Fraction(low + len(terms), 1 << _PLACES))


def exact_sum(terms: Iterable[Ratio], limits: Limits | None = None) -> Fraction:
    """Terms are gathered into short sums first, so that few additions involve the long one."""
    total = Fraction(0)
    part_top, part_bottom = 0, 1
    for top, bottom in terms:
        if part_bottom % bottom:
            part_top, part_bottom = part_top * bottom + top * part_bottom, part_bottom * bottom
        else:
            part_top += top * (part_bottom // bottom)
        if part_bottom.bit_length() > _BITS_OF_A_STEP:
            total += Fraction(part_top, part_bottom)
            part_top, part_bottom = 0, 1
            if limits:
                limits.spend(_WORK_OF_A_STEP + work_of_product(total.denominator.bit_length(), _BITS_OF_A_STEP))
    if limits:
        limits.spend(work_of_product(part_bottom.bit_length(), part_bottom.bit_length()))
    return total + Fraction(part_top, part_bottom)


def reaches_one(terms: Sequence[Ratio], limits: Limits | None = None) -> bool:
    """Whether the exact sum is 1 or more."""
    low, high = bounds_on_sum(terms)
    return low >= 1 or (high >= 1 and exact_sum(terms, limits) >= 1)


def sum_to_show(terms: Sequence[Ratio], limits: Limits) -> Fraction:
    """The sum, or a number just above it with no simple fraction in between, which is rounded and printed alike.

    If the limits do not allow telling whether the sum is itself such a fraction, it is only a close upper bound.
    """
    if sum([bottom.bit_length() for _, bottom in terms]) <= _BITS_OF_A_STEP:
        return exact_sum(terms)
    low, high = bounds_on_sum(terms)
    if not low <= ((low + high) / 2).limit_denominator(_SIMPLE) <= high:
        return high
    try:
        return exact_sum(terms, limits)
    except LimitReached:
        return high


def work_of_product(bits: int, other_bits: int) -> int:
    """About the microseconds that multiplying or dividing two integers of these lengths takes."""
    return 1 + bits * (other_bits + 100) // 300_000  # measured: 3 ns for each pair of Python's 30-bit digits
