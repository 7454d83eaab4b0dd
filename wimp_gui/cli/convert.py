"""`wimp convert`: write a graph in another format, or as a picture."""

import argparse
from pathlib import Path

from solver.core.errors import InputError
from solver.core.limits import Limits
from solver.decomposition.treewidth import narrowed
from solver.formats.figure_style import FigureStyle, style_of, with_style
from wimp_gui.cli import common, output
from wimp_gui.picture.export.formats import PICTURES


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="IN")
    parser.add_argument("output", type=Path, metavar="OUT", help=f"ending in {', '.join(output.SUFFIXES)}")
    parser.add_argument("--tree", action="store_true", help="draw the tree decomposition instead of the graph")
    figure = parser.add_argument_group("a figure for a paper", "Each defaults to the choice that IN keeps.")
    switch = argparse.BooleanOptionalAction
    figure.add_argument("--gray", action=switch, help="tell colors apart by grays and patterns")
    figure.add_argument("--line-styles", action=switch, help="show weights by line style, with a legend")
    figure.add_argument("--width", metavar="W", help="such as 8.5cm or 3.3in")
    figure.add_argument("--font-size", type=float, metavar="PT", help="in points, true at that width")
    figure.add_argument("--dpi", type=int, metavar="N", help="the resolution of a PNG")
    common.add_reading(parser)


def run(arguments: argparse.Namespace) -> int:
    output.check(arguments.output)
    if arguments.tree and arguments.output.suffix.lower() not in (".td", *PICTURES):
        raise InputError(f"--tree is for pictures: {', '.join(PICTURES)}")
    given = {key: value for key in FigureStyle._fields if (value := getattr(arguments, key)) is not None}
    if given and arguments.output.suffix.lower() not in (".wimp", *PICTURES):
        option = next(iter(given)).replace("_", "-")
        raise InputError(f"--{option} is for a picture, or for a .wimp file to keep")
    if arguments.tree and arguments.line_styles:
        raise InputError("--line-styles is for weights, which a decomposition does not show")
    drawing = common.read(arguments.file, arguments)
    if given:
        drawing.about = with_style(drawing.about, style_of(drawing.about)._replace(**given).checked())
    tree = narrowed(drawing.graph(), Limits()).centered() if arguments.tree else None
    common.tell(output.write(arguments.output, drawing, tree))
    if arguments.json:
        common.print_json(output.summary(arguments.output, drawing))
    return 0
