"""The answer in a row of a table, as it is typed and shown."""

import re
from fractions import Fraction

from solver.core.errors import InputError, quoted
from solver.core.weights import format_weight, parse_number
from solver.drawings.exercise import MOST_SPENDS, Algorithm, Row, Spend

_WORDS = {"": None, "n": False, "no": False, "y": True, "yes": True}


def answer_text(row: Row) -> str:
    if row.possible and row.spends:
        return "; ".join(f"({', '.join(map(format_weight, spend))})" for spend in row.spends)
    return {None: "", False: "no", True: "yes"}[row.possible]


def with_answer(row: Row, text: str, algorithm: Algorithm) -> Row:
    """'yes' or 'no'; for Algorithm 2, 'no' or spends such as '0.5 0; 0 1/3' or '(0.5, 0) (0, 1/3)'."""
    word = text.strip().casefold()
    if word in _WORDS:
        if _WORDS[word] and algorithm == "precision":
            raise InputError("say what it spends: a number for each shared vertex")
        return Row(row.colors, _WORDS[word])
    if algorithm == "indegree":
        raise InputError(f"{quoted(text.strip())} is neither yes nor no")
    parts = [part for part in re.split(r"[;()]", text) if part.strip(", \t")]
    if not 1 <= len(parts) <= MOST_SPENDS:
        raise InputError(f"a row has from 1 to {MOST_SPENDS} spends, or says no")
    return Row(row.colors, True, tuple(_spend(part, len(row.colors)) for part in parts))


def _spend(text: str, size: int) -> Spend:
    """A comma is a decimal one, unless a space follows it or the numbers would be too few."""
    tight = re.sub(r"\s*([/%])", r"\1", re.sub(r"/\s+", "/", text.strip(", \t")))
    numbers = re.split(r"\s*,\s+|\s+", tight)
    if len(numbers) == 1 < size:
        numbers = tight.split(",")
    if len(numbers) != size:
        raise InputError(f"{quoted(text.strip())} needs {size} numbers, one for each shared vertex")
    return tuple(map(_amount, numbers))


def _amount(text: str) -> Fraction:
    amount = parse_number(text)
    if not 0 <= amount <= 1:
        raise InputError(f"the spend {quoted(text)} is not between 0 and 1")
    return amount
