"""`wimp check`: judge the coloring saved in each file."""

import argparse
import sys
from pathlib import Path

from solver.algorithms.task import Task
from solver.api import Verdict, judge
from solver.core.errors import InputError
from solver.core.graph import Graph
from solver.core.weights import format_weight
from solver.core.words import counted, listed, vertices
from solver.solving.result import run_task
from solver.solving.table import DEFAULT
from wimp_gui.cli import common
from wimp_gui.cli.paths import graph_files
from wimp_gui.cli.progress import Progress
from wimp_gui.cli.status import BAD_INPUT

_QUALITY = {True: ", optimal", False: ", not optimal", None: ", perhaps optimal (the time ran out)"}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="a file, or a folder of .wimp files")
    parser.add_argument("--optimal", action="store_true", help="also say whether each valid coloring is optimal")
    common.add_limits(parser, 60)
    common.add_reading(parser)


def run(arguments: argparse.Namespace) -> int:
    """One bad file does not keep the others from being judged."""
    status = 0
    for path in (file for given in arguments.files for file in graph_files(given)):
        try:
            status = max(status, _check(path, arguments))
        except InputError as error:
            status = BAD_INPUT
            print(f"wimp: {error}", file=sys.stderr)
            if arguments.json:
                common.print_json({"file": str(path), "valid": False, "error": str(error)})
    return status


def _is_optimal(graph: Graph, used: int, arguments: argparse.Namespace) -> bool | None:
    """None if the time ran out."""
    if used <= 1:
        return True
    with Progress.of(arguments) as progress:
        result = run_task(Task(graph, progress.limits, used - 1), DEFAULT)
    if result.stopped == "interrupt":
        raise KeyboardInterrupt
    return None if result.status == "unknown" else result.status == "infeasible"


def _check(path: Path, arguments: argparse.Namespace) -> int:
    drawing = common.read(path, arguments)
    graph = drawing.graph()
    verdict = judge(graph, drawing.colors())
    used = len(set(drawing.colors()) - {0})
    quality = {"optimal": verdict.valid and _is_optimal(graph, used, arguments)} if arguments.optimal else {}
    if arguments.json:
        loads = {name: common.ratio(load) for name, load in verdict.loads.items()}
        answer = {"file": str(path), "valid": verdict.valid, "violations": verdict.violations, "loads": loads}
        common.print_json(answer | {"uncolored": verdict.uncolored, "colors": used} | quality)
    else:
        said = _QUALITY[quality["optimal"]] if quality and verdict.valid else ""
        print(f"{path}: {_describe(verdict, used)}{said}")
    return 0 if verdict.valid else 1


def _describe(verdict: Verdict, used: int) -> str:
    if verdict.valid:
        return f"valid, {counted(used, 'color')}"
    faults = []
    if verdict.violations:
        loads = [f"{common.plain(name)} has load {format_weight(verdict.loads[name])}" for name in verdict.violations]
        faults.append(f"{vertices(len(loads))} overloaded ({listed(loads)})")
    if verdict.uncolored:
        faults.append(
            f"{vertices(len(verdict.uncolored))} uncolored ({listed([*map(common.plain, verdict.uncolored)])})"
        )
    return "invalid, " + "; ".join(faults)
