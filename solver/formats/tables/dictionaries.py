"""The attributes with which networkx ends a line of an edge list: `a b {'weight': 0.5}`."""

import re
from dataclasses import replace

from solver.core.errors import InputError, quoted
from solver.core.words import listed
from solver.formats.options import ReadOptions
from solver.formats.rules import note_left_out

AT_END = re.compile(r"\{(?:\s*['\"][^{}]*+)?\}\s*$")

_WEIGHT = re.compile(r"""['"]weight['"]\s*:\s*(?:Fraction\((\d+), (\d+)\)|(?:[\w.]+\()?['"]?([^,})'"]*))""")
_NUMBER_KEY = re.compile(
    r"""[{,] ?['"]([^'"\n]{1,80})['"]: (?:[\w.]+\()?['"]?[-.]?\d(?=[^{}\n]{0,2000}\}[ \t]*$)""", re.M
)


def weight(attributes: str) -> list[str]:
    """As the cells that it adds to a row."""
    found = _WEIGHT.search(attributes)
    return [] if not found else [f"{found[1]}/{found[2]}" if found[1] else found[3].strip()]


def with_weight_key(text: str, options: ReadOptions, notes: list[str]) -> tuple[str, ReadOptions]:
    """The text with the chosen attribute called 'weight', and the options that are still to be applied."""
    if "}" not in text or not _NUMBER_KEY.search(text) or options.defect is not None:
        return text, options
    keys = list(dict.fromkeys(_NUMBER_KEY.findall(text)))
    key = options.columns[-1] if options.columns else next((key for key in keys if key.lower() == "weight"), None)
    if key is None:
        note_left_out(notes, keys)
        return text, options
    if key not in keys:
        raise InputError(f"the arcs have no number called {quoted(key)}, but {listed([*map(quoted, keys)], 5)}")
    if key != "weight":
        names = {"weight": "'other':", key: "'weight':"}
        text = re.sub(rf"""['"](weight|{re.escape(key)})['"]:""", lambda found: names[found[1]], text)
    return text, replace(options, columns=())
