"""The text of every cell in a workbook.

This file runs as a process of its own, since calamine aborts where it cannot have the memory that a file asks for.
It imports nothing of Wimp, so that it starts at once.
"""

import datetime
import gc
import io
import marshal
import re
import sys
from bisect import bisect
from collections.abc import Iterable, Iterator
from decimal import Decimal
from functools import lru_cache
from typing import Any

OLD_OFFICE = b"\xd0\xcf\x11\xe0"
ERROR, UNCOMPUTED = " (an error)", " (never computed)"  # they end the text of a cell that has no value
ERROR_CODES = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
MAX_SPAN = 10_000_000  # cells, blank ones too; calamine takes 32 bytes for each
TOO_WIDE = f"a sheet is past the limit of {MAX_SPAN:,} cells, blank ones included; delete any far from the table"
UNFILLED = "wimp-merged"  # given as a changed part, it says that merged cells could not be repeated
_NUMBER = re.compile(r"[-+]?[.,]?\d[\d.,/]*(e[-+]?\d+)? ?%?", re.IGNORECASE)

# Formats that a workbook gives by number alone. Calamine knows the Western dates among them, but not the Asian.
_DATE = "date"
BUILT_IN = {9: "0%", 10: "0.00%", **dict.fromkeys([*range(27, 37), *range(50, 59)], _DATE)}

Values = Iterable[tuple[int, list[Any]]]  # rows, by their numbers
Merged = list[tuple[tuple[int, int], tuple[int, int]]]  # the first and last cell of each range: row and column, from 0
# Each sheet's name, whether it is visible, its rows, and the first row with a merged cell that was repeated, or 0.
Found = list[tuple[str, bool, list[tuple[int, list[str]]], int]]


class _PastLimit(Exception):
    pass


def too_long(most_rows: int) -> str:
    return f"a sheet is past the limit of {most_rows:,} rows"


@lru_cache(maxsize=256)
def telling(number_format: str) -> str:
    """What a format adds to a number's meaning: a percent sign, the zeros of 007, a date, or nothing."""
    if "%" in re.sub(r'"[^"]*"|[\\_*].', "", number_format):
        return "%"
    return number_format if number_format == _DATE or re.fullmatch("0{2,30}", number_format) else ""


def shown(number: float, number_format: str = "") -> str:
    """With all its digits, however few the sheet displays."""
    told = number_format and telling(number_format)
    if told == "%" and abs(number) < 1e15:
        return f"{Decimal(repr(number)).scaleb(2):f}%"
    if told == _DATE:
        return _date(number)
    return str(int(number)).zfill(len(told)) if number.is_integer() else repr(number)


def _date(days: float) -> str:
    start = datetime.date(1899, 12, 30)
    return (start + datetime.timedelta(days)).isoformat() if 0 <= days < 2e6 else f"#NUM!{ERROR}"


def _text(value: object) -> str:
    if isinstance(value, float):
        return shown(value)
    return value.isoformat()[:10] if isinstance(value, datetime.date) else str(value).strip()


def _by_calamine(data: bytes) -> Iterator[tuple[str, bool, Values, Merged]]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet and (sheet := book.get_sheet_by_name(about.name)).start:
            top, left = sheet.start or (0, 0)
            if sheet.height * (left + sheet.width) > MAX_SPAN:
                raise _PastLimit(TOO_WIDE)
            rows = enumerate(([""] * left + row for row in sheet.to_python()), top + 1)
            yield about.name, about.visible == SheetVisibleEnum.Visible, rows, sheet.merged_cell_ranges or []


def _by_xlrd(data: bytes) -> Iterator[tuple[str, bool, Values, Merged]]:
    """Calamine hides formats and errors, and an .xls cannot be mended beforehand as the zipped kinds are."""
    import xlrd

    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    # Spreadsheet programs sign their files. Libraries do not, and store empty text for the formulas that they write.
    computed = "SummaryInformation".encode("utf-16-le") in data

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            written = book.format_map.get(book.xf_list[cell.xf_index].format_key)
            return shown(cell.value, (written and written.format_str) or "")
        if cell.ctype == xlrd.XL_CELL_DATE:
            return _date(cell.value + 1462 * book.datemode)  # from 1904, on old Macs
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return ERROR_CODES.get(cell.value, "#N/A") + ERROR
        if cell.ctype == xlrd.XL_CELL_TEXT and not (cell.value or computed):
            return f"={UNCOMPUTED}"
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    for sheet in book.sheets():
        if sheet.nrows * sheet.ncols > MAX_SPAN:
            raise _PastLimit(TOO_WIDE)
        rows = enumerate((list(map(value, row)) for row in sheet.get_rows()), 1)
        merged = [((top, left), (bottom - 1, right - 1)) for top, bottom, left, right in sheet.merged_cells]
        yield sheet.name, not sheet.visibility, rows, merged


def _fill(rows: dict[int, list[str]], merged: Merged) -> int:
    """A number fills its range; text only downward, so that a title stays one cell. Blank rows stay blank."""
    lines, repeated = list(rows), []
    for (top, left), (bottom, right) in merged:
        if text := "".join(rows.get(top + 1, [])[left : left + 1]):
            width = right - left + 1 if _NUMBER.fullmatch(text) else 1
            if len(lines) * (left + width) > MAX_SPAN:
                raise _PastLimit(TOO_WIDE)
            covered = lines[bisect(lines, top) : bisect(lines, bottom + 1)]
            for line in covered:
                rows[line] += [""] * (left - len(rows[line]))
                rows[line][left : left + width] = [text] * width
            if len(covered) * width > 1:
                repeated.append(top + 1)
    return min(repeated, default=0)


def read(data: bytes, most_rows: int) -> Found | str:
    """The rows that are not blank; or else why the workbook is refused."""
    found: Found = []
    try:
        for name, visible, rows, merged in (_by_xlrd if data.startswith(OLD_OFFICE) else _by_calamine)(data):
            filled = [(line, row) for line, row in rows if row.count("") < len(row)]
            if len(filled) > most_rows:
                return too_long(most_rows)
            texts = ((line, list(map(_text, row))) for line, row in filled)
            kept = {line: row for line, row in texts if any(row)}
            repeated = _fill(kept, merged)
            found.append((name, visible, list(kept.items()), repeated))
    except _PastLimit as error:
        return str(error)
    except MemoryError:
        return TOO_WIDE
    except (KeyboardInterrupt, ImportError):
        raise
    except BaseException as error:  # a panic in calamine is no Exception
        if "limit exceeded" in str(error):  # its own, which is far above ours
            return TOO_WIDE
        cause = "".join(filter(str.isprintable, str(error)[:80]))
        return f"this is no workbook, or it is damaged or locked by a password ({cause or type(error).__name__})"
    return found


if __name__ == "__main__":
    gc.disable()  # it would walk the growing rows again and again
    most_rows, most_bytes, most_seconds = map(int, sys.argv[1:])
    if sys.platform == "linux":  # here too much is refused before it is taken; elsewhere only the parent's watch holds
        import resource

        for kind, most in (
            (resource.RLIMIT_AS, most_bytes),
            (resource.RLIMIT_CPU, most_seconds),
            (resource.RLIMIT_CORE, 0),
        ):
            if (hard := resource.getrlimit(kind)[1]) == resource.RLIM_INFINITY or most < hard:
                resource.setrlimit(kind, (most, most))
    sys.stdout.buffer.write(marshal.dumps(read(sys.stdin.buffer.read(), most_rows)))
