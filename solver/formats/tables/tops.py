"""What may stand above the arcs of an edge list: titles, and then a header, or counts as in a programming contest."""

import itertools
import re
from collections.abc import Iterator
from typing import NamedTuple

from solver.core.errors import quoted
from solver.formats.options import Reading, ReadOptions, assuming
from solver.formats.rules import is_number
from solver.formats.tables.cells import Row
from solver.formats.tables.evidence import score
from solver.formats.tables.headings import END, MOST_COLUMNS, TRAIT, names_ends, roles_of, word
from solver.formats.text import MOST_TITLE_LINES

SAMPLE = 200  # rows by which the columns are judged
_COUNT = re.compile(r"0|[1-9][0-9]{0,8}")
_VALUE_LIKE = re.compile(r"[-+.,#]?\d|#|.*\s\d*[.,/]\d|(nan|inf|none|null|n/?a)$", re.IGNORECASE)


class Top(NamedTuple):
    kind: str  # the word of --assume that chooses it
    points: int
    claim: Reading
    titles: list[Row]
    header: Row | None
    body: list[Row]
    vertices: range = range(0)  # that the counts announce
    notes: tuple[str, ...] = ()


def tops(rows: list[Row], options: ReadOptions) -> list[Top]:
    """Those that the options allow. No row may be blank."""
    width = max(2, sorted(row.filled for row in rows[:SAMPLE])[len(rows[:SAMPLE]) // 2])
    start = next(
        i for i in itertools.count() if i == min(len(rows) - 1, MOST_TITLE_LINES) or not _is_title(rows, i, width)
    )
    wanted = {word(name) for name in options.columns if not name.isdigit()}
    for i, row in enumerate(rows[:MOST_TITLE_LINES]):
        if wanted and wanted <= set(map(word, row.cells)):
            return [_header(rows, i, width)]
    valued = (
        i
        for i, row in enumerate(rows)
        if i == MOST_TITLE_LINES or (i and any(map(is_number, row.cells[2:MOST_COLUMNS])))
    )
    named = next((i for i in range(next(valued, len(rows))) if names_ends(rows[i])), start)
    found = _tops_at(rows, start, width) + ([_header(rows, named, width)] if named != start else [])
    if "title" in options.assume or _unlike_names(rows, start):
        title = assuming("title", f"{_line(rows[start])} is a title")
        odds = score(no_arc=True, unlike_names=True)
        below = max(_tops_at(rows, min(start + 1, len(rows) - 1), width), key=lambda top: top.points)
        found.append(below._replace(kind="title", points=below.points + odds, claim=title))
    return [top for top in found if top.kind in options.assume] or found


def _tops_at(rows: list[Row], i: int, width: int) -> list[Top]:
    arc = Top("arc", 0, assuming("arc", f"{_line(rows[i])} is part of the graph"), rows[:i], None, rows[i:])
    return [arc, _header(rows, i, width), *_counts(rows, i)]


def _unlike_names(rows: list[Row], i: int) -> bool:
    """Two long words or phrases, which do not come again."""
    wordy = all(re.match(r"[^\W\d]{4}\D*$|[^\W\d]{2,}+ ", cell) for cell in rows[i].cells if cell)
    return rows[i].filled == 2 and wordy and len(rows) > i + 1 and not _comes_again(rows, i)


def _line(row: Row) -> str:
    return f"line {row.line}, {quoted(row.text)},"


def _comes_again(rows: list[Row], i: int) -> bool:
    """Whether a row's first words stand further down too, as the names of vertices do."""
    names = set(_ends(rows[i]))
    return any(
        row.cells != rows[i].cells and not names.isdisjoint(row.cells[:6]) for row in rows[i + 1 : i + 25 * SAMPLE]
    )


def _is_title(rows: list[Row], i: int, width: int) -> bool:
    row, cells = rows[i], list(filter(None, rows[i].cells))
    if row.filled == 1 or (row.is_prose and not rows[i + 1].is_prose):
        return " " in row.text and not _comes_again(rows, i)
    heads = (row.delimiter != " " and row.filled == len(rows[i + 1].cells) > 2) or "weight" in roles_of(row)
    valued = row.filled > 2 and _VALUE_LIKE.match(cells[2])
    plain = row.filled != width and len(" ".join(cells)) > 8 and not heads and not valued
    return plain and not _comes_again(rows, i) and not _heads_row_numbers(rows, i)


def _header(rows: list[Row], i: int, width: int) -> Top:
    row, roles, named = rows[i], roles_of(rows[i]), names_ends(rows[i])
    cells, numbered = list(filter(None, row.cells[:MOST_COLUMNS])), _heads_row_numbers(rows, i)
    lettered, weighted = named and len(row.cells[roles["source"]]) == 1, "weight" in roles and len(cells) > 2
    below_arc = named and not weighted and i > 0 and rows[i - 1].filled == row.filled
    like_headings = _like_headings(row, rows[i + 1 : i + SAMPLE], width, numbered)
    points = score(
        no_arc=True,
        ends_named=named and not lettered,
        ends_lettered=lettered and len(rows) > i + 1,
        weight_named=weighted and (named or like_headings),
        like_headings=like_headings and (lettered or not named),
        unlike_names=width == 2 and _unlike_names(rows, i),
        comes_again=not _counts_columns(cells) and (_comes_again(rows, i) or (below_arc and _comes_again(rows, i - 1))),
        below_an_arc=below_arc,
    )
    header = row._replace(cells=["", *row.cells]) if numbered and row.cells[0] and len(row.cells) == row.filled else row
    notes = ["The header is one cell short, so the first column was taken as row numbers."] if header != row else []
    if named and len(cells) == width == 2:  # it has the shape of an arc
        notes.append(f"Line {row.line}, {quoted(row.text)}, was taken as the header.")
    claim = assuming("header", f"{_line(row)} names the columns")
    return Top("header", points, claim, rows[:i], header, rows[i + 1 :], notes=(*notes,))


def _counts_columns(cells: list[str]) -> bool:
    """As pandas does where they have no names."""
    return len(cells) > 1 and cells == list(map(str, range(len(cells))))


def _like_headings(row: Row, body: list[Row], width: int, numbered: bool) -> bool:
    cells = list(filter(None, row.cells[:MOST_COLUMNS]))
    if body and _counts_columns(cells):
        return not row.cells[0] or not any(is_number(each.cell(0)) for each in body)
    if not body or len(cells) < 2 or any(map(_VALUE_LIKE.match, cells)):
        return False
    if len(cells) > 2:
        return row.delimiter != " " or width - len(cells) in (0, 1)
    return numbered if width > 2 else _head_two_ends(cells, [cell for each in body for cell in each.cells if cell])


def _head_two_ends(cells: list[str], below: list[str]) -> bool:
    def shape(text: str) -> str:
        return re.sub(r"\d+", "0", re.sub("[a-z]", "a", re.sub("[A-Z]", "A", text)))

    one, other = map(word, cells)
    if one and other and END.fullmatch(one) and (END.fullmatch(other) or TRAIT.fullmatch(other)):
        return True
    stem = cells[0][:-1].casefold()
    paired = stem and cells[1][:-1].casefold() == stem and (cells[0][-1] + cells[1][-1]).lower() in ("12", "01", "ab")
    # v1 and v2 are no headings above v12 or w3, nor Person A and Person B above Person C.
    alike = any(
        shape(cells[0]) == shape(name) or (len(stem) > 1 and name.casefold().startswith(stem)) for name in below
    )
    return all(map(is_number, below)) or bool(paired and not alike)


def _heads_row_numbers(rows: list[Row], i: int) -> bool:
    """R and pandas number the rows, in a first column whose heading is blank or, in plain text, missing."""
    header, body = rows[i], rows[i + 1 : i + SAMPLE]
    fitting = (header.filled + 1 in (len(row.cells), row.filled) and _COUNT.fullmatch(row.cells[0]) for row in body)
    if not body or not all(fitting):
        return False
    numbers = [int(row.cells[0]) for row in body]
    if not header.cells[0] or numbers != sorted(set(numbers)):
        return not header.cells[0]
    if header.filled == 2:  # the spare cell may be a weight that has no heading
        counted = numbers[0] <= 1 and numbers[-1] - numbers[0] < len(numbers)
        return counted and all(row.cells[2].isdigit() or not is_number(row.cells[2]) for row in body)
    return not any(row.delimiter == "," and row.cells[-2] == "0" and row.cells[-1].isdigit() for row in body)


def _counts(rows: list[Row], start: int) -> Iterator[Top]:
    """Of vertices and arcs, in one row or two."""
    top, lines = rows[start], 2 if [row.filled for row in rows[start:-1][:2]] == [1, 1] else 1
    cells, body = [cell for row in rows[start : start + lines] for cell in row.cells if cell], rows[start + lines :]
    cells = cells[1:] if len(cells) == 3 and cells[0] == cells[1] else cells  # the size of a sparse matrix
    if body and len(cells) <= 2 and all(map(_COUNT.fullmatch, cells)):
        claim, note = assuming("counts", f"{_line(top)} holds counts"), f"Line {top.line} was taken as counts."
        plain, n, m = Top("counts", 0, claim, rows[:start], None, body, notes=(note,)), int(cells[0]), int(cells[-1])
        yield from [_one_count(plain, n)] if len(cells) == 1 else (*_queries(plain, top, n, m), _two(plain, top, n, m))


def _one_count(plain: Top, count: int) -> Top:
    (least, first), of_arcs = _needed(plain.body), count == len(plain.body)
    true = all(row.filled > 1 for row in plain.body) and (of_arcs or least <= count)
    points = score(no_arc=True, near_the_counts=true, true_counts=true)
    return plain._replace(points=points, vertices=_numbered(first, count if least <= count and not of_arcs else 0))


def _two(plain: Top, top: Row, n: int, m: int) -> Top:
    """Counts of n vertices and m arcs, which are `true` only if they would make an odd arc."""
    (least, first), arcs = _needed(plain.body), len(plain.body)
    n, m = (m, n) if (m, n) == (least, arcs) and n > 2 else (n, m)
    names = {cell for row in plain.body for cell in _ends(row)}
    worded, widths = not any(map(_COUNT.fullmatch, names)), {top.filled, plain.body[0].filled}
    if n < least:  # the vertices may have other numbers
        near = arcs == m and len(names) <= n
        true = near and len(widths) > 1
    else:
        miscounted = top.filled == 2 and arcs > 1 and n == least and (m > n or worded)
        near = arcs == m or (arcs > 3 and arcs in (2 * m, m / 2)) or miscounted
        true = arcs == m and (m >= n or worded or widths != {2})
    points = score(no_arc=True, near_the_counts=near, true_counts=true)
    return plain._replace(points=points, vertices=_numbered(first, n if n >= least else 0))


def _queries(plain: Top, top: Row, n: int, m: int) -> Iterator[Top]:
    """After its m arcs a contest may ask one thing, or count what it asks."""
    if not 1 < m < len(plain.body) or any(row.filled < 2 for row in plain.body[:m]):
        return
    arcs, (after, *rest) = plain.body[:m], plain.body[m:]
    (least, first), counted = _needed(arcs), after.filled == 1 and after.cells[0] == str(len(rest))
    if least <= n and (counted or (not rest and after.filled <= 2)):
        odd = top.filled != arcs[0].filled
        points = score(no_arc=True, near_the_counts=True, queries_counted=counted, true_counts=odd)
        claim = assuming("queries", f"{_line(top)} holds counts, and the arcs end at line {arcs[-1].line}")
        yield Top("queries", points, claim, plain.titles, None, arcs, _numbered(first, n))


def _numbered(first: int | None, count: int) -> range:
    return range(0) if first is None else range(first, first + count)


def _ends(row: Row) -> list[str]:
    return list(filter(None, row.cells))[:2]


def _needed(arcs: list[Row]) -> tuple[int, int | None]:
    """How many vertices these arcs need; and if all of their names are numbers, whether they count from 0 or 1."""
    names = {cell for row in arcs for cell in _ends(row)}
    if not all(map(_COUNT.fullmatch, names)):
        return len(names), None
    first = int("0" not in names)
    return max(map(int, names)) + 1 - first, first
