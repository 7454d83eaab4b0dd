"""What the user says about a file, and the question that is put to them where it has several readings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, NamedTuple

from solver.core.errors import InputError, Place, where
from solver.formats.draft import Draft

# The words of `--assume`, each with what it settles.
ASSUMPTIONS = {
    "counts": "the first line counts vertices and arcs",
    "queries": "it counts them, and what follows those arcs is no part of the graph",
    "header": "the first line names the columns",
    "title": "the first line is a title",
    "arc": "the first line is an arc",
    "lists": "each row of a table is a vertex with its neighbors",
    "comment": "a line that starts with # is a comment",
    "name": "a # begins a name",
    "same": "names that look alike are one vertex",
    "distinct": "names that look alike are different vertices",
    "ids": "the numbers in the links are the nodes' ids",
    "positions": "the numbers in the links count the nodes from 0",
    "ones": "an arc without a weight has weight 1",
    "directed": "each arc goes one way, as it is written",
    "undirected": "the arcs in question go both ways",
    "whole": "the file is whole, and its count is wrong",
    "all": "all of the edges belong to the graph",
    "visible": "invisible edges only serve the layout",
}


class Reading(NamedTuple):
    meaning: str  # a clause, such as "line 1 is an arc"
    changes: Mapping[str, Any]  # of the options, by the names of their fields

    @property
    def advice(self) -> str:
        return f"{self.option} if {self.meaning}"

    @property
    def option(self) -> str:
        """As it is typed on the command line."""
        return " ".join(_typed(name, value) for name, value in self.changes.items())


def _typed(name: str, value: object) -> str:
    if value is True:
        return f"--{name}"
    text = ",".join(value) if isinstance(value, tuple) else str(value)
    return f"--{name} {text}" if text.replace(",", "").replace("_", "").isalnum() else f'--{name} "{text}"'


class Ambiguous(InputError):
    """Input whose readings give different graphs. Make it with `ambiguous`."""

    question = ""  # the message without its options
    readings: Sequence[Reading] = ()


def ambiguous(place: Place, cause: str, readings: Sequence[Reading]) -> Ambiguous:
    question = f"{where(place)}: {cause}"
    error = Ambiguous(f"{question}. Use {'; or '.join(each.advice for each in readings)}")
    error.question, error.readings = question, readings
    return error


def note_doubt(draft: Draft, place: Place, cause: str, likely: Reading, other: Reading) -> None:
    """The `likely` reading was taken. A note names the other, and the window may offer it."""
    draft.doubts.append(ambiguous(place, cause, [likely, other]))
    draft.notes.append(f"It seems that {likely.meaning}. Use {other.advice}.")


def assuming(word: str, meaning: str = "") -> Reading:
    return Reading(meaning or ASSUMPTIONS[word], {"assume": (word,)})


@dataclass(frozen=True)
class ReadOptions:
    format: str | None = None
    scale: Fraction | str | None = None  # a divisor, or "max"
    defect: int | None = None
    undirected: bool = False
    transpose: bool = False
    encoding: str | None = None
    sheet: str | None = None
    columns: tuple[str, ...] = ()  # headings or numbers: of the weight; of source and target; or of all three
    assume: tuple[str, ...] = ()  # words of ASSUMPTIONS

    def following(self, reading: Reading) -> "ReadOptions":
        return replace(self, **{**reading.changes, "assume": self.assume + reading.changes.get("assume", ())})

    def choose(self, place: Place, cause: str, meanings: Mapping[str, str]) -> str:
        """The one of these words that the user assumes. If there is none, they are asked."""
        chosen = [word for word in meanings if word in self.assume]
        if len(chosen) != 1:
            raise ambiguous(place, cause, [assuming(*each) for each in meanings.items()])
        return chosen[0]

    def presume(self, draft: Draft, place: Place, cause: str, meanings: Mapping[str, str]) -> str:
        """Like `choose`, where the file itself speaks for the first of two words. A note names the other."""
        if not set(meanings).isdisjoint(self.assume):
            return self.choose(place, cause, meanings)
        note_doubt(draft, place, cause, *(assuming(*each) for each in meanings.items()))
        return next(iter(meanings))
