"""Figures for a paper, measured in the files."""

import cmath
import shutil
import subprocess
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader
from PySide6.QtGui import QImage

from solver.drawings.drawing import About, Arc, Drawing, Vertex
from solver.formats import read_file, write_file
from solver.formats.figure_style import FigureStyle, style_of
from wimp_gui.cli import main
from wimp_gui.widgets.dialogs.export_dialog import ExportDialog

pytestmark = pytest.mark.usefixtures("qapp")

NAMES = ["a", "b", "v3", "<&>", "long name", "f", "g", "h"]
PRINT = "--gray", "--line-styles", "--width", "8.5cm", "--font-size", "8"


def ring(about=None):
    vertices = {name: Vertex(name, cmath.rect(200, i * cmath.pi / 4), i + 1) for i, name in enumerate(NAMES)}
    arcs = {(NAMES[i], NAMES[(i + step) % 8]): Arc(Fraction(1, 1 + i % 4)) for i in range(8) for step in (1, 3)}
    return Drawing(vertices, arcs, about or About())


def convert(folder, name, *options):
    write_file(folder / "in.wimp", ring())
    assert main(["convert", str(folder / "in.wimp"), str(folder / name), *options]) == 0
    return folder / name


def measured(path):
    page, sizes = PdfReader(path).pages[0], []
    page.extract_text(visitor_text=lambda text, cm, tm, _, size: text.strip() and sizes.append(size * cm[0] * tm[0]))
    return float(page.mediabox.width), sizes


@pytest.mark.parametrize(("width", "points", "size"), [("8.5cm", 240.9, 8), ("6in", 432, 8), ("6in", 432, 11.5)])
def test_the_font_is_true_at_any_width(tmp_path, width, points, size):
    wide, sizes = measured(convert(tmp_path, "f.pdf", "--width", width, "--font-size", str(size)))
    assert wide == pytest.approx(points, abs=0.5)
    assert sizes and sizes == pytest.approx([size] * len(sizes), abs=0.05)


def test_svg_and_png_have_the_width(tmp_path):
    root = ElementTree.parse(convert(tmp_path, "f.svg", *PRINT)).getroot()
    texts = [each.text for each in root.findall(".//{*}text")]
    assert root.get("width") == "85mm" and set(NAMES) <= set(texts) and texts.count("0.25") == 1
    image = QImage(str(convert(tmp_path, "f.png", *PRINT, "--dpi", "600")))
    assert (image.width(), round(image.dotsPerMeterX() * 0.0254)) == (2008, 600) and image.allGray()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex with TikZ")
def test_tikz_compiles_to_the_width_and_the_font_size(tmp_path):
    convert(tmp_path, "f.tex", *PRINT)
    subprocess.run(["pdflatex", "-interaction=batchmode", "f.tex"], cwd=tmp_path, capture_output=True, check=True)
    wide, sizes = measured(tmp_path / "f.pdf")
    assert wide == pytest.approx(240.9, abs=0.2) and max(sizes) == pytest.approx(8, abs=0.05)


def test_the_document_keeps_the_choices_and_options_override_them(tmp_path):
    kept = convert(tmp_path, "kept.wimp", *PRINT)
    assert main(["convert", str(kept), str(tmp_path / "f.pdf"), "--font-size", "7"]) == 0
    wide, sizes = measured(tmp_path / "f.pdf")
    assert (wide, round(sizes[0], 1)) == (241, 7)


@pytest.mark.parametrize("entry", [3, {"width": "wide"}, {"dpi": 1}, {"font_size": "9"}, {"gray": 1}])
def test_faulty_choices_are_told_and_not_used(tmp_path, entry):
    write_file(tmp_path / "f.wimp", ring(About(extra={"figure": entry})))
    read = read_file(tmp_path / "f.wimp")
    assert "not used" in read.notes[-1] and style_of(read.drawing.about) == FigureStyle()


def test_the_dialog_exports_with_its_choices_and_the_document_keeps_them(user, qapp):
    user.example("valid")
    user.command("export")
    dialog = user.dialog(ExportDialog)
    dialog.choices.wide.setText("wide")
    assert "8.5cm" in dialog.notes.text()
    dialog.choices.wide.setText("8,5")
    dialog.choices.gray.click()
    dialog.form.setCurrentIndex(dialog.form.findData(".tikz"))
    user.wait(lambda: not dialog.picture.pixmap().isNull())
    user.push("Copy", dialog)
    user.settle()
    assert "rectangle (240.94," in qapp.clipboard().text()
    assert style_of(user.sketch.about) == FigureStyle(gray=True, width="8.5cm")
