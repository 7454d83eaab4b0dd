"""Marking: the whole round for each task, and answers as course systems deliver them."""

import csv
import json
import zipfile

import openpyxl
import pytest
from classes import assignment, document, zipped

from solver.core.errors import InputError
from solver.core.limits import Limits
from solver.formats import wimp
from solver.homework.key import key_text, read_key
from solver.homework.marking import mark_class
from solver.homework.marking.table import write_marks

CLASS = assignment("color", ("Lee, Ann", "Bo Ek", "Zoë Ray", "=1+1"))
ANN, BO, ZOE, SUM = (wimp.write(sheet.solved) for sheet in CLASS.sheets)


def marked(tmp_path, files, of=CLASS):
    (tmp_path / "all.zip").write_bytes(files if isinstance(files, bytes) else zipped(files))
    return mark_class(tmp_path / "all.zip", of, Limits())


def verdicts(marks):
    return [mark.judgement.verdict for mark in marks]


def rightly(answer):
    """Under other colors, and with the vertices in another order."""
    answer["vertices"].reverse()
    for vertex in answer["vertices"]:
        if "color" in vertex:
            vertex["color"] += 5
    for row in answer["task"].get("rows", []):
        row["colors"] = {name: answer["task"]["colors"] + 1 - color for name, color in row["colors"].items()}
    return "right"


def lazily(answer):
    if answer["task"]["kind"] == "table":
        answer["task"]["rows"].pop()
        return "wrong"
    answer["decomposition"] = {"bags": [[vertex["id"] for vertex in answer["vertices"]]]}
    for color, vertex in enumerate(answer["vertices"], 1):
        vertex["color"] = color
    return "valid"


def wrongly(answer):
    answer["decomposition"] = {"bags": [[vertex["id"]] for vertex in answer["vertices"]], "valid": True}
    for vertex in answer["vertices"]:
        vertex["color"] = 1
    for row in answer["task"].get("rows", []):
        row["possible"] = not row["possible"]
    return "wrong"


def on_another_graph(answer):
    answer["arcs"].pop()
    return "altered"


@pytest.mark.parametrize(
    ("kind", "algorithm"),
    [("color", "precision"), ("decompose", "precision"), ("table", "precision"), ("table", "indegree")],
)
def test_the_whole_round(tmp_path, kind, algorithm):
    (tmp_path / "key.json").write_text(key_text(assignment(kind, 14, algorithm)), "utf-8")
    key, expected = read_key(tmp_path), []
    for number, sheet in enumerate(key.sheets):
        answer, way = document(sheet.solved), number % 7
        if way < 4:
            verdict, text = (rightly, lazily, wrongly, on_another_graph)[way](answer), json.dumps(answer)
        else:
            cut, blank = wimp.write(sheet.solved)[:-40], wimp.write(sheet.handout)
            verdict, text = (("unreadable", cut), ("wrong", blank), ("missing", "I was ill."))[way - 4]
        (tmp_path / f"upload{number}.txt").write_text(text, "utf-16" if number % 2 else "utf-8")
        expected.append((sheet.student, verdict))
    assert [(m.student, m.judgement.verdict) for m in mark_class(tmp_path, key, Limits())] == expected


def test_nothing_in_a_file_can_change_what_is_asked(tmp_path):
    tables = assignment("table", 14, "precision")
    colors, kind, rows, graph, stripped = answers = [document(sheet.solved) for sheet in tables.sheets[:5]]
    colors["task"]["colors"] += 1
    kind["task"]["kind"] = "color"
    rows["task"]["rows"] = "all"
    graph.update(document(tables.sheets[5].solved), task=graph["task"])
    del stripped["task"], stripped["arcs"][0]
    marks = marked(tmp_path, {f"{i}.wimp": json.dumps(answer) for i, answer in enumerate(answers)}, tables)
    assert verdicts(marks)[:6] == ["altered", "altered", "unreadable", "altered", "altered", "missing"]
    assert "the graph of 'Student 06'" in marks[3].why
    assert len(marks[4].judgement.reason.arcs) == 1


def test_a_graph_is_known_without_its_task_and_a_strange_one_is_nobodys(tmp_path):
    bare = {key: value for key, value in json.loads(ANN).items() if key in ("format", "version", "vertices", "arcs")}
    files = {"a/b/x": json.dumps(bare), "Bo Ek/x.wimp": json.dumps(bare | {"arcs": []}), "y.wimp": "{"}
    litter = {
        "__MACOSX/a/._x.wimp": b"\0\5",
        "._y.wimp": b"\0\5",
        "Zoe Ray.pdf": "%PDF",
        "e.docx": zipped({"mimetype": ""}),
    }
    marks = marked(tmp_path, files | litter)
    assert verdicts(marks) == ["right", "missing", "missing", "missing", "altered", "unreadable"]
    assert [(mark.student, mark.file) for mark in marks[4:]] == [(None, "Bo Ek/x.wimp"), (None, "y.wimp")]
    assert "'Zoe Ray.pdf'" in marks[2].why


def test_the_same_graph_in_another_class_earns_nobody_a_mark(tmp_path):
    other, retitled = json.loads(ANN), json.loads(BO)
    other["task"] |= {"ticket": "0" * 16, "student": "Cy Oz"}
    retitled["task"]["ticket"] = "1" * 16
    marks = marked(tmp_path, {"a.wimp": json.dumps(other), "b.wimp": json.dumps(retitled)})
    assert verdicts(marks) == ["missing", "right", "missing", "missing", "altered"]
    assert "another assignment" in marks[4].why


def test_a_changed_graph_without_its_task_is_altered_but_displaces_no_answer(tmp_path):
    ann, bo = json.loads(ANN), json.loads(BO)
    del ann["task"], ann["title"], ann["arcs"][0], bo["task"], bo["arcs"][0]
    files = {"Ann Lee.wimp": json.dumps(ann), "Bo Ek/1.wimp": BO, "Bo Ek/2.wimp": json.dumps(bo)}
    assert verdicts(marked(tmp_path, files)) == ["altered", "right", "missing", "missing"]


def test_of_two_uploads_the_students_own_and_latest_counts(tmp_path):
    def on(day, name):
        return zipfile.ZipInfo(name, (2026, 3, day, 0, 0, 0))

    wrongly(wrong := json.loads(ANN))
    files = {
        on(2, "leeann_7_a.wimp"): json.dumps(wrong),
        on(1, "leeann_7_b.wimp"): ANN,
        on(3, "Ann Lee/blank.wimp"): wimp.write(CLASS.sheets[0].handout),
        on(4, "Bo Ek_9_file/Lee, Ann.wimp"): ANN,
        on(1, "Zoë Ray (1).wimp"): ZOE,
        on(1, "Zoë Ray.wimp"): ZOE,
    }
    ann, bo, zoe, _ = marks = marked(tmp_path, files)
    assert verdicts(marks) == ["wrong", "missing", "right", "missing"]
    assert (ann.file, zoe.file) == ("leeann_7_a.wimp", "Zoë Ray (1).wimp")
    assert "4 times" in ann.why and "(right, under the name of 'Bo Ek')" in ann.why and "twice" in zoe.why
    assert "the task of 'Lee, Ann'" in bo.why


def link():
    member = zipfile.ZipInfo("Bo Ek.wimp")
    member.external_attr = 0o120777 << 16
    return {member: "elsewhere.wimp"}


def locked():
    data = bytearray(zipped({"a.wimp": BO}))
    data[data.rindex(b"PK\1\2") + 8] |= 1
    return {"Bo Ek.zip": bytes(data)}


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        (lambda: {"Bo Ek.wimp": ""}, "empty"),
        (lambda: {"Bo Ek.wimp": "[" * 9000}, "nested"),
        (lambda: {"Bo Ek.wimp": BO + " " * 2**20}, "limit of 1 MB"),
        (lambda: {"Bo Ek.zip": zipped({"a.wimp": BO})[:-30]}, "cut short"),
        (lambda: {"Bo Ek.zip": zipped({"a.wimp": BO}, zipfile.ZIP_BZIP2)}, "unusual method"),
        (lambda: {"Bo Ek.zip": zipped({"b.zip": zipped({"c.zip": zipped({"a.wimp": BO})})})}, "3 deep"),
        (lambda: {"Bo Ek.zip": zipped({"b.zip": zipped({str(i): bytes(2**20) for i in range(11)})})}, "10 MB"),
        (lambda: {"Bo Ek.rar": "Rar!"}, "unpack"),
        (link, "link"),
        (locked, "password"),
    ],
)
def test_one_bad_file_stops_no_other(tmp_path, bad, cause):
    marks = marked(tmp_path, {"../a.wimp": ANN} | bad() | {"z.zip": zipped({"z.wimp": ZOE})})
    assert verdicts(marks) == ["right", "unreadable", "right", "missing"]
    assert cause in marks[1].why
    assert [path.name for path in tmp_path.iterdir()] == ["all.zip"]


def test_a_name_that_is_falsely_called_utf8_is_read(tmp_path):
    data = zipped({"ééé.wimp": ANN, "Zoë Ray.wimp": "x"}).replace("ééé".encode(), b"\xe9" * 6)
    assert verdicts(marked(tmp_path, data)) == ["right", "missing", "unreadable", "missing"]


def test_what_holds_no_answers_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"all\.zip: the zip file is damaged"):
        marked(tmp_path, b"<html>")
    (tmp_path / "all.zip").write_bytes(zipped({"a.wimp": ANN}))
    with pytest.raises(InputError, match="not the key"):
        read_key(tmp_path / "all.zip")
    with pytest.raises(InputError, match="gone: it cannot be read"):
        mark_class(tmp_path / "gone", CLASS, Limits())


def test_students_text_stays_text(tmp_path):
    marks = marked(tmp_path, {"@x;=1\x1b.wimp": SUM})
    write_marks(tmp_path / "m.csv", marks)
    write_marks(tmp_path / "m.xlsx", marks)
    *_, row = csv.reader((tmp_path / "m.csv").read_text("utf-8-sig").splitlines())
    assert row[:3] == ["'=1+1", "'@x;'=1\\x1b.wimp", "right"]
    student, file, *_ = openpyxl.load_workbook(tmp_path / "m.xlsx").active[5]
    assert (student.value, student.data_type, file.value) == ("=1+1", "s", "@x;=1\\x1b.wimp")
