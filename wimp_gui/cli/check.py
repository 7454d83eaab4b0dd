"""`wimp check`: judge the coloring saved in each file."""

import argparse
import sys
from fractions import Fraction
from pathlib import Path

from solver.algorithms.task import Task
from solver.core.coloring import loads_within, overloaded
from solver.core.errors import InputError
from solver.core.graph import Graph
from solver.core.limits import LimitReached, Limits
from solver.core.weights import format_weight
from solver.core.words import counted, listed, vertices
from solver.solving.result import run_task
from solver.solving.table import DEFAULT
from wimp_gui.cli import common
from wimp_gui.cli.paths import graph_files
from wimp_gui.cli.progress import Progress
from wimp_gui.cli.status import BAD_INPUT

_LOADS_SHOWN = 8  # more would not be read in one line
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


def _is_optimal(graph: Graph, used: int, limits: Limits) -> bool | None:
    """None if the time ran out."""
    if used <= 1:
        return True
    result = run_task(Task(graph, limits, used - 1), DEFAULT)
    if result.stopped == "interrupt":
        raise KeyboardInterrupt
    return None if result.status == "unknown" else result.status == "infeasible"


def _check(path: Path, arguments: argparse.Namespace) -> int:
    drawing = common.read(path, arguments)
    color = drawing.colors()
    used = len(set(color) - {0})
    with Progress.of(arguments) as progress:
        graph = drawing.graph()
        finishing = progress.limits.for_finishing()
        try:
            victims = overloaded(graph, color, finishing)
        except LimitReached as reached:
            cause = f"a load is so near 1 that adding it up passes the {reached.limit} limit"
            raise InputError(f"{path}: {cause}; raise --{reached.limit}-limit") from None
        shown = range(len(graph)) if arguments.json else victims[:_LOADS_SHOWN]
        load = loads_within(graph, color, shown, finishing)
        uncolored = [name for name, c in zip(graph.names, color) if not c]
        valid = not victims and not uncolored
        quality = {"optimal": valid and _is_optimal(graph, used, progress.limits)} if arguments.optimal else {}
    if len(load) < len(shown):
        missing = counted(len(shown) - len(load), "load")
        common.tell([f"{path}: the verdict is exact, but the time ran out with {missing} not added up."])
    if arguments.json:
        loads = {name: common.ratio(load[v]) if v in load else None for v, name in enumerate(graph.names)}
        answer = {"file": str(path), "valid": valid, "violations": [graph.names[v] for v in victims], "loads": loads}
        common.print_json(answer | {"uncolored": uncolored, "colors": used} | quality)
    elif valid:
        print(f"{path}: valid, {counted(used, 'color')}{_QUALITY[quality['optimal']] if quality else ''}")
    else:
        print(f"{path}: invalid, {_faults(graph, victims, load, uncolored)}")
    return 0 if valid else 1


def _faults(graph: Graph, victims: list[int], load: dict[int, Fraction], uncolored: list[str]) -> str:
    faults = []
    if victims:
        loads = [
            f"{common.plain(graph.names[v])} has load {format_weight(load[v]) if v in load else '1 or more'}"
            for v in victims
        ]
        faults.append(f"{vertices(len(loads))} overloaded ({listed(loads, _LOADS_SHOWN)})")
    if uncolored:
        faults.append(f"{vertices(len(uncolored))} uncolored ({listed([*map(common.plain, uncolored)])})")
    return "; ".join(faults)
