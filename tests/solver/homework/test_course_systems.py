"""Uploads as course systems pack them, and points as they import them."""

from datetime import datetime
from fractions import Fraction

import pytest

from solver.core.limits import Limits
from solver.homework.marking.names import Names
from solver.homework.marking.submissions import uploads
from solver.homework.people import Person
from solver.homework.roster import read_roster
from solver.homework.roster.gradebook import filled
from tests.support.classes import assignment, system_zip

SYSTEMS = ["canvas", "moodle", "brightspace", "blackboard", "gradescope", "ilias"]
PEOPLE = [
    Person("Jörg Müller", "11", "jm@x.org", ("j_m",)),
    Person("Bo Ek (12)", "12", "bo@x.org"),
    Person("Bo Ek (13)", "13", "ek@x.org"),
    Person("Lee, Ann", "14", "al@x.org"),
]
TIMES = [datetime(2026, 10, 1, hour, 5) for hour in (0, 9, 12, 21)]


def sheets():
    return assignment(students=tuple(person.name for person in PEOPLE)).sheets


def received(tmp_path, system, sent):
    (tmp_path / "all.zip").write_bytes(system_zip(system, sent))
    return [upload for upload in uploads(tmp_path / "all.zip", Limits()) if upload.data]


@pytest.mark.parametrize("system", SYSTEMS)
def test_sender_and_time_are_the_systems_whatever_the_file_is_called(tmp_path, system):
    found = received(tmp_path, system, [(each, sheets()[3].file, b"{}", when) for each, when in zip(PEOPLE, TIMES)])
    assert list(map(Names(sheets(), PEOPLE).sender, found)) == [0, 1, 2, 3]
    assert [upload.time - found[0].time for upload in found] == [0, 9 * 3600, 12 * 3600, 21 * 3600]
    assert abs(found[0].time - TIMES[0].timestamp()) <= 3600  # a zip knows no summer time


@pytest.mark.parametrize("system", SYSTEMS)
def test_a_name_is_enough_without_a_roster(tmp_path, system):
    [upload] = received(tmp_path, system, [(Person("Jörg Müller"), sheets()[3].file, b"{}", TIMES[0])])
    assert Names(sheets()).sender(upload) == 0


@pytest.mark.parametrize("system", SYSTEMS[:5])
def test_a_stranger_is_not_known_by_the_name_of_the_file(tmp_path, system):
    [upload] = received(tmp_path, system, [(Person("Cy Oz", "99"), sheets()[3].file, b"{}", TIMES[0])])
    assert Names(sheets(), PEOPLE).sender(upload) is None


@pytest.mark.parametrize(
    ("system", "text", "lines"),
    [
        (
            "Canvas",
            "Student,ID,Section,Old (7)\n,,,Manual Posting\nPoints Possible,,,5\nAnn Lee,1,A,4\nBo Ek,2,A,3",
            ["Student,ID,Section,'=Quiz", "    Points Possible,,,3", "Ann Lee,1,A,2", "Bo Ek,2,A,"],
        ),
        (
            "Moodle",
            "Identifier,Full name,Grade,Maximum Grade,Last modified (grade),Feedback comments\n"
            "Participant 1,Ann Lee,,100.00,-,\nParticipant 2,Bo Ek,5,100.00,-,1. Old  one",
            [
                "Identifier,Full name,Grade,Maximum Grade,Last modified (grade),Feedback comments",
                "Participant 1,Ann Lee,66.67,100.00,-,'=1+1",
                "Participant 2,Bo Ek,5,100.00,-,1. Old  one",
            ],
        ),
        (
            "Brightspace",
            "OrgDefinedId,Name,Old Points Grade,End-of-Line Indicator\n#1,Ann Lee,4,#\n#2,Bo Ek,3,#",
            ["OrgDefinedId,Name,'=Quiz Points Grade,End-of-Line Indicator", "#1,Ann Lee,2,#", "#2,Bo Ek,,#"],
        ),
        (
            "",
            "Name;ID\nAnn Lee;1\nBo Ek;2\nAnn Lee;1",
            ["Name,ID,'=Quiz,'=Quiz (comment)", "Ann Lee,1,2,'=1+1", "Bo Ek,2,,", "Ann Lee,1,2,'=1+1"],
        ),
    ],
)
def test_the_roster_goes_back_with_points(tmp_path, system, text, lines):
    (tmp_path / "class.csv").write_text(text)
    roster = read_roster(tmp_path / "class.csv")
    book = filled(roster.file, roster.people, "=Quiz", Fraction(3), [Fraction(2), None], ["=1+1", ""])
    assert (book.system, book.data.decode("utf-8-sig").splitlines()) == (system, lines)


def test_moodle_gets_no_grade_that_it_would_skip_and_a_half_rounds_up(tmp_path):
    rows = "Participant 1,Ann Lee,,3,-\nParticipant 2,Bo Ek,,3,-"
    (tmp_path / "class.csv").write_text(f"Identifier,Full name,Grade,Maximum Grade,Last modified (grade)\n{rows}")
    roster = read_roster(tmp_path / "class.csv")
    book = filled(roster.file, roster.people, "Quiz", Fraction(3), [Fraction(4), Fraction(1, 8)], [])
    assert [line.split(",")[2] for line in book.data.decode().splitlines()[1:]] == ["3", "0.13"]
    assert "1 bonus" in book.notes[0]


def test_ids_that_a_spreadsheet_has_spoiled(tmp_path):
    (tmp_path / "class.csv").write_text("Name,ID\nAnn Lee,100234.0\nBo Ek,#N/A\nCy Oz,1.00236E+11")
    roster = read_roster(tmp_path / "class.csv")
    assert [person.id for person in roster.people] == ["100234", "", "1.00236E+11"]
    assert "lost digits" in roster.notes[-1]
