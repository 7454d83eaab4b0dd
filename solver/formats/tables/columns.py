"""What the columns below a table's top may mean: the ends of arcs and their weight, or a vertex and its neighbors."""

import itertools
import re
from collections.abc import Iterator
from typing import NamedTuple

from solver.core.errors import InputError, fault, quoted
from solver.core.words import listed
from solver.formats.options import Reading, ReadOptions, assuming
from solver.formats.rules import is_above_one, is_number, is_whole, looks_like_date
from solver.formats.tables import headings, ways
from solver.formats.tables.cells import SPACES
from solver.formats.tables.evidence import score
from solver.formats.tables.headings import BOOKKEEPING, MOST_COLUMNS, roles_of, word
from solver.formats.tables.tops import SAMPLE, Top

Pair = tuple[int, int]  # of columns

_BAD_AMOUNT = re.compile(r"[-+]?(\d*+[.,]\d++ ?[^\W\d]+|\d++[.,/]?\d*+(e[-+]?\d+)?|inf|nan)|#[A-Z/0]+[!?]|#N/A", re.I)
_SECOND = re.compile("target|to|destination|receiver|neighbou?r")
_NO_CLAIM = Reading("", {})
_NEIGHBORS = assuming("lists", "each row is a vertex with its neighbors")
_MOST_TRIED = 20  # columns, as ends or as weights


class Columns(NamedTuple):
    points: int
    claim: Reading
    of: dict[str, int]  # the column of each role; empty where each row lists a vertex's neighbors
    guessed: bool = True  # neither a heading nor the user has named the source and the target
    notes: tuple[str, ...] = ()
    fault: InputError | None = None


class Table:
    """The header, if there is one, and the first rows below it."""

    def __init__(self, top: Top, options: ReadOptions) -> None:
        self._header, self._body, self._options = header, body, _ = top.header, top.body[:SAMPLE], options
        self._width = min(MOST_COLUMNS, max(len(row.cells) for row in [*body, header or body[0]]))
        self._arcs = [row for row in body if row.filled > 1] or body
        self._line = (header or body[0]).line
        self._cells = [[cell for row in body if (cell := row.cell(i))] for i in range(self._width)]
        self._words = [word(header.cell(i)) if header else "" for i in range(self._width)]
        self._numeric = [0 < len(cells) <= 2 * sum(map(_is_amount, cells)) for cells in self._cells]

    def meanings(self) -> Iterator[Columns]:
        """Those that the headings and the options allow. The first is the plainest."""
        if "lists" in self._options.assume:
            yield Columns(0, _NEIGHBORS, {})
            return
        roles = roles_of(self._header) if self._header else {}
        if not roles.keys() >= {"source", "target"}:
            roles = {role: column for role, column in roles.items() if role == "weight"}
        chosen = list(map(self._column_called, self._options.columns))
        if len(set(chosen)) < len(chosen):
            raise InputError("one column cannot have two meanings")
        if chosen:
            given = dict(zip(("source", "target", "weight") if len(chosen) > 1 else ("weight",), chosen))
            roles = {
                role: column for role, column in roles.items() if column not in chosen and role != "weight"
            } | given
        if (way := ways.column_of(self._header, self._body, set(roles.values()))) is not None:
            roles["way"] = way
        named = [Columns(0, _NO_CLAIM, roles, False)] if "source" in roles and "target" in roles else self._ends(roles)
        for each in named:
            yield from self._weights(each) if each.of else [each]

    def _ends(self, roles: dict[str, int]) -> Iterator[Columns]:
        """The first two columns, or any two that share names; and the reading as lists of neighbors."""
        if len(used := self._used(roles)) < 2:
            cause = "the header needs a source column and a target column"
            if self._body and "weight" not in roles:
                cause = f"{quoted(self._body[0].text)} is no arc; write it like a,b,0.5 or a -> b 0.5"
            yield Columns(0, _NO_CLAIM, {}, fault=fault(self._line, cause))
            return
        first, texts = (used[0], used[1]), used[:2] + [i for i in used[2:_MOST_TRIED] if not self._numeric[i]]
        numbers = [roles["weight"]] if "weight" in roles else [i for i in used[2:] if self._numeric[i]]
        pairs = [(used[1], used[2])] if self._labels_rows(used) else itertools.combinations(texts, 2)
        sharing = [pair for pair in pairs if self._share(*pair)]
        for ends in dict.fromkeys([first, *sharing]):
            points = score(
                first_two=ends == first and (numbers or len(texts) == 2),
                names_shared=ends in sharing,
                only_loops=self._cells[ends[0]] == self._cells[ends[1]],
            )
            error = None if self._header else self._stray_words(used, texts[2:], numbers, sharing, ends)
            yield self._with_ends(roles, ends, points, error)
            if ends == first and self._may_list_neighbors(used):
                unlike = len(texts) == 2 and not self._are_like_lists(used)
                yield Columns(points + score(unlike_lists=unlike), _NEIGHBORS, {})

    def _stray_words(
        self, used: list[int], words: list[int], numbers: list[int], sharing: list[Pair], ends: Pair
    ) -> InputError | None:
        """Further words must be remarks or fill a column of their own; otherwise a name has fallen apart."""
        ragged, spaced = self._is_ragged(used), self._arcs[0].delimiter == " "
        remarks = words and numbers and words[0] > numbers[0]  # they follow the weight
        apart = sharing == [ends] or (not sharing and numbers and (remarks or not spaced))
        if apart and (remarks or not ragged) if words else not (spaced and ragged and used[3:]):
            return None
        row = max(self._arcs, key=lambda row: row.filled)
        advice = f"; {SPACES}" if row.delimiter == " " else ""
        return fault(row.line, f"{quoted(row.text)} has more than two names{advice}")

    def _is_ragged(self, used: list[int]) -> bool:
        return len({sum(bool(row.cell(i)) for i in used) for row in self._arcs}) > 1

    def _are_like_lists(self, used: list[int]) -> bool:
        """Each vertex has one row, and the rows differ in length or name each other."""
        lists = {row.cell(used[0]): [cell for i in used[1:] if (cell := row.cell(i))] for row in self._body}
        mutual = all(u in lists.get(v, [u] if len(lists) == SAMPLE else []) for u in lists for v in lists[u])
        return len(lists) == len(self._body) and (self._is_ragged(used) or mutual)

    def _used(self, roles: dict[str, int]) -> list[int]:
        """The columns that may hold ends: without row numbers, and with an evident weight last."""
        used = [i for i, cells in enumerate(self._cells) if cells and i not in roles.values()]
        if len(meant := [i for i in used if self._words[i] not in BOOKKEEPING]) >= 2:
            used = meant
        elif used[2:] and self._counts_rows(used[0]) and not any(self._numeric[i] for i in used[1:3]):
            used = used[1:]
        numeric = [i for i in used if self._numeric[i]] if used[2:] and "weight" not in roles else []
        evident = numeric if len(numeric) == 1 else [i for i in numeric if self._fractional(i) and len(used) == 3]
        return sorted(used, key=lambda i: [i] == evident)

    def _with_ends(self, roles: dict[str, int], ends: Pair, points: int, error: InputError | None) -> Columns:
        swapped = _SECOND.fullmatch(self._words[ends[0]]) or self._words[ends[1]] in ("source", "from", "origin")
        source, target = ends[::-1] if swapped else ends
        said, notes = f"{self._called(source)} is the source and {self._called(target)} is the target", []
        if self._header:
            notes.append(f"Line {self._line} was taken as the header: {said}.")
        elif any(self._cells[i] and not self._fractional(i) for i in range(ends[1]) if i != ends[0]):
            notes.append(f"A column was taken as row numbers or tags: {said}.")
        of = roles | {"source": source, "target": target}
        return Columns(points, _NO_CLAIM, of, True, tuple(notes), self._of_vertices(*ends) or error)

    def _weights(self, ends: Columns) -> Iterator[Columns]:
        """Each column that may hold the weights, and none."""
        roles, spare = ends.of, [] if self._options.columns else self._spare(ends.of)
        tried: list[int | None] = [*spare[:_MOST_TRIED], None]
        if self._options.columns:
            tried = [roles.get("weight")]
        elif "weight" in roles:
            tried = [i for i, name in enumerate(self._words) if name == self._words[roles["weight"]]]
        return (self._with_weight(ends, i, spare) for i in tried)

    def _spare(self, roles: dict[str, int]) -> list[int]:
        """The columns of numbers that have no meaning yet."""
        free, last = [i for i in range(self._width) if i not in roles.values()], max(roles["source"], roles["target"])
        numeric, after = [i for i in free if self._numeric[i]], [i for i in free if i > last and self._cells[i]]
        if self._header:
            unheaded = [i for i in numeric if i == last + 1 and not self._words[i] and "weight" not in roles]
            return [i for i in numeric if self._words[i] not in BOOKKEEPING] or unheaded
        some = any(is_number(cell) for i in after for cell in self._cells[i])
        return [i for i in numeric if i in after or not self._counts_rows(i)] or (after[:1] if some else [])

    def _with_weight(self, ends: Columns, i: int | None, spare: list[int]) -> Columns:
        roles, pair, unnamed = ends.of, (ends.of["source"], ends.of["target"]), "weight" not in ends.of
        heading, left = "" if i is None else self._words[i], [self._called(j) for j in spare if j != i]
        large = i is not None and not self._options.scale and any(map(is_above_one, self._cells[i]))
        points = score(
            weight_called="weight" in heading and unnamed,
            value_called=heading in ("value", "strength", "wert"),
            after_the_ends=[i] == spare[:1] and not self._header,
            above_one=large and not (self._header and [i] == spare[:1]),
            numbers_left=left and unnamed,
        )
        notes, of = [*ends.notes], roles | ({"left out": max(spare)} if left else {})
        weight, named = "there are no weights", self._named(*pair)
        if i is not None:
            of["weight"], weight, named = i, f"{self._called(i)} is the weight", self._named(*pair, i)
            if self._options.defect is None and self._header and unnamed:
                notes.append(f"The weights were taken from {self._called(i)}.")
            if self._options.defect is None and left:
                notes.append(f"The numbers in {listed(left, 4)} were left out.")
        meaning = f"the arcs go from {self._called(pair[0])} to {self._called(pair[1])}, and {weight}"
        claim = Reading(meaning, {"columns": named})
        return ends._replace(points=ends.points + points, claim=claim, of=of, notes=(*notes,))

    def _labels_rows(self, used: list[int]) -> bool:
        """A row number or a tag before two vertex numbers would turn the second into a weight above 1."""
        if len(used) < 3 or self._header or self._options.scale or self._options.defect is not None:
            return False
        tagged = len(set(self._cells[used[0]])) == 1 and not self._numeric[used[0]]
        whole = all(map(str.isdigit, self._cells[used[2]])) and any(map(is_above_one, self._cells[used[2]]))
        return whole and self._share(*used[1:3]) and (tagged or self._counts_rows(used[0]))

    def _may_list_neighbors(self, used: list[int]) -> bool:
        told = self._header or self._options.scale or self._options.columns or self._options.format == "edges"
        binary = all(cell in ("0", "1") for i in used[2:] for cell in self._cells[i])
        return not (told or binary or any(map(self._fractional, used))) and any(
            self._share(used[0], i) for i in used[1:]
        )

    def _of_vertices(self, *ends: int) -> InputError | None:
        """The refusal of a table that describes vertices. They may be called 1.1 and 1.2, but then at both ends."""
        headed = [i for i, cells in enumerate(self._cells) if cells and self._words[i]][:_MOST_TRIED]
        key, trait, *_ = *headed, 0, 0
        described = (
            headed[1:]
            and headings.VERTEX.fullmatch(self._words[key])
            and len(set(self._cells[key])) == len(self._cells[key])
        )
        if described and (headings.TRAIT.fullmatch(self._words[trait]) or self._words[trait] == "id"):
            pairs = itertools.combinations(headed[1:], 2)
            if not any(self._share(*pair) for pair in pairs if not self._numeric[pair[0]]):
                advice = "open the table of arcs instead. If its rows are arcs, use --columns to name their ends"
                return fault(self._line, f"this is a table of vertices, and not of arcs; {advice}")
        amounts = [i for i in ends if self._numeric[i] and self._fractional(i)]
        small = any(cell[0] in "0." and not is_whole(cell) for i in amounts for cell in self._cells[i])
        if small or (len(amounts) == 1 and not self._share(*ends)):
            row = next(row for row in self._body if _is_fraction(row.cell(amounts[0])))
            cause = f"{quoted(row.cell(amounts[0]))} looks like a weight or a position, and then a vertex is missing"
            return fault(row.line, f"{cause}. Is this a table of vertices? If not, use --columns to name the ends")
        return None

    def _column_called(self, name: str) -> int:
        if name.isascii() and name.isdigit() and len(name) < 9 and 1 <= int(name) <= self._width:
            return int(name) - 1
        if self._header and name in self._header.cells:
            return self._header.cells.index(name)
        if word(name) and word(name) in self._words:
            return self._words.index(word(name))
        have = listed([self._called(i) for i in range(self._width)])
        raise fault(self._line, f"there is no column {quoted(name)}; there {'are' if self._width > 1 else 'is'} {have}")

    def _called(self, column: int) -> str:
        heading = self._header.cell(column) if self._header else ""
        return quoted(heading) if heading else f"column {column + 1}"

    def _named(self, *columns: int) -> tuple[str, ...]:
        """As `--columns` takes them."""
        cells = [self._header.cell(i) if self._header else "" for i in columns]
        plain = all(re.fullmatch(r"[^\W\d][\w ]{0,30}", cell) for cell in cells)
        single = all(self._words.count(self._words[i]) == 1 for i in columns)
        return tuple(cells) if plain and single else tuple(str(i + 1) for i in columns)

    def _share(self, a: int, b: int) -> bool:
        return not set(self._cells[a]).isdisjoint(self._cells[b])

    def _fractional(self, column: int) -> bool:
        return any(map(_is_fraction, self._cells[column]))

    def _counts_rows(self, column: int) -> bool:
        cells = [cell.rstrip(".)") for cell in self._cells[column]]
        return len(cells) > 1 and any(cells == [str(first + i) for i in range(len(cells))] for first in (0, 1))


def _is_amount(cell: str) -> bool:
    """Or what was meant as one, and gets its own error later."""
    return is_number(cell) or looks_like_date(cell) or bool(_BAD_AMOUNT.fullmatch(cell))


def _is_fraction(cell: str) -> bool:
    return is_number(cell) and not is_whole(cell)
