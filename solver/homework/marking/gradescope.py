"""The list in Gradescope's export that says who sent each folder, and when."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime

from solver.homework.people import Person

LIST = "submission_metadata.yml"
_FIELD = re.compile(r"( *)(- )?:?(\w+):(?: +(.*))?")


@dataclass
class Submission:
    senders: list[dict[str, str]] = field(default_factory=list)
    time: float | None = None

    @property
    def people(self) -> tuple[Person, ...]:
        return tuple(Person(each.get("name", ""), each.get("sid", ""), each.get("email", "")) for each in self.senders)


def submissions(data: bytes) -> dict[str, Submission]:
    """By folder or file. Only the outer levels of the YAML are read: earlier attempts and test results lie deeper."""
    found: dict[str, Submission] = {}
    current, section = Submission(), ""
    for line in map(str.rstrip, data.decode("utf-8-sig", "replace").split("\n")):
        if line.endswith(":") and not line.startswith(" "):
            current, section = found.setdefault(_plain(line[:-1]), Submission()), ""
        elif entry := _FIELD.fullmatch(line):
            indent, dash, key, value = entry.groups("")
            if len(indent + dash) == 2:
                section = key
                if key == "created_at":
                    current.time = _time(_plain(value))
            elif section == "submitters":
                if dash or not current.senders:
                    current.senders.append({})
                current.senders[-1][key] = _plain(value)
    return found


def _plain(value: str) -> str:
    if len(value) > 1 and value[0] == value[-1] and value[0] in "'\"":
        return value[1:-1].replace("''", "'")
    return value


def _time(text: str) -> float | None:
    with suppress(ValueError, OverflowError, OSError):
        return datetime.fromisoformat(re.sub(r" (?=Z|[-+]\d)", "", text)).timestamp()
    return None
