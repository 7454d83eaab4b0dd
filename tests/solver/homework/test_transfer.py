"""Each student's answer is copied into each classmate's task, and marked as it would be."""

from dataclasses import replace
from fractions import Fraction

import pytest
from paths import example

from solver.core.limits import Limits
from solver.drawings.drawing import Arc, Drawing, Vertex
from solver.drawings.generators import generate
from solver.drawings.layouts import complete
from solver.drawings.subtree import Subtree
from solver.formats import read_file
from solver.homework.answers import View
from solver.homework.assigning import assign, numbered_students
from solver.homework.judging import judge
from solver.homework.plan import Plan

WAYS = {
    "name": lambda drawing: sorted(drawing.vertices),
    "file": lambda drawing: list(drawing.vertices),
    "place": lambda drawing: sorted(
        drawing.vertices, key=lambda name: (round(drawing.vertices[name].at.imag), drawing.vertices[name].at.real)
    ),
}


def made(source, students, **plan):
    source = source if source == "random" else read_file(example(source)).drawing
    return assign(Plan(source=source, students=numbered_students(students), seed=1, **plan), complete, Limits())


def shared(sheet):
    graph = sheet.solved.graph()
    return [graph.names[v] for v in Subtree.of(graph, sheet.exercise.question).shared]


def copied(giver, taker, way):
    new = dict(zip(way(giver.solved), way(taker.solved)))
    if giver.exercise.kind == "color":
        return taker.handout.colored({new[name]: vertex.color for name, vertex in giver.solved.vertices.items()})
    if giver.exercise.kind == "decompose":
        return replace(taker.handout, decomposition=giver.solved.decomposition.renamed(new))
    theirs, mine = shared(giver), shared(taker)
    match = dict(zip(sorted(mine, key=way(taker.solved).index), sorted(theirs, key=way(giver.solved).index)))

    def turned(values):
        return tuple(values[theirs.index(match[name])] for name in mine)

    rows = [row._replace(colors=turned(row.colors), spends=(*map(turned, row.spends),)) for row in giver.exercise.rows]
    return replace(taker.solved, about=taker.solved.about._replace(exercise=taker.exercise._replace(rows=tuple(rows))))


def transfer(sheets):
    """The most classmates for whom one answer is right. Ways that count the vertices alike are tried once."""
    ways = {str([way(sheet.solved) for sheet in sheets]): way for way in WAYS.values()}
    return max(
        sum(judge(copied(giver, each, way), each.optimum).verdict == "right" for each in sheets if each is not giver)
        for way in ways.values()
        for giver in sheets
    )


@pytest.mark.parametrize("kind", ["color", "decompose", "table"])
@pytest.mark.parametrize("source", ["random", "exercise"])
def test_an_answer_fits_at_most_one_classmate_in_twenty(source, kind):
    assert transfer(made(source, 41 if kind != "table" else 21, kind=kind).assignment.sheets) <= 1 + (kind != "table")


def test_algorithm_1_has_tables_in_the_default_family():
    sheets = made("random", 21, kind="table", algorithm="indegree").assignment.sheets
    assert all(judge(sheet.solved, sheet.optimum).verdict == "right" for sheet in sheets)
    assert transfer(sheets) <= 1


def test_a_bound_that_is_missed_is_told():
    assignment, notes = made("exercise", 20)  # too few colorings for no two students to share one
    assert transfer(assignment.sheets) > 0 and notes[-1].startswith("Answers transfer")


def test_a_small_graph_is_grown_for_a_large_class():
    assignment, notes = made("exercise", 150, kind="decompose")
    assert [sheet.optimum for sheet in assignment.sheets] == [3] * 150 and "5 more vertices" in notes[0]


def test_a_drawn_graph_with_many_colorings_is_varied_until_it_has_few():
    vertices = {name: Vertex(name, complex(i % 3, i // 3) * 120) for i, name in enumerate("abcdefghi")}
    pairs = ["ab", "bc", "de", "ef", "gh", "hi", "da", "eb", "fc", "gd", "he", "if", "ae", "ei", "bf", "dh"]
    arcs = {(u, v): Arc(Fraction(4 + i % 6, 10)) for i, (u, v) in enumerate(pairs)}
    assignment, _ = assign(
        Plan(source=Drawing(vertices, arcs), students=numbered_students(21), seed=1), complete, Limits()
    )
    assert transfer(assignment.sheets) <= 1


def test_right_orders_that_no_task_was_chosen_for_are_measured_too(monkeypatch):
    def viewer(*_):
        return lambda counted: View([tuple(counted)], lambda order: order in ((), tuple(counted)), held_out=[()])

    monkeypatch.setattr("solver.homework.transfer.viewer", viewer)
    assert "right for 4 of 4 classmates" in made("random", 5, kind="decompose").notes[-1]


def test_a_ring_which_has_no_variants_gets_chords():
    plan = Plan(source=complete(generate("cycle", {"n": "12"}, 1)), students=["A", "B", "C"], seed=1, kind="decompose")
    assignment, notes = assign(plan, complete, Limits())
    assert [sheet.optimum for sheet in assignment.sheets] == [2] * 3 and "more arcs" in notes[0]
