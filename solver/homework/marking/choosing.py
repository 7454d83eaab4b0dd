"""Which of the files that hold a task counts, and what is said of the others."""

import re
from collections.abc import Iterator

from solver.core.errors import quoted
from solver.core.words import listed
from solver.homework.marking.sorting import File

PATH_ROOM = 200  # characters of a path in a sentence


def rivals(own: list[File]) -> list[File]:
    """The answers that only the teacher can choose between: they differ, and who sent one of them is unknown."""
    worked = [file for file in own if file.answers and file.sender in (None, file.owner)]
    unknown = any(file.sender is None for file in worked)
    return worked if unknown and any(file.judged != worked[0].judged for file in worked) else []


def precedence(file: File) -> tuple[object, ...]:
    """Of several files with one task, the greatest counts. Where times are equal, "a (2)" is later than "a"."""
    numbers = [int(digits) for digits in re.findall(r"[0-9]{1,18}", file.path)]
    return file.sender in (None, file.owner), file.answers, file.sender == file.owner, file.time, numbers, file.path


def remarks_on(index: int, own: list[File], related: list[File], students: list[str]) -> Iterator[str]:
    """The first of the student's `own` files is the one that counts."""

    def described(file: File) -> str:
        about: list[str] = [file.judged.judgement.verdict] if file.judged and file.owner == index else []
        if file.owner is not None and file.owner != index:
            about.append(f"the task of {quoted(students[file.owner])}")
        if file.sender is not None and file.sender != index:
            about.append(f"under the name of {quoted(students[file.sender])}")
        return quoted(file.path, PATH_ROOM) + (f" ({', '.join(about)})" if about else "")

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
