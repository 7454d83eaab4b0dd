"""Commands: practice and its tasks."""

from functools import partial

from solver.core.errors import InputError
from solver.drawings.exercise import ALGORITHMS, Algorithm, Exercise, Kind, Question
from solver.homework.posing import MOST_VERTICES
from wimp_gui.commands.table import Command
from wimp_gui.model.answers import Answers
from wimp_gui.model.notices import Notice
from wimp_gui.model.view.overlay import Right
from wimp_gui.model.workspace import Workspace
from wimp_gui.work import questions


def entries(workspace: Workspace, answers: Answers) -> list[Command]:
    practice, attempt = workspace.practice, workspace.attempt
    turn = 0  # which of the graph's tables is posed

    def free() -> bool:
        return workspace.allows(Right.CHOOSE_TASK)

    def posable() -> bool:
        return free() and bool(workspace.sketch.vertices)

    def kind() -> Kind | None:
        return attempt.posed.exercise.kind if attempt.posed else None

    def algorithm() -> Algorithm | None:
        question = attempt.posed and attempt.posed.exercise.question
        return question.algorithm if question else None

    def pose(wanted: Kind) -> None:
        if len(workspace.sketch.vertices) > MOST_VERTICES:
            raise InputError(f"a task is posed only on graphs of up to {MOST_VERTICES} vertices")
        if wanted != kind():
            practice.pose(Exercise(wanted))

    def find_table(wanted: Algorithm, number: int) -> None:
        def start(question: Question) -> None:
            nonlocal turn
            turn = number
            if attempt.posed and question == attempt.posed.exercise.question:
                workspace.notices.post("tool", Notice("No other bag has a table to fill in by hand.", fleeting=True))
            else:
                practice.pose(Exercise("table", question=question))

        graph = workspace.document.snapshot().graph
        workspace.ask("Choosing a bag…", questions.table_question, graph, wanted, number, on_done=start)

    def task(name: Kind, text: str) -> Command:
        return Command(f"task-{name}", text, partial(pose, name), enabled=posable, checked=lambda: kind() == name)

    def table(name: Algorithm) -> Command:
        return Command(
            f"task-{name}",
            f"Fill In a Table of {ALGORITHMS[name].replace(' ', ' &')}",
            lambda: None if algorithm() == name else find_table(name, 0),
            enabled=posable,
            checked=lambda: algorithm() == name,
        )

    def leaf(name: str, text: str, key: str, step: int) -> Command:
        sheet = workspace.questionnaire
        return Command(
            name,
            text,
            lambda: sheet.turn_to((sheet.current + step) % sheet.count),
            [key],
            enabled=lambda: sheet.count > 1,
        )

    tasks = [
        task("color", "&Color with the Fewest Colors"),
        task("decompose", "Build a Narrowest &Decomposition"),
        *map(table, ALGORITHMS),
        Command(
            "task-another",
            "&Another Bag's Table",
            lambda: find_table(algorithm() or "indegree", turn + 1),
            enabled=lambda: free() and algorithm(),
        ),
        Command(
            "task-none", "&No Task: Unlock the Graph", partial(practice.pose, None), enabled=lambda: free() and kind()
        ),
    ]
    return [
        Command("practice", "Pra&ctice", practice.toggle, ["Ctrl+P"], "practice", free, lambda: practice.on),
        *tasks,
        leaf("next-question", "Next Question", "Ctrl+PgDown", 1),
        leaf("previous-question", "Previous Question", "Ctrl+PgUp", -1),
        Command("hint", "&Hint", answers.hint, ["H"], enabled=lambda: workspace.allows(Right.HINTS) and posable()),
    ]
