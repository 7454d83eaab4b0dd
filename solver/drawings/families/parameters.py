"""The parameters of a family, and how each kind is read from what was typed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from solver.core.errors import InputError, quoted
from solver.core.weights import parse_number, parse_weight, parse_whole
from solver.drawings.size import MAX_VERTICES


@dataclass(frozen=True)
class Parameter:
    name: str
    meaning: str
    default: str
    parse: Callable[[str], Any]
    in_window: str = ""  # what the window proposes instead, where the default is too crowded to read

    @property
    def proposed(self) -> str:
        return self.in_window or self.default


def whole(name: str, meaning: str, default: int, least: int, most: int = MAX_VERTICES) -> Parameter:
    return Parameter(name, meaning, str(default), lambda text: parse_whole(text, least, most))


def real(name: str, meaning: str, default: str, most: int) -> Parameter:
    def parse(text: str) -> float:
        if not 0 < (value := parse_number(text)) <= most:
            raise InputError(f"{quoted(text)} is not above 0 and at most {most}")
        return float(value)

    return Parameter(name, meaning, default, parse)


def is_random(text: str) -> bool:
    return text.strip().lower() == "random"


def weight(default: str, of: str = "every edge") -> Parameter:
    def parse(text: str) -> Fraction | None:
        return None if is_random(text) else parse_weight(text)

    return Parameter("weight", f"the weight of {of}, or 'random' for tenths", default, parse)


def size(default: int, least: int = 1, most: int = MAX_VERTICES) -> Parameter:
    return whole("n", "the number of vertices", default, least, most)


def wholes(name: str, meaning: str, default: str) -> Parameter:
    def parse(text: str) -> list[int]:
        return [parse_whole(word, 1, MAX_VERTICES) for word in text.replace(",", " ").split() or [text]]

    return Parameter(name, f"{meaning}, with spaces or commas between", default, parse)


def one_of(name: str, words: Sequence[str]) -> Parameter:
    """The first word is the default."""
    listed = f"{', '.join(words[:-1])} or {words[-1]}"

    def parse(text: str) -> str:
        if (word := text.strip().lower()) not in words:
            raise InputError(f"{quoted(text)} is not {listed}")
        return word

    return Parameter(name, listed, words[0], parse)
