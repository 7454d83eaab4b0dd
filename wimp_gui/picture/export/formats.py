"""The table of picture formats. Pictures are cropped to the drawing, and light whatever the theme."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from solver.core.errors import InputError
from solver.formats.disk import write_atomically
from solver.formats.figure_style import AS_ON_SCREEN, FigureStyle
from wimp_gui.picture.export import tikz
from wimp_gui.picture.export.paper import as_tikz
from wimp_gui.picture.export.paper.layout import lay_out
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


def save_picture(path: Path, figure: Figure | TreeFigure, style: FigureStyle = AS_ON_SCREEN) -> list[str]:
    """Returns notes."""
    data, notes = picture_file(path, figure, style)
    write_atomically(path, data)
    return notes


def picture_file(path: Path, figure: Figure | TreeFigure, style: FigureStyle) -> tuple[bytes, list[str]]:
    """What a file of this name would hold, and notes."""
    suffix = path.suffix.lower()
    plate = lay_out(figure, style)
    if suffix in (".tikz", ".tex"):
        source = as_tikz.picture(plate) if plate else tikz.picture(figure)
        if suffix == ".tex":  # without fix-cm, which is part of LaTeX, its fonts come in a few sizes only
            source = "\\RequirePackage{fix-cm}\n" + tikz.document(source, 0) if plate else tikz.document(source)
        return source.encode("utf-8", "replace"), [*(plate.notes if plate else ()), *tikz.notes(source)]
    with needing_qt(path):
        from wimp_gui.picture.export import render
        from wimp_gui.picture.export.paper import with_qt
    if plate and suffix == ".png":
        return with_qt.png(plate, style.dpi or with_qt.USUAL_DPI), plate.notes
    if plate:
        return {".svg": with_qt.svg, ".pdf": with_qt.pdf}[suffix](plate), plate.notes
    if style.dpi and suffix == ".png":
        return render.png_at(figure, style.dpi), []
    return {".svg": render.svg, ".pdf": render.pdf, ".png": render.png}[suffix](figure), []
