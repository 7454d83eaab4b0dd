"""The systems that a bundle is built for, and the folders of a build."""

import platform
import subprocess
import sys
import tomllib
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
BUILD, DIST = ROOT / "build", ROOT / "dist"
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
VERSION = PROJECT["version"]
PYTHON = "3.12"


class System(NamedTuple):
    name: str
    conda: str  # its name on conda-forge
    wheels: list[str]  # the tags that it takes
    zig: str  # the linker's name for it
    triple: str  # and LLVM's
    library_suffix: str
    site: str  # where packages go, below the Python's prefix


_UNIX_SITE = f"lib/python{PYTHON}/site-packages"
_GLIBC = ["manylinux2014_x86_64", *(f"manylinux_2_{minor}_x86_64" for minor in range(17, 29))]
WINDOWS = System(
    "windows", "win-64", ["win_amd64"], "x86_64-windows-gnu", "x86_64-w64-windows-gnu", ".dll", "Lib/site-packages"
)
LINUX = System("linux", "linux-64", _GLIBC, "x86_64-linux-gnu.2.28", "x86_64-unknown-linux-gnu", ".so", _UNIX_SITE)
MAC_ARM = System(
    "macos", "osx-arm64", ["macosx_13_0_arm64"], "aarch64-macos.13.0", "arm64-apple-macosx13.0", ".dylib", _UNIX_SITE
)
MAC_INTEL = System(
    "macos", "osx-64", ["macosx_13_0_x86_64"], "x86_64-macos.13.0", "x86_64-apple-macosx13.0", ".dylib", _UNIX_SITE
)
MACOS = MAC_INTEL if sys.platform == "darwin" and platform.machine() == "x86_64" else MAC_ARM
HOST = {"win32": WINDOWS, "darwin": MACOS}.get(sys.platform, LINUX)


def say(text: str) -> None:
    print(f"wimp bundle: {text}", file=sys.stderr, flush=True)


def run(*words: object, cwd: Path = ROOT) -> None:
    subprocess.run(list(map(str, words)), check=True, cwd=cwd)


def zig(system: System, *words: object) -> None:
    """Compile or link for a system, from any other. Zig's wheel holds a C compiler and each system's headers."""
    run(sys.executable, "-m", "ziglang", "cc", "-target", system.zig, "-Os", "-s", *words, cwd=BUILD)


def install_system_packages(packages: list[str]) -> None:
    """On Debian or Ubuntu, as the set-up does."""
    program = "import sys, system_packages; system_packages.install_system_packages(sys.argv[1:])"
    run(sys.executable, "-c", program, *packages, cwd=HERE.parent)
