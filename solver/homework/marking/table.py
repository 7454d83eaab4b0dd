"""Marks as a spreadsheet, in which nothing that a student wrote can become a formula."""

import csv
import io
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

from solver.core.errors import InputError
from solver.core.weights import format_weight
from solver.formats.disk import write_atomically
from solver.homework.cells import hundredths, no_formula
from solver.homework.marking import Mark

KINDS = {".xlsx": "Excel workbook", ".csv": "CSV"}
COLUMNS = ("student", "file", "verdict", "why")
NOBODY = "(nobody)"  # on the screen, for a file of no student

_WIDTHS = {"student": 28, "file": 30, "why": 60, "email": 28, "comment": 60}  # in characters
_USUAL_WIDTH = 13


def record(mark: Mark) -> dict[str, Any]:
    """Points are exact, and so are text."""
    questions = [
        {"file": part.file, "verdict": part.judgement.verdict, "why": part.why, "points": _exact(part.points)}
        for part in mark.parts
    ]
    return {
        **dict(zip(COLUMNS, (mark.student, mark.file, mark.judgement.verdict, mark.why))),
        "id": (mark.person and mark.person.id) or None,
        "email": (mark.person and mark.person.email) or None,
        "questions": questions,
        "total": _exact(mark.points),
        "comment": mark.comment,
        "choices": list(mark.choices),
    }


def _exact(points: Fraction | None) -> str | None:
    return None if points is None else format_weight(points)


def cells(mark: Mark) -> list[str]:
    return [printable(text or "") for text in (mark.student, mark.file, mark.judgement.verdict, mark.why)]


def printable(text: str) -> str:
    """Control characters are spelled out."""
    return "".join(c if c.isprintable() or c in "\u200c\u200d" else ascii(c)[1:-1] for c in text)


def _row(mark: Mark, questions: int) -> list[str | Fraction]:
    person = [mark.person.id, mark.person.email] if mark.person else ["", ""]
    points = [*([part.points for part in mark.parts] or [None] * questions), mark.points]
    numbers: list[str | Fraction] = ["" if each is None else each for each in points]
    return [*cells(mark), *map(printable, person), *numbers, printable(mark.comment)]


def check_name(path: Path) -> None:
    if path.suffix.lower() not in KINDS:
        raise InputError(f"{path}: marks are written as {' or '.join(KINDS)}, and the name ends in neither")


def write_marks(path: Path, marks: Sequence[Mark]) -> None:
    check_name(path)
    questions = max(len(mark.parts) for mark in marks)
    headings = [*COLUMNS, "id", "email", *(f"question {i + 1}" for i in range(questions)), "total", "comment"]
    rows: list[Sequence[str | Fraction]] = [headings, *(_row(mark, questions) for mark in marks)]
    write_atomically(path, _csv(rows) if path.suffix.lower() == ".csv" else _workbook(rows))


def _csv(rows: list[Sequence[str | Fraction]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(
        [no_formula(cell) if isinstance(cell, str) else hundredths(cell) for cell in row] for row in rows
    )
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel takes it for its own code page


def _workbook(rows: list[Sequence[str | Fraction]]) -> bytes:
    import openpyxl

    book, data = openpyxl.Workbook(), io.BytesIO()
    sheet = book.active
    sheet.title, sheet.freeze_panes = "Marks", "A2"
    for line, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            if isinstance(value, str):
                cell = sheet.cell(line, column, value or None)
                cell.data_type, cell.number_format = "s", "@"
            else:
                sheet.cell(line, column, float(hundredths(value)))
    for heading in sheet[1]:
        heading.font = openpyxl.styles.Font(bold=True)
        sheet.column_dimensions[heading.column_letter].width = _WIDTHS.get(heading.value, _USUAL_WIDTH)
    sheet.auto_filter.ref = sheet.dimensions
    book.save(data)
    return data.getvalue()
