"""Makes the checkout's virtual environment and keeps its packages current, never at the cost of one that works.

Only the dependencies are installed, and the code runs from the checkout. An editable install would record the
checkout's path in a `.pth` file, which Python 3.11 on Windows misreads unless the path is ASCII.
"""

import re
import shutil
import subprocess
import sys
import sysconfig
import tomllib
from contextlib import suppress
from pathlib import Path

from pythons import PYTHON, ROOT, VENV, claimed_pythons, is_usable, say
from system_packages import install_system_packages

_VENV = Path(VENV)
_RECORD = _VENV / "requirements-met.txt"

# What pip's output says, and what that means. A lost network also ends in "No matching distribution", so order counts.
_CAUSES = {
    r"No space left|not enough space|quota exceeded": "the disk is full",
    r"enable-long-paths|WinError 206": "a path is too long for Windows; move Wimp to a folder with a shorter path",
    r"Permission denied|WinError (5|32)\]": "a file in .venv is in use or read-only; close Wimp, and try again",
    r"CERTIFICATE_VERIFY_FAILED": "the package index's certificate is not trusted; check the clock, and any proxy",
    r"ConnectionError|ProxyError|TimeoutError|connection broken": "there is no connection to the package index",
}


class SetUpError(Exception):
    """Its text names the cause, for the user."""


def requirements(*extras: str) -> list[str]:
    project = tomllib.loads(Path(ROOT, "pyproject.toml").read_text("utf-8"))["project"]
    optional = project["optional-dependencies"]
    return sorted({*project["dependencies"], *(each for extra in extras for each in optional[extra])})


def cause_of(pip_output: str, python: str) -> str:
    for pattern, cause in _CAUSES.items():
        if re.search(pattern, pip_output):
            return cause
    if lacking := re.search(r"No matching distribution found for (\S+)", pip_output):
        claimed = ", ".join(claimed_pythons())
        return f"the package index has no {lacking[1]} for {python}; Wimp is made for 64-bit Python {claimed}"
    return "pip failed, for the reason that it gives"


def prepare_environment(*extras: str) -> None:
    wanted = requirements(*extras)
    if not is_usable([PYTHON]):
        _make_anew(wanted)
    elif not set(wanted) <= _recorded():
        try:
            _install(wanted)
        except SetUpError as error:
            if not _has_some_version(wanted):
                raise
            say(f"{error}. Going on with the packages that are there.")


def _make_anew(wanted: list[str]) -> None:
    """What was there may yet work, from another system or once its Python is back, so a failure restores it."""
    aside = _VENV.with_name(".venv.old")
    if replacing := _VENV.exists():
        shutil.rmtree(aside, ignore_errors=True)
        _VENV.rename(aside)
    try:
        say("making the virtual environment .venv")
        _make_empty()
        _install(wanted)
    except BaseException:
        shutil.rmtree(VENV, ignore_errors=True)  # so that the next try may choose another Python
        if replacing:
            aside.rename(_VENV)
        raise
    shutil.rmtree(aside, ignore_errors=True)


def _make_empty() -> None:
    if (done := _run([sys.executable, "-m", "venv", "--without-pip", VENV])).returncode:
        raise SetUpError(f"the virtual environment could not be made: {done.stdout.strip()}")


def _add_pip() -> None:
    command, package = [PYTHON, "-m", "ensurepip", "--default-pip"], f"python{sysconfig.get_python_version()}-venv"
    done = _run(command)
    if "No module named ensurepip" in done.stdout:  # Debian ships it apart
        if not install_system_packages([package]):
            raise SetUpError(f"this Python lacks ensurepip; install the system package {package}, and try again")
        done = _run(command)
    if done.returncode:
        raise SetUpError(f"pip could not be installed: {done.stdout.strip()}")


def _install(wanted: list[str]) -> None:
    say("installing the Python packages, which takes a minute the first time")
    if _run([PYTHON, "-c", "import pip"]).returncode:
        _add_pip()
    # Wheels only, since a laptop has no compiler; few retries, so that a start without a network is not kept waiting.
    options = ["-q", "--disable-pip-version-check", "--only-binary", ":all:", "--retries", "2"]
    done = _run([PYTHON, "-m", "pip", "install", *options, *wanted])
    if done.returncode:
        print(done.stdout, end="", file=sys.stderr)
        python = f"Python {sysconfig.get_python_version()} on {sysconfig.get_platform()}"
        raise SetUpError(f"the packages could not be installed: {cause_of(done.stdout, python)}")
    with suppress(OSError):  # without the record, pip is merely asked again
        _RECORD.write_text("\n".join(sorted(_recorded() | set(wanted))), "utf-8")


def _recorded() -> set[str]:
    return set(_RECORD.read_text("utf-8").splitlines()) if _RECORD.exists() else set()


def _has_some_version(wanted: list[str]) -> bool:
    """Whether each package is installed. One with a marker does not count, since some systems go without it."""
    program = "import sys, importlib.metadata as m; list(map(m.distribution, sys.argv[1:]))"
    names = [re.split(r"[^\w.-]", each)[0] for each in wanted if ";" not in each]
    return not _run([PYTHON, "-c", program, *names]).returncode


def _run(command: list[str]) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace")
