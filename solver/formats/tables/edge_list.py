"""A table with one arc to a row. A row with a source alone is a vertex, and may give its color and position."""

import csv
import io
import re
from collections.abc import Iterable

from solver.drawing import MAX_COLOR, Drawing, Vertex
from solver.errors import InputError, quoted
from solver.formats.attributes import portable, vertex_values
from solver.formats.draft import Draft, DraftArc, coordinate, fault
from solver.formats.rules import is_number, looks_like_date
from solver.formats.tables.cells import Row
from solver.weights import parse_number
from solver.words import listed

Columns = dict[str, int]

_HEADINGS = {  # the likeliest first
    "source": "source from src sourcenode sourceid fromnode fromnodeid fromid tail origin start sender u node1 vertex1 "
    "nodea von quelle de origen",
    "target": "target to dst dest destination targetnode targetid tonode tonodeid toid head end receiver v node2 "
    "vertex2 nodeb nach ziel vers destino",
    "weight": "weight weights edgeweight arcweight wt w gewicht poids peso value cost strength wert",
    "type": "type directed direction",
    "label": "label",
    "color": "color colour",
    "x": "x",
    "y": "y",
}
_NEVER_WEIGHTS = {"", "id", "key", "index", "no", "nr", "row", "year", "time", "timeset", "edgeid", "unnamed0"}
_UNDIRECTED = {"type": ("undirected", "mutual"), "directed": ("false", "no", "0"), "direction": ("undirected", "both")}
_FORMULA = re.compile(r"'*[=+\-@]")
_MOST_TITLE_ROWS = 30


def _word(heading: str) -> str:
    return re.sub(r"\(.*\)|\[.*\]|[\W_]", "", heading[:80].lower())


def _columns(row: Row) -> Columns:
    words = [_word(cell) for cell in row.cells[:500]]
    found = {role: next((word for word in names.split() if word in words), None) for role, names in _HEADINGS.items()}
    return {role: words.index(word) for role, word in found.items() if word}


def find_header(rows: list[Row]) -> int | None:
    """The position of the row that names a source and a target, and holds no number."""
    for i, row in enumerate([row for row in rows[:1000] if row.filled][:_MOST_TITLE_ROWS]):
        if any(map(is_number, row.cells[2:500])) and i:
            break
        if {"source", "target"} <= (columns := _columns(row)).keys() and not any(map(is_number, row.cells[:500])):
            lettered = len(row.cells[columns["source"]]) == 1 and "weight" not in columns  # u,v may be an arc
            return None if lettered else rows.index(row)
    return None


def read(rows: list[Row]) -> Draft:
    draft, rows = Draft(), [row for row in rows if row.filled]
    if not rows:
        raise InputError("there is no graph in it: it is empty")
    start = find_header(rows)
    if start is None:
        start, header, columns = _guess_columns(rows, draft)
    else:
        header, columns = rows[start], _columns(rows[start])
        _guess_weight(header, rows[start + 1 :], columns, draft)
    for row in rows[:start]:
        draft.skip_title(" ".join(filter(None, row.cells)), row.line)
    for row in rows[start + bool(header) :]:
        if header is None or row.cells != header.cells:  # tables that were joined repeat it
            _read_row(row, header, columns, draft)
    if not draft.vertices:
        draft.notes.append("There is nothing below the header.")
    return draft


def _numeric(rows: list[Row], column: int) -> bool:
    cells = [cell for row in rows[:200] if (cell := row.cell(column))]
    return 2 * sum(is_number(cell) or looks_like_date(cell) for cell in cells) >= len(cells) > 0


def _guess_weight(header: Row, body: list[Row], columns: Columns, draft: Draft) -> None:
    if "weight" in columns:
        words = [_word(cell) for cell in header.cells]
        if words.count(words[columns["weight"]]) > 1:
            raise fault(header.line, f"two columns are named {quoted(header.cells[columns['weight']])}")
        return
    spare = [
        i
        for i, cell in enumerate(header.cells[:500])
        if i not in columns.values() and _word(cell) not in _NEVER_WEIGHTS
    ]
    spare = [i for i in spare if _numeric(body, i)]
    spare = [i for i in spare if "weight" in _word(header.cells[i])] or spare
    names = listed([quoted(header.cells[i]) for i in spare], 4)
    if len(spare) > 1:
        raise fault(header.line, f"the columns {names} all hold numbers; name one of them 'weight'")
    if spare:
        columns["weight"] = spare[0]
        draft.notes.append(f"The column {names} was taken as the weights.")
    elif body and len(body[0].cells) > len(header.cells) == 2:
        columns["weight"] = 2
        header.cells.append("")


def _guess_columns(rows: list[Row], draft: Draft) -> tuple[int, Row | None, Columns]:
    """With no headings that we know: source, target and weight in this order, unless another column has the numbers."""
    sample, plain = rows[:200], {"source", "from", "target", "to", "weight"}
    if len(plain.intersection(map(_word, rows[0].cells[:500]))) == rows[0].filled == 2:
        raise fault(rows[0].line, "the header needs a source column and a target column")
    width = max(2, sorted(row.filled for row in sample)[len(sample) // 2])
    used = [i for i in range(min(500, max(len(row.cells) for row in sample))) if any(row.cell(i) for row in sample)]
    if width > 3 and not rows[0].cell(used[0]) and rows[0].filled == width - 1:  # the index that pandas writes
        used, width = used[1:], width - 1
    if len(used) < 2:
        raise fault(
            rows[0].line,
            f"{quoted(rows[0].cell(used[0] if used else 0))} is no arc; write it like a,b,0.5 or a -> b 0.5",
        )
    numeric = [i for i in used[:width] if _numeric(sample[1:] or sample, i)]
    weight = None if width == 2 else used[2] if used[2] in numeric or len(numeric) != 1 else numeric[0]
    if width == 2 and len(used) > 2 and any(is_number(row.cell(used[2])) for row in sample):
        weight = used[2]

    def is_title(row: Row) -> bool:
        """Words of any number, where an arc would have a weight."""
        cell = row.cell(weight)
        return (
            row.filled > 2
            if weight is None
            else row.filled > 2 and not re.search(r"\d|^(nan|inf|none|null|n/?a)$", cell.lower())
        )

    start = 0
    while start < min(len(rows) - 1, _MOST_TITLE_ROWS) and (
        is_title(rows[start]) or (rows[start].filled == 1 and " " in max(rows[start].cells))
    ):
        start += 1
    header = (
        rows[start - 1]
        if start
        and rows[start - 1].filled >= max(width, 3) - (not rows[start - 1].cell(used[0]))
        and weight is not None
        else None
    )
    if header:
        start -= 1
        weight = _columns(header).get("weight", weight)
        used = [i for i in used if header.cell(i)] if header.filled > 2 else used
    ends = [i for i in used if i != weight]
    columns = {"source": ends[0], "target": ends[1]} | ({} if weight is None else {"weight": weight})
    if header:
        roles = listed([f"{quoted(header.cell(i))} is the {role}" for role, i in columns.items()])
        draft.notes.append(f"Line {header.line} was taken as the header: {roles}.")
    elif len(ends) > 2 and width > 2:
        draft.notes.append(
            "There is no header, so the columns are source, target and weight; the others were left out."
        )
    seconds = [row.cell(ends[1]) for row in sample[start:]]
    if weight is None and all(map(is_number, seconds)) and any(0 < parse_number(cell) < 1 for cell in seconds):
        raise fault(
            rows[start].line, f"{quoted(rows[start].cell(ends[1]))} looks like a weight, and then a vertex is missing"
        )
    return start, header, columns


def _name(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def _read_row(row: Row, header: Row | None, columns: Columns, draft: Draft) -> None:
    source, target = _name(row.cell(columns["source"])), _name(row.cell(columns["target"]))
    weight = row.cell(columns["weight"]) if "weight" in columns else None
    if source and not target and not weight:
        _read_vertex(source, row, columns, draft)
        return
    if not source or not target:
        raise fault(row.line, f"the {'target' if source else 'source'} of the arc is missing")
    beyond = row.cells[len(header.cells) if header else max(columns.values()) + 1 :]
    after = row.cell(columns.get("weight", 0) + 1)
    if (
        row.decimal_risk
        and weight in ("0", "1")
        and after.rstrip("%").isdigit()
        and (any(beyond) or (header and not header.cell(columns["weight"] + 1)))
    ):
        raise fault(row.line, f"'{weight},{after}' falls into two cells; write a decimal point, or put it in quotes")
    if any(beyond) and (weight is None or (header and row.decimal_risk)):
        raise fault(
            row.line, f"the row has more cells than the {'header' if header else 'others'}: {quoted(max(beyond))}"
        )
    if header and weight and "%" in header.cell(columns["weight"]) and is_number(weight + "%"):
        weight += "%"
    kind = _word(header.cells[columns["type"]]) if header and "type" in columns else "type"
    undirected = row.cell(columns.get("type")).lower() in _UNDIRECTED[kind]
    draft.mention(source, row.line)
    draft.mention(target, row.line)
    draft.add(DraftArc(source, target, weight, row.line, undirected, row.cell(columns.get("label"))))


def _read_vertex(name: str, row: Row, columns: Columns, draft: Draft) -> None:
    x, y, color = (row.cell(columns.get(role)) for role in ("x", "y", "color"))
    if not (x or color or columns.keys() >= {"x", "y", "color"}) and name not in draft.vertices:
        draft.lone.append(name)
    draft.mention(name, row.line)
    if color and not (color.isascii() and color.isdigit() and len(color) < 9 and int(color) <= MAX_COLOR):
        raise fault(row.line, f"the color {quoted(color)} is not a whole number from 1 to {MAX_COLOR:,}")
    at = complex(*(coordinate(part.replace(",", "."), row.line) for part in (x, y))) if x or y else None
    draft.vertices[name] = Vertex(name, at, int(color or 0))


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
