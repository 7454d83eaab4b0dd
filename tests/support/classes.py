"""A class with its homework, and what its students hand in."""

import io
import json
import zipfile
from functools import cache

from solver.core.limits import Limits
from solver.formats import read_file, wimp
from solver.homework.assigning import Plan, assign, numbered_students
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
