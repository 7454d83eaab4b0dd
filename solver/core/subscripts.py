"""Which part of a vertex's name a picture shows as a subscript."""

import re

_TYPED = re.compile(r"(\$?)([^\W\d_])_(?:([0-9]{1,9}|[A-Za-z])|\{([A-Za-z0-9,+-]{1,9})\})\1")
_LOWERED = re.compile(r"(\$?)([^\W\d_₀-₉]+)([₀-₉]{1,9})\1")
_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


def split(name: str) -> tuple[str, str]:
    """The stem and the subscript; or the whole name and nothing.

    One letter with `_` and a number, a letter or a short `{index}`, or a word with lowered digits, has a subscript,
    between dollar signs or not. The stem is all letters; the subscript holds only ASCII letters, digits and `,+-`.
    """
    if "_" in name:
        if (typed := _TYPED.fullmatch(name)) and typed[2].isalpha():
            return typed[2], typed[3] or typed[4]
    elif not name.isascii() and (lowered := _LOWERED.fullmatch(name)) and lowered[2].isalpha():
        return lowered[2], lowered[3].translate(_DIGITS)
    return name, ""
