"""`wimp mark`: judge a class's answers against the key."""

import argparse
from pathlib import Path

from solver.core.errors import InputError, quoted
from solver.core.limits import Limits
from solver.core.words import counted
from solver.formats.disk import read_bytes, write_atomically
from solver.formats.text import decode
from solver.homework.cells import hundredths
from solver.homework.key import read_key
from solver.homework.marking import VERDICTS, Mark, Pile, gather, summary, table
from solver.homework.marking.credit import parse_points, parse_share
from solver.homework.marking.decisions import Decisions, amend
from solver.homework.marking.returning import gradebook
from solver.homework.marking.typed import BadLine, Class, take_lines
from wimp_gui.cli import common
from wimp_gui.cli.paths import one_file
from wimp_gui.work.marking import write_feedback

_MOST_NAME_ROOM = 30  # characters to which names are padded


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "answers", type=Path, nargs="?", metavar="ANSWERS", help="a folder or a zip file, as it was delivered"
    )
    parser.add_argument("--key", type=Path, required=True, metavar="DIR", help="the folder that `wimp assign` wrote")
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help="also write the marks, as .csv or .xlsx")
    parser.add_argument("--json", action="store_true", help="print a line of JSON for each row instead of text")
    parser.add_argument("--gradebook", type=Path, metavar="OUT", help="write the roster with the totals filled in")
    parser.add_argument("--feedback", type=Path, metavar="DIR", help="write a PDF for each student")
    kept = parser.add_argument_group("kept beside the key, for every later marking").add_argument
    kept("--typed", type=Path, metavar="FILE", help="answers from paper, a line each as 'student: question: answer'")
    kept("--near-credit", metavar="SHARE", help="for one color or one width too many (at first 1/2)")
    kept("--row-credit", metavar="SHARE", help="for a table with mistakes, times its share of right rows (at first 1)")
    kept(
        "--points",
        nargs=3,
        action="append",
        default=[],
        metavar=("STUDENT", "QUESTION", "POINTS"),
        help="overrule a mark; 'rule' takes that back",
    )
    kept("--comment", nargs=2, action="append", default=[], metavar=("STUDENT", "TEXT"), help="add a comment")
    kept("--pick", action="append", default=[], metavar="FILE", help="of answers that differ, count this one")


def run(arguments: argparse.Namespace) -> int:
    """The status is 0 whatever the verdicts are."""
    if arguments.output:
        table.check_name(arguments.output)
    assignment, limits = read_key(arguments.key), Limits(memory_mb=None)
    pile = gather(arguments.answers and one_file(arguments.answers), assignment, limits)
    bad: list[BadLine] = []
    decisions = amend(arguments.key, lambda kept: bad.extend(_decide(arguments, pile, kept)))
    if bad:
        common.tell([f"{arguments.typed}, {line}" for line in bad])
        raise InputError(f"{arguments.typed}: {counted(len(bad), 'line')} cannot be read; the others are kept")
    if arguments.answers and not pile.holds_a_task:
        common.tell([f"no file in {arguments.answers} holds a task of this assignment; is it the right key?"])
    marks = pile.marks(decisions)
    if any(mark.student is not None and mark.points is None for mark in marks):
        common.tell(["some answers differ, and have no points until you choose with --pick FILE"])
    written = _write(arguments, pile, marks, limits)
    if arguments.json:
        for mark in marks:
            common.print_json(table.record(mark))
        return 0
    _print(marks)
    print(decisions.rule)
    print(" ".join([f"{summary(marks)}.", *(f"Wrote {each}." for each in written)]))
    return 0


def _decide(arguments: argparse.Namespace, pile: Pile, decisions: Decisions) -> list[BadLine]:
    students = Class(pile.assignment)
    if arguments.near_credit is not None:
        decisions.rule = decisions.rule._replace(near=parse_share(arguments.near_credit))
    if arguments.row_credit is not None:
        decisions.rule = decisions.rule._replace(rows=parse_share(arguments.row_credit))
    for student, question, points in arguments.points:
        ticket = students.sheet(student, question).exercise.ticket
        if points == "rule":
            decisions.points.pop(ticket, None)
        else:
            decisions.points[ticket] = parse_points(points)
    for student, text in arguments.comment:
        decisions.comments[students.sheet(student, "1").exercise.ticket] = text
    for path in arguments.pick:
        if not (tickets := pile.contested_by(path)):
            raise InputError(f"{quoted(path, 200)} is none of the files to pick from; name it as its row does")
        decisions.picks |= dict.fromkeys(tickets, path)
    if arguments.typed:
        try:
            text = decode(read_bytes(arguments.typed), [])
        except InputError as error:
            raise InputError(f"{arguments.typed}: {error}") from None
        return take_lines(text, pile.assignment, decisions.typed)
    if not (arguments.answers or decisions.typed):
        raise InputError("name the ANSWERS, or give those from paper with --typed FILE")
    return []


def _write(arguments: argparse.Namespace, pile: Pile, marks: list[Mark], limits: Limits) -> list[str]:
    written = []
    if arguments.gradebook:
        book = gradebook(pile.assignment, marks)
        if arguments.gradebook.suffix.lower() != book.suffix:
            raise InputError(f"{arguments.gradebook}: this gradebook's name must end in {book.suffix}")
        write_atomically(arguments.gradebook, book.data)
        common.tell(list(book.notes))
        written.append(str(arguments.gradebook))
    if arguments.output:
        table.write_marks(arguments.output, marks)
        written.append(str(arguments.output))
    if arguments.feedback:
        count = write_feedback(arguments.feedback, pile.assignment, marks, limits)
        written.append(f"{counted(count, 'PDF')} to {arguments.feedback}")
    return written


def _print(marks: list[Mark]) -> None:
    rows, points = [table.cells(mark) for mark in marks], [hundredths(mark.points) for mark in marks]
    room = min(_MOST_NAME_ROOM, max(len(student or table.NOBODY) for student, *_ in rows))
    verdict_room, points_room = max(map(len, VERDICTS)), max(map(len, points))
    for (student, file, verdict, why), total in zip(rows, points):
        source = f"  [{file}]" if file else ""
        print(f"{student or table.NOBODY:{room}}  {verdict:{verdict_room}}  {total:>{points_room}}  {why}{source}")
