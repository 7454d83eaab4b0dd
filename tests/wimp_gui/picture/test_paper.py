"""Figures for a paper, measured in the files."""

import cmath
import itertools
import shutil
import subprocess
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader
from PySide6.QtGui import QImage

from solver.drawings.drawing import About, Arc, Drawing, Vertex
from solver.drawings.typed import typed_arc
from solver.formats import read_file, write_file
from solver.formats.figure_style import FigureStyle, style_of
from wimp_gui.cli import main
from wimp_gui.picture.export.formats import picture_file
from wimp_gui.picture.export.paper.graph import pens_of
from wimp_gui.picture.painting.figure import Figure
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


@pytest.mark.parametrize(("width", "points"), [("4cm", 113.4), ("6in", 432)])
def test_a_decomposition_has_the_width_the_font_and_the_grays(tmp_path, width, points):
    options = "--tree", "--gray", "--width", width, "--font-size", "7"
    wide, sizes = measured(convert(tmp_path, "f.pdf", *options))
    assert wide == pytest.approx(points, abs=0.5) and sizes == pytest.approx([7] * len(sizes), abs=0.05)
    assert QImage(str(convert(tmp_path, "f.png", *options, "--dpi", "72"))).allGray()
    assert "long name" in convert(tmp_path, "f.tikz", *options).read_text("utf-8")


@pytest.mark.parametrize("style", [FigureStyle(), FigureStyle(gray=True), FigureStyle(line_styles=True)])
def test_tikz_sets_a_formula_as_mathematics_and_gives_the_values_of_a_coloring(style):
    drawing = ring(About(parameters={"t": Fraction(1, 3), "α": Fraction(1)}))
    texts = itertools.cycle(["1 - t", "50% * α", "1/2"])
    drawing.arcs = {ends: typed_arc(next(texts), drawing.about.parameters) for ends in drawing.arcs}
    for each, colored in (drawing, True), (drawing.colored({}), False):
        source, notes = picture_file(Path("f.tikz"), Figure.of(each), style)
        assert all(text in source for text in (b"{$1 - t$}", rb"{$50\% \cdot  \mbox{$\alpha$}$}", b"{1/2}"))
        assert (b"$t = 1/3$" in source) == colored and not notes


def test_one_weight_has_one_line_style_however_it_is_written():
    drawing = ring(About(parameters={"t": Fraction(1, 2)}))
    texts = itertools.cycle(["1/2", "0.5", "t", "2t/2", "1 - t"])
    drawing.arcs = {ends: typed_arc(next(texts)) for ends in drawing.arcs}
    assert len(pens_of(Figure.of(drawing))) == 3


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
