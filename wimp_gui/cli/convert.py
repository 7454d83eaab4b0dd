"""`wimp convert`: write a graph in another format, or as a picture."""

import argparse
from pathlib import Path

from solver.core.errors import InputError
from solver.core.limits import Limits
from solver.decomposition.treewidth import narrowed
from wimp_gui.cli import common, output
from wimp_gui.picture.export.formats import PICTURES


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="IN")
    parser.add_argument("output", type=Path, metavar="OUT", help=f"ending in {', '.join(output.SUFFIXES)}")
    parser.add_argument("--tree", action="store_true", help="draw the tree decomposition instead of the graph")
    common.add_reading(parser)


def run(arguments: argparse.Namespace) -> int:
    output.check(arguments.output)
    if arguments.tree and arguments.output.suffix.lower() not in (".td", *PICTURES):
        raise InputError(f"--tree is for pictures: {', '.join(PICTURES)}")
    drawing = common.read(arguments.file, arguments)
    tree = narrowed(drawing.graph(), Limits()).centered() if arguments.tree else None
    common.tell(output.write(arguments.output, drawing, tree))
    if arguments.json:
        common.print_json(output.summary(arguments.output, drawing))
    return 0
