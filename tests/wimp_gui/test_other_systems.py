"""What Windows and macOS do differently, recreated on any system."""

import json
import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from paths import MAIN, OVERLOADED, ROOT, VALID
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from solver.core.errors import InputError
from solver.formats import read_data
from solver.formats.disk import write_atomically
from wimp_gui import launch, windowless
from wimp_gui.model.document.recovery import find_orphans
from wimp_gui.widgets.canvas.canvas import Canvas
from wimp_gui.widgets.dialogs.command_list import CommandList


def run(*words, **environment):
    return subprocess.run([sys.executable, MAIN, *words], env=os.environ | environment, capture_output=True)


def test_redirected_output_is_utf8_whatever_the_code_page(wimp):
    assert run("bounds", VALID, PYTHONIOENCODING="cp1252").stdout.decode().splitlines() == (
        wimp("bounds", VALID)[1].splitlines()
    )
    made = run("generate", "grid", PYTHONIOENCODING="cp1252").stdout
    assert read_data(made).drawing.about == read_data(wimp("generate", "grid")[1].encode()).drawing.about


def test_wildcards_are_expanded_and_litter_is_skipped(wimp, tmp_path):
    (folder := tmp_path / "class [a]").mkdir()
    shutil.copy(VALID, folder / "a.wimp")
    shutil.copy(OVERLOADED, folder / "b.wimp")
    (folder / "._a.wimp").write_bytes(b"\0\5\26\7")
    (folder / "__MACOSX").mkdir()
    for given in folder, folder / "*.wimp", folder / "*", tmp_path / "class*":
        status, out, _ = wimp("check", given, "--json")
        assert (status, [Path(json.loads(line)["file"]).name for line in out.splitlines()]) == (1, ["a.wimp", "b.wimp"])
    assert wimp("solve", folder / "a*")[0] == 0
    assert "2 files match" in wimp("solve", folder / "?.wimp")[2]
    assert wimp("check", folder / "*.csv")[0] == 2


@pytest.mark.skipif(sys.platform != "linux", reason="hides the fonts from fontconfig")
def test_a_picture_is_refused_rather_than_drawn_without_fonts(tmp_path):
    (settings := tmp_path / "fonts.conf").write_text("<fontconfig/>")
    for picture in tmp_path / "g.png", tmp_path / "g.pdf":
        done = run("convert", VALID, picture, FONTCONFIG_FILE=str(settings))
        assert done.returncode == 2 and b"no font" in done.stderr and not picture.exists()


def test_a_checkout_knows_its_version(wimp):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert wimp("--version")[1] == f"wimp {project['version']}\n"


@pytest.mark.parametrize(
    ("words", "obstacle", "status", "said"),
    [(["--nope"], None, 2, "--nope"), ([], lambda: "no Qt", 2, "no Qt"), ([], lambda: 1 / 0, 1, "ZeroDivisionError")],
)
def test_without_a_console_an_error_is_shown_in_a_box(monkeypatch, words, obstacle, status, said):
    shown = []
    with monkeypatch.context() as patch:
        patch.setattr(windowless, "show", shown.append)
        patch.setattr(launch, "obstacle", obstacle)
        for name, value in {"argv": ["wimp-editor", *words], "stdout": None, "stderr": None}.items():
            patch.setattr(sys, name, value)
        assert windowless.main() == status
    assert len(shown) == 1 and said in shown[0]


@pytest.mark.parametrize("content", [b"", bytes(40)])
def test_a_lock_that_names_no_process_does_not_hide_its_copy(user, tmp_path, content):
    user.double_click(0j)
    assert user.window.recovery.write().result()
    (folder := tmp_path / "crashed").mkdir()
    shutil.copy(user.window.recovery.copy, folder / "a.wimp")
    (folder / "a.lock").write_bytes(content)
    found = find_orphans(folder)
    assert len(found) == 1 and not find_orphans(folder)


def test_saving_waits_for_a_program_that_holds_the_file_a_moment(monkeypatch, tmp_path):
    replace, refusals, path = Path.replace, [2], tmp_path / "g.wimp"

    def held(draft, target):
        refusals[0] -= 1
        if refusals[0] >= 0:
            raise PermissionError(13, "Access is denied")
        return replace(draft, target)

    monkeypatch.setattr(Path, "replace", held)
    write_atomically(path, b"first")
    refusals[0] = 100
    with pytest.raises(InputError, match="another program"):
        write_atomically(path, b"second")
    assert path.read_bytes() == b"first" and list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(("system", "key"), [("darwin", "⌘"), ("win32", "Ctrl")])
def test_the_sheet_names_the_key_that_adds_to_a_selection(qtbot, monkeypatch, system, key):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", system)
        sheet = CommandList(None, [], sheet=True)
    [row] = sheet.items.findItems("Select several", Qt.MatchFlag.MatchExactly)
    assert row.text(1).endswith(f" {key}+click")


def test_on_a_mac_command_adds_to_the_selection_and_control_draws_nothing(user):
    """Qt reports Command as Control, and a click with Control as the right button with Meta."""
    canvas = user.window.findChild(Canvas)
    user.double_click(0j)
    user.double_click(150 + 0j)
    user.click("a", Qt.KeyboardModifier.ControlModifier)
    assert len(user.window.workspace.selection.vertices) == 2
    QTest.mouseDClick(canvas, Qt.MouseButton.RightButton, Qt.KeyboardModifier.MetaModifier, user.pixel(90j))
    assert len(user.sketch.vertices) == 2
