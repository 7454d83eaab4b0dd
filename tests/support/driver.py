"""Uses a window as a person does: through mouse and key events."""

from contextlib import contextmanager

from oracle import FIGURE_1
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QKeySequence, QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QFileDialog, QTableView

from wimp_gui.assets import examples
from wimp_gui.model.view.modes.run import Running
from wimp_gui.widgets.dialogs.export_dialog import ExportDialog

LEFT = Qt.MouseButton.LeftButton
PLAIN, SHIFT, CONTROL = (
    Qt.KeyboardModifier.NoModifier,
    Qt.KeyboardModifier.ShiftModifier,
    Qt.KeyboardModifier.ControlModifier,
)
FIGURE_1_PLACES = {"a": -200 + 100j, "b": 100j, "c": -200 - 100j, "d": -100j, "e": 200}


class Driver:
    def __init__(self, application, qtbot, monkeypatch, window=None):
        self.qtbot, self.monkeypatch = qtbot, monkeypatch
        self.window = window or application.new_window()
        self.window.showNormal()
        self.window.resize(1280, 720)
        self.focus()
        self.workspace, self.canvas = self.window.workspace, self.window.canvas
        self.document, self.playback, self.stage = (
            self.workspace.document,
            self.workspace.playback,
            self.workspace.stage,
        )
        self.editor = self.canvas.prompts.editor

    def focus(self):
        QTest.qWait(1)  # for what a closing dialog still has to say about the focus
        self.window.activateWindow()
        assert QTest.qWaitForWindowActive(self.window)
        self.window.canvas.setFocus()

    def wait(self, condition, seconds=30):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=seconds * 1000)

    def settle(self):
        self.wait(lambda: not self.workspace.analysis.working and not self.workspace.question_worker.busy)
        self.wait(lambda: not self.window.exports.busy and not self.stage.shapes.provisional)

    # What is there

    @property
    def sketch(self):
        return self.workspace.sketch

    @property
    def verdict(self):
        return self.window.verdict_bar.verdict.text()

    @property
    def notices(self):
        return " ".join(notice.text for notice in self.workspace.notices.current.values())

    @property
    def step_view(self):
        running = self.stage.find(Running)
        return running and running.step

    def names(self, keys):
        return sorted(map(self.sketch.name, keys))

    def weights(self):
        return {u + v: str(arc.weight) for (u, v), arc in self.sketch.drawing().arcs.items()}

    def colors(self):
        return {vertex.name: vertex.color for vertex in self.sketch.vertices.values()}

    def at(self, target):
        """A vertex's name, a pair of names for an arc's label, or a point."""
        if isinstance(target, str):
            return self.sketch.at(self.sketch.key_of[target])
        if isinstance(target, tuple):
            self.stage.routing.finish()
            return self.stage.shapes.lines[tuple(self.sketch.key_of[end] for end in target)].label.center
        return target

    def pixel(self, target, view=None):
        pixel = (view or self.canvas).to_pixel(self.at(target))
        return QPoint(round(pixel.real), round(pixel.imag))

    # Mouse and keys

    def click(self, target, modifier=PLAIN, view=None):
        QTest.mouseClick(view or self.canvas, LEFT, modifier, self.pixel(target, view))

    def double_click(self, target):
        self.click(target)
        QTest.mouseDClick(self.canvas, LEFT, PLAIN, self.pixel(target))

    def hover(self, target, view=None):
        widget = view or self.canvas
        spot, none = QPointF(self.pixel(target, view)), Qt.MouseButton.NoButton
        assert widget.rect().contains(spot.toPoint())
        QApplication.sendEvent(widget, QMouseEvent(QEvent.Type.MouseMove, spot, spot, none, none, PLAIN))

    def drag(self, start, end, modifier=PLAIN, release=True):
        start, end = self.pixel(start), self.pixel(end)
        QTest.mousePress(self.canvas, LEFT, modifier, start)
        for spot in (start + end) / 2, end:
            QTest.mouseMove(self.canvas, spot)
        if release:
            QTest.mouseRelease(self.canvas, LEFT, modifier, end)

    def press(self, *keys):
        for each in keys:
            combination = QKeySequence(each)[0]
            QTest.keyClick(
                QApplication.focusWidget() or self.canvas, combination.key(), combination.keyboardModifiers()
            )

    def enter(self, text):
        QTest.keyClicks(QApplication.focusWidget(), text)
        self.press("Return")

    def command(self, name):
        assert self.window.commands[name].isEnabled()
        self.window.commands[name].trigger()

    def push(self, text, within=None):
        buttons = (within or self.window).findChildren(QAbstractButton)
        QTest.mouseClick(next(b for b in buttons if b.text().replace("&", "") == text and b.isVisible()), LEFT)
        QTest.qWait(1)

    @contextmanager
    def answering(self, *answers):
        """Pushes these buttons, or calls these functions, in the dialogs that open; and gives their texts."""
        waiting, texts, timer = list(answers), [], QTimer(interval=5)

        def look():
            if dialog := QApplication.activeModalWidget():
                texts.append(dialog.text() if hasattr(dialog, "text") else dialog.windowTitle())
                if not waiting:
                    dialog.reject()
                elif callable(answer := waiting.pop(0)):
                    answer(dialog)
                else:
                    self.push(answer, dialog)

        timer.timeout.connect(look)
        timer.start()
        try:
            yield texts
            self.wait(lambda: not waiting)
        finally:
            timer.stop()
            self.focus()
        assert len(texts) == len(answers)

    def dialog(self, kind):
        self.wait(lambda: isinstance(QApplication.activeModalWidget(), kind))
        QApplication.activeModalWidget().activateWindow()
        self.wait(lambda: QApplication.activeWindow() is QApplication.activeModalWidget())
        return QApplication.activeModalWidget()

    def panel(self, name):
        self.window.docks.show(name)
        QTest.qWait(60)
        return self.window.docks.widget(name)

    def type_in_cell(self, panel, row, column, text):
        """And leave its editor open. Rows count round and round."""
        self.canvas.setFocus()
        self.window.docks.show(panel)
        QTest.qWait(5)
        shown = self.window.docks.widget(panel)
        view = next(v for v in [shown, *shown.findChildren(QTableView)] if isinstance(v, QTableView) and v.isVisible())
        if rows := view.model().rowCount():
            view.setFocus()
            view.setCurrentIndex(view.model().index(row % rows, column))
            view.edit(view.currentIndex())
            QTest.keyClicks(QApplication.focusWidget(), text)

    def choosing(self, path):
        for name in "getOpenFileName", "getSaveFileName":
            self.monkeypatch.setattr(QFileDialog, name, lambda *_: (str(path), ""))

    # Whole jobs

    def open(self, path):
        self.choosing(path)
        self.press("Ctrl+O")
        self.wait(lambda: not self.window.files.importer.worker.busy)

    def export(self, subject, path, form=None):
        """Through the dialog. The name's suffix decides the format, unless `form` does."""
        self.choosing(path)
        self.press("Ctrl+E")
        dialog = self.dialog(ExportDialog)
        dialog.subject.setCurrentIndex(dialog.subject.findData(subject))
        assert dialog.subject.currentData() == subject
        if form:
            dialog.form.setCurrentIndex(dialog.form.findData(form))
        self.push("Save…", dialog)
        self.focus()
        self.wait(lambda: not self.window.exports.busy)

    def example(self, word):
        self.window.files.open_example(next(path for path in examples() if word in path.stem))
        self.settle()

    def connect(self, source, target, weight):
        self.drag(source, target, SHIFT)
        self.enter(weight)

    def paint(self, **colors):
        for name, color in colors.items():
            self.click(name)
            self.press(str(color))

    def draw_figure_1(self):
        for at in FIGURE_1_PLACES.values():
            self.double_click(at)
        for arc in FIGURE_1:
            self.connect(*arc)

    def use(self, algorithm, speed=None):
        self.command(f"use-{algorithm}")
        if speed is not None:
            box = self.window.step_bar.speed
            box.setCurrentIndex(speed % box.count())

    def step(self):
        before = self.playback.frame
        self.press("F8")
        self.wait(lambda: self.playback.frame is not before or self.playback.at_end)

    def run_anyway(self):
        self.press("F5")
        self.wait(lambda: "likely to explode" in self.notices)
        assert self.playback.run is None
        self.push("Run Anyway")
