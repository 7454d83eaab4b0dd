"""The parts of a bundle that run on the user's machine. Building one is left to `scripts/try-bundle`."""

import configparser
import runpy
import shlex
import sys
from contextlib import nullcontext
from pathlib import Path
from types import SimpleNamespace

import pytest

from wimp_gui import system_libraries

BUNDLING = Path(__file__).parents[2] / "scripts" / "bundling"


@pytest.mark.skipif(sys.platform != "linux", reason="the menu of Linux desktops")
@pytest.mark.parametrize("name", ["a b", 'Ágúst\'s "100%"'])
def test_the_menu_entry_starts_the_bundle_wherever_it_lies_and_can_be_removed(name, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(data := tmp_path / "data"))
    monkeypatch.setenv("PATH", "")
    (bundle := tmp_path / name).mkdir()
    (bundle / "wimp.png").touch()
    main = runpy.run_path(BUNDLING / "unix" / "menu_entry.py")["main"]
    assert main(bundle, []) == 0
    entry = configparser.ConfigParser()  # which also reads %% as %
    entry.read_string((data / "applications" / "wimp.desktop").read_text("utf-8").replace(" %f", ""))
    assert shlex.split(entry["Desktop Entry"]["Exec"].replace("\\\\", "\\")) == [str(bundle / "wimp")]
    assert main(bundle, ["--remove"]) == 0
    assert not any(file.is_file() for file in data.rglob("*"))


@pytest.mark.parametrize("before", ["", r"%HOME%\bin", "a;;b;", ";".join(["x" * 100] * 90)], ids=len)
def test_the_path_on_windows_gains_the_command_once_and_ends_as_it_began(before, monkeypatch):
    values = {"Path": before}
    registry = SimpleNamespace(
        HKEY_CURRENT_USER=0,
        CreateKey=lambda *_: nullcontext(),
        QueryValueEx=lambda _, name: (values[name], 2),
        SetValueEx=lambda _, name, _reserved, _kind, text: values.update({name: text}),
        DeleteValue=lambda _, name: values.update({name: ""}),
    )
    monkeypatch.setitem(sys.modules, "winreg", registry)
    main = runpy.run_path(BUNDLING / "windows" / "user_path.py")["main"]
    main("add", r"C:\Wimp\bin")
    main("add", r"C:\WIMP\bin")
    assert values["Path"].lower().count("wimp") == 1
    main("remove", r"C:\Wimp\bin")
    assert values["Path"] == before


def test_a_spare_library_is_loaded_only_where_the_system_lacks_it(tmp_path, monkeypatch):
    lacking, present = "libxcb-cursor.so.0", "libxcb-icccm.so.4"
    for name in lacking, present:
        (tmp_path / name).touch()
    tried = []
    monkeypatch.setattr(system_libraries, "_loads", lambda name: tried.append(name) or name != lacking)
    system_libraries.load_spares(tmp_path)
    assert [name for name in tried if str(tmp_path) in name] == [str(tmp_path / lacking)]
