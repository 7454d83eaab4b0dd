"""A table whose row is the source and whose column is the target. A blank or a 0 is no arc."""

import re
from typing import NamedTuple

from solver.drawing import Vertex
from solver.errors import InputError, quoted
from solver.formats.draft import Draft, DraftArc, check_size, fault
from solver.formats.rules import is_number, is_whole, is_zero, looks_like_date
from solver.formats.tables.cells import Row
from solver.formats.tables.columns import known_header
from solver.weights import parse_number
from solver.words import listed

_DASHES = ("", "-", "–", "—", "x", "X")
_MOST_TITLE_ROWS = 10


class _Grid(NamedTuple):
    targets: list[str]
    rows: list[tuple[str, Row]]  # each source, with its cells alone
    top: int  # the first line that belongs to it
    doubtful: bool = False  # it could be an edge list too


def read(rows: list[Row], insist: bool) -> Draft | None:
    """None if the table is no matrix."""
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
            return _draft(grid, trimmed[:start], insist)
        if _valued(body[0].cells[2:]) and any(body[0].cells[2:]):
            break  # that was no title
    _refuse_ragged(trimmed, insist)
    return None


def _valued(cells: list[str]) -> bool:
    """Most of them are numbers or blank; the rest get their own error later."""
    cells = [cell for cell in cells[:300] if cell not in _DASHES]
    return 2 * sum(is_number(cell) or looks_like_date(cell) for cell in cells) >= len(cells)


def _mostly_valued(rows: list[Row], first: int) -> bool:
    cells = [cell for row in rows[:20] for cell in row.cells[first : first + 20] if cell not in _DASHES]
    return 3 * sum(is_number(cell) or looks_like_date(cell) for cell in cells) >= 2 * len(cells)


def _loosely(name: str) -> str:
    """So that 'Room 1' above a column still finds 'room_1' beside a row."""
    return re.sub(r"[\s_]", "", name.casefold())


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


def _by_position(grid: _Grid, draft: Draft) -> _Grid:
    """R calls the rows 1, 2, ... and the columns V1, V2, ..."""
    sources = [name for name, _ in grid.rows]
    counting = _is_counting(sources) + _is_counting(grid.targets)
    numbered = counting == 2 or (counting == 1 and set(sources).isdisjoint(grid.targets))
    if not numbered or len(sources) != len(grid.targets) or sorted(sources) == sorted(grid.targets):
        return grid
    names = grid.targets if _is_counting(sources) else sources
    draft.notes.append("The rows and the columns have different names, and were matched by position.")
    return grid._replace(targets=names, rows=[(name, row) for name, (_, row) in zip(names, grid.rows)])


def _is_counting(names: list[str]) -> bool:
    return any(names == [str(first + v) for v in range(len(names))] for first in (0, 1))


def _without_remarks(grid: _Grid, draft: Draft) -> _Grid:
    """A column that has no row of its name, and no number, is not part of the matrix."""
    sources = {_loosely(name) for name, _ in grid.rows}
    spare = {i for i, name in enumerate(grid.targets) if name and _loosely(name) not in sources}
    filled = (
        [(i, cell) for _, row in grid.rows for i, cell in enumerate(row.cells) if cell and i in spare] if spare else []
    )
    remarks = {i for i, _ in filled} - {i for i, cell in filled if re.match(r"[-+.,]?\d", cell)}
    if not remarks:
        return grid

    def kept(cells: list[str]) -> list[str]:
        return [cell for i, cell in enumerate(cells) if i not in remarks]

    draft.notes.append(
        f"Left out the text in the column {listed([quoted(grid.targets[i]) for i in sorted(remarks)], 3)}."
    )
    return grid._replace(
        targets=kept(grid.targets), rows=[(name, Row(row.line, kept(row.cells))) for name, row in grid.rows]
    )


def _labelled(rows: list[Row]) -> _Grid | None:
    header, body = rows[0], rows[1:]
    cells = header.cells[: _reach(header)]
    if not body or len(body) > 2 * len(cells) + 2 or not _mostly_valued(body, 1):
        return None
    sources = [row.cell(0) for row in body]
    # As pandas and R print it. Spaces cannot show a blank cell, so its rows may be too short, and are then refused.
    worded = not any(map(is_number, cells)) and set(cells) == set(sources)
    cornerless = worded or (cells[0] in sources and max(map(_reach, body)) == len(cells) + 1)
    targets = cells if cornerless else cells[1:]
    common = len({_loosely(name) for name in sources} & {_loosely(name) for name in targets})
    if not cells[0] or cornerless:
        fits = 2 * common > len(body) or (
            not cells[0] and len(body) == len(targets) and max(map(_reach, body)) <= len(cells)
        )
    elif is_number(cells[0]):
        fits = len(targets) > 2 and sources == targets == [str(v) for v in range(1, len(body) + 1)]
    else:
        fits = 3 * common >= 2 * max(len(body), len(targets)) and common > 1
    return _Grid(targets, [(row.cell(0), Row(row.line, row.cells[1:])) for row in body], header.line) if fits else None


def _hollow(rows: list[Row], first: int = 0) -> bool:
    return all(row.cell(first + i) in _DASHES or is_zero(row.cell(first + i)) for i, row in enumerate(rows))


def _half_labelled(rows: list[Row], insist: bool) -> _Grid | None:
    """Names above the columns only, or beside the rows only."""
    width, body = _reach(rows[0]), rows[1:]
    names = rows[0].cells[:width]
    if len(body) == width > 1 and all(names) and max(map(_reach, body)) <= width and _mostly_valued(body, 0):
        worded = not any(map(is_number, names))
        if (_is_counting(names) or worded) and (
            insist or _hollow(body) or (width > 3 and worded) or not _could_be_arcs(body)
        ):
            return _Grid(names, list(zip(names, body)), rows[0].line, width <= 3 and _could_be_arcs(body))
    if len(rows) + 1 == max(map(_reach, rows[:2000])) and len(rows) > 1 and _mostly_valued(rows, 1):
        names = [row.cell(0) for row in rows]
        if not any(map(is_number, names)) and (insist or _hollow(rows, 1)):
            return _Grid(names, [(row.cell(0), Row(row.line, row.cells[1:])) for row in rows], rows[0].line)
    return None


def _could_be_arcs(rows: list[Row]) -> bool:
    return all(is_whole(row.cell(0)) and is_whole(row.cell(1)) and row.cell(0) != row.cell(1) for row in rows)


def _bare(rows: list[Row], insist: bool) -> _Grid | None:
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
    named = any(cell not in _DASHES and not is_number(cell) for row in rows for cell in row.cells[:2])
    if not insist and not _hollow(rows) and (named or (whole and not binary and size <= 4) or _could_be_arcs(rows)):
        return None
    names = [str(v) for v in range(1, size + 1)]
    return _Grid(names, list(zip(names, rows)), rows[0].line, size <= 3 and whole)


def _refuse_ragged(rows: list[Row], insist: bool) -> None:
    """A wide table of numbers is meant as a matrix, even if a row is missing or too long."""
    width = max(map(_reach, rows[:2000]), default=0)
    if insist or (
        width > 3 and _mostly_valued(rows, 0) and not _could_be_arcs(rows[1:20] or rows) and _hollow(rows[:2])
    ):
        if not rows:
            raise InputError("there is no graph in it: it is empty")
        odd = next((row for row in rows if len(row.cells) != len(rows)), rows[0])
        raise fault(odd.line, f"a matrix is square, and this one has {len(rows):,} rows and {len(odd.cells):,} columns")


def _draft(grid: _Grid, titles: list[Row], insist: bool) -> Draft:
    draft = Draft()
    check_size(len(grid.targets), 0, grid.top)
    grid = _without_remarks(_by_position(grid, draft), draft)
    if (last := grid.rows[-1][0]).casefold() in ("total", "grand total", "sum", "summe", "gesamt"):
        draft.notes.append(f"{quoted(last)} was read as a vertex; if it holds totals, delete its row and column.")
    for row in titles:
        draft.skip_title(" ".join(filter(None, row.cells)), row.line)
    for name in filter(None, grid.targets):
        draft.declare(Vertex(name), grid.top)
    position, seen = {name: i for i, name in enumerate(grid.targets)}, set()
    alike = {_loosely(name): name for name in grid.targets}
    for given, row in grid.rows:
        if not given and all(cell in _DASHES for cell in row.cells):
            continue
        source = given if given in position else alike.get(_loosely(given), given)
        if source in seen:
            raise fault(row.line, f"there are two rows named {quoted(source)}")
        seen.add(source)
        draft.mention(source, row.line)
        _check_length(row, position.get(source, 0), len(grid.targets))
        for i, cell in enumerate(row.cells):
            if cell != "0" and cell not in _DASHES[:4] and not is_zero(cell):
                if i >= len(grid.targets) or not grid.targets[i]:
                    raise fault(row.line, f"{quoted(cell)} stands in a column that has no name")
                if cell not in _DASHES or grid.targets[i] != source:
                    draft.add(DraftArc(source, grid.targets[i], cell, row.line))
    if unmatched := sorted(seen.symmetric_difference(filter(None, grid.targets))):
        draft.notes.append(f"Found only as a row or only as a column: {listed([*map(quoted, unmatched)], 4)}.")
    rank = {name: i for i, name in enumerate(draft.vertices)}
    sides = {rank[arc.source] < rank[arc.target] for arc in draft.arcs if arc.source != arc.target}
    draft.one_triangle = len(sides) == 1 and not unmatched
    if grid.doubtful and not insist:
        draft.choices.add("format")
        draft.notes.append("The table was read as a matrix; if its rows are arcs, use --format edges.")
    return draft


def _check_length(row: Row, position: int, size: int) -> None:
    """A short row is safe as part of a lower triangle. Otherwise nothing tells which of its cells is missing."""
    if len(row.cells) < size and len(row.cells) not in (0, position, position + 1):
        raise fault(row.line, f"the row has {len(row.cells):,} values for {size:,} columns")
