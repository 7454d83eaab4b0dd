"""What is no name of a vertex. Without this, any text with two words to a line would be an edge list."""

import re
from collections.abc import Iterable

from solver.core.errors import fault, quoted
from solver.formats.draft import Draft

_BRACKETS = {"(": ")", "[": "]", "{": "}", "<": ">"}
_PLAIN = re.compile(r"[\w .'-]*+")
_PROSE = re.compile(r"(?>(\S++ ++){3,})\S*[a-z]{4}[.!?]|(\S++ ++){7}.*")
_CODE = re.compile(r"""[=\\"\t]|[,;:]$|^[,;:]|^<.*[ /].*>$|(^| )(//|/\*|[#%] )|\.\.\.|\(\)""")
_SIGNS = re.compile(r"[!-/:-@\[-`{-~]++")


def check(names: Iterable[str], line: int) -> None:
    """For text that nothing but its shape shows to be an edge list."""
    for name in names:
        if not name.isalnum() and _is_code(name):
            cause = f"this is no graph that Wimp can read: {quoted(name)} is hardly a vertex's name"
            raise fault(line, f"{cause}. Write one arc to a line, like a,b,0.5; if it is a name, use --format edges")


def check_title(text: str, line: int) -> None:
    if text.endswith(("{", "}", ";", "\\")) or text.count("[") != text.count("]"):
        raise fault(line, f"this is no graph that Wimp can read: {quoted(text)} is neither an arc nor a title")


def _is_code(name: str) -> bool:
    if _SIGNS.fullmatch(name) or _PROSE.fullmatch(name):
        return True
    if _PLAIN.fullmatch(name) or (name[0] == name[-1] == "$" and name.count("$") == 2):
        return False
    unbalanced = any(name.count(left) != name.count(right) for left, right in _BRACKETS.items())
    return unbalanced or bool(_CODE.search(name))


def refuse_lists(draft: Draft) -> None:
    """A target such as 'b; c', which is never a source, while b and c are vertices."""
    lists = {}
    for name in draft.undeclared:
        if not name.isalnum() and len(parts := re.split(r"[\s,;|']+", name.strip("[]{}' "))) > 1:
            known = sum(part in draft.vertices for part in parts)
            lists[name] = known == len(parts) or (known and max(map(len, parts)) < 3)
    suspects = {name for name, found in lists.items() if found}
    if suspects and not any(arc.source in lists for arc in draft.arcs):
        if arc := next((arc for arc in draft.arcs if arc.target in suspects), None):
            advice = "write one arc to a line; if it is one name, use --format edges"
            raise fault(arc.place, f"{quoted(arc.target)} seems to be several vertices; {advice}")
