"""What a course system writes into the path of an upload: who sent it, and when."""

import re
from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_MOST_LETTERS = 400  # of a file's name
_CLOCK = r",? (?P<year>\d{4}),? (?P<hour>\d\d?)[:_.]?(?P<minute>\d\d)(?:\s?(?P<half>[AaPp])\.?[Mm])?"
_BRIGHTSPACE = r"(?P<number>\d+)-\d+ - (?P<name>.+?) ?- "
_PATTERNS = {
    "Canvas": [r"(?P<name>[^_ ]+)_(?:(?:LATE|late)_)?(?P<number>\d+)_\d{3,}_"],
    "Moodle": [r"(?P<name>.+?)_(?P<number>\d+)_assignsubmission_"],
    "Brightspace": [
        _BRIGHTSPACE + r"(?P<month>[^\W\d]{3,9})\.? (?P<day>\d\d?)" + _CLOCK,
        _BRIGHTSPACE + r"(?P<day>\d\d?) (?P<month>[^\W\d]{3,9})\.?" + _CLOCK,
    ],
    "Blackboard": [
        r".*?_(?P<login>.+?)_(?:attempt|poging|Versuch|tentative|intento|tentativa)_(?P<year>\d{4})-(?P<month>\d\d)"
        r"-(?P<day>\d\d)-(?P<hour>\d\d)-(?P<minute>\d\d)-(?P<second>\d\d)"
    ],
}
_ILIAS = re.compile(r"(?P<login>.+_.+_.+)_\d+")  # a folder: last name, first name, login and a number of its own


class Stamp(NamedTuple):
    name: str = ""
    number: str = ""
    login: str = ""  # at the end of this text, after an underscore or alone
    time: float | None = None
    sure: bool = True  # and not perhaps a folder that the teacher named


def stamps(path: str) -> Iterator[Stamp]:
    """From the outside in, up to the first sure one: what follows that was named by the student."""
    parts = [part[:_MOST_LETTERS] for part in path.split("/")]
    for depth, part in enumerate(parts, 1):
        matches = [found for patterns in _PATTERNS.values() for each in patterns if (found := re.match(each, part))]
        if matches:
            fields = min(matches, key=lambda found: found.end()).groupdict("")
            yield Stamp(fields.get("name", ""), fields.get("number", ""), fields.get("login", ""), _time(fields))
            return
        if depth < len(parts) and (folder := _ILIAS.fullmatch(part)):
            yield Stamp(name=folder["login"].rpartition("_")[0], login=folder["login"], sure=False)


def _time(fields: dict[str, str]) -> float | None:
    """Taken as local time, like that of a file in a zip."""
    if "year" not in fields:
        return None
    month, hour = fields["month"].lower(), int(fields["hour"])
    if half := fields.get("half"):
        hour = hour % 12 + (12 if half in "Pp" else 0)
    try:
        number = int(month) if month.isdigit() else _MONTHS.index(month[:3]) + 1
        day = datetime(int(fields["year"]), number, int(fields["day"]))
        return day.replace(hour=hour, minute=int(fields["minute"]), second=int(fields.get("second", 0))).timestamp()
    except (ValueError, OverflowError, OSError):
        return None
