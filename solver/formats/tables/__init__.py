"""Edge lists, matrices and lists of neighbors: as delimited text, typed by hand, or in a workbook.

`tops`, `columns` and `grids` propose the layouts that a table may have, and `evidence` decides between them.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from solver.core.errors import InputError
from solver.formats.draft import Draft
from solver.formats.options import Reading, ReadOptions
from solver.formats.tables import cells, comments, dictionaries, edge_list, matrix, punctuated, typed
from solver.formats.tables.cells import Row
from solver.formats.tables.evidence import Layout, decide
from solver.formats.tables.foresight import within_limits
from solver.formats.tables.grids import grids


def read(text: str, options: ReadOptions) -> Draft:
    cells.check_length(text)
    if options.format != "matrix" and typed.recognizes(text):
        return typed.read(text, options)
    if options.format in (None, "csv") and not options.columns and (pairs := punctuated.on_one_line(text, options)):
        return pairs
    said = Draft()
    text, options = dictionaries.with_weight_key(text, options, said.notes)
    if options.format != "matrix" and punctuated.recognizes(text):
        return interpret(cells.limited(within_limits(punctuated.rows(text), "", options)), options, matrices=False)
    rows = comments.settled(cells.limited(within_limits(cells.rows(text), text, options)), text, options, said)
    draft = _two_sided(rows, options) if re.match(r"\s*% *bip\b", text) else interpret(rows, options)
    return draft.after(said)


def interpret(rows: list[Row], options: ReadOptions, matrices: bool = True) -> Draft:
    if not (filled := [row for row in rows if row.filled]):
        raise InputError("there is no graph in it: it is empty, or holds only comments")

    def layouts() -> Iterator[Layout]:
        if options.format != "matrix":
            yield from (each.layout(options) for each in edge_list.candidates(filled, options))
        told = options.columns or "lists" in options.assume
        if options.format == "matrix" or (matrices and options.format in (None, "csv", "xlsx") and not told):
            claims = {"kind": Reading("it is a matrix", {"format": "matrix"})}
            yield from (Layout(grid.points, claims, partial(matrix.read, grid)) for grid in grids(rows))

    return decide(layouts(), filled[0].line, options)


def _two_sided(rows: list[Row], options: ReadOptions) -> Draft:
    """KONECT's bipartite graphs, in which each side counts its vertices from 1."""
    rows = [
        row._replace(cells=[f"L{row.cell(0)}", f"R{row.cell(1)}", *row.cells[2:]]) for row in rows if row.filled > 1
    ]
    draft = interpret(rows, replace(options, format="edges", assume=("arc", *options.assume)))
    draft.arcs = [arc._replace(undirected=True) for arc in draft.arcs]
    draft.notes.append("The graph is bipartite and each side counts from 1, so its vertices are L1, … and R1, ….")
    return draft


write = edge_list.write
