"""From delimited text to rows of cells. The delimiter is judged by the content."""

import csv
import io
import itertools
import re
from collections.abc import Iterator
from typing import NamedTuple

from solver.core.errors import InputError, fault, quoted
from solver.drawings.size import MAX_ARCS, MAX_VERTICES
from solver.formats.tables import dictionaries
from solver.formats.text import numbered_lines

MAX_ROWS = MAX_ARCS + MAX_VERTICES + 1  # with a header
MAX_CELLS = 30_000_000
SPACES = "put a name that has a space in quotes, or part the cells with commas or tabs"

_TOO_LARGE = f"the table is past the limit of {MAX_ROWS:,} rows or {MAX_CELLS:,} cells"
_SAMPLE = 60  # lines
_QUOTED = re.compile(r'"[^"]*+"')
_WORD = re.compile(r'"([^"]*+)"(?!\S)|(#\s.*|#$)|(\S+(?:[ \xa0]%(?!\S))?)')
_REMARK = re.compile(r"#(?![A-Z/0]+[!?]$|N/A$)")  # and not a spreadsheet's error value
_RULE = re.compile(r"[-+=: ]*|\(\d+ rows?\)")  # in a table from Markdown or a database's console
_COMMENT = re.compile(r"\s*(#+|%+|//)(\s|$)?")


class Row(NamedTuple):
    line: int
    cells: list[str]  # trimmed
    delimiter: str = ""  # that parted the cells, if they came from text; " " is any space
    hashed: bool = False  # it starts like #name, which may be a comment too

    @property
    def text(self) -> str:
        return (self.delimiter or " ").join(filter(None, self.cells))

    @property
    def filled(self) -> int:
        return len(self.cells) - self.cells.count("")

    @property
    def is_prose(self) -> bool:
        """Its words are parted by spaces, and a comma or a colon follows one of them."""
        return self.delimiter == " " and any(cell.endswith((",", ":")) for cell in self.cells[:-1])

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


def limited(rows: Iterator[Row]) -> list[Row]:
    kept, total = [], 0
    for row in rows:
        kept.append(row)
        total += len(row.cells)
        if len(kept) > MAX_ROWS or total > MAX_CELLS:
            raise fault(row.line, _TOO_LARGE)
    return kept


def check_length(text: str) -> None:
    """Before any row is built."""
    too_long = text.count("\n") > MAX_ROWS and sum(1 for _ in re.finditer(r"[^\s,;].*", text)) > MAX_ROWS
    if too_long or sum(map(text.count, ",;\t")) > MAX_CELLS:
        raise InputError(_TOO_LARGE)


def rows(text: str) -> Iterator[Row]:
    if announced := re.match(r'"?sep=(.)"?[^\S\n]*\n', text):  # Excel's own hint
        return _delimited("\n" + text[announced.end() :], announced[1])
    lines = (content[:5000] for _, content in numbered_lines(text) if not _COMMENT.match(content))
    sample = [_QUOTED.sub("q", dictionaries.AT_END.sub("", content)) for content in itertools.islice(lines, _SAMPLE)]
    titled = len(sample) > 1 and ", " in sample[0] and all("," not in line and line.split()[1:] for line in sample[1:])
    delimiter = _delimiter(sample[1:] if titled else sample)
    return _delimited(text, delimiter) if delimiter else _spaced(text)


def _delimiter(sample: list[str]) -> str | None:
    """Of those that most lines have, the one that is least likely to be part of a name or a number."""
    shares = {mark: sum(mark in line for line in sample) for mark in "\t;|,"}
    most = max(shares.values())
    mark = next((mark for mark, share in shares.items() if share and share >= 0.7 * most), None)
    spaced = [words for line in sample if len(words := line.split()) > 1]
    if mark is None or (3 * most < len(spaced) and len({len(words) for words in spaced[-3:]}) == 1):
        return None
    if mark == ",":
        decimal = all(
            re.fullmatch(r"-?\d*,\d+%?", word) for line in sample[-most:] for word in line.split() if "," in word
        )
        return None if decimal and 2 * len(spaced) > len(sample) else mark
    if mark == "\t":  # tabs that only align, among spaces
        if any(
            all(other in line for line in sample[-most:]) and re.search(rf"{other}\t|\t{other}", sample[-1])
            for other in ",;"
        ):
            return ";" if ";" in sample[-1] else ","
        aligned = all(len(line.split()) == 3 for line in sample) and any(
            line.strip().count("\t") != 2 for line in sample
        )
        return (
            None
            if aligned and re.fullmatch(r"[\d.,/%]+", sample[-1].split()[-1]) and not sample[0].startswith("\t")
            else mark
        )
    return mark


def _spaced(text: str) -> Iterator[Row]:
    for line, content in numbered_lines(text):
        comment = _COMMENT.match(content)
        if comment and (comment[1] != "#" or comment[2] is not None):
            continue
        attributes = dictionaries.AT_END.search(content) if content.rstrip().endswith("}") else None
        content = content[: attributes.start()] if attributes else content
        words = [inside.strip() or bare for inside, remark, bare in _WORD.findall(content) if not remark]
        if "#" in content and not comment and not all(map(_REMARK.match, words[:2])):
            words = words[:2] + list(itertools.takewhile(lambda word: not _REMARK.match(word), words[2:]))
        if attributes and len(words) > 2 and not comment:
            raise fault(line, f"{quoted(content.strip())} is more than two names; {SPACES}")
        yield Row(line, words + (dictionaries.weight(attributes[0]) if attributes else []), " ", bool(comment))


def _delimited(text: str, delimiter: str) -> Iterator[Row]:
    line, inside, hashed = 0, False, False
    text += "\n\n"  # so that only an open quotation can reach the last line
    last = text.count("\n")

    def uncommented() -> Iterator[str]:
        nonlocal inside, hashed
        for content in io.StringIO(text):
            comment = None if inside else _COMMENT.match(content)
            hashed = hashed if inside else bool(comment and comment[1] == "#")
            if comment and (comment[2] is not None or delimiter not in content):
                content = "\n"
            elif not inside and content.rstrip().endswith("}") and (attributes := dictionaries.AT_END.search(content)):
                content = content[: attributes.start()] + "".join(dictionaries.weight(attributes[0])) + "\n"
            inside = True
            yield content

    reader = csv.reader(uncommented(), delimiter=delimiter, skipinitialspace=delimiter != " ")
    try:
        for cells in reader:
            start, line, inside = line + 1, reader.line_num, False
            if cells and cells[-1].endswith("\n") and line == last:
                raise fault(start, "a quotation mark is never closed")
            if cells and not (delimiter == "|" and _RULE.fullmatch("".join(cells))):
                yield Row(start, [cell.strip() for cell in cells], delimiter, hashed)
    except csv.Error as error:
        raise fault(line + 1, f"this cannot be read as a table ({error})") from None
