"""Turns into text those cells of an .ods workbook whose meaning calamine would lose."""

import re
from collections.abc import Iterator
from zipfile import ZipFile

from solver.core.errors import InputError
from solver.formats.workbooks.values import ERROR, MAX_SPAN, TOO_WIDE, UNCOMPUTED, UNFILLED, shown

_REPEATED = re.compile(
    rb'number-rows-repeated="(\d{1,12})"[^<>]*+>(?:<table:table-cell[^<>]*/>)*?<table:table-cell[^<>]*value-type'
)

# A cell with a formula, a percentage, an error or a leading zero; then the text that it displays.
_CELL = re.compile(
    rb"<table:table-cell(?=[^<>]*?(?:table:formula=|value-type=.(?:percentage|error))|[^<>]*+>\s*+<text:p>0\d)"
    rb"(?P<attributes>[^<>]*+)>(?=\s*+<text:p/?>(?P<displayed>[^<]*+)|)"
)
# Calamine does not tell of merged cells here. These are the ones that would be repeated.
_MERGED = re.compile(
    rb"<table:table-cell(?=[^<>]*value-type)"
    rb"(?:(?=[^<>]*office:value=)[^<>]*columns|[^<>]*rows)-spanned=.(?![01]\D)"
)
_ATTRIBUTE = re.compile(rb"""\s([\w:-]++)=(?:"([^"]*+)"|'([^']*+)')""")
_ERROR = re.compile(rb"#[A-Z/0]+[!?]|#N/A|Err:\d+")


def filled_rows(name: str, piece: bytes) -> int:
    """At least. Too many rows that are not repeated ones are past the limit of size."""
    repeated = list(_REPEATED.finditer(piece))
    if most := max(repeated, key=lambda row: int(row[1]), default=None):  # calamine would first make all of its cells
        row = most[0] + piece[most.end() :].partition(b"</table:table-row>")[0]
        if int(most[1]) * row.count(b"office:value-type") > MAX_SPAN:
            raise InputError(TOO_WIDE)
    return sum(int(row[1]) for row in repeated)


def spelled_out(archive: ZipFile) -> Iterator[tuple[str, bytes]]:
    """The parts that change."""
    part = archive.read("content.xml")
    if b"-spanned=" in part and _MERGED.search(part):
        yield UNFILLED, b""
    if (mended := _CELL.sub(_mended, part)) != part:
        yield "content.xml", mended


def _mended(cell: re.Match[bytes]) -> bytes:
    said = {name: double or single for name, double, single in _ATTRIBUTE.findall(cell["attributes"])}
    kind, value, displayed = said.get(b"office:value-type"), said.get(b"office:value"), cell["displayed"] or b""
    formula, error = b"table:formula" in said, _ERROR.fullmatch(displayed)
    if b"error" in (kind, said.get(b"calcext:value-type")) or (formula and error):
        text = (error[0] if error else b"#N/A") + ERROR.encode()
    elif formula and (
        value is None if kind in (b"float", b"percentage") else kind is None and cell["displayed"] is None
    ):
        text = f"={UNCOMPUTED}".encode()
    elif value and kind == b"percentage":
        text = shown(float(value), "0%").encode()
    elif value and displayed.isdigit() and float(displayed) == float(value):
        text = displayed
    else:
        return cell[0]
    repeats, end = int(said.get(b"table:number-columns-repeated", 1)), b"/>" if cell[0].endswith(b"/>") else b">"
    start = b'<table:table-cell table:number-columns-repeated="%d" office:value-type="string"' % repeats
    return b'%s office:string-value="%s"%s' % (start, text, end)
