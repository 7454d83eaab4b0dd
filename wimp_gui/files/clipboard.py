"""Cut, copy, paste and duplicate; and what is dropped on the window."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication

from solver.core.errors import InputError
from solver.drawings.drawing import About, Drawing
from wimp_gui.deferred import formats
from wimp_gui.files.document_files import DocumentFiles
from wimp_gui.model.document import edits
from wimp_gui.model.document.sketch import check_window_size
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.geometry import RIM, Box
from wimp_gui.widgets.canvas.canvas import Canvas

if TYPE_CHECKING:
    from wimp_gui.work.jobs import Opened

_OWN_TYPE = "application/x-wimp"
_SHIFT = 40 + 40j
_MOST_STEPS = 16  # of a quarter of its size, that a pasted part moves aside to find room


class Clipboard:
    """Parts of graphs, through the system's clipboard, so that they pass between windows."""

    def __init__(self, workspace: Workspace, files: DocumentFiles, canvas: Canvas) -> None:
        self._workspace, self._files, self._canvas = workspace, files, canvas

    def copy(self) -> None:
        text, data = formats.FORMATS["wimp"].write(self._selected()), QMimeData()
        data.setText(text)
        data.setData(_OWN_TYPE, text.encode("utf-8", "backslashreplace"))
        QGuiApplication.clipboard().setMimeData(data)

    def cut(self) -> None:
        workspace, selection = self._workspace, self._workspace.selection
        self.copy()
        workspace.document.edit("Cut", edits.delete(workspace.sketch, selection.vertices, selection.lines))

    def duplicate(self) -> None:
        drawing = self._selected()
        self._insert("Duplicate", _middle(drawing) + _SHIFT, drawing)

    def paste(self) -> None:
        self.take(QGuiApplication.clipboard().mimeData(), self._canvas.pointer())

    def take(self, data: QMimeData | None, at: complex | None) -> None:
        """What was pasted or dropped: files are opened, and text joins the graph at a point."""
        at = self._canvas.center if at is None else at
        files = [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()] if data else []
        if files:
            self._files.open_each(files)
        elif data and data.hasFormat(_OWN_TYPE):
            self._insert("Paste", at, formats.read_data(bytes(data.data(_OWN_TYPE).data())).drawing)
        elif data and data.text().strip():
            self._files.importer.read(data.text(), partial(self._pasted, at))
        else:
            raise InputError("there is no text to paste: copy part of a graph, an edge list or spreadsheet cells")

    def _pasted(self, at: complex, found: "Opened") -> bool:
        try:
            self._insert("Paste", at, found.imported.drawing)
        except InputError as error:
            self._workspace.notices.complain("file", error)
            return False
        return True

    def _selected(self) -> Drawing:
        selection = self._workspace.selection
        drawing = self._workspace.sketch.drawing(selection.vertices.union(*selection.lines))
        return replace(drawing, about=About(parameters=drawing.about.parameters))

    def _insert(self, text: str, at: complex, drawing: Drawing) -> None:
        workspace, sketch, shapes = self._workspace, self._workspace.sketch, self._workspace.stage.shapes
        check_window_size(len(sketch.vertices) + len(drawing.vertices), len(sketch.arcs) + len(drawing.arcs))
        places = [vertex.at or 0 for vertex in drawing.vertices.values()] or [0]
        size, taken = (
            Box.of_points(places).grown(2 * RIM),
            [*shapes.boxes.values(), *(line.label for line in shapes.lines.values())],
        )
        spots = (
            at + way * step * max(size.width, size.height) / 4
            for step in range(_MOST_STEPS)
            for way in (1, 1j, -1, -1j)
        )
        free = (spot for spot in spots if not any(map(Box.around(spot, size.width, size.height).meets, taken)))
        shift = edits.snapped(next(free, at) - size.center)
        patch = edits.insert(sketch, drawing, shift)
        workspace.document.edit(text, patch)
        workspace.selection.set(patch.vertices, patch.arcs)
        view = self._canvas.box_of(self._canvas.rect()).grown(-RIM)
        if not all(view.holds(place + shift) for place in places):
            self._canvas.fit()


def _middle(drawing: Drawing) -> complex:
    return Box.of_points([vertex.at or 0 for vertex in drawing.vertices.values()] or [0]).center
