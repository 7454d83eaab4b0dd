"""Offers back the unsaved work that a crash has left behind."""

import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from solver.core.words import vertices
from wimp_gui.model.document.recovery import Orphan, find_orphans
from wimp_gui.model.notices import Notice, Notices


def offer_recovery(folder: Path, notices: Notices, reopen: Callable[[Orphan], bool]) -> None:
    """`reopen` says whether the work has a new copy. A notice that is merely closed leaves its copy for next time."""
    orphans = find_orphans(folder)

    def show() -> None:
        """A few at a time, so that the canvas stays in view."""
        for orphan in orphans[:3]:
            when = time.strftime("%d %b, %H:%M", time.localtime(orphan.time))
            text = f"Unsaved work was recovered: {orphan.name}, {vertices(len(orphan.drawing.vertices))}, from {when}."
            buttons = {"Restore": partial(restore, orphan), "Discard": partial(discard, orphan)}
            notices.post(orphan.copy.name, Notice(text, buttons, on_close=partial(drop, orphan)))

    def drop(orphan: Orphan) -> None:
        orphans.remove(orphan)
        notices.clear(orphan.copy.name)
        show()

    def discard(orphan: Orphan) -> None:
        orphan.discard()
        drop(orphan)

    def restore(orphan: Orphan) -> None:
        (discard if reopen(orphan) else drop)(orphan)

    show()
