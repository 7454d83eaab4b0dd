"""Marking sheets of several questions: points, typed answers and the teacher's decisions."""

import json
from dataclasses import replace
from fractions import Fraction

import pytest
from classes import assignment, document, zipped

from solver.core.errors import InputError
from solver.core.limits import Limits
from solver.drawings.subtree import Subtree
from solver.homework.key import Assignment, Problem
from solver.homework.marking import gather
from solver.homework.marking.credit import Rule
from solver.homework.marking.decisions import Decisions, amend, read_decisions
from solver.homework.marking.typed import judge_typed, take_lines
from solver.homework.people import Person
from solver.homework.questions import joined
from solver.homework.solution import solved_rows

NAMES = ("Lee, Ann", "Bo Ek", "Zoë Ray")
KINDS = {"color": 2, "decompose": 3, "table": 5}
PROBLEMS = [Problem(assignment(kind, NAMES).sheets, Fraction(points)) for kind, points in KINDS.items()]
CLASS = Assignment("Sheet", 1, PROBLEMS, [Person(name, f"00{i}") for i, name in enumerate(NAMES)])


def solved(student, shown=0):
    return document(joined([problem.sheets[student].solved for problem in PROBLEMS], shown))


def piled(tmp_path, files):
    texts = {name: each if isinstance(each, str) else json.dumps(each) for name, each in files.items()}
    (tmp_path / "all.zip").write_bytes(zipped(texts))
    return gather(tmp_path / "all.zip", CLASS, Limits())


def points(mark):
    return [part.points for part in mark.parts]


def test_any_question_may_be_open_or_damaged(tmp_path):
    ann, bo, zoe = (solved(student, student) for student in range(3))
    bo["arcs"] = zoe["questions"][0]["arcs"] = 7
    marks = piled(tmp_path, {"a.wimp": ann, "b.wimp": bo, "c.wimp": zoe}).marks(Decisions())
    assert [*map(points, marks)] == [[2, 3, 5], [2, 0, 5], [0, 3, 5]]
    assert [(mark.judgement.verdict, mark.points) for mark in marks[:2]] == [("right", 10), ("unreadable", 7)]
    cut = piled(tmp_path, {"a.wimp": json.dumps(ann)[:-900]}).row(0, Decisions())
    assert {part.judgement.verdict for part in cut.parts} == {"unreadable"}


def test_partial_credit_follows_the_rule(tmp_path):
    ann = solved(0)
    colors = [vertex["color"] for vertex in ann["vertices"]]
    next(vertex for vertex in ann["vertices"] if colors.count(vertex["color"]) > 1)["color"] = 9
    (rows := ann["questions"][2]["task"]["rows"]).pop()
    share = Fraction(len(rows), len(rows) + 1)
    rows.append(rows[0])
    pile = piled(tmp_path, {"a.wimp": ann})
    assert points(pile.row(0, Decisions())) == [1, 3, 5 * share]
    assert points(pile.row(0, Decisions(Rule(Fraction(1, 3), Fraction(0))))) == [Fraction(2, 3), 3, 0]


def test_feedback_that_was_switched_on_is_pointed_out(tmp_path):
    sheet = PROBLEMS[0].sheets[0]
    (answer := document(sheet.solved))["task"]["feedback"] = True
    (tmp_path / "a.wimp").write_text(json.dumps(answer))
    for feedback in True, False:
        about = sheet.solved.about._replace(exercise=sheet.exercise._replace(feedback=feedback))
        of = Assignment("", 1, [Problem([sheet._replace(solved=replace(sheet.solved, about=about))])])
        assert ("switched on" in gather(tmp_path, of, Limits()).row(0, Decisions()).why) != feedback


def test_the_teacher_picks_between_answers_of_unknown_senders(tmp_path):
    for vertex in (spoiled := solved(0))["vertices"]:
        vertex["color"] = 1
    pile = piled(tmp_path, {"x.wimp": solved(0), "y.wimp": spoiled, "v.wimp": solved(1), "w.wimp": solved(1, 2)})
    ann, bo, _ = pile.marks(Decisions())
    assert (points(ann), ann.points, sorted(ann.choices), bo.points) == ([None, 3, 5], None, ["x.wimp", "y.wimp"], 10)
    for path, total in ("x.wimp", 10), ("y.wimp", 8):
        amend(tmp_path, lambda kept, path=path: kept.picks.update(dict.fromkeys(pile.contested_by(path), path)))
        assert pile.row(0, read_decisions(tmp_path)).points == total


def typed_rightly(sheet):
    solved = sheet.solved
    if sheet.exercise.kind == "color":
        return " ".join(f"{name}={vertex.color}" for name, vertex in solved.vertices.items())
    if sheet.exercise.kind == "decompose":
        tree = solved.decomposition
        edges = " ".join(f"{a + 1}-{b + 1}" for a, b in tree.edges)
        return " ".join(tree.order) or f"{' | '.join(map(' '.join, tree.bags))}; {edges}"
    return " | ".join(
        f"{''.join(map(str, row.colors))} {'; '.join(' '.join(map(str, s)) for s in row.spends) or 'ny'[row.possible]}"
        for row in sheet.exercise.rows
    )


def test_typed_answers_are_judged_and_bad_lines_named():
    good = [
        f"{who}: {i + 1}: {typed_rightly(PROBLEMS[i].sheets[0])}" for i, who in enumerate(["ann lee", "000", NAMES[0]])
    ]
    bad = {"Al: 1: a": "no student", "Bo Ek: 4: a": "question", "Bo Ek: a": "missing", "zoe ray: 1: ?": "no vertex '?'"}
    bad |= {"Bo Ek: 3: y": "row 1 must begin", "Bo Ek": "form", "Bo Ek: 2: ;x": "edge 1", "000: 1: -": "line 1 has"}
    decisions = Decisions()
    faults = take_lines("\n".join([*good, *bad]), CLASS, decisions.typed)
    assert [line.text for line in faults if bad[line.text] in line.cause] == [*bad]
    assert [mark.points for mark in gather(None, CLASS, Limits()).marks(decisions)] == [10, 0, 0]
    first = assignment("table", 2, "indegree").sheets[0]
    assert judge_typed(typed_rightly(first), first).judgement.verdict == "right"


def test_damaged_decisions_are_not_written_over(tmp_path):
    (tmp_path / "marking.json").write_text("{")
    with pytest.raises(InputError, match="mend it"):
        amend(tmp_path, lambda kept: kept.comments.update(a="b"))
    assert (tmp_path / "marking.json").read_text() == "{"


def test_a_table_can_be_typed_as_the_solutions_print_it():
    sheet = PROBLEMS[2].sheets[0]
    rows = solved_rows(Subtree.of(sheet.solved.graph(), sheet.exercise.question), "precision")
    text = " | ".join(f"{', '.join(map(str, row.colors))}: {' '.join(row.answer.split())}" for row in rows)
    assert judge_typed(text, sheet).judgement.verdict == "right"
