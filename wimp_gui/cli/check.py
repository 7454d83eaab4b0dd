"""`wimp check`: judge the coloring saved in each file."""

import argparse
import sys
from pathlib import Path

from solver.api import Verdict, judge
from solver.errors import InputError
from solver.weights import digits, format_weight
from solver.words import counted, listed, vertices
from wimp_gui.cli import BAD_INPUT, common


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    common.add_reading(parser)


def run(arguments: argparse.Namespace) -> int:
    """One bad file does not keep the others from being judged."""
    status = 0
    for path in arguments.files:
        try:
            status = max(status, _check(path, arguments))
        except InputError as error:
            status = BAD_INPUT
            print(f"wimp: {error}", file=sys.stderr)
            if arguments.json:
                common.print_json({"file": str(path), "valid": False, "error": str(error)})
    return status


def _check(path: Path, arguments: argparse.Namespace) -> int:
    drawing = common.read(path, arguments)
    verdict = judge(drawing.graph(), drawing.colors())
    used = len(set(drawing.colors()) - {0})
    if arguments.json:
        loads = {
            name: f"{digits(load.numerator)}/{digits(load.denominator)}".removesuffix("/1")
            for name, load in verdict.loads.items()
        }
        answer = {"file": str(path), "valid": verdict.valid, "violations": verdict.violations, "loads": loads}
        common.print_json(answer | {"uncolored": verdict.uncolored, "colors": used})
    else:
        print(f"{path}: {_describe(verdict, used)}")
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
