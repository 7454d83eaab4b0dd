"""Marks as a spreadsheet, in which nothing that a student wrote can become a formula."""

import csv
import io
import re
from collections.abc import Sequence
from pathlib import Path

from solver.core.errors import InputError
from solver.formats.disk import write_atomically
from solver.homework.marking import Mark

KINDS = {".xlsx": "Excel workbook", ".csv": "CSV"}
COLUMNS = ("student", "file", "verdict", "why")
NOBODY = "(nobody)"  # on the screen, for a file of no student

_WIDTHS = (28, 40, 12, 110)  # in characters
# At the start of a cell, or after a semicolon, where much of the world's Excel starts one.
_FORMULA = re.compile(r"""(^|;)(?=[\s"]*[=+\-@＝＋－＠])""")


def record(mark: Mark) -> dict[str, str | None]:
    return dict(zip(COLUMNS, (mark.student, mark.file, mark.judgement.verdict, mark.why)))


def cells(mark: Mark) -> list[str]:
    """Control characters are spelled out."""
    texts = (text or "" for text in record(mark).values())
    return ["".join(c if c.isprintable() or c in "\u200c\u200d" else ascii(c)[1:-1] for c in text) for text in texts]


def check_name(path: Path) -> None:
    if path.suffix.lower() not in KINDS:
        raise InputError(f"{path}: marks are written as {' or '.join(KINDS)}, and the name ends in neither")


def write_marks(path: Path, marks: Sequence[Mark]) -> None:
    check_name(path)
    rows = [list(COLUMNS), *map(cells, marks)]
    write_atomically(path, _csv(rows) if path.suffix.lower() == ".csv" else _workbook(rows))


def _csv(rows: list[list[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([_FORMULA.sub(r"\1'", cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel takes it for its own code page


def _workbook(rows: list[list[str]]) -> bytes:
    import openpyxl

    book, data = openpyxl.Workbook(), io.BytesIO()
    sheet = book.active
    sheet.title, sheet.freeze_panes = "Marks", "A2"
    for line, row in enumerate(rows, 1):
        for column, text in enumerate(row, 1):
            cell = sheet.cell(line, column, text or None)
            cell.data_type, cell.number_format = "s", "@"
    for heading, width in zip(sheet[1], _WIDTHS):
        heading.font = openpyxl.styles.Font(bold=True)
        sheet.column_dimensions[heading.column_letter].width = width
    sheet.auto_filter.ref = sheet.dimensions
    book.save(data)
    return data.getvalue()
