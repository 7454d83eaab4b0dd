import random
from fractions import Fraction
from itertools import islice

import oracle
import pytest
from paths import example

from solver.algorithms.indegree import Indegree
from solver.algorithms.precision import Precision
from solver.core.limits import Limits
from solver.core.steps import Store
from solver.decomposition.own import check
from solver.decomposition.treewidth import narrowed
from solver.drawings.exercise import Row
from solver.drawings.generators import generate
from solver.drawings.subtree import least
from solver.formats import read_file
from solver.homework.tables import judge_table, questions, right_rows
from solver.homework.variants import of_drawing

PROGRAMS = {"indegree": Indegree, "precision": Precision}


def posed(algorithm, seeds=25):
    found = []
    for drawing in islice(
        of_drawing(read_file(example("strip")).drawing, random.Random(1), False, lambda: None), seeds
    ):
        graph = drawing.graph()
        for question, subtree in questions(graph, narrowed(graph, Limits()), algorithm):
            found.append((graph, question, subtree, right_rows(subtree, algorithm)))
    assert len(found) >= 5
    return found


@pytest.mark.parametrize("algorithm", PROGRAMS)
def test_the_rows_that_the_algorithm_itself_stores_are_judged_right(algorithm):
    compared = 0
    for graph, question, subtree, rows in posed(algorithm):
        steps, tree = [], check(question.tree, graph, graph.names).tree
        PROGRAMS[algorithm](
            graph, tree, question.colors, Limits(), lambda step, _, steps=steps: steps.append(step)
        ).solve()
        for step in steps:
            if isinstance(step, Store) and step.bag == question.bag:
                shared, key, possible, spends = step.vertices, step.key, step.solvable, step.spends
                assert set(shared) == set(subtree.shared)
                order = [shared.index(v) for v in subtree.shared]
                amounts = tuple(tuple(Fraction(s[i], graph.capacity[shared[i]]) for i in order) for s in spends)
                own = Row(tuple(key[i] for i in order), possible, amounts)
                assert judge_table(graph, question, (*rows, own)).verdict == "right"
                compared += 1
    assert compared > 20


@pytest.mark.parametrize("algorithm", PROGRAMS)
def test_an_equivalent_table_is_right(algorithm):
    for graph, question, _, rows in posed(algorithm, 10):
        beaten = [tuple(tuple(a + Fraction(1, 100) for a in spend) for spend in row.spends) for row in rows]
        other = [
            Row(tuple(9 - c for c in row.colors), row.possible, more + row.spends) for row, more in zip(rows, beaten)
        ]
        blank = Row((0,) * len(rows[0].colors))
        assert judge_table(graph, question, [blank, *reversed(other), rows[0]]).verdict == "right"


@pytest.mark.parametrize("algorithm", PROGRAMS)
def test_each_mistake_is_found_in_its_row_with_a_true_witness(algorithm):
    for graph, question, subtree, rows in posed(algorithm, 10):
        drawn = oracle.digraph(
            [
                (graph.names[u], graph.names[v], Fraction(w, graph.capacity[v]))
                for v, row in enumerate(graph.into)
                for u, w in row
            ],
            graph.names,
        )
        for i, row in enumerate(rows):
            lacking = judge_table(graph, question, rows[:i] + rows[i + 1 :])
            assert lacking.verdict == "wrong" and lacking.unfinished
            nothing = ((Fraction(0),) * len(row.colors),) * (algorithm == "precision")
            mistakes = [row._replace(possible=not row.possible, spends=() if row.possible else nothing)]
            if any(map(any, row.spends)):
                mistakes += [row._replace(spends=tuple(tuple(a / 2 for a in spend) for spend in row.spends))]
            for mistake in mistakes:
                found = judge_table(graph, question, (*rows[:i], mistake, *rows[i + 1 :]))
                assert (found.verdict, found.reason.row, found.unfinished) == ("wrong", i, False)
                witness = found.reason.witness
                assert tuple(witness[graph.names[v]] for v in subtree.shared) == row.colors
                assert oracle.is_valid(drawn.subgraph(witness), witness) == row.possible


def test_least_keeps_what_nothing_beats():
    assert least([(1, 2), (2, 1), (2, 2), (1, 2)]) == [(1, 2), (2, 1)]


def test_no_table_is_padded_with_a_vertex_that_has_no_arcs():
    graphs = (generate("k-tree", {}, seed, tidy=False).graph() for seed in range(10))
    subtrees = [posed.subtree for g in graphs for posed in questions(g, narrowed(g, Limits()).centered(), "precision")]
    assert subtrees and all(each.graph.neighbors[v] for each in subtrees for v in each.inner)
