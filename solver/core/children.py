"""The one place where Wimp starts another Python: for a worker, a workbook's reader, or the compiler of the kernels."""

import os
import subprocess
import sys
from pathlib import Path

_ROOT = str(Path(__file__).resolve().parents[2])  # the folder that holds `solver`
# The child looks for modules where its parent does, so it runs this Wimp and not another one that is installed.
_START = """
import os, runpy, sys
_, folders, target, *sys.argv[1:] = sys.argv
sys.path[:] = folders.split(os.pathsep)
run = runpy.run_path if os.path.isabs(target) else runpy.run_module
run(target, run_name="__main__")
"""


def start_python(
    target: str,
    *arguments: object,
    stdin: int | None = subprocess.DEVNULL,
    stdout: int | None = subprocess.DEVNULL,
    stderr: int | None = subprocess.DEVNULL,
    cwd: Path | None = None,
) -> "subprocess.Popen[bytes]":
    """Run a module, given by name, or a script, given by its absolute path, in a new process with no console window.

    A script starts sooner, since the packages above it are not imported. The streams are as for `subprocess.Popen`.
    Raises OSError where no process may be started.
    """
    folders = [os.path.abspath(folder) if folder else _ROOT for folder in sys.path]  # noqa: PTH100
    isolation = "-I" if sys.flags.isolated else "-P"
    return subprocess.Popen(
        [sys.executable or "", isolation, "-c", _START, os.pathsep.join(folders), target, *map(str, arguments)],
        stdin=stdin,
        stdout=stdout,
        stderr=stderr,
        cwd=cwd,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
