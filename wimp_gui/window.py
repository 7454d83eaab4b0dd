"""The main window. It only puts the parts together."""

from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QPoint, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QMainWindow, QWidget

from solver.core.errors import InputError
from wimp_gui.commands import arrange, building, edit, file, graph, help, run, solve, view
from wimp_gui.commands.context import CONTEXT_MENUS
from wimp_gui.commands.keyboard import Keyboard
from wimp_gui.commands.menus import menus
from wimp_gui.commands.table import Actions
from wimp_gui.files.clipboard import Clipboard
from wimp_gui.files.document_files import DocumentFiles
from wimp_gui.files.homework import Homework
from wimp_gui.model.document.recovery import Recovery
from wimp_gui.model.preferences import Preferences
from wimp_gui.model.tour.guide import Guide
from wimp_gui.model.workspace import Workspace
from wimp_gui.picture.painting.theme import Theme
from wimp_gui.widgets.bars.note_bar import NoteBar
from wimp_gui.widgets.bars.notice_bar import NoticeBar
from wimp_gui.widgets.bars.palette_bar import PaletteBar
from wimp_gui.widgets.bars.parameter_bar import ParameterBar
from wimp_gui.widgets.bars.proof_bar import ProofBar
from wimp_gui.widgets.bars.question_bar import QuestionBar
from wimp_gui.widgets.bars.step_bar import StepBar
from wimp_gui.widgets.bars.task_bar import TaskBar
from wimp_gui.widgets.bars.toolbar import Toolbar
from wimp_gui.widgets.bars.tour_bar import TourBar
from wimp_gui.widgets.bars.verdict_bar import VerdictBar
from wimp_gui.widgets.canvas.canvas import Canvas
from wimp_gui.widgets.canvas.welcome import Welcome
from wimp_gui.widgets.editors import Editors
from wimp_gui.widgets.look import column
from wimp_gui.widgets.panels.docks import Docks
from wimp_gui.widgets.projector import Projector
from wimp_gui.widgets.viewport import position

if TYPE_CHECKING:
    from wimp_gui.files.exports import Exports

_WARM_UP_MS = 150  # the workers start once the window is up


class Window(QMainWindow):
    new_window_wanted = Signal()
    open_elsewhere_wanted = Signal(object)  # a Path
    quit_wanted = Signal()
    closed = Signal()

    def __init__(self, preferences: Preferences, theme: Theme, recovery_folder: Path) -> None:
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        workspace = self.workspace = Workspace(preferences, self)
        workspace.stage.theme = theme
        self.files = DocumentFiles(self, workspace, self.open_elsewhere_wanted.emit)
        self.editors = Editors(self, workspace)
        self.recovery = Recovery(workspace.document, recovery_folder, self.editors.as_typed)
        self.recovery.failed.connect(self._recovery_failed)
        self.canvas = Canvas(workspace)
        area = QMainWindow(self)  # the canvas with its panels; the bars of a tour and of a run span them both
        area.setWindowFlags(Qt.WindowType.Widget)
        self.docks = Docks(area, workspace)
        workspace.settle = self._settle
        self.commands = Actions(self, workspace)
        Keyboard(self, self.canvas).typed.connect(self.recovery.schedule)
        self.clipboard = Clipboard(workspace, self.files, self.canvas)
        self.projector = Projector(self, workspace, self.canvas, self.docks)
        self.guide = Guide(workspace, self.files.start_from)
        self.guide.panel_wanted.connect(self._show_panel)
        self.guide.moved.connect(self.canvas.fit)
        self._install_commands()

        self.toolbar = Toolbar(workspace, self.commands)
        self.verdict_bar = VerdictBar(workspace, self.commands)
        self.note_bar = NoteBar(workspace, self.commands)
        self.step_bar = StepBar(workspace, self.commands)
        self.question_bar = QuestionBar(workspace)
        self.task_bar = TaskBar(workspace)
        self.proof_bar = ProofBar(workspace, self.commands)
        self.proof_bar.left.connect(self.canvas.setFocus)
        self.parameter_bar = ParameterBar(workspace, self.commands)
        self.parameter_bar.left.connect(self.canvas.setFocus)
        self.palette_bar = PaletteBar(workspace, self.commands)
        self.tour_bar = TourBar(workspace, self.guide)
        self.welcome = Welcome(self.canvas, workspace, self.files.open_example, self.commands["tour"].trigger)
        self.addToolBar(self.toolbar)
        area.setCentralWidget(middle := QWidget())
        below = NoticeBar(workspace), self.task_bar, self.proof_bar, self.parameter_bar
        column(middle, self.verdict_bar, self.note_bar, self.canvas, *below, grow=self.canvas)
        self.setCentralWidget(whole := QWidget())
        column(whole, self.tour_bar, self.question_bar, area, self.step_bar, self.palette_bar, grow=area)
        self.setAcceptDrops(True)

        self.docks.on_built = self._offer_menu
        self._offer_menu("canvas", self.canvas)
        self._offer_menu("tree", self.docks.tree.view)
        workspace.document.status_changed.connect(self._retitle)
        self._restore_layout()
        self._retitle()
        workspace.changed.emit()
        self.canvas.setFocus()
        QTimer.singleShot(_WARM_UP_MS, self, workspace.warm_up)

    @cached_property
    def exports(self) -> "Exports":
        from wimp_gui.files.exports import Exports  # late, for a quick start

        return Exports(self, self.workspace, self.files)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not (self._settle() and self.exports.finish() and self.files.may_discard()):
            event.ignore()
            return
        self.projector.leave()
        store = self.workspace.preferences.store
        store.setValue("geometry", self.saveGeometry())
        store.setValue("panels", self.docks.lasting_state())
        self.recovery.close()
        self.workspace.close()
        self.closed.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """An Escape that a panel has no use for leads back to the graph."""
        if event.key() == Qt.Key.Key_Escape:
            self.canvas.setFocus()
            self.canvas.escape()
        else:
            self.commands.explain(QKeySequence(event.keyCombination()))
            super().keyPressEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.mimeData().hasUrls() or event.mimeData().hasText():
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        at = self.canvas.to_drawing(position(self.canvas.mapFrom(self, event.position())))
        self.commands.attempt(lambda: self.clipboard.take(event.mimeData(), at))

    def _settle(self) -> bool:
        accepted = self.editors.settle()
        self.canvas.settle()
        return accepted

    def _install_commands(self) -> None:
        workspace, canvas, files = self.workspace, self.canvas, self.files
        topics = {
            "Files": file.commands(
                workspace,
                files,
                lambda: self.exports,
                Homework(self, workspace, files),
                new_window=self.new_window_wanted.emit,
                close=self.close,
                quit=self.quit_wanted.emit,
            ),
            "Editing": edit.commands(workspace, canvas, self.clipboard),
            "Graphs": graph.commands(workspace, files, canvas.prompts, parent=self),
            "Building": building.commands(workspace, canvas, files.importer),
            "Arranging": arrange.commands(workspace, canvas),
            "Viewing": view.commands(workspace, canvas, self.docks, self.projector, self.commands),
            "Solving": solve.commands(workspace, files, canvas.prompts),
            "Runs": run.commands(workspace, parent=self),
            "Help": help.commands(self.commands, self.guide, files, parent=self),
        }
        self.commands.install(topics, menus(partial(file.fill_recent, workspace, files)))

    def _recovery_failed(self, error: InputError) -> None:
        """A method of this object, so that Qt brings the signal over from the writing thread."""
        self.workspace.notices.complain("recovery", error)

    def _restore_layout(self) -> None:
        store = self.workspace.preferences.store
        geometry = store.value("geometry")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            room = self.screen().availableSize()
            self.resize(min(1280, room.width()), min(800, room.height()))
            if room.height() < 850:  # the title bar would not fit as well
                self.setWindowState(Qt.WindowState.WindowMaximized)
        self.docks.reset()
        self.docks.restore(store.value("panels"))

    def _show_panel(self, name: str) -> None:
        if self.docks.allowed(name):
            self.docks.show(name)

    def _retitle(self) -> None:
        document = self.workspace.document
        self.setWindowTitle(f"{document.name.replace('[*]', '[*][*]')}[*] – Wimp")
        self.setWindowModified(document.modified)

    def _offer_menu(self, place: str, widget: QWidget) -> None:
        if wanted := getattr(widget, "menu_wanted", None):
            wanted.connect(partial(self._pop_up, place))

    def _pop_up(self, place: str, at: QPoint) -> None:
        menu = self.commands.menu(CONTEXT_MENUS[place](self.workspace.selection), only_enabled=True)
        menu.exec(at)
        menu.deleteLater()
