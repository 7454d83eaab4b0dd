"""A class of 300, from the command line: assigning sheets with their PDFs, and marking the answers."""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.tools import duration, heading, row
from solver.formats import wimp
from solver.homework.key import read_key
from solver.homework.questions import joined

STUDENTS = 300
SHEETS = {
    "a coloring": ["color"],
    "a coloring, a decomposition and a table": ["color", "decompose", "table"],
}
GRAPHS = {"family": "random", "parameters": {"n": 10, "arcs": 20}}


def seconds(*words: object) -> float:
    start = time.perf_counter()
    main = Path(__file__).parents[1] / "main.py"
    subprocess.run([sys.executable, main, *map(str, words)], check=True, capture_output=True)
    return time.perf_counter() - start


def run() -> None:
    heading("sheet", "assigning", "marking", "share of two minutes")
    for name, kinds in SHEETS.items():
        with tempfile.TemporaryDirectory() as scratch:
            folder, answers, recipe = (Path(scratch, part) for part in ("key", "answers", "recipe.json"))
            questions = [{"kind": kind, **GRAPHS} for kind in kinds]
            recipe.write_text(json.dumps({"format": "wimp recipe", "version": 1, "questions": questions}))
            assigning = seconds("assign", recipe, "--count", STUDENTS, "--seed", 1, "-o", folder)
            answers.mkdir()
            for sheets in zip(*(problem.sheets for problem in read_key(folder).problems)):
                (answers / sheets[0].file).write_text(wimp.write(joined([each.solved for each in sheets])), "utf-8")
            marking = seconds("mark", answers, "--key", folder, "-o", Path(scratch, "marks.xlsx"))
        row(name, duration(assigning), duration(marking), f"{max(assigning, marking) / 120:.2f}")
