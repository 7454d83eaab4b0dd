"""Which rows of a roster are students."""

import re

from solver.formats.tables.cells import Row
from solver.homework.roster.columns import Columns, bare
from solver.homework.roster.identities import Identities

_NO_STUDENTS = {"points possible", "student, test", "test student", "total", "average"}  # rows of a grade book
_LABELS = {"date", "due date", "points", "max points", "maximum points", "class average", "mean", "median"}
_ROLE_HEADINGS = {"role", "roles", "rolle", "rollen", "rol", "rols", "ruolo", "courserole", "rolename", "роль"}
_STAFF = re.compile(
    r"(course|lead|head|co|nonediting)?(instructor|teacher|ta|teachingassistant|tutor(in)?|reader|grader|marker|observer"
    r"|designer|builder|manager|admin(istrator)?|lecturer|professor|dozent(in)?|trainer(in)?|enseignant|profesor|docente)"
    r"(enrollment)?"
)


def student_rows(rows: list[Row], columns: Columns, identities: Identities) -> list[list[Row]]:
    """For each student, their row and any that repeat it. Equal names without a number are different students."""
    body, header = rows[columns.start :], columns.header or Row(0, [])
    roles = [column for column, heading in enumerate(header.cells) if bare(heading) in _ROLE_HEADINGS]
    first_known = next((row.line for row in body if any(identities.cells(row))), None)

    def is_label(row: Row) -> bool:
        """Of a row that tells about the columns, such as their dates."""
        if first_known is None or any(identities.cells(row)):
            return False
        parts = sum(bool(row.cell(column)) for column in columns.names)
        half_named = row.line < first_known and parts < min(len(columns.names), row.filled)
        return half_named or parts == 0 or columns.name(row).casefold() in _LABELS

    students: dict[object, list[Row]] = {}
    for index, row in enumerate(body):
        name, known = columns.name(row).casefold(), identities.cells(row)
        staff = any(_is_staff(row.cell(column)) for column in roles)
        if not (row.cells == header.cells or name in _NO_STUDENTS or staff or is_label(row)):
            students.setdefault((name, known) if any(known) else index, []).append(row)
    return list(students.values())


def _is_staff(roles: str) -> bool:
    return all(_STAFF.fullmatch(bare(role)) for role in re.split("[,;]", roles))
