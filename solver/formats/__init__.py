"""The table of file formats, and reading and writing through it."""

from dataclasses import dataclass
from pathlib import Path

from solver.drawing import Drawing
from solver.errors import InputError
from solver.files import read_bytes, write_atomically
from solver.formats import wimp
from solver.formats.draft import ReadOptions
from solver.formats.rules import finish
from solver.formats.text import decode


@dataclass
class Imported:
    drawing: Drawing
    format: str
    notes: list[str]


def read_data(data: bytes, suffix: str = "", options: ReadOptions | None = None) -> Imported:
    options = options or ReadOptions()
    notes: list[str] = []
    draft = wimp.read(decode(data, notes, options.encoding))
    drawing = finish(draft, options)
    return Imported(drawing, "wimp", notes + draft.notes)


def read_file(path: Path, options: ReadOptions | None = None) -> Imported:
    try:
        return read_data(read_bytes(path), path.suffix, options)
    except InputError as error:
        raise type(error)(f"{path}: {error}") from None


def write_file(path: Path, drawing: Drawing) -> list[str]:
    """Write in the format that the extension names. Returns notes on what the format cannot hold."""
    if path.suffix.lower() != ".wimp":
        raise InputError(f"{path}: the name must end in .wimp")
    write_atomically(path, wimp.write(drawing).encode("utf-8", "backslashreplace"))
    return []
