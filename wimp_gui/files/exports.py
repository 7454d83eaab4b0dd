"""Exporting: to a file, the clipboard or the printer, with a preview."""

from collections import deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import QEventLoop, QMimeData
from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtWidgets import QWidget

from solver.core.errors import InputError
from solver.formats import WRITTEN
from solver.formats.figure_style import FigureStyle, style_of, with_style
from solver.formats.sources import Source
from solver.proofs.export import KINDS as PROOF_KINDS
from wimp_gui.files.document_files import DocumentFiles
from wimp_gui.files.subjects import SOURCES, SUBJECTS, exportable
from wimp_gui.model.document.lock import objection
from wimp_gui.model.document.sketch import Patch
from wimp_gui.model.notices import Notice
from wimp_gui.model.view import deck
from wimp_gui.model.view.modes.proof import Argument
from wimp_gui.model.view.overlay import Right
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.export import tikz
from wimp_gui.picture.export.formats import PICTURES
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.tree_figure import EXPORTED_CHIP_ROOM, TreeFigure, TreeLayout
from wimp_gui.widgets.dialogs.export_dialog import ExportDialog, Form, Subject
from wimp_gui.widgets.dialogs.figure_choices import FigureChoices
from wimp_gui.widgets.dialogs.standard import choose_to_save
from wimp_gui.work import exporting
from wimp_gui.work.exporting import Preview

_COPIED_PICTURES = ".svg", ".png", ".tikz"


class _Export(NamedTuple):
    job: Callable[..., Any]
    arguments: tuple[Any, ...]
    on_done: Callable[[Any], None]


class Exports:
    """A worker does them, one after another, each from a copy of what was in view when it was asked for."""

    def __init__(self, parent: QWidget, workspace: Workspace, files: DocumentFiles) -> None:
        self._parent, self._workspace, self._files = parent, workspace, files
        self._worker, self._previewer = workspace.workers.new(), workspace.workers.new()
        self._queue: deque[_Export] = deque()
        self._choices: FigureChoices | None = None  # while the dialog is open

    @property
    def busy(self) -> bool:
        return bool(self._queue)

    def choose(self, subject: str) -> None:
        """Open the dialog."""
        self._workspace.playback.pause()
        offered = {name: Subject(SUBJECTS[name], self._forms(name)) for name in exportable(self._workspace)}
        choices = self._choices = FigureChoices(style_of(self._workspace.sketch.about))
        dialog = ExportDialog(self._parent, offered, subject, self._preview, self.save, self.copy, choices)
        dialog.finished.connect(self._closed)
        dialog.finished.connect(self._previewer.cancel)
        dialog.open()

    def _style(self) -> FigureStyle:
        return self._choices.chosen() if self._choices else style_of(self._workspace.sketch.about)

    def _closed(self, exported: int) -> None:
        """The choices of an export are kept with the document, unless a task forbids that."""
        sketch = self._workspace.sketch
        with suppress(InputError):  # a faulty choice, left behind when something else was exported
            if exported and self._style() != style_of(sketch.about):
                patch = Patch(about=with_style(sketch.about, self._style()))
                if not objection(sketch, patch):
                    self._workspace.document.edit("Figure choices", patch)
        self._choices = None

    def _picture(self, subject: str) -> tuple[Figure | TreeFigure, FigureStyle]:
        return self._in_view(subject == "tree"), self._style()

    def save(self, subject: str, form: str) -> bool:
        """Ask for a file, whose name may also end in the suffix of another form. Says whether one was chosen."""
        kinds = {each.suffix: each.title for each in self._forms(subject).values() if each.suffix}
        suffix = self._forms(subject)[form].suffix
        tail = "" if subject in ("figure", "graph") else f"-{subject}"
        path = choose_to_save(self._parent, "Export", self._files.suggestion(tail), {suffix: kinds[suffix], **kinds})
        if path:
            job, *arguments = self._writing(subject, form if path.suffix.lower() == suffix else path.suffix.lower())
            self._add(_Export(job, (path, *arguments), partial(self._done, f"Wrote {path.name}.")))
        return path is not None

    def _forms(self, subject: str) -> dict[str, Form]:
        pictures = {
            suffix: Form(title, suffix, suffix in _COPIED_PICTURES, styled=True) for suffix, title in PICTURES.items()
        }
        if subject == "graph":
            files = {suffix: Form(each.title, suffix) for suffix, each in WRITTEN.items() if suffix != ".wimp"}
            return files | {
                name: Form(f"Code {title}".replace("Code as a ", ""), "", True) for name, title in SOURCES.items()
            }
        if subject == "proof":
            return {suffix: Form(title, suffix) for suffix, title in PROOF_KINDS.items()}
        if subject == "slides":
            return {".pdf": Form("PDF of the key steps", ".pdf"), "steps": Form("PDF of every step", ".pdf")}
        if subject == "tree" and self._workspace.allows(Right.FEEDBACK):  # writing a .td file says whether it is valid
            return pictures | {".td": Form("PACE tree decomposition", ".td")}
        return pictures

    def _writing(self, subject: str, form: str) -> tuple[Any, ...]:
        """The job that writes a file, and its arguments after the path."""
        workspace, argument = self._workspace, self._workspace.stage.find(Argument)
        if subject == "graph":
            return exporting.graph, workspace.sketch.drawing()
        if subject == "proof" and argument:
            return exporting.proof, argument.graph, argument.needed - 1, argument.proof
        if subject == "slides":  # of the algorithm that is chosen, from its first step
            if workspace.analysis.tree is None:
                raise InputError("the decomposition is not ready yet")
            drawing, runner = workspace.sketch.drawing(), workspace.runner
            name, tree = drawing.about.title or workspace.document.name, workspace.analysis.tree
            return deck.export, deck.Deck(name, drawing, tree, runner.algorithm, runner.colors, form == "steps")
        figure = self._in_view(subject == "tree")
        if form == ".td" and isinstance(figure, TreeFigure):
            return exporting.decomposition, workspace.document.snapshot().graph, figure.layout.tree
        return exporting.picture, figure, self._style()

    def _preview(self, subject: str, form: str, show: Callable[[Preview | InputError], None]) -> None:
        job: Callable[..., Preview]
        if form in SOURCES:
            job, arguments = exporting.source_preview, [form, self._workspace.sketch.drawing()]
        else:
            writer, *arguments = self._writing(subject, form)
            if writer is exporting.picture:
                job = exporting.picture_preview
            elif writer is deck.export:
                job = deck.preview
            else:
                job, arguments = exporting.file_preview, [form, writer, *arguments]
        self._previewer.submit(job, *arguments, on_done=show, on_error=show)

    def print(self) -> None:
        from wimp_gui.files.printing import print_figure  # Qt's printing takes a while to load

        self._workspace.playback.pause()
        if print_figure(self._parent, self._workspace.document.name, self._graph_in_view()):
            self._done("The figure was sent to print.", [])

    def copy(self, subject: str, form: str) -> None:
        if form in SOURCES:
            self._add(_Export(exporting.source, (form, self._workspace.sketch.drawing()), self._copy_source))
        elif form == ".tikz":
            self._add(_Export(exporting.tikz_code, self._picture(subject), self._copy_tikz))
        else:
            self._add(_Export(exporting.clipboard_picture, self._picture(subject), self._copy_picture))

    def finish(self) -> bool:
        """Wait for what has been asked for, so that closing the window loses no file. Says whether all went well."""
        self._workspace.notices.clear("export")
        while self.busy:
            wait = QEventLoop.ProcessEventsFlag.WaitForMoreEvents
            QGuiApplication.processEvents(wait | QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        return "export" not in self._workspace.notices.current

    def _add(self, export: _Export) -> None:
        self._queue.append(export)
        if len(self._queue) == 1:
            self._start_next()

    def _start_next(self) -> None:
        notices = self._workspace.notices
        if not self._queue:
            notices.clear("exporting")
            return

        def end(report: Callable[[Any], None], outcome: Any) -> None:
            self._queue.popleft()
            self._start_next()
            report(outcome)

        job, arguments, on_done = self._queue[0]
        notices.post("exporting", Notice("Exporting…", {"Stop": self._stop}))
        failed = partial(end, partial(notices.complain, "export"))
        self._worker.submit(job, *arguments, on_done=partial(end, on_done), on_error=failed)

    def _stop(self) -> None:
        self._worker.cancel()
        self._queue.clear()
        self._start_next()

    def _copy_tikz(self, source: str) -> None:
        QGuiApplication.clipboard().setText(source)
        self._done("The TikZ code is on the clipboard.", tikz.notes(source))

    def _copy_source(self, source: Source) -> None:
        QGuiApplication.clipboard().setText(source.text)
        self._done("The graph is on the clipboard.", source.notes)

    def _copy_picture(self, picture: exporting.Picture) -> None:
        data = QMimeData()
        data.setImageData(QImage.fromData(picture.png))
        data.setData("image/svg+xml", picture.svg)
        QGuiApplication.clipboard().setMimeData(data)
        self._done("The picture is on the clipboard.", [])

    def _graph_in_view(self) -> Figure:
        """The selection and the pointer are no part of a figure."""
        self._workspace.stage.bags.point_at(None)
        self._workspace.stage.routing.finish()
        figure = self._workspace.stage.figure().detached()
        return replace(figure, marks=replace(figure.marks, selected=frozenset(), selected_lines=frozenset()))

    def _in_view(self, of_tree: bool) -> Figure | TreeFigure:
        if not of_tree:
            return self._graph_in_view()
        stage = self._workspace.stage
        stage.bags.point_at(None)
        tree = stage.tree_figure()
        if tree is None or self._workspace.analysis.tree is None:
            raise InputError("the decomposition is not ready yet")
        names = self._workspace.document.snapshot().graph.names
        layout = TreeLayout(tree.layout.tree, tree.layout.keys, names, EXPORTED_CHIP_ROOM)
        return replace(tree, layout=layout, color=dict(tree.color), overloaded=set(tree.overloaded), lit=frozenset())

    def _done(self, text: str, notes: list[str]) -> None:
        self._workspace.notices.post("file", Notice(" ".join([text, *notes]), fleeting=not notes))
