"""`wimp threshold`: with K colors, the least possible worst load."""

import argparse
from pathlib import Path

from solver.core.weights import brief_weight, format_weight
from solver.core.words import counted
from solver.questions.threshold import Threshold, least_worst_load
from wimp_gui.cli import common, output
from wimp_gui.cli.progress import Progress


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument(
        "--colors", type=common.whole_number(1), metavar="K", required=True, help="the number of colors"
    )
    output.add_option(parser, "save the graph with its coloring")
    common.add_limits(parser)
    common.add_reading(parser)


def run(arguments: argparse.Namespace) -> int:
    drawing = common.read(arguments.file, arguments)
    output.check(arguments.output)
    with Progress.of(arguments) as progress:
        found = least_worst_load(
            drawing.graph(), arguments.colors, progress.limits, lambda now: progress.say(_gap(now))
        )
        seconds = progress.seconds
    if arguments.json:
        exact = {"load": common.ratio(found.load), "lower": common.ratio(found.lower), "seconds": seconds}
        common.print_json(vars(found) | exact)
    else:
        known = f"the least worst load is {format_weight(found.load)}" if found.status == "optimal" else _gap(found)
        print(f"With {counted(arguments.colors, 'color')}, {known}.")
        common.print_classes(found.coloring)
    if arguments.output:
        common.tell(output.write(arguments.output, drawing.colored(found.coloring)))
    return 0


def _gap(found: Threshold) -> str:
    return f"the worst load is {brief_weight(found.load)}, and cannot be below {brief_weight(found.lower)}"
