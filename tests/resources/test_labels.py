"""No text covers another or is cut off: in the gallery and the tour, in the window, the projector and slides."""

import itertools

import pytest
from lettering import faults_in, written
from PySide6.QtGui import QImage, QPainter
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel

from solver.core.limits import Limits
from solver.core.steps import Distribute, Reject, Reuse, Store
from solver.decomposition.treewidth import narrowed
from solver.formats import read_file
from wimp_gui.assets import examples
from wimp_gui.model.view.deck import Deck, slides_of
from wimp_gui.picture.export.slide import paint_slide
from wimp_gui.picture.painting.brushes import write

EXPLOSIVE = {("10", "precision"), ("11", "indegree")}  # too long for slides, and the window warns of them
modes = pytest.mark.parametrize("projector", [False, True], ids=["window", "projector"])


def algorithms_for(path):
    return [name for name in ("indegree", "precision") if (path.stem[:2], name) not in EXPLOSIVE]


def window_faults(user, monkeypatch):
    faults, panel = [], user.window.docks.widget("table")
    QTest.qWait(1)
    for view in user.canvas, user.window.docks.tree.view:
        with written(monkeypatch) as found:
            view.grab()
        faults += faults_in(found)
    weights = sorted(line.text for line in user.stage.shapes.lines.values())
    with written(monkeypatch) as found:
        user.canvas.grab()
    assert all([text for text, *_ in found].count(weight) >= weights.count(weight) for weight in weights)
    if panel.isVisible():
        panel.refresh()
        QTest.qWait(1)
        tables = [part for part in (panel.ledger, panel.rows) if part.isVisible() and part.table.lines]
        faults += [f"{part.table.title} is too wide" for part in tables if part.view.horizontalScrollBar().maximum()]
    for label in (*user.window.step_bar.findChildren(QLabel), *user.window.tour_bar.findChildren(QLabel)):
        needed = label.heightForWidth(label.width()) if label.wordWrap() else 0
        too_long = not label.wordWrap() and label.fontMetrics().horizontalAdvance(label.text()) > label.width()
        if label.isVisible() and (needed > label.height() or too_long):
            faults.append(f"{label.text()} is cut off")
    return faults


def enter(user, projector):
    if projector:
        user.command("projector")
        user.window.showNormal()  # the offscreen platform's screen is smaller than a projector
        user.window.resize(1280, 720)
        QTest.qWait(450)


def test_the_check_sees_text_that_covers_or_is_cut_off(qapp, monkeypatch):
    image = QImage(100, 100, QImage.Format.Format_RGB32)
    with written(monkeypatch) as found, QPainter(image) as painter:
        for text, at in ("23/60", 40 + 20j), ("11/60", 60 + 24j), ("far", 98 + 80j), ("free", 30 + 60j):
            write(painter, at, text, 14, "black")
    assert faults_in(found) == ["23/60 on 11/60", "far is cut off"]


@modes
def test_the_gallery_as_it_opens_and_in_a_run(user, monkeypatch, projector):
    enter(user, projector)
    faults = {}
    for path in examples():
        user.document.undo_stack.setClean()
        user.example(path.stem)
        if user.workspace.practice.on:
            user.command("practice")
        user.command("apply")
        faults[path.stem] = window_faults(user, monkeypatch)
        for algorithm in algorithms_for(path):
            user.use(algorithm)
            user.workspace.runner.step()
            user.wait(lambda: user.playback.frame)
            frames = user.playback.run.history.frames
            for kind in Reject, Store, Reuse, Distribute:
                if last := [i for i, frame in enumerate(frames[:-1]) if isinstance(frame.step, kind)][-1:]:
                    user.playback.seek(last[0])
                    faults[path.stem, algorithm, last[0] + 1] = window_faults(user, monkeypatch)
            user.workspace.runner.stop()
    assert not {place: found for place, found in faults.items() if found}


@modes
def test_every_stop_of_the_tour(user, monkeypatch, projector):
    enter(user, projector)
    user.command("tour")
    guide, faults = user.window.guide, {}
    for number, stop in enumerate(guide.tour.stops, 1):
        for scene in stop.scene, stop.then:
            user.settle()
            guide.director.show(scene)
            user.wait(lambda: not guide.director.wanted)
            faults[number, scene.step] = window_faults(user, monkeypatch)
        guide.move(1)
    assert not {place: found for place, found in faults.items() if found}


def test_the_slides_of_the_gallery(qapp, monkeypatch):
    faults, image = {}, QImage(1280, 720, QImage.Format.Format_RGB32)
    for path in examples():
        drawing = read_file(path).drawing
        tree = narrowed(drawing.graph(), Limits()).centered()
        for algorithm in algorithms_for(path):
            count, slides = slides_of(Deck(path.stem, drawing, tree, algorithm, colors=2), Limits())
            for slide in itertools.islice(slides, 2, None, 1 + count // 6):
                with written(monkeypatch) as found, QPainter(image) as painter:
                    paint_slide(painter, slide)
                faults[slide.heading] = faults_in(found)
    assert not {place: found for place, found in faults.items() if found}
