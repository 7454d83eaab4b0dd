"""Remakes the pictures in docs/images, from the real window on Qt's offscreen platform."""

import json
import os
import tempfile
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from solver.core.steps import Distribute, Reject, Reuse, Step
from wimp_gui.app import Application
from wimp_gui.assets import examples
from wimp_gui.window import Window

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"


def wait(condition: Callable[[], object]) -> None:
    for _ in range(3000):
        if condition():
            return
        QTest.qWait(10)
    raise TimeoutError("the window did not get there")


def show(window: Window, example: str, *commands: str) -> None:
    window.workspace.document.undo_stack.setClean()
    window.files.open_example(next(path for path in examples() if example in path.stem))
    wait(lambda: not window.workspace.analysis.working)
    for name in commands:
        window.commands[name].trigger()
        wait(lambda: not window.workspace.question_worker.busy)


def step_until(window: Window, wanted: Callable[[Step], object], colors: int) -> None:
    playback = window.workspace.playback
    while not (playback.frame and playback.frame.attempt == colors and wanted(playback.frame.step)):
        before = playback.frame
        window.commands["step"].trigger()
        wait(lambda before=before: playback.frame is not before)


def shoot(window: Window, name: str, panel: str = "") -> None:
    if panel:
        window.docks.show(panel)
    QTest.qWait(1500)
    window.grab().save(str(IMAGES / f"{name}.png"))
    window.docks.close_extras()


def main(folder: Path) -> None:
    (folder / "screen.json").write_text(json.dumps({"screens": [{"width": 1280, "height": 720}]}))
    os.chdir(folder)  # the platform's options cannot hold a drive letter's colon
    qt = QApplication(["wimp", "-platform", "offscreen:configfile=screen.json"])
    qt.setStyle("Fusion")
    window = Application(qt, QSettings(str(folder / "settings.ini"), QSettings.Format.IniFormat), folder).new_window()
    window.showNormal()
    window.resize(1280, 720)
    show(window, "overloaded")
    shoot(window, "editor")
    show(window, "strip")
    step_until(window, lambda step: isinstance(step, Reuse), 2)
    shoot(window, "algorithm-1", "table")
    show(window, "ladder", "use-precision")
    step_until(window, lambda step: isinstance(step, Distribute) and step.pairs > 1, 2)
    shoot(window, "algorithm-2", "table")
    show(window, "tournament", "apply")
    shoot(window, "bounds", "bounds")
    show(window, "petersen", "use-indegree", "projector")
    step_until(window, lambda step: isinstance(step, Reject) and step.victim != step.vertex, 2)
    shoot(window, "projector")
    window.close()
    os.chdir(IMAGES)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
