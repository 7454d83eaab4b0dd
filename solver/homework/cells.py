"""Points and text as they go into the cells of a spreadsheet."""

import re
from fractions import Fraction

# At the start of a cell, or after a semicolon, where much of the world's Excel starts one.
_FORMULA = re.compile(r"""(^|;)(?=[\s"]*[=+\-@＝＋－＠])""")
_HARMLESS = re.compile(r"-|[-+]?\d+([.,]\d+)?")


def hundredths(points: Fraction | None) -> str:
    """A half goes up. Every mark is rounded here, so that all the places that show it agree."""
    if points is None:
        return ""
    whole, rest = divmod(int(100 * points + Fraction(1, 2)), 100)
    return f"{whole}.{rest:02}".rstrip("0").rstrip(".")


def no_formula(cell: str) -> str:
    """For CSV, which has no types: an apostrophe goes before what a spreadsheet would compute."""
    return cell if _HARMLESS.fullmatch(cell) else _FORMULA.sub(r"\1'", cell)
