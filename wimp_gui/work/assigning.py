"""The jobs behind Assign Homework. Their news is a `Count`, the `Roster` once it is read, or a finished `Part`."""

from pathlib import Path
from typing import NamedTuple

from solver.core.errors import InputError
from solver.core.limits import LimitReached
from solver.homework.assigning import Made, numbered_students
from solver.homework.composing import make_each, plans_for
from solver.homework.key import Assignment
from solver.homework.plan import Plan
from solver.homework.recipe import Recipe
from solver.homework.roster import read_roster
from wimp_gui.picture.routing.legible import readable
from wimp_gui.work.channel import Channel
from wimp_gui.work.homework import write_assignment


class Count(NamedTuple):
    done: int
    total: int


class Part(NamedTuple):
    """One question, for all the students."""

    plan: Plan
    made: Made


def make(channel: Channel, recipe: Recipe, seed: int, students: Path | int, known: list[Plan]) -> list[Plan]:
    """`students` is a roster or a number. Returns the plan of each question, and tells the parts not yet `known`."""
    if isinstance(students, Path):
        channel.tell(roster := read_roster(students))
        plans = plans_for(recipe, roster.students, seed)
    else:
        plans = plans_for(recipe, numbered_students(students), seed)
    try:
        for part in make_each(plans, readable, channel.limits(), lambda *count: channel.tell(Count(*count)), known):
            channel.tell(Part(*part))
        return plans
    except LimitReached as reached:
        raise InputError(f"the {reached.limit} limit was reached; choose smaller graphs") from None


def write(channel: Channel, folder: Path, assignment: Assignment, replacing: bool) -> list[str]:
    try:
        return write_assignment(
            folder, assignment, channel.limits(), lambda done, total: channel.tell(Count(done, total)), replacing
        )
    except LimitReached as reached:
        raise InputError(f"the {reached.limit} limit was reached, and nothing was written") from None
