"""The set-up, on a small checkout whose one dependency comes from a folder of wheels."""

import os
import re
import runpy
import shutil
import socket
import subprocess
import sys
import tomllib
import venv
import zipfile
from pathlib import Path

import pytest
from paths import MAIN, ROOT

PROJECT = """[project]
classifiers = ["Programming Language :: Python :: 3.11", "Programming Language :: Python :: {running}"]
dependencies = {dependencies}
optional-dependencies = {{ cpsat = [], dev = [] }}
"""
PROGRAM = "import sys, pebble\ndef main(): print('started', *sys.argv[1:])\n"


class Checkout:
    def __init__(self, folder):
        self.root, self.wheels = folder / "Ágúst's wimp", folder / "wheels"
        self.venv = self.root / ".venv"
        shutil.copytree(ROOT / "scripts", self.root / "scripts")
        shutil.copy(MAIN, self.root)
        (self.root / "wimp_gui").mkdir()
        (self.root / "wimp_gui" / "cli.py").write_text(PROGRAM)
        (self.root / "scripts" / "system_packages.py").write_text(
            "def prepare_system(testing): pass\ndef install_system_packages(packages): return False\n"
        )
        self.wheels.mkdir()
        self.require("pebble>=1")
        self.environment = {key: value for key, value in os.environ.items() if not key.startswith(("PIP_", "WIMP_"))}
        self.environment |= {"PIP_CONFIG_FILE": os.devnull, "PIP_NO_INDEX": "1", "PIP_FIND_LINKS": self.wheels.as_uri()}
        # This Python's pip serves every environment, which saves installing one in each.
        (folder / "path").mkdir()
        shutil.copytree(Path(pytest.importorskip("pip").__file__).parent, folder / "path" / "pip")
        self.environment["PYTHONPATH"] = str(folder / "path")

    def require(self, *dependencies):
        running = "{}.{}".format(*sys.version_info)
        (self.root / "pyproject.toml").write_text(PROJECT.format(running=running, dependencies=list(dependencies)))

    def publish(self, tag="py3-none-any"):
        with zipfile.ZipFile(self.wheels / f"pebble-1-{tag}.whl", "w") as wheel:
            wheel.writestr("pebble.py", "")
            wheel.writestr("pebble-1.dist-info/METADATA", "Metadata-Version: 2.1\nName: pebble\nVersion: 1\n")
            wheel.writestr("pebble-1.dist-info/WHEEL", f"Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: {tag}\n")
            wheel.writestr("pebble-1.dist-info/RECORD", "")

    def run(self, *command):
        return subprocess.run(command, env=self.environment, capture_output=True, text=True, errors="replace")

    def start(self):
        return self.run(sys.executable, self.root / "scripts" / "bootstrap.py", "start", "a b")


@pytest.fixture
def checkout(tmp_path):
    return Checkout(tmp_path)


def test_a_working_set_up_is_reused_and_outlives_a_failed_update(checkout):
    venv.create(checkout.venv, symlinks=os.name == "posix")
    checkout.publish()
    assert checkout.start().stdout == "started a b\n"
    assert not list(checkout.venv.rglob("*.pth"))
    checkout.environment["CI"] = "1"
    again = checkout.run(checkout.root / "scripts" / ("start.cmd" if os.name == "nt" else "start"), "a b")
    assert (again.stdout, again.stderr) == ("started a b\n", "")

    checkout.require("pebble>=2")
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        index = f"http://127.0.0.1:{deaf.getsockname()[1]}"
        checkout.environment |= {"PIP_NO_INDEX": "0", "PIP_INDEX_URL": index, "no_proxy": "127.0.0.1"}
        offline = checkout.start()
    assert offline.stdout == "started a b\n" and "no connection to the package index" in offline.stderr


def test_a_failed_set_up_names_the_missing_wheel_and_restores_what_was_there(checkout):
    checkout.venv.mkdir()
    (checkout.venv / "of another system").touch()
    done = checkout.start()
    assert done.returncode == 3 and "has no pebble>=1 for Python 3." in done.stderr
    assert [path.name for path in checkout.venv.iterdir()] == ["of another system"]


def test_a_python_with_only_some_packages_goes_through_the_set_up(checkout):
    (checkout.root / "PySide6.py").touch()
    (checkout.root / "scripts" / "bootstrap.py").write_text("import sys; print('set-up', *sys.argv[1:])")
    assert checkout.run(sys.executable, "-S", checkout.root / "main.py", "g.wimp").stdout == "set-up start g.wimp\n"


def test_main_looks_for_every_dependency():
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    modules = [re.match(r"[\w-]+", each)[0].removesuffix("-Essentials").replace("-", "_") for each in declared]
    assert sorted(set(modules)) == sorted([*runpy.run_path(str(MAIN))["NEEDED"], "llvmlite", "numba"])


def test_the_wheel_check_judges_markers_for_the_other_system(checkout):
    checkout.require("pebble>=1; sys_platform != 'darwin'", "pebble>=2; platform_machine == 'arm64'")
    checkout.publish()
    script = checkout.root / "scripts" / "wheels.py"
    done = checkout.run(sys.executable, script, "--python", "3.12", "--system", "linux", "mac-arm")
    assert "linux: all wheels are there" in done.stdout and "no pebble>=2 for Python 3.12 on mac-arm" in done.stdout


def test_the_wheel_check_fails_just_where_a_wheel_is_missing(checkout):
    checkout.publish("py3-none-win_amd64")
    script = checkout.root / "scripts" / "wheels.py"
    done = checkout.run(sys.executable, script, "--python", "3.12", "--system", "windows", "mac-intel")
    assert done.returncode == 1 and "windows: all wheels are there" in done.stdout
    assert "no pebble>=1 for Python 3.12 on mac-intel" in done.stdout
