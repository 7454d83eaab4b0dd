"""The jobs behind Mark Homework. Their news is a `Count` of students."""

from collections.abc import Callable, Sequence
from pathlib import Path

from solver.core.errors import InputError
from solver.core.limits import LimitReached, Limits
from solver.formats.disk import write_atomically
from solver.homework.file_names import file_names
from solver.homework.key import Assignment, read_key
from solver.homework.marking import Mark, Pile, gather
from solver.homework.marking.decisions import Decisions, read_decisions
from wimp_gui.picture.export.formats import needing_qt
from wimp_gui.work.assigning import Count
from wimp_gui.work.channel import Channel


def mark(channel: Channel, key: Path, answers: Path | None) -> tuple[Pile, Decisions, list[Mark]]:
    try:
        pile = gather(answers, read_key(key), channel.limits(), lambda *count: channel.tell(Count(*count)))
    except LimitReached as reached:
        raise InputError(f"the {reached.limit} limit was reached; mark a part of the answers at a time") from None
    decisions = read_decisions(key)
    return pile, decisions, pile.marks(decisions)


def feedback(channel: Channel, folder: Path, assignment: Assignment, marks: Sequence[Mark]) -> int:
    try:
        return write_feedback(folder, assignment, marks, channel.limits(), lambda *count: channel.tell(Count(*count)))
    except LimitReached as reached:
        raise InputError(f"the {reached.limit} limit was reached before all the PDFs were written") from None


def write_feedback(
    folder: Path,
    assignment: Assignment,
    marks: Sequence[Mark],
    limits: Limits,
    progress: Callable[[int, int], None] = lambda *_: None,
) -> int:
    """A PDF for each student who has points. Returns how many."""
    with needing_qt(folder):
        from wimp_gui.picture.export.feedback import Result, feedback_pdf
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: the folder cannot be made ({(error.strerror or str(error)).lower()})") from None
    names = file_names(sheet.file.removesuffix(".wimp") or sheet.student for sheet in assignment.sheets)
    ready = [student for student in range(len(names)) if marks[student].points is not None]
    for done, student in enumerate(ready, 1):
        results = [Result(part.drawing, part.judgement, part.points) for part in marks[student].parts]
        data = feedback_pdf(assignment, student, results, marks[student].comment, limits)
        write_atomically((folder / names[student]).with_suffix(".pdf"), data)
        progress(done, len(ready))
    return len(ready)
