"""The application: its windows, and what they share."""

import gc
import signal
import sys
from functools import partial
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QEvent, QObject, QSettings, QStandardPaths, Qt, QTimer
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from wimp_gui import faults
from wimp_gui.files.recovery_offer import offer_recovery
from wimp_gui.model.document.recovery import Orphan
from wimp_gui.model.notices import Notice, Notices
from wimp_gui.model.preferences import Preferences
from wimp_gui.picture.painting.theme import DARK, LIGHT, Theme
from wimp_gui.widgets.look import apply_theme, icon
from wimp_gui.window import Window

_IN_THREADS = (
    "This computer does not let Wimp start helper processes, so it computes in threads instead. "
    "Everything works, but the window may be slower during a long run."
)


class Application(QObject):
    def __init__(self, qt: QApplication, settings: QSettings, data_folder: Path) -> None:
        super().__init__()
        self._qt = qt
        self.recovery_folder, self.log = data_folder / "recovery", data_folder / "wimp.log"
        self.preferences = Preferences(settings)
        self.windows: list[Window] = []
        self._told: set[str] = set()
        self.theme = self._wanted_theme()
        apply_theme(qt, self.theme)
        self.preferences.changed.connect(self._follow_theme)
        qt.styleHints().colorSchemeChanged.connect(self._follow_theme)

    def new_window(self) -> Window:
        window = Window(self.preferences, self.theme, self.recovery_folder)
        window.new_window_wanted.connect(self.new_window)
        window.open_elsewhere_wanted.connect(self.open)
        window.quit_wanted.connect(self.close_all)
        window.closed.connect(partial(self._forget, window))
        window.workspace.workers.fell_back.connect(partial(self._tell_once, "threads", _IN_THREADS))
        window.workspace.workers.slowed.connect(partial(self._tell_once, "slow"))
        if self.windows:
            window.move(self.windows[-1].pos() + window.rect().center() / 16)
        self.windows.append(window)
        window.show()
        return window

    def blank_window(self) -> Window:
        return next((window for window in self.windows if window.files.blank), None) or self.new_window()

    def open(self, path: Path) -> None:
        self.blank_window().files.open(path)

    def _forget(self, window: Window) -> None:
        if window in self.windows:
            self.windows.remove(window)

    def close_all(self) -> None:
        all(window.close() for window in list(self.windows))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """macOS hands over a double-clicked file as an event."""
        if isinstance(event, QFileOpenEvent):
            self.open(Path(event.file()))
            return True
        return False

    def offer_recovery(self, window: Window) -> None:
        offer_recovery(self.recovery_folder, window.workspace.notices, self._reopen)

    def report_fault(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        """For `sys.excepthook`."""
        faults.report(self.log, self._notices_in_front(), error)

    def _reopen(self, orphan: Orphan) -> bool:
        target = self.blank_window()
        target.workspace.document.replace(orphan.drawing, orphan.name, orphan.path, orphan.on_disk, saved=False)
        return target.recovery.write().result()

    def _notices_in_front(self) -> Notices | None:
        windows = [window for window in self.windows if window.isActiveWindow()] or self.windows
        return windows[-1].workspace.notices if windows else None

    def _tell_once(self, topic: str, text: str) -> None:
        if topic not in self._told and (notices := self._notices_in_front()):
            self._told.add(topic)
            notices.post(topic, Notice(text))

    def _wanted_theme(self) -> Theme:
        system = DARK if self._qt.styleHints().colorScheme() == Qt.ColorScheme.Dark else LIGHT
        return {"light": LIGHT, "dark": DARK}.get(self.preferences.theme, system)

    def _follow_theme(self) -> None:
        if self._wanted_theme() != self.theme:
            self.theme = self._wanted_theme()
            apply_theme(self._qt, self.theme)
            for window in self.windows:
                window.workspace.stage.set_theme(self.theme)


def run(file: Path | None) -> int:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    qt = QApplication(sys.argv)  # macOS resends the arguments as files to open, and Qt drops only those that it knows
    qt.setOrganizationName("wimp")
    qt.setApplicationName("wimp")
    qt.setStyle("Fusion")
    qt.setWindowIcon(icon("wimp"))
    folder = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.GenericDataLocation)
    application = Application(qt, QSettings(), Path(folder) / "wimp")
    faults.start_log(application.log)
    sys.excepthook = application.report_fault
    if sys.platform == "darwin":  # a filter sees every event, which is too dear where it is not needed
        qt.installEventFilter(application)
    gc.freeze()  # the modules stay for good, so no collection need look at them
    window = application.new_window()
    QTimer.singleShot(0, window, partial(application.offer_recovery, window))
    if file:
        application.open(file)
    gc.enable()
    return qt.exec()
