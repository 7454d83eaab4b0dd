"""The window shows few things, and loses no ability for that."""

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractSpinBox,
    QComboBox,
    QDockWidget,
    QLabel,
    QSlider,
    QTabBar,
)

from wimp_gui.widgets.dialogs.command_list import CommandList

# Those of the last release.
KEYS = """Ctrl+N Ctrl+Shift+N Ctrl+O Ctrl+S Ctrl+Shift+S Ctrl+E Ctrl+Shift+C Ctrl+W Ctrl+Q Ctrl+Z Ctrl+Shift+Z
Ctrl+Y Ctrl+X Ctrl+C Ctrl+V Ctrl+D Del Backspace Ctrl+A Ctrl+F N P Shift+N L Shift+L V Ins A F2 Shift+R 1 2 3 4 5 6
7 8 9 C 0 Shift+C W R T U B Shift+B S E Ctrl+G Ctrl+Shift+G Ctrl+I Ctrl+L G Ctrl++ Ctrl+= + Ctrl+- - F Ctrl+0
Shift+F Ctrl+1 Ctrl+2 Ctrl+3 Ctrl+4 Ctrl+5 Ctrl+6 Ctrl+7 Ctrl+8 Ctrl+9 F11 Ctrl+Shift+F Right Down PgDown Left Up
PgUp Tab Esc Ctrl+Return Y M K . , Ctrl+P H F5 Ctrl+R F6 Ctrl+Shift+R F7 Ctrl+Left [ F8 Ctrl+Right ] Shift+F5 Ctrl+.
F9 Ctrl+B Shift+F9 Ctrl+J Ctrl+U Ctrl+F9 Ctrl+Shift+J F1 ? Ctrl+K Ctrl+Shift+P"""


def entries(menu):
    return sum(1 + (entries(each.menu()) if each.menu() else 0) for each in menu.actions() if not each.isSeparator())


def in_view(widget):
    return widget.isVisible() and not widget.visibleRegion().isEmpty()


def controls(window):
    """Menus, buttons, boxes, sliders and tabs."""
    kinds = QAbstractButton, QComboBox, QAbstractSpinBox, QSlider
    single = [each for kind in kinds for each in window.findChildren(kind) if in_view(each)]
    tabs = sum(bar.count() for bar in window.findChildren(QTabBar) if in_view(bar))
    return len(window.menuBar().actions()) + len(single) + tabs


def test_menus_and_panels_are_few_and_every_key_and_command_is_still_there(user):
    menus = [action.menu() for action in user.window.menuBar().actions()]
    assert len(menus) <= 6 and sum(map(entries, menus)) <= 80 and len(user.window.findChildren(QDockWidget)) <= 7
    assert {key.toString() for _, action in user.window.commands for key in action.shortcuts()} >= set(KEYS.split())
    user.command("commands")
    assert user.dialog(CommandList).items.topLevelItemCount() == len(list(user.window.commands)) > 150


@pytest.mark.parametrize("algorithm", ["indegree", "precision"])
def test_a_run_shows_graph_tree_table_and_code_together_with_few_controls(user, algorithm):
    user.example("ladder")
    user.use(algorithm)
    user.command("hold-back")
    user.step()
    user.press("Ctrl+U")
    user.wait(lambda: user.playback.frame.number > 1 and not user.playback.moving)
    QTest.qWait(60)
    window, bar = user.window, user.window.step_bar
    parts = user.canvas, window.docks.tree.view, window.docks.widget("table"), bar.code, bar.counter, bar.timeline
    assert all(map(in_view, parts)) and not user.stage.bags.layout.hidden and window.size().height() == 720
    assert bar.code.text().startswith("▸ ") and bar.counter.text().startswith("step")
    assert bar.counter.mapTo(window, QPoint()).y() > bar.sentence.mapTo(window, QPoint()).y()
    others = [label for label in window.findChildren(QLabel) if in_view(label) and label is not bar.sentence]
    assert bar.sentence.fontMetrics().height() > max(label.fontMetrics().height() for label in others)
    assert controls(window) <= 25


def test_the_tools_of_the_palette_draw_with_plain_clicks_and_drags(user):
    user.push("Vertex", user.window.palette_bar)
    for at in -200 - 150j, 200 - 150j:
        user.click(at)
    user.push("Arc", user.window.palette_bar)
    user.drag("a", "b")
    user.enter("0.3")
    user.press("Esc", "Esc")
    user.drag("a", -200 - 50j)
    assert user.weights() == {"ab": "3/10"} and user.at("a") == pytest.approx(-200 - 50j, abs=2)


def test_no_two_entries_of_a_menu_share_their_underlined_letter(user):
    def clashes(menu):
        texts = [action.text() for action in menu.actions() if "&" in action.text()]
        letters = [text.partition("&")[2][0].lower() for text in texts]
        yield from (text for text, letter in zip(texts, letters, strict=True) if letters.count(letter) > 1)
        for action in menu.actions():
            if action.menu():
                yield from clashes(action.menu())

    found = list(clashes(user.window.menuBar()))
    assert not found, ", ".join(found)
