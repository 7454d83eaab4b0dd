"""The jobs behind Assign Homework. Their news is a `Count`, or the `Roster` as soon as it is read."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from solver.core.errors import InputError
from solver.core.limits import LimitReached
from solver.homework.assigning import Made, Plan, assign
from solver.homework.key import Assignment
from solver.homework.roster import read_roster
from wimp_gui.picture.routing.legible import readable
from wimp_gui.work.channel import Channel
from wimp_gui.work.homework import write_assignment


class Count(NamedTuple):
    done: int
    total: int


def make(channel: Channel, plan: Plan, roster_file: Path | None) -> Made:
    if roster_file:
        channel.tell(roster := read_roster(roster_file))
        plan = replace(plan, students=roster.students)
    try:
        return assign(plan, readable, channel.limits(), lambda done, total: channel.tell(Count(done, total)))
    except LimitReached as reached:
        raise InputError(f"the {reached.limit} limit was reached; choose smaller graphs") from None


def write(channel: Channel, folder: Path, assignment: Assignment, replacing: bool) -> list[str]:
    try:
        return write_assignment(
            folder, assignment, channel.limits(), lambda done, total: channel.tell(Count(done, total)), replacing
        )
    except LimitReached as reached:
        raise InputError(f"the {reached.limit} limit was reached, and nothing was written") from None
