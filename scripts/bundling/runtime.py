"""A folder with a Python, Wimp, its compiled kernels, and of its dependencies only what it uses."""

import shutil
import sys
from fnmatch import fnmatch
from pathlib import Path

from scripts.bundling import conda, licenses
from scripts.bundling.systems import BUILD, HERE, HOST, PROJECT, PYTHON, System, run, say, zig

_COMPILERS = "numba", "llvmlite"  # the kernels come compiled
# pyqtgraph imports the two for OpenGL.
_QT_MODULES = "Core", "Gui", "Widgets", "Svg", "PrintSupport", "OpenGL", "OpenGLWidgets"
_QT_LIBRARIES = *_QT_MODULES, "DBus", "XcbQpa", "WaylandClient"  # what the platforms' plugins need
_QT_KEPT = (
    *(f"Qt{name}.{suffix}" for name in _QT_MODULES for suffix in ("pyd", "abi3.so")),
    *(pattern for name in _QT_LIBRARIES for pattern in (f"*Qt6{name}.*", f"Qt/lib/Qt{name}.framework/*")),
    *(
        "__init__.py",
        "_*.py",
        "support/*.py",
        "*pyside6.abi3.*",
        "msvcp140*.dll",
        "vcruntime140*.dll",
        "Qt/lib/libicu*",
    ),
    *(f"*plugins/platforms/*q{name}*" for name in ("windows", "offscreen", "xcb", "wayland-generic", "cocoa")),
    *(f"*plugins/platforminputcontexts/lib{name}*" for name in ("compose", "ibus")),
    *("*plugins/platformthemes/*", "*plugins/printsupport/*", "*plugins/wayland-decoration-client/libbradient*"),
    "*plugins/wayland-shell-integration/libxdg-shell*",
)
_UNUSED_PACKAGES = "pyqtgraph/examples", "numpy/f2py", "numpy/_core/include", "numpy/_core/lib"
_UNUSED_STANDARD = "test", "idlelib", "tkinter", "turtledemo", "ensurepip", "lib2to3", "pydoc_data", "venv"
_UNUSED_EXTENSIONS = (
    "_tkinter",
    "_sqlite3",
    "_test",
    "_ctypes_test",
    "readline",
    "_curses",
    "_dbm",
    "_gdbm",
    "xx",
    "nis",
)


def assemble(system: System, prefix: Path, extra_packages: list[str], kept: list[str]) -> None:
    """Of the conda packages' files, only the standard library and those that match a pattern in `kept` stay."""
    say(f"fetching Python {PYTHON} for {system.name}")
    fetched = BUILD / f"conda-{system.conda}"
    conda.install(system, [f"python={PYTHON}", *extra_packages], fetched)
    site, standard = prefix / system.site, Path(system.site).parent.as_posix()
    packages = [each for each in conda.installed(fetched) if _copy(each, fetched, prefix, standard, kept)]
    say("fetching the wheels")
    _install_wimp(system, site)
    _prune(site)
    say("compiling the kernels")
    _link_kernels(system, site)
    licenses.write(site / "wimp_gui" / "resources" / "licenses.txt", packages, site, _tools())
    # The bytecode is never checked against the source, whose dates an archive may change, and so never rewritten.
    options = "-q", "-f", "-j0", "--invalidation-mode", "unchecked-hash", "-s", prefix
    run(
        _tools() / ("python.exe" if HOST.name == "windows" else "bin/python3"),
        "-m",
        "compileall",
        *options,
        site.parent,
    )


def isolate(python: Path, *folders: str) -> None:
    """With a `._pth` file beside it, Python looks in these folders alone and heeds none of its variables."""
    python.with_name(f"{python.name}._pth").write_text("\n".join([*folders, "import site", ""]))


def _tools() -> Path:
    """The bundle's Python as it runs on this system, to make bytecode with. GMP brings the text of the LGPL."""
    if not (tools := BUILD / "tools").exists():
        conda.install(HOST, [f"python={PYTHON}", "gmp", *(["nsis"] if HOST.name == "windows" else [])], tools)
    return tools


def _copy(package: conda.Package, fetched: Path, prefix: Path, standard: str, kept: list[str]) -> bool:
    """Says whether any file of the package is used."""

    def used(file: str) -> bool:
        if not file.startswith(f"{standard}/"):
            return any(fnmatch(file, pattern) for pattern in kept) and not Path(file).name.startswith(
                _UNUSED_EXTENSIONS
            )
        first, *rest = Path(file).relative_to(standard).parts
        unused_extension = first == "lib-dynload" and rest[0].startswith(_UNUSED_EXTENSIONS)
        return not (
            first in _UNUSED_STANDARD or first.startswith("config-") or "__pycache__" in file or unused_extension
        )

    files = list(filter(used, package.files))
    for file in files:
        (prefix / file).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(fetched / file, prefix / file, follow_symlinks=False)
    return bool(files)


def install_wheels(system: System, site: Path, wanted: list[str], *options: str) -> None:
    pip = sys.executable, "-m", "pip", "install", "-qq", "--no-compile", "--no-warn-conflicts"
    fitting = "--only-binary", ":all:", "--python-version", PYTHON, *(f"--platform={tag}" for tag in system.wheels)
    run(*pip, *fitting, "--constraint", HERE / "versions.txt", "--target", site, *options, *wanted)
    shutil.rmtree(site / "bin", ignore_errors=True)


def _install_wimp(system: System, site: Path) -> None:
    shutil.rmtree(wheels := BUILD / "wheel", ignore_errors=True)
    run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", wheels)
    install_wheels(system, site, [each for each in PROJECT["dependencies"] if not each.startswith(_COMPILERS)])
    install_wheels(system, site, list(map(str, wheels.glob("*.whl"))), "--no-deps")
    for origin in site.glob("wimp-*.dist-info/direct_url.json"):  # it names the folder of the build
        origin.unlink()


def _prune(site: Path) -> None:
    qt = site / "PySide6"
    for file in list(qt.rglob("*")):
        if not file.is_dir() and not any(fnmatch(file.relative_to(qt).as_posix(), pattern) for pattern in _QT_KEPT):
            file.unlink()
    for folder in [*(site / name for name in _UNUSED_PACKAGES), *site.rglob("tests")]:
        shutil.rmtree(folder, ignore_errors=True)
    for stub in list(site.rglob("*.pyi")):
        stub.unlink()
    for folder in sorted(filter(Path.is_dir, site.rglob("*")), reverse=True):
        if not any(folder.iterdir()):
            folder.rmdir()


def _link_kernels(system: System, site: Path) -> None:
    """Into a library of the system's own kind, which loads in a millisecond and needs neither Numba nor LLVM."""
    from solver.portfolio.compiled import build, shipped

    (code := BUILD / f"kernels-{system.conda}.o").write_bytes(build.compiled(system.triple))
    library = BUILD / f"kernels{system.library_suffix}"
    zig(system, "-shared", code, "-o", library)
    shutil.copy(library, site / "solver" / "portfolio" / "compiled" / shipped.file_name(system.library_suffix))
