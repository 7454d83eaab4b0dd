"""The window's responsiveness. It uses the display if there is one, and otherwise Qt's offscreen platform."""

import cmath
import gc
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
import timeit
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path

import psutil
from PySide6.QtCore import QEvent, QEventLoop, QPointF, QSettings, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QApplication

from benchmarks.solvers import drawing_of
from benchmarks.stock_scene import StockScene
from benchmarks.tools import duration, heading, isolated, peak_megabytes, row
from solver.drawings.layouts import complete
from solver.formats import write_file
from wimp_gui.app import Application
from wimp_gui.model.document import edits
from wimp_gui.widgets.canvas.canvas import Canvas
from wimp_gui.window import Window
from wimp_gui.work.dispatcher import IDLE_SECONDS

# Each ends once its window has been painted for the first time.
_EMPTY = """
import os
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMainWindow
class Empty(QMainWindow):
    def paintEvent(self, event): QTimer.singleShot(0, lambda: os._exit(0))
qt = QApplication(); window = Empty(); window.resize(1280, 720); window.show(); qt.exec()
"""
_OURS = """
import os, sys
class Watch:  # the canvas is patched as it is imported, so that the start goes its usual way
    def find_spec(self, name, *_):
        if name == "wimp_gui.widgets.editors":
            from PySide6.QtCore import QTimer
            from wimp_gui.widgets.canvas.canvas import Canvas
            Canvas.paintEvent = lambda *_: QTimer.singleShot(0, lambda: os._exit(0))
sys.meta_path.insert(0, Watch())
from wimp_gui.cli import main; main([])
"""


def median_time(act: Callable[[int], object], times: int = 80, pause: float = 0.004) -> float:
    """Of acting, and then handling all that it causes, painting included."""
    spans = []
    for i in range(times):
        start = time.perf_counter()
        act(i)
        QApplication.processEvents()
        QApplication.processEvents()
        spans.append(time.perf_counter() - start)
        time.sleep(pause)
    return statistics.median(spans)


def wait(condition: Callable[[], object]) -> None:
    deadline = time.perf_counter() + 120
    while not condition():
        assert time.perf_counter() < deadline, "the window did not get there"
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.AllEvents)
        time.sleep(0.001)


def load(window: Window, recipe: str, seed: int = 1) -> None:
    drawing = complete(drawing_of(recipe, seed))
    window.workspace.document.replace(drawing.colored({name: 1 + i % 7 for i, name in enumerate(drawing.vertices)}))
    wait(lambda: window.workspace.analysis.best)
    window.workspace.analysis.worker.cancel()


def wobble(i: int) -> complex:
    return cmath.rect(40, i / 5)


def mouse(canvas: Canvas, kind: QEvent.Type, at: complex) -> None:
    pixel, left = canvas.to_pixel(at), Qt.MouseButton.LeftButton
    spot = QPointF(pixel.real, pixel.imag)
    QApplication.sendEvent(canvas, QMouseEvent(kind, spot, spot, left, left, Qt.KeyboardModifier.NoModifier))


def dragging(window: Window, in_threads: bool = False) -> None:
    load(window, "random n=200 arcs=600")
    canvas, workspace, key = window.canvas, window.workspace, 7
    canvas.look(canvas.center, max(canvas.zoom, 0.31))  # so that all text is drawn
    stock = StockScene(canvas, workspace.stage.figure())
    stock.show()
    wait(lambda: stock.windowHandle().isExposed())
    baseline = median_time(lambda i: stock.drag(key, wobble(i)))
    whole = median_time(lambda _: stock.viewport().update())
    stock.close()

    def drag(pause: float) -> float:
        origin = workspace.sketch.at(key)
        mouse(canvas, QEvent.Type.MouseButtonPress, origin)
        frame = median_time(lambda i: mouse(canvas, QEvent.Type.MouseMove, origin + wobble(i)), 150, pause)
        assert workspace.sketch.at(key) != origin
        mouse(canvas, QEvent.Type.MouseButtonRelease, origin)
        return frame

    idle = drag(0.004)
    if not in_threads:
        compare("a frame of a drag, 200 vertices and 600 arcs", idle, "stock Qt items", baseline)
        compare("painting all of it afresh", median_time(lambda _: workspace.stage.repaint()), "stock Qt items", whole)
    workspace.playback.set_speed(math.inf)
    workspace.runner.choose("precision", None)
    workspace.runner.run()
    wait(lambda: "run" in workspace.notices.current)
    workspace.notices.current["run"].buttons["Run Anyway"]()
    wait(lambda: workspace.playback.frame and workspace.playback.frame.number > 5000)
    how = ", with no child processes" if in_threads else ""
    compare(f"a frame of a drag, during a full-speed run{how}", drag(0.004), "when idle", idle)
    assert workspace.playback.moving
    start = time.perf_counter()
    workspace.runner.stop()
    QApplication.processEvents()
    row(f"Stop, until the canvas shows the document{how}", duration(time.perf_counter() - start), "", "")


def routing(window: Window) -> None:
    """A drag in drawings whose arcs go round the vertices, painting included."""
    workspace = window.workspace
    for order, arcs in (15, 30), (25, 100):
        load(window, f"random n={order} arcs={arcs}")
        origin, gesture = workspace.sketch.at(7), object()

        def move(i: int, origin: complex = origin, gesture: object = gesture) -> None:
            workspace.stage.routing.begin_drag()
            workspace.document.edit("Move", edits.move(workspace.sketch, {7: origin + wobble(i)}), gesture)

        frame = median_time(move, 30)
        workspace.stage.routing.end_drag()
        wait(lambda: not workspace.stage.shapes.provisional)
        painting = median_time(lambda _: workspace.stage.repaint(), 30)
        compare(f"a frame of a drag with routing, {order} vertices and {arcs} arcs", frame, "painting alone", painting)


def dropping(window: Window) -> None:
    """The longest that the window takes no input, from the release of the button until all lines are routed."""
    canvas, workspace, blocked, routed = window.canvas, window.workspace, [], []
    for seed in range(5):
        load(window, "random n=25 arcs=110", seed)
        origin = workspace.sketch.at(7)
        mouse(canvas, QEvent.Type.MouseButtonPress, origin)
        median_time(lambda i, origin=origin: mouse(canvas, QEvent.Type.MouseMove, origin + 9 * i + 5j * i), 8)
        start = time.perf_counter()
        mouse(canvas, QEvent.Type.MouseButtonRelease, origin + 70 + 40j)
        spans = [time.perf_counter() - start]
        while len(spans) < 3 or workspace.stage.shapes.provisional:
            spans.append(timeit.timeit(QApplication.processEvents, "gc.enable()", number=1, globals={"gc": gc}))
        spans.append(timeit.timeit(QApplication.processEvents, number=1))  # the final picture
        blocked.append(max(spans))
        routed.append(time.perf_counter() - start)
    what = f"the longest block after a drop, at 110 arcs (worst {duration(max(blocked))})"
    compare(what, statistics.median(blocked), "routing them all", statistics.median(routed))


def idling(folder: Path) -> None:
    """In a process of its own, after a use of each worker that the window has from the start."""
    busy, idle = isolated(_memory_in_use_and_idle, folder)
    row(
        "memory of an idle window, with its children",
        f"{idle:.0f} MB",
        f"just after use: {busy:.0f} MB",
        f"{idle / busy:.2f}",
    )


def _memory_in_use_and_idle(folder: Path) -> tuple[float, float]:
    def megabytes() -> float:
        return sum(each.memory_info().rss for each in [psutil.Process(), *psutil.Process().children()]) / 2**20

    window = new_application(folder).new_window()
    workspace = window.workspace
    write_file(path := folder / "sketch.wimp", drawing_of("random n=15 arcs=40"))
    window.files.open(path)
    wait(lambda: workspace.document.path and not workspace.analysis.working)
    for name in "why", "copy-tikz", "step", "panel-bounds":
        window.commands[name].trigger()
        median_time(lambda _: None, 100, 0.01)
    workspace.runner.stop()
    busy = megabytes()
    median_time(lambda _: None, int(IDLE_SECONDS) + 2, 1)
    idle = megabytes()
    window.close()
    return busy, idle


def new_application(folder: Path) -> Application:
    qt = QApplication.instance() or QApplication([])
    qt.setStyle("Fusion")
    return Application(qt, QSettings(str(folder / "settings.ini"), QSettings.Format.IniFormat), folder)


def editing(window: Window) -> None:
    workspace, times = window.workspace, []
    for order in 50, 2000:
        load(window, f"random n={order} arcs={5 * order}")
        pairs, spans = list(workspace.sketch.arcs), []
        for i in range(60):
            patch = edits.set_weight(workspace.sketch, [pairs[i]], Fraction(1, 7))
            start = time.perf_counter()
            workspace.document.edit("Edit", patch if i % 2 else edits.paint(workspace.sketch, {i % order: 9}))
            spans.append(time.perf_counter() - start)
        times.append(statistics.median(spans))
    compare("an edit until loads and verdict are right, 2,000 vertices", times[1], "50 vertices", times[0])
    spans = []
    for seed in range(20):
        load(window, "random n=25 arcs=100", seed)
        median_time(lambda _: None, 10)
        start = time.perf_counter()
        workspace.document.edit(
            "Edit", edits.set_weight(workspace.sketch, [min(workspace.sketch.arcs)], Fraction(1, 7))
        )
        wait(lambda: workspace.analysis.chi)
        QApplication.processEvents()
        spans.append(time.perf_counter() - start)
    compare(
        f"an edit until χw is shown, 25 vertices (worst {duration(max(spans))})",
        statistics.median(spans),
        "the aim",
        0.05,
    )


def large(window: Window, folder: Path) -> None:
    write_file(path := folder / "large.wimp", drawing_of("random n=2000 arcs=10000"))
    canvas, start = window.canvas, time.perf_counter()
    window.workspace.document.undo_stack.setClean()
    window.files.open(path)
    wait(lambda: window.workspace.document.path == path)
    QApplication.processEvents()
    row("opening and laying out 2,000 vertices and 10,000 arcs", duration(time.perf_counter() - start), "", "")
    row(
        "painting it afresh, all in view",
        duration(median_time(lambda _: window.workspace.stage.repaint(), 10, 0.15)),
        "",
        "",
    )
    row("a frame of panning it, all in view", duration(median_time(lambda i: canvas.pan(wobble(i) / 8), 20)), "", "")
    row("a frame of zooming in on it", duration(median_time(lambda _: canvas.zoom_by(1.12), 30)), "", "")
    wait(lambda: not window.workspace.analysis.working)
    workers = sum(child.memory_info().rss for child in psutil.Process().children()) / 2**20
    row("memory: the window's peak, and its workers", f"{peak_megabytes():.0f} + {workers:.0f} MB", "", "")


def starting(folder: str) -> None:
    environment = os.environ | {"XDG_CONFIG_HOME": folder, "XDG_DATA_HOME": folder, "PYTHONPYCACHEPREFIX": folder}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode

    def start(code: str) -> float:
        # No timeout: with one, `subprocess` polls, and sees the end only in steps of 50 ms.
        return median_time(lambda _: subprocess.run([sys.executable, "-c", code], env=environment, check=True), 1)

    pairs = [(start(_OURS), start(_EMPTY)) for _ in range(41)]  # with 11, the ratio varied by a fifth between runs
    ours, empty = map(statistics.median, zip(*pairs))
    compare("start until the canvas is painted", ours, "an empty PySide6 window", empty)


def compare(what: str, ours: float, other: str, baseline: float) -> None:
    row(what, duration(ours), f"{other}: {duration(baseline)}", f"{ours / baseline:.2f}")


def run() -> None:
    if sys.platform == "linux" and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    heading("what", "Wimp", "baseline", "ratio")
    with tempfile.TemporaryDirectory() as folder:
        application = new_application(Path(folder))
        starting(folder)
        idling(Path(folder))
        window = application.new_window()
        dragging(window)
        routing(window)
        dropping(window)
        editing(window)
        large(window, Path(folder))
        window.close()
        sys.executable = f"{folder}/no-python"
        window = application.new_window()
        dragging(window, in_threads=True)
        window.workspace.document.undo_stack.setClean()
        window.close()
