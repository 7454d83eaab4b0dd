"""The table of picture formats. Pictures are cropped to the drawing, and light whatever the theme."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from solver.core.errors import InputError
from solver.formats.disk import write_atomically
from wimp_gui.picture.export import tikz
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.tree_figure import TreeFigure

PICTURES = {".svg": "SVG", ".pdf": "PDF", ".png": "PNG", ".tikz": "TikZ, to \\input", ".tex": "TikZ, as a document"}


@contextmanager
def needing_qt(path: Path) -> Iterator[None]:
    """Round a late import, which spares the other verbs Qt and its system libraries."""
    try:
        yield
    except ImportError as error:
        raise InputError(f"{path}: Qt cannot be loaded to draw it ({error}); install what it names") from None


def save_picture(path: Path, figure: Figure | TreeFigure) -> list[str]:
    """Returns notes."""
    suffix = path.suffix.lower()
    if suffix in (".tikz", ".tex"):
        source = tikz.picture(figure)
        write_atomically(path, (tikz.document(source) if suffix == ".tex" else source).encode("utf-8", "replace"))
        return tikz.notes(source)
    with needing_qt(path):
        from wimp_gui.picture.export import render
    write_atomically(path, {".svg": render.svg, ".pdf": render.pdf, ".png": render.png}[suffix](figure))
    return []
