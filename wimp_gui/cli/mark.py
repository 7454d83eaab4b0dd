"""`wimp mark`: judge a class's answers against the key."""

import argparse
from pathlib import Path

from solver.core.limits import Limits
from solver.homework.key import read_key
from solver.homework.marking import VERDICTS, mark_class, summary, table
from wimp_gui.cli import common
from wimp_gui.cli.paths import one_file

_MOST_NAME_ROOM = 30  # characters to which names are padded


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("answers", type=Path, metavar="ANSWERS", help="a folder or a zip file, as it was delivered")
    parser.add_argument("--key", type=Path, required=True, metavar="DIR", help="the folder that `wimp assign` wrote")
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help="also write the marks, as .csv or .xlsx")
    parser.add_argument("--json", action="store_true", help="print a line of JSON for each row instead of text")


def run(arguments: argparse.Namespace) -> int:
    """The status is 0 whatever the verdicts are."""
    if arguments.output:
        table.check_name(arguments.output)
    marks = mark_class(one_file(arguments.answers), read_key(arguments.key), Limits(memory_mb=None))
    if arguments.output:
        table.write_marks(arguments.output, marks)
    if all(mark.student is None or mark.file is None for mark in marks):
        common.tell([f"no file in {arguments.answers} holds a task of this assignment; is it the right key?"])
    if arguments.json:
        for mark in marks:
            common.print_json(table.record(mark))
        return 0
    rows = [table.cells(mark) for mark in marks]
    room = min(_MOST_NAME_ROOM, max(len(student or table.NOBODY) for student, *_ in rows))
    for student, file, verdict, why in rows:
        source = f"  [{file}]" if file else ""
        print(f"{student or table.NOBODY:{room}}  {verdict:{max(map(len, VERDICTS))}}  {why}{source}")
    wrote = f" Wrote {arguments.output}." if arguments.output else ""
    print(f"{summary(marks)}.{wrote}")
    return 0
