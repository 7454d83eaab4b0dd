"""The folder of an assignment, which is written whole or not at all."""

import os
import shutil
import uuid
from collections.abc import Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path

from solver.core.errors import InputError
from solver.formats import wimp
from solver.homework import key

HANDOUT, TASKS, SOLUTIONS = "handout", "tasks.pdf", "solutions.pdf"
HANDOUT_PDF = "handout-pdf"
DECISIONS = "marking.json"  # what the teacher decides while marking
_PARTS = HANDOUT, HANDOUT_PDF, TASKS, SOLUTIONS, key.NAME


def handout_pdf(sheet: key.Sheet) -> str:
    """Where in the folder a student's own PDF goes."""
    return f"{HANDOUT_PDF}/{sheet.file.removesuffix('.wimp')}.pdf"


def earlier_parts(folder: Path) -> list[str]:
    """What writing there would replace."""
    return [part for part in (*_PARTS, DECISIONS) if os.path.lexists(folder / part)]


def check_folder(folder: Path, replace: bool) -> None:
    """Before the work, so that none is wasted."""
    if os.path.lexists(folder) and not folder.is_dir():
        raise InputError(f"{folder}: cannot be written: it is not a folder")
    if not replace and (parts := earlier_parts(folder)):
        raise InputError(f"{folder} already holds {parts[0]}; choose another folder, or replace it with --force")


def write_folder(folder: Path, assignment: key.Assignment, pdfs: Mapping[str, bytes], replace: bool) -> list[str]:
    """An earlier assignment is moved aside, since answers to it may still come. Returns notes."""
    check_folder(folder, replace)
    draft, earlier = folder / f".{uuid.uuid4().hex[:8]}.tmp", earlier_parts(folder)
    aside = next(path for n in count(1) if not os.path.lexists(path := folder / f"earlier-{n}"))
    moves = [(folder / part, aside / part) for part in earlier] + [(draft / part, folder / part) for part in _PARTS]
    done = 0
    try:
        (draft / HANDOUT).mkdir(parents=True)
        (draft / HANDOUT_PDF).mkdir()
        texts = {
            f"{HANDOUT}/{sheet.file}": wimp.write(assignment.handout(i)) for i, sheet in enumerate(assignment.sheets)
        }
        for name, text in (texts | {key.NAME: key.key_text(assignment)}).items():
            with (draft / name).open("xb") as file:
                file.write(text.encode("utf-8", "backslashreplace"))
        for name, data in pdfs.items():
            (draft / name).write_bytes(data)
        if earlier:
            aside.mkdir()
        for source, target in moves:
            source.rename(target)
            done += 1
    except OSError as error:
        raise InputError(f"{folder}: cannot be written: {(error.strerror or str(error)).lower()}") from error
    finally:
        if done < len(moves):
            with suppress(OSError):
                for source, target in reversed(moves[:done]):
                    target.rename(source)
                aside.rmdir()
        shutil.rmtree(draft, ignore_errors=True)
    return [f"The earlier assignment is now in {aside}."] if earlier else []
