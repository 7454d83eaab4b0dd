"""A class with its homework, and what its students hand in."""

import io
import json
import zipfile
import zlib
from datetime import UTC
from functools import cache

from solver.core.limits import Limits
from solver.formats import read_file, wimp
from solver.homework.assigning import assign, numbered_students
from solver.homework.plan import Plan
from wimp_gui.assets import RESOURCES


@cache
def assignment(kind="color", students=4, algorithm="precision"):
    names = numbered_students(students) if isinstance(students, int) else students
    thin = read_file(RESOURCES / "examples" / "06-strip.wimp").drawing  # as Algorithm 1 needs
    source = thin if algorithm == "indegree" else "k-tree"
    plan = Plan(source=source, students=names, seed=1, kind=kind, algorithm=algorithm)
    return assign(plan, lambda drawing: drawing, Limits()).assignment


def document(drawing):
    return json.loads(wimp.write(drawing))


def zipped(files, method=zipfile.ZIP_DEFLATED):
    """`files` maps names, or ZipInfos, to text or bytes."""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def system_zip(system, uploads):
    """`uploads` are (Person, file name, bytes, datetime). The zip's own time is false if the system has another."""
    files, listed = {}, "---\n"
    for count, (person, file, data, when) in enumerate(uploads, 9001):
        name = person.name.partition(" (")[0]
        first, _, last = " ".join(reversed(name.split(", "))).rpartition(" ")
        known = [text for text in (*person.aliases, person.id) if text]
        number = next(filter(str.isdigit, known), str(zlib.crc32(person.name.encode())))
        logins = [text for text in (*known, person.email.partition("@")[0]) if text and not text.isdigit()]
        login = next(iter(logins), f"{first}.{last}".lower())
        clock = f"{when:%b} {when.day}, {when.year} {when.hour % 12 or 12}{when:%M %p}"
        spelled = f"{last}_{first}".translate(str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss", " ": "_"}))
        path = {
            "canvas": f"{''.join(filter(str.isalpha, last + first)).lower()}_{number}_{count}_{file}",
            "moodle": f"{first} {last}_{number}_assignsubmission_file/{file}",
            "brightspace": f"{number}-77 - {first} {last} - {clock}/{file}",
            "blackboard": f"Sheet 3_{login}_attempt_{when:%Y-%m-%d-%H-%M-%S}_{file}",
            "gradescope": f"assignment_7_export/submission_{count}/{file}",
            "ilias": f"Sheet 3/Submissions/{spelled}_{login}_{number}/{file}",
        }[system]
        dated = system in ("canvas", "moodle", "ilias")
        files[zipfile.ZipInfo(path, when.timetuple()[:6] if dated else (2020, 1, 1, 0, 0, 0))] = data
        listed += (
            f"submission_{count}:\n  :submitters:\n  - :name: {first} {last}\n    :sid: '{person.id}'\n"
            f"    :email: {person.email}\n  :created_at: {when.astimezone(UTC):%Y-%m-%d %H:%M:%S}.000000000 Z\n"
            "  :history:\n  - :created_at: 2020-01-01 00:00:00.000000000 Z\n    :submitters:\n    - :name: Nobody\n"
        )
    if system == "gradescope":
        files["assignment_7_export/submission_metadata.yml"] = listed
    return zipped(files)
