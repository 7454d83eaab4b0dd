"""Arcs whose punctuation is no delimiter: `(a, b, 0.5)`, scipy's `(0, 1) 0.5`, `a b: 0.5`, `a: b`, `a b 0.5;`."""

import itertools
import re
from collections.abc import Iterator

from solver.core.errors import fault, quoted
from solver.formats.tables import dictionaries
from solver.formats.tables.cells import Row
from solver.formats.tables.foresight import check_lines
from solver.formats.text import MOST_TITLE_LINES, numbered_lines

_NAME, _WEIGHT = r"""['"]?([^\s(),:;='"|]++)['"]?""", r"([^\s(),:;]++(?:,\d++)?)"
_TUPLE = r"(\((?>(?:[^()]++|\([^()]*+\))*)\))"  # networkx's name for a vertex of a grid or a product
_SHAPES = [
    re.compile(shape.replace("T", _TUPLE).replace("N", _NAME).replace("W", _WEIGHT))
    for shape in (
        r"T(?:[,;] ?| )T(?:(?:[,;] ?| )W)?",
        r"\( ?N ?, ?N ?(?:, ?W ?)?\)[,;]?",
        r"\( ?N ?, ?N ?\) ?[:=,]? ?W[,;]?",
        r"N(?:, ?| )N ?(?:: ?| = )W;?",
        r"N, ?N (\d*+[./]\d++|1)",
        r"N N(?: W)? ?;",
        r"N: N;?",
    )
]


def _lines(text: str) -> Iterator[tuple[int, str, list[str] | None]]:
    for line, content in numbered_lines(text):
        if not (content := " ".join(content.split())).startswith("#"):
            if content.startswith("(") and (attributes := dictionaries.AT_END.search(content)):
                content = " ".join([content[: attributes.start()].rstrip(" ,;"), *dictionaries.weight(attributes[0])])
            found = next(filter(None, (shape.fullmatch(content) for shape in _SHAPES)), None)
            yield line, content, found and list(filter(None, found.groups()))


def recognizes(text: str) -> bool:
    sample = list(
        itertools.dropwhile(
            lambda entry: not entry[2] and entry[0] <= MOST_TITLE_LINES, itertools.islice(_lines(text), 60)
        )
    )
    padded = all(re.fullmatch(r"[^(:]* 1", content) for _, content, _ in sample)  # as in 'Hall,Room 1'
    return (
        bool(sample)
        and not padded
        and bool(sample[0][2])
        and 5 * sum(bool(cells) for _, _, cells in sample) >= 4 * len(sample)
    )


def rows(text: str) -> Iterator[Row]:
    started = False
    for line, content, cells in _lines(text):
        if started and not cells:
            raise fault(line, f"{quoted(content)} is not written like the arcs above it")
        if cells and not started:
            check_lines(text, r"\S", line - 1)
        started = bool(cells)
        yield Row(line, cells or [content])
