"""`wimp sweep` on the connected graphs of 10 vertices, beside nauty's geng piped into a plain search in C.

WIMP_BASELINE names that compiled program: `PROGRAM 1` reads graph6 and prints the tally of χw at weight 1/2 as JSON.
"""

import json
import os
import shlex
import subprocess
import sys
import time
from pathlib import Path

from benchmarks.tools import duration, heading, row
from solver.core.limits import Limits
from solver.sweeps.classes import commands
from solver.sweeps.counting import await_kernel

VERTICES = 10


def timed(cores: list[int], command: str) -> tuple[float, dict[str, int]]:
    start = time.perf_counter()
    said = subprocess.check_output(["taskset", "-c", ",".join(map(str, cores)), "sh", "-c", command])
    return time.perf_counter() - start, json.loads(said)["tally"]


def run() -> None:
    if sys.platform != "linux" or not (baseline := os.environ.get("WIMP_BASELINE")):
        print("Skipped: it needs Linux, nauty, and the baseline's program in WIMP_BASELINE.")
        return
    await_kernel(Limits())
    main = str(Path(__file__).parents[1] / "main.py")
    ours = (
        f"{shlex.join([sys.executable, main])} sweep connected --vertices {VERTICES} --weights 1/2 --tally chi --json"
    )
    theirs = f"{shlex.join(commands('connected', VERTICES)[0])} | {shlex.quote(baseline)} 1"
    heading("cores", "Wimp", "geng and the baseline", "ratio")
    for count in 1, 2:
        cores = sorted(os.sched_getaffinity(0))[:count]
        (seconds, tally), (their_seconds, their_tally) = timed(cores, ours), timed(cores, theirs)
        if tally != their_tally:
            raise AssertionError(f"the tallies differ: {tally} and {their_tally}")
        row(count, duration(seconds), duration(their_seconds), f"{seconds / their_seconds:.2f}")
