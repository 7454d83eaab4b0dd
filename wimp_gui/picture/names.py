"""The room that a vertex's name takes as it is shown, with its subscript."""

from functools import lru_cache

from solver.core import subscripts
from wimp_gui.picture.geometry import shortened, text_width

SUBSCRIPT_SIZE = 0.72  # of the stem's


def name_length(name: str) -> int:
    stem, subscript = subscripts.split(name)
    return len(stem) + len(subscript)


@lru_cache(maxsize=4096)
def name_width(name: str, size: float) -> float:
    """An estimate, like `text_width`."""
    stem, subscript = subscripts.split(name)
    width = text_width(stem, size)
    return width + text_width(subscript, SUBSCRIPT_SIZE * size) if subscript else width


def short_name(name: str, room: int) -> str:
    """Cut to this many characters as shown. A subscript is kept whole or left out."""
    stem, subscript = subscripts.split(name)
    if not subscript:
        return shortened(name, room)
    return name if len(stem) + len(subscript) <= room else stem[: room - 1] + "…"
