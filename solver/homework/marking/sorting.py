"""Whose tasks an uploaded file holds."""

import re
from typing import NamedTuple

from solver.core.errors import InputError, quoted
from solver.drawings.drawing import Drawing
from solver.formats import exact_json, task
from solver.formats.text import decode
from solver.homework import questions
from solver.homework.judgement import Judgement
from solver.homework.key import Assignment, Sheet
from solver.homework.marking.answer import Document, Judged, judged, read_document
from solver.homework.marking.names import Names
from solver.homework.marking.submissions import Upload


class File(NamedTuple):
    """One question's part of an upload. Students are given by the index of their sheet."""

    path: str
    time: float
    sender: int | None  # whom the path names
    owner: int | None = None  # whose task it holds
    judged: Judged | None = None  # None for a file of another kind
    copied: int | None = None  # somebody else, whose graph it holds
    answers: bool = False  # it is surely the owner's task, can be read, and was worked on
    question: int = 0
    feedback: bool = False  # it was switched on, though the task was handed out without


class Sorter:
    def __init__(self, assignment: Assignment) -> None:
        self._names = Names(assignment.sheets, assignment.people)
        self._questions = [_Question(problem.sheets) for problem in assignment.problems]
        tables = [each.graphs for each in self._questions], [each.tickets for each in self._questions]
        self._codes = [{code: owner for table in kind for code, owner in table.items()} for kind in reversed(tables)]

    def sort(self, upload: Upload) -> list[File]:
        whole = File(upload.path, upload.time, self._names.sender(upload))
        every = [whole._replace(question=question) for question in range(len(self._questions))]
        if upload.data is None:
            return [self._unreadable(file, [], upload.fault) if upload.fault else file for file in every]
        parts, files = _parts(upload.data) if len(every) > 1 else [upload.data], []
        for place, data in enumerate(parts):
            spoiled = every[place : place + 1] if len(parts) > 1 else every
            try:
                document = read_document(data)
                question = self._question_of(document, place if len(parts) == len(every) else None)
                files.append(self._questions[question].sort(every[question], document))
            except Exception as error:  # whatever one file does to a reader, the others are still marked
                fault = str(error) if isinstance(error, InputError) else f"it is damaged ({quoted(repr(error), 60)})"
                files += [self._unreadable(file, [data, upload.data], fault) for file in spoiled]
        return files

    def _question_of(self, document: Document, place: int | None) -> int:
        """By its ticket, its place in the file, or its graph."""
        ticket = str(document.entry(task.KEY).get("ticket"))
        for index, question in enumerate(self._questions):
            if ticket in question.tickets:
                return index
        if place is not None:
            return place
        graph = task.fingerprint(document.drawing)
        return next((index for index, question in enumerate(self._questions) if graph in question.graphs), 0)

    def _unreadable(self, file: File, remains: list[bytes], fault: str) -> File:
        """What is left of it may still hold a ticket, or the hash of a graph."""
        codes = [code.decode() for data in remains for code in re.findall(rb"[0-9a-f]{16}", data.replace(b"\0", b""))]
        owners = (table[code] for table in self._codes for code in codes if code in table)
        judgement = Judgement("unreadable", f"The file cannot be read: {fault}.")
        return file._replace(owner=next(owners, file.sender), judged=Judged(judgement))


def _parts(data: bytes) -> list[bytes]:
    """Each question as a file of its own. None is read as a drawing yet, so that the open one may be damaged too."""
    try:
        keys = exact_json.loads(decode(data, []))
        entries = keys.pop(questions.KEY, None) if isinstance(keys, dict) else None
        if not isinstance(entries, list) or entries.count(None) != 1 or len(entries) > questions.MOST_QUESTIONS:
            return [data]
        texts = [exact_json.dumps(keys if entry is None else entry) for entry in entries]
    except (InputError, RecursionError):
        return [data]
    return [text.encode("utf-8", "backslashreplace") for text in texts]


class _Question:
    def __init__(self, sheets: list[Sheet]) -> None:
        self._sheets = sheets
        self.tickets = {sheet.exercise.ticket: index for index, sheet in enumerate(sheets)}
        self.graphs = {task.fingerprint(sheet.solved): index for index, sheet in enumerate(sheets)}
        self._titles = {sheet.solved.about.title: index for index, sheet in enumerate(sheets)}

    def sort(self, file: File, document: Document) -> File:
        """The ticket goes before the graph, so that a classmate's graph in one's own file is one's own mistake."""
        entry, by_graph = document.entry(task.KEY), self.graphs.get(task.fingerprint(document.drawing))
        ticket = str(entry.get("ticket") or "")
        owner = self.tickets.get(ticket, by_graph)
        # Two classes that were assigned with one seed have the same graphs.
        if ticket and ticket not in self.tickets:
            if owner is None or entry.get("student") != self._sheets[owner].student:
                return _of_nobody(file, "This is a task of another assignment.")
        sure = owner is not None
        if owner is None and (owner := self._likely_owner(file, document.drawing)) is None:
            return _of_nobody(file, "This is none of the graphs that were handed out.")
        found = judged(document, self._sheets[owner])
        worked_on = found.judgement.verdict == "altered" or found.drawing not in (None, self._sheets[owner].handout)
        copied = None if by_graph == owner else by_graph
        feedback = entry.get("feedback") is True and not self._sheets[owner].exercise.feedback
        return file._replace(owner=owner, judged=found, copied=copied, answers=sure and worked_on, feedback=feedback)

    def _likely_owner(self, file: File, drawing: Drawing) -> int | None:
        """Of a changed graph without its task: by the title, or the sender if most of their arcs are still there."""
        if drawing.about.title in self._titles or file.sender is None:
            return self._titles.get(drawing.about.title)
        arcs = self._sheets[file.sender].solved.arcs
        kept = sum(ends in arcs and arc.weight == arcs[ends].weight for ends, arc in drawing.arcs.items())
        return file.sender if 2 * kept > len(arcs) else None


def _of_nobody(file: File, why: str) -> File:
    return file._replace(judged=Judged(Judgement("altered", why)))
