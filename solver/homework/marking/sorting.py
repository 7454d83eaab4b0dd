"""Whose task an uploaded file holds."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from solver.core.errors import InputError, quoted
from solver.drawings.drawing import Drawing
from solver.formats import task
from solver.homework.judgement import Judgement
from solver.homework.key import Sheet
from solver.homework.marking.answer import Document, Judged, judged, read_document
from solver.homework.marking.names import Names
from solver.homework.marking.submissions import Upload


class File(NamedTuple):
    """Students are given by the index of their sheet."""

    path: str
    time: float
    sender: int | None  # whom the path names
    owner: int | None = None  # whose task it holds
    judged: Judged | None = None  # None for a file of another kind
    copied: int | None = None  # somebody else, whose graph it holds
    answers: bool = False  # it is surely the owner's task, can be read, and was worked on


class Sorter:
    def __init__(self, sheets: Sequence[Sheet]) -> None:
        self._sheets, self._names = sheets, Names(sheets)
        self._tickets = {sheet.exercise.ticket: index for index, sheet in enumerate(sheets)}
        self._graphs = {task.fingerprint(sheet.solved): index for index, sheet in enumerate(sheets)}
        self._titles = {sheet.solved.about.title: index for index, sheet in enumerate(sheets)}

    def sort(self, upload: Upload) -> File:
        file = File(upload.path, upload.time, self._names.in_path(upload.path))
        if upload.data is None:
            return self._unreadable(file, b"", upload.fault) if upload.fault else file
        try:
            return self._readable(file, read_document(upload.data))
        except InputError as error:
            return self._unreadable(file, upload.data, str(error))
        except Exception as error:  # whatever one file does to a reader, the others are still marked
            return self._unreadable(file, upload.data, f"it is damaged ({quoted(repr(error), 60)})")

    def _readable(self, file: File, document: Document) -> File:
        """The ticket goes before the graph, so that a classmate's graph in one's own file is one's own mistake."""
        entry, by_graph = document.entry(task.KEY), self._graphs.get(task.fingerprint(document.drawing))
        ticket = str(entry.get("ticket") or "")
        owner = self._tickets.get(ticket, by_graph)
        # Two classes that were assigned with one seed have the same graphs.
        if ticket and ticket not in self._tickets:
            if owner is None or entry.get("student") != self._sheets[owner].student:
                return _of_nobody(file, "This is a task of another assignment.")
        sure = owner is not None
        if owner is None and (owner := self._likely_owner(file, document.drawing)) is None:
            return _of_nobody(file, "This is none of the graphs that were handed out.")
        found = judged(document, self._sheets[owner])
        worked_on = found.judgement.verdict == "altered" or found.drawing not in (None, self._sheets[owner].handout)
        copied = None if by_graph == owner else by_graph
        return file._replace(owner=owner, judged=found, copied=copied, answers=sure and worked_on)

    def _likely_owner(self, file: File, drawing: Drawing) -> int | None:
        """Of a changed graph without its task: by the title, or the sender if most of their arcs are still there."""
        if drawing.about.title in self._titles or file.sender is None:
            return self._titles.get(drawing.about.title)
        arcs = self._sheets[file.sender].solved.arcs
        kept = sum(ends in arcs and arc.weight == arcs[ends].weight for ends, arc in drawing.arcs.items())
        return file.sender if 2 * kept > len(arcs) else None

    def _unreadable(self, file: File, data: bytes, fault: str) -> File:
        """What is left of it may still hold the ticket, or the hash of the graph."""
        codes = [code.decode() for code in re.findall(rb"[0-9a-f]{16}", data.replace(b"\0", b""))]
        owners = (table[code] for table in (self._tickets, self._graphs) for code in codes if code in table)
        judgement = Judgement("unreadable", f"The file cannot be read: {fault}.")
        return file._replace(owner=next(owners, file.sender), judged=Judged(judgement))


def _of_nobody(file: File, why: str) -> File:
    return file._replace(judged=Judged(Judgement("altered", why)))
