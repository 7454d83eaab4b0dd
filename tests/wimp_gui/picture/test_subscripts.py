"""Names with a subscript, in every picture."""

import shutil
import subprocess
from fractions import Fraction
from xml.etree import ElementTree

import pytest

from solver.core.subscripts import split
from solver.drawings.drawing import Arc, Drawing, Vertex
from solver.formats import read_file, write_file
from wimp_gui.picture.names import short_name
from wimp_gui.picture.painting.tree_figure import CHIP_ROOM, chip_width
from wimp_gui.picture.routing.labels import outside_name

LOWERED = {
    "v_1": ("v", "1"),
    "v_{12}": ("v", "12"),
    "$v_5$": ("v", "5"),
    "v₇": ("v", "7"),
    "$x_{i,j}$": ("x", "i,j"),
    "α_k": ("α", "k"),
    "Süd₂₃": ("Süd", "23"),
    "é_10": ("é", "10"),
}
PLAIN = ["room_name", "a_b_c", "$5", r"$\input{x}$", "<b>", r"v_{\x}"]


@pytest.fixture
def path(tmp_path):
    names = [*LOWERED, *PLAIN]
    vertices = {name: Vertex(name, complex(i % 5, i // 5) * 130, i % 3) for i, name in enumerate(names)}
    arcs = {(names[i // 3], names[i]): Arc(Fraction(1, 4)) for i in range(1, len(names))}
    write_file(tmp_path / "g.wimp", Drawing(vertices, arcs))
    return tmp_path / "g.wimp"


def test_what_has_a_subscript():
    assert {name: split(name) for name in LOWERED} == LOWERED
    for name in [*PLAIN, "", "v", "v_", "_1", "v_{}", "$v_1", "v_1$", "room_1", "a_bc", "1_2", "₁", "v₁x", "²_1"]:
        assert split(name) == (name, "")


def test_sizes_follow_what_is_shown():
    assert chip_width("$v_{12}$") == chip_width("v₁₂") < chip_width("v12")
    assert not outside_name("$v_{12}$") and outside_name("v_{1,2,3,4}") == "v_{1,2,3,4}"
    assert short_name("$v_{1,2,3}$", CHIP_ROOM) == "$v_{1,2,3}$" and short_name("$v_{1,2,3}$", 4) == "v…"


@pytest.mark.parametrize("options", [[], ["--tree"]])
def test_svg_has_a_smaller_subscript_and_other_names_as_typed(wimp, path, options):
    wimp("convert", path, path.with_suffix(".svg"), *options)
    texts = ElementTree.parse(path.with_suffix(".svg")).iterfind(".//{*}text")
    sizes = {text.text: float(text.attrib["font-size"]) for text in texts}
    assert sizes["i,j"] < sizes["x"] and sizes.keys() >= set(PLAIN) and sizes.keys().isdisjoint(LOWERED)
    assert list(read_file(path).drawing.vertices) == [*LOWERED, *PLAIN]


@pytest.mark.parametrize("options", [[], ["--tree"]])
def test_tikz_sets_subscripts_and_escapes_the_rest(wimp, path, options):
    wimp("convert", path, path.with_suffix(".tex"), *options)
    source = path.with_suffix(".tex").read_text("utf-8")
    for shown in "$v_{1}$", "$v_{12}$", "$v_{5}$", "$v_{7}$", r"$\alpha_{k}$", "Süd$_{23}$", r"a\_b\_c":
        assert shown in source
    assert r"\input" not in source and r"\wimpchar" not in source
    assert ("$v_{12}$$^{(1)}$" in source) == bool(options)
    if not shutil.which("pdflatex"):
        pytest.skip("needs pdflatex with TikZ")
    done = subprocess.run(["pdflatex", "-interaction=nonstopmode", "g.tex"], cwd=path.parent, capture_output=True)
    assert done.returncode == 0 and b"Missing character" not in path.with_suffix(".log").read_bytes()
