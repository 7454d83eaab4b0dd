"""`wimp decompose`: find a narrowest tree decomposition."""

import argparse
from pathlib import Path

from solver.api.trees import named_decomposition
from solver.core.errors import InputError
from solver.core.words import counted, width_text
from solver.decomposition.treewidth import narrowest
from wimp_gui.cli import common, output
from wimp_gui.cli.progress import Progress
from wimp_gui.picture.export.formats import PICTURES


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    output.add_option(parser, "save it as .td, or as a picture")
    common.add_limits(parser, 10)
    common.add_reading(parser)


def run(arguments: argparse.Namespace) -> int:
    drawing, path = common.read(arguments.file, arguments), arguments.output
    if path and path.suffix.lower() not in (".td", *PICTURES):
        raise InputError(f"{path}: a decomposition is written as .td, or as a picture: {', '.join(PICTURES)}")
    output.check(path)
    with Progress.of(arguments) as progress:
        graph = drawing.graph()
        search = narrowest(graph, progress.limits, lambda now: progress.say(width_text(now.tree.width, now.lower)))
        search.tree = search.tree.centered()
        found, seconds = named_decomposition(graph, search), progress.seconds
    if arguments.json:
        common.print_json(vars(found) | {"seconds": seconds})
    else:
        print(f"{width_text(found.width, found.lower).capitalize()}; {counted(len(found.bags), 'bag')}.")
        for i, bag in enumerate([] if path else found.bags):
            above = f" (below bag {search.tree.parent[i] + 1})" if i else ""
            print(f"  bag {i + 1}{above}: {', '.join(map(common.plain, bag))}")
    if path:
        common.tell(output.write(path, drawing, search.tree))
    return 0
