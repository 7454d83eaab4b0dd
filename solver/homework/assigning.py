"""Making a task for each student: all different, and all of one level."""

import hashlib
import random
from dataclasses import replace
from typing import NamedTuple

from solver.core.errors import InputError
from solver.core.limits import Limits
from solver.drawings.drawing import About
from solver.formats.task import fingerprint
from solver.homework.file_names import file_names
from solver.homework.instances import Instance
from solver.homework.key import Assignment, Problem, Sheet
from solver.homework.plan import Plan, Progress
from solver.homework.pool import Pool, Shortage, may_be_grown
from solver.homework.posing import statement
from solver.homework.transfer import LayOut, Spreader, allowed

MOST_STUDENTS = 2000


class Made(NamedTuple):
    assignment: Assignment
    notes: list[str]


class _Selection(NamedTuple):
    chosen: list[Instance]
    notes: list[str]
    excess: int  # classmates beyond the bound, for the answer that transfers most


def numbered_students(count: int) -> list[str]:
    return [f"Student {number:0{len(str(count))}}" for number in range(1, count + 1)]


def assign(plan: Plan, lay_out: LayOut, limits: Limits, progress: Progress = lambda done, total: None) -> Made:
    wanted = len(plan.students)
    if not 1 <= wanted <= MOST_STUDENTS:
        raise InputError(f"an assignment is for 1 to {MOST_STUDENTS:,} students, not {wanted:,}")
    rng = random.Random(plan.seed)
    found, shortage = list[_Selection](), None
    for denser in [False] if isinstance(plan.source, str) or plan.kind == "table" else [False, True]:
        try:
            found.append(_selection(plan, rng, lay_out, limits, progress, denser))
        except InputError as error:
            if not (denser or isinstance(error, Shortage)):
                raise
            shortage = shortage or error
        if found and not (found[-1].excess and allowed(wanted)):
            break
    if shortage and not found:
        raise shortage
    best = min(found, key=lambda each: each.excess)
    chosen = best.chosen
    rng.shuffle(chosen)
    sheets = [_sheet(plan, *each) for each in zip(chosen, plan.students, file_names(plan.students))]
    return Made(Assignment(plan.title, plan.seed, [Problem(sheets)]), best.notes)


def _selection(
    plan: Plan, rng: random.Random, lay_out: LayOut, limits: Limits, progress: Progress, denser: bool
) -> _Selection:
    """If `denser`, the teacher's graph may get more arcs."""
    spreader = Spreader(len(plan.students), rng)
    try:
        pool = Pool(plan, rng, limits, denser)
        level = pool.fill(progress)
    except Shortage:
        if not may_be_grown(plan):
            raise
        pool = Pool(plan, rng, limits, denser, grow=True)
        level = pool.fill(progress)
    chosen, notes = pool.choose(level, spreader, lay_out, progress), pool.notes
    if denser:
        notes.append("The tasks have more arcs than this graph, so that they and their answers differ enough.")
    if plan.kind != "table" and (easy := sum(not each.merit for each in chosen)):
        method = "First-fit coloring" if plan.kind == "color" else "Eliminating"
        notes.append(f"{method} in the order of the vertices solves {easy:,} of the tasks; too few graphs defeat it.")
    return _Selection(chosen, notes + spreader.notes(), spreader.excess())


def _sheet(plan: Plan, instance: Instance, student: str, file: str) -> Sheet:
    solved, exercise = instance.solved, instance.solved.about.exercise
    assert exercise
    # Made of what the student can see anyway, so that it tells nothing about the seed.
    ticket = hashlib.sha256(ascii((fingerprint(solved), plan.kind, plan.title, student)).encode()).hexdigest()[:16]
    exercise = exercise._replace(feedback=plan.feedback, ticket=ticket, student=student)
    note = f"{statement(solved.graph(), exercise)} {plan.note}".strip()
    about = About(f"{plan.title}: {student}", note, practice=True, exercise=exercise)
    return Sheet(file, instance.level.optimum, replace(solved, about=about))
