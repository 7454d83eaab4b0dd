"""The installer and the zip for Windows."""

import shutil
from pathlib import Path

from scripts.bundling import icons, runtime
from scripts.bundling.systems import (
    BUILD,
    DIST,
    HERE,
    HOST,
    PYTHON,
    VERSION,
    WINDOWS,
    install_system_packages,
    run,
    say,
    zig,
)

_FILES = HERE / "windows"
_DLL = f"python{PYTHON.replace('.', '')}.dll"
_USED_LIBRARIES = "ffi-*", "libbz2", "liblzma", "libexpat", "libcrypto-*", "libssl-*"  # by Python's own extensions
_KEPT = ["python*.exe", "python3*.dll", "vcruntime140*.dll", "zlib.dll", "DLLs/*.pyd"]
_KEPT += [f"Library/bin/{name}.dll" for name in _USED_LIBRARIES]
SETUP, ZIP = DIST / f"Wimp-{VERSION}-setup.exe", DIST / f"Wimp-{VERSION}-windows.zip"


def build(folder: Path) -> list[Path]:
    prefix = folder / "wimp-runtime"
    runtime.assemble(WINDOWS, prefix, [], _KEPT)
    for library in (prefix / "Library" / "bin").iterdir():  # Windows looks beside the extension that needs it
        library.rename(prefix / "DLLs" / library.name)
    shutil.rmtree(prefix / "Library")
    runtime.isolate(prefix / Path(_DLL).stem, "Lib", "DLLs", r"Lib\site-packages")
    shutil.copy(_FILES / "user_path.py", prefix)
    shutil.copy(prefix / WINDOWS.site / "wimp_gui" / "resources" / "licenses.txt", folder / "Licenses.txt")
    _make_launchers(folder)
    say("packing")
    shutil.make_archive(str(ZIP.with_suffix("")), "zip", folder.parent, folder.name)
    size = sum(file.stat().st_size for file in folder.rglob("*")) // 1024
    defined = {"VERSION": VERSION, "SOURCE": folder, "ICON": BUILD / "wimp.ico", "KILOBYTES": size, "TARGET": SETUP}
    defined["PYTHON_DLL"] = _DLL
    run(_makensis(), "-V2", *(f"-D{name}={value}" for name, value in defined.items()), _FILES / "installer.nsi")
    return [SETUP, ZIP]


def _make_launchers(folder: Path) -> None:
    (BUILD / "wimp.ico").write_bytes(icons.ico())
    shutil.copy(_FILES / "manifest.xml", BUILD)
    names = 'VALUE "FileDescription", "Wimp" VALUE "ProductName", "Wimp"'  # as the task manager and Open With show them
    (BUILD / "wimp.rc").write_text(
        '1 ICON "wimp.ico"\n1 24 "manifest.xml"\n'
        f"1 VERSIONINFO FILEVERSION {VERSION.replace('.', ',')} {{\n"
        f'BLOCK "StringFileInfo" {{ BLOCK "040904b0" {{ {names} }} }}\n'
        'BLOCK "VarFileInfo" { VALUE "Translation", 0x409, 1200 }\n}\n'
    )
    (folder / "bin").mkdir()
    for program, to_root, options in (
        ("Wimp.exe", "", ["-Wl,--subsystem,windows"]),
        ("bin/wimp.exe", "../", ["-DCONSOLE"]),
    ):
        library = f'-DPYTHON_DLL="{to_root}wimp-runtime/{_DLL}"'
        zig(WINDOWS, _FILES / "launcher.c", "wimp.rc", library, *options, "-o", "launcher.exe")
        shutil.copy(BUILD / "launcher.exe", folder / program)


def _makensis() -> str:
    if HOST is WINDOWS:
        return str(next((BUILD / "tools").rglob("makensis.exe")))
    if not shutil.which("makensis"):
        install_system_packages(["nsis"])
    if found := shutil.which("makensis"):
        return found
    raise FileNotFoundError("NSIS is missing; install the package nsis")
