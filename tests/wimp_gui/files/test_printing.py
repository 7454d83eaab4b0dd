"""File › Print, to a file in place of a printer."""

import sys

import pypdf
import pytest
from PySide6.QtPrintSupport import QPrinterInfo

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="elsewhere the dialog is the system's own")


def to_file(path):
    def answer(dialog):
        dialog.printer().setOutputFileName(str(path))
        dialog.done(dialog.DialogCode.Accepted)

    return answer


@pytest.mark.parametrize("example", ["valid", "strip"])
def test_the_figure_is_whole_on_one_sheet(user, tmp_path, example):
    user.example(example)
    with user.answering(to_file(tmp_path / "sheet.pdf")):
        user.command("print")
    (page,) = pypdf.PdfReader(tmp_path / "sheet.pdf").pages
    spots = {}

    def note(text, on_page, in_text, *_):
        x, y = pypdf.mult(in_text, on_page)[4:]
        spots.update(dict.fromkeys(text.split(), (x, y)))

    page.extract_text(visitor_text=note)
    width, height = page.mediabox.width, page.mediabox.height
    assert width > height and set(user.sketch.key_of) <= set("".join(spots))
    assert all(0 < x < width and 0 < y < height for x, y in spots.values())


def test_a_file_that_cannot_be_written_is_reported(user, tmp_path):
    user.example("valid")
    with user.answering(to_file(tmp_path / "no folder" / "sheet.pdf")):
        user.command("print")
    assert "cannot be written" in user.notices


@pytest.mark.skipif(bool(QPrinterInfo.availablePrinterNames()), reason="there is a printer")
def test_on_windows_without_a_printer_it_says_so(user, monkeypatch):
    user.example("valid")
    monkeypatch.setattr("wimp_gui.files.printing.sys", type("Windows", (), {"platform": "win32"}))
    user.command("print")
    assert "no printer" in user.notices.lower()
