"""The project's version."""

import tomllib
from importlib import metadata
from pathlib import Path


def version() -> str:
    """A checkout says it itself, since what is installed may be older or missing."""
    settings = Path(__file__).parents[2] / "pyproject.toml"
    project = tomllib.loads(settings.read_text("utf-8")).get("project", {}) if settings.is_file() else {}
    return str(project["version"]) if project.get("name") == "wimp" else metadata.version("wimp")
