"""Small pieces of English that messages share."""

from collections.abc import Sequence


def counted(number: int, one: str, many: str = "") -> str:
    """'1 color', '2 colors'."""
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def vertices(number: int) -> str:
    return counted(number, "vertex", "vertices")


def listed(items: Sequence[str], limit: int = 8) -> str:
    """'a, b and c'; past the limit, 'a, b and 5 more'."""
    shown = [*items[:limit], f"{len(items) - limit:,} more"] if len(items) > limit else list(items)
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def magnitude(number: int) -> str:
    """A count of any size in a few characters: '3,090', 'about 2.4 × 10^612'."""
    if number < 10**15:
        return f"{number:,}"
    exponent = (number.bit_length() - 1) * 30_102_999 // 10**8
    while 10 ** (exponent + 1) <= number:
        exponent += 1
    tenths = number // 10 ** (exponent - 1)
    return f"about {tenths // 10}.{tenths % 10} × 10^{exponent}"


def width_text(width: int, least: int) -> str:
    return f"treewidth {width}" if width <= least else f"width {width}, treewidth at least {least}"
