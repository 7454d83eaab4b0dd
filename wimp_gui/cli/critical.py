"""`wimp critical`: the vertices and arcs whose removal lowers χw."""

import argparse
from pathlib import Path

from solver.core.errors import InputError
from solver.core.limits import LimitReached
from solver.questions.critical import critical_of
from wimp_gui.cli import common, phases
from wimp_gui.cli.progress import Progress


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    phases.add_setting(parser)
    common.add_limits(parser, at_limit="give up after")
    common.add_reading(parser)


def run(arguments: argparse.Namespace) -> int:
    drawing = phases.with_settings(common.read(arguments.file, arguments), arguments)
    with Progress.of(arguments) as progress:
        try:
            found = critical_of(drawing, progress.limits)
        except LimitReached as reached:
            raise InputError(f"the {reached.limit} limit was reached before all of the graph was tried") from None
    if arguments.json:
        common.print_json(vars(found))
        return 0
    lines = [
        f"{common.plain(u)} {'--' if drawing.arcs[u, v].undirected else '->'} {common.plain(v)}" for u, v in found.arcs
    ]
    print(f"χw = {found.chi}. Without any one of these it is smaller:")
    print(f"  vertices: {', '.join(map(common.plain, found.vertices)) or 'none'}")
    print(f"  arcs: {', '.join(lines) or 'none'}")
    return 0
