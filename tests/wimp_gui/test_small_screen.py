"""At 1024×600, every control and dialog is within reach."""

import pytest
from PySide6.QtCore import QPoint, QRect, QSize
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog, QMenu, QScrollArea

from solver.drawings.generators import FAMILIES
from wimp_gui.widgets.dialogs.generator_dialog import GeneratorDialog
from wimp_gui.widgets.dialogs.import_dialog import ImportDialog
from wimp_gui.widgets.panels.catalog import PAGES

ROOM = QSize(1024, 570)  # less a title bar


@pytest.fixture
def small(user):
    user.window.resize(ROOM)
    user.window.docks.reset()
    return user


def assert_fits(window):
    QTest.qWait(5)
    assert window.size().boundedTo(ROOM) == window.size(), window.windowTitle()
    for button in window.findChildren(QAbstractButton):
        scrolled = any(area.isAncestorOf(button) for area in window.findChildren(QScrollArea))
        behind_a_tab = button.visibleRegion().isEmpty() and not isinstance(window, QDialog)
        if button.isVisible() and button.window() is window and not (scrolled or behind_a_tab):
            assert window.rect().contains(QRect(button.mapTo(window, QPoint()), button.size())), button.text()


def assert_window_fits(user):
    assert_fits(user.window)
    toolbar = user.window.toolbar
    assert toolbar.isHidden() or all(
        toolbar.widgetForAction(each).isVisible() == each.isVisible() for each in toolbar.actions()
    )


def test_the_window_with_each_panel_in_a_run_and_in_practice(small):
    small.example("overloaded")
    small.use("indegree")
    small.step()
    for page in PAGES:
        small.panel(page)
        assert_window_fits(small)
    small.command("practice")
    small.command("hint")
    small.wait(lambda: small.notices)
    assert_window_fits(small)
    assert all(menu.sizeHint().height() <= 600 for menu in small.window.findChildren(QMenu))


def test_every_stop_of_the_tour(small):
    small.command("tour")
    guide = small.window.guide
    for _ in guide.tour.stops:
        small.settle()
        QTest.qWait(60)
        assert_window_fits(small)
        guide.move(1)


def test_every_dialog(small):
    small.example("valid")
    for name in "gallery", "generate", "partition", "assign", "about-graph", "export", "shortcuts", "commands":
        small.command(name)
        dialog = small.dialog(QDialog)
        for index in range(len(FAMILIES)) if isinstance(dialog, GeneratorDialog) else ():
            dialog.family.setCurrentIndex(index)
            assert_fits(dialog)
        assert_fits(dialog)
        dialog.reject()
    sizes = []

    def measure(dialog):
        sizes.append(dialog.size())
        dialog.reject()

    for name in "memory", "about":
        with small.answering(measure):
            small.command(name)
    assert [size.boundedTo(ROOM) for size in sizes] == sizes
    ImportDialog(small.window, small.window.files.importer.worker, small.stage.theme, "a b 1", None).open()
    assert_fits(small.dialog(ImportDialog))
    QApplication.activeModalWidget().reject()
