"""Where a roster's students start, and which of its columns hold their names."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from solver.core.errors import quoted
from solver.core.words import listed
from solver.formats.tables.cells import Row

Role = Literal["full", "name", "first", "last", "id", "mail"]

# "name" is the whole name where it stands alone, and else the part that the other column lacks.
_HEADINGS: dict[Role, str] = {
    "full": """student, students, student name, student names, name of student, full name, display name, sortable name,
        participant, participants, pupil, learner, vollständiger name, schüler, studierende, teilnehmer, nom complet,
        étudiant, élève, nom prénom, nom et prénom, nombre completo, alumno, estudiante, apellidos y nombre,
        nombre y apellidos, nome completo, aluno, studente, cognome e nome, volledige naam, fullt nafn, nemandi,
        imię i nazwisko, nazwisko i imię, ad soyad, adı soyadı, öğrenci, фио, студент, ученик, фамилия имя, піб,
        фамилия имя отчество, полное имя, ονοματεπώνυμο, 姓名, 学生姓名, 學生姓名, 氏名, 学生氏名, 성명, họ và tên,
        họ tên, שם מלא, الاسم الكامل, اسم الطالب, last first, last name first name, first name last name,
        first name surname, surname first name, name last first, name vorname, student full name, legal name,
        official name, person, candidate""",
    "name": """name, names, nom, nombre, nombres, nome, naam, namn, navn, nafn, nimi, jméno, meno, név, nume, ime, nama,
        tên, имя, ім'я, όνομα, 名前, 이름, שם, الاسم""",
    "first": """first name, first names, first, given name, given names, forename, fname, student first name, vorname,
        prénom, voornaam, förnamn, fornavn, fornafn, eiginnafn, etunimi, imię, křestní jméno, keresztnév, prenume, ad,
        adı, primeiro nome, nome próprio, 名, 名字, שם פרטי, الاسم الأول""",
    "last": """last name, last, surname, family name, lname, student last name, nachname, familienname, nom de famille,
        apellido, apellidos, cognome, sobrenome, apelido, achternaam, efternamn, etternavn, efternavn, eftirnafn,
        kenninafn, sukunimi, nazwisko, příjmení, priezvisko, vezetéknév, prezime, soyad, soyadı, họ, фамилия, прізвище,
        cognoms, cognom, apelidos, abizenak,
        επώνυμο, επίθετο, 姓, 姓氏, 성, שם משפחה, اسم العائلة, الاسم الأخير""",
    "id": """id, id number, student id, student number, student no, sis user id, sis login id, user id, username, login,
        login id, netid, identifier, org defined id, roll no, roll number, matrikelnummer, matrikelnr, id nummer,
        numéro étudiant, numéro d'identification, número de id, matrícula, matricola, dni, studentnummer, kennitala,
        sid, integration id, benutzername, anmeldename, matriculation number, número d'identificació,
        nr albumu, индивидуальный номер, логин, 学号, 學號, 学籍番号, 학번""",
    "mail": """email, email address, mail, email adresse, adresse de courriel, courriel, correo, correo electrónico,
        adreça electrònica, correu, correu electrònic,
        dirección de correo, netfang, почта, адрес электронной почты, 邮箱, 电子邮件, メールアドレス, 이메일""",
}
# The columns that make up a name, best first.
_NAMINGS: list[tuple[Role, ...]]
_NAMINGS = [("first", "last"), ("full",), ("first", "name"), ("name", "last"), ("name",), ("last",), ("first",)]
_MOST_TITLES = 30  # rows above the headings
_MOST_COLUMNS = 200  # that are looked at; a grade book has its names in the first few


def bare(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold())))


_ROLES = {bare(word): role for role, words in _HEADINGS.items() for word in words.split(",")}


def role_of(heading: str) -> Role | None:
    return _ROLES.get(bare(heading)) or _ROLES.get(bare(re.sub(r"[(\[]\D*$", "", heading[:100])))


class Columns(NamedTuple):
    start: int  # the first row with a student
    header: Row | None  # the row before it
    names: Sequence[int]
    ids: Sequence[int]  # any of which may tell equal names apart
    rank: int  # how sure it is that this is a roster

    def name(self, row: Row) -> str:
        return " ".join(filter(None, map(row.cell, self.names)))

    def described(self) -> str:
        headings = [quoted(text) if self.header and (text := self.header.cell(c)) else str(c + 1) for c in self.names]
        return f"column{'s' if len(headings) > 1 else ''} {listed(headings)}"


def columns_of(rows: list[Row]) -> Columns:
    at = max(range(min(len(rows), _MOST_TITLES)), key=lambda index: _heading_score(rows, index))
    return _by_headings(rows, at) if _heading_score(rows, at) else _by_content(rows)


def _heading_score(rows: list[Row], index: int) -> int:
    """0 for a row without headings. A lone cell, which may be a title such as "Students", scores least."""
    row = rows[index]
    count = len({role_of(cell) for cell in row.cells[:_MOST_COLUMNS]} - {None})
    if count == 0 or (count == 1 and not _is_heading(rows, index)):
        return 0
    return 2 * count if row.filled > 1 else 1


def _is_heading(rows: list[Row], index: int) -> bool:
    """Of a row with just one such word, which if it is short may be a student, such as Ho or Nimi."""
    row = rows[index]
    on_top = all(_is_title(rows, above) or rows[above].filled < row.filled for above in range(index))
    if any(role_of(cell) and (len(cell) > 4 or cell.casefold() == "name") for cell in row.cells):
        return on_top or index < 4
    return on_top and bare(row.cell(0)) != "ho" and not any(re.search(r"\d{3}|@", cell) for cell in row.cells)


def _is_title(rows: list[Row], index: int) -> bool:
    row = rows[index]
    apart = index + 1 < len(rows) and rows[index + 1].line > row.line + 1
    return row.filled == 1 and (apart or bool(re.search(r"[\d:#]", "".join(row.cells))))


def _by_headings(rows: list[Row], at: int) -> Columns:
    body, roles = rows[at + 1 :], [role_of(cell) for cell in rows[at].cells[:_MOST_COLUMNS]]
    filled = [c for c, role in enumerate(roles) if role and any(row.cell(c) for row in body)]
    ids = [c for wanted in ("id", "mail") for c in filled if roles[c] == wanted]
    worded = [c for c in filled if _mostly(body, c, _is_name)]  # "Student" may head a column of numbers

    def naming(columns: list[int]) -> list[int]:
        first_with = {roles[c]: c for c in reversed(columns)}
        return next(([first_with[role] for role in parts] for parts in _NAMINGS if set(parts) <= set(first_with)), [])

    names = naming(worded) or naming(filled) or _name_columns(body, but=ids) or filled[:1] or [0]
    return Columns(at + 1, rows[at], names, [c for c in ids + _id_columns(body) if c not in names], rank=2)


def _by_content(rows: list[Row]) -> Columns:
    names, ids = _name_columns(rows), _id_columns(rows)
    start = 0
    while names and start < len(rows) // 2 and _is_title(rows, start) and not _is_name(rows[start].cell(names[0])):
        start += 1
    header = rows[start] if _heads_numbers(rows[start], rows[start + 1 :]) else None
    mails = [column for column in ids if _mostly(rows, column, lambda cell: "@" in cell)]
    taken = names or mails[:1] or ids[:1] or [0]
    return Columns(start + 1 if header else start, header, taken, [c for c in ids if c not in taken], rank=bool(names))


def _heads_numbers(first: Row, rest: list[Row]) -> bool:
    """That is how headings in an unknown language show."""
    if len(rest) < 2 or first.filled < 2 or any(map(_is_id, first.cells)):
        return False
    return any(cell and all(_is_id(row.cell(c)) for row in rest) for c, cell in enumerate(first.cells))


def _name_columns(rows: list[Row], but: Sequence[int] = ()) -> list[int]:
    """The first that holds names, with the next if these are single words."""
    found = [c for c in _columns(rows) if c not in but and _mostly(rows, c, _is_name) and _varied(rows, c)]
    if not found:
        return []
    halves = found[0] + 1 in found and _mostly(rows, found[0], lambda cell: " " not in cell)
    return found[:2] if halves else found[:1]


def _id_columns(rows: list[Row]) -> list[int]:
    """Short numbers are more likely marks, or count the rows."""
    return [c for c in _columns(rows) if _mostly(rows, c, lambda cell: _is_id(cell) and len(cell) > 3)]


def _columns(rows: list[Row]) -> range:
    return range(min(_MOST_COLUMNS, max((len(row.cells) for row in rows), default=0)))


def _mostly(rows: list[Row], column: int, test: Callable[[str], bool]) -> bool:
    cells = [cell for row in rows if (cell := row.cell(column))]
    return 3 * len(cells) >= len(rows) and 2 * sum(map(test, cells)) > len(cells)


def _varied(rows: list[Row], column: int) -> bool:
    """Unlike a group, a title or a grade."""
    cells = {row.cell(column) for row in rows}
    worded = any(len(cell) > 1 or not cell.isascii() for cell in cells - {"Mr", "Ms", "Mrs", "Mr.", "Ms.", "Mrs."})
    return worded and len(cells) >= min(len(rows) / 2, 8)


def _is_id(cell: str) -> bool:
    return bool(re.search(r"[\d@]", cell))


def _is_name(cell: str) -> bool:
    return any(map(str.isalpha, cell)) and not _is_id(re.sub(r"\s[<(].*", "", cell))
