"""Whether a table is a matrix, and where its names and its numbers stand."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from solver.core.errors import InputError, fault
from solver.core.weights import parse_number
from solver.formats.lookalikes import as_seen
from solver.formats.options import Reading, ReadOptions, ambiguous
from solver.formats.rules import is_number, is_whole, is_zero, looks_like_date
from solver.formats.tables.cells import Row
from solver.formats.tables.header import known_header

DASHES = ("", "-", "–", "—", "x", "X")
_MOST_TITLE_ROWS = 10


class Grid(NamedTuple):
    targets: list[str]
    rows: list[tuple[str, Row]]  # each source, with its cells alone
    top: int  # the first line that belongs to it
    doubtful: bool = False  # it could be an edge list too
    titles: Sequence[Row] = ()


def find_grid(rows: list[Row], options: ReadOptions) -> Grid | None:
    """None if the table is no matrix."""
    if options.format == "edges" or (options.columns and options.format != "matrix"):
        return None
    grid = _find_grid(rows, options.format == "matrix")
    if grid and grid.doubtful and not options.scale and _likely_arcs([row for _, row in grid.rows]):
        readings = [Reading("its rows are arcs", {"format": "edges"}), Reading("it is a matrix", {"format": "matrix"})]
        raise ambiguous(grid.top, "this small square of numbers may be an edge list or a matrix", readings)
    return grid


def _likely_arcs(rows: list[Row]) -> bool:
    """As a matrix it would be lopsided, with weights above 1."""
    mirrored = all(row.cell(j) == other.cell(i) for i, row in enumerate(rows) for j, other in enumerate(rows))
    return _could_be_arcs(rows) and not mirrored and any(parse_number(c) > 1 for row in rows for c in row.cells[:2])


def _find_grid(rows: list[Row], insist: bool) -> Grid | None:
    filled = [row for row in rows if row.filled]
    if not insist and (header := known_header(filled)) is not None:
        first_cells = {next(filter(None, row.cells)) for row in filled[header + 1 : header + 500]}
        if len(first_cells) < 2 or not first_cells <= set(filled[header].cells):  # vertices may be named u and v
            return None
    margin = min((next(i for i, cell in enumerate(row.cells) if cell) for row in filled), default=0)
    trimmed = [Row(row.line, row.cells[margin:]) for row in filled] if margin else filled
    starts = range(min(_MOST_TITLE_ROWS, len(trimmed)))
    for start in starts:
        body = trimmed[start:]
        grid = _labelled(_labels_first(body)) or _half_labelled(body, insist) or _bare(body, insist)
        if not grid and not start and len(rows) > 2:  # blank rows and columns may be vertices without arcs
            grid = _bare(rows, insist)
        if grid:
            return grid._replace(titles=trimmed[:start], doubtful=grid.doubtful and not insist)
        pairs = body[0].filled == 2 and (_reach(body[-1]) == 2 or max(map(_reach, body[:2000])) == 2)
        if pairs or (_valued(body[0].cells[2:]) and any(body[0].cells[2:])):
            break  # that was no title
        if [row.filled for row in body[:3]] in ([1, 1, 1], [1, 1, 2]) and is_whole(body[0].text):
            break  # the vertices are listed before the arcs
    _refuse_ragged(trimmed, insist)
    return None


def _valued(cells: list[str]) -> bool:
    """Most of them are numbers or blank; the rest get their own error later."""
    cells = [cell for cell in cells[:300] if cell not in DASHES]
    return 2 * sum(is_number(cell) or looks_like_date(cell) for cell in cells) >= len(cells)


def _mostly_valued(rows: list[Row], first: int) -> bool:
    cells = [cell for row in rows[:20] for cell in row.cells[first : first + 20] if cell not in DASHES]
    return 3 * sum(is_number(cell) or looks_like_date(cell) for cell in cells) >= 2 * len(cells)


def loosely(name: str) -> str:
    """So that 'Room 1' above a column still finds 'room_1' beside a row."""
    return re.sub(r"[\s_]", "", as_seen(name).casefold())


def _reach(row: Row) -> int:
    return next((i for i in range(len(row.cells), 0, -1) if row.cells[i - 1]), 0)


def _labels_first(rows: list[Row]) -> list[Row]:
    """The column of names may stand anywhere, under a blank heading."""
    header, body = rows[0].cells, rows[1:]
    column = header.index("") if "" in header else 0
    if (
        not column
        or len(body) < 2
        or not set(filter(None, header)).issuperset(row.cell(column) for row in body)
        or is_number(header[0])
    ):
        return rows
    return [Row(row.line, [row.cell(column), *row.cells[:column], *row.cells[column + 1 :]]) for row in rows]


def is_counting(names: list[str]) -> bool:
    return any(names == [str(first + v) for v in range(len(names))] for first in (0, 1))


def _labelled(rows: list[Row]) -> Grid | None:
    header, body = rows[0], rows[1:]
    cells = header.cells[: _reach(header)]
    if (
        not body
        or not any(row.cell(0) for row in body)
        or len(body) > 2 * len(cells) + 2
        or not _mostly_valued(body, 1)
    ):
        return None
    sources = [row.cell(0) for row in body]
    # As pandas and R print it. Spaces cannot show a blank cell, so its rows may be too short, and are then refused.
    worded = not any(map(is_number, cells)) and set(cells) == set(sources)
    cornerless = worded or (cells[0] in sources and max(map(_reach, body)) == len(cells) + 1)
    targets = cells if cornerless else cells[1:]
    common = len({loosely(name) for name in sources if name} & {loosely(name) for name in targets})
    if common < 2 and not any(any(row.cells[1:]) for row in body):
        return None
    if not cells[0] or cornerless:
        fits = 2 * common > len(body) or (
            not cells[0] and len(body) == len(targets) and max(map(_reach, body)) <= len(cells)
        )
    elif is_number(cells[0]):
        fits = len(targets) > 2 and sources == targets == [str(v) for v in range(1, len(body) + 1)]
    else:
        fits = 3 * common >= 2 * max(len(body), len(targets)) and common > 1
    return Grid(targets, [(row.cell(0), Row(row.line, row.cells[1:])) for row in body], header.line) if fits else None


def _hollow(rows: list[Row], first: int = 0) -> bool:
    return all(row.cell(first + i) in DASHES or is_zero(row.cell(first + i)) for i, row in enumerate(rows))


def _half_labelled(rows: list[Row], insist: bool) -> Grid | None:
    """Names above the columns only, or beside the rows only."""
    width, body = _reach(rows[0]), rows[1:]
    names = rows[0].cells[:width]
    if len(body) == width > 1 and all(names) and max(map(_reach, body)) <= width and _mostly_valued(body, 0):
        worded = not any(map(is_number, names))
        if (is_counting(names) or worded) and (
            insist or _hollow(body) or (width > 3 and worded) or not _could_be_arcs(body)
        ):
            return Grid(names, list(zip(names, body)), rows[0].line, width <= 3 and _could_be_arcs(body))
    if len(rows) + 1 == max(map(_reach, rows[:2000])) and len(rows) > 1 and _mostly_valued(rows, 1):
        names = [row.cell(0) for row in rows]
        if not any(map(is_number, names)) and (insist or _hollow(rows, 1)):
            return Grid(names, [(row.cell(0), Row(row.line, row.cells[1:])) for row in rows], rows[0].line)
    return None


def _could_be_arcs(rows: list[Row]) -> bool:
    return all(is_whole(row.cell(0)) and is_whole(row.cell(1)) and row.cell(0) != row.cell(1) for row in rows)


def _bare(rows: list[Row], insist: bool) -> Grid | None:
    size = len(rows)
    if not size or not (
        max(map(_reach, rows[:2000])) == size or (_reach(rows[0]) <= size == len(rows[0].cells) and _hollow(rows))
    ):
        return None
    if (
        not _mostly_valued(rows, 0)
        or not _valued(rows[0].cells)
        or (size == 1 and not insist and not is_zero(rows[0].cell(0)))
    ):
        return None
    whole = all(is_whole(row.cell(0)) and is_whole(row.cell(1)) for row in rows)
    binary = all(is_whole(row.cell(i)) and parse_number(row.cell(i)) in (0, 1) for row in rows for i in (0, 1))
    named = any(cell not in DASHES and not is_number(cell) for row in rows for cell in row.cells[:2])
    if not insist and not _hollow(rows) and (named or (whole and not binary and size <= 4) or _could_be_arcs(rows)):
        return None
    names = [str(v) for v in range(1, size + 1)]
    return Grid(names, list(zip(names, rows)), rows[0].line, size <= 3 and whole)


def _refuse_ragged(rows: list[Row], insist: bool) -> None:
    """A wide table of numbers is meant as a matrix, even if a row is missing or too long."""
    width = max(map(_reach, rows[:2000]), default=0)
    signs = len(rows) > 2 < width and {cell for row in rows[:2000] for cell in row.cells} <= {"0", "1", "-1", ""}
    if (
        insist
        or signs
        or (width > 3 and _mostly_valued(rows, 0) and not _could_be_arcs(rows[1:20] or rows) and _hollow(rows[:2]))
    ):
        if not rows:
            raise InputError("there is no graph in it: it is empty")
        odd = next((row for row in rows if len(row.cells) != len(rows)), rows[0])
        raise fault(odd.line, f"a matrix is square, and this one has {len(rows):,} rows and {len(odd.cells):,} columns")
