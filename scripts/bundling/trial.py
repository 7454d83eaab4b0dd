"""`scripts/try-bundle SYSTEM` builds the download and uses it, on Linux: install, solve, open the window, uninstall.

The Windows one runs under Wine, in a prefix that stays in build/trial for a closer look.
"""

import argparse
import contextlib
import os
import shutil
import subprocess
import sys
import tarfile
import time
from collections.abc import Iterator
from pathlib import Path

from scripts.bundling import build, unix, windows
from scripts.bundling.systems import BUILD, ROOT, install_system_packages, run, say
from scripts.bundling.windows import wine_tests
from scripts.bundling.windows.wine import Wine

_TRIAL = BUILD / "trial"
_PETERSEN = ROOT / "resources" / "examples" / "04-petersen.wimp"
_OTHER_PYTHON = {"PYTHONHOME": "/nowhere", "PYTHONPATH": "/nowhere", "QT_PLUGIN_PATH": "/nowhere"}
_KERNELS = "from solver.portfolio.compiled import shipped; print('kernels', len(shipped.loaded(shipped.library())))"
_PROGRAMS = {"Xvfb": "xvfb", "xdotool": "xdotool", "openbox": "openbox"}  # each with its Debian package


class TrialError(Exception):
    pass


def expect(holds: object, claim: str, seen: object = "") -> None:
    if not holds:
        raise TrialError(f"it is not so that {claim}\n{seen}")
    say(f"ok: {claim}")


def try_windows() -> None:
    wine = Wine(_TRIAL / "wine")
    wine.environment |= _OTHER_PYTHON
    installed = wine.home / "AppData" / "Local" / "Programs" / "Wimp"
    try:
        wine.set_up()
        before = _files(wine.home)
        wine.run(windows.SETUP, "/S")
        expect(list(wine.home.rglob("Start Menu/Programs/Wimp.lnk")), "it installs, with an entry in the Start menu")
        wine.adapt(installed / "wimp-runtime")
        graph = Path(shutil.copy(_PETERSEN, installed / "my graph.wimp"))  # the worst place for a user's file
        _check_answer(wine.run("cmd", "/c", "wimp", "solve", f"Z:{graph}", "--json"))
        said = wine.run(installed / "bin" / "wimp.exe", "convert", f"Z:{graph}", f"Z:{_TRIAL / 'graph.pdf'}")
        expect((_TRIAL / "graph.pdf").exists(), "it exports a PDF", said)
        said = wine.run(installed / "wimp-runtime" / "python.exe", "-I", "-c", _KERNELS)
        expect(said.startswith("kernels"), "the kernels come compiled", said)
        kind = wine.run("reg", "query", r"HKCU\Software\Classes\.wimp", "/ve").split()[-1]
        opener = wine.run("reg", "query", rf"HKCU\Software\Classes\{kind}\shell\open\command", "/ve")
        expect(r'Programs\Wimp\Wimp.exe" "%1"' in opener, "Wimp.exe is registered for .wimp files", opener)
        editor = wine.start(installed / "Wimp.exe", f"Z:{graph}")  # Wine's own `start` ignores one user's file types
        window = _await_window(graph.stem)
        refused = wine.start(windows.SETUP, "/S")
        refused.communicate()
        expect(refused.returncode == 2, "the installer leaves a running Wimp alone")
        _quit(window)
        expect(editor.wait(60) == 0, "it quits in good order")
        (stale := installed / "wimp-runtime" / "of an older version.py").touch()
        wine.run(windows.SETUP, "/S")
        expect(graph.exists() and not stale.exists(), "installing again replaces Wimp and keeps the user's file")
        wine.run(installed / "Uninstall Wimp.exe", "/S")
        wine.settle()
    finally:
        wine.stop()
    own = wine.home / "AppData" / "Local" / "wimp"  # the recovery copies
    left = {file for file in _files(wine.home) - before if own not in file.parents and "Temp" not in file.parts}
    expect(left == {graph}, "uninstalling leaves the user's file and no other", left)
    keys = [line for line in wine.registry().splitlines() if line.startswith("[") and "wimp" in line.lower()]
    settings = [key for key in keys if key.startswith(r"[Software\\wimp")]
    expect(settings and keys == settings, "the settings are all that stays in the registry", keys)
    expect(r"Wimp\\bin" not in wine.registry(), "the command is off the PATH")


def try_linux() -> None:
    with tarfile.open(unix.ARCHIVE) as archive:
        archive.extractall(_TRIAL / "read only", filter="tar")
    folder = next((_TRIAL / "read only").iterdir())
    run("chmod", "-R", "a-w", folder)
    before = _files(folder)
    bare = {"PATH": "", "HOME": "", "DISPLAY": os.environ["DISPLAY"], **_OTHER_PYTHON}

    def output(*words: object, **variables: str) -> str:
        command = list(map(str, words))
        return subprocess.run(command, env=bare | variables, capture_output=True, text=True, check=False).stdout

    _check_answer(output(folder / "wimp", "solve", _PETERSEN, "--json"))
    said = output(folder / "runtime" / "bin" / unix.PYTHON_PROGRAM, "-I", "-c", _KERNELS)
    expect(said.startswith("kernels"), "the kernels come compiled", said)
    with subprocess.Popen([folder / "wimp", _PETERSEN], env=bare) as editor:
        try:
            _quit(_await_window(_PETERSEN.stem))
            expect(editor.wait(30) == 0, "it quits in good order")
        finally:
            editor.kill()
    home = _TRIAL / "home"
    output(folder / "add-to-menu", HOME=str(home))
    expect(list(home.rglob("wimp.desktop")), "it adds its menu entry")
    output(folder / "add-to-menu", "--remove", HOME=str(home))
    expect(not _files(home) and _files(folder) == before, "that can be undone, and its own folder is as it was")


def _check_answer(said: str) -> None:
    source = subprocess.check_output([sys.executable, ROOT / "main.py", "solve", _PETERSEN, "--json"], text=True)
    bounds = source[: source.index('"coloring"')]
    expect(said.startswith(bounds), "the command `wimp` gives the answer that the source gives", said)


def _files(folder: Path) -> set[Path]:
    return set(filter(Path.is_file, folder.rglob("*")))


def _await_window(title: str) -> str:
    began = time.monotonic()
    while time.monotonic() - began < 60:
        command = ["xdotool", "search", "--onlyvisible", "--name", title]
        if found := subprocess.run(command, capture_output=True, text=True, check=False).stdout.split():
            say(f"ok: the window shows the file after {time.monotonic() - began:.1f} s")
            return found[0]
        time.sleep(0.05)
    raise TrialError("no window came")


def _quit(window: str) -> None:
    run("xdotool", "windowactivate", "--sync", window, "sleep", "2", "key", "alt+F4")


@contextlib.contextmanager
def _own_display() -> Iterator[None]:
    with subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24"], stdout=subprocess.PIPE) as server:
        assert server.stdout
        os.environ["DISPLAY"] = f":{int(server.stdout.readline())}"
        with subprocess.Popen(["openbox"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL):
            try:
                yield
            finally:
                server.terminate()


def main(words: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="scripts/try-bundle", description=__doc__)
    parser.add_argument("system", choices=["windows", "linux"])
    parser.add_argument("--built", action="store_true", help="try the download that is in dist/ already")
    parser.add_argument("--tests", nargs="...", help="run the tests under Wine instead; what follows goes to pytest")
    asked = parser.parse_args(words)
    if sys.platform != "linux":
        parser.error("this runs on Linux only")
    if not asked.built and asked.tests is None and build.main([asked.system]):
        return 1
    needed = _PROGRAMS | ({"wine": "wine"} if asked.system == "windows" else {})
    if lacking := [package for program, package in needed.items() if not shutil.which(program)]:
        install_system_packages(lacking + (["wine64"] if "wine" in lacking else []))
    if asked.tests is not None:
        return wine_tests.run(asked.tests)
    if _TRIAL.exists():
        run("chmod", "-R", "u+w", _TRIAL)
        shutil.rmtree(_TRIAL)
    _TRIAL.mkdir(parents=True)
    try:
        with _own_display():
            {"windows": try_windows, "linux": try_linux}[asked.system]()
    except (TrialError, OSError, subprocess.SubprocessError) as error:
        say(f"FAILED: {error}")
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
