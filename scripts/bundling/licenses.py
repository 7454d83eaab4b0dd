"""One text with the licenses of all that a bundle holds besides Wimp."""

from collections.abc import Iterable, Iterator
from importlib import metadata
from pathlib import Path

from scripts.bundling import conda

_OPENING = """This download of Wimp holds the following software, each under the license given below.

Qt and PySide6 are used unchanged under the GNU Lesser General Public License, version 3. They are separate libraries in
the folder PySide6, which you may replace. Their source is at https://download.qt.io/official_releases/, and the notices
of the code that Qt itself contains are at https://doc.qt.io/qt-6/licenses-used-in-qt.html."""
_NAMES = "licen", "copying", "notice", "authors"


def write(target: Path, packages: Iterable[conda.Package], site: Path, tools: Path) -> None:
    """The wheels of Qt lack the texts of the GPL and the LGPL, so those are taken from a package among the `tools`."""
    listed = [*packages, *_wheels(site)]
    gnu = [
        file
        for each in conda.installed(tools)
        if each.name == "gmp"
        for file in each.license_files
        if "v3" in file.name
    ]
    if not any("LESSER" in file.name for file in gnu):
        raise FileNotFoundError("the text of the LGPL was not found")
    parts = [_OPENING, "\n".join(f"  {each.name} {each.version}: {each.license}" for each in listed)]
    sections = [("Qt and PySide6", gnu), *((f"{each.name} {each.version}", each.license_files) for each in listed)]
    for title, files in sections:
        if files:
            parts += [
                f"{'=' * 78}\n{title}\n{'=' * 78}",
                *(file.read_text("utf-8", "replace").strip() for file in files),
            ]
    target.write_text("\n\n".join(parts) + "\n", "utf-8")


def _wheels(site: Path) -> Iterator[conda.Package]:
    for folder in sorted(site.glob("*.dist-info")):
        about = metadata.Distribution.at(folder).metadata
        kinds = [each.rpartition(":: ")[2] for each in about.get_all("Classifier", []) if each.startswith("License ::")]
        name = (
            about.get("License-Expression") or ", ".join(kinds) or (about.get("License") or "see below").split("\n")[0]
        )
        texts = [file for file in sorted(folder.rglob("*")) if file.is_file() and file.name.lower().startswith(_NAMES)]
        if about["Name"] != "wimp":
            yield conda.Package(
                about["Name"], about["Version"], name, [f for f in texts if "Commercial" not in f.name], []
            )
