"""The options and the output that the verbs share."""

import argparse
import json
import math
import sys
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from pathlib import Path
from typing import TypeVar

from solver.core.errors import InputError
from solver.core.graph import Graph
from solver.core.limits import DEFAULT_MEMORY_MB
from solver.core.weights import digits, parse_number, parse_whole
from solver.decomposition.own import check
from solver.decomposition.tree import Decomposition
from solver.drawings.drawing import Drawing
from solver.formats import FORMATS, format_named, read_file
from solver.formats.options import ASSUMPTIONS, ReadOptions
from wimp_gui.cli.paths import one_file

T = TypeVar("T")


def _option_type(parse: Callable[[str], T]) -> Callable[[str], T]:
    """argparse would replace an InputError's message with one of its own."""

    def parse_option(text: str) -> T:
        try:
            return parse(text)
        except InputError as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return parse_option


def whole_number(least: int, most: int = 10**6) -> Callable[[str], int]:
    return _option_type(lambda text: parse_whole(text, least, most))


def amount(text: str) -> float:
    try:
        value = float(text.replace(",", "."))
    except ValueError:
        value = math.nan
    if not value >= 0:
        raise argparse.ArgumentTypeError(f"'{text}' is not a number from 0 up")
    return value


def _scale(text: str) -> Fraction | str:
    if text == "max":
        return text
    try:
        if (value := parse_number(text)) > 0:
            return value
    except InputError:
        pass
    raise argparse.ArgumentTypeError(f"'{text}' is neither a number above 0 nor 'max'")


def _columns(text: str) -> tuple[str, ...]:
    names = tuple(name.strip() for name in text.split(","))
    if len(names) > 3 or not all(names):
        raise argparse.ArgumentTypeError(f"'{text}' is not one to three headings or numbers, parted by commas")
    return names


def _assumptions(text: str) -> list[str]:
    words = text.split(",")
    if not ASSUMPTIONS.keys() >= set(words):
        raise argparse.ArgumentTypeError(f"'{text}' is none of {', '.join(ASSUMPTIONS)}")
    return words


def add_reading(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON instead of text")
    group = parser.add_argument_group("reading the graph")
    group.add_argument(
        "--format",
        type=_option_type(format_named),
        metavar="NAME",
        help=f"if the content misleads: {', '.join(FORMATS)}",
    )
    weights = group.add_mutually_exclusive_group()
    weights.add_argument("--scale", type=_scale, metavar="T|max", help="divide the weights by T, and cap them at 1")
    weights.add_argument("--defect", type=whole_number(0), metavar="D", help="make every weight 1/(D+1)")
    group.add_argument("--undirected", action="store_true", help="let each arc stand for its opposite too")
    group.add_argument("--transpose", action="store_true", help="reverse every arc")
    group.add_argument("--encoding", metavar="NAME", help="the code page of text that is not Unicode, such as cp1251")
    group.add_argument("--sheet", metavar="NAME", help="the sheet of a workbook, or which of a file's graphs")
    group.add_argument(
        "--columns",
        type=_columns,
        default=(),
        metavar="S,T,W",
        help="a table's source, target and weight, by heading or number; two mean no weights, and one the weight",
    )
    group.add_argument(
        "--assume",
        type=_assumptions,
        action="extend",
        default=[],
        metavar="WORD",
        help="settle what a file leaves open: " + "; ".join(f"{word}, {what}" for word, what in ASSUMPTIONS.items()),
    )


def add_limits(
    parser: argparse.ArgumentParser, seconds: float | None = None, at_limit: str = "give the best found in"
) -> None:
    default = f" (default {seconds:g})" if seconds else ""
    parser.add_argument(
        "--time-limit", type=amount, default=seconds, metavar="S", help=f"{at_limit} S seconds{default}"
    )
    parser.add_argument(
        "--memory-limit", type=amount, default=DEFAULT_MEMORY_MB, metavar="MB", help="likewise (default %(default)s)"
    )
    parser.add_argument("--progress", action="store_true", help="print each improvement on standard error")


def read_options(arguments: argparse.Namespace) -> ReadOptions:
    return ReadOptions(
        arguments.format,
        arguments.scale,
        arguments.defect,
        arguments.undirected,
        arguments.transpose,
        arguments.encoding,
        arguments.sheet,
        arguments.columns,
        tuple(arguments.assume),
    )


def read(path: Path, arguments: argparse.Namespace) -> Drawing:
    path = one_file(path)
    imported = read_file(path, read_options(arguments))
    tell(f"{path}: {note}" for note in imported.notes)
    return imported.drawing


def own_decomposition(drawing: Drawing, graph: Graph) -> Decomposition | None:
    """The one that was saved with the drawing, if it is valid."""
    own = drawing.decomposition and check(drawing.decomposition, graph, graph.names)
    if own and own.faults:
        tell(["the decomposition in the file is not a valid one, so Wimp's own is used."])
    return own.tree if own and not own.faults else None


def tell(notes: Iterable[str]) -> None:
    for note in notes:
        if note:
            print(f"note: {note}", file=sys.stderr)


def print_json(answer: Mapping[str, object]) -> None:
    print(json.dumps(answer))


def ratio(value: Fraction) -> str:
    return f"{digits(value.numerator)}/{digits(value.denominator)}".removesuffix("/1")


def print_classes(coloring: Mapping[str, int]) -> None:
    classes: dict[int, list[str]] = {}
    for name, color in coloring.items():
        classes.setdefault(color, []).append(plain(name))
    for color in sorted(classes):
        print(f"  color {color}: {', '.join(classes[color])}")


def plain(name: str) -> str:
    """A name that cannot steer the terminal."""
    return name if name.isprintable() else repr(name)
