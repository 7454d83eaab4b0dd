"""`wimp bounds`: the paper's bounds, with a graph's numbers put in."""

import argparse
from pathlib import Path

from solver.questions.survey import survey
from wimp_gui.cli import common
from wimp_gui.cli.progress import Progress


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    common.add_limits(parser, 4)
    common.add_reading(parser)


def run(arguments: argparse.Namespace) -> int:
    drawing = common.read(arguments.file, arguments)
    with Progress.of(arguments) as progress:
        progress.say("finding the treewidth and the chromatic number")
        bounds = survey(drawing.graph(), progress.limits)
    if arguments.json:
        common.print_json({"bounds": list(map(vars, bounds))})
        return 0
    for bound in bounds:
        claim = "" if bound.value is None else f"at {'least' if bound.kind == 'lower' else 'most'} {bound.value}"
        print(f"{bound.name:14}{claim:13}{bound.why}")
    return 0
