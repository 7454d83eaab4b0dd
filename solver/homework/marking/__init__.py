"""Marking a class: a row for each student, and for each file that belongs to none."""

from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple, get_args

from solver.core.errors import InputError, quoted
from solver.core.limits import Limits
from solver.core.words import counted, listed
from solver.drawings.drawing import Drawing
from solver.homework.cells import hundredths
from solver.homework.judgement import Judgement, Verdict
from solver.homework.key import Assignment, Sheet
from solver.homework.marking.answer import Judged
from solver.homework.marking.choosing import PATH_ROOM, precedence, remarks_on, rivals
from solver.homework.marking.credit import earned
from solver.homework.marking.decisions import Decisions
from solver.homework.marking.sorting import File, Sorter
from solver.homework.marking.submissions import uploads
from solver.homework.marking.typed import judge_typed
from solver.homework.people import Person

VERDICTS: tuple[Verdict, ...] = get_args(Verdict)

_WORST_FIRST: tuple[Verdict, ...] = ("unreadable", "altered", "wrong", "missing", "valid", "right")


class Mark(NamedTuple):
    """A row, or one of its `parts`."""

    student: str | None  # None for a file that belongs to nobody
    file: str | None  # the one that counts
    judgement: Judgement
    drawing: Drawing | None = None  # what was judged: the key's graph with the student's answer
    remarks: Sequence[str] = ()  # on other files, and on files under another name
    points: Fraction | None = None  # None for nobody, and until the teacher has picked a file
    choices: Sequence[str] = ()  # the files that the teacher picks from
    parts: Sequence["Mark"] = ()  # of a student's row, one for each question
    person: Person | None = None
    comment: str = ""

    @property
    def why(self) -> str:
        return " ".join([self.judgement.why, *self.remarks])


class Pile(NamedTuple):
    """All that was handed in, judged. The teacher's decisions turn it into marks."""

    assignment: Assignment
    related: dict[tuple[int, int], list[File]]  # by student and question
    strays: list[Mark]

    @property
    def holds_a_task(self) -> bool:
        return any(file.owner is not None for files in self.related.values() for file in files)

    def contested_by(self, path: str) -> list[str]:
        """The tickets of the tasks for which this file can be picked."""
        return [
            self.assignment.problems[question].sheets[student].exercise.ticket
            for (student, question), files in self.related.items()
            if any(file.path == path for file in rivals([file for file in files if file.owner == student]))
        ]

    def marks(self, decisions: Decisions) -> list[Mark]:
        """In the key's order, with the files of nobody last."""
        return [self.row(student, decisions) for student in range(len(self.assignment.sheets))] + self.strays

    def row(self, student: int, decisions: Decisions) -> Mark:
        parts = [self._part(student, question, decisions) for question in range(len(self.assignment.problems))]
        comment = decisions.comments.get(self.assignment.sheets[student].exercise.ticket, "")
        row = _summed(parts) if len(parts) > 1 else parts[0]
        return row._replace(parts=parts, person=self.assignment.person(student), comment=comment)

    def _part(self, student: int, question: int, decisions: Decisions) -> Mark:
        problem = self.assignment.problems[question]
        sheet = problem.sheets[student]
        mark, ticket = self._from_files(student, question, decisions), sheet.exercise.ticket
        if ticket in decisions.typed:
            mark = _typed(decisions.typed[ticket], sheet, mark)
        if mark.file or not mark.choices:
            share = earned(Judged(mark.judgement, mark.drawing), sheet.optimum, decisions.rule)
            mark = mark._replace(points=share * problem.points)
        if ticket not in decisions.points:
            return mark
        by_rule = "" if mark.points is None else f"; the rule gives {hundredths(mark.points)}"
        remarks = [*mark.remarks, f"The teacher set the points{by_rule}."]
        return mark._replace(points=decisions.points[ticket], remarks=remarks)

    def _from_files(self, student: int, question: int, decisions: Decisions) -> Mark:
        sheet, related = self.assignment.problems[question].sheets[student], self.related.get((student, question), [])
        own = sorted((file for file in related if file.owner == student), key=precedence, reverse=True)
        choices, pick = [file.path for file in rivals(own)], decisions.picks.get(sheet.exercise.ticket)
        if choices and pick not in choices:
            files = listed([quoted(path, PATH_ROOM) for path in choices])
            why = f"The answers in {files} differ, and it is not known who sent each. Pick the one that counts."
            return Mark(sheet.student, None, Judgement("unreadable", why), choices=choices)
        if choices:
            own.sort(key=lambda file: file.path != pick)
        elif len(own) > 1:  # of equal answers, that in the file which was picked for another question
            picked = {decisions.picks.get(each.sheets[student].exercise.ticket) for each in self.assignment.problems}
            best = own[0].judged
            own.sort(key=lambda file: not (file.path in picked and file.judged == best))
        students = [each.student for each in self.assignment.sheets] if related else []
        remarks = list(remarks_on(student, own, related, students))
        if not (own and (judged := own[0].judged)):
            return Mark(sheet.student, None, Judgement("missing", "No file holds this task."), remarks=remarks)
        if own[0].feedback:
            remarks.insert(0, "Feedback was switched on in this file, though it was handed out without.")
        return Mark(sheet.student, own[0].path, judged.judgement, judged.drawing, remarks, choices=choices)


def gather(
    answers: Path | None,
    assignment: Assignment,
    limits: Limits,
    progress: Callable[[int, int], None] = lambda *_: None,
) -> Pile:
    """`progress` hears how many students' files were found."""
    sorter, students = Sorter(assignment), [sheet.student for sheet in assignment.sheets]
    pile, found = Pile(assignment, {}, []), set()
    for files in map(sorter.sort, uploads(answers, limits) if answers else ()):
        for file in files:
            for index in {file.sender, file.owner, file.copied}:
                if index is not None:
                    pile.related.setdefault((index, file.question), []).append(file)
        if owners := {file.owner for file in files if file.owner is not None}:
            found |= owners
            progress(len(found), len(students))
        elif judged := (file := files[0]).judged:
            remarks = [] if file.sender is None else [f"It is under the name of {quoted(students[file.sender])}."]
            pile.strays.append(Mark(None, file.path, judged.judgement, remarks=remarks))
    return pile


def mark_class(answers: Path, assignment: Assignment, limits: Limits) -> list[Mark]:
    """By the usual rule, with nothing decided by the teacher."""
    return gather(answers, assignment, limits).marks(Decisions())


def summary(marks: Sequence[Mark]) -> str:
    """'30 students: 24 right, 5 wrong, 1 missing; 2 files of nobody'."""
    counts = Counter(mark.judgement.verdict for mark in marks if mark.student is not None)
    verdicts = ", ".join(f"{counts[verdict]:,} {verdict}" for verdict in VERDICTS if counts[verdict])
    strays = len(marks) - counts.total()
    text = f"{counted(counts.total(), 'student')}: {verdicts}"
    if waiting := sum(mark.student is not None and mark.points is None for mark in marks):
        text += f"; pick a file for {waiting:,}"
    return f"{text}; {counted(strays, 'file')} of nobody" if strays else text


def _typed(text: str, sheet: Sheet, from_files: Mark) -> Mark:
    try:
        judgement, drawing = judge_typed(text, sheet)
    except InputError as error:
        judgement, drawing = Judgement("unreadable", f"The typed answer cannot be read: {error}."), None
    files = [quoted(path, PATH_ROOM) for path in from_files.choices or [from_files.file or ""] if path]
    remarks = [f"It was typed in; not counted: {listed(files)}."] if files else []
    return Mark(sheet.student, None, judgement, drawing, remarks)


def _summed(parts: list[Mark]) -> Mark:
    """It has the worst verdict, but is missing only if all of it is."""
    verdicts = {part.judgement.verdict for part in parts}
    worst = min(verdicts, key=_WORST_FIRST.index)
    verdict: Verdict = "wrong" if worst == "missing" and len(verdicts) > 1 else worst
    why = " ".join(_numbered([[part.judgement.why] for part in parts]))
    points = [part.points for part in parts if part.points is not None]
    return Mark(
        parts[0].student,
        next((part.file for part in parts if part.file), None),
        Judgement(verdict, why),
        remarks=_numbered([part.remarks for part in parts]),
        points=sum(points, Fraction(0)) if len(points) == len(parts) else None,
        choices=list(dict.fromkeys(path for part in parts for path in part.choices)),
    )


def _numbered(said: list[Sequence[str]]) -> list[str]:
    """Each text is said once, with the questions that it holds for; first those that hold for all."""
    numbers: dict[str, list[str]] = {}
    for number, texts in enumerate(said, 1):
        for text in dict.fromkeys(texts):
            numbers.setdefault(text, []).append(str(number))
    common = [text for text, own in numbers.items() if len(own) == len(said)]
    return common + [
        f"{'Questions' if len(own) > 1 else 'Question'} {listed(own, len(own))}: {text}"
        for text, own in numbers.items()
        if text not in common
    ]
