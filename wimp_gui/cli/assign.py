"""`wimp assign`: a different task for each student."""

import argparse
import secrets
from dataclasses import replace
from pathlib import Path

from solver.core.errors import InputError
from solver.core.limits import LimitReached
from solver.core.weights import format_weight
from solver.core.words import counted
from solver.drawings import layouts
from solver.drawings.drawing import Drawing
from solver.drawings.exercise import ALGORITHMS, KINDS
from solver.drawings.generators import FAMILIES
from solver.homework import folder, key
from solver.homework.assigning import MOST_STUDENTS, numbered_students
from solver.homework.composing import composed, level_text, make_each, plans_for, points_text, size_text
from solver.homework.posing import check_size
from solver.homework.recipe import Question, Recipe, is_recipe, parse_points, read_recipe, save_recipe
from solver.homework.roster import read_roster
from wimp_gui.cli import common, families
from wimp_gui.cli.progress import Progress
from wimp_gui.picture.routing.legible import placed, readable
from wimp_gui.work.homework import write_assignment


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", metavar="FAMILY|FILE", help="a family of graphs, a graph to vary, or a recipe")
    families.add_parameters(parser, but="columns")  # a grid shares that option with the reading of tables
    students = parser.add_mutually_exclusive_group(required=True)
    students.add_argument("--count", type=common.whole_number(1, MOST_STUDENTS), metavar="N", help="of students")
    students.add_argument("--roster", type=Path, metavar="FILE", help="a list or a spreadsheet of their names")
    parser.add_argument("--task", choices=KINDS, help="default color")
    parser.add_argument("--algorithm", choices=ALGORITHMS, help="whose table it is (default precision)")
    parser.add_argument("--feedback", action="store_true", default=None, help="tell students whether they are right")
    parser.add_argument("--no-feedback", action="store_false", dest="feedback", default=None, help="do not (default)")
    parser.add_argument("--title", help="default Homework")
    parser.add_argument("--note", metavar="TEXT", help="to follow the statement of the task")
    parser.add_argument("--points", metavar="P", help="for a right answer (default 1)")
    parser.add_argument("--save-recipe", type=Path, metavar="FILE", help="keep these choices for another class")
    parser.add_argument("--seed", type=common.whole_number(0, 2**64), metavar="N", help="default: one nobody can guess")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="DIR", help="the folder to write")
    parser.add_argument("--force", action="store_true", help="replace an assignment that is there; it is moved aside")
    common.add_limits(parser, at_limit="give up after")
    common.add_reading(parser)


def run(arguments: argparse.Namespace) -> int:
    target = arguments.output
    folder.check_folder(target, arguments.force)
    _check_replaceable(arguments.save_recipe)
    recipe = _recipe(arguments)
    students, roster = numbered_students(arguments.count or 0), None
    if arguments.roster:
        roster = read_roster(arguments.roster, arguments.encoding)
        common.tell(f"{arguments.roster}: {note}" for note in roster.notes)
        students = roster.students
    plans = plans_for(recipe, students, secrets.randbits(64) if arguments.seed is None else arguments.seed)
    with Progress.of(arguments) as progress:
        try:
            parts = make_each(plans, readable, progress.limits, progress.counter("making the tasks"))
            assignment, notes = composed(recipe, [made for _, made in parts], roster)
            common.tell(notes)
            notes = write_assignment(target, assignment, progress.limits, progress.counter("printing"), arguments.force)
        except LimitReached as reached:
            raise InputError(f"the {reached.limit} limit was reached, and nothing was written") from None
    common.tell(notes)
    if arguments.save_recipe:
        try:
            _check_replaceable(arguments.save_recipe)  # it may be one of the files just written
            save_recipe(arguments.save_recipe, recipe)
        except InputError as error:
            raise InputError(f"the assignment was written, but not its recipe: {error}") from None
    (_print_json if arguments.json else _print)(assignment, target)
    return 0


def _check_replaceable(path: Path | None) -> None:
    if path and path.exists() and not is_recipe(path):
        raise InputError(f"{path} exists and is not a recipe; give --save-recipe another name")


def _print_json(assignment: key.Assignment, target: Path) -> None:
    tasks = [{"student": each.student, "file": str(target / folder.HANDOUT / each.file)} for each in assignment.sheets]
    questions = [
        {"kind": each.sheets[0].exercise.kind, "points": format_weight(each.points), "optimum": each.sheets[0].optimum}
        for each in assignment.problems
    ]
    head = {"output": str(target), "seed": str(assignment.seed), "optimum": assignment.sheets[0].optimum}
    common.print_json(head | {"tasks": tasks, "questions": questions})


def _print(assignment: key.Assignment, target: Path) -> None:
    problems, seed = assignment.problems, assignment.seed
    if len(problems) == 1:
        print(f"Made {counted(len(assignment.sheets), 'task')} with {level_text(problems[0])}, from the seed {seed}.")
    else:
        print(f"Made {size_text(assignment)}, from the seed {seed}.")
        for number, each in enumerate(problems, 1):
            print(f"  {number}. {each.sheets[0].exercise.kind}, {level_text(each)}, {points_text(each.points)}")
    print(f"Hand out the files in {target / folder.HANDOUT}, or print {target / folder.TASKS}.")
    print(f"Keep {target / key.NAME} and {target / folder.SOLUTIONS} to yourself.")


def _recipe(arguments: argparse.Namespace) -> Recipe:
    if arguments.source not in FAMILIES and is_recipe(path := Path(arguments.source)):
        given = [f"--{name}" for name in ("task", "algorithm", "note", "points") if vars(arguments)[name] is not None]
        if given or arguments.values or families.named_parameters(arguments):
            unwanted = ", ".join(given) or "the parameters"
            raise InputError(f"{path} is a recipe, which says what each question is; leave out {unwanted}")
        recipe = read_recipe(path)
    else:
        recipe = Recipe(questions=(_question(arguments),))
    return replace(
        recipe,
        title=recipe.title if arguments.title is None else arguments.title,
        feedback=recipe.feedback if arguments.feedback is None else arguments.feedback,
    )


def _question(arguments: argparse.Namespace) -> Question:
    if arguments.algorithm and arguments.task != "table":
        raise InputError("--algorithm goes with --task table")
    if (family := arguments.source in FAMILIES) and arguments.columns:
        arguments.family_columns = ",".join(arguments.columns)
    return Question(
        source=arguments.source if family else _drawing(arguments),
        parameters=families.parameters(arguments.source, arguments) if family else {},
        kind=arguments.task or Question.kind,
        algorithm=arguments.algorithm or Question.algorithm,
        points=Question.points if arguments.points is None else parse_points(arguments.points),
        note=arguments.note or "",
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
