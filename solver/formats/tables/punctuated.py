"""Arcs whose punctuation is no delimiter: `(a, b, 0.5)`, scipy's `(0, 1) 0.5`, `a b: 0.5`, `a: b`, `a b 0.5;`."""

import itertools
import re
from collections.abc import Iterator

from solver.core.errors import fault, quoted
from solver.formats.directions import mirrored, settle_direction
from solver.formats.draft import Draft, DraftArc
from solver.formats.options import ReadOptions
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
_ONE_LINE = re.compile(
    "|".join(
        rf"\s*+{pair}(?>(?:{gap}{pair})+)[,;.]?\s*+".replace("N", end)
        for end in (r"\d++", r"[^\W\d]\d*+")
        for pair, gap in (("N N", "(?:[,;] *+|[ \t]++)"), ("N,N", ";? ++"), (r"\(N, ?N\)", "[,;]? *+"))
    )
)


def on_one_line(text: str, options: ReadOptions) -> Draft | None:
    """A graph such as `0 4  1 4` or `(a,b) (b,c)`. With a loop or a repeated pair, the line is something else."""
    if not _ONE_LINE.fullmatch(text):
        return None
    draft, seen, line = Draft(), set(), next(numbered_lines(text))[0]
    for found in re.finditer(r"(\w++)\W++(\w++)", text):
        u, v = found.groups()
        if u == v or (u, v) in seen:
            return None
        seen.add((u, v))
        draft.mention(u, line)
        draft.mention(v, line)
        draft.add(DraftArc(u, v, None, line))
    meanings = {"undirected": "each pair on the line is an edge", "directed": "each pair on the line is an arc"}
    if any((v, u) in seen for u, v in seen):
        meanings = dict(reversed(meanings.items()))
    if mirrored(draft):
        settle_direction(draft, options)
    elif options.undirected or options.presume(draft, line, "the pairs show no direction", meanings) == "undirected":
        draft.arcs = [arc._replace(undirected=True) for arc in draft.arcs]
    return draft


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
