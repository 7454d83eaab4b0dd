"""Sums of many fractions, and printing long numbers."""

import random
from decimal import Decimal
from fractions import Fraction

import pytest

from solver.core.limits import LimitReached, Limits
from solver.core.sums import exact_sum, reaches_one, sum_to_show
from solver.core.weights import brief_weight, digits, format_weight

HARMONIC = [(1, i) for i in range(2, 3000)]
TELESCOPE = [*((1, i * (i + 1)) for i in range(1, 3000)), (1, 3000)]  # exactly 1


def test_a_long_sum_is_exact_and_can_be_stopped():
    assert exact_sum(HARMONIC) == sum(Fraction(*term) for term in HARMONIC)
    with pytest.raises(LimitReached):
        exact_sum(HARMONIC * 5, Limits(0))


def test_only_a_near_tie_is_added_up():
    limits = Limits()
    assert reaches_one(HARMONIC, limits) and not reaches_one(HARMONIC[2000:], limits) and not limits.work
    assert reaches_one(TELESCOPE)
    assert not reaches_one([*TELESCOPE[:-1], (10**300 - 1, 3000 * 10**300)])


@pytest.mark.parametrize("terms", [HARMONIC, TELESCOPE, [*TELESCOPE[:-1], (10**300 - 1, 3000 * 10**300)]])
def test_a_sum_is_shown_as_the_exact_one_would_be(terms):
    assert brief_weight(sum_to_show(terms, Limits())) == brief_weight(exact_sum(terms))


def test_long_numbers_are_printed_in_full():
    number = random.Random(0).getrandbits(70_000)
    assert digits(number) == str(Decimal(number))
    assert digits(10**20_000) == "1" + "0" * 20_000
    assert format_weight(Fraction(10**5000 - 1, 10**5000)) == "0." + "9" * 5000
