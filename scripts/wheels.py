"""Checks that every dependency has a wheel on each system and each Python that pyproject.toml claims.

pip resolves the dependencies as if it were there, and installs nothing. It judges markers such as `sys_platform` by
the system that it runs on. So Wimp's own markers are judged here first; what another package needs only elsewhere is
checked only by a run there.
"""

import argparse
import subprocess
import sys
import tempfile

from environment import cause_of, requirements
from pip._vendor.packaging.markers import Marker  # pip is needed anyway, and `packaging` may be missing
from pythons import claimed_pythons

# Each system with the wheels that it takes. pip counts older macOS tags in by itself, but not older glibc ones.
SYSTEMS = {
    "windows": ["win_amd64"],
    "mac-arm": ["macosx_13_0_arm64"],
    "mac-intel": ["macosx_13_0_x86_64"],
    "linux": ["manylinux2014_x86_64", *(f"manylinux_2_{minor}_x86_64" for minor in range(17, 36))],  # Ubuntu 22.04
}
_MARKERS = {  # the system's `sys_platform` and `platform_machine`
    "windows": ("win32", "AMD64"),
    "mac-arm": ("darwin", "arm64"),
    "mac-intel": ("darwin", "x86_64"),
    "linux": ("linux", "x86_64"),
}


def wanted_on(system: str, python: str) -> list[str]:
    """The requirements that hold there, without their markers."""
    platform, machine = _MARKERS[system]
    there = {"sys_platform": platform, "platform_machine": machine, "python_version": python}
    parts = (each.partition(";") for each in requirements("cpsat", "dev"))
    return [requirement for requirement, _, marker in parts if not marker or Marker(marker).evaluate(there)]


def problem(wanted: list[str], system: str, python: str) -> str:
    """Empty if all is there."""
    with tempfile.TemporaryDirectory() as target:
        command = [sys.executable, "-m", "pip", "install", "-q", "--dry-run", "--ignore-installed", "--target", target]
        command += ["--disable-pip-version-check", "--only-binary", ":all:", "--python-version", python]
        command += [f"--platform={tag}" for tag in SYSTEMS[system]]
        done = subprocess.run([*command, *wanted], capture_output=True, text=True, errors="replace")
    return f"{cause_of(done.stderr, f'Python {python} on {system}')}\n{done.stderr}" if done.returncode else ""


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/wheels", description=__doc__)
    parser.add_argument("--python", nargs="+", default=claimed_pythons(), metavar="X.Y")
    parser.add_argument("--system", nargs="+", default=list(SYSTEMS), choices=SYSTEMS)
    arguments = parser.parse_args()
    status = 0
    for python in arguments.python:
        for system in arguments.system:
            found = problem(wanted_on(system, python), system, python)
            print(f"Python {python}, {system}: {found or 'all wheels are there'}", flush=True)
            status |= bool(found)
    return status


if __name__ == "__main__":
    sys.exit(main())
