"""One grammar for the brackets of Python, Sage, Mathematica and MATLAB. It builds a tree, and evaluates nothing."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from solver.core.errors import InputError, fault, quoted
from solver.formats.draft import MAX_NESTING
from solver.formats.text import tokens

PROMPT = r"(?:>>>?|sage:|gap>|julia>|octave:\d+>|In ?\[\d+\](?::=|:))"
NOISE = (
    rf"#[^\n]*+|(?<![^\s;])%[^\n]*+|\(\*(?s:.*?)\*\)|{PROMPT}|Out ?\[\d+\](?://\w+Form)?[=:]"
    r"|^(?:import|from [\w.]++ import) [\w., *]++$|^(?:const|let|var) "
    r"|\bwith\(\w++\) ?[:;]|\bGraphTheory:-|^> (?=with\(|\w++ ?:=|(?:Dig|G)raph\()|^(?:Dig|G)raph on \d++ vertices$"
)
UNDIRECTED = ("<->", "↔", r"\[UndirectedEdge]", r"\[TwoWayRule]", "\uf3d4", "\uf120")
DIRECTED = (r"\[DirectedEdge]", "\uf3d5")
RULES = ("->", "→", r"\[Rule]", "\uf522")
ARROW = "|".join(map(re.escape, UNDIRECTED + DIRECTED + RULES))

_TOKEN = re.compile(
    rf"""(?P<comma>,[ \t]*+)|(?P<skip>\s++|{NOISE}|\[[-+]++\]|\|(?!>)|// *+(?:Matrix|Table|Input)Form\b"""
    r"""|^\.\.\.\.?:? (?= *[\[({'"\d]))"""
    r"""|(?P<open>[\[({]|<\|)|(?P<close>[\])}]|\|>)|(?P<continued>\\\n)"""
    r"""|(?P<row>;|(?<=[)}\] ]):(?=\s*+(?:\Z|>\s|\w++ ?:=|\w*[Gg]raph\(|with\()))"""
    rf"""|(?P<sign>:?=|:|{ARROW})|(?P<call>[A-Za-z_][\w.]*+[\[(])"""
    r"""|(?P<text>r?(?:'(?>(?:[^'\\\n]++|\\.)*)'|"(?>(?:[^"\\\n]++|\\.)*)")(?!['"]))"""
    r"""|(?P<word>\d++ *+/ *+\d++(?![.\w])|<class '\w++'>|<\w++>"""
    r"""|(?>(?:[^-\s,;:=\[\](){}'"#<>|\\→↔\uf120-\uf522]++|-(?!>)|\\\[(?!\w+Edge|\w*Rule)\w++\])+)(?!['"]))""",
    re.MULTILINE,
)
_CONTINUED = re.compile(r"(?<=[\d,;\[]) *+\.\.\. *+\n")  # MATLAB's way to go on in the next line
_CLOSERS = {"[": "]", "(": ")", "{": "}", "<|": "|>", "": ""}
_ESCAPE = re.compile(r"\\(x[\da-fA-F]{2}|[u:][\da-fA-F]{4}|(?:U00|\|)(?:0[\da-fA-F]|10)[\da-fA-F]{4}|.)")
_ESCAPED = {"n": "\n", "t": "\t", "r": "\r", **{c: c for c in "\\/'\""}}


class Term(NamedTuple):
    kind: str  # "word", "text", "list", "call" or "pair"
    text: str  # the word or text itself, the opening bracket, what is called, or the sign between the pair
    line: int
    parts: Sequence["Term"] = ()
    spaced: bool = False  # no commas part the list, so it was printed as a matrix's row
    owner: str = ""  # of a call, such as G in G.add_edge(a, b)

    @property
    def plain(self) -> bool:
        return self.kind in ("word", "text")

    def __str__(self) -> str:
        """Its beginning, for a message."""
        if self.kind == "pair":
            return f"{self.parts[0]} {self.text} …"
        if self.kind == "list":
            return f"{self.text}{self.parts[0] if self.parts else ''}…"
        return self.text

    def refused(self, cause: str) -> InputError:
        return fault(self.line, f"{quoted(self)} {cause}")


def parse(text: str) -> Sequence[Term]:
    """Its statements."""
    return _Parser(text).items("", 1, 0).parts


class _Parser:
    def __init__(self, text: str) -> None:
        self._tokens = tokens(_TOKEN, _CONTINUED.sub(r" \\\n", text))
        self._kind, self._word, self._line = "", "", 1
        self._advance()

    def _advance(self) -> None:
        self._last_line = self._line
        self._kind, self._word, self._line = next(self._tokens, ("close", "", self._line))
        while self._kind == "continued":
            self._kind, self._word, self._line = next(self._tokens, ("close", "", self._line))
            self._last_line = self._line

    def items(self, opener: str, line: int, depth: int, inner: bool = False) -> Term:
        """Up to the closing bracket. MATLAB ends a row at a semicolon or with the line; numpy wraps an `inner` row."""
        if depth > MAX_NESTING:
            raise fault(line, f"the brackets are nested past the limit of {MAX_NESTING} levels")
        rows: list[Term] = []
        parts: list[Term] = []
        commas = spaces = parted = False
        while True:
            kind, broken = self._kind, self._line > self._last_line
            wrapped = broken and parts and not parted and opener == "[" and not inner and parts[-1].kind != "list"
            if (kind == "row" and opener) or (kind == "close" and rows) or (wrapped and kind != "close"):
                if parts:
                    single = len(parts) == 1 and not parts[0].plain
                    rows.append(parts[0] if single else Term("list", "[", parts[0].line, parts, True))
                parts, commas, spaces = [], False, False
            if kind == "close":
                break
            if kind in ("comma", "row"):
                if kind == "comma" and (parted or not parts):
                    raise fault(self._line, "something is missing before a comma")
                parted = kind == "comma"
                self._advance()
                continue
            if parts:
                commas, spaces = commas or parted, spaces or not (parted or broken)
                if commas and spaces and opener:
                    cause = "commas and spaces both part this list; add the missing comma, or quote a name with spaces"
                    raise fault(self._line, f"at {quoted(self._word)}, {cause}")
            parts.append(self._expression(depth, opener == "["))
            parted = False
        if self._word != _CLOSERS[opener]:
            if not self._word:
                raise fault(line, f"the text is cut short: a {quoted(opener)} is never closed")
            raise fault(self._line, f"{quoted(self._word)} closes no bracket of its kind")
        self._advance()
        return Term("list", opener, line, rows or parts, spaces)

    def _expression(self, depth: int, inner: bool) -> Term:
        term = self._operand(depth, inner)
        for step in range(2):  # as in a <-> b -> 0.5
            if self._kind == "sign":
                sign = self._word.removeprefix(":") or ":"
                if term.kind == "pair" and term.text == sign and step:
                    raise term.refused(f"goes on with another {quoted(sign)}; write each pair on its own")
                self._advance()
                term = Term("pair", sign, term.line, (term, self._operand(depth, False)))
        return term

    def _operand(self, depth: int, inner: bool) -> Term:
        kind, word, line = self._kind, self._word, self._line
        self._advance()
        if kind == "word":
            if word == "...":
                raise fault(line, "part of the list was left out ('...'); from numpy, write it with numpy.savetxt")
            return Term(kind, word, line)
        if kind == "text":
            return Term(kind, word[2:-1] if word[0] == "r" else _unescaped(word[1:-1]), line)
        if kind == "open":
            term = self.items(word, line, depth + 1, inner)
            return term.parts[0] if word == "(" and [part.kind for part in term.parts] == ["pair"] else term
        if kind == "call":
            arguments = self.items(word[-1], line, depth + 1, True)
            owner, _, called = word.rpartition(".")
            return Term(kind, called, line, arguments.parts, owner=owner)
        raise fault(line, f"{quoted(word)} is out of place" if word else "the text is cut short")


def _unescaped(text: str) -> str:
    def character(found: re.Match[str]) -> str:
        return chr(int(found[1][1:], 16)) if found[1][1:] else _ESCAPED.get(found[1], found[0])

    if "\\" not in text:
        return text
    return _ESCAPE.sub(character, text).encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")
