"""Jobs that write a file or make something for the clipboard. Those that write return notes."""

import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from solver.core.graph import Graph
from solver.decomposition.tree import Decomposition
from solver.drawings.drawing import Drawing
from solver.formats import sources, write_file
from solver.formats.figure_style import AS_ON_SCREEN, FigureStyle
from solver.formats.tree_files import write_tree
from solver.proofs.export import write_proof
from solver.proofs.forms import Proof
from wimp_gui.picture.export.formats import picture_file, save_picture
from wimp_gui.picture.export.paper.layout import lay_out
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.tree_figure import TreeFigure
from wimp_gui.work.channel import Channel

_PREVIEW_PIXELS, _PREVIEW_CHARACTERS = 1.5e6, 6000
_PREVIEW_SIDE = 1400  # pixels, which fill the dialog on a sharp screen


class Picture(NamedTuple):
    png: bytes
    svg: bytes


def graph(channel: Channel, path: Path, drawing: Drawing) -> list[str]:
    return write_file(path, drawing)


def decomposition(channel: Channel, path: Path, graph: Graph, tree: Decomposition) -> list[str]:
    return write_tree(path, graph, tree)


def proof(channel: Channel, path: Path, graph: Graph, colors: int, found: Proof) -> list[str]:
    return write_proof(path, graph, colors, found)


def picture(channel: Channel, path: Path, figure: Figure | TreeFigure, style: FigureStyle = AS_ON_SCREEN) -> list[str]:
    return save_picture(path, figure, style)


def tikz_code(channel: Channel, figure: Figure | TreeFigure, style: FigureStyle = AS_ON_SCREEN) -> str:
    return picture_file(Path("figure.tikz"), figure, style)[0].decode()


def source(channel: Channel, program: str, drawing: Drawing) -> sources.Source:
    return sources.WRITERS[program](drawing)


def clipboard_picture(channel: Channel, figure: Figure | TreeFigure, style: FigureStyle = AS_ON_SCREEN) -> Picture:
    return Picture(*(picture_file(Path(name), figure, style)[0] for name in ("figure.png", "figure.svg")))


class Preview(NamedTuple):
    """A picture, or the start of a text."""

    png: bytes = b""
    text: str = ""
    notes: Sequence[str] = ()


def picture_preview(channel: Channel, figure: Figure | TreeFigure, style: FigureStyle = AS_ON_SCREEN) -> Preview:
    from wimp_gui.picture.export import render  # it loads Qt, which most children never need
    from wimp_gui.picture.export.paper import with_qt

    if plate := lay_out(figure, style):
        dpi = 72 / plate.points * _PREVIEW_SIDE / max(plate.page.width, plate.page.height)
        return Preview(with_qt.png(plate, dpi), notes=plate.notes)
    return Preview(render.png(figure, _PREVIEW_PIXELS))


def source_preview(channel: Channel, program: str, drawing: Drawing) -> Preview:
    made = source(channel, program, drawing)
    return Preview(text=made.text[:_PREVIEW_CHARACTERS], notes=made.notes)


def file_preview(channel: Channel, suffix: str, write: Callable[..., list[str]], *arguments: object) -> Preview:
    """The very file that the job `write` would make."""
    with tempfile.TemporaryDirectory() as folder:
        notes = write(channel, path := Path(folder, f"export{suffix}"), *arguments)
        return Preview(text=path.read_text("utf-8-sig", "replace")[:_PREVIEW_CHARACTERS], notes=notes)
