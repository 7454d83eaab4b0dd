"""What each script runs in the checkout's environment, after setting that up: `tasks.py TASK [ARGUMENT ...]`."""

import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from environment import SetUpError, prepare_environment
from pythons import PYTHON, ROOT, SET_UP_FAILED, hand_over, say
from system_packages import prepare_system


class Task(NamedTuple):
    extras: list[str]  # of pyproject.toml
    commands: list[list[str]]  # each is the arguments of a Python


def tasks(arguments: tuple[str, ...]) -> dict[str, Task]:
    contracts = "from importlinter.cli import lint_imports_command as run; run()"
    return {
        "start": Task([], [[str(Path(ROOT, "main.py")), *arguments]]),
        "test": Task(["dev"], [["-m", "pytest", "-n", "2", "--dist=worksteal", *arguments]]),  # a later -n counts
        "benchmark": Task(["cpsat"], [["-m", "benchmarks", *arguments]]),
        "screenshots": Task([], [["scripts/screenshots.py"]]),
        "wheels": Task([], [["scripts/wheels.py", *arguments]]),
        "bundle": Task(["bundle"], [["-m", "scripts.bundling.build", *arguments]]),
        "try-bundle": Task(["bundle"], [["-m", "scripts.bundling.trial", *arguments]]),
        "lint": Task(
            ["dev"], [["-m", "ruff", "check"], ["-m", "ruff", "format", "--check"], ["-m", "mypy"], ["-c", contracts]]
        ),
    }


def main(name: str = "start", *arguments: str) -> int:
    task = tasks(arguments)[name]
    try:
        prepare_system(testing=name in ("test", "try-bundle"))
        prepare_environment(*task.extras)
    except (SetUpError, OSError) as error:
        say(str(error))
        return SET_UP_FAILED
    except KeyboardInterrupt:
        say("interrupted")
        return 130
    os.environ["WIMP_BOOTSTRAPPED"] = "1"
    if name == "start":
        return hand_over([PYTHON, *task.commands[0]])
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [ROOT, os.environ.get("PYTHONPATH")]))
    return max(abs(subprocess.call([PYTHON, *command], cwd=ROOT)) for command in task.commands)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
