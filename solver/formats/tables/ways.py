"""The column that says which arcs of an edge list go both ways."""

import re
from typing import Literal

from solver.core.errors import quoted
from solver.formats.directions import bare, is_undirected
from solver.formats.draft import Draft
from solver.formats.options import ReadOptions
from solver.formats.tables.cells import Row
from solver.formats.tables.headings import MOST_COLUMNS

Way = Literal["forward", "back", "both"]

_HEADING = re.compile(r"(edge|arc)?(direction|dir|directionality|orientation|richtung|sens|sentido|направление|方向)")
_STEMS = re.compile(
    r"orient|dirig|direct(?!or|$)|direc[ci]|richt|rikt|kierow|напр|ориент|орієнт|向|mixed", re.IGNORECASE
)
_GEPHI = ["source", "target", "type", "id"]
_BACK = {"<-", "<--", "<=", "←", "back", "backward", "backwards", "reverse", "reversed"}
_TRUTH = dict.fromkeys(("true", "yes", "y", "1", "x", "wahr", "ja"), True) | dict.fromkeys(
    ("false", "no", "n", "0", "falsch", "nein"), False
)


def column_of(header: Row | None, body: list[Row], taken: set[int]) -> int | None:
    """By its heading, or by its words."""
    headings = [bare(cell[:40]) for cell in header.cells[:MOST_COLUMNS]] if header else []
    if headings[: len(_GEPHI)] == _GEPHI and 2 not in taken:
        return 2
    for column in range(min(MOST_COLUMNS, max((len(row.cells) for row in body), default=0))):
        cells, heading = {row.cell(column) for row in body} - {""}, (headings[column:] or [""])[0]
        if column in taken or not cells or (not header and column == 0):
            continue
        if _HEADING.fullmatch(heading) or _flags_undirected(heading) is not None:
            return column
        if heading.startswith(("typ", "tip", "тип", "edgetype")) and any(map(_STEMS.search, cells)):
            return column
        if len(cells) < 5 and all(is_undirected(cell) is not None or cell in _BACK for cell in cells):
            return column
    return None


def _flags_undirected(heading: str) -> bool | None:
    return is_undirected(bare(heading[:40]).removeprefix("is"))


def way(cell: str, heading: str, line: int, options: ReadOptions, draft: Draft) -> Way:
    if cell.lower() in _BACK:
        return "back"
    both, flag = is_undirected(cell), _flags_undirected(heading)
    if flag is not None and cell.lower() in _TRUTH:
        both = _TRUTH[cell.lower()] == flag
    if both is None and cell and not options.undirected:
        meanings = {"directed": "such an arc goes one way", "undirected": "it goes both ways"}
        both = options.presume(draft, line, f"the direction {quoted(cell)} is unknown", meanings) == "undirected"
    return "both" if both else "forward"
