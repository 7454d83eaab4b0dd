import gc
import os

os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or each of the many workers compiles the source anew
if os.name == "nt":  # where offscreen Qt looks for no fonts by itself
    os.environ.setdefault("QT_QPA_FONTDIR", os.path.expandvars(r"%SystemRoot%\Fonts"))

import forking
import pytest
from driver import Driver
from hypothesis import HealthCheck, settings
from PySide6.QtCore import QEvent, QSettings
from PySide6.QtGui import QFont

from solver.portfolio.compiled.library import LIBRARY
from wimp_gui.app import Application
from wimp_gui.cli import main

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, suppress_health_check=HealthCheck)
settings.load_profile("seeded")


def pytest_sessionstart(session):
    """One build for all: the workers that tests start and end would each begin their own."""
    if not hasattr(session.config, "workerinput"):
        LIBRARY.warm()


def pytest_collection_finish():
    gc.freeze()  # or each full collection walks all the modules and tests again


@pytest.fixture(scope="session")
def qapp(qapp):
    if os.name == "nt":  # offscreen Qt asks for "Sans Serif", which Windows lacks
        qapp.setFont(QFont("Segoe UI", 9))
    return qapp


@pytest.fixture
def application(qapp, tmp_path, monkeypatch):
    if forking.AVAILABLE:
        monkeypatch.setattr("wimp_gui.work.process.start_python", forking.ForkedChild)
    made = Application(qapp, QSettings(str(tmp_path / "settings.ini"), QSettings.Format.IniFormat), tmp_path / "data")
    yield made
    for window in list(made.windows):
        window.workspace.settle()
        window.workspace.document.undo_stack.setClean()
        window.close()
    made.deleteLater()
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def user(application, qtbot, monkeypatch):
    return Driver(application, qtbot, monkeypatch)


@pytest.fixture
def wimp(capsys, qapp):
    """Runs the command, and gives its exit status, output and error output. A verb that draws takes our Qt."""

    def run(*words):
        try:
            status = main([str(word) for word in words])
        except SystemExit as exit:
            status = exit.code
        return status, *capsys.readouterr()

    return run
