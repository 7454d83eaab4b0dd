"""From a recipe to an assignment: each question is made by itself, and then they are put together."""

import hashlib
from collections.abc import Iterator, Sequence
from fractions import Fraction

from solver.core.errors import InputError, fault
from solver.core.limits import Limits
from solver.core.weights import format_weight
from solver.core.words import counted
from solver.homework.assigning import Made, assign
from solver.homework.key import Assignment, Problem
from solver.homework.plan import Plan, Progress
from solver.homework.recipe import Recipe
from solver.homework.roster import Roster
from solver.homework.transfer import LayOut


def plans_for(recipe: Recipe, students: Sequence[str], seed: int) -> list[Plan]:
    plans, count = [], len(recipe.questions)
    for number, question in enumerate(recipe.questions, 1):
        worth = f"({points_text(question.points)})" if count > 1 or question.points != 1 else ""
        plans.append(
            Plan(
                source=question.source,
                parameters=question.parameters,
                students=students,
                seed=_seed(seed, number),
                kind=question.kind,
                algorithm=question.algorithm,
                feedback=recipe.feedback,
                title=f"{recipe.title}, question {number} of {count}" if count > 1 else recipe.title,
                note=f"{question.note} {worth}".strip(),
            )
        )
    return plans


def _seed(seed: int, number: int) -> int:
    return seed if number == 1 else int.from_bytes(hashlib.sha256(f"{seed} {number}".encode()).digest()[:8])


def make_each(
    plans: Sequence[Plan], lay_out: LayOut, limits: Limits, progress: Progress, known: Sequence[Plan] = ()
) -> Iterator[tuple[Plan, Made]]:
    """Those that are `known` are left out."""
    waiting = [(number, plan) for number, plan in enumerate(plans, 1) if plan not in known]
    for turn, (number, plan) in enumerate(waiting):

        def count(done: int, total: int, turn: int = turn) -> None:
            progress(turn * total + done, len(waiting) * total)

        try:
            yield plan, assign(plan, lay_out, limits, count)
        except InputError as error:
            raise (fault(f"question {number}", error) if len(plans) > 1 else error) from None


def composed(recipe: Recipe, parts: Sequence[Made], roster: Roster | None = None) -> Made:
    """`parts` has what was made of each of the recipe's plans."""
    problems = [
        part.assignment.problems[0]._replace(points=question.points)
        for part, question in zip(parts, recipe.questions, strict=True)
    ]
    assignment = Assignment(recipe.title, parts[0].assignment.seed, problems)
    if roster:
        assignment = assignment._replace(people=roster.people, roster=roster.file)
    notes = [f"Question {number}: {note}" for number, part in enumerate(parts, 1) for note in part.notes]
    return Made(assignment, notes if len(parts) > 1 else parts[0].notes)


def transfers(part: Made) -> bool:
    """Whether a classmate's answer to this one question is too often right."""
    return any(note.startswith("Answers transfer") for note in part.notes)


def points_text(points: Fraction) -> str:
    return "1 point" if points == 1 else f"{format_weight(points)} points"


def level_text(problem: Problem) -> str:
    sheet = problem.sheets[0]
    return f"treewidth {sheet.optimum}" if sheet.exercise.kind == "decompose" else f"χw = {sheet.optimum}"


def size_text(assignment: Assignment) -> str:
    total = sum((problem.points for problem in assignment.problems), Fraction())
    sheets, questions = counted(len(assignment.sheets), "sheet"), counted(len(assignment.problems), "question")
    return f"{sheets} of {questions}, worth {points_text(total)}"
