"""A table whose row is the source and whose column is the target. A blank or a 0 is no arc."""

import re
from fractions import Fraction

from solver.core.errors import fault, quoted
from solver.core.weights import parse_number
from solver.core.words import listed
from solver.drawings.drawing import Vertex
from solver.drawings.size import check_size
from solver.formats.draft import Draft, DraftArc
from solver.formats.rules import is_number, is_zero
from solver.formats.tables.cells import Row
from solver.formats.tables.grids import DASHES, Grid, is_counting, loosely
from solver.formats.tables.headings import TOTALS


def read(grid: Grid) -> Draft:
    if grid.fault:
        raise grid.fault
    draft = Draft()
    check_size(len(grid.targets), 0, grid.top)
    grid = _without_remarks(_by_position(_without_totals(grid, draft), draft), draft)
    for row in grid.titles:
        draft.skip_title(" ".join(filter(None, row.cells)), row.line)
    for name in filter(None, grid.targets):
        draft.declare(Vertex(name), grid.top)
    _check_lengths(grid)
    targets, seen = set(grid.targets), set()
    alike = {loosely(name): name for name in grid.targets}
    for given, row in grid.rows:
        if not given and not any(is_number(cell) and not is_zero(cell) for cell in row.cells):
            if not all(cell in DASHES or is_zero(cell) for cell in row.cells):
                draft.notes.append(f"Line {row.line}, {quoted(row.text)}, was taken as units.")
            continue
        source = given if given in targets else alike.get(loosely(given), given)
        if source in seen:
            raise fault(row.line, f"there are two rows named {quoted(source)}")
        seen.add(source)
        draft.mention(source, row.line)
        for i, cell in enumerate(row.cells):
            if cell != "0" and cell not in DASHES[:4] and not is_zero(cell):
                if i >= len(grid.targets) or not grid.targets[i]:
                    raise fault(row.line, f"{quoted(cell)} stands in a column that has no name")
                if cell not in DASHES or grid.targets[i] != source:
                    draft.add(DraftArc(source, grid.targets[i], cell, row.line))
    if unmatched := sorted(seen.symmetric_difference(filter(None, grid.targets))):
        draft.notes.append(f"Found only as a row or only as a column: {listed([*map(quoted, unmatched)], 4)}.")
    rank = {name: i for i, name in enumerate(draft.vertices)}
    sides = {rank[arc.source] < rank[arc.target] for arc in draft.arcs if arc.source != arc.target}
    draft.one_triangle = len(sides) == 1 and not unmatched
    return draft


def _without_totals(grid: Grid, draft: Draft) -> Grid:
    """A last row or column that is called so, and does hold the sums."""
    (name, last), rows, size = grid.rows[-1], grid.rows[:-1], len(grid.targets)
    if loosely(name) in TOTALS and all(
        _sums_up([*(row.cell(i) for _, row in rows), last.cell(i)]) for i in range(size)
    ):
        draft.notes.append(f"The row {quoted(name)} holds sums, and was left out.")
        grid = grid._replace(rows=rows)
    if grid.targets and loosely(grid.targets[-1]) in TOTALS:
        if all(_sums_up([row.cell(i) for i in range(size)]) for _, row in grid.rows):
            draft.notes.append(f"The column {quoted(grid.targets[-1])} holds sums, and was left out.")
            rows = [(name, Row(row.line, row.cells[: size - 1])) for name, row in grid.rows]
            grid = grid._replace(targets=grid.targets[:-1], rows=rows)
    return grid


def _sums_up(cells: list[str]) -> bool:
    """Whether the last is the sum of the others, but for rounding; or is blank, as the corner often is."""
    *parts, total = (parse_number(cell) if is_number(cell) else Fraction(0) for cell in cells)
    return not cells[-1] or 100 * abs(sum(parts) - total) <= len(parts)


def _by_position(grid: Grid, draft: Draft) -> Grid:
    """R calls the rows 1, 2, ... and the columns V1, V2, ..."""
    sources = [name for name, _ in grid.rows]
    counting = is_counting(sources) + is_counting(grid.targets)
    numbered = counting == 2 or (counting == 1 and set(sources).isdisjoint(grid.targets))
    if not numbered or len(sources) != len(grid.targets) or sorted(sources) == sorted(grid.targets):
        return grid
    names = grid.targets if is_counting(sources) else sources
    draft.notes.append("The rows and the columns have different names, and were matched by position.")
    return grid._replace(targets=names, rows=[(name, row) for name, (_, row) in zip(names, grid.rows)])


def _without_remarks(grid: Grid, draft: Draft) -> Grid:
    """A column that has no row of its name, and no number, is not part of the matrix."""
    sources = {loosely(name) for name, _ in grid.rows}
    spare = {i for i, name in enumerate(grid.targets) if name and loosely(name) not in sources}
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


def _check_lengths(grid: Grid) -> None:
    """Short rows are safe in a lower triangle. Otherwise nothing tells which of their cells are missing."""
    size, position = len(grid.targets), {loosely(name): i for i, name in enumerate(grid.targets)}
    placed = [(position.get(loosely(name), 0), row) for name, row in grid.rows]
    if short := [(i, row) for i, row in placed if 0 < len(row.cells) < size]:
        lower = all(cell in DASHES or is_zero(cell) for i, row in placed for cell in row.cells[i + 1 :])
        for i, row in short:
            if not lower or len(row.cells) not in (i, i + 1):
                raise fault(row.line, f"the row has {len(row.cells):,} values for {size:,} columns")
