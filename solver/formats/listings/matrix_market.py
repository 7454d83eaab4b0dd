"""Matrix Market, as a list of entries or as an array. SciPy's reader would turn the weights into floats."""

import re
from collections.abc import Iterator

from solver.core.errors import fault, quoted
from solver.formats.counts import check_count, foresee, occurrences
from solver.formats.draft import Draft, DraftArc, whole
from solver.formats.listings.dimacs import numbered_draft
from solver.formats.options import ReadOptions
from solver.formats.rules import is_zero
from solver.formats.tables.cells import MAX_CELLS
from solver.formats.text import numbered_lines

_BANNER = re.compile(r"\s*%+ ?matrixmarket\s+matrix\s+(coordinate|array)\s+(\S+)\s+(\S+)\s*", re.IGNORECASE)
_FIELDS = ("real", "double", "integer", "unsigned-integer", "pattern")
_NO_WEIGHTS = {"complex": "complex", "hermitian": "complex", "skew-symmetric": "negative"}

Lines = Iterator[tuple[int, list[str]]]


def read(text: str, options: ReadOptions) -> Draft:
    numbered = numbered_lines(text)
    start, first = next(numbered, (1, ""))
    if not (banner := _BANNER.fullmatch(first)):
        raise fault(start, f"expected a line like '%%MatrixMarket matrix coordinate real general', not {quoted(first)}")
    layout, field, symmetry = (word.lower() for word in banner.groups())
    for word, known in (field, _FIELDS), (symmetry, ("general", "symmetric")):
        if word in _NO_WEIGHTS:
            raise fault(start, f"a {word} matrix has {_NO_WEIGHTS[word]} entries, which are no weights")
        if word not in known:
            raise fault(start, f"{quoted(word)} is none of {', '.join(known)}")
    lines = ((line, words) for line, content in numbered if (words := content.partition("%")[0].split()))
    start, sizes = next(lines, (start, []))
    sparse, symmetric = layout == "coordinate", symmetry == "symmetric"
    if len(sizes) != 2 + sparse:
        raise fault(start, f"expected the sizes 'ROWS COLUMNS{' ENTRIES' * sparse}', not {quoted(' '.join(sizes))}")
    order, columns, *announced = (whole(size, start) for size in sizes)
    if order != columns:
        raise fault(start, f"the matrix has {order:,} rows and {columns:,} columns; that of a graph is square")
    draft = numbered_draft(order, start)
    if not sparse and order * order > MAX_CELLS:
        raise fault(start, f"the matrix is past the limit of {MAX_CELLS:,} cells")
    body = text.split("\n", start)[-1]
    filled = occurrences(r"^[ \t]*+\d" if sparse else r"^[ \t0.]*+[1-9]", body)
    foresee(0, filled)
    if symmetric:  # the diagonal has no arcs
        foresee(0, 0, filled - (occurrences(r"^[ \t]*+(\d++)[ \t]++\1\b", body) if sparse else order))
    found = 0
    for arc in _entries(lines, order, field == "pattern") if sparse else _array(lines, order, symmetric, start):
        found += 1
        if arc.weight is None or not is_zero(arc.weight):
            draft.add(arc._replace(undirected=True) if symmetric else arc)
    for count in announced:
        check_count(count, found, "entries", start, options)
    sides = {int(arc.source) < int(arc.target) for arc in draft.arcs if arc.source != arc.target}
    draft.one_triangle = not symmetric and len(sides) == 1 and len(draft.arcs) > 1
    return draft


def _entries(lines: Lines, order: int, pattern: bool) -> Iterator[DraftArc]:
    first: dict[tuple[int, int], int] = {}
    for line, words in lines:
        if len(words) != 3 - pattern:
            raise fault(line, f"expected 'ROW COLUMN{'' if pattern else ' VALUE'}', not {quoted(' '.join(words))}")
        row, column = whole(words[0], line, 1, order), whole(words[1], line, 1, order)
        if first.setdefault((row, column), line) != line and not pattern:
            raise fault(line, f"line {first[row, column]} has this entry too; some programs add them, and some do not")
        yield DraftArc(str(row), str(column), None if pattern else words[2], line)


def _array(lines: Lines, order: int, symmetric: bool, start: int) -> Iterator[DraftArc]:
    """Column by column; of a symmetric matrix, from the diagonal down."""
    cells = ((row, column) for column in range(1, order + 1) for row in range(column if symmetric else 1, order + 1))
    for line, words in lines:
        if not (cell := next(cells, None)) or len(words) != 1:
            raise fault(line, f"{quoted(' '.join(words))} is too much: an array has each entry on a line of its own")
        if words[0] != "0":
            yield DraftArc(str(cell[0]), str(cell[1]), words[0], line)
    if cell := next(cells, None):
        raise fault(start, f"the file is cut short: the entry in row {cell[0]} and column {cell[1]} is missing")
