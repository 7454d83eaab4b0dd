"""Importing, the clipboard, drops, and figures."""

import os
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from driver import LEFT, PLAIN, Driver
from paths import MAIN, OVERLOADED
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QImage
from PySide6.QtWidgets import QApplication

from solver.drawings.drawing import Arc, Drawing, Vertex
from solver.formats import read_file, write_file
from wimp_gui.picture.painting.theme import DARK, LIGHT
from wimp_gui.widgets.dialogs.import_dialog import ImportDialog

NAMES = ["<b>x</b>", "a_1 & 50%", "=1+1", '"q" \\ {#$^~}', "Süd 東京"]


@pytest.fixture(autouse=True)
def empty_clipboard(qapp):
    yield
    qapp.clipboard().clear()


def test_a_plain_file_just_opens_with_its_notes_and_is_never_overwritten(user, tmp_path):
    (path := tmp_path / "g.csv").write_text("a,b\nb,b\n")
    user.open(path)
    assert user.weights() == {"ab": "1"} and "loop" in user.notices and "--" not in user.notices
    user.choosing(path)
    user.press("Ctrl+S")
    assert path.read_text() == "a,b\nb,b\n" and user.document.path.name == "g.csv.wimp"


def test_a_choice_brings_one_dialog_with_the_likely_answers(user, tmp_path):
    (path := tmp_path / "g.csv").write_text(",a,b,c\na,,,\nb,80,,\nc,,25,\n")
    user.open(path)
    dialog = user.dialog(ImportDialog)
    user.wait(lambda: dialog.ready)
    assert "3 vertices, 4 arcs" in dialog.status.text() and not dialog.as_written.isChecked()
    user.press("Return")
    assert user.weights() == {"ab": "4/5", "ba": "4/5", "bc": "1/4", "cb": "1/4"}


def test_a_graph_too_large_for_the_window_points_to_the_command_line(user, tmp_path):
    (path := tmp_path / "g.col").write_text("p edge 6000 0\n")
    user.open(path)
    assert "wimp solve" in user.notices and not user.sketch.vertices


def test_pasted_cells_and_a_dropped_file(user):
    QApplication.clipboard().setText("from\tto\tweight\nx\ty\t0,5\n")
    user.press("Ctrl+V")
    user.wait(lambda: user.weights() == {"xy": "1/2"})
    user.press("Ctrl+Z")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(OVERLOADED))])
    for kind, at in (QDragEnterEvent, QPoint(300, 300)), (QDropEvent, QPointF(300, 300)):
        QApplication.sendEvent(user.window, kind(at, Qt.DropAction.CopyAction, data, LEFT, PLAIN))
    user.wait(lambda: user.verdict == "1 vertex overloaded")


def test_cut_paste_and_duplicate_between_windows_land_in_view(user, application, qtbot, monkeypatch):
    user.example("valid")
    weights, colors = user.weights(), user.colors()
    user.press("Ctrl+A", "Ctrl+X")
    assert not user.sketch.vertices
    other = Driver(application, qtbot, monkeypatch)
    other.canvas.pan(5000)
    other.press("Ctrl+V")
    assert (other.weights(), other.colors()) == (weights, colors)
    other.press("Ctrl+D")
    assert len(other.sketch.arcs) == 18 and len(other.workspace.selection.vertices) == 5
    assert all(other.canvas.rect().contains(other.pixel(name)) for name in other.colors())


@pytest.mark.parametrize("program", ["networkx", "sage", "mathematica", "latex"])
def test_a_graph_copied_for_another_program_pastes_back(user, program):
    user.example("valid")
    weights = user.weights()
    QApplication.clipboard().clear()
    user.command(f"copy-{program}")
    user.wait(QApplication.clipboard().text)
    user.press("Ctrl+A", "Del", "Ctrl+V")
    user.wait(lambda: user.weights() == weights)


def test_figures_show_the_current_step_and_are_light_in_a_dark_window(user, tmp_path):
    user.example("valid")
    user.command("theme-dark")
    user.step()
    user.press("Shift+F9")
    user.wait(lambda: user.stage.loads.overloaded)
    for subject, name in ("figure", "g.tikz"), ("tree", "t.tikz"), ("tree", "t.td"), ("graph", "g.dot"):
        user.export(subject, tmp_path / name)
    assert "overloaded, in bag" in (tmp_path / "g.tikz").read_text() and "current]" in (tmp_path / "t.tikz").read_text()
    assert (tmp_path / "t.td").read_text().startswith("s td 3 3 5") and len(
        read_file(tmp_path / "g.dot").drawing.arcs
    ) == 9
    user.command("copy-picture")
    user.settle()
    image = QApplication.clipboard().image()
    assert user.stage.theme == DARK and image.pixelColor(0, 0).name() == LIGHT.paper
    user.command("theme-light")


@pytest.fixture
def odd(tmp_path):
    vertices = {name: Vertex(name, complex(220 * i, 150 * (i % 2)), 1) for i, name in enumerate(NAMES)}
    write_file(tmp_path / "odd.wimp", Drawing(vertices, {pair: Arc(1, 0.4) for pair in zip(NAMES, NAMES[1:])}))  # noqa: RUF007
    return tmp_path / "odd.wimp"


def test_pictures_need_no_display_are_cropped_and_keep_names_as_text(odd):
    bare = {
        name: value
        for name, value in os.environ.items()
        if name not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    }
    for suffix in ".svg", ".png", ".pdf":
        subprocess.run([sys.executable, MAIN, "convert", odd, odd.with_suffix(suffix)], env=bare, check=True)
    text = "".join(element.text for element in ElementTree.parse(odd.with_suffix(".svg")).iterfind(".//{*}text"))
    assert all(name in text for name in NAMES)
    assert odd.with_suffix(".pdf").read_bytes().startswith(b"%PDF")
    small = QImage(str(odd.with_suffix(".png"))).scaledToWidth(200, Qt.TransformationMode.SmoothTransformation)
    inked = [
        (x, y) for x in range(small.width()) for y in range(small.height()) if small.pixelColor(x, y).lightness() < 245
    ]
    for along, size in zip(zip(*inked), (small.width(), small.height())):
        assert 0 < min(along) + 1 < 10 and size - 10 < max(along)


def test_tikz_escapes_names_and_keeps_directions(wimp, odd):
    assert "東" in wimp("convert", odd, odd.with_suffix(".tikz"))[2]
    source = odd.with_suffix(".tikz").read_text("utf-8")
    assert r"{a\_1 \& 50\%}" in source and source.count(r"\draw[arc, cause") == source.count("controls") == 4


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex with TikZ")
@pytest.mark.parametrize("options", [[], ["--tree"]])
def test_tikz_compiles(wimp, odd, options):
    drawing = read_file(odd).drawing.placed({NAMES[0]: -9000j})
    drawing.arcs |= {(NAMES[0], NAMES[1]): Arc(1), (NAMES[1], NAMES[0]): Arc(1)}
    write_file(odd, drawing)
    wimp("convert", odd, odd.with_suffix(".tex"), *options)
    done = subprocess.run(["pdflatex", "-interaction=nonstopmode", "odd.tex"], cwd=odd.parent, capture_output=True)
    assert done.returncode == 0 and b"Missing character" not in odd.with_suffix(".log").read_bytes()


def test_an_export_shows_the_graph_as_it_was_and_closing_waits_for_it(user, tmp_path):
    user.example("valid")
    for name in "a.svg", "b.tikz":
        user.choosing(tmp_path / name)
        user.window.exports.save("figure", ".svg")
    user.press("Ctrl+A", "Del")
    assert user.window.exports.busy
    user.document.undo_stack.setClean()
    assert user.window.close()
    assert ">0.9<" in (tmp_path / "a.svg").read_text() and "{0.9}" in (tmp_path / "b.tikz").read_text()


def test_an_export_that_fails_keeps_the_window_open_with_the_reason(user, tmp_path):
    user.example("valid")
    user.choosing(tmp_path / "gone" / "g.dot")
    user.window.exports.save("graph", ".dot")
    assert not user.window.close() and "cannot be written" in user.notices
