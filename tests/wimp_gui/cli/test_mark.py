import json

from classes import assignment, document

from solver.homework.key import key_text


def test_marks_are_printed_and_written(wimp, tmp_path):
    (tmp_path / "key.json").write_text(key_text(made := assignment()), "utf-8")
    (tmp_path / "a.wimp").write_text(json.dumps(document(made.sheets[1].solved)))
    (tmp_path / "b.wimp").write_text("{")
    status, out, _ = wimp("mark", tmp_path, "--key", tmp_path, "--json")
    rows = [json.loads(line) for line in out.splitlines()]
    assert status == 0 and all(row["why"] for row in rows)
    assert [(row["student"], row["file"], row["verdict"]) for row in (*rows[:2], rows[-1])] == [
        ("Student 1", None, "missing"),
        ("Student 2", "a.wimp", "right"),
        (None, "b.wimp", "unreadable"),
    ]
    assert (
        "4 students: 1 right, 3 missing; 1 file"
        in wimp("mark", tmp_path, "--key", tmp_path, "-o", tmp_path / "m.csv")[1]
    )
    assert len((tmp_path / "m.csv").read_text("utf-8").splitlines()) == 6
    assert wimp("mark", tmp_path, "--key", tmp_path, "-o", tmp_path / "m.pdf")[0] == 2


def test_the_teachers_decisions_survive_marking_again(wimp, tmp_path):
    (tmp_path / "key.json").write_text(key_text(made := assignment()), "utf-8")
    colors = " ".join(f"{name}={vertex.color}" for name, vertex in made.sheets[0].solved.vertices.items())
    (tmp_path / "paper.txt").write_text(f"Student 1: {colors}\nStudent 9: a")
    status, _, errors = wimp("mark", "--key", tmp_path, "--typed", tmp_path / "paper.txt")
    assert status == 2 and "line 2: no student" in errors
    decided = "--points", "Student 2", "1", "1/3", "--comment", "Student 2", "=Late", "--near-credit", "25%"
    assert wimp("mark", "--key", tmp_path, *decided)[0] == 0
    rows = [json.loads(line) for line in wimp("mark", "--key", tmp_path, "--json")[1].splitlines()]
    assert [(row["total"], row["comment"]) for row in rows[:3]] == [("1", ""), ("1/3", "=Late"), ("0", "")]
    assert "25%" in wimp("mark", "--key", tmp_path, "-o", tmp_path / "m.csv")[1]
    assert ",0.33,0.33,'=Late" in (tmp_path / "m.csv").read_text("utf-8")
