"""Where an edge list starts, below its titles, and whether its first row names the columns."""

import itertools
import re
from typing import NamedTuple

from solver.core.errors import fault, quoted
from solver.formats.draft import Draft
from solver.formats.options import ReadOptions
from solver.formats.rules import is_number
from solver.formats.tables.cells import Row

SAMPLE = 200  # rows by which the columns are judged
MOST_COLUMNS = 500
VERTEX_HEADING = re.compile(r"(node|vertex|knoten)?(id|name|key|label|number)?|nodes|vertices|nom|nombre")
TRAIT_HEADING = re.compile(
    r"label|name|title|x|y|pos[xy]|lat(itude)?|lon(g|gitude)?|lng|colou?r|group|class|category|cluster|community|"
    r"(in|out)?degree|size|description|type|role|age|gender|value|weight"
)

_HEADINGS = {  # the likeliest first
    "source": "source from src sourcenode sourceid fromnode fromnodeid fromid tail origin start sender u node1 "
    "vertex1 nodea von quelle de origen origem sorgente bron źródło источник 源",
    "target": "target to dst dest destination targetnode targetid tonode tonodeid toid head end receiver v node2 "
    "vertex2 nodeb nach ziel vers cible destino alvo destinazione doel cel цель 目标",
    "weight": "weight weights edgeweight arcweight wt w gewicht poids peso waga вес 权重 重み",
    "label": "label",
    "color": "color colour",
    "x": "x",
    "y": "y",
}
_OTHER_ENDS = re.compile(r"neighbou?r|adjacent|parent|child|successor|predecessor|transmitter|follower|friend")
_VALUE_LIKE = re.compile(r"[-+.,#]?\d|#|.*\s\d*[.,/]\d|(nan|inf|none|null|n/?a)$", re.IGNORECASE)
_MOST_TITLE_ROWS = 30


class Top(NamedTuple):
    start: int  # the first row that is no title
    header: Row | None


def word(heading: str) -> str:
    return re.sub(r"\(.*\)|\[.*\]|[\W_]", "", heading[:80].lower())


def roles_of(row: Row) -> dict[str, int]:
    words = [word(cell) for cell in row.cells[:MOST_COLUMNS]]
    found = {role: next((name for name in names.split() if name in words), None) for role, names in _HEADINGS.items()}
    return {role: words.index(name) for role, name in found.items() if name}


def _recurs(rows: list[Row], i: int) -> bool:
    """Whether a row's first words come again further down, as the names of vertices do."""
    names = set(list(filter(None, rows[i].cells))[:2])
    later = (row for row in rows[i + 1 : i + 25 * SAMPLE] if row.cells != rows[i].cells)
    return any(not names.isdisjoint(row.cells[:6]) for row in later)


def known_header(rows: list[Row]) -> int | None:
    """The position of the row that names a source and a target. No row may be blank."""
    for i, row in enumerate(rows[:_MOST_TITLE_ROWS]):
        if i and any(map(is_number, row.cells[2:MOST_COLUMNS])):
            break
        if {"source", "target"} <= (roles := roles_of(row)).keys() and not any(
            map(is_number, row.cells[:MOST_COLUMNS])
        ):
            if "weight" in roles:
                return i
            spelled, below_arc = len(row.cells[roles["source"]]) > 1, i > 0 and rows[i - 1].filled == row.filled
            if below_arc:  # vertices may be called u and v, or start and end
                return i if spelled and not _recurs(rows, i) and not _recurs(rows, i - 1) else None
            return i if spelled or not _recurs(rows, i) else None
    return None


def find_top(rows: list[Row], options: ReadOptions, draft: Draft) -> Top:
    """No row may be blank."""
    wanted = {word(name) for name in options.columns if not name.isdigit()}
    holding = (i for i, row in enumerate(rows[:_MOST_TITLE_ROWS]) if wanted and wanted <= set(map(word, row.cells)))
    start = next(holding, known_header(rows))
    if start is None:
        width = max(2, sorted(row.filled for row in rows[:SAMPLE])[len(rows[:SAMPLE]) // 2])
        last = min(len(rows) - 1, _MOST_TITLE_ROWS)
        start = next(i for i in itertools.count() if i == last or not _is_title(rows, i, width))
        if "header" not in options.assume and not _is_header(rows, start, width, options):
            return Top(start, None)
    return Top(start, _over_row_names(rows, start, draft))


def _is_title(rows: list[Row], i: int, width: int) -> bool:
    row, text = rows[i], " ".join(filter(None, rows[i].cells))
    if row.filled == 1:
        return " " in text and not _recurs(rows, i)
    if row.delimiter != " " and row.filled == len(rows[i + 1].cells) > 2:  # it heads columns that are empty too
        return False
    if row.filled == width or _recurs(rows, i) or _heads_row_names(rows, i) or "weight" in roles_of(row):
        return False
    return len(text) > 8 and not (row.filled > 2 and _VALUE_LIKE.match(list(filter(None, row.cells))[2]))


def _is_header(rows: list[Row], i: int, width: int, options: ReadOptions) -> bool:
    cells, body = list(filter(None, rows[i].cells[:MOST_COLUMNS])), rows[i + 1 : i + SAMPLE]
    if len({"source", "from", "target", "to", "weight"}.intersection(map(word, cells))) == len(cells) == 2:
        raise fault(rows[i].line, "the header needs a source column and a target column")
    if len(cells) < 2 or not body or "arc" in options.assume:
        return False
    if cells == list(map(str, range(len(cells)))):  # what pandas writes for columns without names
        return not rows[i].cells[0] or not any(is_number(row.cell(0)) for row in body)
    if any(map(_VALUE_LIKE.match, cells)) or (
        _recurs(rows, i) and not (len(cells) > 2 and "weight" in roles_of(rows[i]))
    ):
        return False
    if len(cells) > 2 and rows[i].delimiter == " " and len(cells) not in (width, width - 1):
        return False
    if len(cells) > 2 or width > 2:
        return len(cells) > 2 or _heads_row_names(rows, i)
    if all(map(VERTEX_HEADING.fullmatch, map(word, cells))) or any(map(_OTHER_ENDS.fullmatch, map(word, cells))):
        return all(map(word, cells))
    if VERTEX_HEADING.fullmatch(word(cells[0])) and TRAIT_HEADING.fullmatch(word(cells[1])):
        return True
    stem, below = cells[0][:-1].casefold(), [cell for row in body for cell in row.cells if cell]
    paired = stem and cells[1][:-1].casefold() == stem and (cells[0][-1] + cells[1][-1]).lower() in ("12", "01", "ab")
    if all(map(is_number, below)) or (paired and not any(_alike(cells[0], name) for name in below)):
        return True
    if not all(re.fullmatch(r"[^\W\d]{4}\D*", cell) for cell in cells) or len(body) < 2:
        return False
    if len(body) < SAMPLE - 1 and len(set(below)) == len(below) and min(map(len, below)) > 2:  # so are all the rows
        return False
    meanings = {"header": "it names the columns", "arc": "it is an arc"}
    cause = f"{quoted(rows[i].text)} may be a header or an arc, since neither word comes again"
    return options.choose(rows[i].line, cause, meanings) == "header"


def _alike(heading: str, name: str) -> bool:
    """As v1 is to v12 and to w3, and Person A to Person C."""
    one, other = (re.sub(r"\d+", "0", re.sub("[a-z]", "a", re.sub("[A-Z]", "A", text))) for text in (heading, name))
    return one == other or (len(heading) > 2 and name.casefold().startswith(heading[:-1].casefold()))


def _heads_row_names(rows: list[Row], i: int) -> bool:
    """R and pandas number the rows, in a first column whose heading is blank or, in plain text, missing."""
    header, body = rows[i], rows[i + 1 : i + SAMPLE]
    if not body or any(
        len(row.cells) != header.filled + 1 or not re.fullmatch(r"[0-9]{1,9}", row.cells[0]) for row in body
    ):
        return False
    numbers = [int(row.cells[0]) for row in body]
    if not header.cells[0] or numbers != sorted(set(numbers)):
        return not header.cells[0]
    if header.filled == 2:  # the spare cell may be a weight that has no heading
        counted = numbers[0] <= 1 and numbers[-1] - numbers[0] < len(numbers)
        return counted and all(row.cells[2].isdigit() or not is_number(row.cells[2]) for row in body)
    return not any(row.delimiter == "," and row.cells[-2] == "0" and row.cells[-1].isdigit() for row in body)


def _over_row_names(rows: list[Row], i: int, draft: Draft) -> Row:
    header = rows[i]
    if header.cells[0] and len(header.cells) == header.filled and _heads_row_names(rows, i):
        draft.notes.append("The header is one cell short, so the first column was taken as row numbers.")
        return header._replace(cells=["", *header.cells])
    return header
