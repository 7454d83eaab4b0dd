"""Writing a drawing as whatever the extension names: a graph, its decomposition or a picture."""

import argparse
from pathlib import Path

from solver.core.errors import InputError
from solver.core.limits import Limits
from solver.decomposition.tree import Decomposition
from solver.decomposition.treewidth import narrowed
from solver.drawings import layouts
from solver.drawings.drawing import Drawing
from solver.formats import WRITTEN, write_file
from solver.formats.figure_style import style_of
from solver.formats.tree_files import write_tree
from wimp_gui.model.document.sketch import MOST_ARCS, MOST_VERTICES
from wimp_gui.picture.export.formats import PICTURES, save_picture
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.tree_figure import EXPORTED_CHIP_ROOM, TreeFigure, TreeLayout
from wimp_gui.picture.routing.legible import placed

SUFFIXES = [*WRITTEN, ".td", *PICTURES]


def add_option(parser: argparse.ArgumentParser, purpose: str) -> None:
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help=purpose)


def summary(path: Path, drawing: Drawing) -> dict[str, object]:
    return {"output": str(path), "vertices": len(drawing.vertices), "arcs": len(drawing.arcs)}


def check(path: Path | None) -> None:
    """Before the work, so that none is wasted."""
    if path and path.suffix.lower() not in (*SUFFIXES, ".gv"):
        raise InputError(f"{path}: the extension names the format to write, and must be one of {', '.join(SUFFIXES)}")
    if path:
        check_folder(path)


def check_folder(path: Path) -> None:
    if not path.absolute().parent.is_dir():
        raise InputError(f"{path}: cannot be written: there is no folder {path.parent}")


def check_picture_size(path: Path, drawing: Drawing) -> None:
    if len(drawing.vertices) > MOST_VERTICES or len(drawing.arcs) > MOST_ARCS:
        raise InputError(f"{path}: pictures have a limit of {MOST_VERTICES:,} vertices and {MOST_ARCS:,} arcs")


def write(path: Path, drawing: Drawing, tree: Decomposition | None = None) -> list[str]:
    """With a `tree`, a picture shows that instead of the graph. Returns notes."""
    suffix = path.suffix.lower()
    if suffix == ".td":
        graph = drawing.graph()
        return write_tree(path, graph, tree or narrowed(graph, Limits()))
    if suffix not in PICTURES:
        return write_file(path, drawing)
    check_picture_size(path, drawing)
    figure = Figure.of(drawing if tree else placed(layouts.roomy(drawing)))
    if tree is None:
        return save_picture(path, figure, style_of(drawing.about))
    bags = TreeLayout(tree, figure.sketch.ordered(), list(drawing.vertices), EXPORTED_CHIP_ROOM)
    return save_picture(path, TreeFigure(bags, figure.loads.color, figure.loads.overloaded), style_of(drawing.about))
