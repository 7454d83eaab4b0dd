"""A sheet of three questions, from the roster to the gradebook, through each course system's download."""

import csv
import datetime
import json

import pytest
from classes import system_zip

from solver.formats import read_file
from solver.formats.wimp import write as written
from solver.homework.key import read_key
from solver.homework.questions import joined, parted
from wimp_gui.cli import main

ROSTER = """Student,ID,SIS User ID,SIS Login ID,Section
    Points Possible,,,,
"Müller, Jana",101,s101,jmueller,A
"Okafor, Chidi",102,s102,cokafor,A
"Lind, Eva",103,s103,elind,A
"""
MONDAY = datetime.datetime(2026, 10, 5, 9, 4)


@pytest.fixture(scope="module")
def assigned(tmp_path_factory, qapp):
    folder = tmp_path_factory.mktemp("round")
    graphs = {"family": "random", "parameters": {"n": 9, "arcs": 18}}
    questions = [{"kind": kind, "points": i, **graphs} for i, kind in enumerate(["color", "decompose", "table"], 1)]
    (folder / "recipe.json").write_text(json.dumps({"format": "wimp recipe", "version": 1, "questions": questions}))
    (folder / "class.csv").write_text(ROSTER, "utf-8")
    words = "assign", folder / "recipe.json", "--roster", folder / "class.csv", "--seed", 1, "-o", folder / "sheet"
    assert main(list(map(str, words))) == 0
    return folder / "sheet"


@pytest.mark.parametrize("system", ["canvas", "moodle", "brightspace", "blackboard", "gradescope", "ilias"])
def test_the_last_upload_of_each_student_earns_its_points_and_a_classmates_does_not(assigned, system, tmp_path, wimp):
    key = read_key(assigned)
    jana, chidi, _ = key.people

    def answer(student, *solved):
        questions = parted(read_file(assigned / "handout" / key.sheets[student].file).drawing)
        for number in solved:
            questions[number] = key.problems[number].sheets[student].solved
        return written(joined(questions, 2)).encode()

    later = MONDAY + datetime.timedelta(hours=5)
    uploads = [
        (jana, "b.wimp", answer(0, 0), MONDAY),
        (jana, "a.wimp", answer(0, 0, 1, 2), later),
        (chidi, "sheet.wimp", answer(1, 1), MONDAY),
        (chidi, "found.wimp", answer(0, 1), later + datetime.timedelta(hours=1)),
    ]
    (tmp_path / "answers.zip").write_bytes(system_zip(system, uploads))
    status, out, _ = wimp(
        "mark", tmp_path / "answers.zip", "--key", assigned, "--gradebook", tmp_path / "back.csv", "--json"
    )
    rows = list(map(json.loads, out.splitlines()))
    assert status == 0 and [row["verdict"] for row in rows] == ["right", "wrong", "missing"]
    assert [row["total"] for row in rows[:2]] == ["6", "2"] and all(row["id"] for row in rows)
    back = list(csv.reader((tmp_path / "back.csv").read_text("utf-8-sig").splitlines()))
    assert [(row[1], float(row[-1])) for row in back[1:4]] == [("", 6), ("101", 6), ("102", 2)]
