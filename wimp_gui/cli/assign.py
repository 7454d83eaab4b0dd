"""`wimp assign`: a different task for each student."""

import argparse
import secrets
from pathlib import Path

from solver.core.errors import InputError
from solver.core.limits import LimitReached
from solver.core.words import counted
from solver.drawings import layouts
from solver.drawings.drawing import Drawing
from solver.drawings.exercise import ALGORITHMS, KINDS
from solver.drawings.generators import FAMILIES
from solver.homework import folder, key
from solver.homework.assigning import MOST_STUDENTS, Plan, assign, numbered_students
from solver.homework.posing import check_size
from solver.homework.roster import read_roster
from wimp_gui.cli import common, families
from wimp_gui.cli.progress import Progress
from wimp_gui.picture.routing.legible import placed, readable
from wimp_gui.work.homework import write_assignment


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", metavar="FAMILY|FILE", help="a family of graphs, or a graph to vary")
    families.add_parameters(parser, but="columns")  # a grid shares that option with the reading of tables
    students = parser.add_mutually_exclusive_group(required=True)
    students.add_argument("--count", type=common.whole_number(1, MOST_STUDENTS), metavar="N", help="of students")
    students.add_argument("--roster", type=Path, metavar="FILE", help="a list or a spreadsheet of their names")
    parser.add_argument("--task", choices=KINDS, default="color", help="default %(default)s")
    parser.add_argument("--algorithm", choices=ALGORITHMS, help="whose table it is (default precision)")
    parser.add_argument("--no-feedback", action="store_true", help="students are not told whether they are right")
    parser.add_argument("--title", default="Homework", help="default %(default)s")
    parser.add_argument("--note", default="", metavar="TEXT", help="to follow the statement of the task")
    parser.add_argument("--seed", type=common.whole_number(0, 2**64), metavar="N", help="default: one nobody can guess")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="DIR", help="the folder to write")
    parser.add_argument("--force", action="store_true", help="replace an assignment that is there; it is moved aside")
    common.add_limits(parser, at_limit="give up after")
    common.add_reading(parser)


def run(arguments: argparse.Namespace) -> int:
    target = arguments.output
    folder.check_folder(target, arguments.force)
    plan = _plan(arguments)
    with Progress.of(arguments) as progress:
        try:
            assignment, notes = assign(plan, readable, progress.limits, progress.counter("making the tasks"))
            notes += write_assignment(
                target, assignment, progress.limits, progress.counter("printing"), arguments.force
            )
        except LimitReached as reached:
            raise InputError(f"the {reached.limit} limit was reached, and nothing was written") from None
    common.tell(notes)
    handout, optimum = target / folder.HANDOUT, assignment.sheets[0].optimum
    if arguments.json:
        tasks = [{"student": sheet.student, "file": str(handout / sheet.file)} for sheet in assignment.sheets]
        common.print_json({"output": str(target), "seed": str(plan.seed), "optimum": optimum, "tasks": tasks})
        return 0
    level = f"treewidth {optimum}" if plan.kind == "decompose" else f"χw = {optimum}"
    print(f"Made {counted(len(assignment.sheets), 'task')} with {level}, from the seed {plan.seed}.")
    print(f"Hand out the files in {handout}, or print {target / folder.TASKS}.")
    print(f"Keep {target / key.NAME} and {target / folder.SOLUTIONS} to yourself.")
    return 0


def _plan(arguments: argparse.Namespace) -> Plan:
    if arguments.algorithm and arguments.task != "table":
        raise InputError("--algorithm goes with --task table")
    students = numbered_students(arguments.count or 0)
    if arguments.roster:
        roster = read_roster(arguments.roster, arguments.encoding)
        common.tell(f"{arguments.roster}: {note}" for note in roster.notes)
        students = roster.students
    if (family := arguments.source in FAMILIES) and arguments.columns:
        arguments.family_columns = ",".join(arguments.columns)
    return Plan(
        source=arguments.source if family else _drawing(arguments),
        parameters=families.parameters(arguments.source, arguments) if family else {},
        students=students,
        seed=secrets.randbits(64) if arguments.seed is None else arguments.seed,
        kind=arguments.task,
        algorithm=arguments.algorithm or "precision",
        feedback=not arguments.no_feedback,
        title=arguments.title,
        note=arguments.note,
    )


def _drawing(arguments: argparse.Namespace) -> Drawing:
    path = Path(arguments.source)
    if not path.suffix and not path.exists():
        raise InputError(f"'{path}' is neither a file nor a family; the families are {', '.join(FAMILIES)}")
    if arguments.values or families.named_parameters(arguments):
        raise InputError(f"{path} is a file, and only a family takes parameters")
    drawing = common.read(path, arguments)
    check_size(drawing)
    return placed(layouts.roomy(drawing))
