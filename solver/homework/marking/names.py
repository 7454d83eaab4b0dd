"""Whose name a file was handed in under."""

import re
import unicodedata
from collections.abc import Sequence
from pathlib import PurePosixPath

from solver.homework.key import Sheet
from solver.homework.marking.stamps import Stamp, stamps
from solver.homework.marking.submissions import Upload
from solver.homework.people import Person

_MOST_WORDS = 12  # of a name
_SPELLED_OUT = str.maketrans(
    {"ä": "ae", "ö": "oe", "ü": "ue", "æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "đ": "d", "ı": "i"}
)


class Names:
    """Course systems turn "Lee, Ann" into "Ann Lee_81_file" or "leeann_81", so case, accents and gaps do not count."""

    def __init__(self, sheets: Sequence[Sheet], people: Sequence[Person] = ()) -> None:
        exact: dict[str, set[int]] = {}
        turned: dict[str, set[int]] = {}
        spelled: dict[str, set[int]] = {}
        for index, sheet in enumerate(sheets):
            for words in map(_words, (sheet.student, PurePosixPath(sheet.file).stem)):
                exact.setdefault("".join(words), set()).add(index)
            for text in sheet.student, PurePosixPath(sheet.file).stem:
                for name in _turns(text):
                    turned.setdefault(name, set()).add(index)
            for name in _turns(_spelled_out(sheet.student)):
                spelled.setdefault(name, set()).add(index)
        self._sheets = _unique(spelled | turned | exact)
        known: dict[str, set[int]] = {}
        mailboxes: dict[str, set[int]] = {}
        for index, person in enumerate(people):
            for text in filter(None, (person.id, person.email, *person.aliases)):
                known.setdefault(text.casefold(), set()).add(index)
                if "@" in text:
                    mailboxes.setdefault(text.casefold().partition("@")[0], set()).add(index)
        self._known = _unique(mailboxes | known)
        self._students = [sheet.student for sheet in sheets]
        self._files = {unicodedata.normalize("NFC", sheet.file): index for index, sheet in enumerate(sheets)}

    def sender(self, upload: Upload) -> int | None:
        """The number of a sheet. Where a course system names a sender, the file's own name does not count."""
        if upload.senders:
            found = {self._listed(person) for person in upload.senders} - {None}
            return found.pop() if len(found) == 1 else None
        for stamp in stamps(upload.path):
            if (index := self._stamped(stamp)) is not None or stamp.sure:
                return index
        return self.in_path(upload.path)

    def _listed(self, person: Person) -> int | None:
        found = (self._known.get(person.email.casefold()), self._known.get(person.id.casefold()))
        return _first(*found, self._named(person.name), self._named(person.email))

    def _stamped(self, stamp: Stamp) -> int | None:
        named = self._named(stamp.name)
        if stamp.login:
            parts = stamp.login.split("_")
            logins = ["_".join(parts[start:]) for start in range(len(parts))]
            by_login = _first(*(self._known.get(login.casefold()) for login in logins))
            if stamp.sure:
                return _first(by_login, *map(self._named, logins))
            names = ["_".join(parts[:end]) for end in range(len(parts) - 1, 1, -1)]
            return _first(by_login, *map(self._named, names))
        # The system's number may be somebody else's in a roster from elsewhere, so the name must bear it out.
        numbered = self._known.get(stamp.number)
        if numbered is not None and _alike(self._students[numbered], stamp.name):
            return numbered
        return _first(named, self.in_path(stamp.name))

    def _named(self, name: str) -> int | None:
        return self._sheets.get("".join(_words(name)))

    def in_path(self, path: str) -> int | None:
        """The number of a sheet. The first name counts: a course system puts the sender's before the file's own."""
        for part in path.split("/"):
            if (whole := self._files.get(unicodedata.normalize("NFC", part))) is not None:
                return whole
            words = _words(part)
            for start in range(len(words)):
                for end in range(min(len(words), start + _MOST_WORDS), start, -1):
                    name = "".join(words[start:end])
                    if name in self._sheets and (len(name) > 2 or not name.isascii()):  # not the 1 of "week 1"
                        return self._sheets[name]
        return None


def _first(*found: int | None) -> int | None:
    return next((index for index in found if index is not None), None)


def _unique(sheets: dict[str, set[int]]) -> dict[str, int]:
    return {name: min(found) for name, found in sheets.items() if len(found) == 1}


def _alike(student: str, name: str) -> bool:
    """They have a word in common; or the name is Moodle's for one who is marked blindly."""
    letters = "".join(_words(name))
    return letters == "participant" or any(word in letters for word in _words(student) if word.isalpha())


def _turns(name: str) -> list[str]:
    words = _words(name)
    return ["".join(words[turn:] + words[:turn]) for turn in range(len(words))] if "".join(words).isalpha() else []


def _spelled_out(name: str) -> str:
    """As ILIAS writes Mueller for Müller."""
    return unicodedata.normalize("NFC", name).casefold().translate(_SPELLED_OUT)


def _words(text: str) -> list[str]:
    bare = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", bare)
