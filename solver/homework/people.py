"""Who is in the class, as a gradebook knows them."""

from typing import NamedTuple


class Person(NamedTuple):
    name: str  # no other student has it
    id: str = ""
    email: str = ""
    aliases: tuple[str, ...] = ()  # the roster's other numbers and user names, by which an upload may be named


class RosterFile(NamedTuple):
    """As it came from the course system, to which it goes back with the points."""

    name: str
    data: bytes
    encoding: str | None = None
