from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver import InputError
from solver.core.weights import as_weight, brief_weight, format_weight, parse_weight
from solver.core.words import magnitude


@pytest.mark.parametrize("text", ["0.7", ".7", "0,7", ",7", "7/10", "70%", " 70 % ", "7e-1", "+0.70", "7 / 10"])
def test_every_spelling_is_exact(text):
    assert parse_weight(text) == Fraction(7, 10)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "missing"),
        ("abc", "not a number"),
        (".", "not a number"),
        ("0.1.2", "not a number"),
        ("nan", "not a number"),
        ("1_0", "not a number"),
        ("1/0", "zero"),
        ("1.01", "above 1"),
        ("101%", "above 1"),
        ("-0.5", "negative"),
        ("−0.5", "negative"),
        ("1e-999999999", "limit"),
        ("0." + "1" * 5000, "limit"),
    ],
)
def test_anything_else_is_explained(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_weight(text)


@settings(derandomize=True)
@given(st.fractions(0, 1, max_denominator=10**30))
def test_a_weight_comes_back_from_its_text(weight):
    assert parse_weight(format_weight(weight)) == weight


@pytest.mark.parametrize("text", ["0", "1", "0.7", "1/3", "0.125", "0.000001", "1/1024", "0.3333333333333333"])
def test_weights_are_written_naturally(text):
    assert format_weight(parse_weight(text)) == text


def test_a_shortened_load_is_never_rounded_up_to_one():
    assert brief_weight(1 - Fraction(1, 10**20)) == "0.9999…"


@pytest.mark.parametrize(
    ("value", "exact"),
    [
        (0.1, "1/10"),
        (1 / 3, "1/3"),
        (0.1 + 0.2, "3/10"),
        (np.float64(2 / 7), "2/7"),
        (np.float32(0.7), "7/10"),
        (np.int64(1), "1"),
        (1.2345678901234567e-20, "1.2345678901234567e-20"),
        (Decimal("0.3333333333333333"), "0.3333333333333333"),
        ("0.3333333333333333", "0.3333333333333333"),
    ],
)
def test_python_numbers_mean_what_was_written(value, exact):
    assert as_weight(value) == Fraction(exact)


def test_magnitudes():
    assert [magnitude(n) for n in (3090, 10**15, 25 * 10**6000 - 1)] == [
        "3,090",
        "about 1.0 × 10^15",
        "about 2.4 × 10^6001",
    ]
