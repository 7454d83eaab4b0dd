"""A table with one arc to a row. A row with a source alone is a vertex, and may give its color and position."""

import csv
import io
import re
from collections.abc import Iterable

from solver.core.errors import InputError, fault, quoted
from solver.core.weights import parse_number
from solver.drawings.drawing import MAX_COLOR, Drawing, Vertex
from solver.formats.attributed.attributes import portable, vertex_values
from solver.formats.draft import Draft, DraftArc, coordinate, whole
from solver.formats.options import ReadOptions
from solver.formats.rules import is_number, is_whole
from solver.formats.tables import names
from solver.formats.tables.cells import SPACES, Row
from solver.formats.tables.columns import Columns, check_decimal_comma, find_columns
from solver.formats.tables.ways import Way, way

_FORMULA = re.compile(r"'*[=+\-@]")


def read(rows: list[Row], options: ReadOptions, draft: Draft) -> Draft:
    rows = [row for row in rows if row.filled]
    if not rows:
        raise InputError("there is no graph in it: it is empty, or holds only comments")
    start, header, of, guessed = columns = find_columns(rows, options, draft)
    doubtful = guessed and not options.format
    if doubtful and "weight" not in of and start > 1 and 2 * start >= len(rows) - bool(header):
        raise fault(rows[0].line, f"{quoted(rows[0].text)} is no arc, nor are most lines; write arcs like a,b,0.5")
    for row in rows[:start]:
        if doubtful:
            names.check_title(row.text, row.line)
        draft.skip_title(" ".join(filter(None, row.cells)), row.line)
    body, reader = rows[start + bool(header) :], _Reader(columns, options, draft)
    _unfloat_names(body, [of["source"], of["target"]], draft)
    for row in body:
        if header is None or row.cells != header.cells:  # tables that were joined repeat it
            reader.take(row)
    if not options.format and not options.columns:
        names.refuse_lists(draft)
    if doubtful and not draft.arcs:
        raise fault(rows[0].line, f"there are no arcs in it: {quoted(rows[0].text)} is none")
    if not draft.vertices:
        draft.notes.append("There is nothing below the header.")
    return draft


def _unfloat_names(rows: list[Row], ends: list[int], draft: Draft) -> None:
    """numpy and pandas turn the vertex 2 into 2., 2.0 or 2.0e+00 when it shares a column or an array with floats."""
    found = {row.cell(end) for row in rows for end in ends} - {""}
    if not any("." in name for name in found) or not all(map(is_whole, found)):
        return
    plain = {name: str(parse_number(name)) for name in found if "." in name}
    if any(number in found or not name.endswith(".0") for name, number in plain.items()):
        draft.notes.append(f"Vertex numbers such as {quoted(min(plain))} were read as whole numbers.")
        for row in rows:
            row.cells[:] = [plain.get(cell, cell) if i in ends else cell for i, cell in enumerate(row.cells)]


def _name(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


class _Reader:
    def __init__(self, columns: Columns, options: ReadOptions, draft: Draft) -> None:
        self._header, self._of, self._options, self._draft = columns.header, columns.of, options, draft
        self._width = max(len(columns.header.cells) if columns.header else 0, max(columns.of.values()) + 1)
        self._percent = bool(columns.header and "%" in columns.header.cell(columns.of.get("weight")))
        self._doubts_names = columns.guessed and not options.format
        self._ways: dict[str, Way] = {}
        self._remarked = False

    def take(self, row: Row) -> None:
        of, draft = self._of, self._draft
        source, target = _name(row.cell(of["source"])), _name(row.cell(of["target"]))
        weight = row.cell(of["weight"]) if "weight" in of else None
        if self._doubts_names:
            names.check((name for name in (source, target) if name not in draft.vertices), row.line)
        if not target and not weight:  # a vertex, or a remark beside the table
            if source:
                _read_vertex(source, row, of, draft)
            return
        if not source or not target:
            raise fault(row.line, f"the {'target' if source else 'source'} of the arc is missing")
        if weight in ("0", "1") and not self._options.columns:
            check_decimal_comma(row, self._header, of["weight"])
        if len(row.cells) > self._width and not self._options.columns:
            self._leave_out(row)
        if self._percent and weight and is_number(weight + "%"):
            weight += "%"
        draft.mention(source, row.line)
        draft.mention(target, row.line)
        goes = self._way(row) if "way" in of else "forward"
        ends = (target, source) if goes == "back" else (source, target)
        draft.add(DraftArc(*ends, weight, row.line, goes == "both", row.cell(of.get("label"))))

    def _way(self, row: Row) -> Way:
        cell = row.cell(self._of["way"])
        if cell not in self._ways:
            heading = self._header.cell(self._of["way"]) if self._header else ""
            self._ways[cell] = way(cell, heading, row.line, self._options)
        return self._ways[cell]

    def _leave_out(self, row: Row) -> None:
        """Words after a weight are a remark. Anything else that has no column may have shifted the row."""
        beyond = list(filter(None, row.cells[self._width :]))
        if not beyond or (self._options.defect is not None and not self._header and "weight" in self._of):
            return
        if "weight" not in self._of or is_number(beyond[0]) or (self._header and row.delimiter == ","):
            cause = f"the row has more cells than the {'header' if self._header else 'others'}: {quoted(beyond[0])}"
            raise fault(row.line, cause + f"; {SPACES}" * (row.delimiter == " "))
        if not self._remarked:
            self._remarked = True
            self._draft.notes.append(f"Words after the weight were left out: {quoted(beyond[0])} in line {row.line}.")


def _read_vertex(name: str, row: Row, columns: dict[str, int], draft: Draft) -> None:
    x, y, color = (row.cell(columns.get(role)) for role in ("x", "y", "color"))
    if not (x or color or columns.keys() >= {"x", "y", "color"}) and name not in draft.vertices:
        draft.lone.append(name)
    draft.mention(name, row.line)
    if columns.keys() >= {"x", "y", "color"}:
        draft.undeclared.discard(name)
    at = complex(*(coordinate(part.replace(",", "."), row.line) for part in (x, y))) if x or y else None
    draft.vertices[name] = Vertex(name, at, whole(color or "0", row.line, 0, MAX_COLOR))


def write(drawing: Drawing) -> str:
    def cell(name: str) -> str:
        """A spreadsheet would run a name such as =1+1."""
        return f"'{name}" if _FORMULA.match(name.strip()) else name

    def put(row: Iterable[str], name: str) -> None:
        odd = re.search(r"[;|\t{}<>#%/→←↔⟶—–]|--|\s-\s", name)  # unquoted, these could pass for another kind of text
        csv.writer(out, quoting=csv.QUOTE_ALL if odd else csv.QUOTE_MINIMAL).writerow(row)

    out = io.StringIO()
    put(["source", "target", "weight", "type", "color", "x", "y"], "")
    for name, vertex in drawing.vertices.items():
        values = vertex_values(vertex)
        put([cell(name), "", "", "", *(values.get(key, "") for key in ("color", "x", "y"))], name)
    for u, v, arc in drawing.lines():
        put([cell(u), cell(v), portable(arc.weight), "Undirected" if arc.undirected else "Directed", "", "", ""], u + v)
    return "\ufeff" + out.getvalue()  # the mark tells Excel that it is UTF-8
