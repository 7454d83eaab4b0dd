import os

os.environ["QT_QPA_PLATFORM"] = "offscreen"

import pytest
from driver import Driver
from hypothesis import HealthCheck, settings
from PySide6.QtCore import QEvent, QSettings

from wimp_gui.app import Application
from wimp_gui.cli import main

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, suppress_health_check=HealthCheck)
settings.load_profile("seeded")


@pytest.fixture
def application(qapp, tmp_path):
    made = Application(qapp, QSettings(str(tmp_path / "settings.ini"), QSettings.Format.IniFormat), tmp_path / "data")
    yield made
    for window in list(made.windows):
        window.workspace.document.undo_stack.setClean()
        window.close()
    made.deleteLater()
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def user(application, qtbot, monkeypatch):
    return Driver(application, qtbot, monkeypatch)


@pytest.fixture
def wimp(capsys):
    """Runs the command, and gives its exit status, output and error output."""

    def run(*words):
        try:
            status = main([str(word) for word in words])
        except SystemExit as exit:
            status = exit.code
        return status, *capsys.readouterr()

    return run
