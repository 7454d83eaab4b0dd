"""A window's dealings with files: new, open and save, with the questions that keep work from being lost."""

import hashlib
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from solver.drawing import Drawing
from solver.errors import InputError
from solver.files import read_bytes
from solver.formats import read_file, write_file
from solver.formats.draft import ReadOptions
from wimp_gui.model.notices import Notice
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.dialogs import Button, ask, choose_to_open, choose_to_save
from wimp_gui.work import jobs
from wimp_gui.work.worker import Worker


class Session(QObject):
    def __init__(self, window: QWidget, workspace: Workspace) -> None:
        super().__init__(window)
        self._window, self._workspace, self._document = window, workspace, workspace.document
        self.reader = Worker(self)
        self._on_disk = b""  # a digest of the document's file, as it was last read or written

    @property
    def folder(self) -> Path:
        recent = self._workspace.preferences.recent
        return (self._document.path or Path(recent[0])).parent if self._document.path or recent else Path.cwd()

    def suggestion(self, suffix: str) -> Path:
        stem = "".join("-" if c in '\\/:*?"<>|' else c for c in self._document.name).removesuffix(".wimp")
        return self.folder / f"{stem}{suffix}"

    def may_discard(self) -> bool:
        if not self._document.modified:
            return True
        question = f"Save the changes to {self._document.name}?", "They are lost if you do not."
        answer = ask(self._window, *question, [Button.Save, Button.Discard, Button.Cancel])
        return answer == Button.Discard or (answer == Button.Save and self.save())

    def new(self) -> None:
        self.start_from(Drawing(), "Untitled")

    def start_from(self, drawing: Drawing, name: str) -> None:
        if self.may_discard():
            self.reader.cancel()
            self._document.replace(drawing, name)

    def open_example(self, path: Path) -> None:
        """As a copy, so that Save asks for a place."""
        drawing = read_file(path).drawing
        self.start_from(drawing, drawing.about.title)

    def choose_and_open(self) -> None:
        if path := choose_to_open(self._window, "Open", self.folder, ["Wimp documents (*.wimp)", "All files (*)"]):
            self.open(path)

    def open(self, path: Path, options: ReadOptions | None = None) -> None:
        """The open graph stays until the new one has been read whole."""
        path = path.absolute()
        self._workspace.notices.post("file", Notice(f"Opening {path.name}…", on_close=self._give_up))
        self.reader.submit(jobs.read, path, options, on_done=partial(self._opened, path), on_error=self._not_opened)

    def save(self) -> bool:
        path = self._document.path
        if path is None:
            return self.save_as()
        if path.exists() and _digest(path) != self._on_disk:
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
            write_file(path, self._document.sketch.drawing())
        except InputError as error:
            ask(self._window, "The graph was not saved.", f"{error}.\nIt is still open, and no file was changed.")
            return False
        self._on_disk = _digest(path)
        self._document.mark_saved(path)
        self._workspace.preferences.remember(str(path))
        return True

    def _give_up(self) -> None:
        self.reader.cancel()
        self._workspace.notices.clear("file")

    def _opened(self, path: Path, found: jobs.Found) -> None:
        self._workspace.notices.clear("file")
        if not self.may_discard():
            return
        self._on_disk = found.digest
        own = found.imported.format == "wimp" and path.suffix.lower() == ".wimp"
        self._document.replace(found.imported.drawing, path.name if own else path.stem, path if own else None)
        self._workspace.preferences.remember(str(path))
        if found.imported.notes:
            self._workspace.notices.post("file", Notice("\n".join(found.imported.notes)))

    def _not_opened(self, error: InputError) -> None:
        self._workspace.notices.post("file", Notice(f"Not opened. {error}.", error=True))


def _digest(path: Path) -> bytes:
    try:
        return hashlib.sha256(read_bytes(path)).digest()
    except InputError:
        return b""
