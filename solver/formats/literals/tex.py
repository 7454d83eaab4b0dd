"""A matrix or a table in LaTeX."""

import re

from solver.core.errors import fault, quoted
from solver.formats import latex
from solver.formats.draft import Draft
from solver.formats.literals.consoles import scaled_row, take_rows, with_factor
from solver.formats.literals.shapes import Found
from solver.formats.options import ReadOptions
from solver.formats.rules import is_number
from solver.formats.tables.cells import Row
from solver.formats.tables.grids import is_counting
from solver.formats.text import tokens

_GROUP = r"\{(?>(?:[^{}]++|\{(?>(?:[^{}]++|\{[^{}]*+\})*)\})*)\}"
_BEGIN = re.compile(
    rf"\\begin\{{(?:(?:[pbBvV]?(?:small|Nice)?[mM]atrix)\*?\}}(?:\[[a-z]\])?"
    rf"|(?:(?:block)?array|tabular|longtable)\}}(?:\[\w\])?\s*+{_GROUP})|\\(?:k?border|p)?matrix\s*+\{{"
)
_END = re.compile(r"\\end\{(?:\w*[mM]atrix\*?|(?:block)?array|tabular|longtable)\}")
_BARE = re.compile(r"\s*+[^&\n]*+&[^\n]*(?:\\\\|\\cr)(?:\s*+\\hline)?[ \t]*+(?:\n|[^\n]*&)")
_COMMENT = re.compile(r"(\\.)|%[^\n]*+")
_NUMBER = r"\\[tdc]?frac\s*+(?:\{\d++\}|\d)\s*+(?:\{\d++\}|\d)|\d[\d.]*+(?:\^\{?-?\d++\}?)?"
_AROUND = re.compile(
    rf"(?P<skip>[\s$,.&~]++|\\[\[\](),;! ]|\\(?:begin|end)\{{[a-z]++\*?\}}(?:\[[!a-zH]++\])?"
    rf"|\\(?:caption|label|usepackage|documentclass)(?:\[[^\]]*+\])?{_GROUP}|{re.escape(latex.CHARACTER_MACRO)}"
    r"|\\(?:left|right|[bB]igg?[lr]?)\s*+(?:[()\[\].]|\\[{}])|\\(?:centering|displaystyle|small|q?quad|nonumber)\b"
    r"|(?:\\math[a-z]++ ?)?\{?[A-Za-z]\w{0,9}\}?(?:_\{[^{}]*+\})?(?:\(\w*+\))?[\s&]*+:?=)"
    rf"|(?P<factor>(?:{_NUMBER})(?:\s*+\\(?:cdot|times)\b)?)"
)
_TOKEN = re.compile(
    rf"(?P<skip>\\(?:hline|hdashline|toprule|midrule|bottomrule)\b|\\(?:cline|end)\{{(?:[-\d]++|block)\}}"
    rf"|\\begin\{{block\}}{_GROUP})|(?P<row>\\\\(?:\[[\d.]++[a-z]{{2}}\])?|\\cr\b)|(?P<cell>&)|(?P<part>[^\\&]++|\\(?s:.))"
)
_DRESS = re.compile(r"\\(?:text(?:bf|it|tt|rm|sf)?|math(?:bf|it|tt|rm|sf)|boldsymbol|bm|bf|emph|num)\b|\\[,;! ]|[$~]")
_SPELLINGS = {
    r"^[\s{]*+\\(?:[tdcs]|nice)?frac\s*+(?:\{ *+(\d++) *+\}|(\d))\s*+(?:\{ *+(\d++) *+\}|(\d))[\s}]*+$": r"\1\2/\3\4",
    r"(?<=[\d.])\s*+\\(?:cdot|times)\s*+10\^": "e",
    r"^\s*+10\^": "1e",
    r"^\s*+(?:\\(?:cdot|bullet|times)|\.|---?)\s*+$": "",
    r"(?<!\\)[{}]|\\(?=[%&#_{}])": "",
}
_LONGEST_CELL = 20_000  # characters; a name grows tenfold when it is escaped


def recognizes(text: str) -> bool:
    return bool(_BARE.match(text) or _BEGIN.search(text[:3000]))


def read(text: str, options: ReadOptions) -> Draft:
    text = _COMMENT.sub(lambda found: found[1] or "", text)
    start, end, factor = 0, len(text), ""
    if begin := _BEGIN.search(text):
        start, top = begin.end(), text.count("\n", 0, begin.start()) + 1
        closing = (_END if "begin" in begin[0] else re.compile(r"\}(?=[^{}]*+(?:\\(?:end|label)\{|$))")).search(
            text, start
        )
        if not closing:
            raise fault(top, f"the text is cut short: {quoted(begin[0])} is never closed")
        end = closing.start()
        before = [word for _, word, _ in tokens(_AROUND, text[: begin.start()])]
        after = [word for _, word, _ in tokens(_AROUND, _at_its_line(text, closing.end(), len(text)))]
        if stray := before[1:] + after:
            raise fault(top, f"{quoted(stray[0])} stands beside the matrix, and nothing is evaluated")
        factor = _cell(re.sub(r"\\(cdot|times)$", "", before[0]), top) if before else ""
    rows = _rows(_at_its_line(text, start, end))
    if not rows:
        raise fault(text.count("\n", 0, start) + 1, "the matrix is empty")
    found, names = Found(options), rows[0].cells[1:]
    heading = begin[0] if begin else ""
    numbers = all(is_number(cell or "0") for cell in rows[0].cells + rows[-1].cells[:1])
    cornered = not is_number(rows[0].cells[0]) or ("|" in heading and is_counting(names))
    if cornered and names and names == [row.cells[0] for row in rows[1:]]:
        found.take_matrix([scaled_row(row, factor, 1) for row in rows[1:]], names)
    elif numbers and options.format != "edges" and (len(rows) == len(names) + 1 or "matrix" in heading):
        square = [scaled_row(row, factor) for row in rows]
        if ("tabular" in heading or not heading) and all(all(row.cells) for row in square):
            take_rows(found, square)
        else:
            found.take_matrix(square)
    elif factor:
        raise fault(rows[0].line, "a factor stands before this, which is no square matrix")
    else:
        found.take_table(rows)
    return with_factor(found.draft(rows[0].line), factor)


def _at_its_line(text: str, start: int, end: int) -> str:
    return "\n" * text.count("\n", 0, start) + text[start:end]


def _rows(body: str) -> list[Row]:
    rows: list[Row] = []
    cells: list[str] = []
    parts: list[str] = []
    known: dict[str, str] = {}
    for kind, word, line in tokens(_TOKEN, body.rstrip() + r" \\"):
        if kind == "part":
            parts.append(word)
            continue
        written, parts = "".join(parts).strip(), []
        if kind == "cell" or written or cells:
            cells.append(known[written] if written in known else known.setdefault(written, _cell(written, line)))
        if kind == "row" and cells:
            rows.append(Row(line, cells))
            cells = []
    return rows


def _cell(written: str, line: int) -> str:
    if len(written) > _LONGEST_CELL:
        raise fault(line, f"a cell is past the limit of {_LONGEST_CELL:,} characters")
    if (boxed := re.fullmatch(r"\\mbox\{(.*)\}", written)) and (text := latex.unescaped(boxed[1])) is not None:
        return text
    text = _DRESS.sub("", written)
    for spelling, plain in _SPELLINGS.items():
        text = re.sub(spelling, plain, text)
    if re.search(r"\\[clvd]?dots|…", text):
        raise fault(line, f"part of the matrix was left out ({quoted(written)})")
    if "\\" in text:
        raise fault(line, f"{quoted(written)} is not evaluated; write the name or the number itself")
    return " ".join(text.split())
