"""Comments that may be more than comments: an arc from a vertex named #1, a header, or the word "undirected"."""

import re
import statistics

from solver.core.errors import quoted
from solver.formats.draft import Draft
from solver.formats.options import ReadOptions
from solver.formats.rules import is_number
from solver.formats.tables.cells import Row
from solver.formats.tables.headings import names_ends
from solver.formats.text import MOST_TITLE_LINES

_LEADING = re.compile(r"(?:\s*+(?:[#%]|//)[^\n]*+\n){1,200}")


def settled(rows: list[Row], text: str, options: ReadOptions, draft: Draft) -> list[Row]:
    """Without the comments among the rows. Notes go to the draft."""
    if any(row.hashed for row in rows):
        rows = _without_comments(rows, options, draft)
    if not rows or not (leading := _LEADING.match(text)):
        return rows
    if re.search(r"\bundirected\b|^% sym ", leading[0], re.IGNORECASE) and not options.undirected:
        draft.notes.append("A comment calls the graph undirected; if each line stands for both arcs, use --undirected.")
    if not any(map(names_ends, rows[:MOST_TITLE_LINES])):
        for line, comment in reversed(list(enumerate(leading[0].split("\n"), 1))):
            header = rows[0]._replace(line=line, cells=re.findall(r"[^\s,;|#%/]+", comment))
            if line < rows[0].line and header.filled == rows[0].filled and names_ends(header):
                return [header, *rows]
    return rows


def _without_comments(rows: list[Row], options: ReadOptions, draft: Draft) -> list[Row]:
    plain = [row for row in rows if not row.hashed]
    widths = [row.filled for row in plain[:200] if row.filled > 1]
    width, names = statistics.mode(widths or [0]), {cell for row in plain for cell in row.cells}
    names.update(cell for row in rows if row.hashed for cell in row.cells[1:] if cell.startswith("#"))

    def is_named(row: Row) -> bool:
        return any(cell.startswith("#") and cell in names for cell in row.cells)

    def could_be_arc(row: Row) -> bool:
        if row.filled < 2 or (width and row.filled != width):
            return False
        return any(map(is_number, row.cells[2:])) or (
            row.filled == 2 and (row.cell(1) in names or row.delimiter != " ")
        )

    kept = {row.line for row in rows if row.hashed and is_named(row)}
    if rows[0].hashed and rows[0].delimiter != " " and rows[0].filled == width and not could_be_arc(rows[0]):
        kept.add(rows[0].line)  # a header
    doubtful = [row for row in rows if row.hashed and row.line not in kept and could_be_arc(row)]
    if doubtful and names_ends(doubtful[0]):
        kept.add(doubtful.pop(0).line)
    if doubtful and _are_names(doubtful, names, options, draft):
        kept.update(row.line for row in doubtful)
    return [row for row in rows if not row.hashed or row.line in kept]


def _are_names(rows: list[Row], names: set[str], options: ReadOptions, draft: Draft) -> bool:
    """networkx reads a # among spaces as a comment, and a spreadsheet writes one in a name without quotes."""
    row = next((row for row in rows if row.cells[0][1:] in names), rows[0])
    comment = {"comment": f"line {row.line}, {quoted(row.text)}, is a comment"}
    name = {"name": f"{quoted(row.cells[0])} is a vertex"}
    meanings = comment | name if row.delimiter == " " else name | comment
    return options.presume(draft, row.line, f"{quoted(row.text)} may be a comment, or an arc", meanings) == "name"
