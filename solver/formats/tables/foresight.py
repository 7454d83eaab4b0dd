"""Refusing a long table that is past the limits of a graph, before all of its rows are built."""

import itertools
import re
from collections.abc import Iterator
from contextlib import suppress

from solver.core.errors import InputError
from solver.drawings.size import MAX_ARCS, check_size
from solver.formats.options import ReadOptions
from solver.formats.tables.cells import Row
from solver.formats.tables.edge_list import Candidate, candidates

_LONG = 6000  # rows; no matrix has as many


def check_lines(text: str, arc: str, after: int = 0) -> None:
    """`arc` is a pattern for the start of a line that holds one; only those `after` that line count."""
    if text.count("\n") + 1 - after > MAX_ARCS:
        body = text.split("\n", after)[-1]
        check_size(0, sum(1 for _ in re.finditer(rf"^[ \t]*+(?![#%]|//){arc}", body, re.MULTILINE)), "the table")


def within_limits(rows: Iterator[Row], text: str, options: ReadOptions) -> Iterator[Row]:
    """The same rows, which were made of this text."""
    yield from (head := list(itertools.islice(rows, _LONG)))
    plain = [row for row in head if row.filled and not row.hashed]
    best = None
    if len(head) == _LONG and len(plain) > _LONG // 2:
        with suppress(InputError):  # the whole of the table may settle it
            best = max(candidates(plain, options), key=lambda each: each.points)
    if best and (of := best.columns.of):
        source, target, mark = of["source"], of["target"], re.escape(plain[-1].delimiter or ",")
        cell = r"\S++[ \t]++" if plain[-1].delimiter in " " else rf'(?:"[^"\n]*+"|[^{mark}\n]*+){mark} *+'
        check_lines(text, rf'(?:{cell}){{{max(source, target)}}}(?!"")[^\s{mark}]', _first_arc(best).line - 1)
        seen = {row.cell(end) for row in best.top.body for end in (source, target)}
        for row in rows:
            yield row
            if not row.hashed:
                seen.update((row.cell(source).removesuffix(".0"), row.cell(target).removesuffix(".0")))
                check_size(len(seen) - _LONG, 0, row.line)  # the first rows may have spelled them otherwise
    yield from rows


def _first_arc(best: Candidate) -> Row:
    """A first row of numbers may be counts that only the whole table bears out."""
    first, second, *_ = best.top.body
    counts = first.filled != second.filled or first.cells[1:] == [str(MAX_ARCS)]
    return second if counts else first
