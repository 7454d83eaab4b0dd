"""The default solver: a coloring at once, and then the gap is closed from both sides."""

from solver.algorithms.dynamic import count_colorings
from solver.algorithms.precision import Precision
from solver.algorithms.task import Task
from solver.core.coloring import first_fit, heaviest_first
from solver.core.race import Entrant, Race, Trial, finish
from solver.decomposition.treewidth import narrowed
from solver.portfolio.answer import Answer
from solver.portfolio.decide import Decider
from solver.portfolio.dense import hard_clique
from solver.solving.long_weights import solve_long_weights


def run(task: Task) -> None:
    finish(close_gap(task))
    if task.counting:
        task.decomposition = task.decomposition or narrowed(task.graph, task.limits)
        count_colorings(Precision, task)


def close_gap(task: Task) -> Trial[None]:
    graph, limits = task.graph, task.limits
    if not len(graph):
        return
    if not graph.is_scaled:
        yield from solve_long_weights(task, close_gap)
        return
    task.offer(first_fit(graph, heaviest_first(graph)), "greedy")
    if task.upper > 1:
        v = next(v for v, room in enumerate(graph.capacity) if graph.total_into[v] >= room)
        task.prove_lower(2, "weighted indegree", [v, *(u for u, _ in graph.into[v])])
    if not task.settled:
        clique = hard_clique(graph, limits)
        task.prove_lower(len(clique), "clique", clique)
    decider = Decider(graph, limits)
    questions: dict[int, Trial[Answer]] = {}

    def ask(colors: int) -> Trial[tuple[int, Answer]]:
        """Decide whether so many colors suffice, going on from where the last race left that question."""
        question = questions.setdefault(colors, decider.decide(colors, task.coloring))
        return colors, (yield from Race(limits, [Entrant(question)]).next_to_finish())

    # The lower question either fails quickly or ends the run, so it has time for one pass over the graph alone.
    head_start = 1000 + 20 * len(graph) + 2 * graph.size
    while not task.settled:
        asked = {task.colors} if task.colors else {task.lower, task.upper - 1}
        questions = {colors: question for colors, question in questions.items() if colors in asked}
        race = Race(limits, [Entrant(ask(colors), delay=head_start * i) for i, colors in enumerate(sorted(asked))])
        colors, answer = yield from race.next_to_finish()
        if answer.coloring is None:
            task.prove_lower(max(colors + 1, answer.needed), answer.method, answer.culprits)
        else:
            task.offer(answer.coloring, answer.method)
