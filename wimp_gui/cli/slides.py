"""`wimp slides`: a run as a PDF."""

import argparse
from pathlib import Path

from solver.core.errors import InputError
from solver.core.limits import Limits
from solver.core.words import counted
from solver.decomposition.treewidth import narrowed
from solver.drawings import layouts
from solver.solving.table import PLAYABLE
from wimp_gui.cli import common, output
from wimp_gui.picture.export.formats import needing_qt
from wimp_gui.picture.routing.legible import placed


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--algorithm", choices=PLAYABLE, default="indegree", help="default %(default)s")
    parser.add_argument("--colors", type=common.whole_number(1), metavar="K", help="decide whether K colors suffice")
    parser.add_argument("--detail", action="store_true", help="a page for every step, not only for the key ones")
    output.add_option(parser, "the PDF to write (default FILE-slides.pdf, in this folder)")
    common.add_reading(parser)


def run(arguments: argparse.Namespace) -> int:
    path = arguments.output or Path(f"{arguments.file.stem}-slides.pdf")
    if path.suffix.lower() != ".pdf":
        raise InputError(f"{path}: slides are a PDF, so the name must end in .pdf")
    output.check(path)
    drawing = common.read(arguments.file, arguments)
    output.check_picture_size(path, drawing)
    with needing_qt(path):
        from wimp_gui.model.view.deck import Deck, write_deck
    graph = drawing.graph()
    tree = common.own_decomposition(drawing, graph) or narrowed(graph, Limits()).centered()
    name = drawing.about.title or arguments.file.stem
    deck = Deck(name, placed(layouts.roomy(drawing)), tree, arguments.algorithm, arguments.colors, arguments.detail)
    pages = write_deck(path, deck, Limits())
    if arguments.json:
        common.print_json({"output": str(path), "pages": pages})
    else:
        print(f"Wrote {counted(pages, 'page')} to {path}.")
    return 0
