"""A window's dealings with files: new, open and save, with the questions that keep work from being lost."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QDialog, QWidget

from solver.core.errors import InputError
from solver.drawings.drawing import Drawing
from wimp_gui.deferred import formats
from wimp_gui.files.importer import Importer
from wimp_gui.files.many_graphs import ManyGraphs
from wimp_gui.model.document.sketch import Sketch
from wimp_gui.model.notices import Notice
from wimp_gui.model.view.modes.preview import Preview
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.dialogs.standard import Button, ask, choose_to_open, choose_to_save
from wimp_gui.work import jobs

_MOST_OPENED = 10  # of files that are dropped together


class DocumentFiles(QObject):
    def __init__(self, window: QWidget, workspace: Workspace, open_elsewhere: Callable[[Path], None]) -> None:
        super().__init__(window)
        self._window, self._workspace, self._document = window, workspace, workspace.document
        self._open_elsewhere = open_elsewhere
        self._example: Sketch | None = None  # which is not worth a question if only the solver has colored it
        self.many = ManyGraphs(window, workspace, self.start_from)
        self.importer = Importer(window, workspace, self.many.show_file)

    @property
    def folder(self) -> Path:
        recent = self._workspace.preferences.recent
        return (self._document.path or Path(recent[0])).parent if self._document.path or recent else Path.cwd()

    @property
    def blank(self) -> bool:
        """Whether another graph can take this window without anything being lost."""
        busy = self.importer.worker.busy or self._window.findChild(QDialog) is not None
        return not (self._document.sketch.vertices or self._document.modified or busy)

    def suggestion(self, suffix: str) -> Path:
        stem = "".join("-" if c in '\\/:*?"<>|' else c for c in self._document.name).removesuffix(".wimp")
        return self.folder / f"{stem}{suffix}"

    def may_discard(self) -> bool:
        self._workspace.settle()
        document = self._document
        if not document.modified or (
            document.sketch is self._example and not (document.edited_by_hand or document.path)
        ):
            return True
        question = f"Save the changes to {self._document.name}?", "They are lost if you do not."
        answer = ask(self._window, *question, [Button.Save, Button.Discard, Button.Cancel])
        return answer == Button.Discard or (answer == Button.Save and self.save())

    def new(self) -> None:
        self.start_from(Drawing(), "Untitled")

    def start_from(self, drawing: Drawing, name: str) -> bool:
        if started := self.may_discard():
            self.importer.cancel()
            self._document.replace(drawing, name)
        return started

    def open_example(self, path: Path) -> None:
        """As a copy, so that Save asks for a place."""
        drawing = formats.read_file(path).drawing
        if self.start_from(drawing, drawing.about.title):
            self._example = self._document.sketch

    def choose_and_open(self) -> None:
        kinds = {
            each.title: " ".join(f"*{suffix}" for suffix in each.suffixes)
            for each in formats.FORMATS.values()
            if each.suffixes
        }
        filters = [
            f"Graphs ({' '.join(kinds.values())})",
            "All files (*)",
            *(f"{title} ({names})" for title, names in kinds.items()),
        ]
        if path := choose_to_open(self._window, "Open", self.folder, filters):
            self.open(path)

    def open(self, path: Path) -> None:
        """The open graph stays until the new one has been read whole."""
        self._workspace.settle()
        path = path.absolute()
        if path.suffix.lower() == ".td" and self._document.sketch.vertices:
            self.load_tree(path)
        else:
            self.importer.read(path, partial(self._opened, path))

    def open_each(self, paths: list[Path]) -> None:
        self.open(paths[0])
        for path in paths[1:_MOST_OPENED]:
            self._open_elsewhere(path)

    def choose_and_load_tree(self) -> None:
        kinds = ["Tree decompositions (*.td)", "All files (*)"]
        if path := choose_to_open(self._window, "Load a Decomposition", self.folder, kinds):
            self.load_tree(path)

    def load_tree(self, path: Path) -> None:
        workspace = self._workspace
        if not workspace.may_alter():  # reading it would also tell whether it is valid
            return
        workspace.runner.stop()
        graph = self._document.snapshot().graph
        workspace.ask("Reading…", jobs.decomposition, path, graph, on_done=workspace.builder.adopt)

    def save(self) -> bool:
        path = self._document.path
        if path is None:
            return self.save_as()
        if path.exists() and _digest(path) != self._document.on_disk:
            question = f"{path.name} has changed on disk since it was opened.", "Saving would overwrite those changes."
            answer = ask(self._window, *question, ["Save As…", "Overwrite", Button.Cancel])
            if answer != "Overwrite":
                return answer != Button.Cancel and self.save_as()
        return self._write(path)

    def save_as(self) -> bool:
        path = choose_to_save(self._window, "Save As", self.suggestion(".wimp"), {".wimp": "Wimp document"})
        return path is not None and self._write(path)

    def _write(self, path: Path) -> bool:
        try:
            formats.write_file(path, self._document.sketch.drawing())
        except InputError as error:
            ask(self._window, "The graph was not saved.", f"{error}.\nIt is still open, and no file was changed.")
            return False
        self._document.mark_saved(path, _digest(path))
        self._workspace.preferences.remember(str(path))
        self._own_up_to_colors()
        return True

    def _own_up_to_colors(self) -> None:
        """Say so if the colors in view are not the ones that were saved."""
        workspace, stage = self._workspace, self._workspace.stage
        vertices = workspace.sketch.vertices
        shown = {vertex.name: stage.loads.color.get(key, 0) for key, vertex in vertices.items()}
        if workspace.attempt.given or all(shown[vertex.name] == vertex.color for vertex in vertices.values()):
            return

        def keep() -> None:
            workspace.paint("Keep the colors in view", shown)
            self.save()

        if stage.find(Preview) is None:
            text = "Saved, but without the colors in view: they are a step of the run."
            workspace.notices.post("saved", Notice(text, fleeting=True))
        else:
            text = "Saved, but without the colors in view: they are only a preview."
            workspace.notices.post("preview", Notice(text, {"Save These Colors": keep}))

    def _opened(self, path: Path, found: jobs.Opened) -> bool:
        if not self.may_discard():
            return False
        own = found.imported.format == "wimp" and path.suffix.lower() == ".wimp"
        self._document.replace(
            found.imported.drawing, path.name if own else path.stem, path if own else None, found.digest
        )
        self._workspace.preferences.remember(str(path))
        return True


def _digest(path: Path) -> bytes:
    try:
        return jobs.digest_of(path)
    except InputError:
        return b""
