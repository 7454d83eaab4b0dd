"""The job behind Mark Homework. Its news is a `Count` of the students whose files were found."""

from pathlib import Path

from solver.core.errors import InputError
from solver.core.limits import LimitReached
from solver.homework.key import read_key
from solver.homework.marking import Mark, mark_class
from wimp_gui.work.assigning import Count
from wimp_gui.work.channel import Channel


def mark(channel: Channel, key: Path, answers: Path) -> list[Mark]:
    try:
        return mark_class(answers, read_key(key), channel.limits(), lambda *count: channel.tell(Count(*count)))
    except LimitReached as reached:
        raise InputError(f"the {reached.limit} limit was reached; mark a part of the answers at a time") from None
