import json
from itertools import combinations

import networkx as nx
import oracle
import pytest
from paths import PRISM, example

from solver.core.coloring import first_fit
from solver.core.errors import InputError
from solver.core.limits import Limits
from solver.drawings.layouts import complete
from solver.formats import read_data, read_file, wimp
from solver.homework import folder
from solver.homework.assigning import assign, numbered_students
from solver.homework.file_names import file_names
from solver.homework.judging import judge
from solver.homework.key import read_key
from solver.homework.plan import Plan

PDFS = {folder.TASKS: b"tasks", folder.SOLUTIONS: b"solutions"}


def made(source="random", count=12, lay_out=complete, **plan):
    plan = {"seed": 987_654_321} | plan
    return assign(Plan(source=source, students=numbered_students(count), **plan), lay_out, Limits()).assignment


@pytest.mark.parametrize("kind", ["color", "decompose", "table"])
@pytest.mark.parametrize("source", ["random", example("strip"), PRISM], ids=["family", "strip", "prism"])
def test_tasks_differ_are_alike_and_give_nothing_away(source, kind):
    own = source if source == "random" else read_file(source).drawing
    assignment = made(own, 6, kind=kind, parameters={"n": "8", "arcs": "16"})
    graphs = [oracle.of_drawing(sheet.handout) for sheet in assignment.sheets]
    for first, second in combinations(graphs, 2):
        assert not nx.is_isomorphic(first, second, edge_match=dict.__eq__)
        assert kind != "decompose" or not nx.is_isomorphic(first.to_undirected(), second.to_undirected())
    assert len({(sheet.optimum, len(sheet.exercise.rows)) for sheet in assignment.sheets}) == 1
    for sheet, graph in zip(assignment.sheets, graphs):
        assert kind == "decompose" or oracle.chi(graph) == sheet.optimum
        assert judge(sheet.solved, sheet.optimum).verdict == "right"
        text = wimp.write(sheet.handout)
        handout = read_data(text.encode()).drawing
        assert handout == sheet.handout and judge(handout, sheet.optimum).unfinished
        assert not any(handout.colors()) and "987654321" not in text and "optimum" not in text


def test_first_fit_fails_and_the_seed_decides():
    assignment = made()
    for sheet in assignment.sheets:
        graph = sheet.handout.graph()
        assert max(first_fit(graph, range(len(graph)))) > sheet.optimum
    assert made() == assignment != made(seed=1)


def test_regular_graphs_are_told_apart_and_counted():
    cubic = {"source": "cubic", "parameters": {"n": "8"}}
    assert len(made(count=3, **cubic).sheets) == 3
    with pytest.raises(InputError, match=r"only [56] tasks could be made, of the 7 .* no more graphs"):
        made(count=7, **cubic)  # there are six cubic graphs on 8 vertices


def test_crowded_graphs_are_passed_over_or_refused():
    def picky(drawing):
        return complete(drawing) if ("1", "2") not in drawing.arcs else None

    assert not any(("1", "2") in sheet.handout.arcs for sheet in made(lay_out=picky).sheets)
    with pytest.raises(InputError, match="too crowded"):
        made(lay_out=lambda drawing: None)


def test_any_name_becomes_a_file_name_of_its_own():
    students = ["Ann", "ann", "../x", "CON", "nul.txt", "", "?", "é", "e\u0301", "李" * 200, "a\nb.", "._x", "Ann (2)"]
    names = file_names(students)
    assert names[:6] == [
        "Ann.wimp",
        "ann (2).wimp",
        "x.wimp",
        "student CON.wimp",
        "student nul.txt.wimp",
        "student.wimp",
    ]
    assert len({name.casefold() for name in names}) == len(students)
    assert all(len(name.encode()) < 120 and name.isprintable() and name[0] != "." for name in names)


def test_a_task_whose_graph_was_changed_is_set_aside_and_kept():
    sheet = made(count=1, kind="table").sheets[0]
    document = json.loads(wimp.write(sheet.solved))
    document["arcs"].pop()
    imported = read_data(json.dumps(document).encode())
    assert imported.drawing.about.exercise is None and "no longer" in imported.notes[0]
    assert json.loads(wimp.write(imported.drawing))["task set aside"] == document["task"]


@pytest.mark.parametrize("junk", [None, 7, "x", [], {}, [[]], [{"colors": 1}], -1, 10**30, True])
def test_junk_in_a_task_never_keeps_the_graph_from_opening(junk):
    sheet = made(count=1, kind="table").sheets[0]
    document = json.loads(wimp.write(sheet.solved))
    task = document["task"]
    for holder in task, task["tree"], task["rows"][0]:
        for name, kept in holder.items():
            holder[name] = junk
            drawing = read_data(json.dumps(document).encode()).drawing
            assert drawing.arcs == sheet.solved.arcs
            assert not drawing.about.exercise or judge(drawing, 2).why
            holder[name] = kept


def test_an_assignment_is_replaced_only_when_asked_and_then_kept(tmp_path):
    first, second = made(count=3), made(count=2, seed=5)
    folder.write_folder(tmp_path, first, PDFS, replace=False)
    with pytest.raises(InputError, match="already holds"):
        folder.write_folder(tmp_path, second, PDFS, replace=False)
    with pytest.raises(InputError, match="cannot be written"):
        folder.write_folder(tmp_path, second, {folder.TASKS: b"only one"}, replace=True)
    assert read_key(tmp_path) == first and len(list(tmp_path.iterdir())) == 5
    folder.write_folder(tmp_path, second, PDFS, replace=True)
    assert (read_key(tmp_path), read_key(tmp_path / "earlier-1")) == (second, first)
    assert len(list((tmp_path / folder.HANDOUT).iterdir())) == 2


def test_a_key_whose_optimum_was_changed_is_refused(tmp_path):
    folder.write_folder(tmp_path, made(count=2), PDFS, replace=False)
    key = tmp_path / "key.json"
    key.write_text(key.read_text("utf-8").replace('"optimum": 2', '"optimum": 3'), "utf-8")
    with pytest.raises(InputError, match="task 1: the key is damaged"):
        read_key(tmp_path)
