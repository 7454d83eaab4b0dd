"""From the bytes of a roster to rows of cells."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import product

from solver.core.errors import InputError
from solver.formats.tables.cells import Row
from solver.formats.text import decode
from solver.formats.workbooks import read_sheets
from solver.homework.roster.columns import role_of

_MOST_ROWS = 20_000
_MOST_UNPACKED_MB = 50
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
# Those that spreadsheets save; a few names are too little text to choose among all that there are.
_CODE_PAGES = [f"cp{page}" for page in (*range(1250, 1258), 866, 874, 932, 949)]
_CODE_PAGES += ["gb18030", "big5", "koi8-r", "mac-roman"]
# What other code pages look like in Windows-1252: signs, runs of accents, and letters where few names have them.
_NOT_WESTERN = re.compile(r"[^\0-\x7fÀ-ÖØ-öø-ÿ\xa0’–°º]|[À-ÿ]{3}|[a-z][À-Þ]|[ýðþÝÞ]|[aeiouy]ø|ø[aeiouyíá]|\bÈ")
_SEPARATORS = "\t;|,"
_COMMAS_OF_A_TABLE = re.compile(r",\S|,.*[\d@]|\d\s*,|,\s*$|,.*,.*,")  # unlike those of "King, Martin, Jr."
_QUOTED = re.compile(r'"[^"]*+"')
# Of a plain list: a line, or a name in quotes, which may have line breaks.
_ENTRY = re.compile(r'(?:[^\S\n]*+"((?>(?:[^"]++|"")*))"[^\S\n]*+|(.*))(?:\n|\Z)')
_BULLET = re.compile(r"^(\d{1,4}[.)]|[-*•–])\s+(?=\S)")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u202a\u202b\u202c\u202d\u202e"))


def tables(data: bytes, encoding: str | None, notes: list[str], as_written: bool = False) -> dict[str, list[Row]]:
    """By the name of the sheet, and without blank rows. The cells are tidied, unless they are wanted `as_written`."""
    if data.startswith((_ZIP, _OLD_OFFICE)):
        return _workbook(data, as_written)
    if data.startswith((b"%PDF", b"{\\rtf")):
        raise InputError("this is a document, not a list; save the names as plain text, CSV or a workbook")
    text = _text(data, encoding, notes)
    if re.match(r"\s*(<[!?]|<(html|table)|[{\[]\s*[\"{])", text, re.IGNORECASE):
        raise InputError("this is a web page, XML or JSON, not a list; save the names as plain text, CSV or a workbook")
    return {"": _rows(_run_on(text.strip()) or _delimited(text), as_written)}


def _run_on(text: str) -> list[tuple[int, Sequence[str]]]:
    """Three or more names on the only line, as in the address field of a mail."""
    names = [] if "\n" in text else text.split(";" if ";" in text else ",")
    plain = all(any(map(str.isalpha, name)) and not role_of(name) for name in names if name)
    return [(1, [name]) for name in names] if len(names) > 2 and plain else []


def _text(data: bytes, encoding: str | None, notes: list[str]) -> str:
    if encoding or data.startswith((b"\xff\xfe", b"\xfe\xff")) or b"\0" in data:
        return decode(data, notes, encoding)
    lenient = data.decode("utf-8", "replace")
    if len(lenient) - len(lenient.encode("ascii", "ignore")) >= 3 * lenient.count("\ufffd"):  # stray bytes at most
        return decode(data, notes)
    guess = _code_page(data)
    notes.append(f"The file is not UTF-8, and was read as {guess}; if names look wrong, save it as UTF-8.")
    return decode(data, notes, guess)


def _code_page(data: bytes) -> str:
    import chardet

    western = data.decode("cp1252", "replace")
    if not _NOT_WESTERN.search(western):
        return "Windows-1252"
    if re.search("[ýÝ]", western) and not re.search("[áíóúæ]|[À-ÿ]{4}", western):  # ı and İ, unlike Icelandic or Czech
        return "Windows-1254"
    return chardet.detect(data, include_encodings=_CODE_PAGES, no_match_encoding="cp1252")["encoding"] or "cp1252"


def _delimited(text: str) -> Iterator[tuple[int, Sequence[str]]]:
    if hint := re.match(r'"?sep=(.)"?.*', text):  # Excel's own
        text = text[hint.end() :]
    mark = hint[1] if hint else _separator(text)
    if mark is None:
        yield from _listed(text)
        return
    reader, line = csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True), 1
    try:
        for cells in reader:
            if any(mark in later for cell in cells for later in cell.split("\n")[1:]):
                raise InputError(f"line {line}: a quotation mark is never closed")
            yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"line {line}: this cannot be read as a table ({error})") from None


def _listed(text: str) -> Iterator[tuple[int, Sequence[str]]]:
    line = 1
    for entry in _ENTRY.finditer(text):
        yield line, [entry[2] if entry[1] is None else entry[1].replace('""', '"')]
        line += entry[0].count("\n")


def _separator(text: str) -> str | None:
    """None for a plain list, whose commas belong to the names."""
    lines = [line for line in _QUOTED.sub("q", text).split("\n") if line.strip()]
    common = next((mark for mark in _SEPARATORS if 2 * sum(mark in line for line in lines) >= max(1, len(lines))), None)
    if common not in (None, ","):
        return common
    for line, mark in product(text.split("\n")[:30], _SEPARATORS):
        if sum(role_of(cell) is not None for cell in line.split(mark)) > 1:
            return mark
    return common if any(_COMMAS_OF_A_TABLE.search(line) for line in lines) else None


def _workbook(data: bytes, as_written: bool) -> dict[str, list[Row]]:
    sheets = read_sheets(data, _MOST_ROWS, _MOST_UNPACKED_MB)
    return {
        sheet.name: _rows(((row.line, row.cells) for row in sheet.rows), as_written)
        for sheet in sheets
        if sheet.visible
    }


def _rows(numbered: Iterable[tuple[int, Sequence[str]]], as_written: bool) -> list[Row]:
    rows = []
    for line, values in numbered:
        cells = list(map(_cell, values))
        while cells and not cells[-1]:
            cells.pop()
        if "".join(cells).strip("-=:_"):  # not a rule under the headings
            rows.append(Row(line, list(values[: len(cells)]) if as_written else cells))
        if len(rows) > _MOST_ROWS:
            raise InputError(f"the list is past the limit of {_MOST_ROWS:,} rows")
    return rows


def _cell(written: str) -> str:
    text = written.translate(_INVISIBLE)
    return _BULLET.sub("", " ".join(unicodedata.normalize("NFC", text).split()))
