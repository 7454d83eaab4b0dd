import json
from pathlib import Path

import pytest
from paths import example
from pypdf import PdfReader

from solver.formats import read_file
from solver.homework import composing
from solver.homework.key import read_key
from wimp_gui.cli import assign


def test_a_roster_gets_handouts_a_key_and_two_pdfs(wimp, tmp_path):
    (roster := tmp_path / "class.txt").write_text("Ada Byron\nAda Byron\n../Émile\n", "utf-16")
    command = "assign", example("exercise"), "--roster", roster, "--no-feedback", "-o", tmp_path / "week", "--json"
    status, printed, _ = wimp(*command)
    tasks = json.loads(printed)["tasks"]
    handouts = sorted((tmp_path / "week" / "handout").iterdir())
    assert status == 0 and len(tasks) == 3 and sorted(task["file"] for task in tasks) == sorted(map(str, handouts))
    assert not any(read_file(path).drawing.about.exercise.feedback for path in handouts)
    assert all(len(PdfReader(tmp_path / "week" / name).pages) >= 2 for name in ("tasks.pdf", "solutions.pdf"))
    key = (tmp_path / "week" / "key.json").read_bytes()
    status, _, said = wimp(*command)
    assert status == 2 and "--force" in said and (tmp_path / "week" / "key.json").read_bytes() == key
    assert wimp(*command, "--force")[0] == 0 and (tmp_path / "week" / "key.json").read_bytes() != key


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["complete", "4"], "only 1 task could be made"),
        (["nosuch"], "neither a file nor a family"),
        (["path", "--n", "99"], "at most 60 vertices"),
        (["random", "--algorithm", "indegree"], "--task table"),
        (["random", "--points", "0"], "above 0"),
        (["random", "--time-limit", "0"], "time limit"),
    ],
)
def test_a_refusal_names_the_cause_and_writes_nothing(wimp, tmp_path, words, cause):
    status, _, said = wimp("assign", *words, "--count", 5, "-o", tmp_path / "week")
    assert status == 2 and cause in said and not list(tmp_path.iterdir())


def test_columns_are_those_of_a_grid_or_of_a_table(wimp, tmp_path):
    (tmp_path / "g.csv").write_text("from,to,km,loss\na,b,9,0.5\nb,c,9,1\nc,a,9,0.5\n")
    for size, *source in (6, "grid", "--rows", 2, "--columns", 3), (3, tmp_path / "g.csv", "--columns", "loss"):
        _, printed, said = wimp("assign", *source, "--count", 1, "-o", tmp_path / str(size), "--json")
        assert len(read_file(Path(json.loads(printed)["tasks"][0]["file"])).drawing.vertices) == size, said


SMALL = {"family": "random", "parameters": {"n": 8, "arcs": 16}}


def recipe(folder, *questions):
    (path := folder / "sheet").write_text(json.dumps({"format": "wimp recipe", "version": 1, "questions": questions}))
    return path


def test_a_saved_recipe_makes_the_same_assignment(wimp, tmp_path):
    saved, common = tmp_path / "r.json", ("--count", 2, "--seed", 5, "-o")
    choices = "--points", "1/3", "--feedback", "--title", "Þ", "--note", "Why?", "--save-recipe", saved
    assert wimp("assign", example("exercise"), *choices, *common, tmp_path / "a")[0] == 0
    assert wimp("assign", saved, *common, tmp_path / "b")[0] == 0
    key = read_key(tmp_path / "b")
    assert key == read_key(tmp_path / "a") and key.sheets[0].exercise.feedback
    assert key.sheets[0].solved.about.note.endswith("Why? (1/3 points)")
    assert "leave out --task" in wimp("assign", saved, "--task", "color", *common, tmp_path / "c")[2]
    assert "not a recipe" in wimp("assign", saved, "--save-recipe", tmp_path / "a/key.json", *common, tmp_path / "c")[2]


def test_a_recipe_of_several_questions(wimp, tmp_path):
    (roster := tmp_path / "class.txt").write_text("Ada\nBo\n")
    path = recipe(tmp_path, SMALL, SMALL | {"points": 2.5}, SMALL | {"kind": "decompose"})
    _, printed, said = wimp("assign", path, "--roster", roster, "-o", tmp_path / "a", "--json")
    assert [each["points"] for each in json.loads(printed)["questions"]] == ["1", "2.5", "1"], said
    key = read_key(tmp_path / "a")
    first, second, _ = (problem.sheets[0].solved for problem in key.problems)
    assert first.arcs != second.arcs and second.about.title == "Homework, question 2 of 3: Ada"
    assert [person.name for person in key.people] == ["Ada", "Bo"] and key.roster.data == roster.read_bytes()
    assert not first.about.exercise.feedback


def test_notes_come_before_the_writing(wimp, tmp_path, monkeypatch):
    make = composing.assign
    monkeypatch.setattr(composing, "assign", lambda *given: make(*given)._replace(notes=["Answers transfer."]))
    monkeypatch.setattr(assign, "write_assignment", lambda *given: assign.common.tell(["writing"]) or [])
    said = wimp("assign", recipe(tmp_path, SMALL, SMALL), "--count", 1, "-o", tmp_path / "a")[2]
    assert said.index("Question 2: Answers transfer.") < said.index("writing")


@pytest.mark.parametrize(
    ("question", "cause"),
    [
        ({}, 'it needs either a "family"'),
        (SMALL | {"points": -1}, "the points must be"),
        (SMALL | {"kind": "paint"}, '"kind" must be one of'),
        (SMALL | {"note": []}, '"note" must be text'),
        (SMALL | {"pionts": 2}, "the key 'pionts'"),
        ({"drawing": {}}, '"drawing"'),
        ({"family": "path", "parameters": {"n": 99}}, ""),
    ],
)
def test_a_fault_in_a_recipe_names_its_question(wimp, tmp_path, question, cause):
    status, _, said = wimp("assign", recipe(tmp_path, SMALL, question), "--count", 2, "-o", tmp_path / "a")
    assert status == 2 and f"question 2: {cause}" in said and not (tmp_path / "a").exists()
