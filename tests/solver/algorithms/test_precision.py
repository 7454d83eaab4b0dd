import random
from fractions import Fraction

from solver.algorithms.task import Task
from solver.core.steps import Store
from solver.drawings.generators import generate
from solver.solving.result import run_task


def test_the_coloring_beside_a_row_spends_the_first_of_its_spends():
    checked = 0
    for seed in range(40):
        graph = generate("random", {"n": "8", "arcs": str(random.Random(seed).randint(18, 30))}, seed).graph()
        steps = []
        task = Task(graph, observer=lambda step, _, steps=steps: steps.append(step))
        run_task(task, "precision")
        weight = {(u, v): w for u, v, w in graph.arcs()}
        for row in steps:
            if isinstance(row, Store) and len(row.spends) > 1 and not task.tree().children[row.bag]:
                for v, color, spend in zip(row.vertices, row.key, row.spends[0]):
                    load = sum(weight.get((u, v), 0) for u, c in row.extension if c == color)
                    assert spend == 0 or Fraction(spend, graph.capacity[v]) == load
                    checked += spend > 0
    assert checked > 10
