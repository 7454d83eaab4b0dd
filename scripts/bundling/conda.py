"""Packages from conda-forge, for this system or another: a Python that runs from any folder, and some libraries."""

import asyncio
import json
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import rattler
from rattler.package import BuildString

from scripts.bundling.systems import BUILD, System

# The oldest release of each system that the packages must run on.
_OLDEST = {
    "windows": {"__win": "10"},
    "linux": {"__unix": "0", "__linux": "4.18", "__glibc": "2.28"},
    "macos": {"__unix": "0", "__osx": "13.0"},
}


class Package(NamedTuple):
    name: str
    version: str
    license: str
    license_files: list[Path]
    files: list[str]  # below the prefix


def install(system: System, wanted: list[str], prefix: Path) -> None:
    assumed = [
        rattler.GenericVirtualPackage(rattler.PackageName(name), rattler.Version(version), BuildString("0"))
        for name, version in _OLDEST[system.name].items()
    ]

    async def solve_and_install() -> None:
        found = await rattler.solve(
            ["conda-forge"], wanted, platforms=[system.conda, "noarch"], virtual_packages=assumed
        )
        target, cache = rattler.Subdir(system.conda), BUILD / "packages"
        await rattler.install(found, prefix, cache, platform=target, show_progress=False, execute_link_scripts=False)

    asyncio.run(solve_and_install())


def installed(prefix: Path) -> Iterator[Package]:
    for file in sorted(prefix.glob("conda-meta/*.json")):
        record = json.loads(file.read_text("utf-8"))
        texts = sorted(filter(Path.is_file, Path(record["extracted_package_dir"], "info", "licenses").rglob("*")))
        yield Package(record["name"], record["version"], record.get("license", ""), texts, record["files"])
