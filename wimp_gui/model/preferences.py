"""The user's choices that are no part of a document. They are shared by all windows and outlive them."""

from typing import Any, Generic, TypeVar

from PySide6.QtCore import QObject, QSettings, Signal

from solver.core.limits import DEFAULT_MEMORY_MB

T = TypeVar("T")

_MOST_RECENT = 8


class _Setting(Generic[T]):
    def __init__(self, default: T) -> None:
        self._default = default

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, preferences: "Preferences", owner: type | None = None) -> T:
        if self._name not in preferences.cache:
            preferences.cache[self._name] = preferences.store.value(self._name, self._default, type(self._default))
        return preferences.cache[self._name]  # type: ignore[no-any-return]

    def __set__(self, preferences: "Preferences", value: T) -> None:
        preferences.cache[self._name] = value
        preferences.store.setValue(self._name, value)
        preferences.changed.emit()


class Preferences(QObject):
    changed = Signal()

    theme = _Setting("system")
    snap = _Setting(False)
    fade_light = _Setting(False)
    show_note = _Setting(True)
    memory_mb = _Setting(DEFAULT_MEMORY_MB)
    recent = _Setting[list[str]]([])

    def __init__(self, store: QSettings) -> None:
        super().__init__()
        self.store = store
        self.cache: dict[str, Any] = {}

    def remember(self, path: str) -> None:
        self.recent = [path, *(other for other in self.recent if other != path)][:_MOST_RECENT]
