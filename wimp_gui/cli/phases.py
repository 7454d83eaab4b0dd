"""`wimp phases`: the intervals of a parameter on which χw is constant."""

import argparse
from fractions import Fraction
from pathlib import Path

from solver.core.errors import InputError, quoted
from solver.core.limits import LimitReached
from solver.core.weights import parse_weight
from solver.core.words import listed
from solver.drawings.drawing import Drawing
from solver.questions.phases import Family, check_parameters, parameters_of, phases_of
from wimp_gui.cli import common
from wimp_gui.cli.progress import Progress


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--vary", metavar="NAME", help="the parameter; needed only if several are not set")
    add_setting(parser)
    common.add_limits(parser, at_limit="give up after")
    common.add_reading(parser)


def add_setting(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--set", action="append", default=[], metavar="NAME=VALUE", help="a parameter's value")


def with_settings(drawing: Drawing, arguments: argparse.Namespace) -> Drawing:
    values = _settings(arguments)
    check_parameters(drawing, values)
    return drawing.with_parameters(values)


def run(arguments: argparse.Namespace) -> int:
    drawing = with_settings(common.read(arguments.file, arguments), arguments)
    free = (
        [arguments.vary]
        if arguments.vary
        else [name for name in parameters_of(drawing) if name not in _settings(arguments)]
    )
    if len(free) != 1:
        advice = f"choose {listed([*map(quoted, free)]).replace(' and ', ' or ')} with --vary"
        raise InputError(
            advice if free else f"{arguments.file}: no parameter is left to vary; a weight may be t or 1 - t"
        )
    with Progress.of(arguments) as progress:
        try:
            found = phases_of(
                Family.of(drawing, free), progress.limits, lambda at: progress.say(f"{free[0]} = {float(at):.3}")
            )
        except LimitReached as reached:
            raise InputError(f"the {reached.limit} limit was reached before all of the phases were known") from None
    if arguments.json:
        intervals = [
            {
                "from": str(each.start),
                "to": str(each.end),
                "ends": each.ends,
                "chi": each.chi,
                "at": str(each.at),
                "coloring": each.coloring,
            }
            for each in found
        ]
        common.print_json({"parameter": free[0], "intervals": intervals})
    else:
        print("\n".join(f"χw = {each.chi} for {free[0]} in {each.interval}" for each in found))
    return 0


def _settings(arguments: argparse.Namespace) -> dict[str, Fraction]:
    values = {}
    for setting in arguments.set:
        name, sign, value = setting.partition("=")
        if not sign:
            raise InputError(f"--set {quoted(setting)}: write it like s=1/2")
        try:
            values[name.strip()] = parse_weight(value)
        except InputError as error:
            raise InputError(f"--set {quoted(setting)}: {error}") from None
    return values
