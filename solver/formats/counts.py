"""What a file holds, against the limits before it is parsed, and against what it announces."""

import itertools
import re

from solver.core.errors import InputError, Place, quoted
from solver.drawings.size import MAX_ARCS, check_size
from solver.formats.draft import Draft
from solver.formats.options import ReadOptions

_MOST_OFFERED = 100  # of a file's graphs, in the window's list


def occurrences(pattern: str, text: str) -> int:
    """Counted no further than just past the limits."""
    return sum(1 for _ in itertools.islice(re.finditer(pattern, text, re.MULTILINE), MAX_ARCS + 1))


def foresee(vertices: int, arcs: int, edges: int = 0) -> None:
    check_size(vertices, arcs, "the file")
    check_size(0, arcs + 2 * edges, "with both directions of each edge")


def check_count(announced: int, found: int, things: str, place: Place, options: ReadOptions) -> None:
    if announced != found:
        cause = f"{announced:,} {things} are announced, and the file has {found:,}"
        options.choose(place, f"{cause}; it may be cut short" if found < announced else cause, {"whole": ""})


def chosen_graph(count: int, options: ReadOptions) -> int:
    """The index of the graph to read. Several in one file are like the sheets of a workbook."""
    number = (count > 1 and options.sheet) or "1"
    if not (re.fullmatch(r"[0-9]{1,9}", number) and 1 <= int(number) <= count):
        raise InputError(f"there is no graph {quoted(number)}; the file's graphs are numbered from 1 to {count:,}")
    return int(number) - 1


def note_other_graphs(draft: Draft, count: int, options: ReadOptions) -> Draft:
    draft.graphs = count
    if count > 1:
        number = chosen_graph(count, options) + 1
        draft.sheets = list(map(str, dict.fromkeys([number, *range(1, min(count, _MOST_OFFERED) + 1)])))
        if not options.sheet:
            draft.notes.append(f"The file holds {count:,} graphs; the first was read, and --sheet 2 reads the second.")
    return draft
