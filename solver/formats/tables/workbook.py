"""The graph in a workbook. A sheet is read like any other table."""

import re

from solver.core.errors import InputError, quoted
from solver.core.words import listed
from solver.formats.draft import Draft
from solver.formats.options import Ambiguous, ReadOptions
from solver.formats.tables import interpret
from solver.formats.workbooks import Sheet, check_names, read_sheets


def read(data: bytes, options: ReadOptions) -> Draft:
    def foresee(tops: list[Sheet]) -> None:
        rows = {sheet.name: sheet for sheet in tops}
        try:
            interpret(rows[_chosen(rows, options)].rows, options)
        except InputError as error:
            if "is past the limit" in str(error):  # any other doubt may be settled further down
                raise

    sheets = {sheet.name: sheet for sheet in read_sheets(data, foresee=foresee)}
    name, names = _chosen(sheets, options), list(sheets)
    try:
        draft = interpret(sheets[name].rows, options)
        check_names(draft.vertices, sheets[name].rows)
    except InputError as error:
        others = f" (choose another with --sheet: {listed([*map(quoted, names)])})" if len(names) > 1 else ""
        error.args = (f"sheet {quoted(name)}{others}, {error}",)
        if isinstance(error, Ambiguous):
            error.question = f"sheet {quoted(name)}, {error.question}"
        raise
    draft.sheets = [name, *(other for other in names if other != name)]
    if len(names) > 1 and options.sheet is None:
        draft.choices.add("sheet")
        draft.notes.append(f"Read the sheet {quoted(name)}; --sheet chooses among {listed([*map(quoted, names)])}.")
        if hidden := [quoted(other) for other in names if not sheets[other].visible and other != name]:
            draft.notes[-1] += f" Passed over as hidden: {listed(hidden)}."
    if not sheets[name].visible:
        draft.notes.append(f"The sheet {quoted(name)} is hidden in the workbook.")
    if sheets[name].unfilled:
        draft.notes.append(
            "A merged cell counts only in its first place; to fill its range, save the workbook as .xlsx."
        )
    if row := sheets[name].merged:
        draft.notes.append(
            f"Merged cells, first in row {row}, were repeated: a number in its whole range, text downward."
        )
    return draft


def _chosen(sheets: dict[str, Sheet], options: ReadOptions) -> str:
    """The sheet that the options name, or else the first that holds arcs; a visible one before a hidden one."""
    if not sheets:
        raise InputError("there is no graph in it: the workbook is empty")
    if options.sheet is not None and options.sheet not in sheets:
        there = listed([*map(quoted, sheets)])
        raise InputError(f"there is no sheet {quoted(options.sheet)} with cells; there are {there}")
    tabular = (name for name, sheet in sheets.items() if sum(row.filled > 1 for row in sheet.rows[:50]) > 1)
    likely = sorted(tabular, key=lambda name: bool(re.match("node|vert|read|note|info", name.lower())))
    return options.sheet or min(
        [*likely, *sheets],
        key=lambda name: (not any(row.filled > 1 for row in sheets[name].rows), not sheets[name].visible),
    )
