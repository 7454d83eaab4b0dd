"""The import contracts do fail: on a copy of the source in which some imports run the wrong way."""

import os
import re
import shutil
import subprocess
import sys

from paths import MAIN

TURNED_ROUND = {
    "solver/decomposition/minors.py": "solver.algorithms.spends",
    "wimp_gui/picture/routing/effort.py": "wimp_gui.picture.painting.theme",
    "wimp_gui/work/wire.py": "wimp_gui.model.run.pseudocode",
}


def test_each_contract_on_layers_breaks_when_an_import_is_turned_round(tmp_path):
    for folder in "solver", "wimp_gui", "scripts":
        shutil.copytree(MAIN.parent / folder, tmp_path / folder, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(MAIN.parent / "pyproject.toml", tmp_path)
    for file, module in TURNED_ROUND.items():
        with (tmp_path / file).open("a") as source:
            source.write(f"import {module}\n")
    check = "from importlinter.cli import lint_imports_command as run; run()"
    environment = os.environ | {"PYTHONPATH": "", "PYTHONUTF8": "1", "COLUMNS": "200"}
    done = subprocess.run([sys.executable, "-c", check], cwd=tmp_path, env=environment, capture_output=True)
    assert done.returncode == 1
    assert re.findall(r"^(.*) BROKEN", done.stdout.decode(), re.MULTILINE) == [
        "In the solver, each layer knows only those below it",
        "A picture is routed, then painted, then exported",
        "In the application, each layer knows only those below it",
    ]
