"""The ways in which a table may be a matrix: where its names and its numbers would stand."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solver.core.errors import InputError, fault
from solver.formats.lookalikes import as_seen
from solver.formats.rules import is_above_one, is_number, is_whole, is_zero, looks_like_date
from solver.formats.tables.cells import Row
from solver.formats.tables.evidence import score
from solver.formats.text import MOST_TITLE_LINES

DASHES = ("", "-", "–", "—", "x", "X")
_MOST_LOOKED_AT = 2000  # rows


class Grid(NamedTuple):
    targets: list[str]
    rows: list[tuple[str, Row]]  # each source, with its cells alone
    top: int  # the first line that belongs to it
    points: int = 0
    titles: Sequence[Row] = ()
    fault: InputError | None = None


def grids(rows: list[Row]) -> Iterator[Grid]:
    """Blank rows and columns may be padding, or vertices without arcs."""
    filled = [row for row in rows if row.filled]
    used = sorted({i for row in filled[:_MOST_LOOKED_AT] for i, cell in enumerate(row.cells) if cell})
    if len(filled) > 2 * (used[-1] + MOST_TITLE_LINES):
        return
    trimmed = [row._replace(cells=row.cells[used[0] :]) for row in filled]
    squeezed = [Row(row.line, [row.cells[i] for i in used if i < len(row.cells)]) for row in filled]
    has_gaps = used[-1] - used[0] >= len(used) and len(filled) < _MOST_LOOKED_AT
    for table in [trimmed, squeezed] if has_gaps else [trimmed]:
        for start in range(min(MOST_TITLE_LINES, len(table))):
            body = table[start:]
            found = (*_labelled(_labels_first(body)), *_half_labelled(body), *_bare(body))
            yield from (grid._replace(titles=table[:start]) for grid in found)
            if _begins_with_values(body):
                break
    yield from _bare(rows) if len(rows) > 2 else ()
    yield _damaged(trimmed)


def _begins_with_values(rows: list[Row]) -> bool:
    """Whether the first row cannot be a title."""
    pairs = rows[0].filled == 2 and (_reach(rows[-1]) == 2 or _width(rows) == 2)
    listed = [row.filled for row in rows[:3]] in ([1, 1, 1], [1, 1, 2]) and is_whole(rows[0].text)
    return pairs or listed or (not rows[0].is_prose and any(rows[0].cells[2:]) and _valued(rows[:1], 2, 1 / 2))


def _damaged(rows: list[Row]) -> Grid:
    """A wide table of numbers is meant as a matrix, even if a row is missing or too long."""
    size, width = len(rows), _width(rows)
    signs = size > 2 < width and all(cell in ("0", "1", "-1", "") for row in rows for cell in row.cells)
    wide = size > 1 and width > 3 and _valued(rows) and not _could_be_arcs(rows[1:20]) and _hollow(rows[:2])
    odd = next((row for row in rows if len(row.cells) != size), rows[0])
    error = fault(odd.line, f"a matrix is square, and this one has {size:,} rows and {len(odd.cells):,} columns")
    return Grid([], [], odd.line, score(not_square=True, unlike_arcs=signs or wide), fault=error)


def loosely(name: str) -> str:
    """So that 'Room 1' above a column still finds 'room_1' beside a row."""
    return re.sub(r"[\s_]", "", as_seen(name).casefold())


def is_counting(names: list[str]) -> bool:
    return any(names == [str(first + v) for v in range(len(names))] for first in (0, 1))


def _valued(rows: list[Row], first: int = 0, share: float = 2 / 3) -> bool:
    """Whether this share of the cells are numbers; the rest get their own error later."""
    cells = [cell for row in rows[:20] for cell in row.cells[first : first + 20] if cell not in DASHES]
    return sum(is_number(cell) or looks_like_date(cell) for cell in cells) >= share * len(cells)


def _reach(row: Row) -> int:
    return next((i for i in range(len(row.cells), 0, -1) if row.cells[i - 1]), 0)


def _width(rows: list[Row]) -> int:
    return max(map(_reach, rows[:_MOST_LOOKED_AT]))


def _hollow(rows: list[Row], first: int = 0) -> bool:
    return all(row.cell(first + i) in DASHES or is_zero(row.cell(first + i)) for i, row in enumerate(rows))


def _could_be_arcs(rows: list[Row]) -> bool:
    return all(is_whole(row.cell(0)) and is_whole(row.cell(1)) and row.cell(0) != row.cell(1) for row in rows)


def _named_rows(rows: list[Row]) -> list[tuple[str, Row]]:
    return [(row.cell(0), Row(row.line, row.cells[1:])) for row in rows]


def _labels_first(rows: list[Row]) -> list[Row]:
    """The column of names may stand anywhere, under a blank heading."""
    header, body = rows[0].cells, rows[1:]
    at = header.index("") if "" in header and len(body) > 1 and not is_number(header[0]) else 0
    if not at or not set(filter(None, header)).issuperset(row.cell(at) for row in body):
        return rows
    return [Row(row.line, [row.cell(at), *row.cells[:at], *row.cells[at + 1 :]]) for row in rows]


def _labelled(rows: list[Row]) -> Iterator[Grid]:
    cells, body = rows[0].cells[: _reach(rows[0])], rows[1:]
    sources = [row.cell(0) for row in body]
    if not any(sources) or len(body) > 2 * len(cells) + 2 or not _valued([row for row in body if row.cell(0)], 1):
        return
    # As pandas and R print it. Spaces cannot show a blank cell, so its rows may be too short, and are then refused.
    worded = all(cells) and not any(map(is_number, cells)) and set(cells) == set(sources)
    cornerless = worded or (cells[0] in sources and _width(body) == len(cells) + 1)
    targets = cells if cornerless else cells[1:]
    common = len({loosely(name) for name in sources if name} & set(map(loosely, targets)))
    if not cells[0] or cornerless:
        agree = 2 * common > len(body)
    elif is_number(cells[0]):
        agree = len(targets) > 2 and sources == targets == [str(v) for v in range(1, len(body) + 1)]
    else:
        agree = 3 * common >= 2 * max(len(body), len(list(filter(None, targets)))) and common > 1
    framed = not cells[0] and len(body) == len(targets) and _width(body) <= len(cells)
    if (agree or framed) and (common > 1 or any(any(row.cells[1:]) for row in body)):
        named = _named_rows(body)
        points = score(names_agree=True) if agree else score(words_above=True) + _points([row for _, row in named])
        yield Grid(targets, named, rows[0].line, points)


def _half_labelled(rows: list[Row]) -> Iterator[Grid]:
    """Names above the columns only, or beside the rows only."""
    names, body = rows[0].cells[: _reach(rows[0])], rows[1:]
    if len(body) == len(names) > 1 and all(names) and _width(body) <= len(names) and _valued(body):
        if (worded := not any(map(is_number, names))) or is_counting(names):
            yield Grid(names, list(zip(names, body)), rows[0].line, score(words_above=worded) + _points(body))
    names = [row.cell(0) for row in rows]
    if body and len(rows) + 1 == _width(rows) and _valued(rows, 1) and not any(map(is_number, names)):
        hollow = _hollow(rows, 1)
        yield Grid(names, _named_rows(rows), rows[0].line, score(words_beside=hollow, full_diagonal=not hollow))


def _bare(rows: list[Row]) -> Iterator[Grid]:
    size = len(rows)
    square = _width(rows) == size or (_reach(rows[0]) <= size == len(rows[0].cells) and _hollow(rows))
    if square and _valued(rows) and _valued(rows[:1], 0, 1 / 2):
        names = [str(v) for v in range(1, size + 1)]
        yield Grid(names, list(zip(names, rows)), rows[0].line, _points(rows))


def _points(rows: list[Row]) -> int:
    """Of a square of numbers, against reading its rows as arcs."""
    hollow, firsts = _hollow(rows), [Row(row.line, [*filter(None, row.cells)][:2]) for row in rows if row.filled]
    ends = [cell for row in firsts for cell in row.cells if cell not in DASHES]
    named = not all(map(is_number, ends)) or (len(rows) == 1 and not hollow)
    arcs, large = _could_be_arcs(firsts), any(map(is_above_one, ends))
    fractions = not named and not all(map(is_whole, ends))
    mirrored = all(row.cell(j) == other.cell(i) for i, row in enumerate(rows[:4]) for j, other in enumerate(rows[:4]))
    return score(
        hollow=hollow,
        full_diagonal=not hollow,
        wide=len(rows) > 3,
        unlike_arcs=not arcs and not named and (fractions or not large or len(rows) > 4),
        fractions=fractions,
        lopsided=arcs and large and not mirrored and len(rows) <= 3,
    )
