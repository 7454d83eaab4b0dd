"""What the columns of an edge list mean. Where the headings and the values leave that open, the user is asked."""

import itertools
import re
from typing import NamedTuple

from solver.core.errors import InputError, fault, quoted
from solver.core.words import listed
from solver.formats.draft import Draft
from solver.formats.options import Reading, ReadOptions, ambiguous
from solver.formats.rules import is_number, is_whole, looks_like_date
from solver.formats.tables import names, ways
from solver.formats.tables.cells import SPACES, Row
from solver.formats.tables.header import MOST_COLUMNS, SAMPLE, TRAIT_HEADING, VERTEX_HEADING, find_top, roles_of, word

_LIKE_WEIGHTS = (".*weight.*", "value|strength|wert", ".*")  # the clearest first
_BOOKKEEPING = {"", "id", "key", "index", "no", "nr", "row", "year", "time", "timeset", "edgeid", "unnamed0"}
_BAD_AMOUNT = re.compile(r"[-+]?(\d*+[.,]\d++ ?[^\W\d]+|\d++[.,/]?\d*+(e[-+]?\d+)?|inf|nan)|#[A-Z/0]+[!?]|#N/A", re.I)
_SECOND = re.compile("target|to|destination|receiver|neighbou?r")
_MOST_READINGS = 6
_ADJACENCY = Reading("each row is a vertex with its neighbors", {"format": "adjacency"})


class Columns(NamedTuple):
    start: int  # the first row that is no title
    header: Row | None
    of: dict[str, int]  # the column of each role
    guessed: bool  # neither a heading nor the user has named the source and the target


def find_columns(rows: list[Row], options: ReadOptions, draft: Draft) -> Columns:
    start, header = find_top(rows, options, draft)
    table = _Table(header, rows[start + bool(header) : start + SAMPLE], options, draft)
    roles = roles_of(header) if header else {}
    if not roles.keys() >= {"source", "target"}:
        roles = {role: column for role, column in roles.items() if role == "weight"}
    chosen = [table.column_called(name) for name in options.columns]
    if len(set(chosen)) < len(chosen):
        raise InputError("one column cannot have two meanings")
    if chosen:
        given = dict(zip(("source", "target", "weight") if len(chosen) > 1 else ("weight",), chosen))
        roles = {role: column for role, column in roles.items() if column not in chosen and role != "weight"} | given
    if (way := ways.column_of(header, table.body, set(roles.values()))) is not None:
        roles["way"] = way
    if guessed := not roles.keys() >= {"source", "target"}:
        roles |= table.ends(roles)
    if not chosen:
        roles |= table.weight(roles)
    if header and guessed:
        said = listed([f"{table.called(roles[role])} is the {role}" for role in ("source", "target")])
        draft.notes.append(f"Line {header.line} was taken as the header: {said}.")
    return Columns(start, header, roles, guessed)


def check_decimal_comma(row: Row, header: Row | None, weight: int) -> None:
    whole, places = row.cell(weight), row.cell(weight + 1)
    if row.delimiter == "," and whole in ("0", "1") and places.rstrip("%").isdigit():
        if not (header and header.cell(weight + 1)):
            raise fault(
                row.line, f"'{whole},{places}' falls into two cells; write a decimal point, or put it in quotes"
            )


class _Table:
    """The header, if there is one, and the first rows below it."""

    def __init__(self, header: Row | None, body: list[Row], options: ReadOptions, draft: Draft) -> None:
        self.header, self.body, self._options, self._draft = header, body, options, draft
        self._width = min(MOST_COLUMNS, max(len(row.cells) for row in [*body, header or body[0]]))
        self._line = (header or body[0]).line
        self._cells = [[cell for row in body if (cell := row.cell(i))] for i in range(self._width)]
        self._words = [word(header.cell(i)) if header else "" for i in range(self._width)]
        self._numeric = [0 < len(cells) <= 2 * sum(map(_is_amount, cells)) for cells in self._cells]

    def column_called(self, name: str) -> int:
        if name.isascii() and name.isdigit() and len(name) < 9 and 1 <= int(name) <= self._width:
            return int(name) - 1
        if self.header and name in self.header.cells:
            return self.header.cells.index(name)
        if word(name) and word(name) in self._words:
            return self._words.index(word(name))
        have = listed([self.called(i) for i in range(self._width)])
        raise fault(self._line, f"there is no column {quoted(name)}; there {'are' if self._width > 1 else 'is'} {have}")

    def called(self, column: int) -> str:
        heading = self.header.cell(column) if self.header else ""
        return quoted(heading) if heading else f"column {column + 1}"

    def ends(self, roles: dict[str, int]) -> dict[str, int]:
        """The first two columns, leaving out row numbers and an evident weight."""
        used = [i for i, cells in enumerate(self._cells) if cells and i not in roles.values()]
        self._refuse_vertices([i for i, cells in enumerate(self._cells) if cells and self._words[i]])
        if self.header:
            meant = [i for i in used if self._words[i] not in _BOOKKEEPING]
            used = meant if len(meant) >= 2 else used
        elif len(used) > 2 and self._counts_rows(used[0]) and not any(self._numeric[i] for i in used[1:3]):
            self._draft.notes.append(f"Column {used.pop(0) + 1} was taken as row numbers.")
        if len(used) > 2 and "weight" not in roles:
            numeric = [i for i in used if self._numeric[i]]
            evident = numeric if len(numeric) == 1 else [i for i in numeric if self._fractional(i) and len(used) == 3]
            used.sort(key=lambda i: [i] == evident)
        if not self._options.format:
            for row in self.body:
                names.check(map(row.cell, used[:2]), row.line)
        if len(used) < 2 and (not self.body or "weight" in roles):
            raise fault(self._line, "the header needs a source column and a target column")
        if len(used) < 2:
            raise fault(self._line, f"{quoted(self.body[0].text)} is no arc; write it like a,b,0.5 or a -> b 0.5")
        source, target = used[:2]
        self._refuse_amounts(source, target)
        self._ask_for_ends(used, roles.get("weight"))
        if len(used) == 3 and not self.header and not self._options.scale and self._options.defect is None:
            self._ask_for_lead(*used)
        if _SECOND.fullmatch(self._words[source]) or self._words[target] in ("source", "from", "origin"):
            source, target = target, source
        return {"source": source, "target": target}

    def weight(self, roles: dict[str, int]) -> dict[str, int]:
        spare = [i for i, numeric in enumerate(self._numeric) if numeric and i not in roles.values()]
        last = max(roles["source"], roles["target"])
        if self.header:
            spare = [i for i in spare if self._words[i] not in _BOOKKEEPING] or [
                i for i in spare if i == last + 1 and not self._words[i] and "weight" not in roles
            ]
        else:
            spare = [i for i in spare if i > last or not self._counts_rows(i)] or [
                i for i, cells in enumerate(self._cells) if i > last and cells and i not in roles.values()
            ][:1] * any(is_number(cell) for cells in self._cells[last + 1 :] for cell in cells)
        if "weight" in roles:
            likely = [i for i, name in enumerate(self._words) if name == self._words[roles["weight"]]]
        else:
            likely = next(
                filter(None, ([i for i in spare if re.fullmatch(like, self._words[i])] for like in _LIKE_WEIGHTS)), []
            )
        if not likely or self._options.defect is not None:
            return {"weight": likely[0]} if likely else {}
        if len(likely) > 1:
            raise self._which_weight(likely, roles)
        if self.header and "weight" not in roles:
            self._draft.notes.append(f"The weights were taken from {self.called(likely[0])}.")
        if others := [self.called(i) for i in spare if i != likely[0]]:
            self._draft.notes.append(f"The numbers in {listed(others, 4)} were left out.")
        return {"weight": likely[0]}

    def _which_weight(self, likely: list[int], roles: dict[str, int]) -> InputError:
        for row in self.body:
            check_decimal_comma(row, self.header, likely[0])
        ends = roles["source"], roles["target"]
        readings = [Reading(f"{self.called(i)} is the weight", {"columns": self._named(i)}) for i in likely]
        readings = [*readings[: _MOST_READINGS - 2], Reading("there are no weights", {"columns": self._named(*ends)})]
        if not self.header and self._counts_rows(ends[0]):
            readings.append(Reading("column 1 numbers the rows", {"columns": self._named(ends[1], *likely[:2])}))
        cause = f"{listed([*map(self.called, likely)], 4)} hold numbers, and none is clearly the weight"
        return ambiguous(self._line, cause, readings)

    def _ask_for_ends(self, used: list[int], weight: int | None) -> None:
        """Unless the first two of these columns are clearly the ends of the arcs."""
        texts = used[:2] + [i for i in used[2:] if not self._numeric[i]]
        numbers = [i for i in used[2:] if self._numeric[i]] if weight is None else [weight]
        pairs = [pair for pair in itertools.combinations(texts[:20], 2) if self._share(*pair)]
        rows = [row for row in self.body if row.filled > 1]
        spaced, first = rows[0].delimiter == " " if rows else False, (used[0], used[1])
        ragged = len({self._reach(row, used) for row in rows}) > 1
        if self.header:
            clear = (first in pairs or not pairs) if numbers else (len(texts) == 2 or pairs == [first])
        elif len(texts) > 2:
            remarks = bool(numbers) and texts[2] > numbers[0]
            clear = pairs == [first] or (not pairs and bool(numbers) and (remarks or not spaced))
            clear = clear and (remarks or not ragged)
        else:
            clear = not (spaced and ragged and len(used) > 3) and not self._lists_neighbors(used, ragged)
        if clear or not rows:
            return
        readings = [_ADJACENCY] * (not self.header and not any(map(self._fractional, used)) and self._leads(used))
        if self.header or not ragged or not spaced or len(texts) == len(used) - 1 == 2:
            for ends in [first, *(pair for pair in pairs if pair != first)][: _MOST_READINGS - 1]:
                meaning = f"the arcs go from {self.called(ends[0])} to {self.called(ends[1])}"
                readings += [Reading(meaning, {"columns": self._named(*ends, *numbers[:1])})] * (
                    not spaced or bool(pairs)
                )
        row = max(rows, key=lambda row: self._reach(row, used))
        if self.header and readings:
            raise ambiguous(self._line, "the headings do not say which columns are the source and the target", readings)
        cause = f"{quoted(row.text)} has more than two names" + f"; {SPACES}" * spaced
        raise ambiguous(row.line, cause, readings) if readings else fault(row.line, cause)

    def _ask_for_lead(self, lead: int, second: int, third: int) -> None:
        """A row number or a tag before two vertex numbers would turn the second into a weight above 1."""
        tagged = len(set(self._cells[lead])) == 1 and not self._numeric[lead]
        whole = all(map(str.isdigit, self._cells[third])) and not {"0", "1"}.issuperset(self._cells[third])
        if whole and self._share(second, third) and (tagged or self._counts_rows(lead)):
            ends = Reading(f"{self.called(lead)} holds no vertices", {"columns": self._named(second, third)})
            weights = Reading(f"{self.called(third)} holds weights, to be divided by the largest", {"scale": "max"})
            raise ambiguous(self._line, f"{self.called(third)} may hold vertices, or weights above 1", [ends, weights])

    def _refuse_vertices(self, used: list[int]) -> None:
        if "suid" in self._words and "interaction" in self._words:
            advice = "export the network as GraphML, or give the table a source and a target column"
            raise fault(self._line, f"this is an edge table from Cytoscape, which lacks the arcs' ends; {advice}")
        if len(used) < 2 or not VERTEX_HEADING.fullmatch(self._words[used[0]]):
            return
        unique = len(set(self._cells[used[0]])) == len(self._cells[used[0]])
        if unique and (TRAIT_HEADING.fullmatch(self._words[used[1]]) or self._words[used[1]] == "id"):
            if not any(
                self._share(*pair) for pair in itertools.combinations(used[1:20], 2) if not self._numeric[pair[0]]
            ):
                advice = "open the table of arcs instead. If its rows are arcs, use --columns to name their ends"
                raise fault(self._line, f"this is a table of vertices, and not of arcs; {advice}")

    def _refuse_amounts(self, *ends: int) -> None:
        """Vertices may be called 1.1 and 1.2, but then at both ends."""
        amounts = [i for i in ends if self._numeric[i] and self._fractional(i)]
        if amounts and not (len(amounts) == 2 and not any(cell[0] in "0." for i in ends for cell in self._cells[i])):
            if not self._share(*ends) or any(
                cell[0] in "0." and not is_whole(cell) for cell in self._cells[amounts[0]]
            ):
                row = next(row for row in self.body if _is_fraction(row.cell(amounts[0])))
                cause = (
                    f"{quoted(row.cell(amounts[0]))} looks like a weight or a position, and then a vertex is missing"
                )
                raise fault(row.line, f"{cause}. Is this a table of vertices? If not, use --columns to name the ends")

    def _lists_neighbors(self, used: list[int], ragged: bool) -> bool:
        """Whether rows of whole numbers are as likely an adjacency list."""
        if len(used) < 3 or self._options.scale or any(map(self._fractional, used)) or not self._leads(used):
            return False
        if self._options.format == "edges" or all(cell in ("0", "1") for i in used[2:] for cell in self._cells[i]):
            return False
        lists = {row.cell(used[0]): [cell for i in used[1:] if (cell := row.cell(i))] for row in self.body}
        mutual = all(u in lists.get(v, [u] * (len(lists) == SAMPLE)) for u, others in lists.items() for v in others)
        return len(lists) == len(self.body) and (ragged or mutual)

    def _leads(self, used: list[int]) -> bool:
        """Whether a vertex that begins a row stands further right too."""
        return any(self._share(used[0], i) for i in used[1:])

    def _reach(self, row: Row, used: list[int]) -> int:
        return sum(bool(row.cell(i)) for i in used)

    def _share(self, a: int, b: int) -> bool:
        return not set(self._cells[a]).isdisjoint(self._cells[b])

    def _fractional(self, column: int) -> bool:
        return any(map(_is_fraction, self._cells[column]))

    def _counts_rows(self, column: int) -> bool:
        cells = [cell.rstrip(".)") for cell in self._cells[column]]
        return len(cells) > 1 and any(cells == [str(first + i) for i in range(len(cells))] for first in (0, 1))

    def _named(self, *columns: int) -> tuple[str, ...]:
        """As `--columns` takes them."""
        headings = [self.header.cell(i) if self.header else "" for i in columns]
        plain = all(re.fullmatch(r"[^\W\d][\w ]{0,30}", heading) for heading in headings)
        if plain and all(self._words.count(self._words[i]) == 1 for i in columns):
            return tuple(headings)
        return tuple(str(i + 1) for i in columns)


def _is_amount(cell: str) -> bool:
    """Or what was meant as one, and gets its own error later."""
    return is_number(cell) or looks_like_date(cell) or bool(_BAD_AMOUNT.fullmatch(cell))


def _is_fraction(cell: str) -> bool:
    return is_number(cell) and not is_whole(cell)
