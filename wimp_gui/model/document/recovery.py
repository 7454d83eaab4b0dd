"""Keeps a copy of each window's unsaved work, and finds the copies that a crash has left behind.

A copy is an ordinary `.wimp` file with one more key, `recovery`. Its window holds a lock beside it, so a copy whose
lock is free, or belongs to a dead process, is an orphan.
"""

import logging
import os
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from solver.core.errors import InputError
from solver.drawings.drawing import Drawing
from wimp_gui.deferred import formats
from wimp_gui.model.document.document import Document

_DELAY_MS = 1500  # from the first unsaved edit; later ones do not put it off


def _lock(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # age alone never makes it stale
    return lock


def _seize(copy: Path) -> QLockFile | None:
    """A power cut or a full disk can leave a lock that names no process, and Qt never finds such a lock stale."""
    lock = _lock(copy)
    if lock.tryLock(0):
        return lock
    try:
        names_a_process = copy.with_suffix(".lock").read_bytes()[:1].isdigit()
    except OSError:
        return None
    # The system refuses the removal while a living process holds the file.
    return lock if not names_a_process and lock.removeStaleLockFile() and lock.tryLock(0) else None


@dataclass
class Orphan:
    copy: Path
    lock: QLockFile
    drawing: Drawing
    name: str
    path: Path | None
    on_disk: bytes
    time: float

    def discard(self) -> None:
        with suppress(OSError):
            self.copy.unlink()
        self.lock.unlock()


def find_orphans(folder: Path) -> list[Orphan]:
    """Each stays locked while its `Orphan` lives, so that no other instance offers it too."""
    found = []
    for copy in sorted(folder.glob("[!.]*.wimp")):
        if (lock := _seize(copy)) is None:
            continue
        try:
            drawing, time = formats.read_file(copy).drawing, copy.stat().st_mtime
            extra = dict(drawing.about.extra or {})
            origin = extra.pop("recovery")
            drawing.about = drawing.about._replace(extra=extra or None)
            path = Path(origin["path"]) if origin["path"] else None
            found.append(Orphan(copy, lock, drawing, origin["name"], path, bytes.fromhex(origin["digest"]), time))
        except (ValueError, OSError, LookupError, TypeError) as error:
            logging.warning("The recovery file %s cannot be used, and was left alone: %s", copy, error)
    return sorted(found, key=lambda orphan: -orphan.time)


class Recovery(QObject):
    failed = Signal(object)  # an InputError

    def __init__(self, document: Document, folder: Path, as_typed: Callable[[], Drawing | None] = lambda: None) -> None:
        """`as_typed` gives the drawing with what is being typed, if that makes a difference."""
        super().__init__(document)
        self._document, self._as_typed = document, as_typed
        self.copy = folder / f"{os.urandom(16).hex()}.wimp"
        self._lock = _lock(self.copy)
        self._writer = ThreadPoolExecutor(1)  # a slow disk must not stall a drag; one thread keeps the order
        self._complained = self._closed = False
        self._due = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._due.timeout.connect(self.write)
        document.changed.connect(self.schedule)
        document.status_changed.connect(self._follow_status)

    def write(self) -> "Future[bool]":
        """The future says whether the copy is on disk."""
        document = self._document
        drawing = self._as_typed() or (document.sketch.drawing() if document.modified else None)
        if drawing is None:
            return self._writer.submit(self._store, None)
        origin = {"name": document.name, "path": str(document.path or ""), "digest": document.on_disk.hex()}
        drawing.about = drawing.about._replace(extra={**(drawing.about.extra or {}), "recovery": origin})
        return self._writer.submit(self._store, drawing)

    def close(self) -> None:
        self._closed = True
        self._due.stop()
        self._writer.submit(self._store, None).result()
        self._writer.shutdown()
        self._document.status_changed.disconnect(self._follow_status)

    def schedule(self) -> None:
        if not self._due.isActive() and not self._closed:
            self._due.start()

    def _follow_status(self) -> None:
        if self._document.modified:
            self.schedule()
        else:
            self._due.stop()
            self._writer.submit(self._store, None)

    def _store(self, drawing: Drawing | None) -> bool:
        try:
            if drawing is None:
                with suppress(OSError):
                    self.copy.unlink()
                self._lock.unlock()
                return False
            self.copy.parent.mkdir(parents=True, exist_ok=True)
            if not self._lock.isLocked():
                self._lock.tryLock(0)
            formats.write_file(self.copy, drawing)
        except (InputError, OSError) as error:
            if not self._complained:
                self.failed.emit(InputError(f"no recovery copy can be kept, so save your work yourself: {error}"))
            self._complained = True
            return False
        self._complained = False
        return True
