"""Rosters as teachers have them."""

import openpyxl
import pytest

from solver.core.errors import InputError
from solver.homework.roster import read_roster

TWO = ["Ann Lee", "Bo Ek"]
BACKWARD = ["Lee, Ann", "Ek, Bo"]


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "class.csv").write_bytes(text.encode(encoding))
    return read_roster(tmp_path / "class.csv")


@pytest.mark.parametrize(
    ("text", "students"),
    [
        ("Ann Lee\r\nBo Ek\r\n", TWO),
        ("1. Ann Lee\n2. Bo Ek", TWO),
        ("Lee, Ann\nEk, Bo\n", BACKWARD),
        ('"Lee, Ann"\n"Ek, Bo"\n', BACKWARD),
        ("Name\nLee, Ann\nEk, Bo\n", BACKWARD),
        ("Ann,Lee\nBo,Ek\n", TWO),
        ("17\tAnn Lee\tA\n18\tBo Ek\tA\n", TWO),
        ("Graphs, fall 2026\n\nAnn Lee\nBo Ek\n", TWO),
        ("Students\nGroup: 2\n\nNr;Name;Vorname;Note\n1;Lee;Ann;1,3\n2;Ek;Bo;2,0\n", TWO),
        ("sep=;\nNom;Prénom\nLee;Ann\nEk;Bo\n", TWO),
        ("Nombre,Apellido(s),Grupos\nAnn,Lee,A\nBo,Ek,A\n", TWO),
        ('"First name","Last name","ID number","Email address"\nAnn,Lee,,a@x.org\nBo,Ek,,b@x.org\n', TWO),
        ('Student,ID,Section\n  Points Possible,,\n"Lee, Ann",1,A\n"Ek, Bo",2,A\n"Student, Test",3,A\n', BACKWARD),
        ("Student,Name\n1001,Ann Lee\n1002,Bo Ek\n", TWO),
        ("Opiskelija;Numero\nAnn Lee;1001\nBo Ek;1002\n", TWO),
        ("| Name | ID |\n|---|---|\n| Ann Lee | 1 |\n| Bo Ek | 2 |\n", TWO),
        ("Ann Lee\nNimi\nHo\n007\n", ["Ann Lee", "Nimi", "Ho", "007"]),
        ("ID,Name,Tutor\n1,s01,Ann Lee\n2,s02,Bo Ek\n", ["s01", "s02"]),
        ("Ann Lee, Bo Ek, Cy\n", [*TWO, "Cy"]),
        ("Lee, Ann; Ek, Bo; Oz, Cy;", [*BACKWARD, "Oz, Cy"]),
        ("a@x.org\nb@x.org\n", ["a@x.org", "b@x.org"]),
        ("Name,ID\nAnn Lee,7\n,8\n", ["Ann Lee", "8"]),
        ("Name,ID\nAnn Lee,7\nann lee,8\n", ["Ann Lee (7)", "ann lee (8)"]),
        ("Bo\nAl\nBo\nBo (1)\n", ["Bo (2)", "Al", "Bo (3)", "Bo (1)"]),
    ],
)
def test_the_names_are_found(tmp_path, text, students):
    assert read(tmp_path, text).students == students


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", "José García,Anna Müller,François Côté,Søren Møller"),
        ("cp1252", "Þórður Jónsson,Guðrún Sigurðardóttir,Ágúst Ólafsson"),
        ("cp1250", "Łukasz Wójcik,Paweł Dąbrowski,Michał Zieliński"),
        ("cp1250", "Jiří Dvořák,Tomáš Černý,Petr Růžička"),
        ("cp1251", "Иванов Иван,Петрова Анна,Смирнов Пётр"),
        ("koi8-r", "Иванов Иван,Петрова Анна,Смирнов Пётр"),
        ("cp1254", "Ayşe Yılmaz,Mehmet Öztürk,Çağla Şahin"),
        ("cp932", "山田太郎,佐藤花子,鈴木一郎"),
        ("gbk", "王伟,李娜,张敏,刘洋"),
        ("big5", "陳怡君,林志明,黃雅婷"),
        ("cp949", "김민준,이서연,박지훈"),
    ],
)
def test_a_code_page_is_guessed_and_noted(tmp_path, encoding, names):
    roster = read(tmp_path, names.replace(",", "\r\n"), encoding)
    assert roster.students == names.split(",")
    assert "not UTF-8" in roster.notes[0]


def test_notes_name_the_columns_and_every_line_left_out(tmp_path):
    notes = read(tmp_path, "Fall 2026\nLast Name\tFirst Name\nLee\tAnn\nTotal\t\n", "utf-16").notes
    assert notes == [
        "Took 1 student from columns 'First Name' and 'Last Name'.",
        "Took no student from line 1 ('Fall 2026') and line 4 ('Total').",
    ]


def test_a_workbook_is_read_at_the_sheet_with_the_names(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Class")
    for row in [[], [None, "Name", "ID"], [None, "Bo Ek", 1001], [None, "Bo Ek", 1002]]:
        sheet.append(row)
    book.save(tmp_path / "class.xlsx")
    assert read_roster(tmp_path / "class.xlsx").students == ["Bo Ek (1001)", "Bo Ek (1002)"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" \n", "empty"),
        ("Name,ID\n", "only headings"),
        ("PK\x03\x04 cut short", "damaged"),
        ('Name,ID\n"Ann,1\nBo,2', "line 2: a quotation mark"),
    ],
)
def test_what_is_no_roster_is_refused(tmp_path, text, cause):
    with pytest.raises(InputError, match=f"class.csv: .*{cause}"):
        read(tmp_path, text)


@pytest.mark.parametrize(
    ("text", "students"),
    [
        ('Student,ID,Quiz\n,,Manual Posting\n  Points Possible,,10.00\n"Lee, Ann",1,9.00\n"Ek, Bo",2,8.00', BACKWARD),
        ("Last Name,First Name,Email,Quiz\nDate,,,1 Oct\nPoints,,,10\nLee,Ann,a@x.org,9\nEk,Bo,b@x.org,", TWO),
        ("Nachname,Vorname,E-Mail,Quiz\nDatum,,,1.10.\nPunkte,,,10\nLee,Ann,a@x.org,9\nEk,Bo,,", TWO),
        ("Name,SID,Role\nAnn Lee,1,Student\nCy Oz,,Instructor\nDi Um,4,TA\nBo Ek,2,\n", TWO),
        ("Nom,Cognoms\nAnn,Lee\nBo,Ek\n", TWO),
        ("Name,ID,Section\nAnn Lee,1,A\nBo Ek,2,A\nAnn Lee,1,B\n", TWO),
        ("Name,Group\nBo Ek,Lab1\nBo Ek,Lab1\n", ["Bo Ek (1)", "Bo Ek (2)"]),
        ('Name\r\n"Ann\r\nLee"\r\nBo Ek\r\n', TWO),
    ],
)
def test_only_students_are_taken_and_each_once(tmp_path, text, students):
    assert read(tmp_path, text).students == students


@pytest.mark.parametrize(
    ("text", "known"),
    [
        ("Student,ID,SIS User ID,SIS Login ID,Section\nAnn Lee,11,s01,al,A", ("s01", "", ("11", "al"))),
        ("Identifier,Full name,Email address\nParticipant 8,Ann Lee,a@x.org", ("Participant 8", "a@x.org", ("8",))),
        ("OrgDefinedId,Username,Last Name,First Name\n#77,#al,Lee,Ann", ("77", "", ("al",))),
        ("Ann Lee,100234,a@x.org,12.50", ("100234", "a@x.org", ())),
    ],
)
def test_numbers_and_addresses_are_kept(tmp_path, text, known):
    assert read(tmp_path, text).people == [("Ann Lee", *known)]
