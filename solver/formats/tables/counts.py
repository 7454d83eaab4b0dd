"""A first line that counts the vertices and the arcs, as in a programming contest. It may look like an arc."""

import re
from typing import NamedTuple

from solver.core.errors import quoted
from solver.drawings.size import check_size
from solver.formats.draft import Draft
from solver.formats.options import ReadOptions
from solver.formats.tables.cells import Row

_COUNT = re.compile(r"0|[1-9][0-9]{0,8}")
_DOUBT = "{} may count vertices and arcs, or be part of the graph"


class Counted(NamedTuple):
    rows: list[Row]  # without the counts
    vertices: range = range(0)  # all that are counted, where they have numbers


class _Ends(NamedTuple):
    least: int  # the vertices that these arcs need
    first: int | None  # 0 or 1, if all of the names are numbers
    numbered: bool  # some are


def without_counts(rows: list[Row], options: ReadOptions, draft: Draft) -> Counted:
    rows = [row for row in rows if row.filled]
    lines = 2 if len(rows) > 2 and rows[0].filled == rows[1].filled == 1 else 1
    cells, body = [cell for row in rows[:lines] for cell in row.cells if cell], rows[lines:]
    if len(cells) == 3 and cells[0] == cells[1]:  # rows, columns and entries of a sparse matrix
        del cells[0]
    if not body or len(cells) > 2 or not all(map(_COUNT.fullmatch, cells)) or "arc" in options.assume:
        return Counted(rows)
    n, m = int(cells[0]), int(cells[-1])
    chosen = "counts" if "counts" in options.assume else None
    if not chosen and len(cells) == 2 and _end_in_queries(body, n, m):
        chosen = _about_queries(rows[0], body, n, m, options, draft)
    if chosen == "arc":
        return Counted(rows)
    if chosen == "queries":
        body = body[:m]
    ends = _ends(body)
    if len(cells) == 2 and (m, n) == (ends.least, len(body)) and n > 2:
        n, m = m, n
    if not chosen and not _are_counts(rows, lines, (n, m), ends, options, draft):
        return Counted(rows)
    if ends.first is None or n < ends.least or (len(cells) == 1 and n == len(body)):
        return Counted(body)
    check_size(n, 0, rows[0].line)
    return Counted(body, range(ends.first, ends.first + n))


def _ends(arcs: list[Row]) -> _Ends:
    names = {cell for row in arcs for cell in row.cells[:2]}
    numbers = {int(name) for name in names if _COUNT.fullmatch(name)}
    if len(numbers) < len(names):
        return _Ends(len(names), None, bool(numbers))
    first = int(0 not in numbers)
    return _Ends(max(numbers) + 1 - first, first, True)


def _end_in_queries(body: list[Row], n: int, m: int) -> bool:
    """After its arcs a contest asks one thing, such as a way from s to t, or counts what it asks."""
    if not 1 < m < len(body):
        return False
    one = len(body) == m + 1 and body[m].filled <= 2
    several = body[m].filled == 1 and body[m].cells[0] == str(len(body) - m - 1)
    return (one or several) and all(row.filled > 1 for row in body[:m]) and _ends(body[:m]).least <= n


def _about_queries(top: Row, body: list[Row], n: int, m: int, options: ReadOptions, draft: Draft) -> str:
    cause = _DOUBT.format(quoted(top.text))
    meanings = {
        "arc": f"line {top.line}, {quoted(top.text)}, is part of the graph",
        "queries": f"it holds counts, and the arcs end at line {body[m - 1].line}",
    }
    ends = _ends(body)
    if m < n == ends.least and ends.first is not None and all(row.filled == 2 for row in (top, *body)):
        return options.presume(draft, top.line, cause, meanings)  # it is an arc like all the others
    return options.choose(top.line, cause, meanings | {"counts": "it holds counts, and all the rest is the graph"})


def _are_counts(
    rows: list[Row], lines: int, said: tuple[int, int], ends: _Ends, options: ReadOptions, draft: Draft
) -> bool:
    """`said` are the vertices and arcs that would be counted, and `ends` those of the rest."""
    (n, m), top, arcs = said, rows[0], len(rows) - lines
    least, numbered = ends.least, ends.numbered
    cause = _DOUBT.format(quoted(top.text))
    meanings = {"counts": f"line {top.line}, {quoted(top.text)}, holds counts", "arc": "it is part of the graph"}
    if top.filled == 1 and lines == 1:
        fits, sure = all(row.filled > 1 for row in rows[1:]) and (n == arcs or least <= n), True
    else:
        fits = n >= least and (arcs == m or (arcs > 3 and arcs in (2 * m, m / 2)))
        # As an arc it would be a loop, or lack a weight, or bring a vertex that fits in nowhere.
        sure = arcs == m and (m >= n or not numbered or top.filled != 2 or rows[lines].filled != 2)
    if fits and sure:
        return options.presume(draft, top.line, cause, meanings) == "counts"
    unlikely = m > n + 1 or n < m <= arcs + 1 or not numbered  # as an arc, which would bring a new vertex
    followed = n > least and arcs == m + 1 > 2  # by one arc too many
    stray = lines == 1 and top.filled == 2 and arcs > 1 and ((n == least and unlikely) or followed)
    if stray and not fits:
        cause += f" (as counts they are wrong: {arcs:,} arcs follow)"
    return (fits or stray) and options.choose(top.line, cause, meanings) == "counts"
