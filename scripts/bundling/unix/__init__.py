"""The archive for Linux and the disk image for macOS."""

import plistlib
import shutil
import tarfile
from pathlib import Path

from scripts.bundling import icons, runtime
from scripts.bundling.systems import BUILD, DIST, HERE, LINUX, MACOS, PYTHON, VERSION, System, run, say, zig

_FILES = HERE / "unix"
PYTHON_PROGRAM = f"python{PYTHON}"
_USED_LIBRARIES = "ffi", "z", "bz2", "lzma", "expat", "crypto", "ssl", "uuid", "crypt"  # by Python's own extensions
_KEPT = [
    f"bin/{PYTHON_PROGRAM}",
    *(f"lib/lib{name}.{suffix}" for name in _USED_LIBRARIES for suffix in ("so.*", "*dylib")),
]
# Those that desktops often lack. They are loaded only then; see wimp_gui/system_libraries.py.
_X11_PACKAGES = [
    "xcb-util-cursor",
    "xcb-util-wm",
    "xcb-util-keysyms",
    "xcb-util-image",
    "xcb-util-renderutil",
    "libxkbcommon",
]
_X11_KEPT = [
    "lib/libxcb*.so.*",
    "lib/libxkbcommon.so.*",
    "lib/libxkbcommon-x11.so.*",
    "lib/libXau.so.*",
    "lib/libXdmcp.so.*",
]
ARCHIVE = DIST / f"Wimp-{VERSION}-linux-x86_64.tar.gz"
IMAGE = DIST / f"Wimp-{VERSION}-macos-{'arm64' if MACOS.conda == 'osx-arm64' else 'intel'}.dmg"


def build_linux(folder: Path) -> list[Path]:
    prefix = folder / "runtime"
    runtime.assemble(LINUX, prefix, _X11_PACKAGES, [*_KEPT, *_X11_KEPT])
    (spare := prefix / "x11").mkdir()  # out of the way of Python's own search for libraries
    for library in [file for pattern in _X11_KEPT for file in prefix.glob(pattern)]:
        library.rename(spare / library.name)
    _isolate(prefix / "bin" / PYTHON_PROGRAM)
    shutil.copy(_FILES / "menu_entry.py", prefix / LINUX.site)
    shutil.copy(prefix / LINUX.site / "wimp_gui" / "resources" / "licenses.txt", folder / "Licenses.txt")
    (folder / "wimp.png").write_bytes(icons.png(256))
    for name, module in ("wimp", "wimp_gui"), ("add-to-menu", "menu_entry"):
        _make_launcher(LINUX, folder / name, f"runtime/bin/{PYTHON_PROGRAM}", module)
    say("packing")
    with tarfile.open(ARCHIVE, "w:gz", compresslevel=6) as archive:
        archive.add(folder, folder.name, filter=_anybodys)
    return [ARCHIVE]


def build_macos(folder: Path) -> list[Path]:
    """Python lies in Contents/MacOS, so that the system takes its window for the application's."""
    contents = folder / "Wimp.app" / "Contents"
    runtime.assemble(MACOS, contents, [], _KEPT)
    (contents / "bin").rename(contents / "MacOS")
    _isolate(contents / "MacOS" / PYTHON_PROGRAM)
    _make_launcher(MACOS, contents / "MacOS" / "wimp", PYTHON_PROGRAM, "wimp_gui")
    (contents / "Resources").mkdir()
    (contents / "Resources" / "wimp.icns").write_bytes(icons.icns())
    (contents / "Info.plist").write_bytes(plistlib.dumps(_about_the_application()))
    shutil.copy(contents / MACOS.site / "wimp_gui" / "resources" / "licenses.txt", folder / "Licenses.txt")
    (folder / "Applications").symlink_to("/Applications")
    run("hdiutil", "create", "-ov", "-volname", "Wimp", "-srcfolder", folder, "-format", "ULFO", IMAGE)
    return [IMAGE]


def _about_the_application() -> dict[str, object]:
    kind = "org.wimp.graph"
    return {
        "CFBundleName": "Wimp",
        "CFBundleIdentifier": "org.wimp.editor",
        "CFBundleExecutable": "wimp",
        "CFBundleIconFile": "wimp.icns",
        "CFBundlePackageType": "APPL",
        "CFBundleShortVersionString": VERSION,
        "CFBundleVersion": VERSION,
        "LSMinimumSystemVersion": "13.0",
        "NSHighResolutionCapable": True,
        "CFBundleDocumentTypes": [
            {
                "CFBundleTypeName": "Wimp graph",
                "CFBundleTypeRole": "Editor",
                "LSHandlerRank": "Owner",
                "LSItemContentTypes": [kind],
            }
        ],
        "UTExportedTypeDeclarations": [
            {
                "UTTypeIdentifier": kind,
                "UTTypeDescription": "Wimp graph",
                "UTTypeConformsTo": ["public.json"],
                "UTTypeTagSpecification": {"public.filename-extension": ["wimp"]},
            }
        ],
    }


def _isolate(python: Path) -> None:
    runtime.isolate(python, *(f"../lib/{PYTHON_PROGRAM}{below}" for below in ("", "/lib-dynload", "/site-packages")))


def _make_launcher(system: System, target: Path, python: str, module: str) -> None:
    zig(
        system,
        _FILES / "launcher.c",
        f'-DPYTHON="{python}"',
        f'-DARGUMENTS="-I","-B","-m","{module}"',
        "-o",
        "launcher",
    )
    shutil.copy(BUILD / "launcher", target)


def _anybodys(member: tarfile.TarInfo) -> tarfile.TarInfo:
    """Without the builder's name, and writable by its owner alone."""
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    member.mode &= ~0o022
    return member
