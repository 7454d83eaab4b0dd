"""A matrix as MATLAB, Octave, Julia, R and scipy show it: without brackets, in blocks of columns, or entry by entry."""

import re
from typing import NamedTuple

from solver.core.errors import fault, quoted
from solver.core.weights import parse_number
from solver.formats.draft import Draft, whole
from solver.formats.literals.shapes import Found
from solver.formats.literals.syntax import Term
from solver.formats.options import ReadOptions
from solver.formats.rules import is_number, is_zero
from solver.formats.tables.cells import Row
from solver.formats.text import numbered_lines

_VARIABLE = r"[A-Za-z]\w*+ *+=|val\(:,:\) ="
_FACTOR = r"(\d\.\d++e[-+]\d++) *+\*"
_COLUMNS = r"Columns? (\d++)(?: (?:through|to|and) (\d++))?:?"
_SIZE = (
    r"(\d++)[×x](\d++) (?:[a-z][\w ]* (?:matrix|array)(?: \(\d+ nonzeros?\))?|\w*(?:Matrix|Array)[^\n]*:)"
    r"|Compressed Column Sparse \(rows = (\d++), cols = (\d++),[^\n]*"
    r"|with \d++ stored elements and shape \((\d++), (\d++)\)>"
)
_SCIPY = r"<[\w ]++'\w++'|Coords\s++Values"
_R_COLUMNS = r"\[,\d++\](?>(?: ++\[,\d++\])*)"
_ENTRY = re.compile(r"\((\d++), ?(\d++)\)\s++(?:-> )?(\S++)")
_ENTRIES = re.compile(r"\b(\d++) (?:nonzero|stored element)s?|nnz = (\d++)")
_SIGN = re.compile(
    rf"\s*+(?:(?:{_VARIABLE})[ \t]*+\n\s*+(?:[-.\d]|\(\d++,\d++\) ++\d|Co)"
    rf"|(?:{_FACTOR}|{_COLUMNS}|{_SIZE}|{_R_COLUMNS}) *+\n"
    r"|<[\w ]* sparse (?:matrix|array) of dtype|[^\n\[]*+\n *+\[1,\] )"
)
_CELLS = {"⋅": "0", "TRUE": "1", "FALSE": "0"}


class _Shown(NamedTuple):
    factor: str
    size: int  # 0 if it is not stated
    blocks: list[list[Row]]  # of columns
    by_entry: bool  # each row is a place and its value


def recognizes(text: str) -> bool:
    return bool(_SIGN.match(text))


def read(text: str, options: ReadOptions) -> Draft:
    lines = [(line, content.strip()) for line, content in numbered_lines(text)]
    found = Found(options)
    if re.search(r"\[,1\]|\[1,\]", text):
        return _from_r(lines, found)
    factor, size, blocks, by_entry = _sorted_out(lines)
    cells = {cell: row.line for block in blocks for row in block for cell in row.cells}
    _check_numbers(cells, factor)
    rows = _side_by_side(blocks)
    if (stated := _ENTRIES.search(text)) and stated[stated.lastindex or 0] != str(len(rows)):
        raise fault(lines[-1][0], f"the matrix has {quoted(stated[0])}, and {len(rows):,} are shown; print them all")
    if by_entry:
        found.number_vertices(size, lines[0][0], first=0 if lines[0][1].startswith("<") else 1)
        _take_entries(found, rows, factor)
    elif not rows or size not in (0, len(rows), len(rows[0].cells)):
        raise fault(lines[-1][0], "the matrix is cut short")
    else:
        take_rows(found, [scaled_row(row, factor) for row in rows])
    draft = with_factor(found.draft(lines[0][0]), factor)
    if any(re.fullmatch(r"\d\.\d{3}[1-9]", cell) for cell in cells):
        draft.notes.append("The weights were read as shown, to four places; 'format long' shows them in full.")
    return draft


def _sorted_out(lines: list[tuple[int, str]]) -> _Shown:
    factor, size, by_entry = "", 0, False
    blocks: list[list[Row]] = [[]]
    for line, content in lines:
        begun = blocks != [[]]
        if not begun and (match := re.fullmatch(_FACTOR, content)):
            factor = match[1]
        elif not begun and (match := re.fullmatch(_SIZE, content)):
            size = max(whole(count, line) for count in match.groups() if count)
        elif match := re.fullmatch(_COLUMNS, content):
            if whole(match[1], line) != 1 + sum(len(block[0].cells) for block in blocks if block):
                raise fault(line, f"{quoted(content)} does not follow on the columns before it")
            blocks.append([])
        elif match := _ENTRY.fullmatch(content):
            blocks[-1].append(Row(line, [*match.groups()]))
            by_entry = True
        elif content != ">>" and (begun or not re.fullmatch(f"{_VARIABLE}|{_SCIPY}", content)):
            blocks[-1].append(Row(line, [_CELLS.get(cell, cell) for cell in content.split()]))
    return _Shown(factor, size, list(filter(None, blocks)), by_entry)


def _check_numbers(lines: dict[str, int], factor: str) -> None:
    for cell, line in lines.items():
        if not is_number(cell):
            raise fault(line, f"{quoted(cell)} is not a number; if part of the matrix was left out, save it as CSV")
        if re.fullmatch(r"-?0\.0{4,}", cell) and (factor or "0" in lines):
            advice = "show it again after 'format long'"
            raise fault(line, f"{quoted(cell)} stands for a weight too small to show; {advice}")


def _take_entries(found: Found, rows: list[Row], factor: str) -> None:
    found.arrows = True
    for row in rows:
        if len(row.cells) != 3 or not row.cells[0].isdigit():
            raise fault(row.line, "this is not written like the other entries of the matrix")
        found.join(row.cells[0], row.cells[1], {"weight": _scaled(row.cells[2], factor, row.line)}, row.line)


def with_factor(draft: Draft, factor: str) -> Draft:
    if factor:
        draft.notes.append(f"Every entry was multiplied by the common factor {factor}.")
    return draft


def scaled_row(row: Row, factor: str, first: int = 0) -> Row:
    return Row(row.line, [_scaled(cell, factor, row.line) for cell in row.cells[first:]])


def _scaled(cell: str, factor: str, line: int) -> str:
    if not factor or not is_number(cell) or is_zero(cell):
        return cell
    if not is_number(factor):
        raise fault(line, f"the factor {quoted(factor)} is not a number")
    return str(parse_number(cell) * parse_number(factor))


def take_rows(found: Found, rows: list[Row]) -> None:
    """They are a matrix, or one with an arc in each row."""
    lists = [Term("list", "[", row.line, [Term("word", cell, row.line) for cell in row.cells]) for row in rows]
    found.take_rows(lists)


def _side_by_side(blocks: list[list[Row]]) -> list[Row]:
    for block in blocks:
        if len(block) != len(blocks[0]):
            raise fault(block[0].line, f"these columns have {len(block):,} rows, and the first have {len(blocks[0]):,}")
        if odd := next((row for row in block if len(row.cells) != len(block[0].cells)), None):
            raise fault(odd.line, f"the row has {len(odd.cells):,} values, and the first has {len(block[0].cells):,}")
    return [Row(parts[0].line, [cell for part in parts for cell in part.cells]) for parts in zip(*blocks)]


def _from_r(lines: list[tuple[int, str]], found: Found) -> Draft:
    """R puts [,1] above a column and [1,] beside a row, unless they have names."""
    headings: list[str] = []
    names: list[str] = []
    blocks: list[list[Row]] = []
    for line, content in lines:
        words = [text or _CELLS.get(word, word) for text, word in re.findall(r'"([^"]++)"|(\S+)', content)]
        if not blocks or re.fullmatch(_R_COLUMNS, content) or (names[:1] == ["[1,]"] and content[0] != "["):
            headings += words
            blocks.append([])
        else:
            names += words[: len(blocks) == 1]
            blocks[-1].append(Row(line, words[1:]))
    if not all(blocks) or len((rows := _side_by_side(blocks))[0].cells) != len(headings):
        raise fault(lines[-1][0], "the matrix is cut short: its rows do not fit the headings of its columns")
    if names[0] != "[1,]" and len(rows) == len(headings):
        found.take_matrix(rows, names)
    elif headings[0] != "[,1]":
        found.take_table([Row(lines[0][0], headings), *rows])
    else:
        take_rows(found, rows)
    return found.draft(lines[0][0])
