"""What may stand above the arcs of an edge list: titles, and then a header, or counts as in a programming contest."""

import itertools
import re
from collections.abc import Iterator
from typing import NamedTuple

from solver.core.errors import quoted
from solver.formats.options import Reading, ReadOptions, assuming
from solver.formats.rules import is_number
from solver.formats.tables import headings
from solver.formats.tables.cells import Row
from solver.formats.tables.evidence import score
from solver.formats.tables.headings import MOST_COLUMNS, names_ends, roles_of, word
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
    row, body, roles = rows[i], rows[i + 1 : i + SAMPLE], roles_of(rows[i])
    cells, named = list(filter(None, row.cells[:MOST_COLUMNS])), names_ends(row)
    lettered, weighted = named and len(row.cells[roles["source"]]) == 1, "weight" in roles and len(cells) > 2
    below_arc = named and not weighted and i > 0 and rows[i - 1].filled == row.filled
    counting = len(cells) > 1 and cells == list(map(str, range(len(cells))))  # pandas, for columns without names
    worded = bool(body) and len(cells) > 1 and not any(map(_VALUE_LIKE.match, cells))
    numbered = _heads_row_numbers(rows, i)
    if counting:
        like_headings = body and (not row.cells[0] or not any(is_number(each.cell(0)) for each in body))
    elif len(cells) > 2 or width > 2:
        like_headings = worded and (
            numbered if len(cells) == 2 else row.delimiter != " " or width - len(cells) in (0, 1)
        )
    else:
        like_headings = worded and _head_two_ends(cells, [cell for each in body for cell in each.cells if cell])
    points = score(
        no_arc=True,
        ends_named=named and not lettered,
        ends_lettered=lettered and body,
        weight_named=weighted and (named or like_headings),
        like_headings=like_headings and (lettered or not named),
        unlike_names=width == 2 and _unlike_names(rows, i),
        comes_again=not counting and (_comes_again(rows, i) or (below_arc and _comes_again(rows, i - 1))),
        below_an_arc=below_arc,
    )
    header = row._replace(cells=["", *row.cells]) if numbered and row.cells[0] and len(row.cells) == row.filled else row
    notes = ["The header is one cell short, so the first column was taken as row numbers."] if header != row else []
    if named and len(cells) == width == 2:  # it has the shape of an arc
        notes.append(f"Line {row.line}, {quoted(row.text)}, was taken as the header.")
    claim = assuming("header", f"{_line(row)} names the columns")
    return Top("header", points, claim, rows[:i], header, rows[i + 1 :], notes=(*notes,))


def _head_two_ends(cells: list[str], below: list[str]) -> bool:
    def shape(text: str) -> str:
        return re.sub(r"\d+", "0", re.sub("[a-z]", "a", re.sub("[A-Z]", "A", text)))

    one, other = map(word, cells)
    if (
        one
        and other
        and headings.END.fullmatch(one)
        and (headings.END.fullmatch(other) or headings.TRAIT.fullmatch(other))
    ):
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
    """Of vertices and arcs, in one row or two. After its arcs a contest may ask one thing, or count what it asks."""
    top, lines = rows[start], 2 if [row.filled for row in rows[start:-1][:2]] == [1, 1] else 1
    cells, body = [cell for row in rows[start : start + lines] for cell in row.cells if cell], rows[start + lines :]
    cells = cells[1:] if len(cells) == 3 and cells[0] == cells[1] else cells  # the size of a sparse matrix
    if not body or len(cells) > 2 or not all(map(_COUNT.fullmatch, cells)):
        return
    n, m, arcs = int(cells[0]), int(cells[-1]), len(body)
    if len(cells) == 2 and 1 < m < arcs and all(row.filled > 1 for row in body[:m]):
        counted = body[m].filled == 1 and body[m].cells[0] == str(arcs - m - 1)
        least, first = _needed(body[:m])
        if least <= n and (counted or (arcs == m + 1 and body[m].filled <= 2)):
            points = score(
                no_arc=True, near_the_counts=True, queries_counted=counted, true_counts=top.filled != body[0].filled
            )
            claim = assuming("queries", f"{_line(top)} holds counts, and the arcs end at line {body[m - 1].line}")
            yield Top(
                "queries",
                points,
                claim,
                rows[:start],
                None,
                body[:m],
                range(0) if first is None else range(first, first + n),
            )
    least, first = _needed(body)
    n, m = (m, n) if len(cells) == 2 and (m, n) == (least, arcs) and n > 2 else (n, m)
    if len(cells) == 1:
        true = near = all(row.filled > 1 for row in body) and (n == arcs or least <= n)
    else:
        unnumbered = not any(_COUNT.fullmatch(cell) for row in body for cell in _ends(row))
        true = n >= least and arcs == m and (m >= n or unnumbered or top.filled != 2 or body[0].filled != 2)
        near = n >= least and (arcs == m or (arcs > 3 and arcs in (2 * m, m / 2)))
        near |= top.filled == 2 and arcs > 1 and n == least and (m > n or unnumbered)  # and the count of arcs is wrong
        fits = arcs == m and len({cell for row in body for cell in _ends(row)}) <= n < least  # by other numbers
        near, true = near or fits, true or (fits and top.filled != body[0].filled)
    known = first is not None and n >= least and not (len(cells) == 1 and n == arcs)
    points = score(no_arc=True, near_the_counts=near, true_counts=true)
    vertices = range(first or 0, (first or 0) + n * known)
    claim = assuming("counts", f"{_line(top)} holds counts")
    yield Top("counts", points, claim, rows[:start], None, body, vertices, (f"Line {top.line} was taken as counts.",))


def _ends(row: Row) -> list[str]:
    return list(filter(None, row.cells))[:2]


def _needed(arcs: list[Row]) -> tuple[int, int | None]:
    """How many vertices these arcs need; and if all of their names are numbers, whether they count from 0 or 1."""
    names = {cell for row in arcs for cell in _ends(row)}
    if not all(map(_COUNT.fullmatch, names)):
        return len(names), None
    first = int("0" not in names)
    return max(map(int, names)) + 1 - first, first
