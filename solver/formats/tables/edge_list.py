"""A table with one arc to a row. A row with a source alone is a vertex, and may give its color and position."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from functools import partial
from typing import NamedTuple

from solver.core.errors import fault, quoted
from solver.core.weights import parse_number
from solver.drawings.drawing import MAX_COLOR, Drawing, Vertex
from solver.drawings.size import check_size
from solver.formats.attributed.attributes import portable, vertex_values
from solver.formats.directions import settle_direction
from solver.formats.draft import Draft, DraftArc, coordinate, whole
from solver.formats.options import Reading, ReadOptions
from solver.formats.rules import is_number, is_whole
from solver.formats.tables import names
from solver.formats.tables.cells import SPACES, Row
from solver.formats.tables.columns import Columns, Table
from solver.formats.tables.evidence import CLEAR, Layout
from solver.formats.tables.headings import MOST_COLUMNS, TOTALS, names_ends, word
from solver.formats.tables.tops import Top, tops
from solver.formats.tables.ways import Way, way

_FORMULA = re.compile(r"'*[=+\-@]")
_FLOAT = re.compile(r"\.|[eE][-+]")
_UNIT = re.compile(r"\(.*\)|\[.*\]|%|")


class Candidate(NamedTuple):
    points: int
    top: Top
    columns: Columns

    def layout(self, options: ReadOptions) -> Layout:
        claims = {"kind": self.columns.claim, "top": self.top.claim}
        if self.columns.of:
            claims["kind"] = Reading("its rows are arcs", {"format": "edges"})
            claims[f"columns below {self.top.kind}"] = self.columns.claim
        return Layout(self.points, claims, partial(_read, self.top, self.columns, options))


def candidates(rows: list[Row], options: ReadOptions) -> Iterator[Candidate]:
    """The plainest meaning of the columns adds no points, so that tops compete with each other and with matrices."""
    found = tops(_with_ends_apart(rows), options)
    for top in sorted(found, key=lambda top: -top.points):
        if top.points > max(each.points for each in found) - CLEAR:
            meanings = list(Table(top := _with_units(top), options).meanings())
            best = max(each.points for each in meanings)
            yield from (Candidate(top.points + each.points - best, top, each) for each in meanings)


def _with_ends_apart(rows: list[Row]) -> list[Row]:
    """Cytoscape's edge table has no columns for the ends, and calls an edge 'a (pp) b'."""
    words = list(map(word, rows[0].cells[:MOST_COLUMNS]))
    at = next((words.index(name) for name in ("name", "sharedname") if name in words), None)
    ends = [] if at is None else [re.fullmatch(r"(.+?) \([^()]+\) (.+)", row.cell(at)[:2000]) for row in rows[1:]]
    if not ends or not all(ends) or names_ends(rows[0]):
        return rows
    added = [("source", "target"), *(found.groups() for found in ends if found)]
    return [row._replace(cells=[*map(row.cell, range(len(words))), *pair]) for row, pair in zip(rows, added)]


def _with_units(top: Top) -> Top:
    """A row of units, such as `,,dB` or `(name),(name),(%)`, becomes part of the header above it."""
    if not top.header or len(top.body) < 2 or any(map(is_number, (row := top.body[0]).cells)):
        return top
    first = [i for i, heading in enumerate(top.header.cells) if heading and word(heading) not in ("weight", "w")][:2]
    if not all(_UNIT.fullmatch(row.cell(i)) or row.cell(i) == top.header.cell(i) for i in first):
        return top
    cells = [f"{cell} (%)" if re.search("%|percent", row.cell(i)) else cell for i, cell in enumerate(top.header.cells)]
    note = f"Line {row.line}, {quoted(row.text)}, was taken as units."
    return top._replace(header=top.header._replace(cells=cells), body=top.body[1:], notes=(*top.notes, note))


def _read(top: Top, columns: Columns, options: ReadOptions) -> Draft:
    if columns.fault:
        raise columns.fault
    draft, body = Draft(), top.body
    first, doubtful = [*top.titles, *body, top.header][0], columns.guessed and not options.format
    assert first
    if doubtful and "weight" not in columns.of and len(top.titles) > max(1, len(body) - 1):
        raise fault(first.line, f"{quoted(first.text)} is no arc, nor are most lines; write arcs like a,b,0.5")
    for row in top.titles:
        if doubtful:
            names.check_title(row.text, row.line)
        draft.skip_title(" ".join(filter(None, row.cells)), row.line)
    draft.notes += [*top.notes, *columns.notes]
    if not columns.of:
        return _read_neighbors(body, options, draft)
    reader = _Reader(top, columns, options, draft)
    for row in body:
        if top.header is None or row.cells != top.header.cells:  # tables that were joined repeat it
            reader.take(row)
    check_size(len(top.vertices), 0, first.line)
    for number in top.vertices:
        draft.mention(str(number), first.line)
    if not options.format and not options.columns:
        names.refuse_lists(draft)
    if doubtful and not draft.arcs:
        raise fault(first.line, f"there are no arcs in it: {quoted(first.text)} is none")
    if not draft.vertices:
        draft.notes.append("There is nothing below the header.")
    return draft


def _read_neighbors(rows: list[Row], options: ReadOptions, draft: Draft) -> Draft:
    for row in rows:
        names.check(ends := list(filter(None, row.cells)), row.line)
        for name in ends:
            draft.mention(name, row.line)
        for name in ends[1:]:
            draft.add(DraftArc(ends[0], name, None, row.line))
    draft.notes.append("Each row was read as a vertex with its neighbors.")
    settle_direction(draft, options)
    return draft


def _whole_numbers(rows: list[Row], ends: list[int], draft: Draft) -> dict[str, str]:
    """numpy, pandas and spreadsheets turn the vertex 2 into 2., 2.0 or 2E+00 where it stands among floats."""
    found = {row.cell(end) for row in rows for end in ends} - {""}
    if not any(map(_FLOAT.search, found)) or not all(map(is_whole, found)):
        return {}
    plain = {name: str(parse_number(name)) for name in found if _FLOAT.search(name)}
    if all(number not in found and name.endswith(".0") for name, number in plain.items()):
        return {}
    draft.notes.append(f"Vertex numbers such as {quoted(min(plain))} were read as whole numbers.")
    return plain


def _name(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


class _Reader:
    def __init__(self, top: Top, columns: Columns, options: ReadOptions, draft: Draft) -> None:
        self._header, self._of, self._options, self._draft = top.header, columns.of, options, draft
        self._width = max(len(top.header.cells) if top.header else 0, max(columns.of.values()) + 1)
        self._percent = bool(top.header and "%" in top.header.cell(columns.of.get("weight")))
        self._doubts_names = columns.guessed and not options.format
        self._plain = _whole_numbers(top.body, [columns.of["source"], columns.of["target"]], draft)
        self._last = top.body[-1] if top.body else None
        self._ways: dict[str, Way] = {}
        self._remarked = False

    def take(self, row: Row) -> None:
        of, draft = self._of, self._draft
        source, target = _name(row.cell(of["source"])), _name(row.cell(of["target"]))
        source, target = self._plain.get(source, source), self._plain.get(target, target)
        weight = row.cell(of["weight"]) if "weight" in of else None
        if not (source and target) and weight and draft.arcs and _is_total(row, source + target, row is self._last):
            draft.notes.append(f"Line {row.line}, {quoted(row.text)}, holds a total, and was left out.")
            return
        if self._doubts_names:
            names.check((name for name in (source, target) if name not in draft.vertices), row.line)
        if not target and not weight:  # a vertex, or a remark beside the table
            if source:
                _read_vertex(source, row, of, draft)
            return
        if not source or not target:
            raise fault(row.line, f"the {'target' if source else 'source'} of the arc is missing")
        if weight in ("0", "1") and not self._options.columns:
            self._check_decimal_comma(row, weight, of["weight"] + 1)
        if len(row.cells) > self._width and not self._options.columns:
            self._leave_out(row)
        if self._percent and weight and is_number(weight + "%"):
            weight += "%"
        draft.mention(source, row.line)
        draft.mention(target, row.line)
        goes = self._way(row) if "way" in of else "forward"
        ends = (target, source) if goes == "back" else (source, target)
        draft.add(DraftArc(*ends, weight, row.line, goes == "both", row.cell(of.get("label"))))

    def _check_decimal_comma(self, row: Row, whole: str, after: int) -> None:
        places = row.cell(after)
        if row.delimiter == "," and places.rstrip("%").isdigit() and not (self._header and self._header.cell(after)):
            raise fault(
                row.line, f"'{whole},{places}' falls into two cells; write a decimal point, or put it in quotes"
            )

    def _way(self, row: Row) -> Way:
        cell = row.cell(self._of["way"])
        if cell not in self._ways:
            heading = self._header.cell(self._of["way"]) if self._header else ""
            self._ways[cell] = way(cell, heading, row.line, self._options, self._draft)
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


def _is_total(row: Row, name: str, last: bool) -> bool:
    return word(name) in TOTALS if name else last and any(word(cell) in TOTALS for cell in row.cells)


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
