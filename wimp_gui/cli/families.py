"""A family's parameters on the command line."""

import argparse

from solver.core.errors import InputError
from solver.drawings.generators import FAMILIES

_PARAMETERS = list(dict.fromkeys(parameter.name for family in FAMILIES.values() for parameter in family.parameters))


def add_parameters(parser: argparse.ArgumentParser, but: str = "") -> None:
    parser.add_argument("values", nargs="*", metavar="VALUE", help="the family's parameters, in order; or name them")
    for name in _PARAMETERS:
        if name != but:
            parser.add_argument(f"--{name}", dest=f"family_{name}", help=argparse.SUPPRESS)
    lines = ["families, with their parameters and defaults:"]
    for family in FAMILIES.values():
        lines.append(f"  {family.name}: {family.summary}")
        lines += [f"      {f'--{each.name} {each.default}':24}{each.meaning}" for each in family.parameters]
    parser.epilog, parser.formatter_class = "\n".join(lines), argparse.RawDescriptionHelpFormatter


def named_parameters(arguments: argparse.Namespace) -> dict[str, str]:
    return {name: text for name in _PARAMETERS if (text := getattr(arguments, f"family_{name}", None)) is not None}


def parameters(family: str, arguments: argparse.Namespace) -> dict[str, str]:
    own, named = [parameter.name for parameter in FAMILIES[family].parameters], named_parameters(arguments)
    values = [" ".join(arguments.values)] if arguments.values and len(own) == 1 else arguments.values
    if len(values) > len(own) or not named.keys() <= set(own[len(values) :]):
        raise InputError(f"{family} takes {', '.join(f'--{name}' for name in own)}, each at most once")
    return dict(zip(own, values)) | named
