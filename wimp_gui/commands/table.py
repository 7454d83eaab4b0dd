"""Commands as data. Menus, toolbars, the shortcut sheet and the command search are all made from them."""

import re
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from solver.core.errors import InputError
from wimp_gui.model.view.overlay import Right
from wimp_gui.model.workspace import Workspace
from wimp_gui.widgets.look import icon

Act = Callable[[], object]


@dataclass(frozen=True)
class Command:
    name: str
    text: str | Callable[[], str]
    run: Act  # may raise InputError, which is shown
    keys: Sequence[str] = ()
    icon: str = ""
    enabled: Callable[[], object] | None = None
    checked: Callable[[], bool] | None = None
    closes: bool = False  # the window, so it is not run while a refusal of typed text has yet to be read
    alters: bool = False  # what a task locks, so it is off in one


@dataclass(frozen=True)
class Menu:
    title: str
    entries: Sequence["str | Menu | None"] = ()  # commands by name; None is a separator
    fill: Callable[[QMenu], None] | None = None  # makes the entries each time that it opens


class Actions:
    def __init__(self, window: QMainWindow, workspace: Workspace) -> None:
        self._window, self._workspace = window, workspace
        self._made: dict[str, tuple[Command, QAction, str]] = {}
        self._ink = ""
        workspace.changed.connect(self.refresh)

    def __getitem__(self, name: str) -> QAction:
        return self._made[name][1]

    def __iter__(self) -> Iterator[tuple[str, QAction]]:
        """Each action, with the menus that lead to it or else its topic."""
        return ((path, action) for _, action, path in self._made.values())

    def install(self, topics: Mapping[str, Sequence[Command]], menus: Sequence[Menu]) -> None:
        """A command that is in no menu is still found by its keys and in the search."""
        for topic, commands in topics.items():
            for command in commands:
                self._action(command, topic)
        for menu in menus:
            self._window.menuBar().addMenu(self._built(menu, ""))
        self.refresh()

    def menu(self, names: Sequence[str | None], only_enabled: bool = False) -> QMenu:
        menu = QMenu(self._window)
        for name in names:
            if name is None:
                menu.addSeparator()
            elif self[name].isEnabled() or not only_enabled:
                menu.addAction(self[name])
        return menu

    def refresh(self) -> None:
        ink, old_ink = self._workspace.stage.theme.ink, self._ink
        self._ink = ink
        for command, action, _ in self._made.values():
            if command.enabled or command.alters:
                action.setEnabled(self._allows(command))
            if command.checked:
                action.setChecked(command.checked())
            if callable(command.text):
                action.setText(command.text())
            if command.icon and ink != old_ink:
                action.setIcon(icon(command.icon, ink))

    def explain(self, keys: QKeySequence) -> None:
        """Say why these keys did nothing, if that is because of a task's lock."""
        if any(command.alters and keys in action.shortcuts() for command, action, _ in self._made.values()):
            self._workspace.may_alter()

    def _allows(self, command: Command) -> bool:
        return not (command.alters and not self._workspace.allows(Right.EDIT)) and (
            command.enabled is None or bool(command.enabled())
        )

    def _built(self, menu: Menu, above: str) -> QMenu:
        target, path = QMenu(menu.title, self._window), above + menu.title.replace("&", "")
        if fill := menu.fill:
            target.aboutToShow.connect(lambda: target.clear())
            target.aboutToShow.connect(lambda: fill(target))
        for entry in menu.entries:
            if entry is None:
                target.addSeparator()
            elif isinstance(entry, Menu):
                target.addMenu(self._built(entry, f"{path} › "))
            else:
                target.addAction(self[entry])
                self._made[entry] = (*self._made[entry][:2], f"{path} menu")
        return target

    def _action(self, command: Command, topic: str) -> None:
        text = command.text() if callable(command.text) else command.text
        action = QAction(text, self._window, checkable=command.checked is not None)
        action.setObjectName(command.name)
        action.setIconVisibleInMenu(command.checked is None)
        action.setShortcuts([QKeySequence(keys) for keys in _in_order(command.keys)])
        keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        action.setToolTip(text.replace("&", "").rstrip("…") + (f" ({keys})" if keys else ""))
        action.triggered.connect(lambda: self._run(command))
        self._window.addAction(action)  # so that its keys work while the menu bar is hidden
        self._made[command.name] = command, action, topic

    def _run(self, command: Command) -> None:
        self.attempt(lambda: self._allows(command) and command.run(), command.closes)

    def attempt(self, act: Act, closes: bool = False) -> None:
        """Do something for the user, and show why not if it is refused."""
        self._workspace.notices.clear("typing")
        try:
            if self._workspace.settle() or not closes:
                act()
        except InputError as error:
            self._workspace.notices.complain("tool", error)
        self.refresh()


def _in_order(keys: Sequence[str]) -> list[str]:
    """Menus and tooltips show the first. On a Mac that is not a function key, which needs Fn or is the system's."""
    return sorted(keys, key=lambda each: sys.platform == "darwin" and bool(re.search(r"F\d+$", each)))
