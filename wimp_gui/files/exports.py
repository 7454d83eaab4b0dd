"""Writing the graph in other formats, and figures of what is in view."""

from collections import deque
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import QEventLoop, QMimeData
from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtWidgets import QWidget

from solver.core.errors import InputError
from solver.formats import WRITTEN
from solver.formats.sources import Source
from solver.proofs.export import KINDS as PROOF_KINDS
from wimp_gui.files.document_files import DocumentFiles
from wimp_gui.model.notices import Notice
from wimp_gui.model.view import deck
from wimp_gui.model.view.modes.proof import Argument
from wimp_gui.model.view.overlay import Right
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.export import tikz
from wimp_gui.picture.export.formats import PICTURES
from wimp_gui.picture.painting.figure import Figure
from wimp_gui.picture.painting.tree_figure import EXPORTED_CHIP_ROOM, TreeFigure, TreeLayout
from wimp_gui.widgets.dialogs.standard import choose_to_save
from wimp_gui.work import exporting


class _Export(NamedTuple):
    job: Callable[..., Any]
    arguments: tuple[Any, ...]
    on_done: Callable[[Any], None]


class Exports:
    """A worker does them, one after another, each from a copy of what was in view when it was asked for."""

    def __init__(self, parent: QWidget, workspace: Workspace, files: DocumentFiles) -> None:
        self._parent, self._workspace, self._files = parent, workspace, files
        self._worker = workspace.workers.new()
        self._queue: deque[_Export] = deque()

    @property
    def busy(self) -> bool:
        return bool(self._queue)

    def graph(self) -> None:
        kinds = {suffix: each.title for suffix, each in WRITTEN.items() if suffix != ".wimp"}
        if path := self._choose("Export Graph", "", kinds):
            self._write(exporting.graph, path, self._workspace.sketch.drawing())

    def figure(self, of_tree: bool) -> None:
        as_data = of_tree and self._workspace.stage.top.allows(
            Right.FEEDBACK
        )  # writing a .td file says whether it is valid
        kinds = PICTURES | ({".td": "PACE tree decomposition"} if as_data else {})
        path = self._choose("Export Decomposition" if of_tree else "Export Figure", "-tree" if of_tree else "", kinds)
        if path is None:
            return
        figure = self._in_view(of_tree)
        if as_data and isinstance(figure, TreeFigure) and path.suffix.lower() == ".td":
            self._write(exporting.decomposition, path, self._workspace.document.snapshot().graph, figure.layout.tree)
        else:
            self._write(exporting.picture, path, figure)

    def proof(self) -> None:
        argument = self._workspace.stage.find(Argument)
        if argument and (path := self._choose("Export Proof", "-proof", PROOF_KINDS)):
            self._write(exporting.proof, path, argument.graph, argument.needed - 1, argument.proof)

    def run(self, every_step: bool) -> None:
        """Of the algorithm that is chosen, from its first step."""
        workspace, runner = self._workspace, self._workspace.runner
        if path := self._choose("Export Run", "-slides", {".pdf": "PDF"}):
            if workspace.analysis.tree is None:
                raise InputError("the decomposition is not ready yet")
            drawing = workspace.sketch.drawing()
            name, tree = drawing.about.title or workspace.document.name, workspace.analysis.tree
            self._write(deck.export, path, deck.Deck(name, drawing, tree, runner.algorithm, runner.colors, every_step))

    def print(self) -> None:
        from wimp_gui.files.printing import print_figure  # Qt's printing takes a while to load

        self._workspace.playback.pause()
        if print_figure(self._parent, self._workspace.document.name, self._graph_in_view()):
            self._done("The figure was sent to print.", [])

    def copy(self, of_tree: bool, as_tikz: bool) -> None:
        if as_tikz:
            self._add(_Export(exporting.tikz_code, (self._in_view(of_tree),), self._copy_tikz))
        else:
            self._add(_Export(exporting.clipboard_picture, (self._in_view(of_tree),), self._copy_picture))

    def copy_source(self, program: str) -> None:
        self._add(_Export(exporting.source, (program, self._workspace.sketch.drawing()), self._copy_source))

    def finish(self) -> bool:
        """Wait for what has been asked for, so that closing the window loses no file. Says whether all went well."""
        self._workspace.notices.clear("export")
        while self.busy:
            wait = QEventLoop.ProcessEventsFlag.WaitForMoreEvents
            QGuiApplication.processEvents(wait | QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        return "export" not in self._workspace.notices.current

    def _write(self, job: Callable[..., list[str]], path: Path, *arguments: Any) -> None:
        self._add(_Export(job, (path, *arguments), partial(self._done, f"Wrote {path.name}.")))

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

    def _choose(self, title: str, tail: str, kinds: dict[str, str]) -> Path | None:
        self._workspace.playback.pause()
        return choose_to_save(self._parent, title, self._files.suggestion(tail), kinds)

    def _done(self, text: str, notes: list[str]) -> None:
        self._workspace.notices.post("file", Notice(" ".join([text, *notes]), fleeting=not notes))
