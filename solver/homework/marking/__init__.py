"""Marking a class: a row for each student, and for each file that belongs to none."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple, get_args

from solver.core.errors import quoted
from solver.core.limits import Limits
from solver.core.words import counted, listed
from solver.drawings.drawing import Drawing
from solver.homework.judgement import Judgement, Verdict
from solver.homework.key import Assignment
from solver.homework.marking.sorting import File, Sorter
from solver.homework.marking.submissions import uploads

VERDICTS: tuple[Verdict, ...] = get_args(Verdict)

_PATH_ROOM = 200  # characters of a path in a sentence


class Mark(NamedTuple):
    student: str | None  # None for a file that belongs to nobody
    file: str | None  # the one that counts
    judgement: Judgement
    drawing: Drawing | None = None  # what was judged: the key's graph with the student's answer
    remarks: Sequence[str] = ()  # on other files, and on files under another name

    @property
    def why(self) -> str:
        return " ".join([self.judgement.why, *self.remarks])


def mark_class(
    answers: Path, assignment: Assignment, limits: Limits, progress: Callable[[int, int], None] = lambda *_: None
) -> list[Mark]:
    """In the key's order, with the files of nobody last. `progress` hears how many students' files were found."""
    sorter, students = Sorter(assignment.sheets), [sheet.student for sheet in assignment.sheets]
    related: list[list[File]] = [[] for _ in students]
    found, strays = set(), []
    for file in map(sorter.sort, uploads(answers, limits)):
        for index in {file.sender, file.owner, file.copied}:
            if index is not None:
                related[index].append(file)
        if file.owner is not None:
            found.add(file.owner)
            progress(len(found), len(students))
        elif file.judged:
            remarks = [] if file.sender is None else [f"It is under the name of {quoted(students[file.sender])}."]
            strays.append(Mark(None, file.path, file.judged.judgement, remarks=remarks))
    return [_mark(index, files, students) for index, files in enumerate(related)] + strays


def summary(marks: Sequence[Mark]) -> str:
    """'30 students: 24 right, 5 wrong, 1 missing; 2 files of nobody'."""
    counts = Counter(mark.judgement.verdict for mark in marks if mark.student is not None)
    verdicts = ", ".join(f"{counts[verdict]:,} {verdict}" for verdict in VERDICTS if counts[verdict])
    strays = len(marks) - counts.total()
    text = f"{counted(counts.total(), 'student')}: {verdicts}"
    return f"{text}; {counted(strays, 'file')} of nobody" if strays else text


def _mark(index: int, related: list[File], students: list[str]) -> Mark:
    own = sorted((file for file in related if file.owner == index), key=_precedence, reverse=True)
    remarks = list(_remarks(index, own, related, students))
    if own and (judged := own[0].judged):
        return Mark(students[index], own[0].path, judged.judgement, judged.drawing, remarks)
    return Mark(students[index], None, Judgement("missing", "No file holds this task."), remarks=remarks)


def _precedence(file: File) -> tuple[object, ...]:
    """Of several files with one task, the greatest counts. Where times are equal, "a (2)" is later than "a"."""
    numbers = [int(digits) for digits in re.findall(r"[0-9]{1,18}", file.path)]
    return file.sender in (None, file.owner), file.answers, file.sender == file.owner, file.time, numbers, file.path


def _remarks(index: int, own: list[File], related: list[File], students: list[str]) -> Iterator[str]:
    """The first of the student's `own` files is the one that counts."""

    def described(file: File) -> str:
        about: list[str] = [file.judged.judgement.verdict] if file.judged and file.owner == index else []
        if file.owner is not None and file.owner != index:
            about.append(f"the task of {quoted(students[file.owner])}")
        if file.sender is not None and file.sender != index:
            about.append(f"under the name of {quoted(students[file.sender])}")
        return quoted(file.path, _PATH_ROOM) + (f" ({', '.join(about)})" if about else "")

    if own and own[0].sender is not None and own[0].sender != index:
        yield f"It was handed in under the name of {quoted(students[own[0].sender])}."
    if own and own[0].copied is not None:
        yield f"It holds the graph of {quoted(students[own[0].copied])}."
    if len(own) > 1:
        times = "twice" if len(own) == 2 else f"{len(own):,} times"
        yield f"This task was handed in {times}; not counted: {listed([described(file) for file in own[1:]])}."
    # A file that is nobody's task is worth a word only if the student's own is missing.
    sent = [file for file in related if file.sender == index and file.owner != index]
    if others := [described(file) for file in sent if file.owner is not None or not own]:
        yield f"Under this student's name: {listed(others)}."
    if copies := [described(file) for file in related if file.copied == index]:
        yield f"This student's graph is also in {listed(copies)}."
