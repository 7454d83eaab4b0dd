"""Every kind of workbook gives the same graph, or a refusal that names the cause."""

import datetime
import random
import subprocess
from fractions import Fraction

import pytest
from workbooks import ERROR, FORMULA, WRITERS, Styled, ods, unzipped, workbook, xls, xlsb, zipped

from solver.core.errors import InputError
from solver.formats import read_data, workbooks
from solver.formats.options import ReadOptions
from solver.homework.roster import read_roster

HEADING = ["from", "to", "weight"]
SHEET = "xl/worksheets/sheet1.xml"


@pytest.fixture(params=WRITERS)
def write(request):
    return WRITERS[request.param]


def arcs(data, **options):
    return {pair: arc.weight for pair, arc in read_data(data, "", ReadOptions(**options)).drawing.arcs.items()}


def edited(data, part, old, new):
    parts = unzipped(data)
    assert old in parts[part]
    return zipped(parts | {part: parts[part].replace(old, new)})


def test_random_graphs_come_back_exactly(write):
    rng = random.Random(1)
    names = ["a", "NA", "007", "Süd 東京", "<b>&amp;", "x y", "1e3", "TRUE", 12]
    for _ in range(3):
        pairs = {tuple(rng.sample(names, 2)): None for _ in range(30)}
        weights = {pair: Fraction(rng.randint(1, 7), rng.choice([7, 9, 10, 1000, 10**9])) for pair in pairs}
        rows = [[*pair, rng.choice([float, str])(weight)] for pair, weight in weights.items()]
        margin = [None] * rng.randrange(3)
        data = write([[None]] * rng.randrange(3) + [margin + row for row in [HEADING, *rows]])
        assert arcs(data) == {(str(u), str(v)): weight for (u, v), weight in weights.items()}


def test_percentages_and_leading_zeros_mean_what_is_shown(write):
    data = write([["from", "to", "weight (%)"], [Styled(7, "000"), 7, Styled(0.29, "0%")], [7, "b", Styled(1, "0%")]])
    assert arcs(data) == {("007", "7"): Fraction(29, 100), ("7", "b"): 1}


@pytest.mark.parametrize(
    ("cell", "cause"), [(datetime.date(2025, 1, 2), "date"), (ERROR, "DIV/0"), (FORMULA, "never computed")]
)
def test_a_cell_without_a_number_is_no_blank(write, cell, cause):
    if (write, cell) == (xlsb, FORMULA):
        pytest.skip("an .xlsb always stores the value")
    with pytest.raises(InputError, match=f"line 3.*{cause}"):
        arcs(write([[None, "a", "b"], ["a", 0, 0.5], ["b", cell, 0]]))


def test_an_error_is_no_name_but_does_no_harm_in_another_column(write, tmp_path):
    assert arcs(write([[*HEADING, "remark"], ["a", "b", 1, ERROR]])) == {("a", "b"): 1}
    with pytest.raises(InputError, match=r"line 3.*DIV/0"):
        arcs(write([HEADING, ["a", "b", 1], ["a", ERROR, 1]]))
    (path := tmp_path / "class").write_bytes(write([["Name"], ["Bo Ek"], [ERROR]]))
    with pytest.raises(InputError, match=r"line 3.*DIV/0"):
        read_roster(path)


def test_a_roster_keeps_the_zeros_of_its_numbers(write, tmp_path):
    (path := tmp_path / "class").write_bytes(write([["Name", "ID"], ["Bo", Styled(7, "000")], ["Bo", 70]]))
    assert read_roster(path).students == ["Bo (007)", "Bo (70)"]


def test_a_sheet_can_be_chosen(write):
    data = write([["Read me"]], [HEADING, ["a", "b", 1]], [HEADING, ["c", "d", 1]])
    assert read_data(data).sheets == ["S1", "S0", "S2"] and arcs(data, sheet="S2") == {("c", "d"): 1}


def test_a_stored_value_of_a_formula_counts_unless_it_is_a_placeholder():
    data = workbook([HEADING, ["a", "b", FORMULA]])
    assert arcs(edited(data, SHEET, b"<v />", b"<v>0.25</v>")) == {("a", "b"): Fraction(1, 4)}
    zero = edited(data, SHEET, b"<v />", b"<v>0</v>")
    with pytest.raises(InputError, match="never computed"):
        arcs(zero)
    assert arcs(edited(zero, "xl/workbook.xml", b'fullCalcOnLoad="1"', b"")) == {("a", "b"): 0}


def test_an_asian_date_is_a_date():
    data = edited(workbook([HEADING, ["a", "b", Styled(45659, "0%")]]), "xl/styles.xml", b'Id="9"', b'Id="58"')
    with pytest.raises(InputError, match="'2025-01-02' is a date"):
        arcs(data)


TABLE = [HEADING, ["a", "b", 1], ["far"]]
REPEATED = b'<table:table-row table:number-rows-repeated="%d">'


@pytest.mark.parametrize(
    "data",
    [
        edited(edited(workbook(TABLE), SHEET, b'r="A3"', b'r="XFD1048576"'), SHEET, b'r="3"', b'r="1048576"'),
        edited(edited(workbook(TABLE), SHEET, b'r="A3"', b'r="XFD700"'), SHEET, b'r="3"', b'r="700"'),
        edited(ods([[1] * 4000]), "content.xml", b"<table:table-row>", REPEATED % 20_000),
        xls([[1], *[[]] * 65_000, [None] * 255 + [1]]),
    ],
    ids=["last cell", "far cell", "repeated rows", "xls"],
)
def test_too_wide_a_span_is_refused(data, tmp_path):
    (path := tmp_path / "class").write_bytes(data)
    with pytest.raises(InputError, match="limit of 10,000,000 cells"):
        read_roster(path)


def test_a_false_dimension_and_repeated_blanks_are_harmless():
    false = edited(workbook(TABLE), SHEET, b'ref="A1:C3"', b'ref="A1:XFD1048576"')
    blanks = REPEATED % 10**6 + b'<table:table-cell table:number-columns-repeated="16384"/></table:table-row>'
    padded = edited(ods(TABLE), "content.xml", b"</table:table>", blanks + b"</table:table>")
    assert arcs(false) == arcs(padded) == {("a", "b"): 1}


def test_too_many_rows_are_refused(write):
    data = write([["a", "b", 1]] * 11)
    assert len(workbooks.read_sheets(data, most_rows=11)[0].rows) == 11
    with pytest.raises(InputError, match="limit of 10 rows"):
        workbooks.read_sheets(data, most_rows=10)


def test_a_large_workbook_is_judged_by_its_top_and_then_read_whole(monkeypatch):
    monkeypatch.setattr(workbooks, "_LARGE", 0)
    monkeypatch.setattr(workbooks, "_TOP_ROWS", 3)
    data, tops = workbook([HEADING, *([f"v{i}", "w", 1] for i in range(1000))]), []
    assert len(workbooks.read_sheets(data, foresee=tops.extend)[0].rows) == 1001 > len(tops[0].rows) > 3
    assert len(arcs(data)) == 1000


def test_repeated_rows_count():
    with pytest.raises(InputError, match="limit of 1,000,000 rows"):
        arcs(edited(ods([[None, 1]]), "content.xml", b"<table:table-row>", REPEATED % 2**20))


def test_entities_and_other_documents_are_refused():
    with pytest.raises(InputError, match="entities"):
        arcs(edited(workbook(TABLE), SHEET, b"<worksheet", b'<!DOCTYPE w [<!ENTITY e "x">]><worksheet'))
    with pytest.raises(InputError, match="OpenDocument text"):
        arcs(edited(ods(TABLE), "mimetype", b"spreadsheet", b"text"))


def test_it_is_read_where_no_process_can_be_started(monkeypatch):
    def refuse(*arguments, **options):
        raise PermissionError

    monkeypatch.setattr(subprocess, "Popen", refuse)
    assert arcs(workbook(TABLE)) == {("a", "b"): 1}


def test_damage_gives_a_graph_or_a_refusal(write):
    def damaged(data):
        data = bytearray(data)
        for _ in range(rng.randint(1, 4)):
            data[rng.randrange(len(data))] = rng.choice(b'\0\xff\x7f9<"')
        return bytes(data[: rng.choice([None, None, None, len(data) // 2])])

    rng, data, refusals = random.Random(2), write([HEADING, ["a", "b", Styled(0.5, "0%")], ["b", "c", 0.25]]), 0
    for trial in range(12):
        parts = {} if write is xls or trial % 3 == 0 else unzipped(data)
        name = rng.choice([name for name in parts if "sheet" in name or "content" in name] or [""])
        try:
            read_data(zipped(parts | {name: damaged(parts[name])}) if parts else damaged(data))
        except InputError:
            refusals += 1
    assert refusals


def test_a_formula_that_gave_empty_text_is_a_blank():
    data = ods([[None, "a", "b"], ["a", 0, 0.5], ["b", FORMULA, 0]])
    assert list(arcs(edited(data, "content.xml", b'1/3"/>', b'1/3"><text:p/></table:table-cell>'))) == [("a", "b")]


def test_a_visible_sheet_comes_before_a_hidden_one():
    data = workbook([HEADING, ["x", "y", 1]], [HEADING, ["a", "b", 1]])
    data = edited(data, "xl/workbook.xml", b'sheetId="1" state="visible"', b'sheetId="1" state="hidden"')
    assert list(arcs(data)) == [("a", "b")]
    assert "hidden" in " ".join(read_data(data).notes)


@pytest.mark.parametrize(
    ("rows", "cells"),
    [
        ([HEADING, ["a", "b", 0.5], [None, "c", 0.5]], b"A2:A3"),
        ([[None, "a", "b", "c"], ["a", 0, 0.5, None], ["b", 0, 0, 0], ["c", 0, 0, 0]], b"C2:D2"),
    ],
)
def test_merged_cells_are_repeated(rows, cells):
    data = edited(
        workbook(rows), SHEET, b"</sheetData>", b'</sheetData><mergeCells><mergeCell ref="%s"/></mergeCells>' % cells
    )
    assert arcs(data) == {("a", "b"): 0.5, ("a", "c"): 0.5}
    assert "Merged" in " ".join(read_data(data).notes)


def test_merged_cells_that_cannot_be_repeated_get_a_note():
    old = b'office:value-type="float"'
    data = edited(ods([HEADING, ["a", "b", 0.5]]), "content.xml", old, old + b' table:number-columns-spanned="2"')
    assert arcs(data) == {("a", "b"): 0.5} and "merged" in " ".join(read_data(data).notes)
