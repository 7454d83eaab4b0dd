"""What Python, Sage, Mathematica, Maple, GAP, MATLAB and R print or are told, and LaTeX. Nothing is evaluated."""

import itertools
import re

from solver.core.errors import InputError
from solver.drawings.size import MAX_ARCS, MAX_VERTICES, check_size
from solver.formats.draft import Draft, foresee_size
from solver.formats.literals import calls, consoles, syntax, tex
from solver.formats.literals.shapes import Found
from solver.formats.literals.syntax import ARROW, NOISE, PROMPT
from solver.formats.options import ReadOptions
from solver.formats.tables.cells import check_length

_GAP = rf"(?>(?:\s++|{NOISE})*)"
_OPEN = r"(?:[\[({]|<\|)"
_CALL = r"[A-Za-z_][\w.]*+[\[(]"
_KEY = r"""(?:'[^'\n]*+'|"[^"\n]*+"|[-\w.]++)"""
_NESTED = rf"{_OPEN}{_GAP}(?:{_OPEN}|{_CALL})"
_STARTS = (
    _NESTED,
    rf"\({_KEY}, {_KEY}, (?:\{{|None\)|{_CALL})",
    rf"(?:\{{|<\|){_GAP}{_KEY}\s*+(?::|{ARROW})",
    r"\[[-+\d\s.,/e|]*+(?:[;%]|(?<=\s)\]|\][ ,;]*+(?:\n\s*+\[|\s*+\Z))",
    rf"(?>(?:\w++ *+= *+\d++;?\s++)*)[A-Za-z_][\w.]*+ *+:?=\s*+(?:{_OPEN}|{_CALL})",
    rf"(?i:edges|arcs|nodes|vertices) ?: *+(?:[\[{{]|{_CALL})",
    rf"{_CALL}\s*+(?:[\[{{<]|{_CALL}\s*+[\[{{])|(?:\w++\.add_\w++|[mM]atrix|(?:\w++\.)?(?:Di)?Graph|Digraph)\(",
    r"Graph\[[A-Z]\w*+\[",
)
_SIGN = re.compile(rf"{_GAP}(?:{'|'.join(_STARTS)})", re.MULTILINE)
_COMMANDS = re.compile(rf"(?>(?:\s*+(?:{PROMPT}|> )[^\n]*+\n)+)")
_NEXT_LIST = re.compile(r"[\])}][ ,]*+\n?+ *+[\[({]")
_NEIGHBORS = re.compile(r": ?[\[{][^\[\]{}():;\n]++[\]}],")
_PLAIN_NAME = r"""(\d++|'[^'\n]*+'|"[^"\n]*+")"""
_LEADING = re.compile(rf"(?<!\w)[\[(]{_PLAIN_NAME},|[ {{]{_PLAIN_NAME} ?(?::|->|<->)")  # an edge's source, or a key
_MOST_ATTRIBUTES = 100  # whose keys are counted with the vertices
_HEAD = 20_000  # characters


def recognizes(text: str) -> bool:
    head = _output(text[:_HEAD])
    return bool(_SIGN.match(head)) or consoles.recognizes(head)


def read(text: str, options: ReadOptions) -> Draft:
    _check_size(text)
    output, said = _output(text), Draft()
    if output != text:
        said.notes.append("What was typed at the prompt was left out, and what it printed was read.")
    if consoles.recognizes(output):
        draft = consoles.read(output, options)
    elif not recognizes(output) and tex.recognizes(output):
        draft = tex.read(output, options)
    else:
        draft = calls.read(syntax.parse(output), Found(options, gap="[ [ " in output))
    return draft.after(said)


def _output(text: str) -> str:
    """Of a session that was copied whole, what its commands printed. The lines keep their numbers."""
    typed = _COMMANDS.match(text)
    if not typed or sum(map(typed[0].count, "[({")) != sum(map(typed[0].count, "])}")):
        return text
    rest = text[typed.end() :]
    printed = consoles.recognizes(rest) or (_SIGN.match(rest) and not re.search(r"\.add_|^\s*In ?\[|^> \w", rest, re.M))
    return "\n" * typed[0].count("\n") + rest if printed else text


def _check_size(text: str) -> None:
    """Before anything is parsed."""
    check_length(text)
    foresee_size(text, "->", "Edge[", "Edge]", "add_edge(")
    foresee_size(text, "'weight'", '"weight"')
    if next(itertools.islice(_NEXT_LIST.finditer(text), MAX_ARCS - 1, None), None):  # one fewer than the lists
        raise InputError(f"the text is past the limit of {MAX_ARCS:,} arcs or lists")
    check_size(0, sum(found[0].count(",") for found in _NEIGHBORS.finditer(text)), "the text")
    leading: set[str] = set()
    for found in _LEADING.finditer(text) if len(text) > 4 * MAX_VERTICES else ():
        leading.add((found[1] or found[2]).strip("'\""))
        check_size(len(leading) - _MOST_ATTRIBUTES, 0, "the text")
