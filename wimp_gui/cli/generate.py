"""`wimp generate`: make a graph of a family."""

import argparse

from solver.drawings.generators import FAMILIES, generate_as_typed
from solver.formats import wimp
from wimp_gui.cli import common, families, output
from wimp_gui.model.document.sketch import MOST_VERTICES
from wimp_gui.picture.routing.legible import placed


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("family", choices=FAMILIES, metavar="FAMILY")
    families.add_parameters(parser)
    parser.add_argument(
        "--seed", type=common.whole_number(0, 2**64), default=0, help="the same seed gives the same graph"
    )
    output.add_option(parser, "where to write it (default: print it as .wimp)")
    parser.add_argument("--json", action="store_true", help="with -o, print JSON about the graph")


def run(arguments: argparse.Namespace) -> int:
    output.check(arguments.output)
    drawing = generate_as_typed(arguments.family, families.parameters(arguments.family, arguments), arguments.seed)
    if len(drawing.vertices) <= MOST_VERTICES:
        drawing = placed(drawing, always_spread=True)
    if arguments.output is None:
        print(wimp.write(drawing), end="")
        return 0
    common.tell(output.write(arguments.output, drawing))
    if arguments.json:
        common.print_json(output.summary(arguments.output, drawing))
    return 0
